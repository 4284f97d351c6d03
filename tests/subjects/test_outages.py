"""A ring with one stretch shut."""

import pytest
from pytest import approx

from checker import check_paths
from checker.methods.hydraulics import outages
from tests.helpers import checked, element, result
from tests.subjects.test_rings import BORE, COOLING, consumer, loss, ring

ASKED = {"requirements": {"load_in_outage": "75 %"}}


def outage(*middle, head="300 kPa", **keys):
    text = ring(*middle, **(ASKED | {"pressure": {"operating": "1 MPa", "pump_head": head}} | keys))
    return result(checked(text), "ring-outage", "main")


@pytest.mark.parametrize(("head", "outcome"), [("180 kPa", "fail"), ("210 kPa", "pass")])
def test_the_long_way_must_carry_the_share(head, outcome):
    found = outage(head=head)
    assert (found.outcome, found.actual.value) == (outcome, approx(2 * loss(9, 1210), rel=0.002))
    assert found.message.startswith("With main/S1 shut, main/C needs")


def test_a_valve_that_is_shut_in_service_is_opened():
    assert outage(far=[element("valve", "V", shut=True)]).actual.value == approx(2 * loss(9, 1211), rel=0.002)


def test_a_consumer_inside_a_stretch_needs_a_valve_on_each_side():
    assert "ring/D with ring/R1 to ring/R2" in outage(far=[consumer("D", 0.1)]).message
    assert "ring/D with ring/R2" in outage(far=[element("valve", "V"), consumer("D", 0.1)]).message
    assert outage(far=[element("valve", "V"), consumer("D", 0.1), element("valve", "W")]).outcome == "pass"


def test_the_long_way_may_cool_too_much():
    keys = COOLING | {"mass": 1, "requirements": {"load_in_outage": "50 %", "min_end_temperature": 75}}
    found = outage(**keys)
    assert found.outcome == "fail" and "With main/S1 shut, main/C gets" in found.message
    assert outage(**keys | {"temperature": {"supply": 90, "return": 50}}).missing == "temperature.ground"


def test_an_empty_share_is_unchecked():
    assert outage(requirements={"load_in_outage": None}).missing == "requirements.load_in_outage"


def test_too_many_stretches_are_unchecked(monkeypatch):
    monkeypatch.setattr(outages, "_MOST_WORK", 5)
    assert outage().outcome == "unchecked"


def test_an_owner_asks_in_the_config(tmp_path):
    (path := tmp_path / "ring.yaml").write_text(ring(pressure={"operating": "1 MPa", "pump_head": "180 kPa"}))
    (config := tmp_path / "owner.yaml").write_text(
        "config_format: 1\nrules: {ring-outage: {limits: {load: 75 %}}}\n"
    )
    assert "ring-outage" not in {one.rule for one in check_paths(path, no_config=True).files[0].results}
    assert result(check_paths(path, config=str(config)).files[0], "ring-outage", "main").outcome == "fail"


def test_the_finding_names_a_size():
    assert "use DN 125 for ring" in outage(head="180 kPa").fix


def test_a_further_source_must_push_its_flow_the_long_way_round():
    source = [element("valve", "V"), element("source", "P", flow={"mass": "12 kg/s"}), element("valve", "W")]
    pressure = {"operating": "1 MPa", "return": "0.05 MPa", "rating": "1.05 MPa"}
    found = outage(far=source, pressure=pressure, requirements={"load_in_outage": "100 %"})
    # With ring/R2 shut, its water runs back through one valve to the fork, where nothing else arrives.
    assert found.actual.value == approx(1e6 + loss(12, 600 + 68 * BORE), abs=1000)
    assert "from a further source" in found.message and "in the return" in found.message


def test_a_ring_with_a_shut_valve_has_no_least_speed():
    file = checked(ring(far=[element("valve", "V", shut=True), consumer("D", 0.5)]))
    assert result(file, "flow-velocity", "ring").outcome == "pass"
