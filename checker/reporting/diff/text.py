"""A comparison in the terminal."""

from collections.abc import Iterator

from checker.comparing.comparison import Comparison, Difference
from checker.language import said, tr
from checker.reporting.diff import wording
from checker.reporting.diff.wording import FindingRow
from checker.reporting.lines import WIDTH, Line, flowed, plain, wrapped

_STYLES = {"new": "bold red", "worse": "bold red", "waived": "bold cyan", "mended": "bold green"}


def _rows(title: str, rows: list[FindingRow], style: str, width: int) -> Iterator[Line]:
    if rows:
        yield [(title, style)]
        for row in rows:
            yield from wrapped(
                row.standing + "  " + row.rules + "  " + row.subjects, width, "  ", " " * 6, "bold"
            )
            for line in row.lines:
                yield from wrapped(line, width, " " * 4)
        yield []


def _of_one(difference: Difference, width: int) -> Iterator[Line]:
    yield from flowed([(difference.path, "bold underline")], width)
    for remark in wording.remarks(difference):
        yield from wrapped(remark, width)
    yield []
    if rows := wording.edit_rows(difference):
        yield [(tr("Changed inputs"), "bold")]
        for row in rows:
            yield from wrapped(row.subjects + "  " + wording.edit_text(row.edits[0]), width, "  ", " " * 6)
        yield []
    # What stops the change comes last, where a terminal leaves it in view.
    for trend, title, found in reversed(list(wording.finding_sections(difference))):
        yield from _rows(title, found, _STYLES.get(trend, "bold"), width)
    yield from _rows(tr("Checks that no longer run"), wording.vanished_rows(difference), "bold red", width)


def verdict_lines(comparison: Comparison, width: int) -> Iterator[Line]:
    yield from flowed([(f"{comparison.old} → {comparison.new}", "dim")], width)
    verdict = said(wording.headline(comparison)) + ":"
    first, *rest = wrapped(wording.summary(comparison), width - len(verdict), " ")
    yield [(verdict, "bold red" if comparison.exit_code else "bold green"), *first]
    yield from rest


def diff_lines(comparison: Comparison, width: int) -> Iterator[Line]:
    for difference in reversed(wording.shown(comparison)):
        yield from _of_one(difference, width)
    yield from verdict_lines(comparison, width)


def render(comparison: Comparison) -> str:
    return plain(diff_lines(comparison, WIDTH))
