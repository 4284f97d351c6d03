"""Where each element of a route lies, from the lengths, angles, turns and rises."""

import cmath
import math
from typing import NamedTuple, cast

from checker.design import route
from checker.design.pipeline import Pipeline
from checker.network.directions import Direction
from checker.network.route_expansion import Item
from checker.network.space import Pose, Vec3


class Start(NamedTuple):
    place: Vec3
    direction: Direction


class Track(NamedTuple):
    # Where each element starts, and where it ends. A fitting has the direction in which the route reaches it.
    starts: list[Pose]
    ends: list[Pose]
    # In which the route ends.
    direction: Direction
    # For the index of each tee: 1 if its branch leaves to the left, else -1.
    sides: dict[int, int]
    is_guessed: bool


def origin_of(pipeline: Pipeline) -> Start:
    """Return the place and direction in which a network starts. With a bearing, x is east; without one, the
    route starts along x."""
    bearing = pipeline.origin and pipeline.origin.bearing
    heading = cmath.rect(1, math.radians(90 - bearing)) if isinstance(bearing, float) else 1 + 0j
    return Start(Vec3(0.0, 0.0, 0.0), Direction(heading))


def branch_start(at: Pose, tee: route.Branching, side: int, step: float) -> Start:
    """Return the place and direction in which a branch starts. `step` is the height of its axis over the
    main's, in m, which is part of a parallel tee's offset."""
    if tee.style != "parallel":
        return Start(at.place, Direction(at.heading * cmath.rect(1, math.radians(tee.angle or 90) * side)))
    aside = math.sqrt(max((tee.offset or route.USUAL_OFFSET) ** 2 - step**2, 0.0))
    return Start(
        at.place.moved(at.heading * 1j * side * aside),
        Direction(-at.heading if tee.runs_back else at.heading),
    )


def _has_slope(items: list[Item], index: int) -> bool:
    """Whether the next straight after `index` states its slope."""
    for later in range(index + 1, len(items)):
        if isinstance(straight := items[later].data, route.Straight):
            return (lie.rise if (lie := items[later].lie) else straight.rise) is not None
    return False


def _along(item: Item, direction: Direction) -> tuple[Direction, float, float, float]:
    """Return a straight's direction and, in m, its true length, its rise and how far its station moves on."""
    straight, lie = cast(route.Straight, item.data), item.lie
    if lie and lie.rise is not None:
        slope = math.degrees(math.atan2(lie.rise, lie.run))
        # A vertical straight goes on as one beyond the levels.
        return (
            Direction(direction.heading, slope, not lie.run),
            math.hypot(lie.run, lie.rise),
            lie.rise,
            lie.advance,
        )
    length = lie.run if lie else straight.length
    if straight.rise is None:
        direction = direction.kept()
        return direction, length, length * math.sin(math.radians(direction.slope)), length
    slope = math.degrees(math.asin(max(-1.0, min(1.0, straight.rise / length))))
    return direction.sloped(slope), length, straight.rise, length


def track_of(pipeline: Pipeline, items: list[Item], start: Start) -> Track:
    place, direction = start
    pose = Pose(place, direction.heading, direction.slope)
    starts, ends, sides = list[Pose](), list[Pose](), dict[int, int]()
    is_guessed = pipeline.bends_known is False
    for index, item in enumerate(items):
        kind = item.data.type
        if kind == "straight":
            direction, length, rise, advance = _along(item, direction)
            heading, slope, _ = direction
            if heading != pose.heading or slope != pose.slope:
                pose = Pose(pose.place, heading, slope, pose.chainage, pose.station)
            starts.append(pose)
            place = pose.place.moved(heading * length * math.cos(math.radians(slope)), rise)
            pose = Pose(place, heading, slope, pose.chainage + length, pose.station + advance)
            ends.append(pose)
            continue
        starts.append(pose)
        if kind == "bend":
            bend = cast(route.Bend, item.data)
            is_guessed |= bend.turn is None
            if pitch := route.pitch_of(bend):
                direction = direction.pitched(pitch)
            else:
                is_steep = abs(direction.slope) > 1
                angle = bend.angle * _sign(bend.turn, len(sides))
                direction = direction.turned(angle, slope_follows=is_steep and _has_slope(items, index))
            pose = Pose(pose.place, direction.heading, direction.slope, pose.chainage, pose.station)
        elif kind == "tee":
            side = cast(route.Tee, item.data).side
            is_guessed |= side is None
            sides[index] = _sign(side, len(sides))
        ends.append(pose)
    return Track(starts, ends, direction, sides, is_guessed)


def _sign(side: str | None, branches_so_far: int) -> int:
    """Return 1 for a branch to the left, and -1 for one to the right. Sides that are not given alternate,
    which keeps branches apart."""
    return -1 if side == "right" or (side is None and branches_so_far % 2) else 1
