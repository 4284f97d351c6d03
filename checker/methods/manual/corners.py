"""Slight bends and kinks that lie so close together that they act as one corner."""

import math
from typing import NamedTuple

from checker.methods.manual.runs import Run
from checker.network.elements import Bend
from checker.network.pipes import Pipe
from checker.physics.thresholds import NEARBY, NEARBY_DIAMETERS, SHARPEST_BEND, SLIGHT_ANGLE

_SIGNS = {"left": 1, "right": -1}


class Turn(NamedTuple):
    chainage: float
    # Left and upwards are positive. A bend without a `turn` has only an `unknown` angle.
    plan: float
    vertical: float
    unknown: float
    bend: Bend | None


class Corner(NamedTuple):
    angle: float
    limit: float
    start: float
    end: float
    is_vertical: bool


def nearby(pipe: Pipe) -> float:
    """Return the length within which the soil holds two sideways forces as one, in m."""
    return max(NEARBY.value, NEARBY_DIAMETERS.value * pipe.outside_diameter)


def _turn(bend: Bend) -> Turn:
    sign = _SIGNS.get(bend.data.turn or "", 0)
    return Turn(bend.chainage, sign * bend.data.angle, 0.0, 0.0 if sign else bend.data.angle, bend)


def corners(run: Run) -> dict[Bend | None, Corner]:
    """Return, for each slight bend, the sharpest corner over the limit that it is part of. That of the kinks
    is under the key None."""
    if not (
        run.segments and (run.deflections or sum(abs(one.kink) for one in run.kinks) > SLIGHT_ANGLE.value)
    ):
        return {}
    slight = [*map(_turn, run.deflections)]
    slight += [Turn(kink.chainage, 0.0, kink.kink, 0.0, None) for kink in run.kinks if kink.kink]
    first, last = ([_turn(end)] if isinstance(end, Bend) else [] for end in (run.start, run.end))
    turns = [*first, *sorted(slight, key=lambda turn: turn.chainage), *last]
    window, found = max(map(nearby, run.sizes)) - 1e-9, dict[Bend | None, Corner]()
    for index, start in enumerate(turns):
        plan, vertical, unknown = start.plan, start.vertical, start.unknown
        worst: tuple[Corner, int] | None = None
        bends = int(start.bend is not None)
        for stop in range(index + 1, len(turns)):
            turn = turns[stop]
            if turn.chainage - start.chainage > window or (start.bend, turn.bend) == (run.start, run.end):
                break
            plan, vertical, unknown = plan + turn.plan, vertical + turn.vertical, unknown + turn.unknown
            at_end = start.bend is run.start or turn.bend is run.end
            bends += turn.bend is not None
            # A kink only tilts an expansion bend, so it takes a second bend to make that sharper.
            if at_end and bends == 1:
                continue
            angle = (abs(plan) if at_end else math.hypot(plan, vertical)) + unknown
            limit = (SHARPEST_BEND if at_end else SLIGHT_ANGLE).value
            if angle > limit + 1e-6 and (worst is None or angle - limit >= worst[0].angle - worst[0].limit):
                worst = Corner(angle, limit, start.chainage, turn.chainage, vertical != 0), stop
        for member in turns[index : worst[1] + 1] if worst else ():
            known = found.get(member.bend)
            if worst and (known is None or known.angle < worst[0].angle):
                found[member.bend] = worst[0]
    return found
