"""Which method decides, and how much its findings count."""

import json

import pytest
from hypothesis import given, settings
from pytest import approx

from checker import check_paths, check_text, render
from checker.cli import progress_line
from tests.helpers import (
    L_BEND,
    ROOT,
    SAMPLES,
    anchor,
    bend,
    checked,
    design,
    edited,
    element,
    end,
    result,
    straight,
)
from tests.subjects.test_coverage import networks

BRIDGE = (ROOT / "rules/examples/bridge.yaml").read_text(encoding="utf-8")


def test_the_beam_model_decides_only_what_the_manual_cannot():
    file = checked(SAMPLES / "river-crossing.yaml")
    assert (file.verdict, file.complete, file.findings) == ("pass", True, [])
    methods = {found.subject: found.method for found in file.results if found.rule == "run-scope"}
    assert methods == {"main/A1..B1": "manual", "main/B1..B2": "beam model", "main/B2..W3": "manual"}
    arms = {found.subject for found in file.results if found.rule == "free-arm"}
    assert "main/B2:after" not in arms and result(file, "beam-stress-range", "main/B2").method == "beam model"


def test_a_second_opinion_only_warns():
    assert "beam" not in checked(L_BEND).families
    found = result(checked(L_BEND, packs=["beam-model"]), "beam-pads", "main/B1")
    assert (found.outcome, found.severity) == ("fail", "warning")
    assert (
        result(
            checked(edited(BRIDGE, "150 mm", "90 mm"), packs=["beam-model"]), "beam-travel", "main/W0"
        ).severity
        == "error"
    )


def test_the_only_bend_needs_no_turn():
    assert checked(edited(BRIDGE, " turn: left,", "")).verdict == "pass"


def test_where_neither_method_holds_both_say_why():
    message = result(checked(edited(BRIDGE, "no_preheat", "cold")), "run-scope", "main/W0..B1").message
    assert "no friction decides" in message and "yields in cold laying" in message


def bridge(name, length, **supports):
    return straight(name, length, placement="above_ground", supports={"spacing": "2 m", **supports})


def test_either_sliding_end_may_get_all_of_a_bridge():
    route = [end("E1", travel="62 mm"), straight("S1", 10), bridge("S2", 60), straight("S3", 10), end("E2")]
    found = result(checked(design(route)), "end-movement", "main/E1")
    assert (found.outcome, found.limit.value) == ("fail", approx(1.2e-5 * 120 * 70))


def test_nothing_holds_pipe_between_two_bellows():
    middle = [element("bellows", "K1"), bridge("S2", 20), element("bellows", "K2")]
    file = checked(design([anchor("A"), straight("S1", 20), *middle, straight("S3", 20), anchor("B")]))
    assert "neither soil nor an anchor" in result(file, "run-scope", "main/K1..K2").message


@pytest.mark.parametrize(("guided", "method"), [(None, "beam model"), (False, "manual")])
def test_guides_on_an_arm_count(guided, method):
    file = checked(
        design([anchor("A"), bridge("S1", 30), bend("B"), bridge("S2", 6, guided=guided), anchor("C")])
    )
    assert result(file, "bend-scope", "main/B").method == method


def test_a_tight_curve_is_stressed_like_a_prefabricated_bend():
    def stress(make):
        route = [
            anchor("A"),
            bridge("S1", 20),
            bend("B", angle=15, make=make, radius=0.171),
            bridge("S2", 20),
            anchor("C"),
        ]
        return result(checked(design(route)), "beam-stress-range", "main/B").actual.value

    assert stress("curved") == approx(stress("prefabricated"))


def test_a_company_can_use_the_models_facts(tmp_path):
    rule = {"id": "own", "for": "anchor", "check": "beam.anchor_force <= 150 kN"}
    (path := tmp_path / "own.yaml").write_text(json.dumps({"rule_format": 1, "rules": [rule]}))
    assert result(checked(L_BEND, rules=[path]), "own", "main/A1").outcome == "fail"


def test_the_report_draws_the_model():
    text = render(check_paths(SAMPLES / "river-crossing.yaml"), "html")
    for wanted in (
        'class="deformed"',
        "beam model: movement",
        "beam model: axial force",
        "beam model: stress range",
    ):
        assert wanted in text
    assert 'class="deformed"' not in render(check_text(L_BEND, no_second_opinion=True), "html")


@settings(max_examples=40)
@given(networks())
def test_any_network_gets_an_answer(network):
    route, branches = network
    report = check_text(design(route, *branches), packs=["beam-model"])
    assert report.all_problems() == []
    assert render(report, "json", show_all=True) and render(report, "html")


def test_progress_shows_only_after_a_while(monkeypatch, capsys):
    clock = iter([0, 1, 3])
    monkeypatch.setattr(progress_line.time, "monotonic", lambda: next(clock))
    line = progress_line.ProgressLine()
    for share in (0.2, 0.6, None):
        line("Beam model", share)
    monkeypatch.undo()
    assert capsys.readouterr().err == "\rBeam model:  60%\r" + " " * 16 + "\r"


@pytest.mark.parametrize(
    ("dn", "before", "after", "verdict"),
    [
        (200, "profile", "cushion", "fail"),
        (200, "cushion", "profile", "fail"),
        (200, "cushion", "cushion", "pass"),
        (150, "profile", "profile", "pass"),
    ],
)
def test_the_beam_model_relies_on_no_profile_that_does_not_fit(dn, before, after, verdict):
    # DN 200 has a casing of 315 mm, and DN 150 of 250 mm.
    pads = {"before": {"length": 5, "layers": [before]}, "after": {"length": 5, "layers": [after]}}
    corner = [
        one
        for n in range(6)
        for one in (straight(f"S{n}", 1 if n else 15), bend(f"B{n}", angle=15, pads=pads))
    ]
    route = [anchor("A", calculation="K"), *corner, straight("S", 15), anchor("E", calculation="K")]
    temperature = {"supply": 70, "return": 40, "minimum": 10, "installation": 10}
    file = checked(design(route, pipe={"dn": dn, "insulation_class": 1}, temperature=temperature))
    assert file.verdict == verdict
    assert {one.rule for one in file.findings if one.outcome == "fail"} <= {"beam-pad-kind"}
