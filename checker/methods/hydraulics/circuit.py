"""Supply and return of a whole tree together: what its pump must do. Pressures are gauge."""

from collections.abc import Iterator
from typing import NamedTuple

from checker.lazy import Lazy, derived
from checker.methods.hydraulics.course import Point
from checker.methods.hydraulics.state import raise_if
from checker.methods.hydraulics.tree import Tree, had
from checker.network.elements import Node
from checker.network.lines import Line
from checker.physics import water
from checker.physics.materials import ATMOSPHERE


class Need(NamedTuple):
    """The pump head that one consumer needs: what both pipes lose up to it, and its own differential."""

    head: float
    node: Node
    line: Line


class Circuit(Lazy):
    def __init__(self, tree: Tree) -> None:
        self.tree, self.conditions = tree, tree.root.conditions

    def needs(self, line: Line) -> Iterator[Need]:
        course, source = had(self.tree.courses[line]), self.conditions.operating_pressure + ATMOSPHERE
        for node, _, differential in self.tree.draws[line]:
            state = course.at[node]
            if self.tree.drawn[node]:
                raise_if(state.pressure_gap or state.return_gap)
                if differential is None:
                    line.conditions.assume("requirements.min_differential_pressure", "0 kPa")
                yield Need(source - state.pressure + state.return_rise + (differential or 0.0), node, line)

    @derived
    def worst(self) -> Need:
        root = self.tree.root
        needs = (need for line in self.tree.lines for need in self.needs(line))
        return max(needs, key=lambda need: need.head, default=Need(0.0, root.last, root))

    @derived
    def least_return_pressure(self) -> float:
        """At the source. With less, the standing return boils or draws air at its highest point."""
        temperature = self.conditions.return_temperature
        top = max(line.heights[1] for line in self.tree.lines)
        return water.water_column(top, temperature) + max(
            0.0, water.saturation_pressure(temperature) - ATMOSPHERE
        )

    def worst_path(self) -> list[tuple[float, Point]]:
        """From the source to the worst consumer, each point with its distance."""
        network, line, end = self.tree.network, self.worst.line, self.worst.node.chainage
        legs = [(line, end)]
        while line.is_branch:
            line, end = network.main(line), network.feeders[line].chainage
            legs.append((line, end))
        path, start = [], 0.0
        for line, end in reversed(legs):
            points = had(self.tree.courses[line]).points
            path += [(start + point.chainage, point) for point in points if point.chainage <= end]
            start += end
        return path
