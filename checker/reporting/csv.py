"""The schedules as one sheet, in the dialect that Czech Excel opens with a double click."""

import csv
import io
from collections.abc import Iterator

from checker.engine.results import FileReport, Report
from checker.language import tr
from checker.reporting import wording
from checker.reporting.schedule_cells import Cell, Row, amount_text
from checker.reporting.schedules import schedules
from checker.reporting.view import View

_BYTE_ORDER_MARK = "\ufeff"
_TRUTHS = ("true", "false", "pravda", "nepravda")


def _cell(cell: Cell) -> str:
    if not isinstance(cell, str):
        return "" if cell is None else amount_text(cell).replace(".", ",")
    text = wording.printable(cell)
    # Whatever does not start with a letter, Excel may run as a formula or read as a number or a date.
    is_safe = not text or (text[0].isalpha() and text.lower() not in _TRUTHS)
    return text if is_safe else f"'{text}"


def file_rows(file: FileReport) -> Iterator[Row]:
    yield from ((), (tr("File"), file.path, wording.standing(file)))
    yield from ((tr("Project"), name) for name in filter(None, [file.project.get("name")]))
    yield from ((line,) for line in wording.provenance(file))
    if rules := dict.fromkeys(result.rule for result in file.findings):
        yield tr("Findings"), ", ".join(rules)


def heading_rows(report: Report, view: View) -> Iterator[Row]:
    yield tr("Design check"), wording.headline(report) + ": " + wording.verdict_sentence(report)
    for kind, problems in ((tr("Input error"), report.all_problems()), (tr("Warning"), report.warnings)):
        yield from (
            (kind, one.path and f"{one.path}:{one.line}:{one.column}", one.message) for one in problems
        )
    if report.passed_over is not None:
        yield (wording.passed_over(report, named=view.show_all),)


def _rows(report: Report, view: View) -> Iterator[Row]:
    yield from heading_rows(report, view)
    for file in report.files:
        yield from file_rows(file)
        for schedule in schedules(file):
            yield from ((), (schedule.title,), schedule.headings, *schedule.rows)


def render(report: Report, view: View) -> str:
    text = io.StringIO()
    csv.writer(text, delimiter=";", lineterminator="\n").writerows(
        map(_cell, row) for row in _rows(report, view)
    )
    return _BYTE_ORDER_MARK + text.getvalue()
