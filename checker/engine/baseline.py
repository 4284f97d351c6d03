"""Baselines: the findings that a repository already has, so that only new or worse ones fail."""

import json
import math
import os
from pathlib import Path
from typing import Any, NamedTuple

from checker.engine.fingerprint import text_hash
from checker.engine.results import FileReport, Report, Result
from checker.engine.rule_file import SEVERITIES
from checker.language import tr
from checker.problems import InputError, Place, Problem
from checker.reading.decoding import tidy
from checker.reading.files import decode_file, read_bytes
from checker.version import __version__

_ROUNDING = 1e-6
# Of a shortfall in a baseline of another version, whose methods may give slightly other values.
_BETWEEN_VERSIONS = 0.01


class _Known(NamedTuple):
    outcome: str
    severity: str
    shortfalls: dict[str, float]
    # Of the data behind an unchecked result. Baselines of release 1.0 have none.
    data: str | None


def _relative(design: str, baseline: str) -> str:
    """Return the design's path from the baseline's folder, so that it does not matter where the command is
    run."""
    try:
        return Path(os.path.relpath(Path(design).resolve(), Path(baseline).resolve().parent)).as_posix()
    except ValueError:  # Another drive on Windows.
        return Path(design).resolve().as_posix()


def open_findings(file: FileReport) -> list[Result]:
    return [result for result in file.findings if result.outcome != "waived"]


def baseline_text(report: Report, path: str) -> str:
    findings = [
        {
            "path": _relative(file.path, path),
            "rule": result.rule,
            "subject": result.subject,
            "outcome": result.outcome,
            "severity": result.own_severity,
            "shortfalls": {
                text: float(f"{amount:.9g}") for text, amount in result.evidence.shortfalls().items()
            },
        }
        | ({"data": result.evidence.data_digest()} if result.outcome == "unchecked" else {})
        for file in report.files
        for result in open_findings(file)
    ]
    findings.sort(key=lambda entry: (entry["path"], entry["rule"], entry["subject"]))
    lines = ",\n".join(f"  {json.dumps(entry, ensure_ascii=False)}" for entry in findings)
    return f'{{"baseline_format": 1, "version": "{__version__}", "findings": [\n{lines}\n]}}\n'


class Baseline:
    def __init__(self, path: str) -> None:
        self.path = path
        text, _ = decode_file(read_bytes(path), path)
        self.hash = text_hash(tidy(text))
        try:
            content = json.loads(text)
            if content["baseline_format"] != 1:
                raise InputError([Problem(tr("This release reads `baseline_format` 1 only."), path)])
            self.slack = _ROUNDING if content.get("version") == __version__ else _BETWEEN_VERSIONS
            self.known = {(e["path"], e["rule"], e["subject"]): _known(e) for e in content["findings"]}
        except json.JSONDecodeError as error:
            place = Place(error.lineno, error.colno, error.lineno, error.colno + 1)
            raise InputError(
                [Problem(tr("The baseline is not valid JSON: {msg}.", msg=error.msg), path, place)]
            ) from None
        except (KeyError, TypeError, ValueError, AttributeError, RecursionError, OverflowError):
            raise InputError(
                [Problem(tr("This is not a baseline. Write one with --write-baseline."), path)]
            ) from None

    def mark(self, file: FileReport) -> None:
        design = _relative(file.path, self.path)
        blind = lapsed = 0
        for result in open_findings(file):
            if known := self.known.get((design, result.rule, result.subject)):
                result.baselined = not _is_worse(result, known, self.slack)
                blind += result.baselined and result.outcome == "unchecked" and known.data is None
                lapsed += not result.baselined and result.outcome == known.outcome == "unchecked"
        if lapsed:
            file.notes.append(
                tr(
                    "{lapsed} unchecked result(s) in the baseline count again, as the data behind them has "
                    "changed. Supply what they lack, or have the baseline written again.",
                    lapsed=lapsed,
                )
            )
        if blind:
            file.notes.append(
                tr(
                    "The baseline forgives {blind} unchecked result(s) without knowing the data behind "
                    "them. Write it again, so that a change to that data counts.",
                    blind=blind,
                )
            )


def _known(entry: dict[str, Any]) -> _Known:
    shortfalls = {text: float(amount) for text, amount in entry["shortfalls"].items()}
    if entry["severity"] not in SEVERITIES or not all(map(math.isfinite, shortfalls.values())):
        raise ValueError(entry)
    return _Known(entry["outcome"], entry["severity"], shortfalls, entry.get("data"))


def _is_worse(result: Result, known: _Known, slack: float) -> bool:
    if result.outcome != known.outcome or SEVERITIES.index(result.severity) < SEVERITIES.index(
        known.severity
    ):
        return True
    if known.data is not None and known.data != result.evidence.data_digest():
        return True
    now, before = result.evidence.shortfalls(), known.shortfalls
    if result.outcome == "fail":
        before = _reworded(before, now, result.evidence.comparisons())
    return any(
        text not in before or amount > before[text] * (1 + slack) + 1e-12 for text, amount in now.items()
    )


def _reworded(before: dict[str, float], now: dict[str, float], texts: set[str]) -> dict[str, float]:
    """Return the old shortfalls, with a reworded comparison under its new text too. If one comparison has
    left the rule and one new one fails, it is the same in other words."""
    gone, new = before.keys() - texts, now.keys() - before.keys()
    return before | {new.pop(): before[gone.pop()]} if len(gone) == len(new) == 1 else before
