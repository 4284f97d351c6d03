"""Prefabricated bends and the foam pads beside them, for the beam model."""

import math

from checker.gaps import require
from checker.language import tr
from checker.physics.registry import formula

# Two points of pressure and compression, from isoplus's curve. It goes on straight beyond the second.
PAD_CURVE = ((0.045e6, 0.25), (0.110e6, 0.50))
# Of a prefabricated bend that states none, in diameters of the steel.
USUAL_RADIUS = 1.5
# In metres, between the casings of a main and its elevated branch.
ELEVATED_GAP = 0.07


def _characteristic(outside_diameter: float, wall: float, radius: float) -> float:
    require(0 < 2 * wall < outside_diameter and radius > 0, tr("a bend needs a wall and a radius"))
    return wall * radius / ((outside_diameter - wall) / 2) ** 2


@formula("", outside_diameter="mm", wall="mm", radius="m")
def bend_flexibility(outside_diameter: float, wall: float, radius: float) -> float:
    """The factor by which a bend yields more than straight pipe: k = 1.65/h, at least 1, with h = s·R/r².
    ASME B31.1.

    >>> round(bend_flexibility(0.1143, 0.0036, 0.17145), 2)
    8.19
    """
    return max(1.0, 1.65 / _characteristic(outside_diameter, wall, radius))


@formula("", outside_diameter="mm", wall="mm", radius="m")
def bend_stress_factor(outside_diameter: float, wall: float, radius: float) -> float:
    """The peak stress in a bend over M/W: 1.8/h^⅔, at least 1. That is twice ASME B31.1's factor, which
    compares with a butt weld.

    >>> round(bend_stress_factor(0.1143, 0.0036, 0.17145), 2)
    5.24
    """
    return max(1.0, 1.8 / float(_characteristic(outside_diameter, wall, radius) ** (2 / 3)))


def short_bend_factors(
    outside_diameter: float, wall: float, radius: float, angle: float
) -> tuple[float, float]:
    """Return the flexibility and the stress factor of a bend of any angle, in radians. The straights keep a
    short bend round: with q = sin(min(β, 90°)), k = 1.65/h·√q and i = 1 + (1.8/h^⅔ − 1)·q^¾. The fit is ours.

    >>> [round(own, 2) for own in short_bend_factors(0.1143, 0.0036, 0.17145, math.radians(15))]
    [4.17, 2.54]
    """
    size, share = (outside_diameter, wall, radius), math.sin(min(angle, math.pi / 2))
    return max(1.0, bend_flexibility(*size) * math.sqrt(share)), 1 + (
        bend_stress_factor(*size) - 1
    ) * share**0.75


@formula("", stress_range="MPa")
def fatigue_cycles(stress_range: float) -> float:
    """Full cycles that steel takes: (5000 MPa/range)⁴, at most 10¹². From one research code that cites
    EN 13941-1; the standard's text is not available to us.

    >>> fatigue_cycles(1000e6)
    625.0
    """
    return (5000e6 / max(stress_range, 5e6)) ** 4


# Manual 1.11.1 and 1.11.2, by the largest DN of each row. They decide the shape of a route, which comes
# before any rule; `rules/pipelines/bends.yaml` holds a stated bend to the same figures.
JOINT_ANGLES = ((250, 3.0), (350, 2.5), (400, 1.5), (500, 1.0), (700, 0.8))
ELASTIC_RADII = ((20, 15), (25, 18), (32, 23), (40, 26), (50, 33), (65, 41), (80, 48), (100, 62))
STEEPEST_ELASTIC_BEND = 15.0


def joint_angle(dn: float) -> float:
    """Return the deflection that one welded joint may take, in degrees; zero above the manual's sizes."""
    return next((angle for largest, angle in JOINT_ANGLES if dn <= largest), 0.0)


def elastic_radius(dn: float) -> float | None:
    """Return the least radius to which pipe may be bent in the trench, in m; None if the pipe is too
    large."""
    return next((radius for largest, radius in ELASTIC_RADII if dn <= largest), None)
