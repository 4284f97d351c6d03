"""What follows from the heights and placements along one route: kinks, and pipe that lies free."""

import math
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

from checker.network.elements import Anchor, Bend, End, Node, Segment

_ROUNDING = 1e-6
# From this angle on, a bend ends a span: what lies beyond it is no longer the same column.
_CORNER = 45


class Kink(NamedTuple):
    """A change of slope that no bend states, in degrees. Upwards is positive."""

    before: Segment
    after: Segment
    angle: float

    @property
    def chainage(self) -> float:
        return self.after.chainage


def kinks(elements: Sequence[Segment | Node], segments: Sequence[Segment]) -> Iterator[Kink]:
    """A stated bend can be tilted, so it accounts for a change of slope up to its own angle. A slight
    vertical bend stays a kink, as the soil must hold it like one."""
    for before, after in pairwise(segments):
        if before.data.rise or after.data.rise:
            change, between = after.slope - before.slope, elements[before.index + 1 : after.index]
            unstated = abs(change) - sum(
                node.data.angle
                for node in between
                if isinstance(node, Bend) and not 0 < abs(node.pitch) < _CORNER
            )
            if unstated > _ROUNDING:
                yield Kink(before, after, math.copysign(unstated, change))


def _open_stretches(elements: Sequence[Segment | Node]) -> Iterator[list[Segment]]:
    stretch: list[Segment] = []
    for element in elements:
        if isinstance(element, Segment) and not element.buried:
            stretch.append(element)
        elif isinstance(element, Segment | Anchor | End) or (
            isinstance(element, Bend) and element.data.angle >= _CORNER
        ):
            yield stretch
            stretch = []
    yield stretch


def _spacing(segment: Segment) -> float | None:
    return segment.data.supports.spacing if segment.data.supports and segment.guide_spacing else None


def free_spans(elements: Sequence[Segment | Node]) -> dict[Segment, float]:
    """For each straight out of the soil: the length between guides, soil, walls, anchors or corners."""
    spans: dict[Segment, float] = {}
    for stretch in _open_stretches(elements):
        for spacing, group in groupby(stretch, key=_spacing):
            alike = list(group)
            spans |= dict.fromkeys(alike, min(spacing or math.inf, sum(part.length for part in alike)))
    return spans
