"""Two revisions of some designs, and all that differs between them."""

from collections.abc import Mapping
from functools import cached_property
from pathlib import PurePath
from typing import NamedTuple

from checker.comparing.edits import Edit, Edits
from checker.comparing.shifts import TRENDS, Shift, Shifts, Vanished
from checker.engine.results import Change, FileReport, Gate
from checker.language import number, tr


class Side(NamedTuple):
    # As it was typed.
    name: str
    # By their paths, which in a folder count from that.
    files: Mapping[str, FileReport]
    is_one_design: bool = False


class Difference:
    """All that differs between two revisions of one design. `old` is None for a design that is new, and `new`
    for one that has gone."""

    def __init__(self, path: str, old: FileReport | None, new: FileReport | None) -> None:
        self.path, self.old, self.new = path, old, new
        self.edits: list[Edit] = []
        self.shifts: list[Shift] = []
        self.vanished: list[Vanished] = []
        if new is None:
            return
        edits = Edits(old.outline, new.outline) if old and old.outline and new.outline else None
        found = edits.found if edits else []
        self.edits = list(map(self._with_assumed, found))
        shifts = Shifts(old or FileReport(path), new, edits.renamed if edits else str, found)
        self.shifts = sorted(shifts.found, key=lambda one: TRENDS.index(one.trend))
        self.vanished = shifts.vanished

    @cached_property
    def _assumed(self) -> list[dict[tuple[str, str], str]]:
        return [
            {(key, one): value for key, value, subjects in file.assumptions for one in subjects}
            if file
            else {}
            for file in (self.old, self.new)
        ]

    def _with_assumed(self, edit: Edit) -> Edit:
        if edit.action != "changed" or (edit.old and edit.new):
            return edit
        assumed = (own.get((edit.key, edit.subject)) for own in self._assumed)
        old, new = (
            typed or (own and tr("{value} (assumed)", value=number(own)))
            for typed, own in zip((edit.old, edit.new), assumed, strict=True)
        )
        return edit._replace(old=old, new=new)

    @cached_property
    def _by_item(self) -> dict[str, list[Edit]]:
        found: dict[str, list[Edit]] = {}
        for edit in self.edits:
            found.setdefault(edit.item, []).append(edit)
        return found

    def edits_near(self, shift: Shift) -> list[Edit]:
        """Return the edits on the pipeline, or other item, that the finding is about."""
        name = shift.subject
        return self._by_item.get(name) or self._by_item.get(name.partition("/")[0].partition(":")[0], [])

    @property
    def lacks_inputs(self) -> bool:
        """Whether a side is a report of a release that did not keep the design's inputs."""
        return bool(self.old and self.new and not (self.old.outline and self.new.outline))

    @property
    def has_other_rules(self) -> bool:
        return bool(self.old and self.new and self.old.rules_hash != self.new.rules_hash)

    @property
    def rule_changes(self) -> list[tuple[bool, Change]]:
        """The changes to the rules that only one side has, each with whether that is the new one."""
        if not (self.old and self.new):
            return []
        sides = ((True, self.new, self.old), (False, self.old, self.new))
        return [
            (is_new, one)
            for is_new, own, other in sides
            for one in own.changes
            if all(one[:2] != their[:2] for their in other.changes)
        ]

    @property
    def is_empty(self) -> bool:
        is_same = self.old and self.new and self.old.verdict == self.new.verdict and not self.has_other_rules
        return bool(is_same and not (self.edits or self.shifts or self.vanished or self.lacks_inputs))

    def blocking(self, gate: Gate) -> list[Shift]:
        return [
            one for one in self.shifts if one.trend in ("new", "worse") and one.new and gate.blocks(one.new)
        ]


class Comparison(NamedTuple):
    old: str
    new: str
    differences: list[Difference]
    gate: Gate

    @property
    def exit_code(self) -> int:
        return int(any(one.vanished or one.blocking(self.gate) for one in self.differences))


def counterpart(path: str, others: Mapping[str, object]) -> str | None:
    """Return the only one of the other paths, or the only one whose end is most like the end of `path`.
    Return None if there is no single such path."""
    own = PurePath(path.replace("\\", "/")).parts[::-1]

    def likeness(other: str) -> int:
        pairs = zip(own, PurePath(other.replace("\\", "/")).parts[::-1], strict=False)
        return [*(a == b for a, b in pairs), False].index(False)

    best = max(map(likeness, others), default=0)
    found = [one for one in others if likeness(one) == best]
    return found[0] if len(found) == 1 and (best or len(others) == 1) else None


def _subjects(file: FileReport) -> set[str]:
    return {one for checks in file.checks.values() for one in checks.subjects}


def _most_alike(file: FileReport, others: Mapping[str, FileReport]) -> str | None:
    """Return the path of the design that shares most subjects with `file`, or None unless that is over half
    of all."""
    own = _subjects(file)
    shares = {
        path: len(own & theirs) / (len(own | theirs) or 1)
        for path, one in others.items()
        if (theirs := _subjects(one))
    }
    best = max(shares, key=shares.__getitem__, default=None)
    return best if best and shares[best] > 0.5 else None


def compare(old: Side, new: Side, gate: Gate) -> Comparison:
    pairs: dict[str, str] = {}
    if len(old.files) == len(new.files) == 1 or new.is_one_design:
        pairs = {path: other for path in new.files if (other := counterpart(path, old.files))}
    elif old.is_one_design:
        pairs = {other: path for path in old.files if (other := counterpart(path, new.files))}
    else:
        pairs = {path: path for path in new.files if path in old.files}
        left = {path: None for path in old.files if path not in pairs}
        for path in (path for path in new.files if path not in pairs):
            # A report names its files from where it was made, and a design may have been renamed.
            other = counterpart(path, left)
            if not (other and PurePath(other).name == PurePath(path).name):
                other = _most_alike(new.files[path], {one: old.files[one] for one in left})
            if other:
                pairs[path] = other
                del left[other]
    differences = [
        Difference(file.path, old.files[pairs[path]] if path in pairs else None, file)
        for path, file in new.files.items()
        if path in pairs or not (old.is_one_design and pairs)
    ]
    if not new.is_one_design:
        kept = set(pairs.values())
        differences += [
            Difference(file.path, file, None) for path, file in old.files.items() if path not in kept
        ]
    return Comparison(old.name, new.name, differences, gate)
