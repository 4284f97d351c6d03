"""Counter-flow plate exchangers (M. Mužila, Náhrada parovodu horkovodem, 4.1)."""

import math

from checker.gaps import require
from checker.language import tr
from checker.physics.registry import formula


@formula("K", hot_in="°C", hot_out="°C", cold_in="°C", cold_out="°C")
def log_mean_difference(hot_in: float, hot_out: float, cold_in: float, cold_out: float) -> float:
    """The logarithmic mean temperature difference in counter-flow: (Δt₁ − Δt₂)/ln(Δt₁/Δt₂).

    >>> round(log_mean_difference(130, 70, 55, 70), 2)
    32.46
    """
    first, second = hot_in - cold_out, hot_out - cold_in
    require(
        first > 0 and second > 0,
        tr("the temperatures cross, so no area is large enough"),
        tr("give each `outlet` a temperature between the two of `inlet`"),
    )
    return first if math.isclose(first, second) else (first - second) / math.log(first / second)


@formula("", mass_flow="kg/s", channels="", width="mm", viscosity="Pa.s")
def channel_reynolds(mass_flow: float, channels: float, width: float, viscosity: float) -> float:
    """The Reynolds number in a channel: Re = ṁ·D_h/(channels·gap·width·μ), in which D_h = 2·gap cancels the
    gap.

    >>> round(channel_reynolds(0.976, 34, 0.243, 0.302e-3))
    782
    """
    return 2 * mass_flow / (channels * width * viscosity)


@formula("W/m2K", reynolds="", prandtl="", viscosity_ratio="", conductivity="W/mK", gap="mm")
def film_coefficient(
    reynolds: float, prandtl: float, viscosity_ratio: float, conductivity: float, gap: float
) -> float:
    """The heat transfer coefficient between the water and a plate: h = Nu·λ/(2·gap), with Nu =
    0.374·Re^0.668·Pr^0.33·(μ/μ_wall)^0.15. It is a correlation for turbulent channels, so we take it from Re
    100 on.

    >>> round(film_coefficient(782.3, 1.879, 0.7704, 0.6767, 0.003), -1)
    4280.0
    """
    require(
        reynolds >= 100,
        tr("the plate correlation needs Re of 100 or more, not {reynolds:.3g}", reynolds=reynolds),
    )
    return float(0.374 * reynolds**0.668 * prandtl**0.33 * viscosity_ratio**0.15 * conductivity / (2 * gap))


@formula("W/m2K", first="W/m2K", second="W/m2K", thickness="mm", conductivity="W/mK")
def clean_coefficient(first: float, second: float, thickness: float, conductivity: float) -> float:
    """The heat transfer coefficient through a clean plate: 1/U = 1/h₁ + 1/h₂ + wall/λ.

    >>> round(clean_coefficient(4000, 4000, 0.005, 10))
    1000
    """
    return 1 / (1 / first + 1 / second + thickness / conductivity)


@formula("W/m2K", clean="W/m2K", fouling="m2K/W")
def fouled_coefficient(clean: float, fouling: float) -> float:
    """The heat transfer coefficient with fouling on both sides: 1/U = 1/U_clean + 2·fouling.

    >>> round(fouled_coefficient(2500, 0.00005))
    2000
    """
    return 1 / (1 / clean + 2 * fouling)


@formula("m2", duty="kW", coefficient="W/m2K", difference="K")
def exchanger_area(duty: float, coefficient: float, difference: float) -> float:
    """The area that an exchanger needs: A = Q/(U·Δt_log).

    >>> round(exchanger_area(300e3, 2020.2, 32.46), 1)
    4.6
    """
    return duty / (coefficient * difference)


@formula("", area="m2", plate_area="m2")
def plates_for(area: float, plate_area: float) -> float:
    """The number of plates that pass heat, rounded up.

    >>> plates_for(4.58, 0.089)
    52.0
    """
    return float(math.ceil(area / plate_area * (1 - 1e-9)))
