"""Yearly heat and payback (M. Mužila, Náhrada parovodu horkovodem, chapters 3 and 6)."""

from collections.abc import Sequence

from checker.gaps import require
from checker.language import tr
from checker.physics.registry import formula

_DAY = 86_400
_DAYS_IN_MONTH = (31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31)


def monthly_energy(powers: Sequence[float]) -> list[float]:
    """Return the energy of each month, in J, from twelve mean powers in W. The year has 365 days."""
    return [power * days * _DAY for power, days in zip(powers, _DAYS_IN_MONTH, strict=True)]


@formula("currency", heat_saved="GJ", fuel_per_heat="", fuel_price="currency/GJ")
def fuel_saving(heat_saved: float, fuel_per_heat: float, fuel_price: float) -> float:
    """The cost of the fuel for the heat saved.

    >>> round(fuel_saving(22_336.93e9, 1.2778, 5.6e-9))
    159836
    """
    return heat_saved * fuel_per_heat * fuel_price


@formula("years", investment="currency", yearly_saving="currency")
def payback_time(investment: float, yearly_saving: float) -> float:
    """Simple payback, without interest.

    >>> payback_time(300, 100) / (365 * 86_400)
    3.0
    """
    require(yearly_saving > 0, tr("nothing is saved, so the investment is never paid back"))
    return investment / yearly_saving * sum(_DAYS_IN_MONTH) * _DAY
