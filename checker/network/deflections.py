"""How pre-insulated pipe in the ground gets round a change of slope: at a joint, or in an elastic curve."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from typing import NamedTuple

from checker.network.elements import Bend
from checker.network.slopes import SlopeChange
from checker.physics.bends import STEEPEST_ELASTIC_BEND, elastic_radius, joint_angle
from checker.physics.thresholds import JOINT_SPACING

_SLACK = 1e-9


class Deflection(NamedTuple):
    """A change of slope without a bend, or with one that is a joint or a curve. In degrees and metres."""

    change: SlopeChange
    bend: Bend | None
    # The largest sum, with signs, of it and the changes near it.
    summed: float
    # Of the curve, if it needs one and can have one; else zero.
    radius: float
    # On its shorter side: up to the next fitting, or to what the next change of slope needs.
    room: float = 0.0

    @property
    def tangent(self) -> float:
        """The length of pipe that the curve takes on each side, in m."""
        return self.radius * math.tan(math.radians(abs(self.change.angle)) / 2)

    @property
    def is_joint(self) -> bool:
        return self.summed <= joint_angle(self.change.after.pipe.nominal_size or math.inf) + _SLACK

    @property
    def is_curve(self) -> bool:
        return bool(self.radius) and (self.bend is not None or self.tangent <= self.room + _SLACK)

    def offset_at(self, chainage: float) -> float:
        """Return the height of the curve above the two straights that meet in the corner, in m."""
        angle, tangent = self.change.angle, self.tangent
        if (distance := abs(chainage - self.change.chainage)) >= tangent:
            return 0.0
        apex = self.radius * (1 / math.cos(math.radians(angle) / 2) - 1)
        return math.copysign(apex * (1 - distance / tangent) ** 2, angle)


def least_radius(change: SlopeChange) -> float | None:
    """Return the least radius of an elastic bend at a change of slope, in m, or None if the pipe takes none.
    A twin takes none, as its pipes lie one over the other."""
    pipe = change.after.pipe
    return None if pipe.conditions.data.system == "twin" else elastic_radius(pipe.nominal_size or math.inf)


def _possible_radius(change: SlopeChange) -> float:
    return (least_radius(change) or 0.0) if abs(change.angle) <= STEEPEST_ELASTIC_BEND + _SLACK else 0.0


def _needs_bend(change: SlopeChange) -> bool:
    return not (Deflection(change, None, abs(change.angle), 0.0).is_joint or _possible_radius(change))


def _sums(changes: Sequence[SlopeChange]) -> list[float]:
    """Return for each change of slope the largest sum, in degrees, of a row of changes that holds it and lies
    within one length of pipe."""
    largest = [0.0] * len(changes)
    for first, change in enumerate(changes):
        totals, total = [], 0.0
        for last in range(first, len(changes)):
            if changes[last].chainage - change.chainage >= JOINT_SPACING.value - 1e-6:
                break
            totals.append(abs(total := total + changes[last].angle))
        for offset in reversed(range(len(totals))):
            total = max(totals[offset], total if offset < len(totals) - 1 else 0.0)
            largest[first + offset] = max(largest[first + offset], total)
    return largest


def _make(change: SlopeChange) -> str | None:
    """Return the `make` of the one vertical bend at a change of slope. It is empty if there is no bend, and
    None in any other case."""
    if len(change.bends) != 1:
        return None if change.bends else ""
    return change.bends[0].data.make if change.bends[0].is_vertical else None


def deflections(changes: Sequence[SlopeChange], fittings: Sequence[tuple[float, object]]) -> list[Deflection]:
    """Return the changes of slope in the ground that a joint or a curve must take. `fittings` holds the
    chainage of each node that ends a curve, in m, in order and with the route's ends."""
    changes = [one for one in changes if one.before.is_in_ground and one.after.is_in_ground]
    # One that needs a bend in any case is left out, or its slight neighbours would be blamed for it too.
    mitred = [change for change in changes if _make(change) in ("", "joint") and not _needs_bend(change)]
    sums = dict(zip((change.after for change in mitred), _sums(mitred), strict=True))
    found = []
    for change in changes:
        if _make(change) in ("elastic", "curved") and (radius := change.bends[0].data.radius):
            found.append(Deflection(change, change.bends[0], abs(change.angle), radius))
        elif _make(change) == "":
            own = Deflection(change, None, sums.get(change.after, abs(change.angle)), 0.0)
            found.append(own if own.is_joint else own._replace(radius=_possible_radius(change)))
    places = [chainage for chainage, _ in fittings]
    return [
        own._replace(room=_room(own, found[max(index - 1, 0) : index + 2], fittings, places))
        for index, own in enumerate(found)
    ]


def _room(
    own: Deflection, around: list[Deflection], fittings: Sequence[tuple[float, object]], places: list[float]
) -> float:
    at = own.change.chainage
    near = fittings[max(bisect_left(places, at) - 1, 0) : bisect_right(places, at) + 1]
    rooms = [abs(chainage - at) for chainage, node in near if node is not own.bend]
    rooms += [abs(other.change.chainage - at) - other.tangent for other in around if other is not own]
    return max(min(rooms), 0.0)
