"""What a branch gets by its height and from its main, and the test pressure in a dip."""

import pytest
from pytest import approx

from tests.helpers import checked, element, result, straight
from tests.subjects.test_rings import BORE, COOLING, consumer, loss, network, tee


def with_branch(route, rise=0, main=None, **own):
    branch = {"id": "b", "route": route, **own}
    main_route = [straight("S1", 500, rise=f"{rise} m"), tee("T", "b"), straight("S2", 5), consumer("C", 5)]
    return checked(network(main_route, branch, **(main or {})))


def rules_on(file, subject):
    return {one.rule for one in file.findings if one.subject == subject}


@pytest.mark.parametrize(("rise", "outcome"), [(43, "pass"), (41, "fail")])
def test_a_branch_on_a_hill_needs_only_the_pressure_that_reaches_it(rise, outcome):
    """Water of 80 °C loses 0.4 MPa in 41.96 m."""
    file = with_branch([straight("S", 9), consumer("D", 1)], rise, pressure={"operating": "0.6 MPa"})
    assert result(file, "tee-conditions", "main/T").outcome == outcome


def test_such_a_branch_gets_the_pressure_back_where_it_falls():
    route = [straight("S", 90, rise="-30 m"), consumer("D", 1)]
    found = result(
        with_branch(route, 43, pressure={"operating": "0.6 MPa", "rating": "0.6 MPa"}), "static-pressure", "b"
    )
    assert (found.outcome, found.actual.value) == ("fail", approx(1e6 - 971.8 * 9.81 * 13, abs=100))


def test_it_boils_by_the_pressure_that_it_gets_and_not_by_its_own():
    hot = {"temperature": {"supply": 130, "return": 60}}
    route = [straight("S", 90, rise="25 m"), consumer("D", 0)]
    file = with_branch(route, 70, hot, pressure={"operating": "0.6 MPa"})
    assert result(file, "no-boiling", "b").outcome == "fail"


def test_a_head_on_a_branch_limits_it():
    route = [straight("S", 400 - 60 * BORE), consumer("D", 10, min_differential_pressure="50 kPa")]
    found = result(
        with_branch(route, pressure={"operating": "1 MPa", "pump_head": "100 kPa"}), "branch-head", "b"
    )
    assert (found.outcome, found.actual.value) == ("fail", approx(50e3 + 2 * loss(10, 400), rel=0.002))
    assert "use DN 125 for b" in found.fix


def test_a_return_pressure_on_a_branch_is_reported_as_unused():
    own = {"operating": "1 MPa", "return": "0.3 MPa"}
    route = [straight("S", 9), consumer("D", 1)]
    assert "unused-return" in rules_on(
        with_branch(route, main={"pressure": own | {"return": "0.5 MPa"}}, pressure=own), "b"
    )
    assert "unused-return" not in rules_on(with_branch(route, main={"pressure": own}), "b")


def test_a_shut_stub_needs_no_flow_and_no_temperature():
    main = COOLING | {"requirements": {"min_end_temperature": 80}}
    file = with_branch([straight("S", 2), element("valve", "V", shut=True)], main=main)
    assert file.verdict == "pass" and result(file, "end-temperature", "main").outcome == "pass"


@pytest.mark.parametrize(
    ("pressure", "expected"),
    [
        ({"test": "3.7 MPa"}, ("fail", "warning")),
        ({"test": "3.4 MPa"}, ("pass", "warning")),
        ({"test": "3.8 MPa"}, ("fail", "error")),
        ({"test": "3.7 MPa", "test_gauged_at": "lowest_point"}, ("pass", "warning")),
    ],
)
def test_the_test_pressure_counts_at_the_lowest_point(pressure, expected):
    """The branch lies 29 m, or 0.284 MPa, below the inlet."""
    main = {"pressure": {"operating": "1 MPa", "rating": "2.5 MPa"} | pressure}
    found = result(with_branch([straight("S", 9), consumer("D", 1)], -29, main), "test-pressure", "b")
    assert found.outcome == expected[0] and (found.outcome == "pass" or found.severity == expected[1])


def test_a_stub_has_no_pump_head_of_its_own():
    main = {"requirements": {"min_differential_pressure": "50 kPa"}}
    file = with_branch([straight("S", 2), element("valve", "V", shut=True)], main=main)
    assert [one.subject for one in file.results if one.rule == "pump-head"] == ["main"]


def test_a_return_above_the_supply_is_named():
    route = [straight("S", 9), element("consumer", "D", flow={"heat_load": "9 kW"}, return_temperature=95)]
    file = with_branch(route, main=COOLING)
    assert "consumer-return" in rules_on(file, "b/D") and "b/D" in result(file, "pump-head", "main").message
