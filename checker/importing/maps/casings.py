"""The stretches that lie in a casing pipe. It may be drawn by its axis, by its two walls or as an outline."""

import cmath
import math
from itertools import pairwise

from checker.importing.link import Graph, Link
from checker.importing.maps.cutting import Cutter
from checker.importing.maps.features import Feature
from checker.importing.maps.geometry import Nodes
from checker.importing.source import Source

# In metres: from the axis of the pair to the outer wall of the widest casing, and the shortest stretch.
_REACH, _SHORTEST = 1.2, 0.5
_ALONG = math.radians(5)


def _stretch(link: Link, start: complex, end: complex) -> tuple[float, float] | None:
    """Return the distances along the link, in m, between which the line runs along it, or None if it does
    not."""
    assert link.ends
    if not link.length or start == end:
        return None
    first, last = ((point - link.ends[0].point) / link.way * link.length for point in (start, end))
    angle = abs(cmath.phase(last - first))
    if min(angle, math.pi - angle) > _ALONG or max(abs(first.imag), abs(last.imag)) > _REACH:
        return None
    low, high = sorted((first.real, last.real))
    low, high = max(low, 0), min(high, link.length)
    return (low, high) if high - low >= min(_SHORTEST, 0.9 * link.length) else None


def _stretches(cutter: Cutter, casing: Feature) -> list[tuple[Link, tuple[float, float]]]:
    pieces = ((a.point, b.point) for part in casing.parts for a, b in pairwise(part))
    return [
        (link, found) for piece in pieces for link in cutter.near(*piece) if (found := _stretch(link, *piece))
    ]


def mark_casings(graph: Graph, casings: list[Feature], nodes: Nodes, source: Source) -> None:
    cutter = Cutter(graph, nodes)
    for casing in casings:
        found = _stretches(cutter, casing)
        for link, stretch in found:
            assert link.ends
            for at in stretch:
                cutter.node_at(link, link.ends[0].point + link.way * at / link.length)
        if not found:
            where = f"{source.row_word.lower()} {casing.number}"
            source.change("A line on a casing layer runs along no pipe, and is left out", where)
    cutter.cut()
    cutter = Cutter(graph, nodes)
    for link, (low, high) in (found for casing in casings for found in _stretches(cutter, casing)):
        if low < link.length / 2 < high:
            link.is_cased = True
            source.change("In a casing pipe, which needs its keys and `supports`", link.name)
