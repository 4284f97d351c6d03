"""A formula gives a number up to the edge of its range, and none beyond it."""

import math

import pytest

from checker.gaps import OutOfRange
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
from checker.physics.plant import bodies, conveying, hot_water, infrared, transmitters

# A function, its arguments with `...` for the one that varies, values that it takes, and that it refuses.
RANGES = [
    (axial_stress.compression_weld_factor, [...], [0, 1], [-0.01, 1.01]),
    (axial_stress.tension_weld_factor, [...], [0, 1], [-0.01, 1.01]),
    (axial_stress.hoop_stress, [1e6, 0.1, ...], [0.001], [0]),
    (axial_stress.equivalent_stress, [40, 90, ...], [0.1, 1], [0, 1.01]),
    (bedding.bearing_factor, [..., 30], [0.5], [0]),
    (bedding.bearing_factor, [4, ...], [15, 50], [14.9, 50.1]),
    (bedding.buckling_load, ["steel", 0.1, 0.004, ...], [0.5], [0]),
    (bends.bend_flexibility, [0.1, ..., 0.15], [0.049], [0, 0.05]),
    (bends.bend_stress_factor, [0.1, 0.004, ...], [0.01], [0]),
    (buried.traffic_cover, [...], [0], [-0.5]),
    (buried.wall_area, [0.1, ...], [0.049], [0, 0.05]),
    (buried.friction_force, [0.4, 1800, ..., 0.2], [0.1], [0]),
    (buried.friction_force, [..., 1800, 1, 0.2], [0.1], [0]),
    (buried.friction_force, [0.4, ..., 1, 0.2], [0.5], [0]),
    (buried.friction_force, [0.4, 1800, 1, ...], [0.1], [0]),
    (buried.friction_length, [150e6, 1e-3, ...], [0.5], [0]),
    (buried.deflection_factor, [...], [0, 89.9], [-0.1, 90]),
    (buried.free_arm, ["steel", 0.1, 0.05, ...], [45, 135], [44.9, 135.1]),
    (buried.free_arm, ["steel", 0.1, ..., 90], [0], [-0.001]),
    (conversion.payback_time, [300, ...], [0.5], [0, -100]),
    (drying.heat_inflow, [0.159, "pe", ...], [0.1], [0]),
    (drying.evaporation_time, [1000, ...], [0.1], [0]),
    (drying.vapour_drawn, [1, ...], [0.1], [0]),
    (drying.pumping_time, [50e3, 1000, ..., 0.002], [0.0021], [0.002, 0.001]),
    (drying.pump_down_time, [0.1, 100, 1, ...], [0.5, 101_000], [0, 101_325]),
    (exchanger.log_mean_difference, [130, 70, 55, ...], [129.5], [130, 131]),
    (exchanger.log_mean_difference, [130, ..., 55, 70], [55.5], [55, 54]),
    (exchanger.film_coefficient, [..., 2, 1, 0.67, 0.003], [100], [99.9]),
    (flow.friction_factor, [..., 0], [0.5], [0]),
    (flow.friction_factor, [1e5, ...], [0, 0.05], [-1e-6, 0.0501]),
    (flow.expanded_pressure, [..., 0, 20, 20], [0.5], [0]),
    (flow.gas_density, [1e5, ..., 287], [-273], [-273.15]),
    (heat_loss.layer_resistance, [..., 0.2, 0.03], [0.2], [0, 0.201]),
    (heat_loss.layer_resistance, [0.1, 0.2, ...], [0.001], [0]),
    (heat_loss.soil_resistance, [..., 0.2, 1.5], [0.1], [0.099]),
    (heat_loss.mutual_resistance, [0.8, ..., 1.5], [0.1], [0]),
    (heat_loss.twin_resistance, [0.06, 0.02, 0.2, ..., 0.026, 1.5], [0.1], [0.099]),
    (heat_loss.twin_resistance, [0.0625, ..., 0.25, 0.8, 0.026, 1.5], [0.001, 0.12], [0, 0.125]),
    (heat_loss.wind_coefficient, [..., 0.2], [0], [-0.1]),
    (heat_loss.wind_coefficient, [2, ...], [0.01], [0]),
    (heat_loss.surface_resistance, [..., 0.2], [0.5], [0]),
    (heat_loss.surface_resistance, [8, ...], [0.01], [0]),
    (water.saturation_pressure, [...], [0, 373.9], [-0.1, 374]),
    (water.saturation_temperature, [...], [611.7, 22.06e6], [611.5, 22.063e6]),
    (water.dew_point_pressure, [...], [-223], [-223.2]),
    (water.water_heat_capacity, [...], [0, 350], [-0.1, 350.1]),
    (water.liquid, [20, ...], [100e6], [101e6]),
    (water.steam, [..., 1e6], [180, 800], [179.8, 800.1]),
    (water.steam_temperature, [..., 1e6], [3e6], [1e8]),
    (bodies.core_temperature, ["slab", ..., 5, 0, 1], [1e-7], [9e-8]),
    (bodies.core_temperature, ["slab", 1, ..., 0, 1], [0.001], [0]),
    (conveying.compressor_flow, [40, 50, 2.7, 1000, 2500, ...], [0.001], [0, -0.1]),
    (conveying.loaded_share, [40, 50, 2.7, 2500, ..., 1], [0.001], [0, -0.1]),
    (hot_water.daily_efficiency, [..., 0.75], [0], [-0.5]),
    (hot_water.daily_efficiency, [0.75, ...], [0], [-0.5]),
    (hot_water.daily_efficiency, [0, ...], [0.5], [0]),
    (infrared.infrared_demand, [165, 0.4, ..., 0.15], [-0.9], [-1]),
    (transmitters.cooling_air, [170e3, 25, ...], [25.1], [25, 20]),
]


@pytest.mark.parametrize(
    ("function", "arguments", "inside", "outside"),
    RANGES,
    ids=[f"{function.__name__}-{arguments.index(...)}" for function, arguments, *_ in RANGES],
)
def test_range(function, arguments, inside, outside):
    def at(value):
        return function(*(value if one is ... else one for one in arguments))

    for found in map(at, inside):
        assert all(map(math.isfinite, found if isinstance(found, tuple) else [found]))
    for value in outside:
        with pytest.raises(OutOfRange):
            at(value)


@pytest.mark.parametrize(
    ("limit", "gas_constants"),
    [(5e6, [280, 300, 2000]), (1.4e6, [400, 1999]), (0.2e6, [279.5, 300.5, 399.5])],
)
def test_the_pressure_up_to_which_a_gas_counts_as_ideal(limit, gas_constants):
    assert set(map(flow.ideal_gas_limit, gas_constants)) == {limit}


def test_a_joint_takes_the_angle_of_its_row_in_the_manual():
    # Manual 1.11.1: the largest DN of each row, and the angle. Above the last row there is none.
    sizes, angles = (250, 350, 400, 500, 700), [3, 2.5, 1.5, 1, 0.8, 0]
    assert [bends.joint_angle(dn) for dn in sizes] == angles[:-1]
    assert [bends.joint_angle(dn + 1) for dn in sizes] == angles[1:]


def test_an_elastic_bend_takes_the_radius_of_its_row_in_the_manual():
    # Manual 1.11.2.
    sizes, radii = (20, 25, 32, 40, 50, 65, 80, 100), [15, 18, 23, 26, 33, 41, 48, 62, None]
    assert [bends.elastic_radius(dn) for dn in sizes] == radii[:-1]
    assert [bends.elastic_radius(dn + 1) for dn in sizes] == radii[1:]
