"""A gap stays local, and what is decided beside it holds however the gap is filled."""

import itertools

import pytest
from pytest import approx

from checker import check_text
from checker.gaps import Gap
from checker.methods.beam import solving
from tests.beam_helpers import solved, wall
from tests.helpers import anchor, bend, design, element, end, straight

START = [anchor("A"), straight("S1", 20), bend("B1")]


def gap(model, part):
    found = model.model.gap_of(part)
    return found and str(found)


@pytest.mark.parametrize("ending", [[anchor("Z")], [end("Z")], [straight("S4", 400), end("Z")]])
def test_a_bend_far_from_an_unknown_end_is_decided_for_any_end(ending):
    """At half its friction, 209 m of this pipe slide towards each end."""
    route = [*START, straight("S2", 445), straight("S3", 5)]
    model, parts = solved(route)
    known, same = solved([*route, *ending])
    assert model.stress_range(parts["B1"]) == approx(known.stress_range(same["B1"]), rel=0.05)
    assert "nothing says what holds main" in gap(model, parts["S3"])


def test_a_bend_near_an_unknown_end_is_not_decided():
    model, parts = solved([*START, straight("S2", 20)])
    with pytest.raises(Gap, match="nothing says what holds main"):
        model.movement(parts["B1"])


def test_an_anchor_shields_from_an_unknown_end_but_has_no_force():
    model, parts = solved([*START, straight("S2", 10), anchor("Z"), straight("S3", 10)])
    assert gap(model, parts["B1"]) is None
    with pytest.raises(Gap, match="nothing says"):
        model.anchor_force(parts["Z"])


def z_or_u(*turns, between=3):
    """The first bend turns left, and a last one lies 450 m on."""
    bends = [[straight(f"T{n}", between), bend(f"C{n}", turn)] for n, turn in enumerate(turns)]
    for _, one in bends:
        one["turn"] or one.pop("turn")
    return [
        *START,
        *itertools.chain(*bends),
        straight("S2", 450),
        bend("far"),
        straight("S3", 9),
        anchor("Z"),
    ]


def test_a_missing_turn_leaves_only_its_neighbours_unchecked():
    model, parts = solved(z_or_u(None))
    assert "turn" in gap(model, parts["B1"]) and "turn" in gap(model, parts["C0"])
    for turn in ("left", "right"):
        known, same = solved(z_or_u(turn))
        assert model.stress_range(parts["far"]) == approx(known.stress_range(same["far"]), rel=0.05)


def test_beyond_sixteen_combinations_the_fittings_are_left_out():
    few, many = (solved(z_or_u(*[None] * count, between=30)) for count in (4, 5))
    assert len(few[0].model.analyses_of(few[1]["C0"])[0].left) == 16
    assert "turn" in str(many[0].model.outside(many[1]["C0"]))
    assert gap(many[0], many[1]["far"]) is None


def test_a_branch_whose_bends_are_unknown_is_an_unknown_end_of_its_main():
    tee = element("tee", "T", branch="house", style="in_plane", side="left")
    house = {"id": "house", "pipe": {"dn": 25, "insulation_class": 1}, "route": [straight("S", 9), wall("W")]}
    main = [*START, straight("S2", 280), straight("S3", 3), tee, straight("S4", 3), anchor("Z")]
    model, parts = solved(main, house | {"bends_known": False})
    known, same = solved(main, house)
    assert "bends" in gap(model, parts["house/S"]) and "bends" in gap(model, parts["T"])
    assert model.movement(parts["B1"]) == approx(known.movement(same["B1"]), rel=0.05)


def test_only_a_part_that_changed_is_solved_again(monkeypatch):
    counts, solve = [], solving._solved
    monkeypatch.setattr(solving, "_solved", lambda parts: counts.append(len(parts)) or solve(parts))
    solving.kept.clear()
    for arm in (7, 8):
        second = [anchor("M"), straight("S3", 30), bend("B2"), straight("S4", arm), anchor("Z")]
        model, parts = solved([*START, straight("S2", 6), *second])
        model.anchor_force(parts["M"])
    assert counts == [2, 1]


def test_a_tie_in_without_its_movement_leaves_blocked_pipe_unchecked():
    """Pushing it by 20 mm adds √(2·u·F·EA)/A, over 100 MPa. No fixed, free or endless end shows that."""
    route = [
        element("tie_in", "T", style="in_line"),
        straight("S1", 150),
        straight("S2", 600),
        straight("S3", 9),
        anchor("Z"),
    ]
    model, parts = solved(route, temperature={"supply": 68, "minimum": 10, "installation": 10})
    assert "movement" in gap(model, parts["S1"])
    assert model.axial_stress(parts["S3"]) == approx(2.472e6 * 58, rel=0.01)


def test_that_a_bend_without_its_turn_stays_level_is_an_assumption():
    text = design(
        [anchor("A"), straight("S1", 20), element("bend", "B", angle=15), straight("S2", 20), anchor("Z")]
    )
    assumed = {one.key: (one.value, one.subjects) for one in check_text(text).files[0].assumptions}
    assert assumed["turn"] == ("left or right, not up or down", ["main/B"])
