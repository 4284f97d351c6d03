"""Daily efficiency of a hot-water plant (M. Ogoun, 1959)."""

from checker.gaps import require
from checker.language import tr
from checker.physics.registry import formula

_HEAT_PER_VOLUME = 1000 * 4186.8
_DAY = 86_400


@formula("kWh", volume="l", rise="K")
def water_heat(volume: float, rise: float) -> float:
    """Heat in the water drawn, at 1 kcal per litre and kelvin.

    >>> round(water_heat(0.5, 40) / 4186.8)
    20000
    """
    return volume * _HEAT_PER_VOLUME * rise


@formula("%", daily_heat="kWh", loss="W")
def daily_efficiency(daily_heat: float, loss: float) -> float:
    """The daily efficiency: η = Q/(Q + q), with the loss q running for 24 hours.

    >>> round(daily_efficiency(20_000 * 4186.8, 1580 * 1.163), 3)
    0.345
    """
    require(daily_heat >= 0 and loss >= 0 and daily_heat + loss > 0, tr("the plant must take in heat"))
    return daily_heat / (daily_heat + loss * _DAY)
