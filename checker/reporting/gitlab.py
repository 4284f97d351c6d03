"""GitLab's code quality report."""

from hashlib import sha256
from typing import Any

from checker.engine.results import Report
from checker.reporting.annotations import INPUT_ERROR, annotations, repository_path
from checker.reporting.json import dumps
from checker.reporting.view import View
from checker.reporting.wording import changes_of, gaps_of, passed_over, printable, provenance

_SEVERITIES = {"error": "critical", "warning": "minor", "note": "info"}


def _issue(rule: str, text: str, severity: str, fingerprint: str, path: str, line: int) -> dict[str, Any]:
    location = {"path": path, "lines": {"begin": line}}
    return {
        "description": text,
        "check_name": rule,
        "fingerprint": fingerprint,
        "severity": severity,
        "location": location,
    }


def render(report: Report, view: View) -> str:
    issues = []
    for path, place, rule, severity, text, fingerprint, result in annotations(report):
        level = "blocker" if rule == INPUT_ERROR and not result else _SEVERITIES[severity]
        issues.append(_issue(rule, text, level, fingerprint, path, place.line))
    files = {repository_path(file.path): file for file in report.files}
    # The format is a bare list, so what a verdict rests on makes entries, and the hashes stand in each body.
    notes = []
    for path, file in files.items():
        changes = f"Changed rules: {'; '.join(changes_of(file))}" if file.changes else ""
        config = f"Config: {file.config}" if file.config else ""
        notes += [
            (path, "incomplete", gaps_of(file)),
            (path, "changed-rules", changes),
            (path, "config", config),
        ]
    if report.passed_over and files:
        notes.append((next(iter(files)), "passed-over", passed_over(report, named=view.show_all)))
    for path, name, text in notes:
        if text:
            fingerprint = sha256(f"{path}\0{text}".encode(errors="backslashreplace")).hexdigest()[:32]
            issues.append(_issue(name, printable(text), "info", fingerprint, path, 1))
    for issue in issues:
        if checked := files.get(issue["location"]["path"]):
            issue["content"] = {"body": provenance(checked)[0]}
    return dumps(issues)
