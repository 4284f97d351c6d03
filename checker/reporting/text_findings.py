"""Findings and input errors in the terminal, as a compiler would show them."""

from collections.abc import Iterator

from checker.engine.results import Result
from checker.language import capitalised, counted, tr, word
from checker.problems import Place, Problem
from checker.reporting.lines import Line, flowed, wrapped
from checker.reporting.wording import Group, advice, label, printable, source_of, waiver_of, waiver_to_paste
from checker.units.display import show_share

STYLES = {
    "error": "bold red",
    "warning": "bold yellow",
    "note": "bold blue",
    "pass": "bold green",
    "waived": "bold cyan",
}


def _excerpt(place: Place, source: str, width: int) -> Iterator[Line]:
    gutter = f"{place.line:>5} │ "
    room, source = width - len(gutter), source.rstrip()
    if len(source) > room:
        indent = len(source) - len(source.lstrip())
        start = place.column - 1 - room // 3 if place.column > room // 2 + indent else indent
        source = "…" * (start > indent) + source[start : start + room + 1]
    source = printable(source)
    if source:
        yield [(gutter, "dim"), (source if len(source) <= room else source[: room - 1] + "…", "")]


def problem_lines(problem: Problem, width: int, kind: str = "input error") -> Iterator[Line]:
    where = [(f"{problem.path}:{problem.line}:{problem.column}", "bold")] if problem.path else []
    yield from flowed([*where, (word(kind), STYLES.get(kind, STYLES["error"]))], width)
    yield from _excerpt(problem.place, problem.source_line, width)
    yield from wrapped(problem.message, width)
    yield []


def sheet_lines(result: Result, width: int) -> Iterator[Line]:
    sheet = result.sheet()
    for step in sheet.steps:
        is_condition = step.name in ("check", "scope")
        yield from wrapped(
            (word(step.name) + ": " if is_condition else f"{step.name} = ") + step.formula,
            width,
            " " * 4,
            " " * 10,
        )
        for text in dict.fromkeys((step.numbers, step.result)):
            if text != step.formula:
                yield from wrapped(("→ " if is_condition else "= ") + text, width, " " * 6, " " * 10)
    if result.utilisation is not None:
        yield from wrapped(tr("utilisation {share}", share=show_share(result.utilisation)), width, " " * 4)
    for name, value, description in sheet.inputs:
        yield from wrapped(
            name + (value and " = ") + value + ": " + description, width, " " * 4, " " * 10, "dim"
        )
    if result.info.basis_note:
        yield from wrapped(
            capitalised(word(result.basis)) + ": " + result.info.basis_note, width, " " * 4, " " * 10, "dim"
        )


def _offer(entries: list[str], width: int) -> Iterator[Line]:
    """Yield the lines that offer a waiver. They break only between entries, so that it can be pasted."""
    line = printable(tr("  Or waive it:")) + " - {"
    for index, entry in enumerate(entries):
        text = printable(entry) + ("}" if index == len(entries) - 1 else ",")
        if index and len(line) + 1 + len(text) > width:
            yield [(line, "dim")]
            line = " " * 5
        line += " " * bool(index) + text
    if entries:
        yield [(line, "dim")]


def group_lines(path: str, group: Group, width: int, explain: bool, others: list[Result]) -> Iterator[Line]:
    """Yield the lines of one group of results. `others` are the lesser findings at its place."""
    result, count = group.first, len(group.results)
    details = result.details
    lack = details.missing if count > 1 else None
    place, source = (lack.place, lack.source_line) if lack else (details.place, details.source_line)
    if count > 1 and result.outcome == "fail":
        place, source = result.evidence.origins()[0] or (place, source)
    about = (
        [(counted(count, "result"), "bold")] if count > 1 else [(result.rule, "bold"), (result.subject, "")]
    )
    style = STYLES.get(result.outcome) or STYLES[result.severity]
    yield from flowed(
        [(f"{path}:{place.line}:{place.column}", "bold"), (label(result), style), *about], width
    )
    if result.outcome != "pass":
        yield from _excerpt(place, source, width)
    yield from wrapped(group.message, width)
    for other in others:
        also = tr(
            "Also {rule} on {subject}: {message}",
            rule=other.rule,
            subject=other.subject,
            message=other.message,
        )
        yield from wrapped(also, width)
    if details.definitions:
        places = ", ".join(f"{path}:{other.line}:{other.column}" for other in details.definitions)
        yield from wrapped(tr("Aliased data is defined at {places}.", places=places), width, style="dim")
    if count > 1:
        yield from wrapped(
            tr("Affects {rules}; on {subjects}.", rules=group.rules, subjects=group.subjects),
            width,
            style="dim",
        )
    if count == 1 or result.outcome == "fail":
        if explain:
            yield from sheet_lines(result, width)
        if citation := source_of(result):
            yield from wrapped(citation, width, style="dim")
    if result.waiver:
        yield from wrapped(waiver_of(result), width, style="cyan")
    elif details.fix:
        yield from wrapped(advice(group.fix), width, style="green")
    if count == 1:
        yield from _offer(waiver_to_paste(result), width)
    yield []
