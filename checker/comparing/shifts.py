"""How the results of two checks differ."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from checker.comparing.edits import Edit
from checker.engine.results import FileReport, Result
from checker.engine.rule_file import SEVERITIES

# `waived` is newly so, and `gone` went with its subject.
TRENDS = ("new", "worse", "waived", "better", "mended", "gone")
# Of a figure: less than its three digits show.
_UNSEEN = 1e-3
Renaming = Callable[[str], str | None]


class Shift(NamedTuple):
    """One finding that differs."""

    trend: str
    rule: str
    subject: str
    old: Result | None
    new: Result | None


class Vanished(NamedTuple):
    """A check that no longer runs, though its subject is still there."""

    rule: str
    subject: str
    # What it gave.
    outcome: str


def _has_grown(before: dict[str, float], now: dict[str, float], slack: float) -> bool:
    return any(text not in before or amount > before[text] + slack for text, amount in now.items())


def _by_amount(old: Result, new: Result) -> str | None:
    """Return `worse` or `better` by how far a finding falls short, or None if that has not changed. A change
    that no figure of the finding shows does not count."""
    before, now = old.evidence.shortfalls(), new.evidence.shortfalls()
    if old.message == new.message or not (old.actual and old.limit and new.actual and new.limit):
        return "worse" if before and now.keys() > before.keys() else None
    if not before.keys() & now.keys():
        # An older report has only the first comparison.
        before, now = (
            {"": abs(old.actual.value - old.limit.value)},
            {"": abs(new.actual.value - new.limit.value)},
        )
    slack = _UNSEEN * max(abs(new.actual.value), abs(new.limit.value)) if len(now) == 1 else 1e-9
    return "worse" if _has_grown(before, now, slack) else "better" if _has_grown(now, before, slack) else None


def _trend(old: Result, new: Result) -> str | None:
    if old.outcome != new.outcome:
        # Between a failure and a gap, each way needs a look: the one shows a fault, and the other may hide
        # it.
        return "waived" if new.outcome == "waived" else "worse"
    rank = SEVERITIES.index(new.own_severity) - SEVERITIES.index(old.own_severity)
    by_amount = _by_amount(old, new) if new.outcome != "unchecked" else None
    return "worse" if rank < 0 else by_amount or ("better" if rank > 0 else None)


class Shifts:
    def __init__(self, old: FileReport, new: FileReport, renamed: Renaming, edits: Sequence[Edit]) -> None:
        self.old, self.new, self.renamed = old, new, renamed
        self.found: list[Shift] = []
        self.vanished: list[Vanished] = []
        self._kinds = {rule: kind for kind, own in old.checks.items() for rule in own.passed}
        self._subjects = {kind: set(own.subjects) for kind, own in new.checks.items()}
        self._passed = {rule: set(names) for own in new.checks.values() for rule, names in own.passed.items()}
        self._supplied = {(one.item, one.key) for one in edits if one.action == "changed" and one.old is None}
        self._now = {(one.rule, one.subject): one for one in new.findings}
        unmatched = dict(self._now)
        for result in old.findings:
            subject = renamed(result.subject)
            if subject and (now := unmatched.pop((result.rule, subject), None)):
                if trend := _trend(result, now):
                    self.found.append(Shift(trend, result.rule, subject, result, now))
            elif (result.rule, subject) not in self._now:
                self._settle(result, subject)
        self.found += [
            Shift("waived" if one.waiver else "new", *key, None, one) for key, one in unmatched.items()
        ]
        self.vanished += self._silent_passes()

    def _is_there(self, rule: str, subject: str | None) -> bool:
        return subject in self._subjects.get(self._kinds.get(rule, ""), ())

    def _got_its_data(self, result: Result, subject: str) -> bool:
        """Return whether the key that an unchecked result lacked has been added. Such a rule never ran, and
        the data shows that it does not apply."""
        item, key = subject.partition("/")[0], result.missing
        return bool(key) and any(own == item and f".{key}." in f".{added}." for own, added in self._supplied)

    def _settle(self, result: Result, subject: str | None) -> None:
        """Sort an old finding that the new check does not have."""
        if subject is None:
            trend = "gone"
        elif not (self.old.checks and self.new.checks):
            # An older report does not tell what passed.
            trend = "mended" if result.info.family in self.new.families else ""
        elif subject in self._passed.get(result.rule, ()) or self._got_its_data(result, subject):
            trend = "mended"
        else:
            trend = "" if self._is_there(result.rule, subject) else "gone"
        if trend:
            self.found.append(Shift(trend, result.rule, subject or result.subject, result, None))
        else:
            self.vanished.append(Vanished(result.rule, subject or result.subject, result.outcome))

    def _silent_passes(self) -> Iterator[Vanished]:
        if not (self.old.checks and self.new.checks):
            for family, counts in self.old.families.items():
                if counts["pass"] and not any(self.new.families.get(family, {}).values()):
                    yield Vanished(f"{family}-*", self.new.path, "pass")
            return
        for kind, (subjects, passed) in self.old.checks.items():
            there = self._subjects.get(kind, set())
            names = {one: new for one in subjects if (new := self.renamed(one)) in there and new}
            for rule, own in passed.items():
                now = self._passed.get(rule, ())
                silent = (new for one in own if (new := names.get(one)) and new not in now)
                yield from (Vanished(rule, one, "pass") for one in silent if (rule, one) not in self._now)
