"""The terminal report."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from itertools import groupby

from checker.engine.results import OUTCOMES, FileReport, Report
from checker.reporting.lines import WIDTH, Line, flowed, plain, wrapped
from checker.reporting.text_findings import STYLES, group_lines, problem_lines, sheet_lines
from checker.reporting.view import View
from checker.reporting.wording import (
    TOOL,
    Group,
    changes_of,
    counted,
    figure_text,
    grouped,
    headline,
    passed_over,
    printable,
    some_of,
    standing,
    style_of,
    verdict_sentence,
)
from checker.units.display import show_share

_MOST_FIGURES = 50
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
        for group in _groups(file, view):
            yield from group_lines(file.path, group, width, view.explain)


def report_lines(report: Report, view: View, width: int) -> Iterator[Line]:
    yield from finding_lines(report, view, width)
    is_alone = len(report.files) == 1
    for file in report.files:
        yield from _figures(file, view, width, "" if is_alone else f" of {file.path}")
        if is_alone and file.verdict == "pass":
            yield from _closest(file, view, width)
    yield from summary_lines(report, width, view)


def _groups(file: FileReport, view: View) -> list[Group]:
    if view.show_all:
        return [Group([result]) for result in file.results]
    groups = grouped([result for result in file.findings if not result.baselined])
    # Errors come last, where a terminal leaves them in view.
    return sorted(groups, key=lambda group: group.first.severity == "error" and not group.first.waiver)


def _section(title: str, items: Iterable[str], width: int) -> Iterator[Line]:
    if lines := [line for item in items for line in wrapped(item, width, "  ", "    ")]:
        yield from wrapped(title, width, "", style="bold")
        yield from lines
        yield []


def _figures(file: FileReport, view: View, width: int, whose: str) -> Iterator[Line]:
    figures = file.all_figures if view.show_all else file.figures
    if not figures:
        return
    order = {
        subject: index for index, subject in enumerate(dict.fromkeys(figure.subject for figure in figures))
    }
    shown = sorted(figures, key=lambda figure: order[figure.subject])[
        : None if view.show_all else _MOST_FIGURES
    ]
    yield from wrapped(f"Figures{whose}", width, "", style="bold")
    for subject, own in groupby(shown, key=lambda figure: figure.subject):
        yield from wrapped(subject, width, style="cyan")
        for figure in own:
            yield from wrapped(f"{figure.title}: {figure_text(figure)}", width, " " * 4, " " * 6)
    if len(shown) < len(figures):
        yield [(f"  {len(figures) - len(shown)} more with --all.", "dim")]
    yield []


def _closest(file: FileReport, view: View, width: int) -> Iterator[Line]:
    if not file.closest:
        return
    yield [("Closest to their limits", "bold")]
    for result in file.closest:
        assert result.actual and result.limit
        numbers = f"{result.actual.text} {result.relation} {result.limit.text}"
        share = f"{show_share(result.utilisation or 0):>8}"
        yield from flowed([(share, ""), (result.rule, "bold"), (result.subject, ""), (numbers, "dim")], width)
        if view.explain and not view.show_all:
            yield from sheet_lines(result, width)
    yield []


def _families(report: Report) -> Iterator[Line]:
    families: dict[str, Counter[str]] = defaultdict(Counter)
    for file in report.files:
        for name, counts in file.families.items():
            families[printable(name)].update(counts)
    if not families:
        return
    room = min(max(map(len, [*families, "Family"])) + 2, 36)
    yield [("Family".ljust(room + 2) + "".join(f"{outcome:>10}" for outcome in OUTCOMES), "bold")]
    for name, counts in sorted(families.items()):
        cells = [
            (f"{counts[key] or '-':>10}", _COUNT_STYLES[key] if counts[key] else "dim") for key in OUTCOMES
        ]
        yield [(f"  {name:<{room}}", ""), *cells]
    yield []


def _assumptions(report: Report) -> Iterator[str]:
    users: dict[tuple[str, str], list[str]] = defaultdict(list)
    for file in report.files:
        for key, value, subjects in file.assumptions:
            users[key, value] += subjects if len(report.files) == 1 else [file.path]
    for (key, value), names in sorted(users.items()):
        yield f"{key}: {value} ({some_of(names, 2)})"


def _terms(report: Report, width: int) -> Iterator[Line]:
    files = report.files
    yield from _section("Config", dict.fromkeys(file.config for file in files if file.config), width)
    yield from _section(
        "Added rules", dict.fromkeys(name for file in files for name in file.added_rules), width
    )
    yield from _section(
        "Changed rules", dict.fromkeys(line for file in files for line in changes_of(file)), width
    )
    yield from _section("Notes", (f"{file.path}: {note}" for file in files for note in file.notes), width)


def hook_lines(report: Report, width: int) -> Iterator[Line]:
    """Of a pass: the terms on which it was given. Nothing if there was no design."""
    for warning in report.warnings:
        yield from problem_lines(warning, width, "warning")
    if report.files:
        yield from _terms(report, width)
        yield from _verdict_lines(report, width)


def summary_lines(report: Report, width: int, view: View | None = None) -> Iterator[Line]:
    files, named = report.files, bool(view and view.show_all)
    yield from _families(report)
    yield from _section("Assumed", _assumptions(report), width)
    yield from _terms(report, width)
    if named and report.passed_over:
        yield from _section(
            f"Passed over as no design: {counted(len(report.passed_over), 'file')}", report.passed_over, width
        )
    elif report.passed_over is not None:
        yield from wrapped(passed_over(report, named=False), width, "", style="dim")
    for file in files:
        hashes = (("design", file.design_hash), ("rules", file.rules_hash), *file.attachments.items())
        stamps = [(f"{name} {value[:_HASH_DIGITS]}", "dim") for name, value in hashes if value]
        verdict = [(standing(file).ljust(7), _verdict_style(file))] if len(files) > 1 else []
        yield from flowed([*verdict, (file.path, ""), *stamps], width)
    yield [(TOOL, "dim")]
    yield from _verdict_lines(report, width)


def _verdict_lines(report: Report, width: int) -> Iterator[Line]:
    word = f"{headline(report)}:"
    first, *rest = wrapped(verdict_sentence(report), width - len(word), " ")
    yield [(word, _verdict_style(report)), *first]
    yield from rest


def _verdict_style(checked: Report | FileReport) -> str:
    return STYLES[{"pass": "pass", "unchecked": "warning"}.get(style_of(checked), "error")]
