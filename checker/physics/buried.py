"""Cover, friction and expansion of buried pipe (Wehotherm design manual 6/2014)."""

import math

from checker.gaps import OutOfRange, require
from checker.language import tr
from checker.physics.materials import GRAVITY, MATERIALS, STEEL
from checker.physics.registry import formula
from checker.physics.thresholds import TWIN_CHANGE_CAP

_NEEDS_SOIL = tr("friction needs soil above the pipe")


@formula("m", axle_load="t")
def traffic_cover(axle_load: float) -> float:
    """Cover under traffic: h = 0.17·√F, with F in tonnes. Manual 1.4; the root sign is reconstructed.

    >>> round(traffic_cover(4000), 2)
    0.34
    """
    require(axle_load >= 0, tr("an axle load cannot be negative"))
    return 0.17 * math.sqrt(axle_load / 1000)


def foam_shear(friction: float, outside_diameter: float) -> float:
    """Return the shear between the steel and the foam of pipe that slides, in Pa: τ = F/(π·d), with F in N/m.

    >>> round(foam_shear(5700, 0.0337) / 1e6, 3)
    0.054
    """
    return friction / (math.pi * outside_diameter)


@formula("mm2", outside_diameter="mm", wall="mm")
def wall_area(outside_diameter: float, wall: float) -> float:
    """Cross-section of a pipe wall: A = π·(d − s)·s. Manual 1.11.3.

    >>> round(wall_area(0.0761, 0.0029) * 1e6)
    667
    """
    require(0 < 2 * wall < outside_diameter, tr("the wall must lie between zero and the radius"))
    return math.pi * (outside_diameter - wall) * wall


@formula("N/m", friction="", density="kg/m3", depth="m", casing_diameter="mm")
def friction_force(friction: float, density: float, depth: float, casing_diameter: float) -> float:
    """Soil friction per metre: F = μ·ρ·g·H·π·D, with H down to the pipe's axis. Manual 1.8.1.

    >>> round(friction_force(0.4, 1800, 1.0, 0.2))
    4438
    """
    require(friction > 0 and density > 0 and depth > 0 and casing_diameter > 0, _NEEDS_SOIL)
    return friction * density * GRAVITY * depth * math.pi * casing_diameter


@formula("m", stress="MPa", area="mm2", force="N/m")
def friction_length(stress: float, area: float, force: float) -> float:
    """Length over which uniform friction builds up a stress: L = σ·A/F. Manual 1.8.2.

    >>> round(friction_length(150e6, 1252e-6, 3550))
    53
    """
    require(force > 0, tr("there is no friction length without friction"))
    return stress * area / force


@formula("MPa", supply_change="K", return_change="K")
def twin_friction_stress(supply_change: float, return_change: float) -> float:
    """Stress that friction may build up in a twin pipe: α·E·(Δt₁ + Δt₂)/2, each Δt at most 60 K.
    Manual 3.5.2; the cap is an interpretation.

    >>> round(twin_friction_stress(80, 40) / 1e6, 1)
    123.6
    """
    changes = [min(max(change, 0), TWIN_CHANGE_CAP.value) for change in (supply_change, return_change)]
    return STEEL.expansion * STEEL.modulus * sum(changes) / 2


@formula("", angle="deg")
def deflection_factor(angle: float) -> float:
    """The factor by which the pipe beyond a deflection counts more: 1/(1 − sin α), below 90°. Manual 1.8.2.

    >>> round(deflection_factor(30), 6)
    2.0
    """
    require(
        0 <= angle < 89.999,
        tr("a bend of 90° or more that is not prefabricated is no mere deflection"),
        tr("give the bend `make: prefabricated`, or an `angle` below 90°"),
    )
    return 1 / (1 - math.sin(math.radians(angle)))


@formula("mm", material="steel|ppr", length="m", change="K")
def free_expansion(material: str, length: float, change: float) -> float:
    """Expansion without friction: ΔL = α·L·Δt. Manual 1.9.

    >>> round(free_expansion("steel", 50, 120), 6)
    0.072
    """
    return MATERIALS[material].expansion * length * change


@formula("mm", material="steel|ppr", length="m", change="K", force="N/m", area="mm2")
def buried_expansion(material: str, length: float, change: float, force: float, area: float) -> float:
    """Expansion against uniform friction: α·L·Δt − F·L²/(2·A·E), with L the moving part. Manual 1.9.

    >>> round(buried_expansion("steel", 50, 120, 3550, 1252e-6), 4)
    0.0548
    """
    properties = MATERIALS[material]
    if force > 0:
        length = min(length, properties.expansion * properties.modulus * change * area / force)
    return free_expansion(material, length, change) - force * length**2 / (2 * area * properties.modulus)


@formula("m", material="steel|ppr", outside_diameter="mm", movement="mm", angle="deg")
def free_arm(material: str, outside_diameter: float, movement: float, angle: float) -> float:
    """Arm that takes a movement: k·√(d·ΔL)/sin α, for bends of 45° to 135°.

    k is 30 for PP-R (manual 4.8). For steel the nomogram is not available; 61 is reconstructed
    from the six readings in the examples of 1.10 and 1.11.4, and exceeds each of them.

    >>> round(free_arm("ppr", 0.09, 0.022, 90), 3)
    1.335
    """
    if not 44.999 <= angle <= 135.001:
        raise OutOfRange(
            tr("the arm formula holds for bends of 45° to 135°"),
            tr("give the bend an `angle` of 45° to 135°, or make it of two bends"),
        )
    if not movement >= 0:
        raise OutOfRange(tr("a movement cannot be negative"))
    constant = MATERIALS[material].arm_constant
    return constant * math.sqrt(outside_diameter * movement) / math.sin(math.radians(angle))


@formula("m", bend_arm="m", style="elevated|parallel|in_plane")
def tee_arm(bend_arm: float, style: str) -> float:
    """Arm of a branch: that of a right-angled bend, times 1.25 unless the tee is parallel. Manual 1.11.4.

    >>> tee_arm(7.2, "elevated")
    9.0
    """
    return bend_arm * (1 if style == "parallel" else 1.25)


def filled_weight(outside_diameter: float, wall: float, casing_diameter: float, count: int) -> float:
    """Return the weight of steel, water, foam and casing, in N/m. The foam is taken as 80 kg/m³, and the PE
    casing as 1/70 of its diameter thick, and at least 3 mm.

    >>> round(filled_weight(0.1143, 0.0036, 0.2, 1), -1)
    220.0
    """
    carriers = count * (
        7850 * wall_area(outside_diameter, wall) + 1000 * math.pi / 4 * (outside_diameter - 2 * wall) ** 2
    )
    foam = 80 * math.pi / 4 * (casing_diameter**2 - count * outside_diameter**2)
    return GRAVITY * (carriers + foam + 950 * math.pi * casing_diameter * max(casing_diameter / 70, 0.003))


def friction_at_rest(
    friction: float,
    density: float,
    depth: float,
    casing_diameter: float,
    friction_angle: float,
    weight: float,
) -> float:
    """Return the soil friction, in N/m: F = μ·[(1 + K₀)/2·ρ·g·H·π·D + G], with K₀ = 1 − sin φ. AGFW FW 401,
    cited second-hand.

    >>> round(friction_at_rest(0.4, 1937, 0.9, 0.2, 32.5, 220), -1)
    3230.0
    """
    at_rest = 1 - math.sin(math.radians(friction_angle))
    return (1 + at_rest) / 2 * friction_force(friction, density, depth, casing_diameter) + friction * weight
