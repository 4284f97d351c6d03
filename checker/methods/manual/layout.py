"""One pipeline, divided into runs and legs."""

from collections.abc import Mapping, Sequence

from checker.gaps import OutOfRange
from checker.methods.manual.legs import Leg
from checker.methods.manual.loading import Loading
from checker.methods.manual.runs import Run, bounds_runs
from checker.network.elements import Element, Node, Segment, Tee
from checker.network.lines import Line, Network


class Layout:
    def __init__(self, line: Line, network: Network, others: Mapping[Line, "Layout"]) -> None:
        self.line, self.network, self._others = line, network, others
        self.loading = Loading(line.conditions)
        self.runs: list[Run] = []
        # The run in which each node lies, or else the two that it parts.
        self.run_of: dict[Node, Run] = {}
        self.run_before: dict[Node, Run] = {}
        self.run_after: dict[Node, Run] = {}
        self.legs: dict[Run, list[Leg]] = {}
        start = line.first
        inside: list[Element] = []
        for element in (*line.elements[start.index + 1 : line.last.index], line.last):
            if isinstance(element, Node) and bounds_runs(element):
                self._add_run(start, element, inside)
                start, inside = element, []
            else:
                inside.append(element)

    def _add_run(self, start: Node, end: Node, inside: list[Element]) -> None:
        run = self.run_after[start] = self.run_before[end] = Run(start, end, inside, self.loading)
        self.runs.append(run)
        self.legs[run] = [Leg(run, "after")] if run.free_start else []
        if run.free_end:
            self.legs[run].append(Leg(run, "before"))
        for element in inside:
            if isinstance(element, Node):
                self.run_of[element] = run

    def branch(self, tee: Tee) -> "Layout":
        return self._others[self.network.branch(tee)]

    def tree(self) -> list["Layout"]:
        """This and all that it feeds."""
        return [self._others[line] for line in self.network.downstream([self.line])]

    def spans(self, run: Run) -> Sequence[Run | Leg]:
        """What carries axial stress: the run between fixed points, or else its legs."""
        return [run] if run.restrained else self.legs[run]

    def leg(self, free_end: Node, side: str) -> Leg:
        if side == "before":
            return self.legs[self.run_before[free_end]][-1]
        return self.legs[self.run_after[free_end]][0]

    def legs_into(self, free_end: Node) -> list[Leg]:
        sides = (("before", self.run_before), ("after", self.run_after))
        return [self.leg(free_end, side) for side, runs in sides if free_end in runs]

    def runs_beside(self, bend: Node) -> tuple[Run, Run]:
        if bend in self.run_of:
            raise OutOfRange("the bend is a deflection inside a run")
        return self.run_before[bend], self.run_after[bend]

    def stops_arm(self, node: Node) -> bool:
        return node not in self.run_of or isinstance(node, Tee)

    def reach(self, index: int, step: int) -> tuple[list[Segment], Node | None]:
        """The segments of the arm that starts beside element `index`, and what stops it."""
        segments: list[Segment] = []
        elements = self.line.elements
        index += step
        while 0 <= index < len(elements):
            element = elements[index]
            if isinstance(element, Segment):
                segments.append(element)
            elif self.stops_arm(element):
                return segments, element
            index += step
        return segments, None
