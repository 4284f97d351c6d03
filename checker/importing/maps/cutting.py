"""Finds the link that passes a point, and cuts links where a fitting or a casing pipe needs a node."""

import math
from collections import defaultdict
from dataclasses import replace
from itertools import pairwise

from checker.importing.link import Graph, Link
from checker.importing.maps.geometry import Nodes, between, distance_to

# In metres.
_CELL = 25.0
# A place that is nearer to a node than this lies at that node.
_AT_NODE = 0.15


def _suffix(index: int) -> str:
    return _suffix(index // 26 - 1) + _suffix(index % 26) if index >= 26 else chr(ord("a") + index)


def _cell(point: complex) -> tuple[int, int]:
    return math.floor(point.real / _CELL), math.floor(point.imag / _CELL)


def _part(link: Link, index: int, first: tuple[float, str], last: tuple[float, str]) -> Link:
    """Return the part of a link from `first` to `last`, which are shares of the link with the nodes there."""
    assert link.ends
    values = dict(link.row.values)
    if "cover" in values and "cover_end" in values:
        start, end = link.row.amount("cover"), link.row.amount("cover_end")
        for key, (share, _) in (("cover", first), ("cover_end", last)):
            values[key] = f"{start + (end - start) * share:.3f} m"
    start_vertex = between(*link.ends, first[0]) if first[0] else link.ends[0]
    end_vertex = between(*link.ends, last[0]) if last[0] < 1 else link.ends[1]
    return replace(
        link,
        row=link.row._replace(values=values),
        name=link.name + _suffix(index),
        start=first[1],
        end=last[1],
        ends=(start_vertex, end_vertex),
        neighbours=[],
    )


class Cutter:
    def __init__(self, graph: Graph, nodes: Nodes) -> None:
        self.graph, self.nodes = graph, nodes
        self.cuts: dict[Link, dict[float, str]] = defaultdict(dict)
        self.cells: dict[tuple[int, int], list[Link]] = defaultdict(list)
        for link in graph.links:
            assert link.ends
            for cell in self._cells(link.ends[0].point, link.ends[1].point):
                self.cells[cell].append(link)

    @staticmethod
    def _cells(start: complex, end: complex) -> set[tuple[int, int]]:
        steps = math.ceil(2 * abs(end - start) / _CELL) or 1
        return {_cell(start + (end - start) * step / steps) for step in range(steps + 1)}

    def near(self, start: complex, end: complex) -> list[Link]:
        """Return the links that may lie within a few metres of a line."""
        cells = {(x + i, y + j) for x, y in self._cells(start, end) for i in (-1, 0, 1) for j in (-1, 0, 1)}
        return list(dict.fromkeys(link for cell in sorted(cells) for link in self.cells.get(cell, ())))

    def nearest(self, point: complex) -> tuple[float, Link | None]:
        """Return the distance in m to the nearest link in plan, and that link; infinity and None if no link
        is near."""
        found = (
            (distance_to(point, link.ends[0].point, link.ends[1].point), link)
            for link in self.near(point, point)
            if link.ends and link.length
        )
        return min(found, key=lambda one: one[0], default=(math.inf, None))

    def node_at(self, link: Link, point: complex) -> str:
        """Return the node of the link that lies beside the point. A new one takes effect with `cut`."""
        assert link.ends
        share = min(max(((point - link.ends[0].point) / link.way).real, 0), 1)
        known = {0.0: link.start, 1.0: link.end, **self.cuts[link]}
        if abs((nearest := min(known, key=lambda own: abs(own - share))) - share) * link.length <= _AT_NODE:
            return known[nearest]
        name = f"{link.start}-{link.end}-{len(known)}"
        self.cuts[link][share], self.nodes.places[name] = name, between(*link.ends, share)
        return name

    def cut(self) -> None:
        links = []
        for link in self.graph.links:
            stops = sorted({0.0: link.start, 1.0: link.end, **self.cuts.get(link, {})}.items())
            links += (
                [_part(link, n, *ends) for n, ends in enumerate(pairwise(stops))]
                if len(stops) > 2
                else [link]
            )
        self.graph.links = links
