"""The state at the end of a pipe (V. Mach, Zdravotní technika a vzduchotechnika 2 (1959), no. 5)."""

import math

from checker.gaps import require
from checker.language import tr
from checker.physics.materials import AIR_GAS_CONSTANT, ATMOSPHERE, GRAVITY, ZERO_CELSIUS
from checker.physics.registry import formula

LAMINAR_LIMIT = 2300
# As a share of the bore.
ROUGHEST = 0.05
# From this Reynolds number the friction in a ring rises to the turbulent one.
RAMP_START = 2000


@formula("m/s", mass_flow="kg/s", density="kg/m3", bore="mm")
def flow_speed(mass_flow: float, density: float, bore: float) -> float:
    """Mean speed: w = 4·ṁ/(ρ·π·d²).

    >>> round(flow_speed(7.854, 1000, 0.1), 3)
    1.0
    """
    return 4 * mass_flow / (density * math.pi * bore**2)


@formula("", reynolds="", relative_roughness="")
def friction_factor(reynolds: float, relative_roughness: float) -> float:
    """Darcy's factor: 64/Re below Re 2300, else Colebrook's equation, up to a roughness of 5 %.

    >>> round(friction_factor(1e5, 1e-4), 5)
    0.01851
    """
    require(reynolds > 0, tr("there is no friction factor without flow"))
    if reynolds < LAMINAR_LIMIT:
        return 64 / reynolds
    require(
        0 <= relative_roughness <= ROUGHEST,
        tr("Colebrook's equation holds for a roughness up to 5 % of the bore"),
    )
    inverse_root, previous = 7.0, 0.0
    while abs(inverse_root - previous) > 1e-11:
        previous = inverse_root
        inverse_root = -2 * math.log10(relative_roughness / 3.7 + 2.51 * previous / reynolds)
    return inverse_root**-2


def ramped_friction_factor(reynolds: float, relative_roughness: float) -> float:
    """Return Darcy's factor as `friction_factor` does, but linear from Re 2000 to 2300. With a step, a ring
    may have no solution.

    >>> round(ramped_friction_factor(2150, 0), 4)
    0.0396
    """
    if not RAMP_START < reynolds < LAMINAR_LIMIT:
        return friction_factor(reynolds, relative_roughness)
    low, high = 64 / RAMP_START, friction_factor(LAMINAR_LIMIT, relative_roughness)
    return low + (high - low) * (reynolds - RAMP_START) / (LAMINAR_LIMIT - RAMP_START)


@formula("Pa/m", mass_flow="kg/s", density="kg/m3", viscosity="Pa.s", bore="mm", roughness="mm")
def pressure_gradient(
    mass_flow: float, density: float, viscosity: float, bore: float, roughness: float
) -> float:
    """The friction loss per metre, by Darcy–Weisbach: Δp/L = f·ρ·w²/(2·d).

    >>> round(pressure_gradient(7.854, 1000, 1e-3, 0.1, 1e-5), 1)
    92.6
    """
    if not mass_flow:
        return 0.0
    speed = flow_speed(mass_flow, density, bore)
    return (
        friction_factor(density * speed * bore / viscosity, roughness / bore)
        * density
        * speed**2
        / (2 * bore)
    )


@formula("°C", start="°C", ambient="°C", length="m", resistance="mK/W", mass_flow="kg/s", capacity="J/kgK")
def cooled_temperature(
    start: float, ambient: float, length: float, resistance: float, mass_flow: float, capacity: float
) -> float:
    """The temperature at the end of a pipe: t₂ = t₀ + (t₁ − t₀)·exp(−L/(R·ṁ·c)). Mach's equation 7a, whose
    exponent is printed upside down.

    >>> round(cooled_temperature(110, 10, 4200, 1, 1, 4200), 2)
    46.79
    """
    if not mass_flow:
        return ambient
    return ambient + (start - ambient) * math.exp(-length / (resistance * mass_flow * capacity))


@formula("°C", start="°C", end="°C", ambient="°C")
def mean_temperature(start: float, end: float, ambient: float) -> float:
    """The mean temperature along a pipe that cools exponentially towards `ambient`.

    >>> round(mean_temperature(110, 46.79, 10), 1)
    73.2
    """
    first, last = start - ambient, end - ambient
    if first * last <= 0 or math.isclose(first, last):
        return end
    return ambient + (first - last) / math.log(first / last)


@formula("kPa", start="kPa", drop="kPa", start_temperature="°C", mean="°C")
def expanded_pressure(start: float, drop: float, start_temperature: float, mean: float) -> float:
    """Absolute pressure of gas or steam at the end: P₂ = P₁·√(1 − 2·(ΔP₁/P₁)·(T_mean/T₁)), with ΔP₁ from
    the inlet state. Zero where the pipe cannot carry the flow.

    >>> round(expanded_pressure(1e6, 1.8e5, 100, 100))
    800000
    """
    require(start > 0, tr("an absolute pressure must be above zero"))
    radicand = 1 - 2 * drop / start * (mean + ZERO_CELSIUS) / (start_temperature + ZERO_CELSIUS)
    return start * math.sqrt(max(0.0, radicand))


@formula("kg/m3", pressure="kPa", temperature="°C", gas_constant="J/kgK")
def gas_density(pressure: float, temperature: float, gas_constant: float) -> float:
    """The density of an ideal gas at an absolute pressure: ρ = p/(R·T).

    >>> round(gas_density(101325, 20, 287.04), 3)
    1.204
    """
    require(temperature > -ZERO_CELSIUS, tr("a temperature must be above absolute zero"))
    return pressure / (gas_constant * (temperature + ZERO_CELSIUS))


@formula("kPa", height="m", temperature="°C")
def air_pressure(height: float, temperature: float) -> float:
    """The pressure of the air at a height over a place where it is 101.325 kPa: p₀·exp(−g·h/(R·T)).

    >>> round(101325 - air_pressure(100, 15))
    1195
    """
    return ATMOSPHERE * math.exp(-GRAVITY * height / (AIR_GAS_CONSTANT * (temperature + ZERO_CELSIUS)))


@formula("MPa", gas_constant="J/kgK")
def ideal_gas_limit(gas_constant: float) -> float:
    """The absolute pressure up to which a gas near 10 °C is within about 3 % of ideal, judged by its molar
    mass:
    air and nitrogen, hydrogen and helium, natural gas, and the heavier ones such as CO₂ and propane.

    >>> [ideal_gas_limit(constant) / 1e6 for constant in (287, 4124, 518, 189)]
    [5.0, 5.0, 1.4, 0.2]
    """
    if 280 <= gas_constant <= 300 or gas_constant >= 2000:
        return 5e6
    return 1.4e6 if gas_constant >= 400 else 0.2e6
