"""What all formats of a comparison say in the same words."""

import re
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from checker.comparing.comparison import Comparison, Difference
from checker.comparing.edits import Edit
from checker.comparing.shifts import Shift
from checker.language import joined, number, tr, word
from checker.reporting.wording import advice, grouped, label, some_of, standing, waiver_of

_TITLES = {
    "new": tr("New findings"),
    "worse": tr("Worse findings"),
    "waived": tr("Newly waived findings"),
    "better": tr("Better findings"),
    "mended": tr("Mended findings"),
    "gone": tr("Findings that went with their subject"),
}
_ACTIONS = {"added": tr("added"), "removed": tr("removed"), "moved": tr("moved")}
_MOST_EDITS = 4
_NONE = "–"
_QUANTITY = re.compile(r"-?\d+(\.\d+)?(°| \S+)?")


class EditRow(NamedTuple):
    """The same edit on one or more subjects, as one in `defaults` is."""

    number: int
    edits: list[Edit]

    @property
    def subjects(self) -> str:
        return some_of(one.subject or tr("design") for one in self.edits)

    @property
    def cells(self) -> tuple[str, str, str]:
        """What has changed, the old value and the new one."""
        first = self.edits[0]
        if first.action == "changed":
            return first.key, _value(first.old), _value(first.new)
        return first.key + " " + _ACTIONS[first.action], _value(first.old), _value(first.new)


def _value(text: str | None) -> str:
    return number(text) if text and _QUANTITY.fullmatch(text) else text or _NONE


def edit_text(edit: Edit) -> str:
    if edit.action == "changed":
        return f"{edit.key}: " + _value(edit.old) + " → " + _value(edit.new)
    stated = edit.old or edit.new
    return edit.key + " " + _ACTIONS[edit.action] + (f" ({stated})" if stated else "")


def edit_rows(difference: Difference) -> list[EditRow]:
    groups: dict[object, list[Edit]] = {}
    for edit in difference.edits:
        groups.setdefault(
            (edit.key, edit.old, edit.new) if edit.action == "changed" else id(edit), []
        ).append(edit)
    return [EditRow(index, edits) for index, edits in enumerate(groups.values(), start=1)]


class FindingRow(NamedTuple):
    standing: str
    rules: str
    subjects: str
    # Sentences, each for a line of its own.
    lines: list[str]
    # All of its subjects.
    names: list[str]


def _causes(difference: Difference, shifts: list[Shift]) -> str:
    near = {id(own): own for shift in shifts if (own := difference.edits_near(shift))}
    edits = [one for own in near.values() for one in own]
    if not edits:
        return "" if difference.lacks_inputs else tr("No input of its pipeline or item has changed.")
    texts = [f"{one.subject} " + edit_text(one) for one in edits[:_MOST_EDITS]]
    texts += [tr("{count} more", count=len(edits) - _MOST_EDITS)] * (len(edits) > _MOST_EDITS)
    return tr("Edits there: {edits}.", edits=joined("; ", texts))


def finding_sections(difference: Difference) -> Iterator[tuple[str, str, list[FindingRow]]]:
    """Yield each trend that has findings, with its title. Findings of one cause share a row."""
    for trend, title in _TITLES.items():
        shifts = {
            result: one for one in difference.shifts if one.trend == trend and (result := one.new or one.old)
        }
        rows = []
        for group in grouped(list(shifts)):
            own, first = [shifts[one] for one in group.results], group.first
            old = own[0].old
            if own[0].new is None:
                lines = [tr("Was: {message}", message=group.message), _causes(difference, own)]
            else:
                was = tr("Was {standing}: {message}", standing=label(old), message=old.message) if old else ""
                lines = [group.message, was, waiver_of(first) or advice(group.fix) * (trend != "better")]
            names = [one.subject for one in own]
            rows.append(
                FindingRow(label(first), group.rules, some_of(names), list(filter(None, lines)), names)
            )
        if rows:
            yield trend, title, rows


def vanished_rows(difference: Difference) -> list[FindingRow]:
    """Return the rows for the checks that no longer run. The rules that stopped on the same subjects, after
    the same outcome, share a row."""
    by_rule: dict[tuple[str, str], list[str]] = {}
    for rule, subject, outcome in difference.vanished:
        by_rule.setdefault((rule, outcome), []).append(subject)
    rows: dict[tuple[str, tuple[str, ...]], list[str]] = {}
    for (rule, outcome), subjects in by_rule.items():
        rows.setdefault((outcome, tuple(subjects)), []).append(rule)
    return [
        FindingRow(
            tr("was: {outcome}", outcome=word(outcome)),
            some_of(rules, 8),
            some_of(subjects),
            [],
            list(subjects),
        )
        for (outcome, subjects), rules in sorted(rows.items(), key=lambda own: own[0][0] == "pass")
    ]


def remarks(difference: Difference) -> Iterator[str]:
    old, new = difference.old, difference.new
    if old and new:
        yield tr("The verdict was {old}, and is {new}.", old=standing(old), new=standing(new))
    else:
        yield (
            tr("The design is new. Its verdict is {new}.", new=standing(new))
            if new
            else tr("The design has been removed.")
        )
    if difference.has_other_rules:
        yield tr("The rules, their limits or the checker differ between the two sides.")
    for is_new, change in difference.rule_changes:
        text = f"{change.rule}: " + change.change
        yield (
            tr("Newly changed rule {change}.", change=text)
            if is_new
            else tr("No longer changed rule {change}.", change=text)
        )
    if difference.lacks_inputs:
        yield tr(
            "A report of release 1.0 holds no inputs and no passes. So no edit is shown, and only a whole"
            " family can be seen to stop."
        )


def shown(comparison: Comparison) -> list[Difference]:
    """Return the differences that are not empty. Those that stop the change come first."""
    found = (one for one in comparison.differences if not one.is_empty)
    return sorted(found, key=lambda one: not (one.vanished or one.blocking(comparison.gate)))


def headline(comparison: Comparison) -> str:
    return tr("WORSE") if comparison.exit_code else tr("NO WORSE")


def summary(comparison: Comparison) -> str:
    differences = comparison.differences
    if not shown(comparison):
        return tr("nothing has changed.")
    counts = Counter(shift.trend for one in differences for shift in one.shifts)
    removed, added = sum(not one.new for one in differences), sum(not one.old for one in differences)
    parts = [
        tr("changed inputs: {count}", count=sum(len(edit_rows(one)) for one in differences)),
        tr(
            "findings: {new} new, {worse} worse, {better} better, {mended} mended",
            new=counts["new"],
            worse=counts["worse"],
            better=counts["better"],
            mended=counts["mended"],
        ),
        tr("newly waived: {count}", count=counts["waived"]) * bool(counts["waived"]),
        tr("designs removed: {count}", count=removed) * bool(removed),
        tr("designs added: {count}", count=added) * bool(added),
        tr("checks that no longer run: {count}", count=sum(len(one.vanished) for one in differences)),
    ]
    is_tolerated = not comparison.exit_code and counts["new"] + counts["worse"]
    rest = tr(
        " None of the new or worse findings reaches `--fail-on {level}`.", level=comparison.gate.fail_on
    )
    return joined("; ", filter(None, parts)) + "." + rest * bool(is_tolerated)
