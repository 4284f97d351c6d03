"""Water and steam by IAPWS-IF97, through seuif97. Pressures are absolute."""

import math
from typing import NamedTuple

from checker.gaps import OutOfRange, require
from checker.language import tr
from checker.physics.materials import GRAVITY
from checker.physics.registry import formula

_MEGA = 1e6
_CRITICAL_TEMPERATURE = 373.9
_CRITICAL_PRESSURE = 22.06e6
_TRIPLE_PRESSURE = 611.7
_SUBLIMATION = ((-21.2144006, 0.00333333333), (27.3203819, 1.20666667), (-6.1059813, 1.70333333))
# seuif97's property codes.
_PRESSURE, _TEMPERATURE, _DENSITY, _ENTHALPY, _HEAT_CAPACITY, _VISCOSITY, _CONDUCTIVITY = (
    0,
    1,
    2,
    4,
    8,
    24,
    26,
)


class Fluid(NamedTuple):
    density: float
    heat_capacity: float
    viscosity: float
    conductivity: float
    enthalpy: float


def _if97(function: str, first: float, second: float, code: int) -> float:
    import seuif97

    value = float(getattr(seuif97, function)(first, second, code))
    # Out of range, the library returns a large negative code.
    require(value > -1, tr("the state of the water or steam lies outside IAPWS-IF97"))
    return value


@formula("kPa", temperature="°C")
def saturation_pressure(temperature: float) -> float:
    """Pressure at which water boils, from 0 °C to the critical point. IAPWS-IF97, region 4.

    >>> round(saturation_pressure(15))
    1706
    """
    if not 0 <= temperature <= _CRITICAL_TEMPERATURE:
        raise OutOfRange(
            tr("water has no boiling pressure at {temperature:.4g} °C", temperature=temperature),
            tr(
                "correct the temperature that leads to it, such as `soil_temperature` or `outlet`: it "
                "must be 0 to 374 °C"
            ),
        )
    return _if97("tx", temperature, 1, _PRESSURE) * _MEGA


@formula("kPa", dew_point="°C")
def dew_point_pressure(dew_point: float) -> float:
    """Vapour pressure at a dew point; below 0 °C over ice, by IAPWS R14-08, equation 6.

    >>> round(dew_point_pressure(230 - 273.15), 3)
    8.947
    """
    if dew_point >= 0:
        return saturation_pressure(dew_point)
    require(dew_point >= -223, tr("ice is tabulated down to 50 K"))
    reduced = (dew_point + 273.15) / 273.16
    return 611.657 * math.exp(sum(factor * reduced**power for factor, power in _SUBLIMATION) / reduced)


@formula("°C", pressure="kPa")
def saturation_temperature(pressure: float) -> float:
    """Temperature at which water boils, from 612 Pa to the critical point. IAPWS-IF97, region 4.

    >>> round(saturation_temperature(1e6), 2)
    179.89
    """
    require(
        _TRIPLE_PRESSURE <= pressure <= _CRITICAL_PRESSURE, tr("water has no boiling point at this pressure")
    )
    return _if97("px", pressure / _MEGA, 1, _TEMPERATURE)


@formula("kg/m3", temperature="°C")
def vapour_density(temperature: float) -> float:
    """Density of saturated vapour, from 0 °C to the critical point. IAPWS-IF97.

    >>> round(vapour_density(100), 3)
    0.598
    """
    saturation_pressure(temperature)
    return _if97("tx", temperature, 1, _DENSITY)


def _fluid(pressure: float, temperature: float) -> Fluid:
    codes = (_DENSITY, _HEAT_CAPACITY, _VISCOSITY, _CONDUCTIVITY, _ENTHALPY)
    density, capacity, viscosity, conductivity, enthalpy = (
        _if97("pt", pressure / _MEGA, temperature, code) for code in codes
    )
    return Fluid(density, capacity * 1e3, viscosity, conductivity, enthalpy * 1e3)


def liquid(temperature: float, pressure: float = 0) -> Fluid:
    """Return the properties of liquid water. Pressure hardly matters, so one too low to keep it liquid is
    raised; whether it boils is a check of its own."""
    if not 0 <= temperature <= 350:
        raise OutOfRange(
            tr(
                "liquid water is tabulated from 0 to 350 °C, not at {temperature:.4g} °C",
                temperature=temperature,
            ),
            tr("keep the water's temperatures, such as `supply` and `return`, between 0 and 350 °C"),
        )
    require(pressure <= 100e6, tr("water is tabulated up to 100 MPa"))
    return _fluid(max(pressure, 1.01 * saturation_pressure(temperature)), temperature)


def steam(temperature: float, pressure: float) -> Fluid:
    """Return the properties of superheated steam, up to 800 °C."""
    boiling = saturation_temperature(pressure)
    require(
        boiling <= temperature <= 800,
        tr("at {temperature:.4g} °C and this pressure there is no dry steam", temperature=temperature),
    )
    return _fluid(pressure, max(temperature, boiling + 1e-3))


def steam_temperature(enthalpy: float, pressure: float) -> float:
    """Return the temperature of superheated steam, in °C. The library's own inverse is only good to some
    millikelvin, so it is refined."""
    rough = max(
        _if97("ph", pressure / _MEGA, enthalpy / 1e3, _TEMPERATURE), saturation_temperature(pressure) + 1e-3
    )
    near = steam(rough, pressure)
    return rough + (enthalpy - near.enthalpy) / near.heat_capacity


def latent_heat(pressure: float) -> float:
    """Return the heat that evaporates boiling water, in J/kg.

    >>> round(latent_heat(1e6) / 1e3)
    2014
    """
    saturation_temperature(pressure)
    return (_if97("px", pressure / _MEGA, 1, _ENTHALPY) - _if97("px", pressure / _MEGA, 0, _ENTHALPY)) * 1e3


@formula("kPa", height="m", temperature="°C")
def water_column(height: float, temperature: float) -> float:
    """The pressure of a column of water: ρ·g·h.

    >>> round(water_column(10, 20) / 1000, 1)
    97.9
    """
    return liquid(temperature).density * GRAVITY * height


@formula("J/kgK", temperature="°C")
def water_heat_capacity(temperature: float) -> float:
    """Heat capacity of liquid water at its boiling pressure, from 0 to 350 °C. IAPWS-IF97.

    >>> round(water_heat_capacity(100), -1)
    4220.0
    """
    return liquid(temperature).heat_capacity
