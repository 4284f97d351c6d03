"""Flow through the tree of pipelines: demands are summed upstream, and states handed downstream."""

from contextlib import suppress
from operator import itemgetter

from checker.analysis.facts import Facts, Words, derived, fact
from checker.analysis.pipelines.course import Course, State, cannot_carry
from checker.analysis.pipelines.elements import Straight
from checker.analysis.pipelines.fittings import Tee
from checker.analysis.pipelines.layout import downstream
from checker.analysis.pipelines.pipeline import Pipeline
from checker.gaps import Gap, OutOfRange, require
from checker.physics import water
from checker.physics.materials import ATMOSPHERE

_VALUE = itemgetter(0)


class Hydraulics(Facts):
    """The supply pipe of a pipeline. Pressures are gauge."""

    def __init__(self, pipeline: Pipeline) -> None:
        self.pipeline = pipeline
        self.is_solved = False

    def solve(self) -> None:
        """Works out the whole tree in order, so that no value has to recurse along a chain of branches."""
        if self.is_solved:
            return
        root = self.pipeline
        while root.feeder:
            root = root.feeder.pipeline
        tree = [pipeline.hydraulics for pipeline in downstream([root])]
        for part in tree:
            part.is_solved = True
        for name, order in (("flows", tree[::-1]), ("course", tree)):
            for part in order:
                with suppress(Gap):
                    getattr(part, name)

    def own_flow(self) -> float:
        pipeline = self.pipeline
        if pipeline.data.flow is None and pipeline.tees and not pipeline.tees[-1].straight_after:
            return 0.0
        if pipeline.peek("flow.heat_load") is None:
            if pipeline.peek("flow.mass") is None:
                hint = f"add `flow` to {pipeline.label}: what its own end draws, if only `{{mass: 0 kg/s}}`"
                raise pipeline.missing("flow", hint)
            return pipeline.number("flow.mass")
        supply, back = pipeline.number("temperature.supply"), pipeline.number("temperature.return")
        require(supply > back, "no heat is drawn, as the return is as warm as the supply")
        if pipeline.stated("medium") == "gas":
            heat = pipeline.number("gas.heat_capacity") * (supply - back)
        elif pipeline.stated("medium") == "steam":
            pressure = pipeline.number("pressure.operating") + ATMOSPHERE
            dry = max(supply, water.saturation_temperature(pressure))
            heat = water.steam(dry, pressure).enthalpy - water.liquid(back, pressure).enthalpy
        else:
            pressure = 1.01 * water.saturation_pressure(supply)
            heat = water.liquid(supply, pressure).enthalpy - water.liquid(back, pressure).enthalpy
        return pipeline.number("flow.heat_load") / heat

    @derived
    def flows(self) -> list[float]:
        """What reaches each element."""
        self.solve()
        flows, total = [], self.own_flow()
        for element in reversed(self.pipeline.elements):
            if isinstance(element, Tee):
                total += element.branch.hydraulics.flows[0]
            flows.append(total)
        return flows[::-1]

    def inlet(self) -> State:
        pipeline, tee = self.pipeline, self.pipeline.feeder
        supply, operating = pipeline.number("temperature.supply"), pipeline.peek("pressure.operating")
        own = State(supply, (operating or 0) + ATMOSPHERE)
        if tee is None:
            return own._replace(
                pressure_gap=pipeline.missing("pressure.operating") if operating is None else None
            )
        main = tee.pipeline
        require(
            main.stated("medium") == pipeline.stated("medium"), "the branch and its main differ in `medium`"
        )
        try:
            course = main.hydraulics.course
        except Gap as gap:
            return own._replace(temperature_gap=gap, pressure_gap=gap)
        state = course.at_tees[tee]
        if course.choked and not state.pressure:
            raise cannot_carry(course.choked)
        # A branch that is designed for less than its main has a station that brings it down.
        is_reduced = operating is not None and operating < (main.peek("pressure.operating") or 0)
        pressure = min(state.pressure, own.pressure) if is_reduced else state.pressure
        return state._replace(temperature=min(state.temperature, supply), pressure=pressure)

    @derived
    def course(self) -> Course:
        self.solve()
        flows, inlet = self.flows, self.inlet()
        self.pipeline.require_bends()
        if inlet.pressure_gap and self.pipeline.stated("medium") != "water":
            raise inlet.pressure_gap.with_traceback(None)
        return Course(self.pipeline, inlet, flows)

    def known(self, *gaps: Gap | None) -> Course:
        for gap in gaps:
            if gap:
                raise gap.with_traceback(None)
        return self.course

    def extremes(self, values: list[tuple[float, Straight]]) -> list[tuple[float, Straight]]:
        if self.course.choked:
            raise cannot_carry(self.course.choked)
        values = values or [(0.0, self.pipeline.straights[0])]
        return [min(values, key=_VALUE), max(values, key=_VALUE)]

    @fact("kg/s")
    def mass_flow(self) -> float:
        """At the inlet: its own demand and those of its branches."""
        return self.flows[0]

    @fact("m/s")
    def lowest_speed(self) -> float:
        """In the straights in which anything flows."""
        return self.extremes(self.course.speeds)[0][0]

    @fact(Words())
    def slowest(self) -> str:
        """The id of the straight with the lowest speed."""
        return self.extremes(self.course.speeds)[0][1].id

    @fact("m/s")
    def highest_speed(self) -> float:
        """In any straight."""
        return self.extremes(self.course.speeds)[1][0]

    @fact(Words())
    def fastest(self) -> str:
        """The id of the straight with the highest speed."""
        return self.extremes(self.course.speeds)[1][1].id

    @fact("Pa/m")
    def gradient(self) -> float:
        """The highest friction loss per metre of straight."""
        return self.extremes(self.course.gradients)[1][0]

    @fact(Words())
    def steepest(self) -> str:
        """The id of the straight with the highest gradient."""
        return self.extremes(self.course.gradients)[1][1].id

    @fact("°C")
    def end_temperature(self) -> float:
        """At the end of the route."""
        return self.known(self.course.state.temperature_gap).state.temperature

    @fact("MPa")
    def end_pressure(self) -> float:
        """At the end of the route; a full vacuum where gas or steam does not get there."""
        return self.known(self.course.state.pressure_gap).state.pressure - ATMOSPHERE

    @derived
    def states(self) -> list[tuple[State, Straight]]:
        return self.known(self.course.state.pressure_gap).states

    @fact("MPa")
    def highest_pressure(self) -> float:
        """Anywhere along the route."""
        return max(state.pressure for state, _ in self.states) - ATMOSPHERE

    @fact(Words())
    def overloaded(self) -> str:
        """The id of the element in which the pressure runs out, or nothing."""
        spent = next((straight for state, straight in self.states if state.pressure <= 0), None)
        element = self.course.choked or spent
        return element.id if element else ""

    @derived
    def nearest_to_boiling(self) -> State:
        states = (state for state, _ in self.states)
        return min(states, key=lambda state: state.pressure - water.saturation_pressure(state.temperature))

    @fact("MPa")
    def critical_pressure(self) -> float:
        """Where water comes nearest to boiling."""
        return self.nearest_to_boiling.pressure - ATMOSPHERE

    @fact("°C")
    def critical_temperature(self) -> float:
        """At the same place; without data for heat loss, the supply temperature."""
        return self.nearest_to_boiling.temperature

    @fact("K")
    def superheat(self) -> float:
        """The least margin of steam over its saturation temperature; below zero it condenses."""
        course = self.course
        if course.medium != "steam":
            raise OutOfRange("only steam has superheat")
        return (
            course.superheat if course.superheat < 0 else self.known(course.state.temperature_gap).superheat
        )
