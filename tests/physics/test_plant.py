"""The worked examples of the 1959 journal, through their samples."""

import math
import subprocess
import sys

import pytest
from pytest import approx

from checker.physics.plant import bodies, hot_water
from tests.helpers import SAMPLES, checked, environment, figure, result

KCAL = 4186.8


def sample(name):
    return checked(SAMPLES / "plant" / f"{name}.yaml")


def test_cube():
    file = sample("cube")
    assert result(file, "body-core-temperature", "cube").actual.value == approx(86, abs=1.1)
    assert figure(file, "body-mean-temperature", "cube") == approx(94.5, abs=0.15)
    assert result(file, "body-heat-supplied", "cube").limit.value / KCAL == approx(35_000, rel=0.002)


@pytest.mark.parametrize("fourier", [1e-6, 1e-4, 0.01])
def test_short_times_agree_with_a_half_space(fourier):
    reach = 5 * math.sqrt(fourier)
    taken = (math.exp(reach**2) * math.erfc(reach) - 1 + 2 * reach / math.sqrt(math.pi)) / 5
    assert bodies.body_temperature("slab", fourier, 5, 0, 1) == approx(taken, rel=1e-5)
    assert bodies.core_temperature("slab", fourier, 5, 0, 1) == approx(0, abs=1e-9)


def test_small_biot_numbers_agree_with_a_lumped_body():
    assert bodies.core_temperature("prism", 500, 0.001, 1, 0) == approx(math.exp(-1), rel=0.002)


def test_hot_water():
    found = result(sample("hot-water"), "hot-water-efficiency", "boiler")
    assert found.actual.value == approx(20_000 / (20_000 + 1319 * 1.2 * 24))
    assert round(found.actual.value, 2) == 0.34


def test_hot_water_table_3_where_it_is_misprinted():
    assert round(hot_water.daily_efficiency(0.4 * 86_400, 1.0), 2) == 0.29


def test_the_tank_of_1959_fails_the_decree():
    found = result(
        checked(SAMPLES / "plant/hot-water.yaml", packs=["cz-193-2007"]), "cz-tank-insulation", "boiler"
    )
    assert (found.outcome, found.limit.value) == ("fail", approx(0.1 * 0.06 * 1.163 / 0.045))


def test_blow_tanks():
    file = sample("blow-tanks")
    assert result(file, "conveying-cycle", "twin").actual.value == approx(0.4)
    assert result(file, "conveying-air", "twin").limit.value == approx(1.052, abs=0.001)
    assert figure(file, "conveying-loaded-share", "twin") == approx(0.901, abs=0.001)
    assert result(file, "conveying-energy", "twin").actual.value / 3600 == approx(1.08, abs=0.002)


def test_infrared():
    assert result(sample("infrared"), "infrared-power", "gym").limit.value == approx(
        500 * 165 * 1.4 * 1.1 * 1.15
    )


def test_room():
    assert result(sample("room"), "room-heat-demand", "corner").limit.value / 1.163 == approx(
        1600 * 1.15 + 300
    )


def test_transmitter():
    file = sample("transmitter")
    assert result(file, "transmitter-fan-pressure", "mast").actual.value == approx(225 * 9.80665)
    assert result(file, "transmitter-air-flow", "mast").limit.value == approx(
        170 / (1.076 * 1.005 * 30), rel=0.001
    )


def test_a_pipeline_design_loads_no_plant():
    code = "import checker, sys; checker.check_paths(sys.argv[1]); print('plant' in str(list(sys.modules)))"
    command = [sys.executable, "-c", code, SAMPLES / "street.yaml"]
    assert subprocess.run(command, capture_output=True, text=True, env=environment()).stdout == "False\n"
