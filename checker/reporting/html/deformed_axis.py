"""The pipe's axis when it is hot, as the drawings show it."""

import math
from bisect import bisect_right
from collections.abc import Iterator
from typing import TYPE_CHECKING, NamedTuple

from checker.network.lines import Line
from checker.network.polylines import Point

if TYPE_CHECKING:
    from checker.methods.beam.figures import Profile

# In metres. Less is not drawn, and the profile has room for so much upwards and along.
LEAST_MOVEMENT = 1e-4
_ROOM_ABOVE, _ROOM_ALONG = 0.35, 4.0


class _Moved(NamedTuple):
    station: float
    height: float
    along: float
    upwards: float


def round_factor(most: float) -> int:
    """Return the largest of 1, 2, 5, 10, 20 and so on that does not exceed `most`, and else 1."""
    power = 10 ** math.floor(math.log10(max(most, 1)))
    factor: int = max(power * step for step in (1, 2, 5) if step == 1 or power * step <= most)
    return factor


def _moved(line: Line, profile: "Profile") -> Iterator[_Moved]:
    for chainage, in_plan, upwards in zip(profile.chainages, profile.deformation, profile.rise, strict=True):
        # Before the first straight lies the riser of a tee, which the profile does not show.
        if index := bisect_right(line.segments, chainage, key=lambda one: one.chainage):
            segment = line.segments[index - 1]
            start, end, share = segment.start, segment.end, (chainage - segment.chainage) / segment.length
            station = start.station + share * (end.station - start.station)
            height = start.height + share * (end.height - start.height)
            yield _Moved(station, height, (in_plan / start.heading).real, upwards)


def deformed_axis(line: Line, profiles: list["Profile"], datum: float) -> tuple[int, list[list[Point]]]:
    """Return the factor on the movements, and the stations and levels of each stretch, in m.

    There are none where the pipe neither rises nor sinks."""
    stretches = [list(_moved(line, profile)) for profile in profiles]
    upwards = max((abs(one.upwards) for own in stretches for one in own), default=0)
    if upwards < LEAST_MOVEMENT:
        return 0, []
    along = max(LEAST_MOVEMENT, *(abs(one.along) for own in stretches for one in own))
    factor = round_factor(min(_ROOM_ABOVE / upwards, _ROOM_ALONG / along))
    return factor, [
        [(one.station + factor * one.along, datum + one.height + factor * one.upwards) for one in own]
        for own in stretches
    ]
