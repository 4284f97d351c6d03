"""Expected values are worked out here from the manual's formulas, for DN 100/200 with its axis 0.8 m deep."""

import math

import pytest
from pytest import approx

from benchmarks.networks import SHAPES, network
from tests.helpers import anchor, bend, checked, design, element, end, figure, outcomes, result, straight

AREA = math.pi * (0.1143 - 0.0036) * 0.0036
FRICTION = 0.4 * 1800 * 9.81 * 0.8 * math.pi * 0.2
FRICTION_LENGTH = 150e6 * AREA / FRICTION
PREHEAT = {"method": "preheat", "preheat_temperature": 70, "start_temperature": 10}


def arm(movement, diameter=0.1143):
    return 61 * math.sqrt(diameter * movement)


def limit(file, rule, subject):
    return result(file, rule, subject).limit.value


def test_virtual_anchor_moves_towards_the_deep_end():
    file = checked(design([end("A"), straight("S", 60, cover_end="1.5 m"), end("B")]))
    assert figure(file, "leg-length", "main/A:after") == approx(60 * (math.sqrt(2.5) - 1))


def test_friction_length_ends_at_a_smaller_pipe_that_is_already_overstressed():
    route = [
        end("E"),
        straight("S1", 40),
        element("reducer", "R", pipe={"dn": 50}),
        straight("S2", 5),
        anchor("A"),
    ]
    assert limit(checked(design(route)), "friction-length", "main/E:after") == approx(40)


def test_deflections_multiply_in_the_worse_direction():
    route = [anchor("A"), straight("S1", 20), bend("B1", angle=10), straight("S2", 10), bend("B2", angle=10)]
    factor = 1 / (1 - math.sin(math.radians(10)))
    found = result(checked(design([*route, straight("S3", 5), end("E")])), "friction-length", "main/E:before")
    assert found.actual.value == approx(5 + 10 * factor + 20 * factor**2)


def test_only_the_moving_part_of_a_preheated_leg_moves():
    file = checked(design([anchor("A"), straight("S", 200), end("E")], laying=PREHEAT))
    assert figure(file, "leg-movement", "main/E:before") == approx(1.2e-5 * 60 * FRICTION_LENGTH)


def test_a_bellows_takes_both_legs():
    route = [
        anchor("A"),
        straight("S1", 20),
        element("bellows", "K", travel="50 mm"),
        straight("S2", 30),
        anchor("B"),
    ]
    assert limit(checked(design(route)), "compensator-travel", "main/K") == approx(1.2e-5 * 120 * 50)


def test_one_time_compensators_share_what_lies_between_them():
    compensators = [element("one_time_compensator", name, travel="50 mm") for name in ("K1", "K2")]
    route = [
        anchor("A"),
        straight("S1", 30),
        compensators[0],
        straight("S2", 60),
        compensators[1],
        straight("S3", 40),
    ]
    file = checked(design([*route, end("E")], laying=PREHEAT))
    assert limit(file, "compensator-travel", "main/K1") == approx(1.2e-5 * 60 * (30 + 30))
    assert limit(file, "compensator-travel", "main/K2") == approx(1.2e-5 * 60 * (30 + 20))


def with_branch(style, **keys):
    route = [
        anchor("A"),
        straight("S1", 30),
        element("tee", "T", branch="b", style=style),
        straight("S2", 10),
        end("E"),
    ]
    branch = {
        "id": "b",
        "pipe": {"dn": 50},
        "route": [straight("S", 4), bend("B"), straight("S2", 9), end("E")],
    }
    return checked(design(route, branch, **keys))


@pytest.mark.parametrize(("style", "factor"), [("parallel", 1), ("elevated", 1.25)])
def test_tee_arm(style, factor):
    found = result(with_branch(style), "tee-arm", "main/T")
    assert (found.actual.value, found.limit.value) == approx((4, factor * arm(1.2e-5 * 120 * 30, 0.0603)))


def test_preheated_tee_adds_the_preheating():
    assert limit(with_branch("parallel", laying=PREHEAT), "tee-arm", "main/T") == approx(
        arm(1.2e-5 * 120 * 30, 0.0603)
    )


def test_a_branch_starts_at_a_fixed_point():
    assert figure(with_branch("parallel"), "leg-length", "b/B:before") == 4


@pytest.mark.parametrize(("turn", "feeding"), [("right", 50), ("left", 20)])
def test_only_a_z_sums_both_legs(turn, feeding):
    route = [
        anchor("A"),
        straight("S1", 20),
        bend("B1"),
        straight("S2", 8),
        bend("B2", turn),
        straight("S3", 30),
    ]
    file = checked(design([*route, anchor("B")]))
    assert limit(file, "free-arm", "main/B1:after") == approx(arm(1.2e-5 * 120 * feeding))


@pytest.mark.parametrize(("side", "is_loop"), [(6, True), (12, False)])
def test_a_wide_detour_is_no_u_loop(side, is_loop):
    route = [anchor("A"), straight("S0", 40)]
    for number, (turn, length) in enumerate(
        zip(["left", "right", "right", "left"], [side, 4, side, 40], strict=True), 1
    ):
        route += [bend(f"B{number}", turn), straight(f"S{number}", length)]
    assert (
        ("u-loop-width", "main/B1..B4", "pass") in outcomes(checked(design([*route, anchor("B")])))
    ) == is_loop


def test_stress_with_pressure_and_few_tested_welds():
    keys = {"pressure": {"operating": "2.5 MPa"}, "welds_radiographed": "5 %"}
    file = checked(design([anchor("A"), straight("S", 30), end("E")], **keys))
    hoop = 2.5e6 * 114.3 / 7.2
    axial = (hoop / 2 - 30 * FRICTION / AREA) / 0.9
    found = result(file, "equivalent-stress", "main/E:before")
    assert found.actual.value == approx(math.sqrt(hoop**2 + axial**2 - hoop * axial))


def test_cooling_counts_with_the_tension_weld_factor():
    file = checked(
        design([anchor("A"), straight("S", 30), anchor("B")], laying=PREHEAT, welds_radiographed="50 %")
    )
    assert result(file, "equivalent-stress", "main/A..B").actual.value == approx(2.472e6 * 60 / 0.8)


def test_twin():
    keys = {
        "system": "twin",
        "pipe": {"dn": 50, "casing_diameter": 200},
        "temperature": {"supply": 90, "return": 50},
    }
    file = checked(design([anchor("A"), straight("S", 20), end("E")], **keys))
    area = 2 * math.pi * (0.0603 - 0.0029) * 0.0029
    assert limit(file, "friction-length", "main/E:before") == approx(
        2.472e6 * (60 + 40) / 2 * area / FRICTION
    )
    assert figure(file, "leg-movement", "main/E:before") == approx(1.2e-5 * 60 * 20)
    stress = result(file, "equivalent-stress", "main/E:before").actual.value
    assert stress == approx(20 * FRICTION / area + 2.472e6 * 20)


def test_anchor_between_unequal_legs():
    block = {"length": "1 m", "width": "1.2 m", "height": "0.9 m"}
    file = checked(
        design([end("E1"), straight("S1", 5), anchor("A", block=block), straight("S2", 50), end("E2")])
    )
    assert limit(file, "anchor-block-face", "main/A") == approx(1.5 * 45 / FRICTION_LENGTH)


def test_a_missing_value_is_not_hidden_by_a_passing_part():
    file = checked(design([anchor("A"), straight("S", 5, traffic={"pavement": "0 mm"}), end("E")]))
    assert result(file, "cover-traffic", "main/S").missing == "traffic.axle_load"


@pytest.mark.parametrize("shape", SHAPES)
def test_generated_networks_have_a_few_faults(shape):
    summary = checked(network(400, shape)).summary
    assert summary["unchecked"] == 0 < summary["fail"] < summary["pass"] / 20


def test_a_deep_chain_of_branches_needs_no_recursion():
    count = 1200
    lines = [
        {
            "id": f"P{n}",
            "flow": {"mass": "0.001 kg/s"},
            "route": [straight("S", 1), *[element("tee", "T", branch=f"P{n + 1}")] * (n < count), end("E")],
        }
        for n in range(count, 0, -1)
    ]
    route = [anchor("A"), straight("S", 1), element("tee", "T", branch="P1"), end("E")]
    assert figure(checked(design(route, *lines)), "flow-mass", "main") == approx(count * 0.001)
