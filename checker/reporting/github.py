"""GitHub workflow commands, which become annotations."""

from collections import Counter

from checker.engine.results import Report
from checker.reporting.annotations import annotations, repository_path
from checker.reporting.view import View
from checker.reporting.wording import (
    changes_of,
    in_full,
    passed_over,
    printable,
    provenance,
    standing,
    verdict_sentence,
)

_DATA = {"%": "%25", "\r": "%0D", "\n": "%0A"}
_IN_DATA, _IN_PROPERTY = str.maketrans(_DATA), str.maketrans(_DATA | {":": "%3A", ",": "%2C"})
# GitHub keeps ten annotations of each kind, and 4,096 UTF-16 units of each (actions/runner,
# ExecutionContext.cs).
_MOST_ANNOTATIONS, _MOST_UNITS = 10, 4000


def _units(text: str) -> int:
    return len(text.encode("utf-16-le")) // 2


def _cut(text: str) -> str:
    if _units(text) <= _MOST_UNITS:
        return text
    kept = text.encode("utf-16-le")[: 2 * _MOST_UNITS].decode("utf-16-le", "ignore")
    return f"{kept}… The other formats have the rest."


def _command(name: str, text: str, **properties: object) -> str:
    listed = ",".join(f"{key}={str(value).translate(_IN_PROPERTY)}" for key, value in properties.items())
    return f"::{name} {listed}::{_cut(text).translate(_IN_DATA)}\n"


def _notice(title: str, lines: list[str]) -> str:
    text = "\n".join(map(printable, filter(None, lines)))
    return _command("notice", text, title=title) if text else ""


def _changed_rules(report: Report) -> list[str]:
    """Return the lines that list the changes to the rules. The rules that are off come first and by name
    alone, so that hundreds fit."""
    files = report.files
    off = dict.fromkeys(
        change.rule for file in files for change in file.changes if change.change == "switched off"
    )
    others = (line for file in files for line in changes_of(file) if ": switched off (" not in line)
    return [f"Switched off: {', '.join(off)}" if off else "", *dict.fromkeys(others)]


def render(report: Report, view: View) -> str:
    """Return the report as workflow commands. What the verdict is and rests on comes first, where no finding
    can crowd it out."""
    found, files = list(annotations(report)), report.files
    is_crowded = max(Counter(item.severity for item in found).values(), default=0) > _MOST_ANNOTATIONS
    verdict = [
        verdict_sentence(report),
        f"GitHub annotates {_MOST_ANNOTATIONS} findings of each kind; the log has all." * is_crowded,
        *dict.fromkeys(f"Config: {file.config}" for file in files if file.config),
        passed_over(report, named=view.show_all),
    ]
    basis = [
        f"{result.rule} on {in_full(result)}" for file in files for result in file.findings if result.waiver
    ]
    for file in files:
        basis += [f"{repository_path(file.path)}: {standing(file)}", *provenance(file)]
    commands = [
        _notice(f"Design check {standing(report)}", verdict),
        _notice("Changed rules", _changed_rules(report)),
        _notice("Waivers and hashes", basis),
    ]
    for path, (line, column, end_line, end_column), rule, severity, text, _, _ in found:
        place = {"line": line, "endLine": end_line, "col": column, "endColumn": end_column}
        commands.append(_command(severity.replace("note", "notice"), text, file=path, **place, title=rule))
    return "".join(commands)
