"""JUnit XML: a suite for each design, and a case for each result."""

from collections.abc import Iterable
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from checker.engine.results import FileReport, Gate, Report, Result
from checker.problems import Problem
from checker.reporting.annotations import INPUT_ERROR, INPUT_WARNING
from checker.reporting.view import View
from checker.reporting.wording import changes_of, gaps_of, in_full, label, passed_over, printable
from checker.version import NAME, __version__


def _add(parent: Element, tag: str, text: str = "", **attributes: str) -> Element:
    element = SubElement(parent, tag, {key: printable(value) for key, value in attributes.items()})
    element.text = printable(text) or None
    return element


def _add_problems(suite: Element, problems: Iterable[Problem]) -> None:
    for number, problem in enumerate(problems, start=1):
        case = _add(suite, "testcase", classname=suite.get("name", ""), name=f"{INPUT_ERROR} {number}")
        where = f"{problem.path}:{problem.line}:{problem.column}: " if problem.path else ""
        _add(case, "error", where + problem.message, type=INPUT_ERROR, message=problem.message)


def _add_result(suite: Element, path: str, result: Result, gate: Gate) -> None:
    """Add a result to the suite as a test case. A finding that does not fail the run is skipped, never
    passed."""
    case = _add(suite, "testcase", classname=path, name=f"{result.rule} {result.subject}")
    if result.outcome != "pass":
        text = f"{path}:{result.line}:{result.column}: {label(result)}: {in_full(result)}"
        _add(
            case,
            "failure" if gate.blocks(result) else "skipped",
            text,
            type=result.outcome if result.waiver else label(result),
            message=result.message,
        )


def _add_properties(suite: Element, file: FileReport) -> None:
    values = [
        ("tool", NAME),
        ("version", __version__),
        ("design_hash", file.design_hash),
        ("rules_hash", file.rules_hash),
        ("config", file.config),
        ("complete", str(file.complete).lower()),
        ("incomplete", gaps_of(file)),
    ]
    for name, texts in (
        ("changed_rule", changes_of(file)),
        ("added_rules", file.added_rules),
        ("attachment", [f"{path} sha256 {value}" for path, value in file.attachments.items()]),
        ("note", file.notes),
    ):
        values += [(name, text) for text in texts]
    properties = _add(suite, "properties")
    for name, value in values:
        if value:
            _add(properties, "property", name=name, value=value)


def _add_run(suite: Element, report: Report, view: View) -> None:
    if report.passed_over:
        text = passed_over(report, named=view.show_all)
        _add(_add(suite, "properties"), "property", name="passed_over", value=text)
    _add_problems(suite, report.problems)
    for warning in report.warnings:
        case = _add(suite, "testcase", classname=warning.path, name=INPUT_WARNING)
        tag = "failure" if report.gate.fail_on == "warning" else "skipped"
        _add(case, tag, f"{warning.path}: {warning.message}", type="warning", message=warning.message)


def _count(element: Element, **tags: str) -> None:
    element.attrib |= {name: str(len(element.findall(f".//{tag}"))) for name, tag in tags.items()}


def render(report: Report, view: View) -> str:
    root = Element("testsuites", name=NAME)
    if report.problems or report.warnings or report.passed_over:
        _add_run(_add(root, "testsuite", name=NAME), report, view)
    for file in report.files:
        suite = _add(root, "testsuite", name=file.path)
        _add_properties(suite, file)
        _add_problems(suite, file.problems)
        for result in file.results:
            _add_result(suite, file.path, result, report.gate)
    for element in (root, *root):
        _count(element, tests="testcase", failures="failure", errors="error")
    for suite in root:
        _count(suite, skipped="skipped")
    indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(root, encoding="us-ascii").decode()}\n'
