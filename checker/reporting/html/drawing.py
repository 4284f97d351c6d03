"""A plan at one scale, in the coordinates of its SVG: y points down."""

import cmath
import math
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

from checker.design.kinds import ELEMENT_KINDS, ENDS
from checker.language import number
from checker.reporting.html.deformed_axis import LEAST_MOVEMENT, round_factor
from checker.reporting.html.findings import Finding
from checker.reporting.html.labels import EFFORTS, FONT_SIZE, LED_EFFORTS, Room, Spot, box_at, text_width
from checker.reporting.html.plan_features import Features, Label, Stroke
from checker.reporting.wording import printable

WIDTH, MARGIN = 1000, 70
_LARGEST_MOVEMENT, _MOST_NUMBERS, _LONGEST_TEXT = 35, 4, 36
# Findings that lie closer on the drawing share a marker.
_ONE_PLACE, _ONE_AREA = 22, 90
_MOST_TRIES, _LEAST_TO_NAME = 9, 60
_HOPELESS, _LEAST_WITHOUT_LEADER = 30, 100
_SYMBOL_SIZES = {name: kind.symbol.size for name, kind in ELEMENT_KINDS.items() if kind.symbol}
_SYMBOL_SIZES |= {"crossing": 26, "alongside": 26}
_STROKE_WIDTHS = {"route": 6, "pad": 13, "sleeve": 11}


class Text(NamedTuple):
    style: str
    text: str
    width: float
    at: complex
    spot: Spot
    # Of a marker.
    findings: tuple[Finding, ...] = ()


class View(NamedTuple):
    """The mapping from metres in plan to the coordinates of a drawing."""

    turn: complex
    scale: float
    middle: complex
    width: int
    height: int

    @property
    def size(self) -> tuple[int, int]:
        return self.width, self.height

    @property
    def north(self) -> int:
        """The direction of north, in degrees clockwise from the top of the drawing."""
        return round(-math.degrees(cmath.phase(self.turn)))

    def point(self, place: complex) -> complex:
        return ((place - self.middle) * self.turn * self.scale).conjugate() + complex(*self.size) / 2

    def heading(self, heading: complex) -> complex:
        return (heading * self.turn).conjugate()

    def place(self, point: complex) -> complex:
        """Return the place in plan, in m, that a point of the drawing shows."""
        return (point - complex(*self.size) / 2).conjugate() / self.scale / self.turn + self.middle

    def clipped(self, points: list[complex]) -> Iterator[list[complex]]:
        """Yield the parts of a drawn line that may show."""

        def is_near(pair: tuple[complex, complex]) -> bool:
            xs, ys = sorted(one.real for one in pair), sorted(one.imag for one in pair)
            return (
                xs[1] > -MARGIN
                and xs[0] < self.width + MARGIN
                and ys[1] > -MARGIN
                and ys[0] < self.height + MARGIN
            )

        for is_shown, pairs in groupby(pairwise(points), key=is_near):
            if is_shown:
                own = list(pairs)
                yield [own[0][0], *(end for _, end in own)]


class Drawing:
    def __init__(
        self,
        features: Features,
        view: View,
        findings: list[Finding],
        *,
        sheets: Sequence[complex] = (),
        first: Sequence[Label] = (),
    ) -> None:
        """Lay out the features in the view. An overview has the numbers of its `sheets` at these points, and
        only the sizes and the markers.

        The labels in `first` choose their places before the others.
        """
        is_overview = bool(sheets)
        self.view, self.features = view, features
        self.reach = _ONE_AREA if is_overview else _ONE_PLACE
        self.strokes = [
            stroke._replace(points=part)
            for stroke in features.strokes
            for part in view.clipped(list(map(view.point, stroke.points)))
        ]
        self.symbols = [
            (kind, view.point(at.point), round(math.degrees(cmath.phase(view.heading(at.heading)))))
            for kind, at, length in features.symbols
            if length * view.scale >= _LEAST_TO_NAME and (not is_overview or kind in ENDS)
        ]
        self.exaggeration = self._add_deformed()
        self.room = self._room(sheets)
        self.texts: list[Text] = []
        self.left_out = 0
        self.unplaced: list[Label] = []
        self._add_markers(findings)
        for label in (*first, *(label for label in features.labels if label not in first)):
            if (not is_overview or label.length * view.scale >= _LEAST_TO_NAME) and not self._add_label(
                label
            ):
                self.left_out += 1
                self.unplaced.append(label)

    def _room(self, sheets: Sequence[complex]) -> Room:
        room = Room(self.view.size)
        for stroke in self.strokes:
            for start, end in pairwise(stroke.points) if stroke.style in _STROKE_WIDTHS else ():
                room.take_line(start, end, _STROKE_WIDTHS[stroke.style])
                if stroke.style == "route":
                    room.pipes.add(start, end)
        for kind, point, _ in self.symbols:
            size = _SYMBOL_SIZES.get(kind, 15)
            room.take(box_at(point, size, size))
        for point in sheets:
            room.take(box_at(point, 26, 22))
        return room

    def _add_label(self, label: Label) -> bool:
        view = self.view
        places = [(view.point(at.point), view.heading(at.heading * 1j)) for at in label.places[:_MOST_TRIES]]
        # Beside a short branch, a size could be taken for that of its main.
        is_short = 0 < label.length * view.scale < _LEAST_WITHOUT_LEADER
        return self._add_text(label.style, printable(label.text), places, led=is_short)

    def _add_text(
        self,
        style: str,
        text: str,
        places: list[tuple[complex, complex]],
        *findings: Finding,
        led: bool = False,
    ) -> bool:
        if len(text) > _LONGEST_TEXT:
            text = f"{text[: _LONGEST_TEXT // 2]}…{text[-_LONGEST_TEXT // 2 :]}"
        width = text_width(text)
        size = (max(width + 12, 22), 22) if findings else (width + 5, FONT_SIZE + 3)
        # Where so many found no room, the search for the rest would only take long.
        is_hopeless = self.left_out >= _HOPELESS and not findings
        for effort in EFFORTS[:1] if is_hopeless else LED_EFFORTS if led else EFFORTS:
            for at, away in places:
                if spot := self.room.place(at, away, *size, may_stand=len(places) > 1, effort=effort):
                    self.texts.append(Text(style, text, width, at, spot, findings))
                    return True
        return False

    def _places(self, findings: list[Finding]) -> Iterator[tuple[complex, list[Finding]]]:
        """Yield each point of the drawing that has findings, with those findings. What the scale cannot tell
        apart is one place."""
        cells: dict[tuple[int, int], list[tuple[complex, dict[int, Finding]]]] = {}
        for finding in findings:
            for place in (self.features.place_of(result.subject) for result in finding.marked):
                if place is None:
                    continue
                point = self.view.point(place)
                x, y = int(point.real // self.reach), int(point.imag // self.reach)
                around = (
                    one for dx in (-1, 0, 1) for dy in (-1, 0, 1) for one in cells.get((x + dx, y + dy), ())
                )
                near = next((own for at, own in around if abs(at - point) < self.reach), None)
                if near is None:
                    cells.setdefault((x, y), []).append((point, near := {}))
                near[finding.number] = finding
        return ((point, list(own.values())) for cell in cells.values() for point, own in cell)

    def _add_markers(self, findings: list[Finding]) -> None:
        for point, own in sorted(self._places(findings), key=lambda place: place[1][0].number):
            numbers = [str(finding.number) for finding in own]
            if len(numbers) > _MOST_NUMBERS:
                numbers[_MOST_NUMBERS - 1 :] = ["…"]
            self.left_out += not self._add_text(
                f"pin {own[0].style}", ", ".join(numbers), [(point, cmath.rect(1, -math.pi / 4))], *own
            )

    def _add_deformed(self) -> int:
        """Add the deformed axis, and return the factor by which the movements are drawn too large; zero if
        there are none."""
        profiles = self.features.profiles
        largest = max((abs(move) for profile in profiles for move in profile.deformation), default=0)
        if largest < LEAST_MOVEMENT:
            return 0
        factor = round_factor(_LARGEST_MOVEMENT / (largest * self.view.scale))
        for profile in profiles:
            moved = (
                self.view.point(at + factor * move)
                for at, move in zip(profile.points, profile.deformation, strict=True)
            )
            points = [
                point
                for point, _ in groupby(complex(round(one.real, 1), round(one.imag, 1)) for one in moved)
            ]
            self.strokes += [Stroke("deformed", "", part) for part in self.view.clipped(points)]
        return factor

    @property
    def ruler(self) -> tuple[str, float]:
        """The scale bar's text, and its length in the drawing's units."""
        most = 220 / self.view.scale
        power = 10 ** math.floor(math.log10(most))
        metres = max(power * step for step in (1, 2, 5) if step == 1 or power * step <= most)
        return number(f"{metres:g} m"), round(metres * self.view.scale, 1)
