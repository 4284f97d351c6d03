"""What a run meets at its free ends. The manual leaves these forces out; its scope rests on them."""

from collections.abc import Iterator

from checker.methods.manual.runs import Run
from checker.network.arms import reach
from checker.network.elements import Bellows, Bend, Node, Segment
from checker.physics import friction
from checker.physics.bedding import pressure_thrust
from checker.physics.buried import free_arm
from checker.physics.thresholds import FRICTION_SCATTER


def bellows_thrust(bellows: Node, pressure: float) -> float:
    return pressure_thrust(pressure, bellows.pipe.inside_diameter)


def within(segments: list[Segment], length: float) -> Iterator[tuple[Segment, float]]:
    """Yield the first segments, each with as much of its length as lies within `length`, in m."""
    for segment in segments:
        if length <= 1e-9:
            break
        yield segment, min(segment.length, length)
        length -= segment.length


def _arm_force(bend: Bend, arm: list[Segment], movement: float) -> float:
    """Return the force with which an arm resists a movement, in N. Pads are left out, so it errs on the high
    side."""
    if not arm or movement <= 0:
        return 0.0
    pipe = arm[0].pipe
    needed = free_arm(pipe.conditions.material, pipe.outside_diameter, movement, 90)
    for segment, _ in within(arm, needed):
        if segment.buried:
            return bend.bed_in(segment).end_force(movement)
    return 12 * pipe.rigidity * movement / max(needed, sum(segment.length for segment in arm)) ** 3


def end_force(run: Run, end: Node, movement: float) -> float:
    """Return the force with which an end pushes back on a run that moves into it, in N."""
    if isinstance(end, Bellows):
        return bellows_thrust(end, run.loading.highest_pressure)
    if isinstance(end, Bend):
        return _arm_force(end, reach(run.line, end.index, 1 if end is run.end else -1)[0], movement)
    return 0.0


def open_near_balance(run: Run) -> list[Segment]:
    """Return the segments out of the soil whose growth may go to either end of a run with two free ends."""
    loading, half = run.loading, sum(piece.force for piece in run.pieces) / 2
    growth = loading.expansion * loading.working_change * run.length / 2
    pushed = max(end_force(run, end, growth) for end in (run.start, run.end))
    margin, force, found = FRICTION_SCATTER.value * half + pushed / 2, 0.0, []
    for segment, own in zip(run.segments, run.forces, strict=True):
        if not segment.buried and abs(force - half) <= margin + 1e-6:
            found.append(segment)
        force += own
    return found


def gained_length(run: Run, side: str) -> float:
    """Return the length of the other leg that may move with the leg on `side` of its free end, in m."""
    own, other = (run.start, run.end) if side == "after" else (run.end, run.start)
    gained, balance = 0.0, run.start.chainage + run.virtual_anchor
    for segment in open_near_balance(run) if run.is_exposed else ():
        beyond = segment.end_chainage - balance if side == "after" else balance - segment.chainage
        gained += max(0.0, min(beyond, segment.length))
    if isinstance(other, Bellows) and not isinstance(own, Bellows):
        pieces = run.pieces if side == "after" else list(friction.mirrored(run.pieces))
        force = (sum(piece.force for piece in pieces) + end_force(run, other, 0)) / 2
        length = run.virtual_anchor if side == "after" else run.length - run.virtual_anchor
        gained = max(gained, friction.distance_to_force(pieces, force) - length)
    return gained
