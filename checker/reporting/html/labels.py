"""Finds room for texts on a drawing, so that none covers another or what is drawn."""

import cmath
import math
from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise, product
from typing import NamedTuple

FONT_SIZE, EFFORTS, LED_EFFORTS = 13, (0, 1, 2, 3), (2, 3)
_PATCH = 100
_CELL, _STEP, _GAP = 2, 5, 12
_REACHES = (14, 30, 48, 70, 95)
_TURNS = (0, 180, 45, -45, 135, -135, 90, -90, 22, -22, 158, -158, 68, -68, 112, -112)


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    def nearest(self, point: complex) -> complex:
        return complex(
            min(max(point.real, self.left), self.right), min(max(point.imag, self.top), self.bottom)
        )


def box_at(centre: complex, width: float, height: float) -> Box:
    return Box(
        centre.real - width / 2, centre.imag - height / 2, centre.real + width / 2, centre.imag + height / 2
    )


def _points(start: complex, end: complex, longest: float) -> Iterator[complex]:
    steps = max(1, math.ceil(abs(end - start) / longest))
    return (start + (end - start) * step / steps for step in range(steps + 1))


def _dots(start: complex, end: complex, width: float) -> Iterator[Box]:
    return (box_at(point, width, width) for point in _points(start, end, _STEP))


def text_width(text: str) -> float:
    """Return the width of a text, in the drawing's units. The drawing stretches each text to this, so that it
    holds in any font."""
    widths = (
        0.32 if char in " .,:;'/-iljtfrIíř°" else 0.9 if char in "mwMW" else 0.7 if char.isupper() else 0.58
        for char in text
    )
    return round(FONT_SIZE * sum(widths), 1)


class Spot(NamedTuple):
    centre: complex
    is_upright: bool
    # Where a line from what it names meets it; None if it stands right beside that.
    leader: complex | None


class Cells:
    """Which cells of a fine grid are taken: for each row, one bit for each column."""

    def __init__(self) -> None:
        self.rows: dict[int, int] = defaultdict(int)

    def _span(self, box: Box) -> tuple[range, int]:
        left, right = max(0, int(box.left // _CELL)), max(0, int(box.right // _CELL))
        return range(int(box.top // _CELL), int(box.bottom // _CELL) + 1), (2 << right) - (1 << left)

    def take(self, box: Box) -> None:
        rows, columns = self._span(box)
        for row in rows:
            self.rows[row] |= columns

    def meets(self, box: Box) -> bool:
        rows, columns = self._span(box)
        return any(self.rows[row] & columns for row in rows)


def _side(start: complex, end: complex, point: complex) -> float:
    """Return the signed distance of the point from the line, in the drawing's units."""
    return ((point - start) / (end - start)).imag * abs(end - start)


def _patches(start: complex, end: complex) -> Iterator[tuple[int, int]]:
    xs, ys = (
        sorted(int(one // _PATCH) for one in pair)
        for pair in ((start.real, end.real), (start.imag, end.imag))
    )
    return product(range(xs[0], xs[1] + 1), range(ys[0], ys[1] + 1))


class Pipes:
    """The pipes' axes, in pieces by the patch of the drawing that each lies in."""

    def __init__(self) -> None:
        self.pieces: dict[tuple[int, int], list[tuple[complex, complex]]] = defaultdict(list)

    def add(self, start: complex, end: complex) -> None:
        for piece in pairwise(_points(start, end, _PATCH)) if start != end else ():
            for patch in _patches(*piece):
                self.pieces[patch].append(piece)

    def lie_between(self, at: complex, text: complex) -> bool:
        """Return whether a pipe lies between a point and its text. A pipe through `at` does not count."""
        return any(
            abs(side := _side(start, end, at)) > 0.5
            and side * _side(start, end, text) < 0
            and _side(at, text, start) * _side(at, text, end) <= 0
            for patch in _patches(at, text)
            for start, end in self.pieces.get(patch, ())
        )


class Room:
    """What is taken on a drawing of one size. A text lies wholly on it."""

    def __init__(self, size: tuple[float, float]) -> None:
        self.size = size
        self.taken, self.texts, self.pipes = Cells(), Cells(), Pipes()

    def take(self, box: Box) -> None:
        self.taken.take(box)

    def take_line(self, start: complex, end: complex, width: float) -> None:
        for box in _dots(start, end, width):
            self.take(box)

    def _crosses_a_text(self, start: complex, end: complex) -> bool:
        return any(map(self.texts.meets, _dots(start, end, 0)))

    def is_free(self, box: Box) -> bool:
        is_inside = min(box.left, box.top) >= 0 and box.right < self.size[0] and box.bottom < self.size[1]
        return is_inside and not self.taken.meets(box)

    def place(
        self, at: complex, away: complex, width: float, height: float, *, may_stand: bool, effort: int
    ) -> Spot | None:
        """Take and return a spot for a text as near to `at` as there is room, by preference in the direction
        `away`. Return None if there is no room.

        The `EFFORTS` look across the pipe, then all around, then further off on a leader. Only the last
        goes beyond another pipe, to which the text would seem to belong.
        """
        far, may_cross = effort in LED_EFFORTS, effort == EFFORTS[-1]
        is_upright = may_stand and abs(away.real) > 0.95
        for reach in _REACHES if far else (0,):
            for turn in _TURNS if effort else _TURNS[:2]:
                for stands in (True, False) if is_upright and not reach and not turn % 180 else (False,):
                    size = (height, width) if stands else (width, height)
                    way = away * cmath.rect(1, math.radians(turn))
                    # With its nearest edge or corner on the way.
                    sides = [max(-1, min(1, 4 * part)) for part in (way.real, way.imag)]
                    centre = at + way * (_GAP + reach) + complex(sides[0] * size[0], sides[1] * size[1]) / 2
                    box = box_at(centre, *size)
                    if (
                        self.is_free(box)
                        and (may_cross or not self.pipes.lie_between(at, box.nearest(at)))
                        and not (far and self._crosses_a_text(at, box.nearest(at)))
                    ):
                        self.take(box)
                        self.texts.take(box)
                        if far:
                            self.take_line(at, box.nearest(at), 2)
                        return Spot(centre, stands, box.nearest(at) if far else None)
        return None
