"""Coordinates and heights, from the lengths, angles, turns and rises of the routes."""

import cmath
import math
from collections.abc import Sequence
from typing import NamedTuple, cast

from checker.design import route
from checker.design.pipeline import Pipeline
from checker.network.elements import Position

_ORIGIN = Position(0.0, 0j, 0.0, 1 + 0j)


class Track(NamedTuple):
    # Where each element starts, and at last where the route ends.
    positions: list[Position]
    # Where the pipelines that it feeds start, by id.
    branches: dict[str, Position]
    is_guessed: bool


def lay_out(pipelines: Sequence[Pipeline]) -> dict[str, Track]:
    """By id. Each tree starts at its own origin."""
    by_id = {pipeline.id: pipeline for pipeline in pipelines}
    fed = {cast(route.Tee, item).branch for line in pipelines for item in line.route if item.type == "tee"}
    waiting = [(name, _ORIGIN) for name in by_id if name not in fed]
    tracks = {}
    for name, start in waiting:
        tracks[name] = _track(by_id[name], start)
        waiting.extend(tracks[name].branches.items())
    return tracks


def _track(pipeline: Pipeline, start: Position) -> Track:
    positions, branches = [start], dict[str, Position]()
    sides: list[str | None] = []
    chainage, point, height, heading = start
    for element in pipeline.route:
        if element.type == "straight":
            straight = cast(route.Straight, element)
            chainage, point = chainage + straight.length, point + heading * straight.length
            height += straight.rise or 0.0
        elif element.type == "bend":
            bend = cast(route.Bend, element)
            sides.append(bend.turn)
            heading *= cmath.rect(1, math.radians(bend.angle) * _sign(bend.turn, len(branches)))
        elif element.type == "tee":
            tee = cast(route.Tee, element)
            sides.append(tee.side)
            aside = heading * 1j * _sign(tee.side, len(branches))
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
