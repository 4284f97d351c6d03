"""How hard a branch that grows pushes its main sideways: the main as a beam on an elastic bed."""

import math
from typing import NamedTuple

from checker.methods.manual.layout import Layout
from checker.methods.manual.resistance import end_force
from checker.methods.manual.runs import Run
from checker.network.elements import BranchStart, Segment, Tee, TieIn
from checker.physics import friction
from checker.physics.materials import MATERIALS
from checker.physics.thresholds import TEE_NEIGHBOURS

_HALVINGS = 24


class Spring(NamedTuple):
    """The main at a tee: its movement and its moment per newton, and the length over which they decay."""

    give: float
    lever: float
    decay: float


def main_spring(main: Layout, tee: Tee) -> Spring:
    """Return the spring that the main forms at a tee. Out of the soil, the main is also a span between the
    places that hold it."""
    if isinstance(tee, TieIn):
        assert tee.after
        bed = tee.bed_in(tee.after)
        return Spring(1 / bed.stiffness, bed.decay_length / 4, bed.decay_length)
    beside = [segment for segment in (tee.before, tee.after) if segment]
    span = max(main.line.free_spans.get(segment, 0.0) for segment in beside)
    give, lever = span**3 / (48 * tee.pipe.rigidity), span / 4

    def distance(segment: Segment) -> float:
        return min(abs(segment.chainage - tee.chainage), abs(segment.end_chainage - tee.chainage))

    buried = [segment for segment in (main.run_of[tee].segments if span else beside) if segment.buried]
    if not buried or distance(nearest := min(buried, key=distance)) > span + 1e-9:
        return Spring(give, lever, span)
    bed = tee.bed_in(nearest)
    decay, freedom, moment = bed.decay_length, 1.0, 0.25
    for near in main.line.near(tee, TEE_NEIGHBOURS.value * decay):
        if near.kind.in_beam in ("fixed", "guided"):
            # A beam that is clamped x decay lengths from the force.
            x = abs(near.chainage - tee.chainage) / decay
            freedom = min(freedom, 1 - math.exp(-2 * x) * (1 + math.sin(2 * x) + 2 * math.sin(x) ** 2))
            moment = max(moment, math.exp(-x) * math.sin(x))
    return Spring(give + max(freedom, 0.0) / bed.stiffness, lever + moment * decay, span + decay)


def moment_of_others(main: Layout, tee: Tee, spring: Spring) -> float:
    """Return the bending moment that the branches of the tees nearby add at this one, in N·m. No branch is
    trusted to relieve it."""
    total = 0.0
    for other in () if isinstance(tee, TieIn) else main.line.near(tee, TEE_NEIGHBOURS.value * spring.decay):
        if (
            isinstance(other, Tee)
            and not isinstance(other, TieIn)
            and other.style in ("elevated", "in_plane")
        ):
            run, x = main.branch(other).runs[0], abs(other.chainage - tee.chainage) / spring.decay
            share, sides = math.exp(-x) * (math.cos(x) - math.sin(x)), {tee.data.side, other.data.side}
            share = abs(share) if None in sides else share if len(sides) == 1 else -share
            if share > 0 and isinstance(run.start, BranchStart):
                total += share * spring.lever * push_range(run, main_spring(main, other))
    return total


def longest_branch(run: Run, spring: Spring, force: float) -> float:
    """Return the length, in m, to which the run would have to be cut for its push to be at most `force`."""
    low, high = 0.0, run.length
    for _ in range(_HALVINGS // 2):
        middle = (low + high) / 2
        low, high = (middle, high) if push_range(run, spring, middle) <= force else (low, middle)
    return low


def push_range(run: Run, spring: Spring, length: float = math.inf) -> float:
    """Return the change of the force on the tee from cold to hot, in N. Friction reverses, so it counts
    twice."""
    if not (pieces := friction.first_part(run.pieces, length)):
        return 0.0
    loading, material = run.loading, MATERIALS[run.conditions.material]
    strain = loading.expansion * (loading.moving_temperature - loading.lowest_temperature)
    stiffness = material.modulus * max(piece.area for piece in pieces)
    holding = 2 * sum(piece.force for piece in pieces) + end_force(
        run, run.end, strain * min(length, run.length)
    )

    def growth(force: float) -> float:
        """Return the growth of the part that moves towards the tee, in m."""
        spare = (stiffness * strain - force) / 2
        if run.free_end:
            spare = min(spare, (holding - force) / 4)
        moving = friction.distance_to_force(pieces, spare) if spare > 0 else 0.0
        held_back = 2 * friction.held_back(friction.first_part(pieces, moving), material)
        return (strain - force / stiffness) * moving - held_back

    low, high = 0.0, min(stiffness * strain, holding) if run.free_end else stiffness * strain
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        low, high = (middle, high) if growth(middle) > middle * spring.give else (low, middle)
    return high
