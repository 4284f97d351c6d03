"""The pipelines of a design, and the edges that join them: tees, transitions and the joints of rings."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from checker.network.elements import Anchor, Bend, Consumer, Element, End, Node, Segment, Tee, TieIn
from checker.network.lines import Line
from checker.network.space import Vec3


class Edge(NamedTuple):
    """`line` starts at an element of another line. At the joint of a ring, it ends there."""

    # The element, or the parts of a loop.
    parts: tuple[Segment | Node, ...]
    line: Line
    closes_ring: bool = False

    @property
    def nearest(self) -> Vec3:
        """The point of the element that is nearest to that end of the line."""
        end = (self.line.last if self.closes_ring else self.line.first).start.place
        points = (
            end.nearest_between(part.start.place, part.end.place)
            if isinstance(part, Segment)
            else part.start.place
            for part in self.parts
        )
        return min(points, key=lambda point: math.dist(point, end))


def _is_held(parts: list[Segment | Node]) -> bool:
    if any(
        part.buried or isinstance(part, TieIn) or (isinstance(part, End) and part.data.travel is not None)
        for part in parts
    ):
        return True
    anchors = sum(isinstance(part, Anchor) for part in parts)
    return anchors > 1 or (anchors == 1 and any(isinstance(part, Bend) for part in parts))


@dataclass(frozen=True, eq=False)
class Network:
    # By id, in the order of the design.
    lines: Mapping[str, Line]
    edges: tuple[Edge, ...]

    @cached_property
    def feeders(self) -> Mapping[Line, Tee]:
        """The tee or transition at which each branch starts."""
        return {line: line.feeder for _, line, closes_ring in self.edges if line.feeder and not closes_ring}

    @cached_property
    def _rings(self) -> Mapping[Line, Edge]:
        return {edge.line: edge for edge in self.edges if edge.closes_ring}

    def branch(self, tee: Tee) -> Line:
        return self.lines[tee.branch_id]

    def line_of(self, element: Element) -> Line:
        return self.lines[element.conditions.label]

    def main(self, branch: Line) -> Line:
        return self.line_of(self.feeders[branch])

    def ring_joint(self, line: Line) -> Edge:
        """At which a line closes its ring."""
        line.conditions.need(line.conditions.data.closes_ring_at, "closes_ring_at")
        return self._rings[line]

    @property
    def roots(self) -> list[Line]:
        return [line for line in self.lines.values() if not line.is_branch]

    @cached_property
    def _roots(self) -> Mapping[Line, Line]:
        return {line: root for root in self.roots for line in self.downstream([root])}

    def root_of(self, line: Line) -> Line:
        return self._roots[line]

    @cached_property
    def sources(self) -> Mapping[Line, Line]:
        """The line whose inlet sets the pressure in each: its root, or a branch that is designed for less
        than its main and so has a station that brings it down."""
        found: dict[Line, Line] = {}
        for line in self.downstream(self.roots):
            own = line.conditions.pressure.operating
            main = self.main(line) if line.is_branch else None
            is_reduced = main and own is not None and own < (main.conditions.pressure.operating or 0)
            found[line] = found[main] if main and not is_reduced else line
        return found

    @cached_property
    def has_preheating(self) -> bool:
        return any(line.conditions.laying.method == "preheat" for line in self.lines.values())

    @cached_property
    def held(self) -> frozenset[Line]:
        """The lines of each tree that cannot grow as it likes: it is buried somewhere, states the travel of
        an end, or has an anchor and a second anchor or a bend."""
        found: set[Line] = set()
        for root in self.roots:
            tree = self.downstream([root])
            if _is_held([part for line in tree for part in line.elements]):
                found.update(tree)
        return frozenset(found)

    def downstream(self, lines: Iterable[Line]) -> list[Line]:
        """The lines and all that they feed, each after its main. A chain of any depth needs no recursion."""
        order = list(lines)
        for line in order:
            order.extend(map(self.branch, line.tees))
        return order

    @cached_property
    def flowing(self) -> frozenset[Line]:
        """The lines that state a flow, even an empty one, have a consumer, or feed one that does."""
        found = {
            line
            for line in self.lines.values()
            if "flow" in line.conditions.data.model_fields_set
            or any(isinstance(part, Consumer) for part in line.elements)
        }
        for line in reversed(self.downstream(self.roots)):
            if line in found and line.is_branch:
                found.add(self.main(line))
        return frozenset(found)
