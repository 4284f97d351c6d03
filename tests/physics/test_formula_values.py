"""Formulas against values that are worked out another way, with no factor of 1 to hide a slip."""

import math

import fluids
import numpy as np
import pytest
from pytest import approx
from scipy.integrate import quad
from scipy.optimize import brentq

from checker.physics import (
    axial_stress,
    bedding,
    bends,
    buried,
    conversion,
    drying,
    exchanger,
    flow,
    heat_loss,
    water,
)
from checker.physics.plant import bodies


def test_a_weld_factor_lowers_the_temperature_allowance():
    # Manual 1.10 prints 60.7 K for z = 1.
    assert axial_stress.temperature_allowance(150e6, 0.6) == approx(0.6 * 60.7, abs=0.05)


def test_a_return_pipe_that_cools_adds_no_friction_stress():
    assert buried.twin_friction_stress(50, -20) == approx(1.2e-5 * 206e9 * 50 / 2)


def test_a_parallel_tee_needs_the_arm_of_a_bend():
    assert buried.tee_arm(7.2, "parallel") == 7.2


@pytest.mark.parametrize(("length", "force"), [(50, 0), (50, 3550), (200, 3550)])
def test_buried_expansion_is_the_strain_that_friction_leaves(length, force):
    expected = quad(lambda x: max(0, 1.2e-5 * 120 - force * x / (1252e-6 * 206e9)), 0, length)[0]
    assert buried.buried_expansion("steel", length, 120, force, 1252e-6) == approx(expected, rel=1e-5)


@pytest.mark.parametrize(("casing", "casing_wall", "count"), [(0.2, 0.003, 1), (0.35, 0.005, 2)])
def test_filled_weight(casing, casing_wall, count):
    bore, steel, whole = (math.pi * diameter**2 / 4 for diameter in (0.1071, 0.1143, casing))
    mass = count * (1000 * bore + 7850 * (steel - bore)) + 80 * (whole - count * steel)
    mass += 950 * math.pi * casing * casing_wall
    assert buried.filled_weight(0.1143, 0.0036, casing, count) == approx(9.81 * mass)


@pytest.mark.parametrize(("depth", "upwards"), [(0.8, 0.016), (1.5, 0.02)])
def test_the_soil_yields_at(depth, upwards):
    # D/33 to the side, the lesser of 0.02·H and D/10 upwards, and D/10 downwards.
    assert bedding.soil_springs(1800, depth, 0.2, 32.5).movement == approx((0.2 / 33, upwards, 0.02))


def test_uplift_resistance():
    # The soil over the pipe weighs 1800·9.81·0.8·0.2 = 2825.28 N/m, and 1 + 0.5·H/D is 3.
    assert bedding.uplift_resistance(1800, 0.8, 0.2) == approx(3 * 2825.28)


def test_a_beam_on_an_elastic_bed():
    # Hetényi: β⁴ = k/4EI. A force P moves the middle of a long beam by P·β/2k, and its end by 2·P·β/k.
    bed, beta = bedding.Bed(rigidity=4e5, resistance=3e4, modulus=8.1e6), 1.5
    assert bed.decay_length == approx(1 / beta)
    assert 1000 / bed.stiffness == approx(1000 * beta / (2 * 8.1e6))
    assert bed.end_force(2 * 1000 * beta / 8.1e6) == approx(1000)


def test_a_beam_in_soil_that_has_yielded():
    # Over 3 m whose ends do not turn, P = p·l moves the end by P·l³/12EI, and the soil back by p·l⁴/24EI.
    bed, force = bedding.Bed(rigidity=4e5, resistance=3e4, modulus=8.1e6), 3e4 * 3
    assert bed.end_force(force * 3**3 / (12 * 4e5) - 3e4 * 3**4 / (24 * 4e5)) == approx(force)


def test_a_wide_bend_is_no_stiffer_or_stronger_than_straight_pipe():
    size = 0.1143, 0.0036, 10
    assert bends.bend_flexibility(*size) == bends.bend_stress_factor(*size) == 1
    assert bends.short_bend_factors(*size, math.radians(15)) == (1, 1)


@pytest.mark.parametrize("angle", [90, 120])
def test_a_full_bend_has_the_factors_of_the_code(angle):
    h = 0.0036 * 0.17145 / 0.05535**2
    found = bends.short_bend_factors(0.1143, 0.0036, 0.17145, math.radians(angle))
    assert found == approx((1.65 / h, 2 * 0.9 / h ** (2 / 3)))


def test_a_slight_range_of_stress_has_a_finite_life():
    assert bends.fatigue_cycles(0) == approx(1e12)


def test_monthly_energy():
    days = (31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31)
    assert conversion.monthly_energy([2000] * 12) == [2000 * 3600 * 24 * count for count in days]


@pytest.mark.parametrize(
    ("coating", "resistance"),
    [("bitumen", 0.006 / 0.7), ("pe", 0.005 / 0.18), ("pe_concrete", 0.005 / 0.18 + 0.010 / 0.9)],
)
def test_heat_through_the_coatings_of_the_article(coating, resistance):
    assert drying.heat_inflow(0.159, coating, 7) == approx(math.pi * 0.159 * 7 / (1 / 2 + resistance))


def test_frozen_steel_stores_no_heat_and_no_ice_needs_none():
    assert drying.stored_heat(0.15, 0.0045, -3) == drying.melt_heat(-1000) == 0


def test_pump_down_time():
    # The pressure falls by the share S/V in each second.
    time = drying.pump_down_time(0.3, 2000, 0.25, 500)
    assert 101_325 * math.exp(-0.25 / (math.pi * 0.15**2 * 2000) * time) == approx(500)


@pytest.mark.parametrize(("area", "plates"), [(0.1 + 0.2, 3), (0.3001, 4)])
def test_an_area_that_just_fits_needs_no_further_plate(area, plates):
    assert exchanger.plates_for(area, 0.1) == plates


def test_without_flow_no_pressure_is_lost():
    assert flow.pressure_gradient(0, 1000, 1e-3, 0.1, 1e-5) == 0


def test_a_pipe_that_cannot_carry_the_flow_leaves_no_pressure():
    assert flow.expanded_pressure(1e6, 6e5, 20, 20) == 0


@pytest.mark.parametrize(("start", "decay"), [(110, 0.3), (2, 2), (10.5, 1), (110, 0), (10, 1)])
def test_mean_temperature(start, decay):
    def along(share):
        return 10 + (start - 10) * math.exp(-decay * share)

    assert flow.mean_temperature(start, along(1), 10) == approx(quad(along, 0, 1)[0])


def by_line_sources(diameter, gap, casing, sigma):
    """2·π·λ·R of a twin whose pipes are as much above as below the mean, to Wallentén's first order. Two
    close sources in each pipe, with their images in the casing, make its wall as warm on both sides."""
    ring, centre = np.exp(2j * np.pi * np.arange(40) / 40), (diameter + gap) / 2
    wall, sources = centre + ring[:, None] * diameter / 2, centre + np.array([-1e-5, 1e-5])

    def warmth(at):
        return -np.log(abs(wall - at)) - sigma * np.log(abs((casing / 2) ** 2 - wall * at))

    field = warmth(sources) - warmth(-sources)
    return 1 / np.linalg.solve([field.mean(axis=0), ring.real @ field], [1, 0]).sum()


@pytest.mark.parametrize("shape", [(0.0603, 0.02, 0.2), (0.1143, 0.025, 0.315)])
@pytest.mark.parametrize("sigma", [-1, -0.6])
def test_exchange_in_a_twin_against_line_sources(shape, sigma):
    found = heat_loss.twin_insulation(*shape, 0.026, sigma)[1]
    assert 2 * math.pi * 0.026 * found == approx(by_line_sources(*shape, sigma), rel=1e-5)


def test_wind_coefficient():
    # The thesis's equation 4.
    assert heat_loss.wind_coefficient(2, 0.4) == approx(4.65 * 2**0.7 / 0.4**0.3)


def test_a_cold_pipe_in_still_air_is_like_a_warm_one():
    assert heat_loss.still_air_coefficient(-8, 0.5) == approx(1.19 * 2)
    assert heat_loss.air_resistance(1.5, 0.3, -20, 0) == heat_loss.air_resistance(1.5, 0.3, 20, 0)


@pytest.mark.parametrize(("resistance", "inside", "wind"), [(0.3, 130, 0), (2, 130, 3), (0.3, 2, 0)])
def test_a_radiating_surface_gives_off_what_reaches_it(resistance, inside, wind):
    def given_off(surface):
        film = max(4.65 * wind**0.7 / 0.2**0.3, 1.19 * (abs(surface - 15) / 0.2) ** 0.25)
        radiated = 0.8 * fluids.constants.sigma * ((surface + 273.15) ** 4 - 288.15**4)
        return math.pi * 0.2 * (film * (surface - 15) + radiated)

    surface = brentq(lambda surface: given_off(surface) - (inside - surface) / resistance, 15, inside)
    found = heat_loss.radiating_resistance(resistance, 0.2, inside, 15, wind, 0.8)
    assert found == approx((surface - 15) / given_off(surface), rel=1e-4)


@pytest.mark.parametrize(("plain", "governing"), [(0.598, 0.598), (0.602, 0.5)])
def test_radiation_counts_once_it_adds_5_percent(plain, governing):
    # With radiation the whole resistance is 2, so the loss is 4.9 % and 5.1 % more.
    assert heat_loss.governing_resistance(1.5, plain, 0.5) == governing


@pytest.mark.parametrize(("dew_point", "a", "b"), [(0.5, 17.62, 243.12), (-0.5, 22.46, 272.62)])
def test_a_dew_point_is_over_water_above_freezing_and_over_ice_below(dew_point, a, b):
    # Magnus's formula, with Sonntag's constants for each.
    expected = 611.2 * math.exp(a * dew_point / (b + dew_point))
    assert water.dew_point_pressure(dew_point) == approx(expected, rel=5e-4)


def test_steam_at_its_boiling_point_is_vapour():
    # IAPWS-IF97 at 1 MPa: h″ = 2777.1 kJ/kg.
    assert water.steam(water.saturation_temperature(1e6), 1e6).enthalpy == approx(2777.1e3, rel=1e-4)


def test_steam_temperature_against_a_verification_value_of_if97():
    assert water.steam_temperature(3335.68375e3, 3500) == approx(426.85, abs=1e-4)


def test_a_body_gives_up_as_much_heat_as_it_took_in():
    assert bodies.body_heat(900, 2200, -80) == 900 * 2200 * 80
