"""The supply pipe of one pipeline. The pressures of its results are gauge."""

from collections.abc import Callable
from operator import itemgetter
from typing import NamedTuple

from checker.gaps import OutOfRange
from checker.language import tr
from checker.lazy import Lazy, derived
from checker.methods.hydraulics.circuit import Circuit
from checker.methods.hydraulics.course import Course, Point
from checker.methods.hydraulics.state import State, cannot_carry, raise_if
from checker.methods.hydraulics.tree import had
from checker.network.elements import Element
from checker.network.lines import Line
from checker.physics import flow, water
from checker.physics.materials import ATMOSPHERE, GRAVITY

_USUAL_AIR = 15.0


class Extreme(NamedTuple):
    value: float
    segment: Element


class Delivery(NamedTuple):
    state: State
    height: float
    element: Element


class Supply(Lazy):
    def __init__(self, line: Line, circuit_of: Callable[[Line], Circuit]) -> None:
        self.line, self._circuit_of = line, circuit_of

    @derived
    def circuit(self) -> Circuit:
        return self._circuit_of(self.line)

    @property
    def flows(self) -> list[float]:
        return had(self.circuit.tree.flows[self.line])

    @derived
    def course(self) -> Course:
        return had(self.circuit.tree.courses[self.line])

    def _measured(self, values: list[tuple[float, Element]]) -> list[tuple[float, Element]]:
        if self.course.choked:
            raise cannot_carry(self.course.choked)
        return values or [(0.0, self.line.segments[0])]

    @property
    def slowest(self) -> Extreme:
        return Extreme(*min(self._measured(self.course.speeds), key=itemgetter(0)))

    @property
    def fastest(self) -> Extreme:
        return Extreme(
            *max(self._measured(self.course.speeds + self.course.reduced_speeds), key=itemgetter(0))
        )

    @property
    def steepest(self) -> Extreme:
        return Extreme(*max(self._measured(self.course.gradients), key=itemgetter(0)))

    def _gauge(self, state: State, height: float) -> float:
        """The air outside has weight too, which matters beside that of a gas."""
        if self.course.medium == "water":
            return state.pressure - ATMOSPHERE
        air = self.line.conditions.temperature.air
        return state.pressure - flow.air_pressure(height, _USUAL_AIR if air is None else air)

    @derived
    def deliveries(self) -> list[Delivery]:
        """Each place where anything is drawn; or else as far as anything flows; or the
        end."""
        course, tree = self.course, self.circuit.tree
        nodes = [node for node, _, _ in tree.draws[self.line] if tree.drawn[node]]
        if nodes:
            return [Delivery(course.at[node], node.start.height, node) for node in nodes]
        last = next((point for point in reversed(course.points) if point.mass_flow), course.points[-1])
        return [Delivery(last.state, last.height, last.segment)]

    @derived
    def coldest_delivery(self) -> Extreme:
        for state, _, _ in self.deliveries:
            raise_if(state.temperature_gap)
        return Extreme(*min(((state.temperature, at) for state, _, at in self.deliveries), key=itemgetter(0)))

    @derived
    def weakest_delivery(self) -> Extreme:
        raise_if(self.course.state.pressure_gap)
        pressures = ((self._gauge(state, height), at) for state, height, at in self.deliveries)
        return Extreme(*min(pressures, key=itemgetter(0)))

    @property
    def end_temperature(self) -> float:
        return self.coldest_delivery.value

    @property
    def end_pressure(self) -> float:
        return self.weakest_delivery.value

    @property
    def is_drawn_from(self) -> bool:
        return bool(self.flows) and any(
            self.circuit.tree.drawn[draw.node] for draw in self.circuit.tree.draws[self.line]
        )

    @property
    def points(self) -> list[Point]:
        raise_if(self.course.state.pressure_gap)
        return self.course.points

    @property
    def highest_pressure(self) -> float:
        """For gas also with no flow; standing water is weighed without the hydraulics."""
        states = [(point.state, point.height) for point in self.points]
        if self.course.medium == "gas":
            source = self.circuit.tree.network.sources[self.line]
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
        """Where water that flows freezes, if it does; or else the coldest place."""
        raise_if(self.course.state.temperature_gap)
        frozen = [point for point in self.course.points if point.mass_flow and point.state.temperature <= 0]
        return min(frozen or self.course.points, key=lambda point: point.state.temperature)

    @property
    def overloaded(self) -> Element | None:
        """Where the pressure runs out."""
        spent = next((point.segment for point in self.points if point.state.pressure <= 0), None)
        return self.course.choked or spent

    @derived
    def nearest_to_boiling(self) -> State:
        states = (point.state._replace(temperature=max(point.state.temperature, 0)) for point in self.points)
        return min(states, key=lambda state: state.pressure - water.saturation_pressure(state.temperature))

    @property
    def critical_pressure(self) -> float:
        return self.nearest_to_boiling.pressure - ATMOSPHERE

    @property
    def steam_course(self) -> Course:
        if self.course.medium != "steam":
            raise OutOfRange(tr("only steam has superheat and condensate"))
        return self.course

    @property
    def superheat(self) -> float:
        """Below zero, it is the condensate's heat, as the kelvin that would have kept the steam dry."""
        course = self.steam_course
        if course.condensate and self.flows[0]:
            pressure = course.points[0].state.pressure
            capacity = water.steam(water.saturation_temperature(pressure), pressure).heat_capacity
            return -sum(course.condensate.values()) / self.flows[0] * water.latent_heat(pressure) / capacity
        if course.superheat >= 0:
            raise_if(course.state.temperature_gap)
        return course.superheat

    @property
    def condensate(self) -> float:
        raise_if(self.steam_course.state.temperature_gap)
        return sum(self.course.condensate.values())
