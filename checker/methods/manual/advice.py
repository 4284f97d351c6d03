"""The U loops that would bring every leg of a run within its friction length."""

import math
from typing import NamedTuple

from checker.gaps import OutOfRange
from checker.language import tr
from checker.methods.manual.layout import Layout
from checker.methods.manual.runs import Run
from checker.network.elements import Segment
from checker.physics.buried import free_arm

# Loops need not sit exactly in the middle, so their arms get this much more than the longest leg needs.
_MARGIN = 1.05
_CROWN_SHARE = 0.6
# In metres: straight pipe that stays between a loop and the fitting next to it.
_CLEAR = 3.0


class Place(NamedTuple):
    segment: Segment
    # From its start to the loop's first bend.
    distance: float

    @property
    def cover(self) -> float | None:
        """The `cover` that a loop here must state, in metres; None if levels or the pipeline give it."""
        segment, data = self.segment, self.segment.data
        if (segment.lie and segment.lie.depths) or (data.cover is None and data.cover_end is None):
            return None
        first, last = segment.covers[0], segment.covers[-1]
        return round(first + (last - first) * self.distance / segment.length, 2)


class Loops(NamedTuple):
    places: list[Place]
    arm: float
    crown: float


def _place(run: Run, chainage: float, crown: float) -> Place:
    """Return the place for a loop that is as near to the chainage as there is room in a buried straight."""
    options = []
    for part in (part for part in run.segments if part.buried):
        # An elastic bend keeps the room that it needs.
        first, last = (
            max(_CLEAR, math.ceil(2 * run.line.tangents.get(at, 0.0) + 0.5) / 2)
            for at in (part.chainage, part.end_chainage)
        )
        if part.length >= first + crown + last:
            wanted = round(2 * (chainage - crown / 2 - part.chainage)) / 2
            options.append(Place(part, min(max(wanted, first), part.length - crown - last)))
    if not options:
        raise OutOfRange(tr("no straight has room for a loop"))
    return min(options, key=lambda place: abs(place.segment.chainage + place.distance + crown / 2 - chainage))


def _longest_leg(run: Run, places: list[Place], crown: float) -> float:
    starts = [place.segment.chainage + place.distance for place in places]
    lengths = [
        end - start
        for start, end in zip(
            [run.start.chainage, *(at + crown for at in starts)], [*starts, run.end.chainage], strict=True
        )
    ]
    if min(lengths) < _CLEAR - 0.1:
        return math.inf
    shares = [2 if run.free_start else 1, *[2] * (len(places) - 1), 2 if run.free_end else 1]
    return max(length / share for length, share in zip(lengths, shares, strict=True))


def loops_for(layout: Layout, run: Run) -> Loops:
    legs, loading = layout.legs[run], run.loading
    allowed = min(leg.friction_length * leg.length / leg.effective_length for leg in legs if leg.length)
    diameter = max(pipe.outside_diameter for pipe in run.sizes)

    def arm_for(leg: float) -> float:
        growth = loading.expansion * loading.working_change
        bare = free_arm("steel", diameter, growth * leg, 90)
        return math.ceil(10 * _MARGIN * free_arm("steel", diameter, growth * (leg + bare / 2), 90)) / 10

    fewest = max(math.ceil((run.length / allowed - len(legs)) / 2), 1)
    for count in range(fewest, fewest + 3):
        leg = run.length / (len(legs) + 2 * count)
        crown = math.ceil(2 * _CROWN_SHARE * arm_for(allowed)) / 2
        first = run.start.chainage + leg * (2 if run.free_start else 1)
        places = [_place(run, first + 2 * leg * number, crown) for number in range(count)]
        if (longest := _longest_leg(run, places, crown)) <= allowed:
            return Loops(places, max(arm_for(longest), crown), crown)
    raise OutOfRange(tr("the straights leave no room for loops"))
