"""SARIF 2.1.0, within the limits of GitHub code scanning."""

from typing import Any
from urllib.parse import quote

from checker.engine.results import FileReport, Report
from checker.engine.rule_file import SEVERITIES
from checker.problems import Place
from checker.reporting.annotations import INPUT_WARNING, Annotation, annotations, repository_path
from checker.reporting.json import dumps
from checker.reporting.view import View
from checker.reporting.wording import changes_of, gaps_of, passed_over, printable
from checker.version import NAME, __version__

MAX_RESULTS = 25_000
_MAX_DESCRIPTION = 1024
_INPUT_HELP = "A design, rule file, config or argument is not valid, so the design has not been checked."
_WARNING_HELP = "A file may stand in for a design, or one config may hide another."


def _message(text: str) -> dict[str, str]:
    """Return a SARIF message with the text escaped. Even in plain text, SARIF reads `{0}` as a placeholder
    (3.11.5) and `[a](b)` as a link (3.11.6)."""
    return {"text": text.replace("{", "{{").replace("}", "}}").replace("](", "] (")}


def _cut(text: str) -> dict[str, str]:
    message = _message(text)
    if len(message["text"]) > _MAX_DESCRIPTION:
        # No brace may lose its double.
        message["text"] = message["text"][: _MAX_DESCRIPTION - 1].rstrip("{}") + "…"
    return message


def _rule(annotation: Annotation) -> dict[str, Any]:
    title, why, advice, level, tags = "Invalid input", _INPUT_HELP, _INPUT_HELP, "error", ["input"]
    if annotation.rule == INPUT_WARNING:
        title, why, advice, level = "Doubtful input", _WARNING_HELP, _WARNING_HELP, "warning"
    if annotation.result:
        info = annotation.result.info
        title, why, level, tags = info.title, info.why or info.title, info.severity, [info.family]
        parts = (why, info.citation and f"Source: {info.citation}.", info.basis_note)
        advice = " ".join(part for part in parts if part) + f" For more, run: check explain {info.id}"
    return {
        "id": annotation.rule,
        "shortDescription": _cut(title),
        "fullDescription": _cut(why),
        "help": _message(advice),
        "defaultConfiguration": {"level": level},
        "properties": {"tags": tags},
    }


def _artifact_location(path: str) -> dict[str, str]:
    return {"uri": quote(path, errors="surrogateescape")}


def _location(path: str, place: Place) -> dict[str, Any]:
    region = dict(zip(("startLine", "startColumn", "endLine", "endColumn"), place, strict=True))
    return {"physicalLocation": {"artifactLocation": _artifact_location(path), "region": region}}


def _result(annotation: Annotation, rule_index: int) -> dict[str, Any]:
    entry: dict[str, Any] = {
        "ruleId": annotation.rule,
        "ruleIndex": rule_index,
        "level": annotation.severity,
        "message": _message(annotation.text),
        "locations": [_location(annotation.path, annotation.place)],
        "partialFingerprints": {"pipeDesignCheck/v1": annotation.fingerprint},
    }
    if result := annotation.result:
        entry["properties"] = {
            "subject": result.subject,
            "outcome": result.outcome,
            "basis": result.basis,
            "method": result.method,
        }
        if result.baselined:
            entry["baselineState"] = "unchanged"
        if result.details.definitions:
            entry["relatedLocations"] = [
                {"id": index, "message": {"text": "Aliased data is defined here."}}
                | _location(annotation.path, place)
                for index, place in enumerate(result.details.definitions, start=1)
            ]
    return entry


def _artifact(file: FileReport) -> dict[str, Any]:
    properties: dict[str, object] = {
        "verdict": file.verdict,
        "rulesHash": file.rules_hash,
        "changedRules": changes_of(file),
    }
    properties |= {"switchedOff": file.switched_off, "addedRules": file.added_rules, "notes": file.notes}
    properties |= {
        "config": file.config,
        "attachments": file.attachments,
        "complete": file.complete,
        "uncheckedFamilies": file.unchecked_families,
    }
    hashes = {"hashes": {"sha-256": file.design_hash}} if file.design_hash else {}
    return {"location": _artifact_location(repository_path(file.path)), **hashes, "properties": properties}


def render(report: Report, view: View) -> str:
    found = list(annotations(report))
    invocation: dict[str, Any] = {
        "executionSuccessful": report.verdict != "invalid",
        "exitCode": report.exit_code,
    }
    notices = [gaps_of(report)]
    if len(found) > MAX_RESULTS:
        notices.insert(0, f"Only the {MAX_RESULTS} most severe of {len(found)} results are listed.")
        found.sort(
            key=lambda item: (
                SEVERITIES.index(item.severity),
                bool(item.result and item.result.outcome != "fail"),
            )
        )
        del found[MAX_RESULTS:]
    levels = [("warning", text) for text in notices] + [("note", passed_over(report, named=view.show_all))]
    if notifications := [
        {"level": level, "message": _message(printable(text))} for level, text in levels if text
    ]:
        invocation["toolExecutionNotifications"] = notifications
    rules = {annotation.rule: annotation for annotation in found}
    indexes = {rule: index for index, rule in enumerate(rules)}
    run = {
        "tool": {"driver": {"name": NAME, "version": __version__, "rules": list(map(_rule, rules.values()))}},
        "invocations": [invocation],
        "columnKind": "unicodeCodePoints",
        "artifacts": list({repository_path(file.path): _artifact(file) for file in report.files}.values()),
        "results": [_result(annotation, indexes[annotation.rule]) for annotation in found],
    }
    return dumps(
        {"$schema": "https://json.schemastore.org/sarif-2.1.0.json", "version": "2.1.0", "runs": [run]}
    )
