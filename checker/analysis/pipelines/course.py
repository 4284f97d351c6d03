"""Temperature and pressure along the supply pipe of one pipeline, element by element."""

import math
from typing import NamedTuple

from checker.analysis.pipelines.elements import Element, Straight
from checker.analysis.pipelines.fittings import Tee
from checker.analysis.pipelines.heat import Cooling
from checker.analysis.pipelines.pipeline import Pipeline
from checker.gaps import Gap, OutOfRange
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

    def __init__(self, pipeline: Pipeline, inlet: State, flows: list[float]) -> None:
        self.pipeline, self.state = pipeline, inlet
        self.medium = pipeline.stated("medium")
        self.at_tees: dict[Tee, State] = {}
        # For each straight in which anything flows.
        self.speeds: list[tuple[float, Straight]] = []
        self.gradients: list[tuple[float, Straight]] = []
        self.states = [(inlet, pipeline.straights[0])]
        self.choked: Element | None = None
        self.superheat = math.inf
        self.keep_dry()
        if pipeline.feeder:
            self.advance(pipeline.straights[0], flows[0], _BRANCH_BORES * pipeline.pipe.inside_diameter)
        for element, mass_flow in zip(pipeline.elements, flows, strict=True):
            if isinstance(element, Straight):
                self.follow(element, mass_flow)
                continue
            if isinstance(element, Tee):
                self.at_tees[element] = self.state
            if element.data.type in _BORES:
                self.advance(element, mass_flow, self.equivalent_length(element))
        self.states.append((self.state, pipeline.straights[-1]))

    def equivalent_length(self, fitting: Element) -> float:
        data = fitting.data
        if data.equivalent_length is not None:
            return float(data.equivalent_length)
        self.pipeline.assume("equivalent_length", "the usual figure for each fitting")
        share = data.angle / 90 if data.type == "bend" else 1
        return float(_BORES[data.type] * share * fitting.pipe.inside_diameter)

    def fluid(self) -> water.Fluid:
        temperature, pressure, *_ = self.state
        if self.medium == "water":
            return water.liquid(temperature, pressure)
        if self.medium == "steam":
            return water.steam(temperature, pressure)
        number = self.pipeline.number
        density = flow.gas_density(pressure, temperature, number("gas.gas_constant"))
        return water.Fluid(density, number("gas.heat_capacity"), number("gas.viscosity"), 0, 0)

    def keep_dry(self) -> None:
        """Steam that falls below saturation is noted, and followed on as saturated."""
        if self.medium == "steam":
            boiling = water.saturation_temperature(self.state.pressure)
            self.superheat = min(self.superheat, self.state.temperature - boiling)
            self.state = self.state._replace(temperature=max(self.state.temperature, boiling))

    def cooling(self, straight: Straight) -> Cooling | None:
        if self.state.temperature_gap is None:
            try:
                resistance, towards = straight.heat.cooling(self.state.temperature, "return")
                return Cooling(resistance / (1 + (self.pipeline.data.loss_surcharge or 0)), towards)
            except Gap as gap:
                self.state = self.state._replace(temperature_gap=gap)
        return None

    def follow(self, straight: Straight, mass_flow: float) -> None:
        steps = min(math.ceil(straight.length / _STEAM_STEP), _MOST_STEPS) if self.medium == "steam" else 1
        self.states.append((self.state, straight))
        for _ in range(steps):
            self.measure(straight, mass_flow)
            rise = straight.number("rise") / steps
            self.advance(straight, mass_flow, straight.length / steps, rise, self.cooling(straight))
        if self.medium != "water":
            self.measure(straight, mass_flow)
        self.states.append((self.state, straight))

    def gradient(self, fluid: water.Fluid, mass_flow: float, bore: float) -> float:
        roughness = self.pipeline.number("roughness")
        return flow.pressure_gradient(mass_flow, fluid.density, fluid.viscosity, bore, roughness)

    def measure(self, straight: Straight, mass_flow: float) -> None:
        if mass_flow and not self.choked:
            fluid, bore = self.fluid(), straight.pipe.inside_diameter
            self.speeds.append((flow.flow_speed(mass_flow, fluid.density, bore), straight))
            self.gradients.append((self.gradient(fluid, mass_flow, bore), straight))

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
