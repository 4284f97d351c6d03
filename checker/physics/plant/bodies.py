"""Heating or cooling a slab, a square prism or a cube (J. Řehánek, 1959)."""

import math
from functools import lru_cache

from checker.gaps import require
from checker.language import tr
from checker.physics.registry import formula

_DIRECTIONS = {"slab": 1, "prism": 2, "cube": 3}


def _root(biot: float, index: int) -> float:
    """Return the root of μ·tan μ = Bi that follows index·π, by bisection."""
    low, high = 0.0, math.pi / 2
    for _ in range(60):
        middle = (low + high) / 2
        low, high = (middle, high) if (index * math.pi + middle) * math.tan(middle) < biot else (low, middle)
    return index * math.pi + high


@lru_cache(maxsize=256)
def _slab(fourier: float, biot: float) -> tuple[float, float]:
    """Return the shares of the first temperature difference that are left in a slab: at the centre, and in
    the mean."""
    require(fourier >= 1e-7 and biot > 0, tr("the series needs Fo of 1e-7 or more, and Bi above zero"))
    centre = mean = 0.0
    # Enough terms that the first one left out has decayed by e^-30.
    for index in range(math.ceil(math.sqrt(30 / fourier) / math.pi) + 1):
        root = _root(biot, index)
        term = 2 * math.sin(root) / (root + math.sin(root) * math.cos(root)) * math.exp(-(root**2) * fourier)
        centre, mean = centre + term, mean + term * math.sin(root) / root
    return min(centre, 1.0), min(mean, 1.0)


@formula("", conductivity="W/mK", capacity="J/kgK", density="kg/m3", time="h", thickness="m")
def fourier_number(
    conductivity: float, capacity: float, density: float, time: float, thickness: float
) -> float:
    """The Fourier number: Fo = λ·τ/(c·ρ·s²), with s half the thickness.

    >>> round(fourier_number(1.1, 0.2, 2200, 2, 0.2), 2)
    0.5
    """
    return conductivity * time / (capacity * density * (thickness / 2) ** 2)


@formula("", coefficient="W/m2K", conductivity="W/mK", thickness="m")
def biot_number(coefficient: float, conductivity: float, thickness: float) -> float:
    """The Biot number: Bi = α·s/λ, with s half the thickness.

    >>> round(biot_number(50, 1.1, 0.2), 2)
    4.55
    """
    return coefficient * thickness / 2 / conductivity


@formula("°C", shape="slab|prism|cube", fourier="", biot="", start="°C", ambient="°C")
def core_temperature(shape: str, fourier: float, biot: float, start: float, ambient: float) -> float:
    """The temperature at the centre of a body: the slab's series, squared for a prism and cubed for a cube.

    >>> round(core_temperature("cube", 0.5, 4.545, 15, 100), 1)
    87.0
    """
    return ambient + (start - ambient) * _slab(fourier, biot)[0] ** _DIRECTIONS[shape]


@formula("°C", shape="slab|prism|cube", fourier="", biot="", start="°C", ambient="°C")
def body_temperature(shape: str, fourier: float, biot: float, start: float, ambient: float) -> float:
    """The mean temperature of a body, from the same series as that at its centre.

    >>> round(body_temperature("cube", 0.5, 4.545, 15, 100), 1)
    94.6
    """
    return ambient + (start - ambient) * _slab(fourier, biot)[1] ** _DIRECTIONS[shape]


@formula("MJ/m3", capacity="J/kgK", density="kg/m3", change="K")
def body_heat(capacity: float, density: float, change: float) -> float:
    """Heat taken in or given up per cubic metre: Q = c·ρ·|Δt|.

    >>> round(body_heat(0.2, 2200, 79.5), -2)
    35000.0
    """
    return capacity * density * abs(change)
