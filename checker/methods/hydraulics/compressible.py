"""Steam and gas along a pipe, by the balances of momentum and of energy."""

from collections.abc import Callable
from typing import NamedTuple, Protocol

from checker.methods.heat.segments import Cooling
from checker.network.conditions import Conditions
from checker.physics import flow, water
from checker.physics.materials import GRAVITY
from checker.physics.water import Fluid

# One step takes at most this share of the pressure, this many kelvin, and this many metres.
_PRESSURE_STEP, _TEMPERATURE_STEP, _LONGEST_STEP = 0.01, 3.0, 200.0
_MOST_PASSES = 40
_LOWEST_PRESSURE = 1000.0


class Stretch(NamedTuple):
    """The pipe that the medium goes through in one step: a straight, or a fitting as so much straight
    pipe."""

    mass_flow: float
    bore: float
    roughness: float
    length: float
    rise: float = 0.0


class Vapour(Protocol):
    def fluid(self, temperature: float, pressure: float) -> Fluid: ...
    def dew_point(self, pressure: float) -> float: ...
    def settled(self, enthalpy: float, pressure: float) -> tuple[float, float]:
        """Return the temperature, in °C, and the share that has condensed."""


class Steam:
    """Steam as a medium. Condensate is drained as it forms, so what flows on is dry."""

    def fluid(self, temperature: float, pressure: float) -> Fluid:
        return water.steam(max(temperature, self.dew_point(pressure)), pressure)

    def dew_point(self, pressure: float) -> float:
        return water.saturation_temperature(pressure)

    def settled(self, enthalpy: float, pressure: float) -> tuple[float, float]:
        boiling = self.dew_point(pressure)
        dry = water.steam(boiling, pressure).enthalpy
        if enthalpy <= dry:
            return boiling, (dry - enthalpy) / water.latent_heat(pressure)
        return water.steam_temperature(enthalpy, pressure), 0.0


class IdealGas:
    def __init__(self, conditions: Conditions) -> None:
        gas = conditions.gas
        self.constant = conditions.need(gas.gas_constant, "gas.gas_constant")
        self.capacity = conditions.need(gas.heat_capacity, "gas.heat_capacity")
        self.viscosity = conditions.need(gas.viscosity, "gas.viscosity")

    def fluid(self, temperature: float, pressure: float) -> Fluid:
        density = flow.gas_density(pressure, temperature, self.constant)
        return Fluid(density, self.capacity, self.viscosity, 0, self.capacity * temperature)

    def dew_point(self, pressure: float) -> float:
        return -273.0

    def settled(self, enthalpy: float, pressure: float) -> tuple[float, float]:
        return enthalpy / self.capacity, 0.0


class Reached(NamedTuple):
    temperature: float
    # Zero where the pipe cannot carry the flow.
    pressure: float
    condensate: float


def _step(vapour: Vapour, start: Reached, part: Stretch, heat: float) -> Reached:
    """Return the state at the end of one step, with zero pressure if the pipe cannot carry the flow. `heat`
    is the loss in J/kg."""
    mass_flow, bore = part.mass_flow, part.bore
    first = last = vapour.fluid(start.temperature, start.pressure)
    speed, pressure, temperature, wet = (
        flow.flow_speed(mass_flow, first.density, bore),
        start.pressure,
        0.0,
        0.0,
    )
    for _ in range(_MOST_PASSES):
        density, faster = (first.density + last.density) / 2, flow.flow_speed(mass_flow, last.density, bore)
        viscosity, kinetic = (first.viscosity + last.viscosity) / 2, (faster**2 - speed**2) / 2
        friction = flow.pressure_gradient(mass_flow, density, viscosity, bore, part.roughness) * part.length
        before, pressure = pressure, start.pressure - friction - density * (GRAVITY * part.rise + kinetic)
        # Friction cannot drive it past the speed √(p/ρ).
        if pressure < _LOWEST_PRESSURE or last.density * faster**2 > pressure:
            return start._replace(pressure=0.0)
        temperature, wet = vapour.settled(first.enthalpy - heat - GRAVITY * part.rise - kinetic, pressure)
        previous, last = last, vapour.fluid(temperature, pressure)
        if abs(pressure - before) < 1e-7 * pressure and abs(last.density / previous.density - 1) < 1e-6:
            break
    return Reached(temperature, pressure, start.condensate + wet * mass_flow)


def _standing(vapour: Vapour, start: Reached, part: Stretch, cooling: Cooling | None) -> Reached:
    """Return the state at the end of a pipe without flow. Gas takes the temperature around it, and steam
    condenses at its dew point."""
    temperature, condensate = start.temperature, 0.0
    if cooling:
        temperature = max(cooling.towards, vapour.dew_point(start.pressure))
        if temperature > cooling.towards:
            heat = (temperature - cooling.towards) / cooling.resistance * part.length
            condensate = heat / water.latent_heat(start.pressure)
    weight = vapour.fluid(temperature, start.pressure).density * GRAVITY * part.rise
    return Reached(temperature, start.pressure - weight, condensate)


def march(
    vapour: Vapour,
    temperature: float,
    pressure: float,
    whole: Stretch,
    cooling_at: Callable[[float], Cooling | None],
) -> Reached:
    reached, left = Reached(temperature, pressure, 0.0), whole.length
    if not whole.mass_flow:
        return _standing(vapour, reached, whole, cooling_at(temperature))
    while left > 1e-9 and reached.pressure:
        now, cooling = reached.temperature, cooling_at(reached.temperature)
        fluid = vapour.fluid(now, reached.pressure)
        gradient = flow.pressure_gradient(
            whole.mass_flow, fluid.density, fluid.viscosity, whole.bore, whole.roughness
        )
        length, heat = min(left, _LONGEST_STEP, _PRESSURE_STEP * reached.pressure / gradient), 0.0
        if cooling:
            per_metre = (now - cooling.towards) / (cooling.resistance * whole.mass_flow)
            if now > vapour.dew_point(reached.pressure) + 1e-3:
                if abs(now - cooling.towards) > _TEMPERATURE_STEP:
                    length = min(length, _TEMPERATURE_STEP * fluid.heat_capacity / abs(per_metre))
                capacity = fluid.heat_capacity
                later = flow.cooled_temperature(
                    now, cooling.towards, length, cooling.resistance, whole.mass_flow, capacity
                )
                heat = capacity * (now - later)
            else:
                heat = per_metre * length
        part = whole._replace(length=length, rise=whole.rise * length / whole.length)
        reached, left = _step(vapour, reached, part, heat), left - length
    return reached
