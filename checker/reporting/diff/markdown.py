"""A comparison for a pull request."""

from collections.abc import Iterator

from checker.comparing.comparison import Comparison, Difference
from checker.language import capitalised, said, tr
from checker.reporting.diff import wording
from checker.reporting.markdown import MOST_CHARACTERS, cut_to, escaped, table


def _of_one(difference: Difference) -> Iterator[str]:
    yield from (
        f"### {escaped(difference.path)}",
        "",
        " ".join(map(escaped, wording.remarks(difference))),
        "",
    )
    if vanished := wording.vanished_rows(difference):
        yield from (f"#### {said(tr('Checks that no longer run'))}", "")
        yield from table(
            (tr("Outcome"), tr("Rule"), tr("Subject")), (map(escaped, row[:3]) for row in vanished)
        )
    for _, title, rows in wording.finding_sections(difference):
        yield from (f"#### {said(title)}", "")
        cells = ((*map(escaped, row[:3]), "<br>".join(map(escaped, row.lines))) for row in rows)
        yield from table((tr("Outcome"), tr("Rule"), tr("Subject"), tr("Finding")), cells)
    if edits := wording.edit_rows(difference):
        yield from (f"#### {said(tr('Changed inputs'))}", "")
        headings = (tr("Subject"), tr("What"), tr("Old"), tr("New"))
        yield from table(headings, (map(escaped, (row.subjects, *row.cells)) for row in edits))


def render(comparison: Comparison) -> str:
    """Return the comparison as Markdown. The most important comes first, as the end may be cut."""
    lines = [
        f"## {said(tr('What has changed'))}: {said(wording.headline(comparison))}",
        "",
        escaped(capitalised(wording.summary(comparison)) + f" ({comparison.old} → {comparison.new})"),
        "",
        *(line for one in wording.shown(comparison) for line in _of_one(one)),
    ]
    return cut_to("\n".join(lines), MOST_CHARACTERS).rstrip() + "\n"
