"""Stress in the pipe wall (Wehotherm design manual 6/2014)."""

import math

from checker.gaps import OutOfRange, require
from checker.language import tr
from checker.physics.materials import MATERIALS, STEEL
from checker.physics.registry import formula
from checker.physics.thresholds import ALL_WELDS, SOME_WELDS

_ROUNDING = 1e-9


@formula("", radiographed="%")
def compression_weld_factor(radiographed: float) -> float:
    """Weld factor z on heating: 1.0 with at least 10 % of welds radiographed, else 0.9. Manual 1.7.

    >>> compression_weld_factor(0.10), compression_weld_factor(0.05)
    (1.0, 0.9)
    """
    require(0 <= radiographed <= 1 + _ROUNDING, tr("the share of welds must lie between 0 and 100 %"))
    return 1.0 if radiographed >= SOME_WELDS.value - _ROUNDING else 0.9


@formula("", radiographed="%")
def tension_weld_factor(radiographed: float) -> float:
    """Weld factor z on cooling: 1.0 at 100 %, 0.8 above 10 %, else 0.6. Manual 1.7, which leaves
    exactly 10 % open; the lower factor is taken.

    >>> tension_weld_factor(1.0), tension_weld_factor(0.2), tension_weld_factor(0.1)
    (1.0, 0.8, 0.6)
    """
    require(0 <= radiographed <= 1 + _ROUNDING, tr("the share of welds must lie between 0 and 100 %"))
    if radiographed >= ALL_WELDS.value - _ROUNDING:
        return 1.0
    return 0.8 if radiographed > SOME_WELDS.value + _ROUNDING else 0.6


@formula("MPa", material="steel|ppr", change="K")
def thermal_stress(material: str, change: float) -> float:
    """Stress in a pipe that cannot move: σ = α·E·Δt. Manual 1.7 and 4.6.

    >>> round(thermal_stress("ppr", 60) / 1e6, 2)
    6.75
    """
    return MATERIALS[material].expansion * MATERIALS[material].modulus * change


@formula("MPa", pressure="MPa", outside_diameter="mm", wall="mm")
def hoop_stress(pressure: float, outside_diameter: float, wall: float) -> float:
    """Stress around the pipe: σ_t = p·d/(2·s). Manual 1.7.

    >>> round(hoop_stress(2e6, 0.1, 0.004) / 1e6, 6)
    25.0
    """
    require(wall > 0, tr("the wall must be thicker than zero"))
    return pressure * outside_diameter / (2 * wall)


@formula("MPa", hoop="MPa", thermal="MPa", weld_factor="")
def equivalent_stress(hoop: float, thermal: float, weld_factor: float) -> float:
    """The equivalent stress in the wall: the largest of |σ_t|, |σ_x| and √(σ_t² + σ_x² − σ_t·σ_x), where σ_x
    = (σ_t/2 + σ_th)/z. `thermal` is positive in tension. Manual 1.7.

    >>> equivalent_stress(0, -90, 0.9)
    100.0
    """
    if not 0 < weld_factor <= 1:
        raise OutOfRange(tr("a weld factor lies between 0 and 1"))
    axial = (hoop / 2 + thermal) / weld_factor
    return max(abs(hoop), abs(axial), math.sqrt(hoop**2 + axial**2 - hoop * axial))


@formula("K", allowable_stress="MPa", weld_factor="")
def temperature_allowance(allowable_stress: float, weld_factor: float) -> float:
    """Change of temperature that blocked steel can take: σ·z/(α·E). Manual 1.10.

    >>> round(temperature_allowance(150e6, 1), 1)
    60.7
    """
    return allowable_stress * weld_factor / (STEEL.expansion * STEEL.modulus)
