"""Rings, further sources and shut valves, and the return as it flows."""

import math
import random
import re

import fluids
import pytest
import yaml
from pytest import approx

from checker import check_text, render
from checker.gaps import OutOfRange
from checker.methods.hydraulics import balances, solution
from tests.helpers import bend, checked, design, element, figure, result, straight
from tests.subjects.test_flow import AIR
from tools import flow_graphs

FREE = {"equivalent_length": "0 m"}
# Water at 80 °C and 1.1 MPa, from the steam tables; the bore of DN 100.
DENSITY, VISCOSITY, BORE = 972.2, 3.543e-4, 0.1071
CHANNEL = {
    "system": "site_insulated",
    "placement": "channel",
    "pipe": {"dn": 100, "insulation_thickness": 50, "insulation_conductivity": 0.04},
    "temperature": {"supply": 80, "return": 80},
    "pressure": {"operating": "1 MPa"},
}
COOLING = {"temperature": {"supply": 90, "return": 50, "ground": 10}}


def consumer(name, mass, **keys):
    return element("consumer", name, flow={"mass": f"{mass} kg/s"}, **keys)


def tee(name, branch):
    return element("tee", name, branch=branch, style="in_plane", side="left", **FREE)


def network(route, *others, **keys):
    shared = CHANNEL | keys
    return design(route, *(shared | other for other in others), **shared)


def ring(*middle, far=(), mass=12, rise=0, **keys):
    """A consumer 300 m from the fork one way, and 1,200 m the other, with the 60 bores at both its ends."""
    main = [straight("S0", 10), tee("T", "ring"), straight("S1", 300), *middle, consumer("C", mass)]
    way = [straight("R1", 600, rise=f"{rise} m"), *far, straight("R2", 600 - 120 * BORE)]
    spur = [straight("S2", 1), consumer("Z", 0)]
    return network([*main, *spur], {"id": "ring", "closes_ring_at": "main/C", "route": way}, **keys)


def loss(mass, length):
    return fluids.one_phase_dP(mass, DENSITY, VISCOSITY, BORE, 3e-5, length)


def split():
    """What takes the long way, by bisection."""
    low, high = 0.1, 12
    for _ in range(40):
        middle = (low + high) / 2
        low, high = (middle, high) if loss(middle, 1200) < loss(12 - middle, 300) else (low, middle)
    return low


def test_a_ring_shares_the_flow_so_that_both_ways_lose_the_same():
    file = checked(ring())
    assert figure(file, "flow-mass", "ring") == approx(split(), rel=0.001)
    assert figure(file, "flow-pump-head", "main") == approx(
        2 * (loss(12, 10) + loss(split(), 1200)), rel=0.002
    )


def test_a_ring_that_misses_its_joint_in_height_drives_no_flow():
    assert figure(checked(ring(rise=0.4)), "flow-mass", "ring") == approx(split(), rel=0.001)


def test_a_shut_valve_sends_all_the_other_way():
    file = checked(ring(element("valve", "V", shut=True)))
    assert figure(file, "flow-pump-head", "main") == approx(2 * loss(12, 1210), rel=0.002)
    assert result(file, "consumer-connected", "main").outcome == "pass"


def test_a_consumer_behind_shut_valves_fails():
    file = checked(ring(element("valve", "V", shut=True), far=[element("valve", "W", shut=True)]))
    assert "at C, but shut valves" in result(file, "consumer-connected", "main").message


def test_a_flow_reverses_towards_a_consumer_before_a_shut_valve():
    file = checked(ring(far=[element("valve", "W", shut=True, **FREE), consumer("D", 5)]))
    need = loss(17, 310) + loss(5, 600 - 60 * BORE)
    assert figure(file, "flow-pump-head", "main") == approx(2 * need, rel=0.002)


def fed(source, **keys):
    plant = {"id": "plant", "route": [straight("S", 500 - 60 * BORE), element("source", "P", **source)]}
    return network(
        [straight("S1", 200), tee("T", "plant"), straight("S2", 100), consumer("C", 12)], plant, **keys
    )


def test_a_further_source_pushes_into_the_main():
    file = checked(fed({"flow": {"mass": "10 kg/s"}}))
    assert (figure(file, "flow-mass", "main"), figure(file, "flow-mass", "plant")) == approx((2, -10))
    assert figure(file, "source-head", "plant/P") == approx(2 * (loss(12, 100) + loss(10, 500)), rel=0.002)
    over = result(file, "static-pressure", "plant")
    assert (over.outcome, over.actual.value) == ("fail", approx(1e6 - loss(2, 200) + loss(10, 500), abs=150))


def test_a_source_of_heat_takes_the_return_that_arrives_and_mixes_in():
    file = checked(
        fed(
            {"flow": {"heat_load": "500 kW"}, "supply_temperature": 70},
            temperature={"supply": 90, "return": 50},
        )
    )
    mass = 500e3 / (4181 * 20)
    assert figure(file, "source-flow", "plant/P") == approx(mass, rel=0.002)
    circuit = file.extras.subjects("pipeline")[0].hydraulics.found.whole.circuit
    assert circuit.solution.supply.at[circuit.taps.consumers[0].junction] == approx(
        90 - 20 * mass / 12, abs=0.05
    )


@pytest.mark.parametrize(
    ("source", "rule", "subject", "outcome"),
    [
        ({"flow": {"mass": "13 kg/s"}}, "source-surplus", "main", "fail"),
        ({"flow": {"mass": "3 kg/s"}, "supply_temperature": 120}, "source-temperature", "main", "fail"),
        ({}, "pump-head", "main", "unchecked"),
        ({"flow": {"heat_load": "1 MW"}}, "pump-head", "main", "unchecked"),
    ],
)
def test_a_source_that_cannot_work_is_no_pass(source, rule, subject, outcome):
    assert result(checked(fed(source)), rule, subject).outcome == outcome


def test_a_further_source_can_draw_the_return_empty():
    text = fed({"flow": {"mass": "12 kg/s"}}, pressure={"operating": "1 MPa", "return": "50 kPa"})
    found = result(checked(text), "return-pressure", "plant")
    assert (found.outcome, found.actual.value) == ("fail", approx(50e3 - loss(12, 500), abs=200))


def test_two_networks_that_are_joined_are_unchecked_unless_a_valve_parts_them():
    def joined(*last):
        other = {"id": "b", "closes_ring_at": "main/C", "route": [straight("S", 50), consumer("D", 1), *last]}
        return result(checked(network([straight("S", 50), consumer("C", 9)], other)), "pump-head", "main")

    assert "joins two networks" in joined().message
    assert joined(element("valve", "V", shut=True)).outcome == "pass"


def test_a_gap_in_a_ring_reaches_all_of_it_but_not_the_flow_at_the_source():
    text = ring(far=[element("reducer", "R", pipe={"dn": 85})])
    file = checked(text)
    assert {result(file, "flow-velocity", name).outcome for name in ("main", "ring")} == {"unchecked"}
    assert "DN 85" in result(file, "pump-head", "main").message


def test_a_joint_on_a_straight_needs_the_turns():
    main = [
        straight("S0", 10),
        tee("T", "ring"),
        straight("S1", 100),
        bend("B"),
        straight("S2", 200),
        consumer("C", 9),
    ]
    way = [straight("R1", 80), bend("B", "right"), straight("R2", 100)]
    text = network(main, {"id": "ring", "closes_ring_at": "main/S2", "route": way})
    # Both ways to the joint are 180 m long, but the ring has two more turns of 60 bores.
    assert 4.2 < figure(checked(text), "flow-mass", "ring") < 4.5
    vague = text.replace("    turn: left\n", "").replace("length: 100\n", "length: 120\n", 1)
    assert "is not known" in result(checked(vague), "pump-head", "main").message


@pytest.mark.parametrize("medium", [{"medium": "steam", "temperature": {"supply": 200}}, AIR])
def test_steam_or_gas_in_a_ring_is_unchecked(medium):
    found = result(checked(ring(mass=1, **medium)), "flow-capacity", "main")
    assert (found.outcome, found.message) == (
        "unchecked",
        "Not checked: steam and gas are not solved in rings.",
    )


def test_no_convergence_is_unchecked(monkeypatch):
    monkeypatch.setattr(solution, "_MOST_PASSES", 1)
    found = result(checked(ring(**COOLING)), "pump-head", "main")
    assert found.outcome == "unchecked" and "do not settle" in found.message


def test_a_heat_load_that_the_supply_cannot_reach_is_unchecked():
    route = [straight("S", 10), element("source", "P", flow={"mass": "5000 kg/s"}, supply_temperature=40)]
    route += [straight("S2", 10), element("consumer", "C", flow={"heat_load": "1 kW"}, return_temperature=95)]
    assert result(checked(network(route, **COOLING)), "pump-head", "main").outcome == "unchecked"


@pytest.mark.parametrize(("values", "step"), [("flows", 0.01), ("at", 2.0), ("drops", 5000.0)])
def test_a_solution_that_does_not_balance_is_refused(values, step):
    circuit = checked(ring(**COOLING)).extras.subjects("pipeline")[0].hydraulics.found.whole.circuit
    stream = circuit.solution.supply
    place = circuit.taps.consumers[0].junction if values == "at" else circuit.tree.chords[0]
    getattr(stream, values)[place] += step
    with pytest.raises(OutOfRange, match="does not balance"):
        balances.verify(stream)


@pytest.mark.parametrize("seed", range(8))
def test_seeded_towns_settle_at_any_load_and_the_order_of_their_pipes_does_not_matter(seed):
    graph = flow_graphs.town(80, seed, load=(0.3, 0.03, 0.003, 0.1)[seed % 4], hills=30)
    shuffled = graph._replace(pipes=random.Random(seed).sample(graph.pipes, len(graph.pipes)))
    files = [
        checked(yaml.safe_dump(flow_graphs.written(one).design), select=["pump-head"])
        for one in (graph, shuffled)
    ]
    first, second = (figure(file, "flow-pump-head", "main") for file in files)
    assert first == approx(second, rel=0.05, abs=1000)
    assert figure(files[0], "flow-mass", "main") == approx(sum(node.mass for node in graph.nodes))


def mixing(hot=90, **keys):
    route = [
        straight("S1", 10),
        consumer("A", 9, return_temperature=hot),
        straight("S2", 10, rise="8 m"),
        consumer("B", 1),
    ]
    return checked(network(route, **({"temperature": {"supply": 130, "return": 45, "ground": 15}} | keys)))


def test_returns_mix_and_the_heat_loss_takes_them():
    first, second = (one.heat for one in mixing().extras.subjects("straight"))
    assert (first.return_temperature, second.return_temperature) == approx((85.5, 45), abs=0.05)
    assert first.loss / second.loss == approx((115 + 70.5) / (115 + 30), rel=0.001)


def test_a_hot_return_boils():
    pressure = {"operating": "1 MPa", "return": "0.1 MPa"}
    assert [
        result(mixing(hot, pressure=pressure), "return-pressure", "main").outcome for hot in (90, 125)
    ] == ["pass", "fail"]


def test_a_twin_expands_and_strains_with_the_mixed_return():
    twin = {"system": "twin", "pipe": {"dn": 100, "casing_diameter": 315, "gap": 25}}
    keys = twin | {"temperature": {"supply": 100, "return": 55}}
    warm, cold = mixing(90, **keys), mixing(35, **keys)
    assert warm.extras.subjects("pipeline")[0].moving_temperature == approx((100 + 86.5) / 2, abs=0.05)
    found = result(cold, "twin-temperature-difference", "main")
    assert (found.outcome, found.actual.value) == ("fail", approx(100 - 37, abs=0.05))


def test_each_consumer_is_held_to_its_own_return():
    found = result(mixing(131), "supply-warmth", "main")
    assert (found.outcome, found.limit.value) == ("fail", 131)


def test_the_return_cools_on_its_way():
    air = {"placement": "above_ground", "wind_speed": "3 m/s", "loss_surcharge": "0 %"}
    text = network(
        [straight("S", 700), consumer("C", 0.06)],
        temperature={"supply": 130, "return": 20, "air": -25},
        **air,
    )
    layers = math.log(214.3 / 114.3) / (2 * math.pi * 0.04) + 1 / (
        math.pi * 0.2143 * 4.65 * 3**0.7 / 0.2143**0.3
    )
    found = result(checked(text), "no-freezing", "main")
    assert (found.outcome, found.severity) == ("fail", "error")
    assert found.actual.value == approx(-25 + 45 * math.exp(-700 / (layers * 0.06 * 4200)), abs=0.1)


def test_the_plan_shows_the_water():
    text = render(check_text(ring(**COOLING)), "html")
    assert re.findall(r'<label for="f1-flow1-\d">(.*?)<', text) == [
        "flow",
        "differential pressure",
        "supply temperature",
    ]
    assert f">{split():.2f} kg/s<" in render(check_text(ring()), "html") and 'href="#arrow"' in text
