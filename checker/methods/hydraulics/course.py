"""Temperature and pressure along the supply pipe of one pipeline, element by element."""

import math
from typing import NamedTuple

from checker.design import route
from checker.gaps import Gap, OutOfRange
from checker.methods.heat.lines import LineLoss
from checker.methods.heat.segments import Cooling
from checker.network.elements import Bend, Element, Segment, Tee
from checker.physics import flow, water
from checker.physics.materials import GRAVITY

# Usual equivalent lengths in bores; a bend's is for 90°.
_BORES = {"bend": 20, "tee": 20, "valve": 8, "reducer": 10, "bellows": 10, "one_time_compensator": 0}
_BRANCH_BORES = 60
# The properties of steam change along a pipe, so it is followed in steps.
_STEAM_STEP, _MOST_STEPS = 50, 200


class State(NamedTuple):
    """The pressure is absolute. Where a value has a gap, it only serves to look up properties."""

    temperature: float
    pressure: float
    temperature_gap: Gap | None = None
    pressure_gap: Gap | None = None


class Course:
    """`flows` holds the mass flow that reaches each element."""

    def __init__(self, loss: LineLoss, inlet: State, flows: list[float]) -> None:
        line = loss.line
        self.loss, self.conditions, self.state = loss, line.conditions, inlet
        self.medium = line.conditions.medium
        self.at_tees: dict[Tee, State] = {}
        # For each segment in which anything flows.
        self.speeds: list[tuple[float, Segment]] = []
        self.gradients: list[tuple[float, Segment]] = []
        self.states = [(inlet, line.segments[0])]
        self.choked: Element | None = None
        self.superheat = math.inf
        self.keep_dry()
        if line.is_branch:
            self.advance(line.segments[0], flows[0], _BRANCH_BORES * line.pipes[0].inside_diameter)
        for element, mass_flow in zip(line.elements, flows, strict=True):
            if isinstance(element, Segment):
                self.follow(element, mass_flow)
                continue
            if isinstance(element, Tee):
                self.at_tees[element] = self.state
            if isinstance(element.data, route.Fitting):
                self.advance(element, mass_flow, self.equivalent_length(element, element.data))
        self.states.append((self.state, line.segments[-1]))

    def equivalent_length(self, fitting: Element, data: route.Fitting) -> float:
        if data.equivalent_length is not None:
            return data.equivalent_length
        self.conditions.assume("equivalent_length", "the usual figure for each fitting")
        share = fitting.data.angle / 90 if isinstance(fitting, Bend) else 1
        return _BORES[data.type] * share * fitting.pipe.inside_diameter

    def fluid(self) -> water.Fluid:
        temperature, pressure, *_ = self.state
        if self.medium == "water":
            return water.liquid(temperature, pressure)
        if self.medium == "steam":
            return water.steam(temperature, pressure)
        need, gas = self.conditions.need, self.conditions.gas
        density = flow.gas_density(pressure, temperature, need(gas.gas_constant, "gas.gas_constant"))
        capacity = need(gas.heat_capacity, "gas.heat_capacity")
        return water.Fluid(density, capacity, need(gas.viscosity, "gas.viscosity"), 0, 0)

    def keep_dry(self) -> None:
        """Steam that falls below saturation is noted, and followed on as saturated."""
        if self.medium == "steam":
            boiling = water.saturation_temperature(self.state.pressure)
            self.superheat = min(self.superheat, self.state.temperature - boiling)
            self.state = self.state._replace(temperature=max(self.state.temperature, boiling))

    def cooling(self, segment: Segment) -> Cooling | None:
        if self.state.temperature_gap is None:
            loss = self.loss.segments[segment]
            try:
                resistance, towards = loss.cooling(self.state.temperature, loss.service.return_)
                return Cooling(resistance / (1 + (self.conditions.data.loss_surcharge or 0)), towards)
            except Gap as gap:
                self.state = self.state._replace(temperature_gap=gap)
        return None

    def follow(self, segment: Segment, mass_flow: float) -> None:
        steps = min(math.ceil(segment.length / _STEAM_STEP), _MOST_STEPS) if self.medium == "steam" else 1
        self.states.append((self.state, segment))
        for _ in range(steps):
            self.measure(segment, mass_flow)
            rise = segment.rise / steps
            self.advance(segment, mass_flow, segment.length / steps, rise, self.cooling(segment))
        if self.medium != "water":
            self.measure(segment, mass_flow)
        self.states.append((self.state, segment))

    def gradient(self, fluid: water.Fluid, mass_flow: float, bore: float) -> float:
        roughness = self.conditions.need(self.conditions.data.roughness, "roughness")
        return flow.pressure_gradient(mass_flow, fluid.density, fluid.viscosity, bore, roughness)

    def measure(self, segment: Segment, mass_flow: float) -> None:
        if mass_flow and not self.choked:
            fluid, bore = self.fluid(), segment.pipe.inside_diameter
            self.speeds.append((flow.flow_speed(mass_flow, fluid.density, bore), segment))
            self.gradients.append((self.gradient(fluid, mass_flow, bore), segment))

    def advance(
        self,
        element: Element,
        mass_flow: float,
        length: float,
        rise: float = 0,
        cooling: Cooling | None = None,
    ) -> None:
        if self.choked:
            return
        fluid, bore = self.fluid(), element.pipe.inside_diameter
        start = end = mean = self.state.temperature
        if cooling:
            capacity = fluid.heat_capacity
            end = flow.cooled_temperature(
                start, cooling.towards, length, cooling.resistance, mass_flow, capacity
            )
            mean = flow.mean_temperature(start, end, cooling.towards)
        drop = self.gradient(fluid, mass_flow, bore) * length + fluid.density * GRAVITY * rise
        if self.medium == "water":
            self.state = self.state._replace(temperature=end, pressure=self.state.pressure - drop)
            return
        pressure = flow.expanded_pressure(self.state.pressure, drop, start, mean)
        density = fluid.density * pressure / self.state.pressure
        # Friction cannot drive a gas past the speed √(p/ρ).
        if not pressure or flow.flow_speed(mass_flow, density, bore) ** 2 > pressure / density:
            self.choked = element
            self.state = State(end, 0, cannot_carry(element), self.state.pressure_gap)
            return
        self.state = self.state._replace(temperature=end, pressure=pressure)
        self.keep_dry()


def cannot_carry(element: Element) -> OutOfRange:
    return OutOfRange(
        f"{element.label} cannot carry the flow", "use a larger pipe there, or a higher pressure"
    )
