"""Supply and return together, consumers, and steam and gas."""

import math
import re

import fluids
import pytest
from pytest import approx

from checker import check_text, render
from tests.helpers import anchor, checked, design, element, end, figure, problems, result, straight
from tests.subjects.test_flow import AIR, BORE, DENSITY, WARM, gradient, line

OPEN = {"system": "site_insulated", "placement": "channel"}


def consumer(name, mass, **keys):
    return element("consumer", name, flow={"mass": f"{mass} kg/s"}, **keys)


def hills(**pressure):
    free = {"equivalent_length": "0 m"}
    route = [
        *(straight("S1", 400, rise="12 m"), consumer("a", 4), straight("S2", 300, rise="-7 m")),
        *(element("tee", "T", branch="b", **free), element("reducer", "R", pipe={"dn": 100}, **free)),
        *(straight("S3", 500, rise="25 m"), consumer("c", 9, min_differential_pressure="50 kPa")),
    ]
    shared = {"placement": "channel", "temperature": {"supply": 90, "return": 50}}
    shared["pressure"] = {"operating": "1 MPa", "rating": "1.6 MPa", **pressure}
    # The start of a branch counts as 60 bores.
    inside = [
        straight("S1", 250 - 60 * 0.0703, rise="-20 m"),
        consumer("d", 1.5),
        straight("S2", 200, rise="-5 m"),
    ]
    branch = {"id": "b", "pipe": {"dn": 65}, "route": [*inside, consumer("e", 3)], **shared}
    return design(route, branch, pipe={"dn": 150}, **shared)


# In kPa, from pandapipes 0.16 with Colebrook's equation: 1,000 in the supply and 500 in the return at the
# source.
PANDAPIPES = {"a": (871.46, 399.48), "c": (654.20, 274.06), "d": (1075.34, 714.08), "e": (1106.15, 779.71)}


def test_a_branched_network_with_hills_agrees_with_pandapipes():
    file, found = checked(hills()), {}
    for point in file.extras.subjects("consumer"):
        circuit = point.pipeline.hydraulics.found.whole.circuit
        solution, junction = circuit.solution, circuit.pipework.junction_of[point.part]
        supply, rise = solution.supply.pressures[junction], solution.back.pressures[junction]
        found[point.id] = approx(((supply - 101_325) / 1e3, 500 + rise / 1e3), abs=0.7)
    assert found == PANDAPIPES
    assert figure(file, "flow-pump-head", "main") == approx(500e3 - (1106.15e3 - 779.71e3), abs=1e3)
    assert "b/e" in result(file, "pump-head", "main").message
    assert (figure(file, "flow-mass", "main"), figure(file, "network-length", "main")) == approx(
        (17.5, 1645.8), abs=0.1
    )


@pytest.mark.parametrize(("head", "outcome"), [("170 kPa", "fail"), ("180 kPa", "pass")])
def test_a_stated_pump_head(head, outcome):
    assert result(checked(hills(pump_head=head)), "pump-head", "main").outcome == outcome


def test_the_return_must_stand_full_on_the_hill():
    found = result(checked(hills(**{"return": "0.25 MPa"})), "return-pressure", "main")
    assert (found.outcome, found.actual.value) == ("fail", approx(250e3 - 988 * 9.81 * 30, abs=100))


def test_the_report_draws_the_pressures():
    text = render(check_text(hills()), "html")
    assert "pressure up to b/e" in text and all(
        f"</svg>{name}</span>" in text for name in ("terrain", "return", "boiling")
    )


def test_a_volume_is_water_at_the_supply_temperature():
    assert figure(line(10, flow={"volume": "10 l/s"}), "flow-mass", "main") == approx(
        DENSITY / 100, rel=0.001
    )


def test_a_heat_load_takes_the_temperature_that_arrives():
    file = line(2000, flow={"heat_load": "100 kW"}, soil={"conductivity": 1.5})
    arrives = figure(file, "flow-end-temperature", "main")
    assert arrives < 72 and figure(file, "flow-mass", "main") * 4183 * (arrives - 50) == approx(
        100e3, rel=0.002
    )


def test_a_dead_end_affects_only_itself():
    route = [straight("S1", 100), consumer("C", 10), straight("S2", 2), element("valve", "V")]
    keys = {"placement": "above_ground", "wind_speed": "2 m/s", "temperature": WARM | {"air": -12}}
    file = checked(design(route, flow={"mass": "0 kg/s"}, requirements={"min_end_temperature": 79}, **keys))
    frost = result(file, "no-freezing", "main")
    assert (file.verdict, frost.outcome, frost.severity) == ("pass", "fail", "warning")
    assert figure(file, "flow-end-pressure", "main") == approx(1.6e6 - 100 * gradient(10), abs=20)


def test_a_branch_of_a_pair_needs_its_return():
    branch = {"id": "b", "route": [straight("S", 1200)], "flow": {"mass": "3 kg/s"}, **OPEN}
    text = design(
        [straight("S", 9), element("tee", "T", branch="b")], branch, temperature={"return": 50}, **OPEN
    )
    found = result(checked(text.replace("    return: 80\n", "")), "pump-head", "main")
    assert (found.missing, found.details.missing.owner) == ("temperature.return", "b")


def test_the_speed_counts_beyond_a_last_reducer():
    file = line(10, element("reducer", "R", pipe={"dn": 32}))
    assert figure(file, "flow-highest-speed", "main") == approx(
        10 / DENSITY / (math.pi * 0.0372**2 / 4), rel=0.002
    )


def test_gas_must_arrive_above_the_airs_pressure():
    file = line(1000, pressure={"operating": "2 kPa"}, flow={"mass": "0.08 kg/s"}, **AIR)
    assert result(file, "no-vacuum", "main").outcome == "fail"


def test_a_consumer_without_a_flow_is_named():
    file = checked(design([anchor("A"), straight("S", 9), element("consumer", "C"), end("E")]))
    assert result(file, "flow-capacity", "main").details.missing.owner == "main/C"


def test_the_report_names_the_joint_of_a_ring():
    file = line(30, closes_ring_at="main/A")
    assert ("flow-ring", "main/A") in {(one.id, one.note) for one in file.figures}
    text = design([anchor("A"), straight("S", 9), end("E")], closes_ring_at="main/B")
    assert "there is no element `main/B`" in problems(text)[0].message


def steam(dn, thickness, supply, pressure, tonnes, length, air=0, **keys):
    pipe = {"dn": dn, "insulation_thickness": thickness, "insulation_conductivity": 0.05}
    return checked(
        design(
            [straight("S", length)],
            **OPEN
            | {
                "placement": "above_ground",
                "wind_speed": "2 m/s",
                "loss_surcharge": "0 %",
                "medium": "steam",
            },
            pipe=pipe,
            temperature={"supply": supply, "air": air},
            pressure={"operating": f"{pressure} MPa"},
            flow={"mass": f"{tonnes} t/h"},
            **keys,
        )
    )


def test_saturated_steam_is_ordinary():
    """Mach's equation 19 gives 0.759 MPa, and the heat loss over the latent heat 25 kg/h."""
    file = steam(100, 100, 175.5, 0.8, 3, 300)
    assert figure(file, "flow-end-pressure", "main") == approx(0.759e6, rel=0.005)
    assert figure(file, "flow-condensate", "main") * 3600 == approx(25, rel=0.02)
    assert file.verdict == "pass" and "steam-condensation" not in {found.rule for found in file.findings}
    assert steam(100, 100, 175.5, 0.8, 3, 300, requirements={"dry_steam": True}).verdict == "fail"


def test_steam_cools_as_it_expands_and_speeds_up():
    """The values are from a separate march with IAPWS-IF97."""
    assert figure(steam(125, 120, 230, 1.5, 12, 900), "flow-end-temperature", "main") == approx(
        213.1, abs=0.3
    )
    fast = steam(80, 100, 250, 1, 10, 75, air=5)
    assert figure(fast, "flow-end-pressure", "main") == approx(0.361e6, rel=0.01)
    found = result(fast, "steam-speed", "main")
    assert (found.severity, found.actual.value) == ("error", approx(254, rel=0.01))


def test_gas():
    density = 1_701_325 / (287 * 353.15)
    factor = fluids.friction_factor(4 * 2 / (math.pi * BORE * 2.1e-5), 3e-5 / BORE)
    expected = fluids.isothermal_gas(density, factor, P1=1_701_325, L=2000, D=BORE, m=2) - 101_325
    assert figure(line(2000, flow={"mass": "2 kg/s"}, **AIR), "flow-end-pressure", "main") == approx(
        expected, rel=1e-3
    )


def test_a_light_gas_loses_gauge_pressure_downhill_and_is_ideal_only_so_far():
    gas = {"medium": "gas", "gas": AIR["gas"] | {"gas_constant": "507 J/kgK"}, "flow": {"mass": "0 kg/s"}}
    keys = {"temperature": {"supply": 15, "return": 10}, **gas}
    low = line(500, rise="-50 m", pressure={"operating": "2 kPa"}, **keys)
    lighter = 101_325 / (287.04 * 288.15) - 103_325 / (507 * 288.15)
    assert figure(low, "flow-end-pressure", "main") == approx(2000 - lighter * 9.81 * 50, abs=2)
    assert (
        result(line(500, pressure={"operating": "6 MPa"}, **keys), "flow-capacity", "main").outcome
        == "unchecked"
    )


def test_bare_pipe_radiates():
    pipe = {"dn": 100, "insulation_thickness": 0, "insulation_conductivity": 0.04}
    keys = OPEN | {"placement": "above_ground", "wind_speed": "0 m/s", "pipes": 1, "pipe": pipe}
    file = checked(design([straight("S", 30)], temperature={"supply": 90, "air": 15}, **keys))
    per_area = 1.19 * (75 / 0.1143) ** 0.25 * 75 + 0.8 * 5.67e-8 * (363.15**4 - 288.15**4)
    assert figure(file, "heat-loss-mean", "main") == approx(per_area * math.pi * 0.1143, rel=0.003)


def test_the_diagram_has_a_rating_only_where_one_is_stated():
    rated = hills()
    bare = re.sub(r" *rating: .*\n", "", rated)
    assert ["</svg>rating</span>" in render(check_text(text), "html") for text in (rated, bare)] == [
        True,
        False,
    ]
