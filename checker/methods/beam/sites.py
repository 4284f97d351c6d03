"""What can be changed at a place: its fittings with their arms, and the pipe that grows towards it."""

from collections.abc import Iterator

from checker.methods.beam.changes import Side
from checker.methods.beam.figures import Figures
from checker.network.arms import bounds_runs, reach
from checker.network.elements import Bend, Element, LoopBend, Node, Segment, Tee, TieIn
from checker.network.graph import Network
from checker.network.lines import Line

# In metres: a bend that is no further from its tee bends with it.
_FIRST_ARM = 8.0


def along(line: Line, index: int, way: int) -> Iterator[Segment | Node]:
    """Yield the elements that follow the one at an index, up to and with the end of the run."""
    for element in line.elements[index + 1 :] if way > 0 else reversed(line.elements[: max(index, 0)]):
        yield element
        if isinstance(element, Node) and bounds_runs(element):
            return


class Site:
    def __init__(self, centre: Element, figures: Figures, network: Network) -> None:
        """Find the fittings and arms at `centre`. `figures` are those of its part."""
        self.centre, self.figures, self.network, self.line = centre, figures, network, network.line_of(centre)
        self.fittings = [one for one in self._fittings() if one in figures.placed]
        self.sides = [
            Side(one, name)
            for one in self.fittings
            for name in (("before", "after") if isinstance(one, Bend) else ("after",))
            if isinstance(one, Bend) or (isinstance(one, Tee) and one.style != "in_line")
        ]

    def _fittings(self) -> list[Node]:
        centre, line = self.centre, self.line
        if isinstance(centre, LoopBend):
            return [one for one in line.elements if isinstance(one, LoopBend) and one.path == centre.path]
        if isinstance(centre, Tee):
            _, stop = reach(*self.start_of(Side(centre, "after")))
            return [centre, stop] if isinstance(stop, Bend) and stop.chainage <= _FIRST_ARM else [centre]
        if isinstance(centre, Node):
            return [centre]
        ends = (one for way in (-1, 1) for one in along(line, centre.index, way))
        return [one for one in ends if isinstance(one, Bend) and bounds_runs(one)]

    def start_of(self, side: Side) -> tuple[Line, int, int]:
        """Return the line of an arm, the index from which it starts, and the way in which it leads."""
        fitting = side.fitting
        if isinstance(fitting, Tee) and not isinstance(fitting, TieIn):
            return self.network.branch(fitting), -1, 1
        return self.network.line_of(fitting), fitting.index, 1 if side.name == "after" else -1

    def arm(self, side: Side) -> list[Segment]:
        return reach(*self.start_of(side))[0]

    def sharing_pads(self, side: Side) -> list[Side]:
        """Return the side, and the others of its loop that are typed under the same key."""
        if not isinstance(side.fitting, LoopBend):
            return [side]
        return [one for one in self.sides if (one.fitting.path, one.key) == (side.fitting.path, side.key)]

    def sideways(self, side: Side) -> float:
        """Return how far an arm moves across itself as designed, in m."""
        return self.figures.across(side.fitting, side.name).sideways
