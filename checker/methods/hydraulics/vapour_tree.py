"""Flow through one tree of pipelines: demands are summed upstream, and states handed downstream.
A heat load and steam's condensate depend on those states, so that is repeated until the flows are steady."""

from collections.abc import Mapping
from typing import TypeVar

from checker.gaps import Gap, OutOfRange, require
from checker.language import tr
from checker.methods.heat.lines import LineLoss
from checker.methods.hydraulics.course import Course
from checker.methods.hydraulics.demand import Draw, draws, mass_flow
from checker.methods.hydraulics.state import State, cannot_carry, raise_if
from checker.network.elements import Node, Tee
from checker.network.graph import Network
from checker.network.lines import Line
from checker.physics import flow
from checker.physics.materials import ATMOSPHERE

T = TypeVar("T")
_MOST_PASSES, _STEADY = 200, 1e-5


def had(found: T | Gap) -> T:
    if isinstance(found, Gap):
        raise found.with_traceback(None)
    return found


class Tree:
    """Each line is worked out in order, so that no value has to recurse along a chain of branches."""

    def __init__(self, root: Line, network: Network, losses: Mapping[Line, LineLoss]) -> None:
        self.root, self.network, self.losses, self.lines = root, network, losses, network.downstream([root])
        self.draws: dict[Line, list[Draw]] = {}
        self.drawn: dict[Node, float] = {}
        # What reaches each element.
        self.flows: dict[Line, list[float] | Gap] = {}
        self.courses: dict[Line, Course | Gap] = {}
        for _ in range(_MOST_PASSES):
            if not self._sum_flows():
                return
            for line in self.lines:
                try:
                    self.courses[line] = self._course(line)
                except Gap as gap:
                    self.courses[line] = gap
        self.courses = dict.fromkeys(self.lines, OutOfRange(tr("the flows of the network do not settle")))

    def _sum_flows(self) -> bool:
        """Whether they have changed."""
        has_changed = not self.courses
        for line in reversed(self.lines):
            before = self.flows.get(line)
            try:
                now = self.flows[line] = self._flows(line)
            except Gap as gap:
                self.flows[line], has_changed = gap, has_changed or not isinstance(before, Gap)
                continue
            if isinstance(before, list):
                has_changed |= any(
                    abs(new - old) > _STEADY * new for new, old in zip(now, before, strict=True)
                )
        return has_changed

    def _flows(self, line: Line) -> list[float]:
        if line not in self.draws:
            self.draws[line] = draws(line)
        course = found if isinstance(found := self.courses.get(line), Course) else None
        for node, stated, _ in self.draws[line]:
            arrived = course.at[node] if course else None
            self.drawn[node] = mass_flow(line.conditions, stated, self.drawn.get(node, 0.0), arrived)
        flows, total = [], self.drawn.get(line.last, 0.0)
        for element in reversed(line.elements):
            if isinstance(element, Tee) and element is not line.inlet:
                total += had(self.flows[self.network.branch(element)])[0]
            elif isinstance(element, Node) and element is not line.last:
                total += self.drawn.get(element, 0.0)
            total += course.condensate.get(element, 0.0) if course else 0.0
            flows.append(total)
        return flows[::-1]

    def _inlet(self, line: Line) -> State:
        conditions = line.conditions
        supply, operating = conditions.supply_temperature, conditions.pressure.operating
        own = State(supply, (operating or 0) + ATMOSPHERE)
        if not line.is_branch:
            return own._replace(
                pressure_gap=conditions.missing("pressure.operating") if operating is None else None
            )
        main = self.network.main(line)
        require(main.conditions.medium == conditions.medium, tr("the branch and its main differ in `medium`"))
        if isinstance(course := self.courses[main], Gap):
            return own._replace(temperature_gap=course, pressure_gap=course)
        state = course.at[self.network.feeders[line]]
        if course.choked and not state.pressure:
            raise cannot_carry(course.choked)
        pressure = min(state.pressure, own.pressure) if self.network.sources[line] is line else state.pressure
        return state._replace(temperature=min(state.temperature, supply), pressure=pressure)

    def _course(self, line: Line) -> Course:
        flows, inlet, conditions = had(self.flows[line]), self._inlet(line), line.conditions
        conditions.require_bends()
        if conditions.medium != "water":
            raise_if(inlet.pressure_gap)
        if conditions.medium == "gas":
            constant = conditions.need(conditions.gas.gas_constant, "gas.gas_constant")
            if inlet.pressure > (most := flow.ideal_gas_limit(constant)):
                raise OutOfRange(
                    tr(
                        "above {most:g} MPa absolute, such a gas is more than 3 % off the ideal one that is "
                        "taken",
                        most=most / 1000000.0,
                    ),
                    tr("have the line calculated for the real gas, and record that in a waiver"),
                )
        main = self.courses[self.network.main(line)] if line.is_branch else None
        return Course(
            self.losses[line], inlet, flows, isinstance(main, Course) and main.returning is not None
        )
