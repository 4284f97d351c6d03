"""Where the slope of a route changes. Angles are in degrees, and upwards is positive."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from checker.network.elements import Bend, Node, Segment

_ROUNDING = 1e-6
# From this angle on, a bend gives way. The soil must hold a slighter one like a kink.
CORNER = 45


class SlopeChange(NamedTuple):
    before: Segment
    after: Segment
    angle: float
    # Those that the design states between the two.
    bends: tuple[Bend, ...]

    @property
    def chainage(self) -> float:
        return self.after.chainage

    @property
    def station(self) -> float:
        return self.after.start.station

    @property
    def kink(self) -> float:
        """The part of the change that only the soil holds, in degrees. A bend to the side can be tilted, so
        it takes up to its angle."""
        if not self.bends:
            return self.angle
        if len(self.bends) == 1 and 0 < abs(self.bends[0].pitch) < CORNER:
            return math.copysign(self.bends[0].data.angle, self.angle)
        taken = sum(bend.data.angle for bend in self.bends if not 0 < abs(bend.pitch) < CORNER)
        # One bend has its true angle, but for what a joint makes up.
        left = 0.0 if len(self.bends) == 1 and taken >= CORNER else abs(self.angle) - taken
        return math.copysign(left, self.angle) if left > 0.01 * bool(taken) else 0.0

    @property
    def is_crest(self) -> bool:
        """Whether the thrust pushes the corner upwards, with no bend that gives way."""
        return self.angle < 0 and all(bend.data.angle < CORNER for bend in self.bends)


def slope_changes(elements: Sequence[Segment | Node], segments: Sequence[Segment]) -> Iterator[SlopeChange]:
    """Yield each change of slope between two segments. Where the levels end, the slope beyond is not known,
    and so no change is."""
    for before, after in pairwise(segments):
        if before.start.slope == after.start.slope or before.lacks_slope or after.lacks_slope:
            continue
        if abs(angle := after.slope - before.slope) > _ROUNDING:
            between = elements[before.index + 1 : after.index]
            yield SlopeChange(before, after, angle, tuple(one for one in between if isinstance(one, Bend)))
