"""Heat loss per metre of pipe: in soil, in a channel and in air."""

import math

from checker.gaps import require
from checker.language import tr
from checker.physics.materials import STEEL, ZERO_CELSIUS
from checker.physics.registry import formula

CHANNEL_COEFFICIENT = 8.0
_SURFACE_RESISTANCE = 0.0685
_STEFAN_BOLTZMANN = 5.670e-8
# The share of the loss from which radiation is added to the thesis's coefficients.
_RADIATION_MATTERS = 0.05


@formula("mK/W", inner="mm", outer="mm", conductivity="W/mK")
def layer_resistance(inner: float, outer: float, conductivity: float) -> float:
    """The thermal resistance of a tube between two diameters: ln(outer/inner)/(2·π·λ). Manual 1.5.

    >>> round(layer_resistance(0.1, 0.2, 0.026), 3)
    4.243
    """
    require(
        0 < inner <= outer * (1 + 1e-9) and conductivity > 0, tr("a layer must lie outside what it covers")
    )
    return math.log(outer / inner) / (2 * math.pi * conductivity)


def _corrected_depth(depth: float, soil_conductivity: float) -> float:
    return depth + _SURFACE_RESISTANCE * soil_conductivity


@formula("mK/W", depth="m", casing_diameter="mm", soil_conductivity="W/mK")
def soil_resistance(depth: float, casing_diameter: float, soil_conductivity: float) -> float:
    """The thermal resistance of the soil over a pipe: R_z = ln(4·Z/D)/(2·π·λ), with Z = H + 0.0685·λ. Manual
    1.5.

    >>> round(soil_resistance(0.5, 0.25, 1.5), 3)
    0.24
    """
    require(2 * depth >= casing_diameter, tr("the pipe must lie below the surface"))
    return layer_resistance(
        casing_diameter, 4 * _corrected_depth(depth, soil_conductivity), soil_conductivity
    )


@formula("mK/W", depth="m", spacing="m", soil_conductivity="W/mK")
def mutual_resistance(depth: float, spacing: float, soil_conductivity: float) -> float:
    """The mutual thermal resistance of supply and return: R_t = ln(1 + (2·Z/C)²)/(4·π·λ). Manual 1.5.

    >>> round(mutual_resistance(0.5, 0.39, 1.5), 3)
    0.125
    """
    require(spacing > 0, tr("two pipes need a distance between them"))
    ratio = 2 * _corrected_depth(depth, soil_conductivity) / spacing
    return math.log(1 + ratio**2) / (4 * math.pi * soil_conductivity)


@formula("W/m", conductance="W/mK", supply="°C", back="°C", ground="°C")
def pair_loss(conductance: float, supply: float, back: float, ground: float) -> float:
    """The heat loss of supply and return together: q = G·(t_supply + t_return − 2·t_ground). Manual 1.5.

    >>> round(pair_loss(0.384, 90, 70, 10), 2)
    53.76
    """
    return conductance * (supply + back - 2 * ground)


def twin_insulation(
    diameter: float, gap: float, casing_diameter: float, insulation: float, sigma: float
) -> tuple[float, float]:
    """Return Wallentén's resistances inside a twin's casing, in m·K/W: to the mean temperature, and to half
    the difference.

    `sigma` is (λ_i − λ_soil)/(λ_i + λ_soil); −1 stands for a casing of one temperature. The second
    value leaves out the terms in the depth, which are small under any real cover.
    """
    r, e, c = diameter / 2, (diameter + gap) / 2, casing_diameter / 2
    require(gap > 0 and e + r < c, tr("both pipes of a twin must lie apart and inside the casing"))
    room, near = c**4 - e**4, r / (2 * e)
    image = 2 * r * c**2 * e / room
    mean = math.log(c**2 / (2 * e * r)) + sigma * math.log(c**4 / room)
    mean -= (near - 2 * sigma * r * e**3 / room) ** 2 / (1 + near**2 + sigma * image**2)
    difference = math.log(1 / near) + sigma * math.log((c**2 + e**2) / (c**2 - e**2))
    difference -= (near + sigma * image) ** 2 / (
        1 - near**2 + 2 * sigma * (r * c / room) ** 2 * (c**4 + e**4)
    )
    return mean / (2 * math.pi * insulation), difference / (2 * math.pi * insulation)


@formula("mK/W", diameter="mm", gap="mm", casing_diameter="mm", depth="m", insulation="W/mK", soil="W/mK")
def twin_resistance(
    diameter: float, gap: float, casing_diameter: float, depth: float, insulation: float, soil: float
) -> float:
    """The thermal resistance R of a buried twin pipe in q = 2·(t_mean − t_ground)/R. Wallentén's first-order
    multipole formula.

    >>> round(twin_resistance(0.0217, 0.0242, 0.125, 0.8625, 0.027, 1.8), 3)
    12.259
    """
    require(2 * depth >= casing_diameter, tr("the pipe must lie below the surface"))
    inside = twin_insulation(
        diameter, gap, casing_diameter, insulation, (insulation - soil) / (insulation + soil)
    )
    return inside[0] + 2 * layer_resistance(casing_diameter, 4 * depth, soil)


@formula("W/m2K", wind_speed="m/s", diameter="mm")
def wind_coefficient(wind_speed: float, diameter: float) -> float:
    """The heat transfer coefficient from a pipe's surface to moving air: h = 4.65·w^0.7/D^0.3. Mužila's
    thesis, equation 4.

    >>> round(wind_coefficient(1, 1), 2)
    4.65
    """
    require(wind_speed >= 0 and diameter > 0, tr("a wind speed cannot be negative"))
    return float(4.65 * wind_speed**0.7 / diameter**0.3)


@formula("W/m2K", difference="K", diameter="mm")
def still_air_coefficient(difference: float, diameter: float) -> float:
    """The heat transfer coefficient from a pipe's surface to still air: h = 1.19·(Δt/D)^0.25. Mužila's
    thesis, equation 3; the exponent is reconstructed.

    >>> round(still_air_coefficient(16, 1), 2)
    2.38
    """
    return float(1.19 * (abs(difference) / diameter) ** 0.25)


@formula("mK/W", coefficient="W/m2K", diameter="mm")
def surface_resistance(coefficient: float, diameter: float) -> float:
    """The thermal resistance of a pipe's surface: 1/(π·h·D).

    >>> round(surface_resistance(8, 0.5), 4)
    0.0796
    """
    require(coefficient > 0 and diameter > 0, tr("a surface needs a heat transfer coefficient above zero"))
    return 1 / (math.pi * coefficient * diameter)


@formula("mK/W", pipe_resistance="mK/W", diameter="mm", difference="K", wind_speed="m/s")
def air_resistance(pipe_resistance: float, diameter: float, difference: float, wind_speed: float) -> float:
    """The thermal resistance of the surface of a pipe that is `difference` warmer than the air: in wind, or
    in still air if that takes more heat. It leaves radiation out; see `radiating_resistance`.

    >>> round(air_resistance(2, 1, 100, 1), 4)
    0.0685
    """
    wind, difference = wind_coefficient(wind_speed, diameter), max(abs(difference), 1e-3)
    if wind >= still_air_coefficient(difference, diameter):
        return surface_resistance(wind, diameter)
    at_surface = difference
    # Each pass cuts the error to a quarter or less.
    for _ in range(20):
        outside = surface_resistance(max(wind, still_air_coefficient(at_surface, diameter)), diameter)
        at_surface = difference * outside / (outside + pipe_resistance)
    return outside


@formula(
    "mK/W", pipe_resistance="mK/W", diameter="mm", inside="°C", air="°C", wind_speed="m/s", emissivity=""
)
def radiating_resistance(
    pipe_resistance: float, diameter: float, inside: float, air: float, wind_speed: float, emissivity: float
) -> float:
    """The thermal resistance of a pipe's surface, as in `air_resistance`, but with radiation ε·σ·(T_s² +
    T_a²)·(T_s + T_a) to surroundings as warm as the air.

    >>> round(75 / radiating_resistance(0, 0.1143, 90, 15, 0, 0.8))
    333
    """
    wind, cold, warmer = wind_coefficient(wind_speed, diameter), air + ZERO_CELSIUS, inside - air
    for _ in range(30):
        radiation = emissivity * _STEFAN_BOLTZMANN * ((cold + warmer) ** 2 + cold**2) * (2 * cold + warmer)
        convection = max(wind, still_air_coefficient(max(abs(warmer), 1e-3), diameter))
        outside = surface_resistance(convection + radiation, diameter)
        before, warmer = warmer, (warmer + (inside - air) * outside / (outside + pipe_resistance)) / 2
        if abs(warmer - before) < 1e-4:
            break
    return outside


def governing_resistance(pipe_resistance: float, plain: float, radiating: float) -> float:
    """Return the surface resistance that counts, in m·K/W: the thesis's `plain` one, unless radiation adds
    over 5 % to the loss, as on pipe that is nearly bare."""
    return (
        radiating
        if pipe_resistance + plain > (1 + _RADIATION_MATTERS) * (pipe_resistance + radiating)
        else plain
    )


@formula("W/mK", bore="mm", outside_diameter="mm", casing_bore="mm", insulation="W/mK", soil="m2K/W")
def decree_u_value(
    bore: float, outside_diameter: float, casing_bore: float, insulation: float, soil: float
) -> float:
    """The U-value of one buried steel pipe: U = π/(ln(d/d_i)/2λ_steel + ln(D/d)/2λ_ins + R_z/D). Decree
    193/2007 Sb., annex 3; D is taken as the casing's bore, and the inner film is neglected.

    >>> round(decree_u_value(0.1071, 0.1143, 0.1936, 0.026, 1.11), 3)
    0.198
    """
    layers = layer_resistance(bore, outside_diameter, STEEL.conductivity)
    layers += layer_resistance(outside_diameter, casing_bore, insulation)
    return 1 / (layers + soil / (math.pi * casing_bore))
