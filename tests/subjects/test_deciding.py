"""Which method decides, and how much its findings count."""

import json

from hypothesis import given, settings

from checker import check_paths, check_text, render
from checker.cli import waiting
from tests.helpers import L_BEND, ROOT, SAMPLES, checked, design, edited, result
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


def test_a_missing_turn_is_named():
    file = checked(edited(BRIDGE, " turn: left,", ""))
    assert (file.verdict, result(file, "run-scope", "main/W0..B1").missing) == ("fail", "turn")


def test_where_neither_method_holds_both_say_why():
    message = result(checked(edited(BRIDGE, "no_preheat", "cold")), "run-scope", "main/W0..B1").message
    assert "no friction decides" in message and "yields in cold laying" in message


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
    assert 'class="deformed"' not in render(check_text(L_BEND), "html")


@settings(max_examples=40)
@given(networks())
def test_any_network_gets_an_answer(network):
    route, branches = network
    report = check_text(design(route, *branches), packs=["beam-model"])
    assert report.all_problems() == []
    assert render(report, "json", show_all=True) and render(report, "html")


def test_progress_shows_only_after_a_while(monkeypatch, capsys):
    clock = iter([0, 1, 3])
    monkeypatch.setattr(waiting.time, "monotonic", lambda: next(clock))
    line = waiting.WaitingLine()
    for share in (0.2, 0.6, None):
        line("Beam model", share)
    monkeypatch.undo()
    assert capsys.readouterr().err == "\rBeam model:  60%\r" + " " * 16 + "\r"
