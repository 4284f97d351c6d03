"""Where lines meet. Points are complex numbers, in metres."""

import math
from collections import defaultdict
from collections.abc import Iterator

from checker.importing.link import Vertex

# Pipes that are further apart in height do not meet.
_SAME_LEVEL = 0.5


def distance_to(point: complex, start: complex, end: complex) -> float:
    share = min(max(((point - start) / (end - start)).real, 0), 1) if start != end else 0
    return abs(point - start - share * (end - start))


def between(start: Vertex, end: Vertex, share: float) -> Vertex:
    height = (
        None
        if start.height is None or end.height is None
        else start.height + share * (end.height - start.height)
    )
    return Vertex(start.point + share * (end.point - start.point), height)


def _is_level(first: Vertex, second: Vertex) -> bool:
    return first.height is None or second.height is None or abs(first.height - second.height) <= _SAME_LEVEL


class Nodes:
    """Named places. One that comes within `snap` of another is the same."""

    def __init__(self, snap: float) -> None:
        self.snap = snap
        self.size = max(25.0, 4 * snap)
        self.cells: dict[tuple[int, int], list[str]] = defaultdict(list)
        self.places: dict[str, Vertex] = {}
        # Each place where a gap was closed, with its size.
        self.joined: dict[str, float] = {}

    def _cell(self, point: complex) -> tuple[int, int]:
        return math.floor(point.real / self.size), math.floor(point.imag / self.size)

    def around(self, points: list[complex]) -> Iterator[tuple[str, Vertex]]:
        cells = {(x + i, y + j) for x, y in map(self._cell, points) for i in (-1, 0, 1) for j in (-1, 0, 1)}
        for cell in sorted(cells):
            yield from ((name, self.places[name]) for name in self.cells.get(cell, ()))

    def name(self, vertex: Vertex, new_name: str) -> str:
        for name, other in self.around([vertex.point]):
            if (gap := abs(other.point - vertex.point)) <= self.snap and _is_level(vertex, other):
                self.joined[name] = max(gap, self.joined.get(name, 0))
                return name
        while new_name in self.places:
            new_name += "'"
        self.cells[self._cell(vertex.point)].append(new_name)
        self.places[new_name] = vertex
        return new_name

    def flat_name(self, point: complex) -> str:
        """Return the name of the node at a point of the plan, at any height."""
        return self.name(Vertex(point), str(len(self.places)))

    def along(self, start: Vertex, end: Vertex) -> list[tuple[float, str]]:
        """The nodes that lie on a segment between its ends, each with its share of the way."""
        way = end.point - start.point
        if (length := abs(way)) <= 2 * self.snap:
            return []
        steps, found = math.ceil(length / self.size), []
        for name, other in self.around([start.point + way * step / steps for step in range(steps + 1)]):
            local = (other.point - start.point) / way * length
            is_on = abs(local.imag) <= self.snap < local.real < length - self.snap
            if is_on and _is_level(other, between(start, end, local.real / length)):
                self.joined[name] = max(abs(local.imag), self.joined.get(name, 0))
                found.append((local.real / length, name))
        return sorted(found)
