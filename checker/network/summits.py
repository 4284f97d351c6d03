"""The high and the low points inside a route. All is in metres."""

from collections.abc import Iterator
from typing import NamedTuple

from checker.network.elements import Segment
from checker.network.lines import Line
from checker.network.stations import SCATTER

_LEVEL = 1e-6


class Summit(NamedTuple):
    is_high: bool
    # The segment at whose end it starts, and the chainage at which it ends; a level top has a length.
    before: Segment
    end_chainage: float


def summits_of(line: Line) -> Iterator[Summit]:
    """Yield the high and the low points inside a line. With levels, the pipe must lead away from one by more
    than their scatter, on both sides."""
    least, way = SCATTER if line.profile else _LEVEL, 0
    height = start = line.segments[0].start.height
    before, end = line.segments[0], 0.0
    for segment in line.segments:
        gain = segment.end.height - height
        if not way and abs(segment.end.height - start) <= least:
            continue
        if way and abs(gain) <= _LEVEL:
            end = segment.end_chainage
        elif gain * way >= 0 or abs(gain) > least:
            if gain * way < 0:
                yield Summit(way > 0, before, end)
            way, height, before, end = (
                1 if gain > 0 else -1,
                segment.end.height,
                segment,
                segment.end_chainage,
            )
