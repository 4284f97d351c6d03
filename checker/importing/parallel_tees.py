"""A parallel tee is drawn as a short stub, square to the main, from which the branch runs beside the main."""

from typing import NamedTuple

from checker.importing.link import Link, change
from checker.importing.tree import Tree

# In metres: the longest stub by itself, and where the user says that the tees are parallel.
_LONGEST_STUB, _LONGEST_OFFSET, _SHORTEST = 1.05, 5.0, 0.1
# In degrees.
_ASKEW = 3.0


class ParallelTee(NamedTuple):
    # The branch's first straight, and the metres between it and the main.
    arm: Link
    offset: float
    runs_back: bool


def parallel_tee(stub: Link, heading: float | None, tree: Tree, style: str | None) -> ParallelTee | None:
    """Return the parallel tee, or None if the branch does not have its shape. The arm takes over what lies at
    the stub. `heading` is that of the main, in degrees, and `style` that of `--tees`."""
    onward, longest = tree.onward[stub.end], _LONGEST_OFFSET if style == "parallel" else _LONGEST_STUB
    if len(onward) != 1 or not tree.is_bare(stub.end) or not _SHORTEST <= stub.length <= longest:
        return None
    arm = onward[0]
    if None in (heading, stub.heading, arm.heading) or arm.size != stub.size or arm.is_curve:
        return None
    turn = abs(change(heading, arm.heading))
    if abs(abs(change(heading, stub.heading)) - 90) > _ASKEW or _ASKEW < turn < 180 - _ASKEW:
        return None
    arm.neighbours = [
        one | {"at": 0.0} for one in stub.neighbours if one["layout"] == "crossing"
    ] + arm.neighbours
    arm.has_road |= stub.has_road
    return ParallelTee(arm, stub.length, turn > 90)
