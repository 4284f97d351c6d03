"""Coordinates and heights, from the lengths, angles, turns and rises of the routes."""

import cmath
import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple, cast

from checker.design import route
from checker.design.pipeline import Pipeline
from checker.network.elements import Position
from checker.network.unfolding import Item

_ORIGIN = Position(0.0, 0j, 0.0, 1 + 0j)


class Track(NamedTuple):
    # Where each element starts, and at last where the route ends.
    positions: list[Position]
    # Where the pipelines that it feeds start, by id.
    branches: dict[str, Position]
    is_guessed: bool


def lay_out(pipelines: Sequence[Pipeline], routes: Mapping[str, list[Item]]) -> dict[str, Track]:
    """By id. Each tree starts at its own origin."""
    by_id = {pipeline.id: pipeline for pipeline in pipelines}
    fed = {name for line in pipelines for item in line.route if (name := fed_by(item))}
    waiting = [(name, _origin(by_id[name])) for name in by_id if name not in fed]
    tracks = {}
    for name, start in waiting:
        tracks[name] = _track(by_id[name], routes[name], start)
        waiting.extend(tracks[name].branches.items())
    return tracks


def _origin(pipeline: Pipeline) -> Position:
    """With a bearing, x is east."""
    bearing = pipeline.origin and pipeline.origin.bearing
    return (
        _ORIGIN._replace(heading=cmath.rect(1, math.radians(90 - bearing)))
        if isinstance(bearing, float)
        else _ORIGIN
    )


def fed_by(element: route.Element) -> str | None:
    """The id of the pipeline that starts at it."""
    if element.type == "transition":
        return cast(route.Transition, element).into
    return cast(route.Tee, element).branch if element.type == "tee" else None


def _track(pipeline: Pipeline, items: list[Item], start: Position) -> Track:
    positions, branches = [start], dict[str, Position]()
    sides: list[str | None] = []
    chainage, point, height, heading = start
    pitch = 0.0
    for element, _, _, _, flatness in items:
        if element.type == "straight":
            straight = cast(route.Straight, element)
            chainage, point = chainage + straight.length, point + heading * straight.length * flatness
            pitch = math.acos(flatness)
            height += straight.rise or 0.0
        elif element.type == "bend":
            bend = cast(route.Bend, element)
            sides.append(bend.turn)
            if not route.pitch_of(bend):
                turned = cmath.rect(1, math.radians(bend.angle) * _sign(bend.turn, len(branches)))
                # Out of a slope, a bend turns further in the plan than its own angle.
                heading *= (
                    cmath.rect(1, math.atan2(turned.imag, turned.real * math.cos(pitch))) if pitch else turned
                )
        elif element.type == "transition":
            branches[cast(route.Transition, element).into] = Position(0.0, point, height, heading)
        elif element.type == "tee":
            tee = cast(route.Tee, element)
            sides.append(tee.side)
            aside = heading * 1j * _sign(tee.side, len(branches))
            if tee.angle is not None:
                aside = heading * cmath.rect(1, math.radians(tee.angle) * _sign(tee.side, len(branches)))
            branches[tee.branch] = (
                Position(0.0, point + aside * (tee.offset or route.USUAL_OFFSET), height, heading)
                if tee.style == "parallel"
                else Position(0.0, point, height, aside)
            )
        positions.append(Position(chainage, point, height, heading))
    return Track(positions, branches, pipeline.bends_known is False or None in sides)


def _sign(side: str | None, branches_so_far: int) -> int:
    """Left is positive. Sides that are not given alternate, which keeps branches apart."""
    return -1 if side == "right" or (side is None and branches_so_far % 2) else 1
