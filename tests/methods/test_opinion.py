"""When the beam model gives its second opinion, and what the report says when it does not."""

import pytest

from checker import check_text, render
from tests.helpers import L_BEND, anchor, design, element, run, straight

LONG = design([anchor("A", calculation="K"), straight("S", 10_001), anchor("Z", calculation="K")])


def opinions(text, **options):
    results = check_text(text, **options).files[0].results
    return [one for one in results if one.rule.startswith("beam-") and one.own_severity != "error"]


def test_it_is_given_by_default_and_does_not_fail_the_design():
    report = check_text(L_BEND)
    assert [
        one.subject for one in opinions(L_BEND) if (one.outcome, one.severity) == ("fail", "warning")
    ] == ["main/B1"]
    assert "second opinion" not in render(report, "text").splitlines()[-1]
    assert (report.exit_code, check_text(L_BEND, fail_on="warning").exit_code) == (0, 1)


@pytest.mark.parametrize(
    ("options", "config"),
    [(["--no-second-opinion"], ""), ([], "second_opinion: false")],
    ids=["flag", "config"],
)
def test_the_verdict_says_that_it_is_switched_off(tmp_path, options, config):
    (tmp_path / "design.yaml").write_text(L_BEND, encoding="utf-8")
    (tmp_path / "own.yaml").write_text(f"config_format: 1\n{config}\n")
    shown = run("design.yaml", "--config", "own.yaml", *options, cwd=tmp_path).stdout
    assert "second opinion is switched off" in " ".join(shown.split()) and "beam-pads" not in shown


def test_a_long_design_gets_it_only_on_request():
    assert "no second opinion on over 10 km" in " ".join(render(check_text(LONG), "text").split())
    assert not opinions(LONG) and opinions(LONG, packs=["beam-model"])


def test_data_that_only_it_needs_is_one_note_for_the_pipeline():
    corners = [element("bend", "B1", angle=90), straight("S2", 2), element("bend", "B2", angle=90)]
    text = design([anchor("A"), straight("S1", 20), *corners, straight("S3", 20), anchor("Z")])
    found = [one for one in opinions(text) if one.outcome != "pass"]
    assert [(one.rule, one.subject, one.severity) for one in found] == [("beam-opinion", "main", "note")]
