"""The terminal report."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from itertools import islice

from checker.engine.results import OUTCOMES, FigureValue, FileReport, Report, Result
from checker.language import said, tr, word
from checker.reporting.lines import WIDTH, Line, flowed, plain, wrapped
from checker.reporting.text_findings import STYLES, group_lines, problem_lines, sheet_lines
from checker.reporting.view import View
from checker.reporting.wording import (
    TOOL,
    Group,
    changes_of,
    checked_on,
    comparison_of,
    departure_text,
    figure_text,
    grouped,
    headline,
    passed_over,
    passed_over_count,
    printable,
    some_of,
    standing,
    style_of,
    verdict_sentence,
)
from checker.units.display import show_share

_MOST_TOTALS = 8
_HASH_DIGITS = 12
_COUNT_STYLES = {"pass": "green", "fail": "bold red", "unchecked": "bold yellow", "waived": "cyan"}


def render(report: Report, view: View) -> str:
    return plain(report_lines(report, view, WIDTH))


def finding_lines(report: Report, view: View, width: int) -> Iterator[Line]:
    for problem in report.all_problems():
        yield from problem_lines(problem, width)
    for warning in report.warnings:
        yield from problem_lines(warning, width, "warning")
    for file in report.files:
        led: dict[Result | None, list[Result]] = defaultdict(list)
        for result in () if view.show_all or view.explain else file.findings:
            led[None if result.repeats else result.lead].append(result)
        for group in _groups(file, view):
            others = [other for result in group.results for other in led[result]]
            yield from group_lines(file.path, group, width, view.explain, others)


def report_lines(report: Report, view: View, width: int) -> Iterator[Line]:
    """Yield the lines of the terminal report. The findings stand next to the verdict, where a terminal leaves
    them in view."""
    is_alone = len(report.files) == 1
    for file in report.files:
        yield from _figures(file, view, width, "" if is_alone else file.path)
    yield from _context(report, width, view.show_all)
    yield from finding_lines(report, view, width)
    if is_alone and report.files[0].verdict == "pass":
        yield from _closest(report.files[0], view, width)
    yield from _closing(report, width)


def _groups(file: FileReport, view: View) -> list[Group]:
    if view.show_all:
        return [Group([result]) for result in file.results]
    shown = (result for result in file.findings if view.explain or result.repeats or not result.lead)
    groups = grouped([result for result in shown if not result.baselined])
    # Errors come last, where a terminal leaves them in view.
    return sorted(groups, key=lambda group: group.first.severity == "error" and not group.first.waiver)


def _section(title: str, items: Iterable[str], width: int) -> Iterator[Line]:
    if lines := [line for item in items for line in wrapped(item, width, "  ", "    ")]:
        yield from wrapped(title, width, "", style="bold")
        yield from lines
        yield []


def _figures(file: FileReport, view: View, width: int, path: str) -> Iterator[Line]:
    totals = (figure for figure in file.figures if (figure.is_total and figure.is_known) or figure.is_caveat)
    shown = file.all_figures if view.show_all else list(islice(totals, _MOST_TOTALS))
    if not shown:
        return
    by_subject: dict[str, list[FigureValue]] = defaultdict(list)
    for figure in shown:
        by_subject[figure.subject].append(figure)
    yield from wrapped(tr("Figures of {path}", path=path) if path else tr("Figures"), width, "", style="bold")
    for subject, own in by_subject.items():
        yield from wrapped(subject, width, style="cyan")
        for figure in own:
            yield from wrapped(figure.title + ": " + figure_text(figure), width, " " * 4, " " * 6)
    if not view.show_all and len(shown) < len(file.figures):
        yield [(tr("  More with --all."), "dim")]
    yield []


def _closest(file: FileReport, view: View, width: int) -> Iterator[Line]:
    if not file.closest:
        return
    yield [(tr("Closest to their limits"), "bold")]
    for result in file.closest:
        numbers, share = comparison_of(result), said(show_share(result.utilisation or 0)).rjust(8)
        yield from flowed([(share, ""), (result.rule, "bold"), (result.subject, ""), (numbers, "dim")], width)
        if view.explain and not view.show_all:
            yield from sheet_lines(result, width)
    yield []


def _families(report: Report) -> Iterator[Line]:
    families: dict[str, Counter[str]] = defaultdict(Counter)
    for file in report.files:
        for name, counts in file.families.items():
            families[printable(word(name))].update(counts)
    if not families:
        return
    title, headings = said(tr("Family")), [said(word(outcome)) for outcome in OUTCOMES]
    room, column = min(max(map(len, [*families, title])) + 2, 36), max(map(len, headings)) + 1
    yield [(title.ljust(room + 2) + "".join(heading.rjust(column) for heading in headings), "bold")]
    for name, counts in sorted(families.items()):
        cells = [
            (f"{counts[key] or '-':>{column}}", _COUNT_STYLES[key] if counts[key] else "dim")
            for key in OUTCOMES
        ]
        yield [(f"  {name:<{room}}", ""), *cells]
    yield []


def _assumptions(report: Report) -> Iterator[str]:
    users: dict[tuple[str, str], list[str]] = defaultdict(list)
    for file in report.files:
        for key, value, subjects in file.assumptions:
            users[key, value] += subjects if len(report.files) == 1 else [file.path]
    for (key, value), names in sorted(users.items()):
        yield f"{key}: " + value + " (" + some_of(names, 2) + ")"


def _terms(report: Report, width: int) -> Iterator[Line]:
    files = report.files
    yield from _section(tr("Config"), dict.fromkeys(file.config for file in files if file.config), width)
    yield from _section(
        tr("Added rules"), dict.fromkeys(name for file in files for name in file.added_rules), width
    )
    yield from _section(
        tr("Changed rules"), dict.fromkeys(line for file in files for line in changes_of(file)), width
    )
    # For one file, the verdict says all that there is to say of an omission.
    repeated = files[0].omissions if len(files) == 1 else ()
    notes = (f"{file.path}: " + note for file in files for note in file.notes if note not in repeated)
    yield from _section(tr("Notes"), notes, width)


def hook_lines(report: Report, width: int) -> Iterator[Line]:
    """Yield the lines that a hook shows for a pass: the warnings, and the terms on which it was given.
    Without a design there are only the warnings."""
    for warning in report.warnings:
        yield from problem_lines(warning, width, "warning")
    if report.files:
        yield from _terms(report, width)
        yield from _verdict_lines(report, width)


def summary_lines(report: Report, width: int) -> Iterator[Line]:
    yield from _context(report, width, False)
    yield from _closing(report, width)


def _context(report: Report, width: int, named: bool) -> Iterator[Line]:
    yield from _families(report)
    yield from _section(tr("Assumed"), _assumptions(report), width)
    departures = (
        (f"{file.path}: " if len(report.files) > 1 else "") + departure_text(one)
        for file in report.files
        for one in file.departures
    )
    yield from _section(tr("Departures from the usual values"), departures, width)
    if named and report.passed_over:
        yield from _section(passed_over_count(report.passed_over), report.passed_over, width)
    elif report.passed_over is not None:
        yield from wrapped(passed_over(report, named=False), width, "", style="dim")


def _closing(report: Report, width: int) -> Iterator[Line]:
    files = report.files
    yield from _terms(report, width)
    for file in files:
        hashes = ((tr("design"), file.design_hash), (tr("rules"), file.rules_hash), *file.attachments.items())
        stamps = [(name + f" {value[:_HASH_DIGITS]}", "dim") for name, value in hashes if value]
        verdict = [(said(standing(file)).ljust(7), _verdict_style(file))] if len(files) > 1 else []
        yield from flowed([*verdict, (file.path, ""), *stamps], width)
    dated = next((file for file in files if file.checked_on), None)
    yield [(TOOL + (", " + checked_on(dated) if dated else ""), "dim")]
    yield from _verdict_lines(report, width)


def _verdict_lines(report: Report, width: int) -> Iterator[Line]:
    verdict = f"{headline(report)}:"
    first, *rest = wrapped(verdict_sentence(report), width - len(verdict), " ")
    yield [(verdict, _verdict_style(report)), *first]
    yield from rest


def _verdict_style(checked: Report | FileReport) -> str:
    return STYLES[{"pass": "pass", "unchecked": "warning"}.get(style_of(checked), "error")]
