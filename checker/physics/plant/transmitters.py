"""Air cooling of a transmitter (A. Holzmann, 1959)."""

from checker.gaps import require
from checker.language import tr
from checker.physics.flow import gas_density
from checker.physics.materials import AIR_GAS_CONSTANT, ATMOSPHERE
from checker.physics.registry import formula

_AIR_HEAT_CAPACITY = 1005


@formula("m3/s", heat_load="kW", inlet="°C", outlet="°C")
def cooling_air(heat_load: float, inlet: float, outlet: float) -> float:
    """The flow of cooling air needed at sea level: V = Q/(ρ·c·Δt). The density is that of the warm air, which
    the fan usually draws.

    >>> round(cooling_air(170e3, 25, 55), 2)
    5.24
    """
    require(
        outlet > inlet,
        tr("air that may not warm up takes no heat"),
        tr("give a `max_outlet_temperature` above the `inlet_temperature`"),
    )
    return heat_load / (
        gas_density(ATMOSPHERE, outlet, AIR_GAS_CONSTANT) * _AIR_HEAT_CAPACITY * (outlet - inlet)
    )
