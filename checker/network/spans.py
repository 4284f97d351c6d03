"""How far pipe out of the soil lies free."""

import math
from collections.abc import Iterator, Sequence
from itertools import groupby

from checker.network.elements import Anchor, Bend, End, Node, Segment
from checker.network.slopes import CORNER


def _open_stretches(elements: Sequence[Segment | Node]) -> Iterator[list[Segment]]:
    stretch: list[Segment] = []
    for element in elements:
        if isinstance(element, Segment) and not element.buried:
            stretch.append(element)
        elif isinstance(element, Segment | Anchor | End) or (
            isinstance(element, Bend) and element.data.angle >= CORNER
        ):
            yield stretch
            stretch = []
    yield stretch


def _spacing(segment: Segment) -> float | None:
    return segment.data.supports.spacing if segment.data.supports and segment.guide_spacing else None


def free_spans(elements: Sequence[Segment | Node]) -> dict[Segment, float]:
    """Return the free length of each segment out of the soil, in m: that between guides, soil, walls, anchors
    or corners."""
    spans: dict[Segment, float] = {}
    for stretch in _open_stretches(elements):
        for spacing, group in groupby(stretch, key=_spacing):
            alike = list(group)
            spans |= dict.fromkeys(alike, min(spacing or math.inf, sum(part.length for part in alike)))
    return spans
