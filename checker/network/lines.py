"""Pipelines, and the trees that their tees make of them."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property

from checker.design.route import LOOP_PARTS
from checker.network.conditions import Conditions
from checker.network.elements import (
    Anchor,
    Bend,
    Consumer,
    Element,
    End,
    Node,
    Position,
    Segment,
    Stub,
    Tee,
    Valve,
)
from checker.network.pipes import Pipe
from checker.network.profile import Kink, free_spans, kinks


@dataclass(frozen=True, eq=False)
class Line:
    """One pipeline."""

    id: str
    conditions: Conditions
    # Its first pipe, and the one beyond each reducer.
    pipes: tuple[Pipe, ...]
    elements: tuple[Segment | Node, ...]
    segments: tuple[Segment, ...]
    tees: tuple[Tee, ...]
    # The first and last of `elements`, or a `Terminal` where that is no anchor or end.
    first: Node
    last: Node
    is_branch: bool
    # Whether it starts at a tee, not at a transition.
    leaves_sideways: bool
    # Whether a turn or a side had to be guessed for the coordinates.
    is_guessed: bool

    @property
    def length(self) -> float:
        return self.last.chainage

    @cached_property
    def _starts(self) -> list[float]:
        return [segment.chainage for segment in self.segments]

    @cached_property
    def corners(self) -> list[complex]:
        return [self.segments[0].start.point, *(segment.end.point for segment in self.segments)]

    @cached_property
    def heights(self) -> tuple[float, float]:
        """The lowest and the highest, over the start of its tree."""
        heights = [self.first.start.height, *(segment.end.height for segment in self.segments)]
        return min(heights), max(heights)

    @cached_property
    def kinks(self) -> list[Kink]:
        return list(kinks(self.elements, self.segments))

    @cached_property
    def free_spans(self) -> dict[Segment, float]:
        return free_spans(self.elements)

    def near(self, node: Node, distance: float) -> list[Node]:
        """The other nodes that are closer along the route than `distance`."""
        found = []
        for step in (-1, 1):
            index = node.index + step
            while 0 <= index < len(self.elements):
                element = self.elements[index]
                if isinstance(element, Node):
                    if abs(element.chainage - node.chainage) >= distance * (1 - 1e-9):
                        break
                    found.append(element)
                index += step
        return found

    def named(self, name: str) -> list[Segment | Node]:
        """The element with this id, or the parts of the loop with it."""
        names = [name, *(f"{name}-{part}" for part in LOOP_PARTS)]
        found = [element for element in self.elements if element.id in names]
        return [element for element in found if element.id == name] or found

    def position(self, chainage: float) -> Position:
        segment = self.segments[max(bisect_right(self._starts, chainage) - 1, 0)]
        start, along = segment.start, chainage - segment.chainage
        height = start.height + (segment.end.height - start.height) * along / segment.length
        return Position(chainage, start.point + start.heading * along, height, start.heading)

    def points(self, start: float, end: float) -> list[complex]:
        """The course between two chainages."""
        inside = self.corners[bisect_right(self._starts, start) : bisect_left(self._starts, end)]
        return [self.position(start).point, *inside, self.position(end).point]

    @cached_property
    def _fittings(self) -> list[float]:
        own = [element.chainage for element in self.elements if isinstance(element, Tee | Valve | Stub)]
        return [-math.inf, *[0.0] * self.is_branch, *own, math.inf]

    @property
    def has_fitting(self) -> bool:
        """Whether it has a tee or a valve; a branch starts at its tee."""
        return len(self._fittings) > 2

    def fitting_distance(self, segment: Segment, start: float, end: float) -> float:
        """From the part of a segment between two chainages to the nearest tee or valve."""
        after = bisect_right(self._fittings, segment.chainage)
        return min(start - self._fittings[after - 1], self._fittings[after] - end)


def _is_held(parts: list[Segment | Node]) -> bool:
    if any(part.buried or (isinstance(part, End) and part.data.travel is not None) for part in parts):
        return True
    anchors = sum(isinstance(part, Anchor) for part in parts)
    return anchors > 1 or (anchors == 1 and any(isinstance(part, Bend) for part in parts))


@dataclass(frozen=True, eq=False)
class Network:
    # By id, in the order of the design.
    lines: Mapping[str, Line]
    feeders: Mapping[Line, Tee]

    def branch(self, tee: Tee) -> Line:
        return self.lines[tee.data.branch]

    def line_of(self, element: Element) -> Line:
        return self.lines[element.conditions.label]

    def main(self, branch: Line) -> Line:
        return self.line_of(self.feeders[branch])

    def ring_joint(self, line: Line) -> Segment | Node:
        """The element at which a line closes its ring."""
        text = line.conditions.need(line.conditions.data.closes_ring_at, "closes_ring_at")
        owners = (own for name, own in self.lines.items() if text.startswith(f"{name}/"))
        return next(part for own in owners for part in own.named(text[len(own.id) + 1 :]))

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
