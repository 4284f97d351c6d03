import pytest
import yaml
from hypothesis import given
from hypothesis import strategies as st

from checker import check_text
from tests.helpers import L_BEND, checked, edited, problems, result


@pytest.fixture
def rules(tmp_path):
    def write(check, kind="straight", **keys):
        rule = {"id": "mine", "for": kind, "check": check, **keys}
        (path := tmp_path / "mine.yaml").write_text(
            yaml.safe_dump({"rule_format": 1, "rules": [rule]}, sort_keys=False)
        )
        return {"rules": [path], "select": ["mine"]}

    return write


@pytest.mark.parametrize(
    ("check", "outcome"),
    [
        ("cover >= 0.7 m", "pass"),
        ("cover >= 70 cm and cover <= 700 mm", "pass"),
        ("cover > 700 mm", "fail"),
        ("cover >= 0.70001 m", "fail"),
        ("dn / 1000 > 0.09", "pass"),
        ("system in ['single', 'twin'] and not given(slab)", "pass"),
        ("temperature.supply - temperature.return == 50 K", "pass"),
        ("cover >= (1 m if length > 20 m else 0.5 m)", "fail"),
        ("cover >= traffic_cover(16 t)", "pass"),
        ("cover >= traffic_cover(traffic.axle_load)", "unchecked"),
        ("not cover < traffic_cover(traffic.axle_load)", "unchecked"),
        ("cover / (length - 50 m) > 0", "unchecked"),
        ("sqrt(dn - 200) > 0", "unchecked"),
        ("max(dn * 1e308 * 10 - dn * 1e308 * 10, 1) > 0", "unchecked"),
        ("dn * 1e308 * 10 > 0", "unchecked"),
    ],
)
def test_outcomes(rules, check, outcome):
    assert result(checked(L_BEND, **rules(check)), "mine", "main/S1").outcome == outcome


@pytest.mark.parametrize(
    ("check", "words"),
    [
        ("cover >= pressure.operating", "dimensions differ"),
        ("cover >= 0.4", "unit"),
        ("temperature.supply <= 60 K", "dimensions differ"),
        ("temperature_range <= 60 °C", "dimensions differ"),
        ("covr >= 1 m", "Did you mean `cover`"),
        ("cover >= trafic_cover(1 t)", "Did you mean `traffic_cover`"),
        ("cover >= traffic_cover(length)", "dimensions differ"),
        ("system == 'singel'", "Did you mean `single`"),
        ("cover", "true or false"),
        ("1 m > 0 m", "uses nothing"),
        ("cover.__class__ == cover", "Unknown name"),
        ("data == data", "Unknown name"),
        ("__import__('os') == 1", "Unknown function"),
        ("(lambda: cover)() > 0", "Unknown function"),
        ("neighbours[0] == 1", "not allowed"),
        ("cover >", "not a valid expression"),
        ("cover > " + " + ".join(["1 m"] * 400), "too long"),
        ("-" * 300 + "cover > 0", "nested too deeply"),
    ],
)
def test_faults_are_found_when_the_rule_loads(rules, check, words):
    (problem,) = problems(L_BEND, **rules(check))
    assert (problem.path.endswith("mine.yaml"), problem.line, words in problem.message) == (True, 5, True)


def test_unknown_kind_and_duplicate_id(rules):
    assert "Did you mean `straight`" in problems(L_BEND, **rules("cover > 0", "strait"))[0].message
    assert "built-in" in problems(L_BEND, **rules("cover > 0", id="cover-minimum"))[0].message


def test_steps_cannot_blow_up(rules):
    steps = {"a0": "cover"} | {f"a{n + 1}": f"a{n} + a{n}" for n in range(60)}
    assert "too large" in problems(L_BEND, **rules("a60 > 0", let=steps))[0].message


def test_a_missing_value_in_when_is_unchecked(rules):
    found = result(checked(L_BEND, **rules("cover > 0", when="wind_speed > 1 m/s")), "mine", "main/S1")
    assert (found.outcome, found.missing) == ("unchecked", "wind_speed")


TABLE = {
    "least": {
        "by": {"dn": "number"},
        "gives": {"cover": "m"},
        "match": "up_to",
        "rows": [[50, 0.5], [80, 0.6]],
    }
}


def test_if_missing_lowers_missing_data_but_not_a_value_out_of_range(rules):
    lowered = checked(L_BEND, **rules("wind_speed > 1 m/s", if_missing="warning"))
    outside = checked(L_BEND, **rules("trench.depth >= least(dn)", if_missing="warning", tables=TABLE))
    assert (lowered.verdict, outside.verdict) == ("pass", "fail")
    assert "outside the table" in outside.findings[0].message


def test_allow_unchecked_forgives_missing_data_only():
    assert checked(edited(L_BEND, "cover: 0.7 m", "cover:"), allow_unchecked=True).verdict == "pass"
    assert checked(edited(L_BEND, "dn: 100", "dn: 175"), allow_unchecked=True).verdict == "fail"


def test_templates_and_sheet(rules):
    keys = {"let": {"needed": "traffic_cover(load)"}, "limits": {"load": "20 t"}}
    keys |= {"message": "{actual} of {limit} over {length:km}", "fix": "{limit}, or {excess:mm} more"}
    found = result(checked(L_BEND, **rules("cover >= needed", **keys)), "mine", "main/S1")
    assert (found.message, found.fix) == ("0.700 m of 0.760 m over 0.05 km", "0.761 m, or 61 mm more")
    assert tuple(found.sheet().steps[0]) == (
        "needed",
        "traffic_cover(load)",
        "traffic_cover(20 t)",
        "0.7603 m",
    )


WORDS = """cover length dn system 'single' 1 0 2.5 m mm °C K % + - * / ** ( ) [ ] , . < <= ==
    and or not in if else for given max sum sqrt neighbours n traffic axle_load
    traffic_cover temperature supply true 1e308"""


@given(st.lists(st.sampled_from(WORDS.split()), max_size=9).map(" ".join) | st.text(max_size=15))
def test_no_expression_crashes(tmp_path_factory, text):
    path = tmp_path_factory.getbasetemp() / "fuzz.yaml"
    rules = [
        {"id": f"r{n}", "for": "straight", "check": check}
        for n, check in enumerate([text, f"cover > {text}"])
    ]
    path.write_text(yaml.safe_dump({"rule_format": 1, "rules": rules}))
    assert not [p for p in check_text(L_BEND, rules=[path]).all_problems() if "itself failed" in p.message]


@pytest.mark.parametrize(
    ("keys", "rule"),
    [
        ("requirements: {max_heat_loss: }", "heat-loss"),
        ("requirements: {min_end_pressure: }", "end-pressure"),
        ("flow:", "flow-velocity"),
        ("pressure: {rating: }", "operating-pressure"),
        ("pressure: {rating: }", "test-pressure"),
        ("trench: {compaction: }", "trench-sand"),
        ("trench: {bedding: }", "trench-sand"),
    ],
)
def test_a_requirement_left_empty_is_unchecked(keys, rule):
    file = checked(edited(L_BEND, "id: main", f"id: main\n    {keys}"))
    assert {found.outcome for found in file.results if found.rule == rule} == {"unchecked"}


def test_a_log_or_a_partner_left_empty_is_unchecked():
    text = L_BEND + "drying: [{id: D, pipe: {}, verification: {allowed_rise: 20 Pa, readings: }}]\n"
    file = checked(text + "detection: {sections: [{id: L, pipelines: [main], paired_with: }]}\n")
    assert result(file, "drying-log-rise", "D").missing == "verification.readings"
    assert result(file, "detection-pair-length", "L").missing == "paired_with"


def test_an_empty_calculation_replaces_no_table():
    file = checked(edited(L_BEND, "id: A1", "id: A1, calculation: "))
    assert result(file, "anchor-block-length", "main/A1").outcome == "unchecked"


@pytest.mark.parametrize(
    ("check", "passing"),
    [
        ("given(neighbours)", ["main/S1"]),
        ("typed(neighbours)", ["main/S1"]),
        ("typed(cover)", ["main/S2"]),
        ("given(cover) and typed(system) and not typed(maker)", ["main/S1", "main/S2"]),
    ],
)
def test_a_key_can_be_asked_for_where_a_derived_fact_has_its_name(rules, check, passing):
    text = edited(
        L_BEND, "length: 50", "length: 50, neighbours: [{kind: water, layout: parallel, clearance: 1 m}]"
    )
    file = checked(edited(text, "length: 6", "length: 6, cover: 0.7 m"), **rules(check))
    assert [one.subject for one in file.results if one.outcome == "pass"] == passing
