"""One pipeline, divided into runs and legs."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import NamedTuple

from checker.gaps import Gap, OutOfRange
from checker.language import tr
from checker.lazy import Lazy, derived
from checker.methods.loads import FlowOf, Loading
from checker.methods.manual.corners import Corner, corners
from checker.methods.manual.legs import Leg
from checker.methods.manual.preheating import preheat_distance
from checker.methods.manual.runs import Run
from checker.network.arms import bounds_runs
from checker.network.elements import Bend, BranchStart, Element, Node, Tee, TieIn, Transition
from checker.network.graph import Network
from checker.network.lines import Line


class Shift(NamedTuple):
    """The movement of a point along its pipe, in m: in service, and before that on preheating."""

    service: float = 0.0
    preheating: float = 0.0

    @property
    def total(self) -> float:
        return self.service + self.preheating


class Layout(Lazy):
    def __init__(
        self, line: Line, network: Network, others: Mapping[Line, "Layout"], flow_of: FlowOf | None = None
    ) -> None:
        self.line, self.network, self._others = line, network, others
        self.loading = Loading(line, network, flow_of)
        self.runs: list[Run] = []
        # The run in which each node lies, or else the two that it parts.
        self.run_of: dict[Node, Run] = {}
        self.run_before: dict[Node, Run] = {}
        self.run_after: dict[Node, Run] = {}
        self.legs: dict[Run, list[Leg]] = {}
        self._corners: dict[Run, dict[Bend | None, Corner]] = {}
        self._is_primed = False
        start = line.first
        inside: list[Element] = []
        for element in (*line.elements[start.index + 1 : line.last.index], line.last):
            if isinstance(element, Node) and (element is line.last or bounds_runs(element)):
                self._add_run(start, element, inside)
                start, inside = element, []
            else:
                inside.append(element)
        if kinks := [change for change in line.slope_changes if change.kink or change.is_crest]:
            places = [kink.chainage for kink in kinks]
            for run in (run for run in self.runs if run.segments):
                run.kinks = kinks[
                    bisect_left(places, run.start.chainage) : bisect_right(places, run.end.chainage)
                ]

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

    @property
    def main(self) -> "Layout":
        """The layout that holds its inlet: its main's, or its own where it starts at a tie-in."""
        return self._others[self.network.line_of(self.inlet)]

    @property
    def inlet(self) -> Tee:
        """The tee, transition or tie-in at which the line starts. The line must have one."""
        assert self.line.inlet
        return self.line.inlet

    def tree(self) -> list["Layout"]:
        """Return this layout and those of all the lines that it feeds."""
        return [self._others[line] for line in self.network.downstream([self.line])]

    def spans(self, run: Run) -> Sequence[Run | Leg]:
        """Return the spans that carry a run's axial stress: the run itself between fixed points, or else its
        legs."""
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
            raise OutOfRange(tr("the bend is a deflection inside a run"))
        return self.run_before[bend], self.run_after[bend]

    def corners(self, run: Run) -> dict[Bend | None, Corner]:
        if run not in self._corners:
            self._corners[run] = corners(run)
        return self._corners[run]

    def shift(self, node: Node) -> Shift:
        """Return the movement of a node inside a run, in m."""
        run, loading = self.run_of[node], self.loading
        run.conditions.require_bends()
        moving = whole = 0.0
        for leg in self.legs[run]:
            from_free_end = leg.distance_to(node.chainage)
            moving = max(moving, leg.moving_length + leg.gained_length - from_free_end)
            whole = max(whole, leg.length - from_free_end)
        service, preheating = self.carried(run)
        if moving:
            service += loading.expansion * loading.working_change * moving
        if run.conditions.preheated:
            preheating += loading.expansion * loading.preheat_change * max(whole, preheat_distance(run, node))
        return Shift(service, preheating)

    def travel(self, node: Node) -> float:
        """Return the movement in service at an end or a bellows, in m."""
        if node in self.run_of:
            return self.shift(node).service
        legs = self.legs_into(node)
        return sum(leg.movement + self.carried(leg.run).service + self._through_bend(leg) for leg in legs)

    def _through_bend(self, leg: Leg) -> float:
        """Return the movement, in m, that a bend of under 90° passes from its other side along this leg."""
        bend = leg.far_end
        if not isinstance(bend, Bend) or bend.data.angle >= 90:
            return 0.0
        return self.leg(bend, leg.side).movement * math.cos(math.radians(bend.data.angle))

    def total_travel(self, node: Node) -> float:
        """Return the movement at an end or a bellows, in m, counted from the start temperature of
        preheating."""
        if node in self.run_of:
            return self.shift(node).total
        return sum(leg.total_movement + self.carried(leg.run).total for leg in self.legs_into(node))

    def carried(self, run: Run) -> Shift:
        """Return the movement, in m, that a parallel tee or a tie-in in line passes on from the main to the
        first run of its branch."""
        if isinstance(run.start, BranchStart) and self.passes_movement_on:
            return self.dragged
        return Shift()

    @property
    def passes_movement_on(self) -> bool:
        """Whether the branch starts along its main, and so is moved along its own axis."""
        return not isinstance(self.inlet, Transition) and self.inlet.style in ("parallel", "in_line")

    @derived
    def dragged(self) -> Shift:
        """The movement of the tee or tie-in at which this branch starts, in m."""
        if isinstance(self.inlet, TieIn):
            return Shift(self.inlet.movement)
        self._prime()
        return self.main.shift(self.inlet)

    def _prime(self) -> None:
        """Work out `dragged` from the root down, so that no value has to recurse along a chain of parallel
        tees."""
        chain, layout = [], self
        while layout.line.is_branch and not layout._is_primed:
            layout._is_primed = True
            chain.append(layout)
            layout = layout.main
        for layout in reversed(chain[1:]):
            with suppress(Gap):
                _ = layout.dragged
