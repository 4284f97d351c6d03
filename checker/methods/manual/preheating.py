"""Which pipe lengthens towards where on preheating."""

from bisect import bisect_left, bisect_right

from checker.methods.manual.runs import Run, pieces_of
from checker.network.elements import Node


def _still_point(run: Run, cell: int) -> float:
    """Return the point that stays in place between compensator `cell` and the one before it, in m from the
    run's start."""
    stops = run.compensators
    if cell == 0 and not run.free_start:
        return 0.0
    if cell == len(stops) and not run.free_end:
        return run.length
    return ((stops[cell - 1] if cell else 0.0) + (stops[cell] if cell < len(stops) else run.length)) / 2


def _still_points(run: Run, at: float) -> tuple[float, float]:
    """Return the points that stay still on preheating for the pipe just before and just after `at`, in m from
    the run's start. The two are equal unless `at` is a compensator."""
    stops = run.compensators
    return _still_point(run, bisect_left(stops, at)), _still_point(run, bisect_right(stops, at))


def feeding_length(run: Run, compensator: Node) -> float:
    run.conditions.require_bends()
    before, after = _still_points(run, compensator.chainage - run.start.chainage)
    return after - before


def friction_stress(run: Run, compensator: Node) -> float:
    """Return the stress from the soil's friction on the worse side of a compensator, in Pa, in the smallest
    pipe there."""
    run.conditions.require_bends()
    here, segments, found = compensator.chainage, run.segments, 0.0
    for still in _still_points(run, here - run.start.chainage):
        start, end = sorted((here, run.start.chainage + still))
        first = bisect_right(segments, start + 1e-9, key=lambda one: one.end_chainage)
        own = segments[first : bisect_left(segments, end - 1e-9, key=lambda one: one.chainage)]
        force = sum(
            (min(end, one.end_chainage) - max(start, one.chainage))
            * max((max(piece[1:3]) for piece in pieces_of(one)), default=0.0)
            for one in own
        )
        found = max([found, *(force / one.pipe.area for one in own)])
    return found


def compensator_movement(run: Run, compensator: Node) -> float:
    return run.loading.expansion * run.loading.preheat_change * feeding_length(run, compensator)


def preheat_distance(run: Run, node: Node) -> float:
    """Return a node's distance from the point that stays still on preheating, in m, where compensators or
    anchors decide that; else zero."""
    at = node.chainage - run.start.chainage
    if not run.compensators:
        # Either anchor may be the one that is cast hot.
        return max(at, run.length - at) if run.restrained else 0.0
    return max(abs(at - still) for still in _still_points(run, at))
