"""Pneumatic conveying with twin blow tanks (V. Rayman, 1959). Times are shares of the emptying time d."""

from checker.gaps import require
from checker.language import tr
from checker.physics.flow import gas_density
from checker.physics.materials import AIR_GAS_CONSTANT
from checker.physics.registry import formula

_OPEN_CYCLE = (
    tr("the cycle leaves no time to pressurise a tank"),
    tr("raise `filling_rate`, or lower `throughput` or `switching_time`"),
)


@formula("%", throughput="t/h", filling_rate="t/h", switching="%")
def pressurising_share(throughput: float, filling_rate: float, switching: float) -> float:
    """The share of the other tank's emptying time that is left for pressurising: c/d = 1 − G_m/G_pl − (b + e
    + f)/d. Equations 1, 2, 21.

    >>> round(pressurising_share(150, 300, 0.1), 6)
    0.4
    """
    return 1 - throughput / filling_rate - switching


@formula("kg/m3", pressure="at", temperature="°C")
def added_air(pressure: float, temperature: float) -> float:
    """Air that raises a cubic metre to a gauge pressure: p/(R·T). Equation 9.

    >>> round(added_air(2.5 * 98066.5, 37), 2)
    2.75
    """
    return gas_density(pressure, temperature, AIR_GAS_CONSTANT)


@formula("kg/s", throughput="t/h", mixing_ratio="", air="kg/m3", bulk="kg/m3", particle="kg/m3", share="%")
def compressor_flow(
    throughput: float, mixing_ratio: float, air: float, bulk: float, particle: float, share: float
) -> float:
    """The flow of air that the compressors must deliver: G_k = G_m/μ + G_m·air·(1/γ_s − (1 − c/d)/γ_m)/(c/d),
    with `air` from `added_air`. Equation 16.

    >>> round(compressor_flow(150 / 3.6, 50, 2.755, 1000, 2500, 0.4), 3)
    1.051
    """
    require(share > 1e-9, *_OPEN_CYCLE)
    return throughput / mixing_ratio + throughput * air * (1 / bulk - (1 - share) / particle) / share


@formula("%", throughput="t/h", mixing_ratio="", air="kg/m3", particle="kg/m3", share="%", flow="kg/s")
def loaded_share(
    throughput: float, mixing_ratio: float, air: float, particle: float, share: float, flow: float
) -> float:
    """The share of the time, h/d, for which compressors of this flow run under load. Equation 18.

    >>> round(loaded_share(150 / 3.6, 50, 2.755, 2500, 0.4, 1.052), 3)
    0.901
    """
    require(share > 1e-9, *_OPEN_CYCLE)
    return share + throughput * (1 / mixing_ratio + air / particle) / flow * (1 - share)


@formula("kWh/t", power="kW", idle="%", loaded="%", throughput="t/h")
def conveying_energy(power: float, idle: float, loaded: float, throughput: float) -> float:
    """The energy per mass conveyed: N_k·(h + idle·(1 − h))/G_m. Equations 17, 19, 20.

    >>> round(conveying_energy(174e3, 0.3, 0.901, 150 / 3.6) / 3600, 2)
    1.08
    """
    return power * (loaded + idle * (1 - loaded)) / throughput
