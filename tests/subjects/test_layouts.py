"""Loops, vertical bends, tees, casing pipes, soils, transitions and returns."""

import math

import pytest
from pytest import approx

from tests.helpers import (
    anchor,
    bend,
    checked,
    design,
    element,
    end,
    figure,
    network_of,
    problems,
    result,
    straight,
)


def wall(name):
    return element("wall_entry", name, travel="100 mm")


def open_rules(file, severity="error"):
    return {(one.rule, one.outcome) for one in file.findings if one.severity == severity}


def test_a_loop_is_its_bends_and_straights():
    def around(*middle):
        return checked(design([anchor("A"), straight("S1", 40), *middle, straight("S2", 40), anchor("Z")]))

    short = around(element("u_loop", "U", side="left", arm=6, crown=4))
    spelt = around(
        *(bend("U-1", "left"), straight("U-out", 6), bend("U-2", "right"), straight("U-crown", 4)),
        *(bend("U-3", "right"), straight("U-back", 6), bend("U-4", "left")),
    )
    assert {(r.rule, r.subject, r.outcome, r.limit) for r in short.results} == {
        (r.rule, r.subject, r.outcome, r.limit) for r in spelt.results
    }
    assert result(short, "pad-length", "main/U-1:after").missing == "pads.arms"
    assert "crown of the U" in result(short, "free-arm", "main/U-1:after").message


def test_the_parts_of_a_loop_have_their_own_ids():
    loop = element("u_loop", "U", side="left", arm=6, crown=4)
    assert (
        "Duplicate"
        in problems(design([anchor("A"), straight("U-out", 9), loop, straight("S", 9), end("E")]))[0].message
    )


def offset(depth, **keys):
    return [
        *(anchor("A"), straight("S1", 30), bend("B1", "down")),
        straight("R", depth, cover_end=f"{0.7 + depth} m", **keys),
        *(bend("B2", "up"), straight("S2", 10, cover=f"{0.7 + depth} m"), anchor("Z")),
    ]


def test_vertical_bends_give_heights_and_need_arms():
    line = network_of(offset(2)).lines["main"]
    assert (line.last.start.point, line.last.start.height) == (approx(40), approx(-2))
    found = result(checked(design(offset(2))), "free-arm", "main/B1:after")
    assert (found.outcome, found.limit.value) == (
        "fail",
        approx(61 * math.sqrt(0.1143 * 1.2e-5 * 120 * 40), rel=0.01),
    )


def test_a_rise_that_contradicts_a_vertical_bend_is_unchecked():
    assert "do not fit" in result(checked(design(offset(2, rise="2 m"))), "bend-scope", "main/B1").message


def test_a_slight_vertical_bend_is_a_crest():
    route = [anchor("A"), straight("S1", 20), bend("B", "down", 14), straight("S2", 20), anchor("Z")]
    text = design(route, cover="0.4 m", temperature={"supply": 70, "return": 50})
    file = checked(text)
    assert result(file, "run-scope", "main/A..Z").method == "beam model"
    assert (result(file, "beam-lift", "main/S1").outcome, file.verdict) == ("fail", "fail")
    twin = design(route, cover="0.4 m", system="twin", pipe={"dn": 50, "casing_diameter": 200})
    assert "crest" in result(checked(twin), "run-scope", "main/A..Z").message


@pytest.mark.parametrize(
    ("side", "cover", "crown", "open_arms"),
    [("down", 0.7, 2.7, []), ("up", 2.7, 0.7, []), ("up", 0.7, 0, ["main/U-out", "main/U-back"])],
)
def test_a_vertical_loop_has_the_covers_of_level_ground(side, cover, crown, open_arms):
    """Arms of 2 m that rise from under 0.7 m leave the ground, so their covers cannot fit."""
    loop = element("u_loop", "U", side=side, arm=2, crown=2)
    file = checked(
        design([anchor("A"), straight("S1", 5), loop, straight("S2", 5), anchor("Z")], cover=f"{cover} m")
    )
    assert result(file, "cover-minimum", "main/U-crown").actual.value == approx(crown)
    assert [one.subject for one in file.findings if one.rule in ("riser-cover", "cover-step")] == open_arms


def branch(name, length=8, dn=50):
    return {"id": name, "pipe": {"dn": dn}, "route": [straight("S", length), wall("W")]}


@pytest.mark.parametrize("keys", [{"style": "in_plane"}, {"style": "elevated", "angle": 60}])
def test_tees_beyond_the_manual_go_to_the_beam_model(keys):
    tee = element("tee", "T", branch="b", side="left", **keys)
    route = [anchor("A"), straight("S1", 2), tee, straight("S2", 20), wall("W")]
    found = result(checked(design(route, branch("b"))), "tee-scope", "main/T")
    assert (found.outcome, found.method) == ("pass", "beam model")
    heading = network_of(route, branch("b")).lines["b"].first.start.heading
    assert heading.real == approx(math.cos(math.radians(keys.get("angle", 90))), abs=1e-9)


@pytest.mark.parametrize(("length", "outcome"), [(1, "pass"), (45, "fail")])
def test_a_main_that_ends_in_its_tees_pushes_them(length, outcome):
    tees = [element("tee", side, branch=side, side=side, style="in_plane") for side in ("left", "right")]
    text = design([anchor("A"), straight("S", length), *tees], branch("left", dn=80), branch("right", dn=80))
    assert result(checked(text), "beam-tee-bending", "main/left").outcome == outcome


def test_a_casing_pipe_has_no_friction_and_is_no_arm():
    cased = {"casing_pipe": {"inside_diameter": 300, "calculation": "R1"}}
    route = [
        anchor("A"),
        straight("C", 10, **cased),
        straight("S", 40),
        bend("B"),
        straight("S2", 8),
        wall("W"),
    ]
    bare = [anchor("A"), straight("S", 40), *route[3:]]
    stresses = [
        result(checked(design(one)), "equivalent-stress", "main/B:before").actual.value
        for one in (route, bare)
    ]
    assert stresses[0] == approx(stresses[1])
    held = checked(design([anchor("A"), straight("S", 40), bend("B"), straight("C", 8, **cased), wall("W")]))
    assert "casing pipe of C" in result(held, "bend-scope", "main/B").message and held.verdict == "fail"


def test_local_soil_changes_the_friction_of_its_straight_alone():
    route = [anchor("A"), straight("S1", 20, local_soil={"friction": 0.5}), straight("S2", 20), wall("W")]
    per_unit = 1800 * 9.81 * 0.8 * math.pi * 0.2
    area = math.pi * (0.1143 - 0.0036) * 0.0036
    expected = 20 + (150e6 * area - 20 * 0.4 * per_unit) / (0.5 * per_unit)
    assert figure(checked(design(route)), "leg-friction-length", "main/W:before") == approx(
        expected, rel=0.01
    )


def test_a_run_goes_on_through_a_transition():
    def lengths(first, second, *before):
        route = [anchor("A"), straight("S", first), *before, element("transition", "X", into="next")]
        return checked(design(route, {"id": "next", "route": [straight("S", second), wall("W")]}))

    assert ("beam-axial-stress", "fail") in open_rules(lengths(45, 45))
    assert open_rules(lengths(20, 20)) == set()
    # Free growth of 40 m, less what friction holds back.
    assert 0.035 < result(lengths(20, 20), "beam-travel", "next/W").limit.value < 1.2e-5 * 120 * 40
    parted = lengths(20, 20, anchor("M"))
    assert result(parted, "end-movement", "next/W").limit.value == approx(1.2e-5 * 120 * 20)
    assert result(parted, "anchor-block-face", "main/M").outcome == "unchecked"


def test_a_smaller_return_needs_more_pump_head():
    def head(**keys):
        temperature = {"supply": 90, "return": 60, "ground": 10}
        route = [anchor("A"), straight("S", 40), wall("W")]
        file = checked(design(route, flow={"mass": "10 kg/s"}, temperature=temperature, **keys))
        return (
            file.extras.subjects("pipeline")[0]
            .hydraulics.found.water_profile.return_points[-1]
            .state.pressure
        )

    # Friction goes with the fifth power of the bore, and a little less in smooth pipe.
    assert head(return_pipe={"dn": 80}) / head() == approx((107.1 / 82.5) ** 5, rel=0.03)


def test_the_foam_is_sheared_only_where_the_pipe_slides():
    route = [anchor("A"), straight("S1", 20), straight("S2", 20), element("wall_entry", "W")]
    file = checked(design(route, pipe={"dn": 25, "casing_diameter": 125}, cover="2 m"))
    # Friction of 5.7 kN/m blocks 254 mm² of steel within 14 m.
    shear = 0.4 * 1800 * 9.81 * (2 + 0.0625) * 0.125 / 0.0337
    found = [result(file, "foam-shear", f"main/{name}") for name in ("S1", "S2")]
    assert [(one.outcome, one.actual.value) for one in found] == [("pass", 0), ("fail", pytest.approx(shear))]
