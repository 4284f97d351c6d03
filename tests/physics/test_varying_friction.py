"""Friction along pipe whose cover and size vary, against sums over steps of a millimetre."""

import math

import numpy as np
import pytest
from pytest import approx

from checker.physics import friction
from checker.physics.friction import Piece
from checker.physics.materials import STEEL

STEP = 0.001
SMALL, LARGE = 667e-6, 1252e-6
AIR = Piece(5, 0, 0, LARGE)
STRETCHES = {
    "uniform": [Piece(30, 3000, 3000, LARGE)],
    "deepening": [Piece(30, 2000, 5000, LARGE)],
    "uniform, then rising": [Piece(10, 4000, 4000, LARGE), Piece(25, 5000, 2000, LARGE)],
    "narrowing": [Piece(12, 3000, 4500, LARGE), Piece(20, 3500, 2500, SMALL)],
    "widening": [Piece(20, 2500, 3500, SMALL), Piece(12, 4500, 3000, LARGE)],
    "out of the soil": [AIR, Piece(8, 2000, 3000, LARGE), AIR, Piece(20, 3000, 4000, LARGE), AIR],
    "narrowing in the air": [
        Piece(15, 3000, 3000, LARGE),
        Piece(5, 0, 0, SMALL),
        Piece(9, 2000, 2000, SMALL),
    ],
}
stretches = pytest.mark.parametrize("pieces", STRETCHES.values(), ids=list(STRETCHES))


def stepped(pieces, further=0):
    """At the end of each step: the distance, the force and the area. `further` goes on as the soil ended."""
    last = [piece.end for piece in pieces if piece.end][-1]
    rates, areas = [], []
    for length, start, end, area in [*pieces, (further, last, last, pieces[-1].area)]:
        count = round(length / STEP)
        rates.append(start + (end - start) * (np.arange(count) + 0.5) / max(count, 1))
        areas.append(np.full(count, area))
    force = np.concatenate(rates).cumsum() * STEP
    return (np.arange(force.size) + 1) * STEP, force, np.concatenate(areas)


@stretches
def test_where_friction_reaches_a_force(pieces):
    distance, force, _ = stepped(pieces)
    for wanted in (force[-1] / 10, force[-1] * 0.9):
        assert friction.distance_to_force(pieces, wanted) == approx(
            distance[force >= wanted][0], abs=2 * STEP
        )
    assert friction.distance_to_force(pieces, 2 * force[-1]) == approx(distance[-1])


@stretches
def test_the_virtual_anchor_halves_the_friction(pieces):
    distance, force, _ = stepped(pieces)
    assert np.interp(friction.balance_point(pieces), distance, force) == approx(force[-1] / 2)


@pytest.mark.parametrize(
    ("pieces", "expected"),
    [([Piece(10, 3000, 3000, LARGE), AIR, Piece(20, 1500, 1500, LARGE)], 12.5), ([AIR, AIR], 5)],
)
def test_without_friction_there_the_virtual_anchor_lies_midway(pieces, expected):
    assert friction.balance_point(pieces) == approx(expected)


@stretches
@pytest.mark.parametrize("stress", [10e6, 50e6, 200e6])
def test_where_friction_reaches_a_stress(pieces, stress):
    distance, force, area = stepped(pieces, further=80)
    first = np.flatnonzero(force >= stress * area)[0]
    found, found_area = friction.distance_to_stress(pieces, stress)
    assert (found, found_area) == (approx(distance[first], abs=2 * STEP), area[first])


def test_without_friction_no_stress_builds_up():
    assert friction.distance_to_stress([AIR], 150e6) == (math.inf, LARGE)
    assert friction.peak_stress([AIR]) == friction.mean_over([AIR], 20) == 0


@stretches
@pytest.mark.parametrize("length", [7, 22, 60])
def test_mean_friction(pieces, length):
    distance, force, _ = stepped(pieces, further=40)
    assert friction.mean_over(pieces, length) == approx(np.interp(length, distance, force) / length)


@stretches
def test_peak_stress(pieces):
    _, force, area = stepped(pieces)
    assert friction.peak_stress(pieces) == approx(max(force / area))


@stretches
def test_the_stress_along_a_leg(pieces):
    distance, force, area = stepped(pieces)
    stress, points = np.minimum(force / area, 60e6), friction.stress_along(pieces, 60e6)
    assert points[0] == (0, 0) and points == sorted(points, key=lambda point: point[0])
    for at, found in points:
        # At a reducer there is a point for each size.
        assert min(abs(stress[abs(distance - at) < 1.5 * STEP] - found)) < 2e4
    assert distance[stress == 60e6][0] == approx(
        min(at for at, found in points if found == 60e6), abs=2 * STEP
    )


@stretches
@pytest.mark.parametrize("change", [15, 120])
def test_the_movement_of_a_free_end(pieces, change):
    _, force, area = stepped(pieces)
    expected = max(np.cumsum(1.2e-5 * change - force / (area * 206e9)) * STEP)
    assert friction.free_end_movement(pieces, STEEL, change) == approx(expected, rel=1e-3)


def test_between_anchors_all_of_a_reduced_run_is_blocked():
    # Both sizes carry one force and together keep their length. The smaller may have 150 MPa.
    per_kelvin = 1.2e-5 * 206e9 * 40 / (10 / SMALL + 30 / LARGE)
    passes = friction.blocked_passes(
        [Piece(10, 3000, 3000, SMALL), Piece(30, 4000, 4000, LARGE)], False, False, 150e6
    )
    assert tuple(passes[-1]) == approx((0, 0, per_kelvin, 150e6 * SMALL / per_kelvin))
    assert friction.allowed_change(passes) == approx(150e6 * SMALL / per_kelvin)


def test_the_reducer_iteration_ends_at_its_steady_value():
    # The manual's example in 1.11.3 goes from 51.8 K in its first pass to 52.2 K.
    sizes = [(10, 2774, 523), (40, 3107, 667), (40, 3550, 862), (15, 4438, 1252)]
    pieces = [Piece(length, force, force, area * 1e-6) for length, force, area in sizes]
    passes = friction.blocked_passes(pieces, True, True, 150e6)
    change = friction.allowed_change(passes)
    assert change == approx(52.2, abs=0.06)
    # Friction over the moving start holds just the force in the smallest blocked section.
    assert 10 * 2774 + (passes[-1].moving_at_start - 10) * 3107 == approx(1.2e-5 * 206e9 * change * 667e-6)


def test_an_iteration_that_never_settles_gives_the_lower_change():
    flipping = [friction.Blocked(0, 0, 1, change) for change in [40, 45, *[50, 55] * 49]]
    assert friction.allowed_change(flipping) == 50
    assert friction.allowed_change(flipping[:4]) == 55
