"""Markdown for a pull-request comment or a job summary."""

import re
from collections.abc import Iterable, Iterator

from checker.engine.results import FileReport, Report
from checker.language import counted, said, tr
from checker.reporting.view import View
from checker.reporting.wording import (
    Group,
    advice,
    figure_text,
    grouped,
    headline,
    label,
    passed_over,
    printable,
    provenance,
    some_of,
    source_of,
    standing,
    verdict_sentence,
    waiver_of,
)

# GitHub refuses a comment of more than 65,536 characters.
MOST_CHARACTERS = 60_000
_SIGN = re.compile(r"[\\`*_\[\]|~#!$<>&@]|://|(?<=www)\.")
# A zero-width space keeps a host from seeing a mention or a link.
_ESCAPES = {"<": "&lt;", ">": "&gt;", "&": "&amp;", "@": "@&#8203;", "://": ":&#8203;//", ".": "&#8203;."}


def escaped(text: str) -> str:
    """Return the text with all Markdown escaped, as an id may look like any of it."""
    return _SIGN.sub(
        lambda match: _ESCAPES.get(match[0]) or "\\" + match[0],
        printable(text),
    )


def table(headings: tuple[str, ...], rows: Iterable[Iterable[str]]) -> list[str]:
    """Return the lines of a table, or an empty list if it has no rows. The cells are Markdown already."""
    lines = [f"| {' | '.join(row)} |" for row in rows]
    return (
        [f"| {' | '.join(map(said, headings))} |", "|" + "---|" * len(headings), *lines, ""] if lines else []
    )


def _finding(group: Group) -> tuple[str, ...]:
    result, count = group.first, len(group.results)
    message = group.message + (tr(" This affects {results}.", results=counted(count, "result")) * (count > 1))
    parts = (message, waiver_of(result) or advice(group.fix), source_of(result) * (count == 1))
    text = "<br>".join(escaped(part) for part in parts if part)
    return str(result.line), said(label(result)), escaped(group.rules), escaped(group.subjects), text


def _findings(file: FileReport, view: View) -> Iterator[str]:
    if rows := list(map(_finding, grouped(file.results if view.show_all else file.findings))):
        yield from (f"### {escaped(file.path)}: {said(standing(file))}", "")
        yield from table((tr("Line"), tr("Outcome"), tr("Rule"), tr("Subject"), tr("Finding")), rows)


def _basis(file: FileReport) -> Iterator[str]:
    yield f"- **{escaped(file.path)}**: {said(standing(file))}"
    yield from (f"  - {escaped(line)}" for line in provenance(file))


def _details(file: FileReport) -> Iterator[str]:
    rows = [
        (some_of(subjects), tr("{key} (assumed)", key=key), value)
        for key, value, subjects in file.assumptions
    ]
    rows += [(figure.subject, figure.title, figure_text(figure)) for figure in file.figures]
    if rows:
        yield from (
            f"<details><summary>{said(tr('Assumptions and figures'))}</summary>",
            "",
            escaped(tr("Of {path}:", path=file.path)),
            "",
        )
        yield from table((tr("Subject"), tr("What"), tr("Value")), (map(escaped, row) for row in rows))
        yield from ("</details>", "")


def render(report: Report, view: View) -> str:
    """Return the report as Markdown. The most important comes first, as the end may be cut."""
    lines = [f"## {said(tr('Design check'))}: {headline(report)}", "", escaped(verdict_sentence(report)), ""]
    problems = [(f"{p.path}:{p.line}:{p.column}" if p.path else "", p.message) for p in report.all_problems()]
    lines += table((tr("Place"), tr("Input error")), (map(escaped, row) for row in problems))
    lines += table((tr("File"), tr("Warning")), (map(escaped, (w.path, w.message)) for w in report.warnings))
    files = sorted(report.files, key=lambda file: file.verdict == "pass")
    head = [line for file in files for line in _findings(file, view)]
    basis = [*(line for file in files for line in _basis(file)), ""]
    if report.passed_over is not None:
        basis += [escaped(passed_over(report, named=view.show_all)), ""]
    text = cut_to("\n".join(lines + head), MOST_CHARACTERS * 3 // 4) + "\n"
    rest = basis + [line for file in files for line in _details(file)]
    return (text + cut_to("\n".join(rest), MOST_CHARACTERS - len(text))).rstrip() + "\n"


def cut_to(text: str, room: int) -> str:
    if len(text) <= room:
        return text
    kept = text[:room].rpartition("\n")[0]
    lost = counted(text.count("\n", len(kept)), "more line")
    return said(f"{kept}\n\n" + tr("{lines} did not fit; the other formats have all.", lines=lost) + "\n")
