import math

import fluids
import pytest
from pytest import approx

from tests.helpers import L_BEND, bend, checked, design, edited, element, end, figure, result, straight

BORE = 0.1071
# Water at 80 °C and 1.7 MPa, from the steam tables.
DENSITY, VISCOSITY, CAPACITY = 972.5, 3.545e-4, 4192
WARM = {"supply": 80, "return": 50, "ground": 10}


def line(length, *fittings, rise="0 m", **keys):
    route = [end("A"), straight("S", length, rise=rise), *fittings, end("B")]
    return checked(design(route, **({"temperature": WARM, "flow": {"mass": "10 kg/s"}} | keys)))


def gradient(mass_flow):
    return fluids.one_phase_dP(mass_flow, DENSITY, VISCOSITY, BORE, 3e-5, 1)


def test_pressure_with_fittings_and_height():
    file = line(500, bend("B1"), element("valve", "V", equivalent_length="7 m"), rise="10 m")
    drop = gradient(10) * (500 + 20 * BORE + 7) + DENSITY * 9.81 * 10
    assert 1.6e6 - figure(file, "flow-end-pressure", "main") == approx(drop, rel=0.001)
    assert figure(file, "flow-highest-speed", "main") == approx(
        10 / DENSITY / (math.pi * BORE**2 / 4), rel=0.001
    )


def test_end_temperature_of_a_line_on_its_own():
    file = line(3000, pipes=1, soil={"conductivity": 1.5}, flow={"mass": "1 kg/s"})
    resistance = 3.238 + math.log(4 * (0.8 + 0.0685 * 1.5) / 0.2) / (2 * math.pi * 1.5)
    expected = 10 + 70 * math.exp(-3000 * 1.15 / (resistance * CAPACITY))
    assert figure(file, "flow-end-temperature", "main") == approx(expected, abs=0.03)


def test_heat_load_becomes_a_mass_flow():
    assert figure(line(10, flow={"heat_load": "1255 kW"}), "flow-mass", "main") == approx(10, rel=0.002)


def tree(**branch_keys):
    route = [
        end("A"),
        straight("S1", 100),
        element("tee", "T", branch="b", equivalent_length="0 m"),
        straight("S2", 50),
    ]
    branch = {"id": "b", "temperature": WARM, "route": [straight("S", 20), end("E")], **branch_keys}
    return checked(design([*route, end("B")], branch, temperature=WARM, flow={"mass": "4 kg/s"}))


def test_demands_are_summed_upstream_and_pressure_handed_down():
    file = tree(flow={"mass": "6 kg/s"})
    assert figure(file, "flow-mass", "main") == 10
    assert 1.6e6 - figure(file, "flow-end-pressure", "main") == approx(
        100 * gradient(10) + 50 * gradient(4), rel=0.001
    )
    drop = 100 * gradient(10) + (20 + 60 * BORE) * gradient(6)
    assert 1.6e6 - figure(file, "flow-end-pressure", "b") == approx(drop, rel=0.001)


def test_a_branch_without_a_flow_leaves_its_main_unchecked():
    found = result(tree(), "flow-velocity", "main")
    assert (found.outcome, found.missing, found.details.missing.owner) == ("unchecked", "flow", "b")


def test_end_temperature_without_soil_data_is_unchecked():
    found = result(line(10, requirements={"min_end_temperature": 20}), "end-temperature", "main")
    assert (found.outcome, found.missing) == ("unchecked", "soil.conductivity")


AIR = {
    "medium": "gas",
    "gas": {"gas_constant": "287 J/kgK", "heat_capacity": "1005 J/kgK", "viscosity": "0.021 cP"},
}


@pytest.mark.parametrize("rule", ["flow-capacity", "end-pressure"])
def test_gas_that_the_pipe_cannot_carry_is_a_finding(rule):
    assert (
        result(line(2000, requirements={"min_end_pressure": "0 MPa"}, **AIR), rule, "main").outcome == "fail"
    )


def test_a_design_without_thermal_data_is_not_nagged():
    file = checked(L_BEND)
    assert not {"heat", "flow"} & set(file.families)
    assert not file.figures


def test_water_that_boils_at_the_inlet_is_reported_without_a_flow():
    found = result(checked(edited(L_BEND, "1.6 MPa", "0.1 MPa")), "no-boiling", "main")
    # Water of 130 °C boils at 270.26 kPa absolute.
    assert (found.outcome, found.limit.value) == ("fail", approx(270_260 - 101_325, rel=1e-4))


def test_twin_in_a_channel_loses_about_as_much_as_in_soil():
    keys = {
        "system": "twin",
        "pipe": {"dn": 50, "casing_diameter": 200, "gap": 20},
        "soil": {"conductivity": 1.5},
    }
    buried, channel = (
        figure(line(10, placement=p, **keys), "heat-loss-mean", "main") for p in ("buried", "channel")
    )
    assert channel == approx(buried, rel=0.04)
