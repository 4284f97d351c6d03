"""A baseline or a bounded waiver forgives what it knows, and nothing worse."""

import json

import pytest
import yaml

from checker import check_text
from checker.engine.baseline import baseline_text
from tests.helpers import L_BEND, checked, edited, problems, result
from tests.rule_helpers import LACKING, OUTSIDE, judged, with_rules

SIGNED = {"rule": "mine", "subject": "main/S1", "reason": "R", "approved_by": "O", "expires": "2999-12-31"}
BOTH = "cover >= 1 m and length <= 60 m"
EITHER = "cover >= 1 m or length <= 40 m"
CHOICE = "cover >= 1 m if length > 20 m else length <= 1 m"


def changed(cover=0.7, length=50):
    return edited(L_BEND, "id: S1, length: 50", f"id: S1, length: {length}, cover: {cover} m")


@pytest.fixture
def baseline(tmp_path):
    def write(rule, text=None, **content):
        path = tmp_path / "baseline.json"
        report = check_text(text or changed(), **with_rules(tmp_path, rule))
        path.write_text(json.dumps(json.loads(baseline_text(report, str(path))) | content))
        return path

    return write


def is_forgiven(baseline, rule, text):
    file = checked(text, baseline=baseline, **with_rules(baseline.parent, rule))
    return result(file, "mine", "main/S1").baselined


@pytest.mark.parametrize(
    ("check", "change", "forgiven"),
    [
        (BOTH, {"length": 60}, True),
        (BOTH, {"length": 61}, False),
        (BOTH, {"cover": 0.69}, False),
        (EITHER, {"cover": 0.8, "length": 45}, True),
        (EITHER, {"cover": 0.8, "length": 51}, False),
        ("1 m <= cover <= 2 m", {"cover": 0.8}, True),
        ("1 m <= cover <= 2 m", {"cover": 0.6}, False),
        ("1 m <= cover <= 2 m", {"cover": 2.1}, False),
        (CHOICE, {"length": 55}, True),
        (CHOICE, {"cover": 0.6}, False),
        ("length <= 1 m if length < 20 m else cover >= 1 m", {"length": 55}, True),
        ("length <= 1 m if length < 20 m else cover >= 1 m", {"cover": 0.6}, False),
        (f"cover >= 1 m and {LACKING}", {"cover": 0.8}, True),
        ("system == 'twin'", {"cover": 0.6}, True),
    ],
)
def test_a_baseline_holds_each_part_of_a_condition(baseline, check, change, forgiven):
    rule = {"check": check}
    assert is_forgiven(baseline(rule), rule, changed(**change)) == forgiven


@pytest.mark.parametrize(
    ("before", "now", "forgiven"),
    [
        ({"severity": "warning"}, {}, False),
        ({}, {"severity": "warning"}, True),
        ({"otherwise": "unchecked"}, {}, False),
        ({}, {"otherwise": "unchecked"}, False),
        ({"check": LACKING}, {"check": LACKING}, True),
        ({"check": LACKING}, {"check": OUTSIDE}, False),
    ],
)
def test_a_baseline_holds_the_outcome_and_the_severity(baseline, before, now, forgiven):
    rule = {"check": "cover >= 1 m"}
    assert is_forgiven(baseline(rule | before), rule | now, changed()) == forgiven


@pytest.mark.parametrize(
    ("content", "cover", "forgiven"),
    [({}, 0.69999, False), ({"version": "0.9"}, 0.6971, True), ({"version": "0.9"}, 0.6969, False)],
)
def test_only_a_baseline_of_another_version_allows_1_percent_more(baseline, content, cover, forgiven):
    # It fell short by 0.3 m, of which 1 % is 3 mm.
    rule = {"check": "cover >= 1 m"}
    assert is_forgiven(baseline(rule, **content), rule, changed(cover)) == forgiven


@pytest.mark.parametrize("keys", [{"severity": "grave"}, {"shortfalls": {"a": 1, "b": float("inf")}}])
def test_a_baseline_cannot_forgive_without_end(baseline, keys):
    entry = {"path": "a", "rule": "mine", "subject": "main/S1", "outcome": "fail", "severity": "error"}
    path = baseline({"check": BOTH}, findings=[entry | {"shortfalls": {}} | keys])
    assert "not a baseline" in problems(L_BEND, baseline=path)[0].message


def waived(text, **bounds):
    return text + yaml.safe_dump({"waivers": [SIGNED | bounds]})


TWO = {"check": "cover >= 1 m", "also": [{"check": "length <= cover * 50"}]}
WITH_A_WORD = {"check": "cover >= 1 m", "also": [{"check": "system == 'twin'"}]}


@pytest.mark.parametrize(
    ("rule", "bounds"),
    [
        ({"check": "cover >= 1 m"}, {"accepts": "0.712 m"}),
        ({"check": "cover < 0.5 m"}, {"accepts": "0.713 m"}),
        ({"check": "cover == 1 m"}, {"accepts": "0.71234 m"}),
        ({"check": "cover >= length / 30"}, {"accepts": "0.712 m", "against": "1.67 m"}),
        ({"check": "length / 30 <= cover <= 2 m"}, {"accepts": "0.712 m", "against": "1.67 m"}),
        (TWO, {"accepts": "0.712 m; 50 m", "against": "1 m; 35.6 m"}),
        (WITH_A_WORD, {}),
    ],
)
def test_the_bounds_on_offer_just_accept_the_finding(tmp_path, rule, bounds):
    text = changed(0.71234)
    assert judged(tmp_path, text=text, **rule).details.bounds == bounds
    found = judged(tmp_path, text=waived(text, **bounds), **rule)
    assert (found.outcome, found.accepted) == ("waived", bounds.get("accepts", ""))


@pytest.mark.parametrize(
    ("rule", "bounds", "outcome"),
    [
        ({"check": "cover >= 1 m"}, {"against": "1.1 m"}, "waived"),
        ({"check": "cover >= 1 m"}, {"against": "0.9 m"}, "fail"),
        ({"check": "length <= 40 m"}, {"accepts": "49 m"}, "fail"),
        ({"check": "length <= 40 m"}, {"accepts": "51 m", "against": "41 m"}, "fail"),
        ({"check": "cover == 1 m"}, {"accepts": "0.6 m"}, "fail"),
        (TWO, {"accepts": "0.7 m"}, "fail"),
        (TWO, {"accepts": "0.7 m; 49 m"}, "fail"),
        (WITH_A_WORD, {"accepts": "0.7 m"}, "fail"),
    ],
)
def test_a_waiver_counts_only_within_all_its_bounds(tmp_path, rule, bounds, outcome):
    assert judged(tmp_path, text=waived(L_BEND, **bounds), **rule).outcome == outcome
