"""Temperature and pressure along one pipeline, element by element: its supply, and for water its return."""

import math
from functools import partial
from typing import NamedTuple

from checker.design import route
from checker.gaps import Gap
from checker.language import tr
from checker.methods.heat.lines import LineLoss
from checker.methods.heat.segments import Cooling
from checker.methods.hydraulics.compressible import IdealGas, Steam, Vapour, march
from checker.methods.hydraulics.state import State, Stretch, cannot_carry
from checker.network.elements import Bend, Element, Node, Reducer, Segment
from checker.network.pipes import Pipe
from checker.physics import flow, water
from checker.physics.materials import GRAVITY

# The usual equivalent length of the turn into a branch, in bores.
_BRANCH_BORES = 60


class Point(NamedTuple):
    """One end of a segment."""

    state: State
    segment: Segment
    chainage: float
    height: float
    mass_flow: float


def _liquid(temperature: float, pressure: float = 0) -> water.Fluid:
    """Whether it freezes is a check of its own."""
    return water.liquid(max(temperature, 0.1), pressure)


def _gradient(fluid: water.Fluid, part: Stretch) -> float:
    return flow.pressure_gradient(part.mass_flow, fluid.density, fluid.viscosity, part.bore, part.roughness)


class Course:
    """`flows` holds the mass flow that reaches each element."""

    def __init__(self, loss: LineLoss, inlet: State, flows: list[float], main_returns: bool) -> None:
        line = loss.line
        self.loss, self.conditions, self.state = loss, line.conditions, inlet
        self.medium = line.conditions.medium
        self.roughness = self.conditions.need(self.conditions.data.roughness, "roughness")
        self.vapour: Vapour | None = None
        if self.medium != "water":
            self.vapour = Steam() if self.medium == "steam" else IdealGas(self.conditions)
        self.returning = self._returning(main_returns)
        # What reaches each node, and the line's end under its last.
        self.at: dict[Node, State] = {}
        # For each segment in which anything flows.
        self.speeds: list[tuple[float, Element]] = []
        self.gradients: list[tuple[float, Element]] = []
        # Beyond each reducer, where no straight need follow.
        self.reduced_speeds: list[tuple[float, Element]] = []
        self.condensate: dict[Element, float] = {}
        self.choked: Element | None = None
        self.superheat = math.inf
        self._keep_dry()
        self.inlet_superheat = self.superheat
        first = line.segments[0]
        self.points = [Point(self.state, first, 0.0, line.first.start.height - line.step, flows[0])]
        turn = _BRANCH_BORES * line.pipes[0].inside_diameter if line.leaves_sideways else 0.0
        self._advance(first, flows[0], max(turn, abs(line.step)), step=line.step)
        for element, mass_flow in zip(line.elements, flows, strict=True):
            if isinstance(element, Segment):
                self._follow(element, mass_flow)
                continue
            self.at[element] = self.state
            if isinstance(element, Reducer) and not self.choked:
                speed = flow.flow_speed(mass_flow, self._fluid().density, element.pipe.inside_diameter)
                self.reduced_speeds.append((speed, element))
            if element is line.inlet:
                self._advance(first, mass_flow, line.inlet.data.equivalent_length or 0.0)
            elif isinstance(element.data, route.Fitting):
                self._advance(element, mass_flow, self._equivalent_length(element, element.data))
        self.at[line.last] = self.state
        self.points.append(
            Point(self.state, line.segments[-1], line.length, line.last.start.height, flows[-1])
        )

    def _returning(self, main_returns: bool) -> water.Fluid | None:
        """The water in the return, which is taken at its design temperature throughout."""
        try:
            is_pair = self.loss.service.pipes == 2 or (main_returns and not self.conditions.data.pipes)
            if self.medium == "water" and is_pair:
                return _liquid(self.conditions.return_temperature)
        except Gap as gap:
            self.state = self.state._replace(return_gap=gap)
        return None

    def _equivalent_length(self, fitting: Element, data: route.Fitting) -> float:
        if data.equivalent_length is not None:
            return data.equivalent_length
        self.conditions.assume("equivalent_length", tr("the usual figure for each fitting"))
        share = fitting.data.angle / 90 if isinstance(fitting, Bend) else 1
        return fitting.kind.bores * share * fitting.pipe.inside_diameter

    def _fluid(self) -> water.Fluid:
        temperature, pressure, *_ = self.state
        return self.vapour.fluid(temperature, pressure) if self.vapour else _liquid(temperature, pressure)

    def _keep_dry(self) -> None:
        if self.vapour and self.medium == "steam":
            boiling = self.vapour.dew_point(self.state.pressure)
            self.superheat = min(self.superheat, self.state.temperature - boiling)
            self.state = self.state._replace(temperature=max(self.state.temperature, boiling))

    def _cooling(self, element: Segment, temperature: float) -> Cooling | None:
        """With the same surcharge for fittings as the heat loss that is reported."""
        if self.state.temperature_gap is None:
            loss = self.loss.segments[element]
            try:
                resistance, towards = loss.cooling(temperature, loss.service.return_)
                return Cooling(resistance / (1 + self.loss.surcharge(element.placement)), towards)
            except Gap as gap:
                self.state = self.state._replace(temperature_gap=gap)
        return None

    def _follow(self, segment: Segment, mass_flow: float) -> None:
        self.points.append(Point(self.state, segment, segment.chainage, segment.start.height, mass_flow))
        self._measure(segment, mass_flow)
        self._advance(segment, mass_flow, segment.length, segment)
        if self.vapour:
            self._measure(segment, mass_flow)
        self.points.append(Point(self.state, segment, segment.end_chainage, segment.end.height, mass_flow))

    def _measure(self, segment: Segment, mass_flow: float) -> None:
        if mass_flow and not self.choked:
            fluid, bore = self._fluid(), segment.pipe.inside_diameter
            self.speeds.append((flow.flow_speed(mass_flow, fluid.density, bore), segment))
            self.gradients.append((_gradient(fluid, Stretch(mass_flow, bore, self.roughness, 1)), segment))

    def _advance(
        self,
        element: Element,
        mass_flow: float,
        length: float,
        straight: Segment | None = None,
        step: float = 0.0,
    ) -> None:
        """Only a `straight` loses heat. Anything else rises by `step`."""
        if self.choked or not length:
            return
        part = Stretch(
            mass_flow,
            element.pipe.inside_diameter,
            self.roughness,
            length,
            straight.rise if straight else step,
        )
        if self.vapour is None:
            cooling = self._cooling(straight, self.state.temperature) if straight else None
            self._advance_water(part, cooling, element.pipe.returning)
            return
        cooling_at = partial(self._cooling, straight) if straight else lambda _: None
        reached = march(self.vapour, self.state.temperature, self.state.pressure, part, cooling_at)
        self.state = self.state._replace(temperature=reached.temperature, pressure=reached.pressure)
        if not reached.pressure:
            self.choked = element
            self.state = self.state._replace(temperature_gap=cannot_carry(element))
            return
        if reached.condensate:
            self.condensate[element] = self.condensate.get(element, 0.0) + reached.condensate
        self._keep_dry()

    def _advance_water(self, part: Stretch, cooling: Cooling | None, returning: Pipe | None) -> None:
        state, fluid = self.state, self._fluid()
        end = state.temperature
        if cooling:
            towards, resistance = cooling.towards, cooling.resistance
            end = flow.cooled_temperature(
                end, towards, part.length, resistance, part.mass_flow, fluid.heat_capacity
            )
            fluid = _liquid(flow.mean_temperature(state.temperature, end, towards), state.pressure)
        drop = _gradient(fluid, part) * part.length + fluid.density * GRAVITY * part.rise
        back = self.returning
        if back and returning:
            part = part._replace(bore=returning.inside_diameter)
        rise = _gradient(back, part) * part.length - back.density * GRAVITY * part.rise if back else 0.0
        self.state = state._replace(
            temperature=end, pressure=state.pressure - drop, return_rise=state.return_rise + rise
        )
