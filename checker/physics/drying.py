"""Heat balance of vacuum drying, per metre of line (Buryan and Brynychová, Tepelná bilance při sušení
potrubí vysokým vakuem)."""

import math

from checker.gaps import require
from checker.language import tr
from checker.physics.materials import ATMOSPHERE
from checker.physics.registry import formula
from checker.physics.water import vapour_density

# In Pa: ice, water and vapour lie together.
TRIPLE_POINT = 611.657
# Of air, in Pa·s. Vapour has less, so a line evens out no slower than this gives.
_VISCOSITY = 1.8e-5
_VAPORISATION = 2500e3
_FUSION = 334e3
_WATER_DENSITY = 1000
_STEEL_HEAT_PER_VOLUME = 7860 * 450
_SOIL_RESISTANCE = 1 / 2
_COATING_RESISTANCES = {"bitumen": 0.006 / 0.7, "pe": 0.005 / 0.18, "pe_concrete": 0.005 / 0.18 + 0.010 / 0.9}
_FROZEN_SOIL = (
    tr("soil at or below 0 °C gives no heat, so the water never evaporates and ice never melts"),
    tr("dry the line when `soil_temperature` is above 0 °C"),
)


@formula("kg/m", free="ml/m", bound="ml/m2", bore="mm")
def water_in_line(free: float, bound: float, bore: float) -> float:
    """Free water and the film on the wall: m = free + bound·π·d_i.

    >>> round(water_in_line(100e-6, 30e-6, 0.15), 2)
    0.11
    """
    return _WATER_DENSITY * (free + bound * math.pi * bore)


@formula("kJ/m", water="kg/m")
def evaporation_heat(water: float) -> float:
    """Heat that evaporates the water: Q_e = 2500 kJ/kg · m.

    >>> evaporation_heat(0.1)
    250000.0
    """
    return _VAPORISATION * water


@formula("kJ/m", bore="mm", wall="mm", soil_temperature="°C")
def stored_heat(bore: float, wall: float, soil_temperature: float) -> float:
    """Heat that the steel gives up in cooling to 0 °C: Q_s = π·d_i·s·7860·450·T.

    >>> round(stored_heat(0.15, 0.0045, 7) / 1000, 1)
    52.5
    """
    return math.pi * bore * wall * _STEEL_HEAT_PER_VOLUME * max(0.0, soil_temperature)


@formula("W/m", outside_diameter="mm", coating="bitumen|pe|pe_concrete", soil_temperature="°C")
def heat_inflow(outside_diameter: float, coating: str, soil_temperature: float) -> float:
    """Heat from soil above 0 °C into a pipe at 0 °C: q = π·d·T/(1/2 + Σδ/λ).

    >>> round(heat_inflow(0.159, "bitumen", 7), 1)
    6.9
    """
    return heat_inflow_through(outside_diameter, _COATING_RESISTANCES[coating], soil_temperature)


@formula("W/m", outside_diameter="mm", resistance="m2K/W", soil_temperature="°C")
def heat_inflow_through(outside_diameter: float, resistance: float, soil_temperature: float) -> float:
    """Heat from soil above 0 °C into a pipe at 0 °C, as in `heat_inflow`, but through a coating of any
    resistance Σδ/λ.

    >>> round(heat_inflow_through(1 / math.pi, 0.5, 7), 6)
    7.0
    """
    require(soil_temperature > 0, *_FROZEN_SOIL)
    return math.pi * outside_diameter * soil_temperature / (_SOIL_RESISTANCE + resistance)


@formula("h", shortfall="kJ/m", inflow="W/m")
def evaporation_time(shortfall: float, inflow: float) -> float:
    """Time for the soil to supply what the steel lacks: (Q_e − Q_s)/q, or zero.

    >>> round(evaporation_time(232.8e3, 6.9) / 3600, 1)
    9.4
    """
    require(inflow > 0, *_FROZEN_SOIL)
    return max(0.0, shortfall) / inflow


@formula("kJ/m", shortfall="kJ/m")
def melt_heat(shortfall: float) -> float:
    """Heat that melts the ice: 334 kJ/kg · (Q_e − Q_s)/2500 · (1 − 334/2500), or zero.

    >>> round(melt_heat(232.8e3) / 1000, 2)
    26.95
    """
    return _FUSION * max(0.0, shortfall) / _VAPORISATION * (1 - _FUSION / _VAPORISATION)


@formula("h", shortfall="kJ/m", inflow="W/m")
def melt_time(shortfall: float, inflow: float) -> float:
    """Time for the soil to melt the ice: the physical lower bound of a verification period.

    >>> round(melt_time(2482.8e3, 6.87) / 3600, 2)
    11.62
    """
    return evaporation_time(melt_heat(shortfall), inflow)


@formula("kg/h", pump_speed="m3/h", soil_temperature="°C")
def vapour_drawn(pump_speed: float, soil_temperature: float) -> float:
    """The flow of vapour that the pump draws, saturated at the soil's temperature: S·ρ″.

    >>> round(vapour_drawn(1, 15), 4)
    0.0128
    """
    require(soil_temperature > 0, *_FROZEN_SOIL)
    return pump_speed * vapour_density(soil_temperature)


@formula("kg/h", inflow="W/m", length="m")
def vapour_from_soil_heat(inflow: float, length: float) -> float:
    """The flow of vapour that the soil's heat evaporates along the line: q·L/2500 kJ/kg.

    >>> vapour_from_soil_heat(10, 1000)
    0.004
    """
    return inflow * length / _VAPORISATION


@formula("h", stored="kJ/m", length="m", drawn="kg/h", supplied="kg/h")
def pumping_time(stored: float, length: float, drawn: float, supplied: float) -> float:
    """Time in which a pump that outruns the soil cools the steel to 0 °C: Q_s·L/2500 kJ/kg/(drawn −
    supplied).

    >>> round(pumping_time(50e3, 1000, 0.003, 0.001))
    10000
    """
    require(drawn > supplied, tr("the soil keeps up with the pump"))
    return stored * length / _VAPORISATION / (drawn - supplied)


@formula("h", bore="mm", length="m", pump_speed="m3/h", target_pressure="kPa")
def pump_down_time(bore: float, length: float, pump_speed: float, target_pressure: float) -> float:
    """Time to pump the air out: V/S·ln(p_atm/p), for a target below atmospheric pressure.

    >>> round(pump_down_time(2 / math.sqrt(math.pi), 100, 1, 101325 / math.e), 6)
    100.0
    """
    require(0 < target_pressure < ATMOSPHERE, tr("the target pressure is no vacuum"))
    return math.pi * bore**2 / 4 * length / pump_speed * math.log(ATMOSPHERE / target_pressure)


@formula("min", length="m", bore="mm", pressure="Pa")
def evening_time(length: float, bore: float, pressure: float) -> float:
    """Time constant in which a difference of pressure along a shut line dies away: 8·µ·L²/(π²·p·r²), from
    Poiseuille's law.

    >>> round(evening_time(8000, 0.21, 100) / 60)
    14
    """
    return 8 * _VISCOSITY * length**2 / (math.pi**2 * pressure * (bore / 2) ** 2)
