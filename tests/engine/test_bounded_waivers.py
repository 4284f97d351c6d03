"""Waivers with bounds, the owner's own, and calculations that a design only names."""

import json
import re

import pytest
import yaml

from checker import check_text, render
from tests.beam_helpers import wall
from tests.helpers import SAMPLES, anchor, bend, checked, design, problems, result, straight

SIGNED = {"reason": "Sleeve", "approved_by": "Owner", "expires": "2999-12-31"}
SHALLOW = {"rule": "cover-minimum", "subject": "main/S2", "accepts": "0.38 m", **SIGNED}


def street(cover="0.38 m", first=30, arm=8, waivers=(), name="K-1", **keys):
    route = [
        anchor("A", calculation=name),
        straight("S1", first),
        bend("B"),
        straight("S2", arm, cover=cover, **keys),
    ]
    return design([*route, wall("W")]) + (yaml.safe_dump({"waivers": list(waivers)}) if waivers else "")


def outcome(text, rule="cover-minimum", subject="main/S2", **options):
    return result(checked(text, **options), rule, subject).outcome


@pytest.mark.parametrize(
    ("cover", "accepts", "expected"),
    [
        ("0.38 m", "0.38 m", "waived"),
        ("0.39 m", "380 mm", "waived"),
        ("0.379 m", "0.38 m", "fail"),
        ("0.39 m", "0.38", "fail"),
        ("0.39 m", "0.38 MPa", "fail"),
        ("0.39 m", "0.38 m; 0.2 m", "fail"),
    ],
)
def test_a_waiver_counts_up_to_its_bound(cover, accepts, expected):
    file = checked(street(cover, waivers=[SHALLOW | {"accepts": accepts}]))
    assert result(file, "cover-minimum", "main/S2").outcome == expected
    assert result(file, "waiver-outgrown", "main/S2").outcome == {"waived": "pass"}.get(expected, "fail")


@pytest.mark.parametrize("accepts", ["shallow", None, "0.38 metrs"])
def test_a_bound_that_cannot_be_read_is_an_input_error(accepts):
    (problem,) = problems(street(waivers=[SHALLOW | {"accepts": accepts}]))
    assert "accepts" in problem.message


def test_a_bound_accepts_no_gap():
    waiver = SHALLOW | {"rule": "trench-depth", "subject": "main"}
    assert outcome(street(waivers=[waiver]), "trench-depth", "main") == "unchecked"


def offers(text):
    (file,) = json.loads(render(check_text(text, no_second_opinion=True), "json"))["files"]
    return [
        yaml.safe_load(one["waiver_to_paste"]) | SIGNED for one in file["results"] if one["waiver_to_paste"]
    ]


def test_an_offer_lapses_when_its_limit_grows():
    offered = offers(street(first=30, arm=3))
    found = [
        outcome(street(first=first, arm=3, waivers=offered), "free-arm", "main/B:after")
        for first in (25, 30, 35)
    ]
    assert found == ["waived", "waived", "fail"]


def test_each_offer_in_the_terminal_waives_its_finding_once_it_is_signed():
    text = (SAMPLES / "street-faults.yaml").read_text(encoding="utf-8")
    shown = render(check_text(text, no_second_opinion=True), "text")
    pasted = "waivers:\n" + "".join(f"  {one}\n" for one in re.findall(r"Or waive it: (- {[^}]*})", shown))
    assert len(problems(text + pasted)) >= 7
    signed = (
        pasted.replace("reason: ", "reason: x")
        .replace("by: ", "by: y")
        .replace("expires: ", "expires: 2999-01-01")
    )
    assert {one.outcome for one in checked(text + signed).findings} == {"waived"}


@pytest.fixture
def owner(tmp_path):
    def write(**keys):
        (tmp_path / "owner.yaml").write_text(yaml.safe_dump(keys))
        return {"config": tmp_path / "owner.yaml", "no_waivers": True}

    return write


@pytest.mark.parametrize(
    ("keys", "expected", "note"),
    [
        ({}, "waived", ""),
        ({"design": "east/design.yaml"}, "waived", ""),
        ({"design": "st/design.yaml"}, "fail", ""),
        ({"accepts": "0.39 m"}, "fail", "now has 0.38 m"),
        ({"expires": "2020-01-01"}, "fail", "expired"),
    ],
)
def test_the_owners_waivers_stay_in_force(owner, keys, expected, note):
    file = checked(
        street(waivers=[SHALLOW]), path="streets/east/design.yaml", **owner(waivers=[SHALLOW | keys])
    )
    assert result(file, "cover-minimum", "main/S2").outcome == expected
    assert note in " ".join(file.notes)


def test_an_owners_waiver_of_an_unknown_rule_is_an_input_error(owner):
    (problem,) = problems(street(), **owner(waivers=[SHALLOW | {"rule": "cover-minimun"}]))
    assert "`cover-minimum`" in problem.message


def has_block_rules(file):
    return any(one.rule == "anchor-block-length" for one in file.results)


def test_a_calculation_counts_as_a_waiver(owner):
    assert not has_block_rules(checked(street()))
    assert not has_block_rules(checked(street(), **owner(accepted_calculations=["K-1"])))
    refused = checked(street(), **owner(accepted_calculations=["K-2"]))
    assert has_block_rules(refused) and "K-1" in " ".join(refused.notes)


@pytest.mark.parametrize("name", ["-", "?", "TBD", "n/a", "xxx", "0", "…"])
def test_a_placeholder_names_no_calculation(name):
    assert has_block_rules(checked(street(name=name)))


def test_a_casing_pipe_says_that_its_calculation_is_not_accepted():
    text = street("0.7 m", casing_pipe={"inside_diameter": 300, "calculation": "R-12"})
    found = result(checked(text, no_waivers=True), "casing-pipe-strength", "main/S2")
    assert (found.outcome, found.severity) == ("unchecked", "error")
    assert "R-12" in found.message and "accepted_calculations" in found.fix


@pytest.mark.parametrize(
    ("accepted", "slab"),
    [
        ("K-1", "unchecked"),
        ({"name": "K-1", "subject": "main/A"}, "unchecked"),
        ({"name": "K-1", "subject": "main/S2"}, "pass"),
    ],
)
def test_an_anchors_calculation_does_not_carry_a_slab(owner, accepted, slab):
    text = street(slab={"clearance": "150 mm", "calculation": "K-1"})
    assert outcome(text, "slab-strength", **owner(accepted_calculations=[accepted])) == slab


@pytest.mark.parametrize(
    ("approval", "no_waivers", "expected"),
    [("A-7", False, "pass"), ("A-7", True, "fail"), ("TBD", False, "fail")],
)
def test_an_approval_of_cold_laying_counts_like_a_calculation(approval, no_waivers, expected):
    text = design(
        [anchor("A"), straight("S", 30), wall("W")], laying={"method": "cold", "approval": approval}
    )
    assert (outcome(text, "cold-laying", "main", no_waivers=no_waivers) == "pass") == (expected == "pass")
