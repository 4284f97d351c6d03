"""Reads a report that the checker has written."""

import json
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from checker.comparing.packing import unpacked_checks, unpacked_entry
from checker.comparing.stamp import Claim, Stamp, stamp_in
from checker.engine.fingerprint import fingerprint_of
from checker.engine.results import OUTCOMES, Assumption, Change, Details, Lack, Result, Value, Waived
from checker.engine.rule_file import SEVERITIES
from checker.engine.rules import RuleInfo
from checker.engine.snapshot import Record, Snapshot
from checker.language import tr
from checker.problems import InputError, Place, Problem
from checker.reading.decoding import tidy
from checker.reading.files import decode_file


@contextmanager
def _damage_as_input_error(path: str) -> Iterator[None]:
    try:
        yield
    except json.JSONDecodeError as error:
        place = Place(error.lineno, error.colno, error.lineno, error.colno + 1)
        message = tr("This is no whole report, as it is not valid JSON: {msg}.", msg=error.msg)
        raise InputError([Problem(message, path, place)]) from None
    except (LookupError, TypeError, ValueError, AttributeError, RecursionError, OverflowError):
        raise InputError([Problem(tr("This report is damaged. Write it again."), path)]) from None


def _typed(value: Any, *kinds: type) -> Any:
    if not isinstance(value, kinds):
        raise TypeError(value)
    return value


def _one_of(value: str, known: tuple[str, ...]) -> str:
    return known[known.index(value)]


def _texts(content: Any) -> dict[str, str]:
    return {key: _typed(text, str) for key, text in content.items()}


def _value(content: dict[str, Any] | None) -> Value | None:
    if content is None:
        return None
    number, unit = float(content["value"]), _typed(content["unit"], str)
    return Value(number, unit, f"{number:.4g} {unit}".strip())


def _result(content: dict[str, Any]) -> Result:
    words = ("rule", "subject", "family", "message", "fix", "source", "clause", "basis")
    rule, subject, family, message, fix, source, clause, basis = (_typed(content[key], str) for key in words)
    place = Place(*(int(content[key]) for key in ("line", "column", "end_line", "end_column")))
    lack = Lack(_typed(content["missing"], str), subject, place, "") if content["missing"] else None
    actual, limit = _value(content["actual"]), _value(content["limit"])
    details = Details(message, fix, place, "", [], None, actual, limit, None, lack)
    outcome, severity = _one_of(content["outcome"], OUTCOMES), _one_of(content["severity"], SEVERITIES)
    info = RuleInfo(rule, rule, family, severity, source, clause, "", basis, "")
    amounts = {text: float(amount) for text, amount in content.get("shortfalls", {}).items()}
    result = Result(info, subject, outcome, severity, Record(details, amounts))
    if waiver := content["waiver"]:
        result.waiver = Waived(*(_typed(waiver[key], str) for key in Waived._fields))
    return result


def _snapshot(content: dict[str, Any], kept: dict[str, Any]) -> Snapshot:
    found = Snapshot(
        _typed(content["path"], str),
        _one_of(content["verdict"], ("pass", "fail", "invalid")),
        findings=[one for one in map(_result, content["results"]) if one.outcome != "pass"],
        families={
            name: Counter({key: int(one[key]) for key in OUTCOMES})
            for name, one in content["families"].items()
        },
        assumptions=[
            Assumption(_typed(one["key"], str), _typed(one["value"], str), list(map(str, one["subjects"])))
            for one in content["assumptions"]
        ],
        changes=[Change(**_texts(one)) for one in content["changes"]],
        design_hash=content["design_hash"],
        rules_hash=content["rules_hash"],
        attachments=_texts(content.get("attachments", {})),
        skipped_families=list(map(str, content.get("unchecked_families", ()))),
    )
    found.fingerprint_parts = _texts(content.get("fingerprint_parts", {}))
    found.outline = unpacked_entry(kept["outline"]) if kept.get("outline") else None
    found.checks = unpacked_checks(kept.get("checks", {}))
    return found


def is_json_report(data: bytes) -> bool:
    """Return whether the data is meant as a JSON report. A design may be JSON too."""
    plain = data.replace(b"\0", b"")
    return plain.lstrip(b"\xef\xbb\xbf\xff\xfe \t\r\n").startswith(b"{") and b'"report_format"' in plain


def _content(data: bytes, path: str) -> dict[str, Any]:
    content: dict[str, Any] = json.loads(decode_file(data, path)[0])
    if content["report_format"] != 1:
        raise InputError([Problem(tr("This release reads `report_format` 1 only."), path)])
    return content


def _snapshots(content: dict[str, Any]) -> list[Snapshot]:
    kept = content.get("snapshots") or [{}] * len(content["files"])
    return [_snapshot(*pair) for pair in zip(content["files"], kept, strict=True)]


def snapshots_in(data: bytes, path: str) -> list[Snapshot]:
    """Return the snapshots in a JSON report. Raises `InputError`."""
    with _damage_as_input_error(path):
        return _snapshots(_content(data, path))


def _json_stamp(content: dict[str, Any]) -> Stamp:
    claims = [
        Claim.of(snapshot)._replace(is_complete=file["complete"])
        for snapshot, file in zip(_snapshots(content), content["files"], strict=True)
    ]
    is_edited = any(
        (claim.parts and fingerprint_of(claim.parts) != file["fingerprint"])
        or (claim.verdict != "pass" and content["verdict"] == "pass")
        or (not claim.is_complete and content["complete"])
        for claim, file in zip(claims, content["files"], strict=True)
    )
    return Stamp(claims, content.get("fail_on", "error"), is_edited)


def stamp_of(data: bytes, path: str) -> Stamp:
    """Return what an HTML or JSON report claims. Raises `InputError`."""
    with _damage_as_input_error(path):
        if is_json_report(data):
            stamp: Stamp | None = _json_stamp(_content(data, path))
        else:
            stamp = stamp_in(page := tidy(data.decode("utf-8-sig", "replace")))
            if stamp is None and "pipe-design-check 1.0" in page:
                raise InputError(
                    [Problem(tr("An HTML report of release 1.0 has no fingerprint. Write it again."), path)]
                )
        if stamp is None:
            message = tr(
                "This is no report. `check DESIGN --format html=FILE` or `--format json=FILE` writes one."
            )
            raise InputError([Problem(message, path)])
        for claim in stamp.claims:
            _typed(claim.path, str), _one_of(claim.verdict, ("pass", "fail", "invalid")), _texts(claim.parts)
            _typed(claim.file_hashes, list)
            if any(len([_typed(one, str) for one in finding]) != 5 for finding in claim.findings):
                raise ValueError(claim)
        return stamp._replace(fail_on=_one_of(stamp.fail_on, ("error", "warning")))
