"""The flow in one pipeline. The pressures of its results are gauge."""

from operator import itemgetter
from typing import TYPE_CHECKING, NamedTuple

from checker.gaps import Gap, OutOfRange
from checker.language import tr
from checker.lazy import Lazy, derived
from checker.methods.hydraulics.solution import Solution
from checker.methods.hydraulics.state import Delivery, Point, State, cannot_carry, least_pressure, raise_if
from checker.methods.hydraulics.taps import Tap
from checker.methods.hydraulics.water_profile import WaterProfile
from checker.methods.hydraulics.whole_network import WholeNetwork
from checker.network.elements import Element, Node
from checker.network.lines import Line
from checker.physics import flow, water
from checker.physics.materials import ATMOSPHERE, GRAVITY

if TYPE_CHECKING:
    from checker.methods.hydraulics.vapour_profile import VapourProfile

_USUAL_AIR = 15.0


class Extreme(NamedTuple):
    value: float
    segment: Element


def coldest_of(points: list[Point]) -> Point:
    """Return the coldest point at which water that flows freezes, if it does; or else the coldest of all."""
    frozen = [point for point in points if point.mass_flow and point.state.temperature <= 0]
    return min(frozen or points, key=lambda point: point.state.temperature)


class Supply(Lazy):
    def __init__(self, line: Line, whole: WholeNetwork) -> None:
        self.line, self.whole = line, whole

    @derived
    def inflow(self) -> float:
        """The mass flow into the pipeline, in kg/s; negative if it flows out into its main."""
        if self.whole.is_water:
            circuit = self.whole.circuit
            circuit.require_flows(self.line)
            return circuit.solution.supply.flows[circuit.pipework.links_of[self.line][0]]
        if isinstance(flows := self.whole.vapour.flows[self.line], Gap):
            raise flows.with_traceback(None)
        return flows[0]

    @derived
    def water_profile(self) -> WaterProfile:
        return WaterProfile(self.whole.circuit, self.line)

    @derived
    def profile(self) -> "WaterProfile | VapourProfile":
        if self.whole.is_water:
            return self.water_profile
        if isinstance(profile := self.whole.vapour.profiles[self.line], Gap):
            raise profile.with_traceback(None)
        return profile

    def _measured(self, values: list[tuple[float, Element]]) -> list[tuple[float, Element]]:
        if self.profile.choked:
            raise cannot_carry(self.profile.choked)
        return values or [(0.0, self.line.segments[0])]

    @derived
    def slowest(self) -> Extreme:
        """The lowest speed, in m/s, with its straight. The straights of a ring count only if the pipeline has
        no others."""
        outside = self.water_profile.speeds_outside_rings if self.whole.is_water else []
        return Extreme(*min(self._measured(outside or self.profile.speeds), key=itemgetter(0)))

    @property
    def flows_outside_rings(self) -> bool:
        return bool(self.water_profile.speeds_outside_rings if self.whole.is_water else self.profile.speeds)

    @derived
    def fastest(self) -> Extreme:
        return Extreme(
            *max(self._measured(self.profile.speeds + self.profile.other_speeds), key=itemgetter(0))
        )

    @derived
    def steepest(self) -> Extreme:
        return Extreme(*max(self._measured(self.profile.gradients), key=itemgetter(0)))

    def _gauge(self, state: State, height: float) -> float:
        """Return the gauge pressure of a state at a height, in Pa. The air outside has weight too, which
        matters beside that of a gas."""
        if self.profile.medium == "water":
            return state.pressure - ATMOSPHERE
        air = self.line.conditions.temperature.air
        return state.pressure - flow.air_pressure(height, _USUAL_AIR if air is None else air)

    @derived
    def deliveries(self) -> list[Delivery]:
        """The places where anything is drawn; or else those where water is passed on; or else the end."""
        profile = self.profile
        if found := profile.draws or profile.handovers:
            return found
        last = profile.points[-1]
        return [
            Delivery(last.state._replace(temperature_gap=profile.temperature_gap), last.height, last.segment)
        ]

    @property
    def serves(self) -> bool:
        """Whether anything is drawn from the pipeline or passed on to a branch."""
        return bool(self.profile.draws or self.profile.handovers)

    @derived
    def least_cooled(self) -> tuple[float, float, Element]:
        """The supply and the return temperature, in °C, at the delivery where they lie closest, and its
        element."""
        found = []
        for state, _, element, back in self.deliveries:
            raise_if(state.temperature_gap)
            found.append(
                (
                    state.temperature,
                    self.line.conditions.return_temperature if back is None else back,
                    element,
                )
            )
        return min(found, key=lambda one: one[0] - one[1])

    @derived
    def coldest_delivery(self) -> Extreme:
        for state, *_ in self.deliveries:
            raise_if(state.temperature_gap)
        return Extreme(
            *min(((state.temperature, at) for state, _, at, _ in self.deliveries), key=itemgetter(0))
        )

    @derived
    def weakest_delivery(self) -> Extreme:
        raise_if(self.profile.pressure_gap)
        pressures = ((self._gauge(state, height), at) for state, height, at, _ in self.deliveries)
        return Extreme(*min(pressures, key=itemgetter(0)))

    @property
    def end_temperature(self) -> float:
        return self.coldest_delivery.value

    @property
    def end_pressure(self) -> float:
        return self.weakest_delivery.value

    @property
    def is_drawn_from(self) -> bool:
        return bool(self.profile.draws)

    @property
    def points(self) -> list[Point]:
        raise_if(self.profile.pressure_gap)
        return self.profile.points

    @property
    def highest_pressure(self) -> float:
        """The highest gauge pressure along the pipeline, in Pa; for gas, also with no flow. Standing water is
        weighed without the hydraulics."""
        states = [(point.state, point.height) for point in self.points]
        if self.profile.medium == "gas":
            source = self.whole.network.sources[self.line]
            pressure, start = source.conditions.operating_pressure + ATMOSPHERE, source.first.start.height
            constant = self.line.conditions.need(self.line.conditions.gas.gas_constant, "gas.gas_constant")
            for state, height in list(states):
                weight = flow.gas_density(pressure, state.temperature, constant) * GRAVITY * (height - start)
                states.append((state._replace(pressure=pressure - weight), height))
        return max(self._gauge(state, height) for state, height in states)

    @property
    def lowest_pressure(self) -> float:
        return min(self._gauge(point.state, point.height) for point in self.points)

    @derived
    def coldest(self) -> Point:
        raise_if(self.profile.temperature_gap)
        return coldest_of(self.profile.points)

    @property
    def highest_temperature(self) -> float:
        """The highest temperature of the supply, in °C. Without data for heat loss, it is on the safe
        side."""
        return max(point.state.temperature for point in self.profile.points)

    @derived
    def coldest_return(self) -> Point:
        self.water_profile.require_return_cooling()
        return coldest_of(self.water_profile.return_points)

    @derived
    def return_nearest_to_boiling(self) -> State:
        """The state of the return where it is nearest to boiling. Its pressure counts from that of the return
        at the source."""
        circuit = self.whole.circuit
        circuit.require_pressures(circuit.doubts)
        states = (point.state for point in self.water_profile.return_points)
        return min(states, key=lambda one: one.pressure - least_pressure(one.temperature))

    @property
    def cut_off(self) -> list[Element]:
        """The pipeline's consumers and sources that have a flow, and no open way to the start of the
        network."""
        circuit = self.whole.circuit
        raise_if(circuit.taps.gaps.get(self.line))
        taps = (*(tap for tap, _ in circuit.draws_of(self.line)), *circuit.taps.sources)
        own = (tap for tap in taps if tap.line is self.line and (tap.mass or tap.heat))
        return [tap.node for tap in own if not circuit.tree.is_live[tap.junction]]

    @derived
    def is_fed_one_way(self) -> bool:
        """Whether all the water for the pipeline and its branches passes its start."""
        circuit, lines = self.whole.circuit, set(self.whole.network.downstream([self.line]))
        is_ringed = circuit.pipework.links_of[self.line][0] in circuit.tree.in_rings
        return not is_ringed and not any(tap.line in lines for tap in circuit.taps.sources)

    @derived
    def _served(self) -> list[Tap]:
        circuit, lines = self.whole.circuit, self.whole.network.downstream([self.line])
        circuit.require_pressures(circuit.doubts)
        return [tap for line in lines for tap, mass in circuit.draws_of(line) if mass]

    def head_in(self, solution: Solution) -> tuple[float, int]:
        """Return the head that the pipeline and its branches need at its start, in Pa, and the worst
        consumer's junction."""
        circuit = self.whole.circuit
        start = circuit.links[circuit.pipework.links_of[self.line][0]].start
        needs = ((solution.head_for(tap.junction, tap.needs), tap.junction) for tap in self._served)
        before = solution.head_for(start, None)
        head, junction = max(needs, default=(before, start))
        return head - before, junction

    def fed_by(self, source: Node) -> float:
        """Return the flow of a further source, in kg/s."""
        circuit = self.whole.circuit
        circuit.require_flows(self.line)
        flows = zip(circuit.taps.sources, circuit.solution.fed, strict=True)
        return next(mass for tap, mass in flows if tap.node is source)

    def differential_at(self, node: Node) -> float:
        """Return the differential pressure between supply and return at a node, in Pa."""
        circuit = self.whole.circuit
        circuit.require_pressures(circuit.doubts)
        return self.whole.running_head - circuit.solution.head_for(circuit.pipework.junction_of[node], None)

    @property
    def least_head(self) -> float:
        """The largest differential pressure that one consumer of the pipeline or its branches needs by
        itself, in Pa."""
        return max((tap.needs or 0.0 for tap in self._served), default=0.0)

    @property
    def overloaded(self) -> Element | None:
        """The element in which the pressure runs out; None if it does not."""
        spent = next((point.segment for point in self.points if point.state.pressure <= 0), None)
        return self.profile.choked or spent

    @derived
    def nearest_to_boiling(self) -> State:
        states = (point.state for point in self.points)
        found = min(states, key=lambda one: one.pressure - water.saturation_pressure(max(one.temperature, 0)))
        return found._replace(temperature=max(found.temperature, 0))

    @property
    def critical_pressure(self) -> float:
        return self.nearest_to_boiling.pressure - ATMOSPHERE

    @property
    def steam_profile(self) -> "VapourProfile":
        profile = self.profile
        if isinstance(profile, WaterProfile) or profile.medium != "steam":
            raise OutOfRange(tr("only steam has superheat and condensate"))
        return profile

    @property
    def superheat(self) -> float:
        """The least margin of steam over its saturation temperature, in K. Below zero, it is the condensate's
        heat, as the kelvin that would have kept the steam dry."""
        profile = self.steam_profile
        if profile.condensate and self.inflow:
            pressure = profile.points[0].state.pressure
            capacity = water.steam(water.saturation_temperature(pressure), pressure).heat_capacity
            return -sum(profile.condensate.values()) / self.inflow * water.latent_heat(pressure) / capacity
        if profile.superheat >= 0:
            raise_if(profile.temperature_gap)
        return profile.superheat

    @property
    def condensate(self) -> float:
        raise_if(self.steam_profile.temperature_gap)
        return sum(self.steam_profile.condensate.values())
