"""Lays strips of paper along a network, each turned so that the route runs across the page."""

import cmath
import math
from collections import Counter
from collections.abc import Iterator
from itertools import pairwise

from checker.reporting.html.drawing import MARGIN, WIDTH, View
from checker.reporting.html.plan_features import Features

# In the units of the drawing: so that two strips fit on a page, and what a strip is made of.
_TALLEST, _STEP, _SHORT_BRANCH = 620, 90, 330
_ROOM = complex(WIDTH - 2 * MARGIN, _TALLEST - 2 * MARGIN)
# A strip that is square to its pipes reads better, so it need hold only this share of what another would.
_SQUARE_SHARE = 0.75
# Points that go on one strip together.
Stretch = list[complex]


class _Box:
    """The box around some points once they are turned, in m."""

    def __init__(self, turn: complex, low: complex, high: complex) -> None:
        self.turn, self.low, self.high = turn, low, high

    def grown(self, points: Stretch) -> "_Box":
        turned = [self.low, self.high, *(point * self.turn for point in points)]
        xs, ys = [one.real for one in turned], [one.imag for one in turned]
        return _Box(self.turn, complex(min(xs), min(ys)), complex(max(xs), max(ys)))

    def fits(self, scale: float) -> bool:
        size = (self.high - self.low) * scale
        return size.real <= _ROOM.real and size.imag <= _ROOM.imag


def _routes(features: Features) -> list[list[complex]]:
    return [stroke.points for stroke in features.strokes if stroke.style == "route"]


def _stretches(features: Features, scale: float) -> Iterator[Stretch]:
    """Yield the routes in short stretches. A short branch is one stretch, so that no sheet shows only its
    tip."""
    for route in _routes(features):
        if max(abs(point - route[0]) for point in route) * scale <= _SHORT_BRANCH:
            yield route
            continue
        for start, end in pairwise(route):
            steps = int(abs(end - start) * scale // _STEP) + 1
            yield from map(list, pairwise(start + (end - start) * step / steps for step in range(steps + 1)))


def _turns(features: Features) -> dict[complex, bool]:
    """Return the turns that a strip may have, each with whether it lays the most usual straights level or
    upright. North never points down."""
    lengths = Counter[float]()
    for start, end in (pair for route in _routes(features) for pair in pairwise(route)):
        lengths[round(math.degrees(cmath.phase(end - start)), 1) % 90] += round(abs(end - start))
    angles = dict.fromkeys(map(float, range(-80, 91, 10)), False)
    angles |= {turn - angle: True for angle, _ in lengths.most_common(3) for turn in (0, 90)}
    return {cmath.rect(1, math.radians(angle)): is_square for angle, is_square in angles.items()}


def shows(view: View, point: complex, margin: float) -> bool:
    """Return whether a place lies on the strip, at least `margin` from its edge."""
    at = view.point(point)
    return margin <= at.real <= WIDTH - margin and margin <= at.imag <= view.height - margin


def _filled(boxes: list[_Box], stretches: list[Stretch], scale: float) -> tuple[_Box, float]:
    """Return the flattest box after it took each stretch for which any has room, and the metres taken."""
    boxes, taken = [box.grown(stretches[0]) for box in boxes], 0.0
    for stretch in stretches:
        if fitting := [grown for box in boxes if (grown := box.grown(stretch)).fits(scale)]:
            boxes, taken = fitting, taken + sum(abs(end - start) for start, end in pairwise(stretch))
    return min(boxes, key=lambda one: (one.high - one.low).imag), taken


def _strip(waiting: list[Stretch], turns: dict[complex, bool], scale: float) -> View:
    """Return the view of the next strip. It starts from the first stretch, and takes the nearest ones
    first."""
    seed = waiting[0][0]
    near = (own for own in waiting if abs(own[0] - seed) * scale <= abs(_ROOM))
    stretches = sorted(near, key=lambda own: abs(own[0] - seed))
    (square, held), (box, most) = (
        _filled([_Box(turn, seed * turn, seed * turn) for turn in own], stretches, scale)
        for own in ([turn for turn in turns if turns[turn]], turns)
    )
    box = square if held >= _SQUARE_SHARE * most else box
    height = math.ceil((box.high - box.low).imag * scale) + 2 * MARGIN
    return View(box.turn, scale, (box.low + box.high) / 2 / box.turn, WIDTH, height)


def strips(features: Features, scale: float, most: int) -> list[View] | None:
    """Return views that together show all of the network at this scale; None if it takes over `most`."""
    waiting, turns, found = list(_stretches(features, scale)), _turns(features), list[View]()
    while waiting:
        if len(found) == most:
            return None
        found.append(view := _strip(waiting, turns, scale))
        waiting = [own for own in waiting[1:] if not all(shows(view, point, MARGIN - 1) for point in own)]
    return found
