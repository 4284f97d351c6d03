"""Flow through the tree of pipelines: demands are summed upstream, and states handed downstream."""

from collections.abc import Mapping
from contextlib import suppress
from operator import itemgetter
from typing import NamedTuple

from checker.gaps import Gap, OutOfRange, require
from checker.lazy import Lazy, derived
from checker.methods.heat.lines import LineLoss
from checker.methods.hydraulics.course import Course, State, cannot_carry
from checker.methods.hydraulics.demand import own_flow
from checker.network.elements import Element, Segment, Tee
from checker.network.lines import Line, Network
from checker.physics import water
from checker.physics.materials import ATMOSPHERE


class Extreme(NamedTuple):
    value: float
    segment: Segment


def _raise(gap: Gap | None) -> None:
    if gap:
        raise gap.with_traceback(None)


class Supply(Lazy):
    """The supply pipe of a pipeline. The pressures of its results are gauge."""

    def __init__(self, loss: LineLoss, network: Network, others: Mapping[Line, "Supply"]) -> None:
        self.loss, self.line, self.network, self._others = loss, loss.line, network, others
        self.is_solved = False

    def _solve(self) -> None:
        """Works out the whole tree in order, so that no value has to recurse along a chain of branches."""
        if self.is_solved:
            return
        tree = [self._others[line] for line in self.network.downstream([self.network.root_of(self.line)])]
        for part in tree:
            part.is_solved = True
        for part in reversed(tree):
            with suppress(Gap):
                _ = part.flows
        for part in tree:
            with suppress(Gap):
                _ = part.course

    @derived
    def flows(self) -> list[float]:
        """What reaches each element."""
        self._solve()
        flows, total = [], own_flow(self.line)
        for element in reversed(self.line.elements):
            if isinstance(element, Tee):
                total += self._others[self.network.branch(element)].flows[0]
            flows.append(total)
        return flows[::-1]

    def _inlet(self) -> State:
        conditions = self.line.conditions
        supply, operating = conditions.supply_temperature, conditions.pressure.operating
        own = State(supply, (operating or 0) + ATMOSPHERE)
        if not self.line.is_branch:
            return own._replace(
                pressure_gap=conditions.missing("pressure.operating") if operating is None else None
            )
        main = self.network.main(self.line)
        require(main.conditions.medium == conditions.medium, "the branch and its main differ in `medium`")
        try:
            course = self._others[main].course
        except Gap as gap:
            return own._replace(temperature_gap=gap, pressure_gap=gap)
        state = course.at_tees[self.network.feeders[self.line]]
        if course.choked and not state.pressure:
            raise cannot_carry(course.choked)
        # A branch that is designed for less than its main has a station that brings it down.
        is_reduced = operating is not None and operating < (main.conditions.pressure.operating or 0)
        pressure = min(state.pressure, own.pressure) if is_reduced else state.pressure
        return state._replace(temperature=min(state.temperature, supply), pressure=pressure)

    @derived
    def course(self) -> Course:
        self._solve()
        flows, inlet, conditions = self.flows, self._inlet(), self.line.conditions
        conditions.require_bends()
        if inlet.pressure_gap and conditions.medium != "water":
            _raise(inlet.pressure_gap)
        return Course(self.loss, inlet, flows)

    def _measured(self, values: list[tuple[float, Segment]]) -> list[tuple[float, Segment]]:
        if self.course.choked:
            raise cannot_carry(self.course.choked)
        return values or [(0.0, self.line.segments[0])]

    @property
    def slowest(self) -> Extreme:
        return Extreme(*min(self._measured(self.course.speeds), key=itemgetter(0)))

    @property
    def fastest(self) -> Extreme:
        return Extreme(*max(self._measured(self.course.speeds), key=itemgetter(0)))

    @property
    def steepest(self) -> Extreme:
        return Extreme(*max(self._measured(self.course.gradients), key=itemgetter(0)))

    @property
    def end_temperature(self) -> float:
        _raise(self.course.state.temperature_gap)
        return self.course.state.temperature

    @property
    def end_pressure(self) -> float:
        _raise(self.course.state.pressure_gap)
        return self.course.state.pressure - ATMOSPHERE

    @property
    def states(self) -> list[tuple[State, Segment]]:
        _raise(self.course.state.pressure_gap)
        return self.course.states

    @property
    def highest_pressure(self) -> float:
        return max(state.pressure for state, _ in self.states) - ATMOSPHERE

    @property
    def overloaded(self) -> Element | None:
        """Where the pressure runs out."""
        spent = next((segment for state, segment in self.states if state.pressure <= 0), None)
        return self.course.choked or spent

    @derived
    def nearest_to_boiling(self) -> State:
        states = (state for state, _ in self.states)
        return min(states, key=lambda state: state.pressure - water.saturation_pressure(state.temperature))

    @property
    def critical_pressure(self) -> float:
        return self.nearest_to_boiling.pressure - ATMOSPHERE

    @property
    def superheat(self) -> float:
        course = self.course
        if course.medium != "steam":
            raise OutOfRange("only steam has superheat")
        if course.superheat >= 0:
            _raise(course.state.temperature_gap)
        return course.superheat
