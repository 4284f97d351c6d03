"""How hard a branch that grows pushes its main sideways: the main as a beam on an elastic bed."""

from typing import NamedTuple

from checker.methods.manual.layout import Layout
from checker.methods.manual.resistance import end_force
from checker.methods.manual.runs import Run
from checker.network.elements import Segment, Tee
from checker.physics import friction
from checker.physics.materials import MATERIALS

_HALVINGS = 24


class Spring(NamedTuple):
    """The main at a tee: its movement per newton, and its moment per newton."""

    give: float
    lever: float


def main_spring(main: Layout, tee: Tee) -> Spring:
    """Out of the soil, the main is also a span between the places that hold it."""
    beside = [segment for segment in (tee.before, tee.after) if segment]
    span = max(main.line.free_spans.get(segment, 0.0) for segment in beside)
    give, lever = span**3 / (48 * tee.pipe.rigidity), span / 4

    def distance(segment: Segment) -> float:
        return min(abs(segment.chainage - tee.chainage), abs(segment.end_chainage - tee.chainage))

    buried = [segment for segment in (main.run_of[tee].segments if span else beside) if segment.buried]
    if buried and distance(nearest := min(buried, key=distance)) <= span + 1e-9:
        bed = tee.bed_in(nearest)
        give, lever = give + 1 / bed.stiffness, lever + bed.decay_length / 4
    return Spring(give, lever)


def push_range(run: Run, spring: Spring) -> float:
    """By how much the force on the tee changes from cold to hot. Friction reverses, so it counts twice."""
    if not (pieces := run.pieces):
        return 0.0
    loading, material = run.loading, MATERIALS[run.conditions.material]
    strain = loading.expansion * (loading.moving_temperature - loading.lowest_temperature)
    stiffness = material.modulus * max(piece.area for piece in pieces)
    holding = 2 * sum(piece.force for piece in pieces) + end_force(run, run.end, strain * run.length)

    def growth(force: float) -> float:
        """Of the part that moves towards the tee."""
        spare = (stiffness * strain - force) / 2
        if run.free_end:
            spare = min(spare, (holding - force) / 4)
        length = friction.distance_to_force(pieces, spare) if spare > 0 else 0.0
        held_back = 2 * friction.held_back(friction.first_part(pieces, length), material)
        return (strain - force / stiffness) * length - held_back

    low, high = 0.0, min(stiffness * strain, holding) if run.free_end else stiffness * strain
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        low, high = (middle, high) if growth(middle) > middle * spring.give else (low, middle)
    return high
