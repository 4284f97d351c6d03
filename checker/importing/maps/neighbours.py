"""Where cables and other pipes cross the links or run beside them."""

import cmath
import math
import re
from collections import defaultdict
from dataclasses import replace
from itertools import pairwise
from typing import Any, NamedTuple

from checker.design.model import key_at
from checker.design.route import Neighbour
from checker.design.scalars import Scalar
from checker.importing.link import WITH_LEVELS, Link, Vertex
from checker.importing.maps.features import Feature
from checker.importing.maps.geometry import between, distance_to
from checker.importing.maps.parts import PAIR
from checker.importing.source import Source, needing_maps
from checker.problems import quoted

# In metres from the axis: beyond the largest clearance of any built-in rule, with the largest pair.
REACH = 4.0
_PARALLEL = math.radians(20)
# How far to each side of the axis a crossing can meet a casing.
_HALF_PAIR = 0.5
_SPECK = 0.002 + 0.002j
_FAR, _PAIRED = 1000.0, 0.7


class Layer(NamedTuple):
    """A layer of neighbours with their keys, as `--neighbour-layer NAME=KIND,voltage=22kV` gives it."""

    name: str
    keys: dict[str, str]


class Piece(NamedTuple):
    start: Vertex
    end: Vertex
    # Its kind, voltage and diameter.
    keys: tuple[tuple[str, str], ...]
    name: str


def layer_from(text: str, source: Source) -> Layer:
    if not (found := re.fullmatch(r"(.+?)=([^=,]+)((?:, *(?:voltage|diameter)=[^=]+?)*)", text)):
        raise source.refusal(
            f"--neighbour-layer {quoted(text)} needs the form NAME=KIND,voltage=22kV,diameter=110mm."
        )
    keys = {"kind": found[2], **dict(re.findall(r", *(voltage|diameter)=([^=]+?)(?=, *[a-z]+=|$)", found[3]))}
    for key, value in keys.items():
        shape = key_at(Neighbour, key).shape
        assert isinstance(shape, Scalar)
        try:
            read = shape.validate(value)
        except ValueError as error:
            raise source.refusal(f"--neighbour-layer: `{key}`: {error}") from None
        keys[key] = read if key == "kind" else value
    return Layer(found[1], keys)


def pieces_of(feature: Feature, keys: dict[str, str], name: str) -> list[Piece]:
    # A point counts as a very short line.
    parts = (
        part if len(part) > 1 else [part[0], Vertex(part[0].point + _SPECK)] for part in feature.parts if part
    )
    pairs = (pair for part in parts for pair in pairwise(part))
    return [Piece(start, end, tuple(keys.items()), name) for start, end in pairs]


def _local(link: Link, point: complex) -> complex:
    """Return a point as its distances along the link and to its left, in m."""
    assert link.ends
    return (point - link.ends[0].point) / (link.way / link.length if link.length else 1)


def _crossing(link: Link, piece: Piece) -> dict[str, Any] | None:
    assert link.ends
    start, end = _local(link, piece.start.point), _local(link, piece.end.point)
    if start.imag * end.imag > 0 or abs(start.imag - end.imag) < 1e-9 or not link.length:
        return None
    own = start.imag / (start.imag - end.imag)
    if not -1e-6 <= (share := (start + own * (end - start)).real / link.length) <= 1 + 1e-6:
        return None
    angle = math.degrees(math.atan2(abs((end - start).imag), abs((end - start).real)))
    return {"layout": "crossing", "at": min(max(share, 0.0), 1.0), "angle": f"{round(angle, 1):g}°"}


def _heights_over(link: Link, piece: Piece, width: float, is_square: bool = True) -> list[float]:
    """Return the heights of the piece over the link, in m, at the two ends of its part within `width` of the
    axis. With `is_square`, they are measured at right angles to the piece."""
    assert link.ends
    start, end = _local(link, piece.start.point), _local(link, piece.end.point)
    across = end.imag - start.imag
    edges = (
        sorted((side - start.imag) / across for side in (-width, width)) if abs(across) > 1e-9 else [0.0, 1.0]
    )
    if piece.start.height is None or piece.end.height is None or edges[0] > 1 or edges[1] < 0:
        return []
    found, slope = [], math.atan2(piece.end.height - piece.start.height, abs(end - start))
    for own in (max(edges[0], 0.0), min(edges[1], 1.0)):
        share = min(max((start + own * (end - start)).real / (link.length or 1), 0), 1)
        if (ours := between(*link.ends, share).height) is not None:
            found.append(
                ((between(piece.start, piece.end, own).height or 0.0) - ours)
                * (math.cos(slope) if is_square else 1)
            )
    return found


def _level(heights: list[float]) -> dict[str, Any]:
    if not heights:
        return {}
    nearest = min(map(abs, heights)) if min(heights) * max(heights) > 0 else 0.0
    return {"position": "above" if max(heights) > 0 else "below", "axis_distance": _metres(nearest)}


def _metres(distance: float) -> str:
    return f"{math.floor(distance * 1000 + 1e-3) / 1000:g} m"


def _nearest(link: Link, piece: Piece) -> tuple[float, float, complex]:
    """Return the least distance in plan from the link to the piece, in m, the share of the link at which it
    is least, and the piece's point there as `_local` gives it."""
    start, end = _local(link, piece.start.point), _local(link, piece.end.point)
    shares = [0.0, 1.0, *(((at - start) / (end - start)).real for at in (0, link.length) if start != end)]
    points = [start + min(max(share, 0), 1) * (end - start) for share in shares]
    point = min(points, key=lambda own: (round(distance_to(own, 0j, link.length + 0j), 4), own.real))
    return distance_to(point, 0j, link.length + 0j), min(max(point.real / (link.length or 1), 0), 1), point


def _is_alongside(link: Link, piece: Piece) -> bool:
    angle = abs(cmath.phase(_local(link, piece.end.point) - _local(link, piece.start.point)))
    return bool(link.length) and min(angle, math.pi - angle) <= _PARALLEL


def _overlaps(link: Link, piece: Piece) -> bool:
    first, last = sorted(_local(link, end.point).real for end in (piece.start, piece.end))
    return min(last, link.length) - max(first, 0) > 1e-3


def _axis_offset(link: Link, returns: list[Piece]) -> float:
    """Return the distance from the drawn supply to the axis of the pair, in m and positive to the left; zero
    if no return lies beside it."""
    beside = (
        _nearest(link, piece) for piece in returns if _is_alongside(link, piece) and _overlaps(link, piece)
    )
    return min(
        (point.imag / 2 for distance, _, point in beside if 0.01 < distance <= PAIR), key=abs, default=0.0
    )


def _candidates(
    links: list[Link], pieces: list[Piece], reach: float, source: Source
) -> dict[Link, list[Piece]]:
    with needing_maps(source, "--neighbour-layer"):
        import shapely

    def lines(pairs: Any) -> Any:
        return shapely.linestrings([[(end.point.real, end.point.imag) for end in pair[:2]] for pair in pairs])

    found: dict[Link, list[Piece]] = defaultdict(list)
    if pieces:
        tree = shapely.STRtree(lines(pieces))
        for own, other in tree.query(lines(link.ends for link in links), "dwithin", reach).T.tolist():
            found[links[own]].append(pieces[other])
    return found


def runs_beside(links: list[Link], pieces: list[Piece], source: Source) -> bool:
    """Return whether the pieces are the return pipe of these links."""
    near = _candidates(links, pieces, PAIR, source)
    paired = sum(link.length for link, own in near.items() if _axis_offset(link, own))
    return paired > _PAIRED * sum(link.length for link in links)


def require_near(links: list[Link], pieces: list[Piece], name: str, source: Source) -> None:
    """Raise `InputError` if no piece lies near the pipes. A layer in other coordinates would cross nothing,
    and so pass."""
    if not _candidates(links[:: len(links) // 20 + 1], pieces, _FAR, source):
        raise source.refusal(
            f"Nothing in {quoted(name)} lies within {_FAR:g} m of the pipes. Has it another CRS or unit?"
        )


def add_neighbours(links: list[Link], pieces: list[Piece], returns: list[Piece], source: Source) -> None:
    near, beside = _candidates(links, pieces, REACH, source), _candidates(links, returns, PAIR, source)
    crossings = {
        link: [(piece, place) for piece in own if (place := _crossing(link, piece))]
        for link, own in near.items()
    }
    # A piece that crosses, and those that go on from it, come near only to cross.
    crossers = {piece for own in crossings.values() for piece, _ in own}
    at_end: dict[object, list[Piece]] = defaultdict(list)
    for piece in {piece for own in near.values() for piece in own}:
        for end in (piece.start, piece.end):
            at_end[piece.keys, round(end.point.real, 2), round(end.point.imag, 2)].append(piece)
    for link, own in near.items():
        found: dict[object, tuple[float, Piece, dict[str, Any]]] = {}
        in_plan: dict[object, float] = {}
        passing, offset = _passing(link, own, crossers, at_end), _axis_offset(link, beside.get(link, []))
        link.spacing = 2 * abs(offset)
        for piece, crossing in crossings[link]:
            at = crossing["at"] * link.length
            chain = [
                other
                for other in passing
                if other.keys == piece.keys
                and distance_to(at + 0j, *(_local(link, end.point) for end in other[:2])) <= PAIR
            ]
            heights = [
                height for other in chain for height in _heights_over(link, other, _HALF_PAIR + link.spacing)
            ]
            flat = replace(
                link, ends=link.ends and (Vertex(link.ends[0].point, 0.0), Vertex(link.ends[1].point, 0.0))
            )
            levels = [
                own for other in chain for own in _heights_over(flat, other, _HALF_PAIR + link.spacing, False)
            ]
            if None in (piece.start.height, piece.end.height):
                heights = levels = []
            crossing[WITH_LEVELS] = levels
            found[piece.keys, round(at, 2), len(heights)] = 0, piece, crossing | _level(heights)
        for piece in own:
            is_alongside = _is_alongside(link, piece)
            if _overlaps(link, piece) if is_alongside else piece not in passing:
                distance, share, point = _nearest(link, piece)
                is_crossed = any(piece is other for other, _ in crossings[link])
                distance = 0.0 if is_crossed else abs(distance - offset * math.copysign(1, point.imag))
                key = piece.keys, point.imag > 0
                in_plan[key] = min(in_plan.get(key, distance), distance)
                if level := _level(_heights_over(link, piece, math.inf) if is_alongside else []):
                    distance = math.hypot(distance, float(level["axis_distance"].split()[0]))
                if key not in found or distance < found[key][0] - 1e-4:
                    found[key] = (
                        distance,
                        piece,
                        {"layout": "parallel", "at": share, "axis_distance": _metres(distance)},
                    )
        for side, distance in in_plan.items():
            found[side][2][WITH_LEVELS] = _metres(distance)
        ordered = sorted(found.values(), key=lambda entry: entry[2]["at"])
        link.neighbours = [{"id": piece.name, **dict(piece.keys), **place} for _, piece, place in ordered]


def _passing(
    link: Link, near: list[Piece], crossers: set[Piece], at_end: dict[object, list[Piece]]
) -> set[Piece]:
    """The pieces that cross some link, and those that lead to them without turning along this one."""
    waiting = [piece for piece in near if piece in crossers]
    found, nearby = set(waiting), set(near)
    for piece in waiting:
        for end in (piece.start, piece.end):
            for other in at_end[piece.keys, round(end.point.real, 2), round(end.point.imag, 2)]:
                if other in nearby and other not in found and not _is_alongside(link, other):
                    found.add(other)
                    waiting.append(other)
    return found
