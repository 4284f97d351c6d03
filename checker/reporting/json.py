"""The JSON report."""

import json
import math

from checker.comparing.packing import packed
from checker.engine.results import OUTCOMES, FigureValue, FileReport, Report, Result, Value
from checker.problems import Place, Problem
from checker.reporting import json_shape as shape
from checker.reporting.view import View
from checker.reporting.wording import waiver_to_paste
from checker.version import NAME, __version__


def dumps(content: object) -> str:
    """Return the content as JSON in ASCII, so that it stays the same through any encoding of the output."""
    return json.dumps(content, indent=2, allow_nan=False) + "\n"


def _rounded(number: float) -> float:
    """Return the number to 12 significant digits, as the last digits of a float differ between platforms."""
    return float(f"{number:.12g}")


def quantity(value: Value) -> shape.Quantity:
    return {"value": _rounded(value.value), "unit": value.unit}


def _place(place: Place) -> shape.Place:
    return {
        "line": place.line,
        "column": place.column,
        "end_line": place.end_line,
        "end_column": place.end_column,
    }


def _problem(problem: Problem) -> shape.Problem:
    return {"message": problem.message, "path": problem.path, **_place(problem.place)}


def _result(result: Result, view: View) -> shape.Result:
    details, info = result.details, result.info
    line, column, end_line, end_column = details.place
    entry: shape.Result = {
        "rule": info.id,
        "subject": result.subject,
        "outcome": result.outcome,
        "severity": result.severity,
        "family": info.family,
        "message": details.message,
        "fix": details.fix,
        "line": line,
        "column": column,
        "end_line": end_line,
        "end_column": end_column,
        "source": info.source,
        "clause": info.clause,
        "basis": info.basis,
        "method": details.method,
        "relation": details.relation,
        "actual": quantity(details.actual) if details.actual else None,
        "limit": quantity(details.limit) if details.limit else None,
        "utilisation": None if details.utilisation is None else _rounded(details.utilisation),
        "missing": result.missing,
        "waiver": result.waiver._asdict() | ({"accepts": result.accepted} if result.accepted else {})
        if result.waiver
        else None,
        "waiver_to_paste": "{" + ", ".join(offer) + "}" if (offer := waiver_to_paste(result)) else None,
        "baselined": result.baselined,
        "shortfalls": {
            text: _rounded(amount)
            for text, amount in result.evidence.shortfalls().items()
            if math.isfinite(amount)
        },
        "definitions": [_place(place) for place in details.definitions],
    }
    if view.explain:
        entry["sheet"] = {
            name: [row._asdict() for row in rows] for name, rows in result.sheet()._asdict().items()
        }
    return entry


def _figure(figure: FigureValue) -> shape.Figure:
    return {
        "id": figure.id,
        "title": figure.title,
        "subject": figure.subject,
        "value": quantity(figure.value) if figure.value else None,
        "months": [quantity(month) for month in figure.months] if figure.months else None,
        "note": figure.note,
    }


def _file(file: FileReport, view: View) -> shape.File:
    return {
        "path": file.path,
        "verdict": file.verdict,
        "complete": file.complete,
        "unchecked_families": file.unchecked_families,
        "problems": [_problem(problem) for problem in file.problems],
        "results": [_result(result, view) for result in (file.results if view.show_all else file.findings)],
        "summary": file.summary,
        "families": {name: {key: counts[key] for key in OUTCOMES} for name, counts in file.families.items()},
        "figures": [_figure(figure) for figure in (file.all_figures if view.show_all else file.figures)],
        "assumptions": [
            {"key": key, "value": value, "subjects": names} for key, value, names in file.assumptions
        ],
        "departures": [
            {
                "key": one.key,
                "value": one.value,
                "usual": one.usual,
                "subjects": one.subjects,
                "resting": [{"rule": rule, "subject": subject} for rule, subject in one.resting],
            }
            for one in file.departures
        ],
        "makers": file.makers,
        "project": file.project,
        "changes": [change._asdict() for change in file.changes],
        "switched_off": file.switched_off,
        "added_rules": file.added_rules,
        "notes": file.notes,
        "config": file.config,
        "design_hash": file.design_hash,
        "rules_hash": file.rules_hash,
        "attachments": file.attachments,
        "checked_on": file.checked_on or None,
        "fingerprint": file.fingerprint,
        "fingerprint_parts": file.fingerprint_parts,
    }


def render(report: Report, view: View) -> str:
    content: shape.Report = {
        "report_format": 1,
        "tool": {"name": NAME, "version": __version__},
        "verdict": report.verdict,
        "fail_on": report.gate.fail_on,
        "complete": report.complete,
        "unchecked_families": report.unchecked_families,
        "problems": [_problem(problem) for problem in report.problems],
        "warnings": [_problem(warning) for warning in report.warnings],
        "passed_over_count": len(report.passed_over or ()),
        "files": [_file(file, view) for file in report.files],
        "summary": report.summary,
    }
    if view.show_all:
        content["passed_over"] = report.passed_over or []
    # Indented, these would be most of the report, and of the time that it takes.
    snapshots = ",\n".join(f"    {json.dumps(packed(file), separators=(',', ':'))}" for file in report.files)
    return dumps(content).removesuffix("\n}\n") + f',\n  "snapshots": [\n{snapshots}\n  ]\n}}\n'
