"""Tie-ins, valves that move, and parallel tees against their main."""

import math

import pytest
from pytest import approx

from checker import check_text, render
from tests.helpers import (
    anchor,
    bend,
    checked,
    design,
    element,
    figure,
    network_of,
    problems,
    result,
    straight,
)

WALL = element("wall_entry", "W", travel="200 mm")
MAIN = {"dn": 200, "cover": "1.1 m"}
# α·ΔT of steel at 120 K.
GROWTH = 1.2e-5 * 120


def tied(style, *route, **keys):
    keys = {"side": "left", "main": MAIN, "movement": "30 mm"} | keys
    start = element("tie_in", "N", style=style, **{key: value for key, value in keys.items() if value})
    return design([start, *route, WALL], pipe={"dn": 50})


def as_a_branch(style, *route):
    """On a main that moves by 30 mm at its tee."""
    tee = element("tee", "N", branch="new", style=style, side="left")
    main = [anchor("A"), straight("M", 0.03 / GROWTH), tee, straight("O", 9), WALL]
    return design(
        main, {"id": "new", "pipe": {"dn": 50}, "route": [*route, WALL]}, pipe={"dn": 200}, cover="1.1 m"
    )


@pytest.mark.parametrize("style", ["elevated", "parallel"])
@pytest.mark.parametrize("arm", [1.5, 4])
def test_it_is_judged_like_the_branch_of_a_tee(style, arm):
    route = [straight("S", arm), bend("B", "left"), straight("T", 8)]

    def judged(text, name):
        found = (one for one in checked(text).results if one.subject.startswith((f"{name}/", "main/N")))
        return {
            (one.rule, one.subject.partition("/")[2]): (one.outcome, one.limit and round(one.limit.value, 4))
            for one in found
            if one.rule not in ("tee-conditions", "fork-at-corner")
        }

    own, other = judged(tied(style, *route), "main"), judged(as_a_branch(style, *route), "new")
    assert {"tee-arm", "tee-scope", "tee-size", "pad-capacity"} <= {rule for rule, _ in own}
    # The way in which the existing main moves is not known, so its movement always counts in a Z.
    assert {key: own[key] for key in other} == other


def test_the_arm_follows_from_the_stated_movement():
    found = result(checked(tied("elevated", straight("S", 1))), "tee-arm", "main/N")
    assert found.outcome == "fail" and "moves 30 mm" in found.message


def test_without_a_movement_only_what_it_affects_is_unchecked():
    route = [straight("S", 4), bend("B"), straight("T", 8), bend("C", "right"), straight("U", 9)]
    file = checked(tied("elevated", *route, movement=None))
    lacking = {one.subject for one in file.results if one.missing == "movement"}
    assert lacking == {"main/N", "main/B:before"}
    assert result(file, "tee-arm", "main/N").severity == "error"
    assert result(file, "free-arm", "main/C:after").outcome == "pass"


def test_in_line_the_movement_goes_on_to_the_next_free_end():
    file = checked(tied("in_line", straight("S", 20), main=None, side=None))
    assert result(file, "end-movement", "main/W").limit.value == approx(0.03 + 20 * GROWTH)
    assert not [
        one for one in file.results if one.rule.startswith("tee-") or one.missing in ("main.dn", "pads")
    ]


def test_in_line_the_first_bend_takes_the_movement():
    found = result(
        checked(tied("in_line", straight("S", 10), bend("B"), straight("T", 2.5))),
        "branch-arm",
        "main/B:after",
    )
    assert (found.outcome, found.limit.value) == (
        "fail",
        approx(61 * math.sqrt(0.0603 * (0.03 + 10 * GROWTH)), rel=0.01),
    )


@pytest.mark.parametrize(
    ("movement", "outcome"), [("0 mm", "pass"), ("5 mm", "unchecked"), (None, "unchecked")]
)
def test_in_line_an_anchor_takes_no_movement(movement, outcome):
    file = checked(tied("in_line", straight("S", 9), anchor("A"), straight("T", 9), movement=movement))
    assert result(file, "tie-in-scope", "main/N").outcome == outcome
    assert result(file, "restrained-temperature", "main/N..A").outcome == "fail"


@pytest.mark.parametrize("style", ["elevated", "parallel", "in_line", None])
@pytest.mark.parametrize("kind", ["text", "html", "csv"])
def test_the_report_says_that_the_existing_main_is_not_checked(style, kind):
    text = tied(style, straight("S", 4), bend("B"), straight("T", 9)).replace("    style: null\n", "")
    shown = " ".join(render(check_text(text, packs=["beam-model"]), kind).split())
    assert ("tie" if kind == "csv" else "the existing main, and what") in shown


def test_a_tie_in_starts_its_route():
    (problem,) = problems(
        design([anchor("A"), straight("S", 4), element("tie_in", "N"), straight("T", 4), WALL])
    )
    assert "only at the start" in problem.message


@pytest.mark.parametrize(
    ("distance", "keys", "expected"),
    [
        (3, {}, None),
        (4, {}, ("unchecked", "warning")),
        (20, {"travel": "29 mm"}, ("pass", "error")),
        (20, {"travel": "28 mm"}, ("fail", "error")),
    ],
)
def test_a_buried_valve_needs_room_where_it_moves(distance, keys, expected):
    file = checked(
        design([anchor("A"), straight("S", distance), element("valve", "V", **keys), straight("T", 9), WALL])
    )
    assert (
        next(((one.outcome, one.severity) for one in file.results if one.rule == "valve-movement"), None)
        == expected
    )


def against(angle, turn):
    tee = element("tee", "T", branch="house", style="parallel", side="left", angle=angle)
    house = {
        "id": "house",
        "pipe": {"dn": 50},
        "route": [straight("S", 3), bend("B", turn), straight("U", 8), WALL],
    }
    return [anchor("A"), straight("S", 20), tee, straight("U", 20), anchor("Z")], house


def test_a_parallel_branch_may_run_against_its_main():
    assert network_of(*against(180, "right")).lines["house"].corners == approx(
        [20 + 0.5j, 17 + 0.5j, 17 + 8.5j]
    )


def test_against_a_symmetric_main_it_is_the_mirror_of_one_that_runs_with_it():
    files = [checked(design(*against(*way)), packs=["beam-model"]) for way in ((0, "left"), (180, "right"))]
    for name, subject in (("beam-tee-bending", "main/T"), ("beam-stress-range", "house/B")):
        assert figure(files[0], name, subject) == approx(figure(files[1], name, subject), rel=1e-3)


@pytest.mark.parametrize(("style", "bores"), [("elevated", 60), ("in_line", 0)])
def test_water_flows_from_a_tie_in_as_from_a_tee(style, bores):
    def drop(first, length):
        keys = {"flow": {"mass": "1 kg/s"}, "pipe": {"dn": 50}, "temperature": {"supply": 10, "return": 10}}
        file = checked(design([first, straight("S", length), WALL], **keys))
        return 1.6e6 - file.extras.subjects("pipeline")[0].hydraulics.end_pressure

    # The bore of DN 50 is 54.5 mm.
    assert drop(element("tie_in", "N", style=style), 20) == approx(
        drop(anchor("A"), 20 + bores * 0.0545), rel=0.01
    )
