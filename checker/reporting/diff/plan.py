"""The plan of each network that has changed, with its edits and findings marked. All is in the drawing's
units."""

import re
from collections.abc import Iterator, Sequence
from itertools import count
from typing import NamedTuple

from checker.comparing.comparison import Difference
from checker.reporting.diff.wording import EditRow
from checker.subjects.outline import Entry, Point

_WIDTH, _TALLEST, _MARGIN = 720, 520, 45
# Between a mark and its number, and between two numbers.
_APART = 22
_MOST_NUMBERS = 200


class Mark(NamedTuple):
    # An edit's action, or a finding's trend.
    style: str
    title: str
    points: list[complex]


class Number(NamedTuple):
    number: int
    style: str
    at: complex
    target: complex


class ChangePlan:
    def __init__(
        self, name: str, pipelines: Sequence[Entry], rows: Sequence[EditRow], difference: Difference
    ) -> None:
        self.name = name
        courses = {
            one.label: [at for part in one.lists.get("route", ()) for at in part.points] for one in pipelines
        }
        xs, ys = zip(*(at for course in courses.values() for at in course), strict=True)
        width, height = max(xs) - min(xs), max(ys) - min(ys)
        self._scale = min((_WIDTH - 2 * _MARGIN) / max(width, 1), (_TALLEST - 2 * _MARGIN) / max(height, 1))
        self._origin = (min(xs) + max(xs)) / 2, max(ys)
        self.width, self.height = _WIDTH, round(height * self._scale + 2 * _MARGIN + _APART)
        self.routes = [
            Mark("route", label, self._drawn(course)) for label, course in courses.items() if course
        ]
        parts = {part.label: part for one in pipelines for part in one.lists.get("route", ())}
        self.anchors = [
            self._drawn(one.points)[0] for one in parts.values() if one.kind == "anchor" and one.points
        ]
        self.marks: list[Mark] = []
        self.numbers: list[Number] = []
        self._taken: set[tuple[int, int]] = set()
        for row in rows:
            for edit in (one for one in row.edits if one.item in courses):
                points = self._drawn(edit.points or courses[edit.item])
                self.marks.append(
                    Mark(edit.action if edit.points else "whole", f"{row.number}: {edit.subject}", points)
                )
                if points and len(self.numbers) < _MOST_NUMBERS:
                    self._number(row.number, edit.action, points)
        self.findings = list(self._findings(difference, parts))
        # The scale bar is a round length of about a sixth of the width.
        lengths = (factor * 10**power for power in count(-1) for factor in (1, 2, 5))
        self.bar_metres = next(one for one in lengths if one * self._scale > _WIDTH / 12)
        self.bar = round(self.bar_metres * self._scale, 1)

    def _drawn(self, points: Sequence[Point]) -> list[complex]:
        x, y = self._origin
        return [
            complex(_WIDTH / 2 + (a - x) * self._scale, _MARGIN + (y - b) * self._scale) for a, b in points
        ]

    def _number(self, number: int, style: str, points: list[complex]) -> None:
        middle = len(points) // 2
        target = (points[middle] + points[middle - 1]) / 2
        ways = (reach * way for reach in (1, 1.8) for way in (1 - 1j, -1 - 1j, 1 + 1j, -1 + 1j))
        spots = {
            (round(at.real / _APART), round(at.imag / _APART)): at
            for at in (target + _APART * 0.8 * way for way in ways)
        }
        cell = next((one for one in spots if one not in self._taken), next(iter(spots)))
        self._taken.add(cell)
        self.numbers.append(Number(number, style, spots[cell], target))

    def _findings(self, difference: Difference, parts: dict[str, Entry]) -> Iterator[Mark]:
        """Yield a mark for each finding that is new, worse or mended. The gravest come last, so that they lie
        on top."""
        for shift in reversed(difference.shifts):
            label = re.sub(r"(:|\.\.).*", "", "/".join(shift.subject.split("/")[:2]))
            part = parts.get(shift.subject) or parts.get(label) or parts.get(label.rpartition("-")[0])
            if part and part.points and shift.trend in ("new", "worse", "mended"):
                points = self._drawn(part.points)
                yield Mark(shift.trend, f"{shift.rule} {shift.subject}", [(points[0] + points[-1]) / 2])


def plans_of(difference: Difference, rows: Sequence[EditRow]) -> list[ChangePlan]:
    outline, networks = difference.new and difference.new.outline, dict[str, list[Entry]]()
    for pipeline in outline.lists.get("pipelines", ()) if outline else ():
        if any(part.points for part in pipeline.lists.get("route", ())):
            networks.setdefault(pipeline.network, []).append(pipeline)
    touched = {one.item for one in difference.edits} | {
        one.subject.partition("/")[0] for one in difference.shifts
    }
    return [
        ChangePlan(name, own, rows, difference)
        for name, own in networks.items()
        if any(one.label in touched for one in own)
    ]
