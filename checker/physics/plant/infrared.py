"""Electric infrared heating (F. Fourné, reported by J. Cihelka, 1959)."""

from checker.gaps import require
from checker.language import tr
from checker.physics.registry import formula


@formula("W/m2", basic="W/m2", heat_up="%", construction="%", position="%")
def infrared_demand(basic: float, heat_up: float, construction: float, position: float) -> float:
    """The heating power needed per floor area: q = q₀·(1 + p₁)·(1 + p₂)·(1 + p₃).

    >>> round(infrared_demand(165, 0.4, 0.1, 0.15))
    292
    """
    require(min(heat_up, construction, position) > -1, tr("a surcharge cannot take away the whole demand"))
    return basic * (1 + heat_up) * (1 + construction) * (1 + position)
