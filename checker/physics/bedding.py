"""Pipe that bends: on the soil as an elastic bed, or free between supports."""

import math
from typing import NamedTuple

from checker.gaps import require
from checker.language import tr
from checker.physics.materials import GRAVITY, MATERIALS
from checker.physics.registry import formula

# The soil yields once the casing has moved this share of its diameter (NEN 3650, as Ple4Win documents it).
YIELD_SHARE = 1 / 33


@formula("", depth_ratio="", friction_angle="deg")
def bearing_factor(depth_ratio: float, friction_angle: float) -> float:
    """The bearing factor N_q of a pipe that is pushed sideways through sand, with its axis `depth_ratio`
    casings deep. Brinch Hansen, The ultimate resistance of rigid piles against transversal forces, 1961.

    >>> [round(bearing_factor(ratio, 32.5), 2) for ratio in (2, 4, 6, 10)]
    [8.54, 10.61, 12.2, 14.5]
    """
    require(
        depth_ratio > 0 and 15 <= friction_angle <= 50, tr("the soil's resistance needs cover and 15° to 50°")
    )
    phi = math.radians(friction_angle)
    tan, wedge, at_rest = math.tan(phi), math.pi / 4 + phi / 2, 1 - math.sin(phi)
    passive = math.exp((math.pi / 2 + phi) * tan) * math.tan(wedge)
    active = math.exp((phi - math.pi / 2) * tan) / math.tan(wedge)
    shallow = math.cos(phi) * (passive - active)
    deep = (math.exp(math.pi * tan) * math.tan(wedge) ** 2 - 1) * (1.58 + 4.09 * tan**4) * at_rest
    weight = shallow / (deep - shallow) * at_rest * math.sin(phi) / math.sin(wedge) * depth_ratio
    return (shallow + deep * weight) / (1 + weight)


@formula("N/m", density="kg/m3", depth="m", casing_diameter="mm", friction_angle="deg")
def lateral_resistance(density: float, depth: float, casing_diameter: float, friction_angle: float) -> float:
    """The greatest resistance of the soil across the pipe: p_u = N_q·ρ·g·H·D, with H down to the axis.

    >>> round(lateral_resistance(1800, 0.8, 0.2, 32.5), -2)
    30000.0
    """
    factor = bearing_factor(depth / casing_diameter, friction_angle)
    return factor * density * GRAVITY * depth * casing_diameter


class SoilSprings(NamedTuple):
    """The soil's springs to the side of a level pipe, above it and below it."""

    # Per metre: the most that the soil resists, and the movement at which it does.
    resistance: tuple[float, float, float]
    movement: tuple[float, float, float]


def soil_springs(density: float, depth: float, casing_diameter: float, friction_angle: float) -> SoilSprings:
    """Return the soil's resistances, in N/m, and the movements at which it yields, in m. Above:
    min(φ·H/(44·D), N)·ρ·g·H·D at min(0.02·H, D/10). Below: ρ·g·D·(N·H + e^(0.18·φ − 2.5)·D/2) at D/10. N =
    e^(π·tan φ)·tan²(45° + φ/2). American Lifelines Alliance, 2001, from memory.

    >>> [round(own / 1000, 1) for own in soil_springs(1800, 0.8, 0.2, 32.5).resistance]
    [30.0, 8.3, 79.5]
    """
    phi, weight = math.radians(friction_angle), density * GRAVITY * casing_diameter
    bearing = math.exp(math.pi * math.tan(phi)) * math.tan(math.pi / 4 + phi / 2) ** 2
    above = min(friction_angle * depth / (44 * casing_diameter), bearing) * weight * depth
    below = weight * (bearing * depth + math.exp(0.18 * friction_angle - 2.5) * casing_diameter / 2)
    return SoilSprings(
        (lateral_resistance(density, depth, casing_diameter, friction_angle), above, below),
        (YIELD_SHARE * casing_diameter, min(0.02 * depth, casing_diameter / 10), casing_diameter / 10),
    )


def uplift_resistance(density: float, depth: float, casing_diameter: float) -> float:
    """Return the resistance to uplift, in N/m: the soil over the pipe, and the shear along its sides,
    ρ·g·H·D·(1 + f·H/D), with the f = 0.5 of Schaminée and others, Soil response for pipeline upheaval
    buckling analyses, 1990."""
    return density * GRAVITY * depth * (casing_diameter + 0.5 * depth)


def second_moment(outside_diameter: float, wall: float) -> float:
    return math.pi / 64 * (outside_diameter**4 - (outside_diameter - 2 * wall) ** 4)


@formula("N", material="steel|ppr", outside_diameter="mm", wall="mm", span="m")
def buckling_load(material: str, outside_diameter: float, wall: float, span: float) -> float:
    """Euler's load of one pipe between two supports: π²·E·I/L².

    >>> round(buckling_load("steel", 0.1143, 0.0036, 6) / 1000)
    108
    """
    require(span > 0, tr("a span must be longer than zero"))
    return math.pi**2 * MATERIALS[material].modulus * second_moment(outside_diameter, wall) / span**2


@formula("N", pressure="MPa", bore="mm")
def pressure_thrust(pressure: float, bore: float) -> float:
    """The force with which pressure opens a bellows: p·π·d²/4. Its corrugations add to that.

    >>> round(pressure_thrust(1.6e6, 0.3127) / 1000)
    123
    """
    return pressure * math.pi * bore**2 / 4


class Bed(NamedTuple):
    """A long beam in the soil (Hetényi, Beams on Elastic Foundation, chapters 2 and 3)."""

    # E·I.
    rigidity: float
    # Per metre: the force at which the soil yields, and the force for a metre of movement until then.
    resistance: float
    modulus: float

    @property
    def decay_length(self) -> float:
        """The length 1/β over which a deflection dies away, in m."""
        return math.sqrt(math.sqrt(4 * self.rigidity / self.modulus))

    @property
    def stiffness(self) -> float:
        """The stiffness against a force across the beam's middle, in N/m. The bending moment of that force is
        force·decay_length/4."""
        return 2 * self.modulus * self.decay_length

    def end_force(self, movement: float) -> float:
        """Return the force that moves the beam's end sideways, in N: on the elastic bed, or through soil that
        has yielded."""
        ploughed = math.sqrt(math.sqrt(24 * self.rigidity * movement / self.resistance))
        return min(self.modulus * self.decay_length * movement / 2, self.resistance * ploughed)
