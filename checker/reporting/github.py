"""GitHub workflow commands, which become annotations."""

from checker.engine.results import Report
from checker.reporting.annotations import annotations, repository_path
from checker.reporting.view import View
from checker.reporting.wording import in_full, printable, provenance, standing, verdict_sentence

_DATA = {"%": "%25", "\r": "%0D", "\n": "%0A"}
_IN_DATA, _IN_PROPERTY = str.maketrans(_DATA), str.maketrans(_DATA | {":": "%3A", ",": "%2C"})


def _command(name: str, text: str, **properties: object) -> str:
    listed = ",".join(f"{key}={str(value).translate(_IN_PROPERTY)}" for key, value in properties.items())
    return f"::{name} {listed}::{text.translate(_IN_DATA)}\n"


def render(report: Report, view: View) -> str:
    commands = []
    for path, (line, column, end_line, end_column), rule, severity, text, _, _ in annotations(report):
        place = {"line": line, "endLine": end_line, "col": column, "endColumn": end_column}
        commands.append(_command(severity.replace("note", "notice"), text, file=path, **place, title=rule))
    # One notice holds the rest, as GitHub shows only the first few of each step.
    lines = [verdict_sentence(report)]
    for file in report.files:
        waived = [f"{result.rule} on {in_full(result)}" for result in file.findings if result.waiver]
        lines += [f"{repository_path(file.path)}: {standing(file)}", *provenance(file), *waived]
    summary = _command("notice", "\n".join(map(printable, lines)), title=f"Design check {standing(report)}")
    return "".join([*commands, summary])
