"""GitLab's code quality report."""

from hashlib import sha256
from typing import Any

from checker.engine.results import Report
from checker.reporting.annotations import annotations, repository_path
from checker.reporting.json import dumps
from checker.reporting.view import View
from checker.reporting.wording import changes_of, gaps_of, printable, provenance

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
        issues.append(
            _issue(rule, text, _SEVERITIES[severity] if result else "blocker", fingerprint, path, place.line)
        )
    files = {repository_path(file.path): file for file in report.files}
    # The format is a bare list, so gaps and changed rules are entries and the hashes stand in each body.
    for path, file in files.items():
        changes = f"Changed rules: {'; '.join(changes_of(file))}" if file.changes else ""
        for name, text in (("incomplete", printable(gaps_of(file))), ("changed-rules", changes)):
            if text:
                fingerprint = sha256(f"{path}\0{text}".encode(errors="backslashreplace")).hexdigest()[:32]
                issues.append(_issue(name, text, "info", fingerprint, path, 1))
    for issue in issues:
        if checked := files.get(issue["location"]["path"]):
            issue["content"] = {"body": provenance(checked)[0]}
    return dumps(issues)
