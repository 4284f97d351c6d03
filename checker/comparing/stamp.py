"""What a report claims about its designs, and how an HTML page carries that."""

import json
import re
from base64 import b64decode, b64encode
from collections.abc import Mapping
from typing import Any, NamedTuple, Self

from checker.engine.fingerprint import text_hash
from checker.engine.results import FileReport, Report

_TAG = '<meta name="design-check" content="{}">'
BLANK = _TAG.format("")
_FILLED = re.compile(_TAG.format("([A-Za-z0-9+/=]+)"))


class Claim(NamedTuple):
    """What a report claims about one design."""

    path: str
    verdict: str
    is_complete: bool
    # The parts of its fingerprint. A report of release 1.0 has none, and only the two hashes below.
    parts: Mapping[str, str]
    design_hash: str | None
    file_hashes: list[str]
    # Of each error and warning: its rule, subject, outcome, severity and message.
    findings: list[list[str]]

    @classmethod
    def of(cls, file: FileReport) -> Self:
        findings = [
            [one.rule, one.subject, one.outcome, one.severity, one.message]
            for one in file.findings
            if one.severity != "note" and one.outcome != "pass"
        ]
        hashes = list(file.attachments.values())
        return cls(
            file.path, file.verdict, file.complete, file.fingerprint_parts, file.design_hash, hashes, findings
        )


class Stamp(NamedTuple):
    claims: list[Claim]
    fail_on: str
    # Whether the rest of the report no longer fits it.
    is_edited: bool = False


def stamped(page: str, report: Report) -> str:
    """Return the page with its blank stamp filled in."""
    claims = [Claim.of(file)._asdict() for file in report.files]
    content = {
        "claims": claims,
        "fail_on": report.gate.fail_on,
        "page": text_hash(page.replace("\r\n", "\n").strip()),
    }
    return page.replace(BLANK, _TAG.format(b64encode(json.dumps(content).encode()).decode()), 1)


def stamp_in(page: str) -> Stamp | None:
    """Return the stamp in an HTML page, or None if it has none. Raises `ValueError`, `KeyError` or
    `TypeError` if the stamp is damaged."""
    if not (found := _FILLED.search(page)):
        return None
    content: dict[str, Any] = json.loads(b64decode(found[1]))
    is_edited = text_hash(page.replace(found[0], BLANK, 1).strip()) != content["page"]
    return Stamp([Claim(**one) for one in content["claims"]], content["fail_on"], is_edited)
