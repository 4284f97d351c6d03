"""The worked values of the Wehotherm design manual."""

import math

import pytest
from pytest import approx

from checker.physics import axial_stress, buried, friction
from checker.physics.friction import Piece, free_end_movement
from checker.physics.materials import Material


@pytest.mark.parametrize(("casing", "force"), [(0.125, 2774), (0.140, 3107), (0.160, 3550), (0.200, 4438)])
def test_friction(casing, force):
    assert buried.friction_force(0.4, 1800, 1, casing) == approx(force, abs=0.6)


@pytest.mark.parametrize(
    ("diameter", "wall", "casing", "depth", "printed"),
    [(0.1143, 0.0036, 0.2, 0.8, 53), (0.273, 0.005, 0.4, 0.9, 79), (0.1683, 0.004, 0.25, 0.8, 70)],
)
def test_friction_length(diameter, wall, casing, depth, printed):
    force = buried.friction_force(0.4, 1800, depth, casing)
    assert round(buried.friction_length(150e6, buried.wall_area(diameter, wall), force)) == printed


@pytest.mark.parametrize(
    ("diameter", "movement", "printed"),
    [
        (114.3, 72, 5.4),
        (114.3, 40, 4.0),
        (168.3, 93.6, 7.6),
        (168.3, 46.8, 5.4),
        (168.3, 40, 5.0),
        (273, 52.8, 7.2),
    ],
)
def test_arm_is_just_above_every_reading_of_the_nomogram(diameter, movement, printed):
    assert printed <= buried.free_arm("steel", diameter / 1000, movement / 1000, 90) <= 1.032 * printed


def test_arm_grows_as_the_bend_flattens():
    assert buried.free_arm("steel", 0.1, 0.1, 60) == approx(6.1 * 2 / math.sqrt(3))


def test_equivalent_stress_with_pressure():
    # σ_x = (20 − 130)/0.9 = −122.2; √(40² + 122.2² + 40·122.2) = 146.4
    assert axial_stress.equivalent_stress(40, -130, 0.9) == approx(146.38, abs=0.01)


def test_virtual_anchor_under_linear_cover():
    # x + x²/2 = 0.75 for a depth that doubles.
    assert friction.balance_point([friction.Piece(1, 0.8, 1.6, 1)]) == approx(math.sqrt(2.5) - 1)


def test_reducer_iteration():
    sizes = [(10, 2774, 523), (40, 3107, 667), (40, 3550, 862), (15, 4438, 1252)]
    pieces = [friction.Piece(length, force, force, area * 1e-6) for length, force, area in sizes]
    first, *_, last = friction.blocked_passes(pieces, True, True, 150e6)
    assert tuple(first) == approx((33.3, 24.4, 1931, 51.8), rel=2e-3)
    assert (last.moving_at_start, last.moving_at_end, last.allowed_change) == approx(
        (28.8, 20.5, 52.2), abs=0.06
    )


def test_stress_along_a_leg_stops_where_it_is_blocked():
    assert friction.stress_along([friction.Piece(10, 2, 2, 1)], 12)[-2:] == [(6, 12), (10, 12)]


def test_a_larger_pipe_pushes_a_blocked_smaller_one_along():
    # Under 1000 N/m the strain is 1 − x in the small pipe and 1 − x/4 in the large, in mm/m. Behind 3 m of
    # the small one only its first metre slides. Behind 1.5 m all slides up to 4 m: 0.375 + 0.78125 mm.
    material = Material(1e-3, 1e6, 0, 0)
    for small, wanted in ((3, 0.5e-3), (1.5, 1.15625e-3)):
        pieces = [Piece(small, 1000, 1000, 1), Piece(10, 1000, 1000, 4)]
        assert free_end_movement(pieces, material, 1) == pytest.approx(wanted)
