"""What a pass rests on: departures from the usual values, plausible values and required families."""

import json

import pytest

from checker import check_text, render
from checker.engine import reviewing
from tests.beam_helpers import wall
from tests.helpers import anchor, bend, checked, design, edited, element, problems, straight

THIN = {"dn": 100, "insulation_class": 1, "casing_diameter": 160}


def leg(length, **keys):
    """At 1800 kg/m3 it may be 52.9 m long. That grows as friction falls: to 63.5 m at 1500 kg/m3."""
    return [
        anchor("A", calculation="K-1"),
        straight("S1", length, **keys),
        bend("B"),
        straight("S2", 8),
        wall("W"),
    ]


def resting(file):
    return {(one.key, one.value, one.usual): {rule for rule, _ in one.resting} for one in file.departures}


def warned(file):
    return [one.subject for one in file.findings if one.rule == "rests-on-departure"]


@pytest.mark.parametrize(
    ("keys", "departure"),
    [
        ({"soil": {"density": 1500}}, ("soil.density", "1500 kg/m3", "1800 kg/m3")),
        ({"soil": {"friction": 0.33}}, ("soil.friction", "0.33", "0.4")),
        ({"allowable_stress": "190 MPa"}, ("allowable_stress", "190 MPa", "150 MPa")),
        ({"pipe": THIN}, ("pipe.casing_diameter", "160 mm", "200 mm")),
        ({"pipe": {"dn": 100, "wall": 5}}, ("pipe.wall", "5 mm", "3.6 mm")),
        ({"pipe": {"dn": 100, "inside_diameter": 104.3}}, ("pipe.wall", "5 mm", "3.6 mm")),
    ],
)
def test_a_pass_that_needs_a_typed_value_is_named(keys, departure):
    file = checked(design(leg(60), **keys))
    assert "friction-length" in resting(file)[departure]
    (found,) = (one for one in file.findings if one.rule == "rests-on-departure")
    assert found.severity == "warning"
    assert all(word in found.message for word in (*departure, "friction-length on main/B:before"))


def test_leaving_out_the_class_or_the_size_hides_no_thin_casing():
    text = edited(
        design(leg(60)),
        "    dn: 100\n    insulation_class: 1",
        "    outside_diameter: 114.3\n    casing_diameter: 160",
    )
    assert warned(checked(text)) == ["defaults/pipe.casing_diameter=160"]
    assert checked(text.replace("160", "225")).departures == []


def test_the_soil_of_a_straight_and_the_pipe_of_a_reducer_count():
    route = leg(60, local_soil={"density": 1500})
    assert warned(checked(design(route))) == ["main/S1/local_soil.density=1500"]
    route = [
        anchor("A"),
        element("reducer", "R", pipe={"dn": 80, "casing_diameter": 140}),
        straight("S", 9),
        wall("W"),
    ]
    assert ("pipe.casing_diameter", "140 mm", "160 mm") in resting(checked(design(route)))


def test_one_that_changes_no_verdict_is_only_listed():
    report = check_text(design(leg(30), soil={"density": 1700, "friction": 0.4}), no_second_opinion=True)
    assert resting(report.files[0]) == {("soil.density", "1700 kg/m3", "1800 kg/m3"): set()}
    assert warned(report.files[0]) == []
    assert "1700 kg/m3, usually 1800 kg/m3" in render(report, "text")
    assert "1700 kg/m3, usually 1800 kg/m3" in render(report, "html").partition('class="signatures"')[0]
    assert json.loads(render(report, "json"))["files"][0]["departures"][0]["usual"] == "1800 kg/m3"


def test_a_harmless_one_is_not_blamed_beside_a_decisive_one():
    other = {"id": "other", "soil": {"density": 1550}, "route": leg(30)}
    file = checked(design(leg(60), other, soil={"density": 1500}, roughness="0.01 mm"))
    assert warned(file) == ["main/soil.density=1500"]


def test_two_that_each_suffice_are_not_needed_alone_but_named_together():
    file = checked(design(leg(60), soil={"density": 1500, "friction": 0.33}))
    assert warned(file) == ["main/soil.density=1500", "main/soil.friction=0.33"]
    assert "also used the usual value of `soil.friction`" in next(
        one.message for one in file.findings if "density" in one.subject
    )


def test_a_value_in_the_defaults_is_one_finding():
    text = design(leg(60), {"id": "other", "route": leg(61)})
    file = checked(edited(text, "  system: single", "  system: single\n  soil: {density: 1500}"))
    assert warned(file) == ["defaults/soil.density=1500"]
    assert file.departures[0].subjects == ["main", "other"]


def test_without_a_departure_nothing_is_checked_twice(monkeypatch):
    monkeypatch.setattr(reviewing, "Evaluation", None)
    assert checked(design(leg(30), soil={"density": 1800})).departures == []
    assert checked(design(leg(60), soil={"density": 1500}), ignore=["rests-on-departure"]).departures


@pytest.mark.parametrize(
    ("temperatures", "rules"),
    [
        ({"installation": 60}, ["plausible-installation-temperature"]),
        ({"installation": 35, "minimum": 25}, []),
        ({"minimum": 60}, ["plausible-lowest-temperature"]),
        ({"minimum": 40, "ground": 25}, ["plausible-lowest-temperature"]),
    ],
)
def test_implausible_temperatures(temperatures, rules):
    file = checked(design(leg(30), temperature=temperatures))
    assert [one.rule for one in file.findings if "plausible" in one.rule] == rules


@pytest.fixture
def config(tmp_path):
    def write(text):
        (tmp_path / "owner.yaml").write_text(text)
        return tmp_path / "owner.yaml"

    return write


def test_a_required_family_is_unchecked_on_each_network_that_lacks_it(config):
    text = design(leg(30), {"id": "other", "route": leg(30)}, flow={"heat_load": "500 kW"})
    file = checked(text, config=config("required_families: [flow, cover, detection]"))
    found = [
        (one.subject, one.outcome, one.severity) for one in file.findings if one.rule == "required-family"
    ]
    assert sorted(found) == [("design:detection", "unchecked", "error"), ("other:flow", "unchecked", "error")]
    assert file.verdict == "fail"


def test_a_misspelt_family_is_an_input_error(config):
    (problem,) = problems(design(leg(30)), config=config("required_families:\n  - flows"))
    assert "`flow`" in problem.message and problem.line == 2
