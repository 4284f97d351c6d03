"""Temperature and pressure of steam or gas along one pipeline, element by element."""

import math
from functools import partial

from checker.gaps import Gap
from checker.methods.heat.lines import LineLoss
from checker.methods.heat.segments import Cooling
from checker.methods.hydraulics.compressible import IdealGas, Steam, Stretch, Vapour, march
from checker.methods.hydraulics.pipework import BRANCH_BORES, fittings_of
from checker.methods.hydraulics.state import Delivery, Point, State, cannot_carry
from checker.network.elements import Element, Node, Reducer, Segment
from checker.physics import flow, water


class VapourProfile:
    """The states of steam or gas along one pipeline. `flows` holds the mass flow that reaches each element,
    in kg/s, and `drawing` the nodes that draw any."""

    def __init__(self, loss: LineLoss, inlet: State, flows: list[float], drawing: list[Node]) -> None:
        line = loss.line
        self.loss, self.conditions, self.state = loss, line.conditions, inlet
        self.medium = line.conditions.medium
        self.roughness = self.conditions.need(self.conditions.data.roughness, "roughness")
        self.vapour: Vapour = Steam() if self.medium == "steam" else IdealGas(self.conditions)
        # What reaches each node, and the line's end under its last.
        self.at: dict[Node, State] = {}
        # For each segment in which anything flows.
        self.speeds: list[tuple[float, Element]] = []
        self.gradients: list[tuple[float, Element]] = []
        # Beyond each reducer, where no straight need follow.
        self.other_speeds: list[tuple[float, Element]] = []
        self.condensate: dict[Element, float] = {}
        self.choked: Element | None = None
        self.superheat = math.inf
        self._keep_dry()
        self.inlet_superheat = self.superheat
        first = line.segments[0]
        self.points = [Point(self.state, first, 0.0, line.first.start.height - line.step, flows[0])]
        turn = BRANCH_BORES * line.pipes[0].inside_diameter if line.leaves_sideways else 0.0
        self._advance(first, flows[0], max(turn, abs(line.step)), step=line.step)
        for element, mass_flow in zip(line.elements, flows, strict=True):
            if isinstance(element, Segment):
                self._follow(element, mass_flow)
                continue
            self.at[element] = self.state
            if isinstance(element, Reducer) and not self.choked:
                speed = flow.flow_speed(mass_flow, self._fluid().density, element.pipe.inside_diameter)
                self.other_speeds.append((speed, element))
            owner = first if element is line.inlet else element
            if any(fittings := fittings_of(element, line)):
                self._advance(owner, mass_flow, fittings.length_in(owner.pipe.inside_diameter))
        self.at[line.last] = self.state
        self.points.append(
            Point(self.state, line.segments[-1], line.length, line.last.start.height, flows[-1])
        )
        self.temperature_gap, self.pressure_gap = self.state.temperature_gap, self.state.pressure_gap
        self.draws = [Delivery(self.at[node], node.start.height, node) for node in drawing]
        last = next((point for point in reversed(self.points) if point.mass_flow), None)
        self.handovers = [Delivery(last.state, last.height, last.segment)] if last else []

    def _fluid(self) -> water.Fluid:
        return self.vapour.fluid(self.state.temperature, self.state.pressure)

    def _keep_dry(self) -> None:
        if self.medium == "steam":
            boiling = self.vapour.dew_point(self.state.pressure)
            self.superheat = min(self.superheat, self.state.temperature - boiling)
            self.state = self.state._replace(temperature=max(self.state.temperature, boiling))

    def _cooling(self, element: Segment, temperature: float) -> Cooling | None:
        """Return a segment's cooling, with the same surcharge for fittings as the heat loss that is reported;
        None once the temperature has a gap."""
        if self.state.temperature_gap is None:
            loss = self.loss.segments[element]
            try:
                resistance, towards, _ = loss.cooling(temperature, loss.service.return_)
                return Cooling(resistance / (1 + self.loss.surcharge(element.placement)), towards)
            except Gap as gap:
                self.state = self.state._replace(temperature_gap=gap)
        return None

    def _follow(self, segment: Segment, mass_flow: float) -> None:
        self.points.append(Point(self.state, segment, segment.chainage, segment.start.height, mass_flow))
        self._measure(segment, mass_flow)
        self._advance(segment, mass_flow, segment.length, segment)
        self._measure(segment, mass_flow)
        self.points.append(Point(self.state, segment, segment.end_chainage, segment.end.height, mass_flow))

    def _measure(self, segment: Segment, mass_flow: float) -> None:
        if mass_flow and not self.choked:
            fluid, bore = self._fluid(), segment.pipe.inside_diameter
            self.speeds.append((flow.flow_speed(mass_flow, fluid.density, bore), segment))
            gradient = flow.pressure_gradient(mass_flow, fluid.density, fluid.viscosity, bore, self.roughness)
            self.gradients.append((gradient, segment))

    def _advance(
        self,
        element: Element,
        mass_flow: float,
        length: float,
        straight: Segment | None = None,
        step: float = 0.0,
    ) -> None:
        """Carry the state on through `length` of pipe. Only a `straight` loses heat; anything else rises by
        `step`."""
        if self.choked or not length:
            return
        part = Stretch(
            mass_flow,
            element.pipe.inside_diameter,
            self.roughness,
            length,
            straight.rise if straight else step,
        )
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
