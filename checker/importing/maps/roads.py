"""The straights that lie under a road, which is drawn by its edges, its axis or its outline."""

from itertools import pairwise

from checker.importing.link import Graph, Link
from checker.importing.maps.cutting import Cutter
from checker.importing.maps.features import Feature
from checker.importing.maps.geometry import Nodes
from checker.network.zones import Polygon

# In metres along the pipe: two edges that lie no further apart are those of one road.
WIDEST_ROAD = 15.0
_STEP = 5.0


def _crossing(link: Link, start: complex, end: complex) -> float | None:
    """Return the distance along the link at which the line crosses it, in m, or None if it does not cross."""
    assert link.ends
    if not link.length:
        return None
    first, last = ((point - link.ends[0].point) / link.way * link.length for point in (start, end))
    if first.imag * last.imag > 0 or first.imag == last.imag:
        return None
    at = (first + (last - first) * first.imag / (first.imag - last.imag)).real
    return at if 0 <= at <= link.length else None


def _between(crossed: dict[Link, list[float]], links: list[Link]) -> list[Link]:
    """Return the short links that lie wholly between two edges."""
    reach: dict[str, dict[tuple[Link, bool], float]] = {}
    for link, places in crossed.items():
        reach.setdefault(link.start, {})[link, False] = min(places)
        reach.setdefault(link.end, {})[link, True] = link.length - max(places)
    short = [link for link in links if link not in crossed and link.length < WIDEST_ROAD]
    is_growing = True
    while is_growing:
        is_growing = False
        for link in short:
            for here, there in ((link.start, link.end), (link.end, link.start)):
                for edge, way in list(reach.get(here, {}).items()):
                    if way + link.length < reach.get(there, {}).get(edge, WIDEST_ROAD):
                        reach.setdefault(there, {})[edge], is_growing = way + link.length, True
    return [
        link
        for link in short
        if any(
            one[0] is not other[0] and way + link.length + rest <= WIDEST_ROAD
            for one, way in reach.get(link.start, {}).items()
            for other, rest in reach.get(link.end, {}).items()
        )
    ]


def mark_roads(graph: Graph, roads: list[Feature], nodes: Nodes) -> list[complex]:
    """Return the points at which the pipes cross the roads' lines, and some within their outlines."""
    points: list[complex] = []
    cutter, crossed = Cutter(graph, nodes), dict[Link, list[float]]()
    for part in ([vertex.point for vertex in part] for road in roads for part in road.parts):
        for start, end in pairwise(part):
            for link in cutter.near(start, end):
                if (at := _crossing(link, start, end)) is not None:
                    crossed.setdefault(link, []).append(at)
        if len(part) > 3 and abs(part[0] - part[-1]) <= nodes.snap:
            outline = Polygon([(point.real, point.imag) for point in part])
            for link in graph.links:
                assert link.ends
                steps = int(link.length // _STEP) + 1
                along = (link.ends[0].point + link.way * (step + 0.5) / steps for step in range(steps))
                points += (inside := list(filter(outline.holds, along)))
                link.has_road |= bool(inside)
    for link in (*crossed, *_between(crossed, graph.links)):
        link.has_road = True
    return points + [
        link.ends[0].point + link.way * at / link.length
        for link, own in crossed.items()
        for at in own
        if link.ends
    ]
