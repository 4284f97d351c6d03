"""How conditions, gaps and severities make an outcome, and the numbers that go with it."""

import pytest
from pytest import approx

from checker import check_paths, check_text
from checker.engine.rule_outcome import is_met
from tests.helpers import L_BEND, SAMPLES, checked, edited
from tests.rule_helpers import LACKING, OUTSIDE, judged, with_rules

HOLDS, FAILS = "cover >= 0.5 m", "cover >= 1 m"


@pytest.mark.parametrize(
    ("keys", "outcome", "severity"),
    [
        ({"check": LACKING, "also": [{"check": FAILS}]}, "fail", "error"),
        ({"check": HOLDS, "also": [{"check": LACKING}]}, "unchecked", "warning"),
        ({"check": LACKING, "also": [{"check": OUTSIDE}]}, "unchecked", "error"),
        ({"check": HOLDS, "also": [{"check": FAILS, "when": LACKING}]}, "unchecked", "warning"),
        ({"check": HOLDS, "also": [{"check": FAILS, "when": f"{LACKING} or {HOLDS}"}]}, "fail", "error"),
        ({"check": HOLDS, "also": [{"check": FAILS, "when": f"{LACKING} and {FAILS}"}]}, "pass", "error"),
        ({"check": FAILS, "when": f"{LACKING} or {HOLDS}"}, "fail", "error"),
        ({"check": FAILS, "when": f"{LACKING} or {FAILS}"}, "unchecked", "warning"),
        ({"check": FAILS, "when": f"{LACKING} and {HOLDS}"}, "unchecked", "warning"),
        ({"check": FAILS, "when": f"not {LACKING}"}, "unchecked", "warning"),
        ({"check": FAILS, "scope": [{"check": "dn <= 80"}]}, "unchecked", "error"),
        ({"check": HOLDS, "scope": [{"check": "system == 'twin'"}]}, "unchecked", "error"),
        ({"check": HOLDS, "scope": [{"check": LACKING}]}, "unchecked", "warning"),
        ({"check": FAILS, "otherwise": "unchecked"}, "unchecked", "error"),
        ({"check": FAILS, "advisory": HOLDS}, "fail", "warning"),
        ({"check": FAILS, "advisory": LACKING}, "fail", "error"),
        ({"check": FAILS, "advisory": HOLDS, "severity": "note"}, "fail", "note"),
        ({"check": LACKING, "severity": "note"}, "unchecked", "note"),
    ],
)
def test_outcome_and_severity(tmp_path, keys, outcome, severity):
    found = judged(tmp_path, if_missing="warning", **keys)
    assert (found.outcome, found.severity) == (outcome, severity)
    assert found.message


@pytest.mark.parametrize("check", [LACKING, "wind_speed > traffic.axle_load / 1 t * 1 m/s"])
def test_the_first_missing_key_is_asked_for(tmp_path, check):
    assert judged(tmp_path, check, also=[{"check": "traffic.axle_load > 1 t"}]).missing == "wind_speed"


@pytest.mark.parametrize(
    ("check", "actual", "relation", "limit", "utilisation"),
    [
        ("cover >= 0.35 m", 0.7, ">=", 0.35, 0.5),
        ("cover <= 0.35 m", 0.7, "<=", 0.35, 2),
        ("1.4 m <= cover", 0.7, ">=", 1.4, 2),
        ("cover - 0.7 m <= 2 m", 0, "<=", 2, 0),
        ("cover - 1 m <= 2 m", -0.3, "<=", 2, None),
        ("cover <= 0 m", 0.7, "<=", 0, None),
        ("cover == 1 m", 0.7, "==", 1, None),
        ("temperature.supply <= 120 °C", 130, "<=", 120, None),
        ("0.1 m <= cover <= 0.8 m", 0.7, "<=", 0.8, 0.875),
        ("length / 100 <= cover <= 2 m", 0.7, ">=", 0.5, 5 / 7),
        ("0.69 m <= cover <= 0.1 m", 0.7, "<=", 0.1, 7),
        ("cover >= 0.35 m and length <= 100 m", 0.7, ">=", 0.35, 0.5),
        ("cover >= 0.35 m and length <= 25 m", 50, "<=", 25, 2),
        ("system == 'twin' and cover >= 0.35 m", 0.7, ">=", 0.35, 0.5),
        ("cover >= 1.4 m or length <= 100 m", 50, "<=", 100, 0.5),
        ("cover >= 1.4 m or length <= 40 m", 50, "<=", 40, 1.25),
        ("cover >= 0.35 m if length > 20 m else length <= 10 m", 0.7, ">=", 0.35, 0.5),
        ("cover >= 0.35 m if length < 20 m else length <= 10 m", 50, "<=", 10, 5),
    ],
)
def test_the_comparison_that_decides(tmp_path, check, actual, relation, limit, utilisation):
    found = judged(tmp_path, check)
    shown = found.actual.value, found.relation, found.limit.value, found.utilisation
    assert shown == approx((actual, relation, limit, utilisation))


def test_a_pass_by_a_word_shows_no_number_that_failed(tmp_path):
    assert judged(tmp_path, f"{FAILS} or system == 'single'").actual is None


def test_a_failure_shows_the_numbers_of_the_condition_that_fails(tmp_path):
    found = judged(tmp_path, HOLDS, also=[{"check": "length <= 40 m"}])
    assert (found.actual.text, found.limit.text) == ("50 m", "40 m")


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"check": "cover >= 0.81234 m"}, "0.813 m or more"),
        ({"check": "cover <= 0.61289 m"}, "0.612 m or less"),
        ({"check": "cover > 0.812 m"}, "0.813 m or more"),
        ({"check": "cover >= 0.812 m"}, "0.812 m or more"),
        ({"check": "cover == 1 m"}, "so that `cover == 1 m`"),
        ({"check": HOLDS, "scope": [{"check": "cover >= 0.81234 m"}]}, "`cover` must be at least 0.813 m"),
        ({"check": HOLDS, "scope": [{"check": "cover <= 0.61289 m"}]}, "`cover` must be at most 0.612 m"),
        ({"check": "pressure.rating >= pressure.operating + 12 kPa"}, "at least 1.62 MPa"),
    ],
)
def test_a_fix_is_rounded_to_the_safe_side(tmp_path, keys, words):
    assert words in judged(tmp_path, **keys).fix


def test_the_closest_passes_are_the_tightest_of_each_rule(tmp_path):
    checks = ["length <= 100 m", "length >= 4.5 m", "cover <= 0.8 m and dn > 0", "length <= 50 m"]
    # These have no ratio.
    checks += ["temperature.supply <= 131 °C", "cover - 0.7 m <= 0 m", "system == 'single'"]
    file = checked(L_BEND, **with_rules(tmp_path, *({"check": check} for check in checks)))
    assert [one.utilisation for one in file.closest] == approx([0.7 / 0.8, 4.5 / 6, 50 / 100, 6 / 50])


def test_each_result_is_counted_once(tmp_path):
    options = with_rules(tmp_path, {"check": "length <= 10 m"}, {"check": HOLDS}, {"check": LACKING})
    report = check_text(L_BEND, no_second_opinion=True, **options)
    assert report.summary == report.files[0].summary == {"pass": 3, "fail": 1, "unchecked": 2, "waived": 0}
    assert report.files[0].checks["straight"].passed == {
        "mine": ["main/S2"],
        "mine1": ["main/S1", "main/S2"],
        "mine2": [],
    }


@pytest.mark.parametrize(
    ("other", "ignore", "complete"),
    [
        ({"check": FAILS}, [], True),
        ({"check": LACKING}, [], False),
        ({"check": HOLDS, "when": "length > 10 m"}, ["mine1"], False),
        ({"check": HOLDS, "when": LACKING}, ["mine1"], False),
        ({"check": HOLDS, "when": "length > 60 m"}, ["mine1"], True),
    ],
)
def test_a_family_is_covered_if_each_rule_that_may_apply_decides(tmp_path, other, ignore, complete):
    report = check_text(
        L_BEND, no_second_opinion=True, ignore=ignore, **with_rules(tmp_path, {"check": HOLDS}, other)
    )
    assert ("mine" not in report.unchecked_families) == complete


@pytest.mark.parametrize(
    ("keys", "options", "exit_code"),
    [
        ({"check": FAILS, "severity": "warning"}, {}, 0),
        ({"check": FAILS, "severity": "warning"}, {"fail_on": "warning"}, 1),
        ({"check": FAILS, "severity": "note"}, {"fail_on": "warning"}, 0),
        ({"check": FAILS}, {"allow_unchecked": True}, 1),
        ({"check": OUTSIDE}, {"allow_unchecked": True}, 1),
        ({"check": LACKING}, {"allow_unchecked": True}, 0),
        ({"check": LACKING}, {}, 1),
    ],
)
def test_the_gate(tmp_path, keys, options, exit_code):
    assert check_text(L_BEND, **options, **with_rules(tmp_path, keys)).exit_code == exit_code


@pytest.mark.parametrize(("other", "complete"), [("plant/cube.yaml", True), ("nowhere.yaml", False)])
def test_a_run_is_complete_only_if_each_design_is(other, complete):
    assert check_paths([SAMPLES / "plant/room.yaml", SAMPLES / other], no_config=True).complete == complete


def test_a_figure_that_cannot_be_computed_is_not_known(tmp_path):
    figures = [{"id": "mine-wind", "for": "straight", "value": "wind_speed"}]
    file = checked(L_BEND, **with_rules(tmp_path, {"check": HOLDS}, figures=figures))
    assert {(one.value, one.is_known) for one in file.figures if one.id == "mine-wind"} == {(None, False)}


LIGHT = "soil.density <= 1600 kg/m3"


@pytest.mark.parametrize(
    ("keys", "rests"),
    [
        ({"check": LIGHT, "for": "pipeline"}, True),
        ({"check": LIGHT, "for": "pipeline", "severity": "note"}, False),
        ({"check": f"all(one.{LIGHT} for one in in_design('straight'))", "for": "project"}, True),
    ],
)
def test_a_pass_rests_on_a_departure_if_the_usual_value_gives_more_than_a_note(tmp_path, keys, rests):
    options = with_rules(tmp_path, keys) | {"select": ["mine", "rests-on-departure"]}
    file = checked(edited(L_BEND, "id: main", "id: main\n    soil: {density: 1500}"), **options)
    assert [one.rule for one in file.findings] == ["rests-on-departure"] * rests


def test_a_run_in_which_no_rule_applies_is_not_complete(tmp_path):
    options = with_rules(tmp_path, {"check": HOLDS, "when": "length > 60 m"})
    report = check_text("design_format: 1\nproject: {name: Empty}\n", **options)
    assert (report.unchecked_families, report.complete) == ([], False)


@pytest.mark.parametrize(
    ("check", "expected"), [(HOLDS, True), (FAILS, False), (LACKING, False), (OUTSIDE, False)]
)
def test_a_rule_that_cannot_be_decided_is_not_met(tmp_path, check, expected):
    case = judged(tmp_path, check).evidence
    assert is_met(case.rule, case.subject) == expected


def test_the_worst_failure_speaks_for_those_that_repeat_it(tmp_path):
    also = [{"check": "length >= 100 m", "once_for": "pipeline"}]
    file = checked(L_BEND, **with_rules(tmp_path, {"check": HOLDS, "also": also, "severity": "warning"}))
    assert {one.subject: one.severity for one in file.findings} == {"main/S1": "note", "main/S2": "warning"}
