"""Levels. The expected values are worked out by hand; DN 100 has a casing of 200 mm."""

import math

import pytest
import yaml
from pytest import approx

from checker.network.polylines import Polyline, thinned
from checker.physics import bends
from tests.helpers import ROOT, anchor, bend, checked, design, element, figure, problems, result, straight

WALL = element("wall_entry", "W", travel="200 mm")


def rows(*triples):
    keys = ("at", "ground", "axis")
    return [
        {key: value for key, value in zip(keys, row, strict=False) if value is not None} for row in triples
    ]


FLAT = rows((0, 200, 199), (40, 200, 199))


def line(levels, *route, others=(), **keys):
    return design([anchor("A"), *(route or [straight("S", 40)]), WALL], *others, levels=levels, **keys)


def network(file):
    return file.extras.study.network


def results_of(file, rule):
    return {one.subject: one.outcome for one in file.results if one.rule == rule}


def test_the_least_cover_may_lie_inside_a_straight():
    levels = rows((0, 200, 199), (17, 200.1), (20, 199.55), (23, 200.1), (40, 200.2, 199.2))
    found = result(checked(line(levels)), "cover-minimum", "main/S")
    assert (found.outcome, found.actual.value) == ("fail", approx(0.35))
    assert "chainage 20 m, where the axis lies at 199.1 m" in found.message
    assert "must lie at 199.05 m or lower" in found.fix


def test_a_finding_names_the_place_under_a_pipe_that_crosses():
    gas = {"kind": "gas", "layout": "crossing", "at": 12, "diameter": 600, "underside": 199.3}
    found = result(checked(line(FLAT, straight("S", 40, neighbours=[gas]))), "cover-minimum", "main/S")
    assert "chainage 12 m" in found.message and "198.9 m or lower" in found.fix


def test_lengths_are_in_plan_and_the_true_ones_follow():
    file = checked(line(rows((0, 200, 199), (40, 209, 208))))
    main = network(file).lines["main"]
    assert (main.length, main.last.start.station, *main.last.start.place) == approx((41, 40, 40, 0, 9))


@pytest.mark.parametrize(("face", "level"), [("top", 199.1), ("underside", 198.9)])
def test_the_pipe_may_be_given_by_its_top_or_underside(face, level):
    levels = [{"at": at, "ground": 200, face: level} for at in (0, "0+040,00")]
    assert result(checked(line(levels)), "cover-minimum", "main/S").actual.value == approx(0.9)


def test_a_step_in_the_ground_counts_on_both_sides():
    levels = rows((0, 200, 199), (20, 200), (20, 199.6), (40, 199.7, 199))
    file = checked(line(levels, straight("S", 20), straight("T", 20)))
    assert [result(file, "cover-minimum", f"main/{name}").actual.value for name in "ST"] == approx([0.9, 0.5])


@pytest.mark.parametrize(("last", "outcome"), [(39.5, "pass"), (39.4, "unchecked"), (40.5, "pass")])
def test_the_nearest_level_holds_for_half_a_metre_and_the_defaults_never_fill_in(last, outcome):
    file = checked(line(rows((0.4, 202, 201), (last, 200, 199))))
    assert result(file, "cover-minimum", "main/S").outcome == outcome
    assert not results_of(file, "slope-change")


def test_a_straight_beyond_the_levels_may_state_its_cover():
    file = checked(
        line(rows((0, 200, 199), (20, 200, 199)), straight("S", 20), straight("T", 20, cover="0.3 m"))
    )
    assert results_of(file, "cover-minimum") == {"main/S": "pass", "main/T": "fail"}
    assert results_of(file, "cover-meets-levels") == {"main/T": "unchecked"}


def test_a_typed_cover_does_not_follow_a_ditch_beyond_the_axis():
    levels = rows((0, 200, 199), (20, 200, 199), (23, 198.5), (40, 200))
    file = checked(line(levels, straight("S", 20), straight("T", 20, cover="0.9 m")))
    assert results_of(file, "cover-minimum") == {"main/S": "pass", "main/T": "unchecked"}


def test_a_loop_counts_its_crown_and_its_arms_keep_the_level_of_their_feet():
    loop = element("u_loop", "U", side="left", arm=4, crown=3)
    file = checked(line(rows((0, 200, 199), (40, 202, 201)), straight("S", 20), loop, straight("T", 17)))
    main = network(file).lines["main"]
    assert [part.end.height for part in main.segments] == approx([1, 1, 1.15, 1.15, 2])
    assert main.last.start.station == approx(40)


def test_a_vertical_loop_lies_below_the_levels():
    loop = element("u_loop", "U", side="down", arm=2, crown=3)
    file = checked(line(FLAT, straight("S", 20), loop, straight("T", 17)))
    assert result(file, "cover-minimum", "main/U-crown").actual.value == approx(2.9)
    assert result(file, "cover-minimum", "main/T").actual.value == approx(0.9)


STEP = rows((0, 200, 199), (20, None, 199), (20, None, 197), (40, 200, 197))


def test_a_vertical_straight_has_its_true_length():
    route = [straight("S", 20), bend("B", "down"), straight("V", 2), bend("C", "up"), straight("T", 20)]
    main = network(checked(line(STEP, *route))).lines["main"]
    assert (main.length, *main.last.start.place) == approx((42, 40, 0, -2))
    route[2] = straight("V", 1.5)
    (problem,) = problems(line(STEP, *route))
    assert "rises by -1.50 m at chainage 20.00 m, but the levels step by -2.00 m" in problem.message


def test_the_rows_of_a_step_may_state_its_bends():
    assert list(results_of(checked(line(STEP)), "slope-change").values()) == ["fail", "fail"]
    levels = [row | ({"bend": "prefabricated"} if row["at"] == 20 else {}) for row in STEP]
    file = checked(line(levels))
    assert results_of(file, "bend-angle") == {"main/bend-at-20": "pass", "main/bend-at-20-2": "pass"}
    assert result(file, "free-arm", "main/bend-at-20:after").actual.value == approx(2)


def test_friction_takes_every_level():
    # μ·ρ·g·π·D times the area under the depths: 1 m at the ends, and 2 m in the middle.
    file = checked(line(rows((0, 200, 199), (20, 201), (40, 200, 199))))
    (run,) = file.extras.study.manual[network(file).lines["main"]].runs
    assert sum(run.forces) == approx(0.4 * 1800 * 9.81 * math.pi * 0.2 * 60, rel=1e-3)


def test_the_trench_and_the_pressure_take_the_levels():
    file = checked(
        line(rows((0, 230, 229), (200, 221), (400, 200, 199)), straight("S", 400), trench={"depth": "2 m"})
    )
    assert result(file, "trench-depth", "main").limit.value == approx(7 + 0.1 + 0.15)
    assert file.extras.subjects("pipeline")[0].highest_pressure == approx(1.6e6 + 30 * 9810, rel=1e-3)


def test_the_loss_of_a_straight_is_that_at_its_least_cover():
    thermal = {"temperature": {"ground": 8}, "soil": {"conductivity": 1.5}}
    ditch = checked(line(rows((0, 200, 199), (20, 199.6), (40, 200, 199)), **thermal))
    typed = checked(design([anchor("A"), straight("S", 40, cover="0.5 m"), WALL], **thermal))
    assert figure(ditch, "heat-loss-straight", "main/S") == approx(
        figure(typed, "heat-loss-straight", "main/S")
    )


def sag(percent, before=20, after=20, **keys):
    drop = percent / 100
    levels = rows(
        (0, 201, 199), (before, None, 199), (before + after, 201 + drop * after, 199 + drop * after)
    )
    return checked(line(levels, straight("S", before + after), **keys))


@pytest.mark.parametrize(
    ("percent", "keys", "outcome"),
    [
        (5, {"pipe": {"dn": 125}}, "pass"),
        (6, {"pipe": {"dn": 125}}, "fail"),
        (5, {"pipe": {"dn": 300}}, "fail"),
        # 62 m · tan(5.71°/2) = 3.09 m
        (10, {"after": 3.1}, "pass"),
        (10, {"after": 3.0}, "fail"),
        (26, {}, "pass"),
        (28, {}, "fail"),
        (10, {"system": "twin", "pipe": {"casing_diameter": 315}}, "fail"),
        (10, {"system": "site_insulated", "pipe": {"dn": 125}}, None),
    ],
)
def test_a_change_of_slope_is_a_joint_or_an_elastic_bend(percent, keys, outcome):
    assert results_of(sag(percent, **keys), "slope-change").get("main/slope-at-20") == outcome


@pytest.mark.parametrize(
    ("apart", "second", "outcome"), [(4, 0.08, "fail"), (6, 0.08, "pass"), (4, 0, "pass")]
)
def test_changes_within_six_metres_add_up_with_their_signs(apart, second, outcome):
    middle = 199 + 0.04 * apart
    levels = rows(
        (0, 202, 199), (10, None, 199), (10 + apart, None, middle), (40, 204, middle + second * (30 - apart))
    )
    assert set(results_of(checked(line(levels, pipe={"dn": 125})), "slope-change").values()) == {outcome}


def test_an_elastic_bend_in_a_sag_has_less_cover_than_its_corner():
    levels = rows((0, 203, 201), (20, 200, 199), (40, 203, 201))
    apex = 62 * (1 / math.cos(math.atan(0.1)) - 1)
    assert result(checked(line(levels)), "cover-minimum", "main/S").actual.value == approx(0.9 - apex)


def test_an_elastic_bend_on_a_crest_is_nearer_to_what_crosses_below():
    levels = rows((0, 199, 197), (20, 201, 199), (40, 199, 197))
    sewer = {"id": "K", "kind": "sewer", "layout": "crossing", "at": 20, "top": 198.3}
    found = result(
        checked(line(levels, straight("S", 40, neighbours=[sewer]))), "neighbour-clearance", "main/S/K"
    )
    assert found.actual.value == approx(0.6 - 0.309, abs=0.003)


def test_a_row_states_a_bend_whose_angle_follows():
    levels = rows((0, 201, 199), (20, None, 199), (40, 205, 203))
    levels[1] |= {"bend": "prefabricated", "id": "V"}
    file = checked(line(levels, pipe={"dn": 125}))
    (node,) = network(file).lines["main"].named("V")
    assert (node.turn, node.data.angle) == ("up", approx(math.degrees(math.atan(0.2)), abs=0.01))
    assert not results_of(file, "slope-change") and list(results_of(file, "cover-minimum")) == ["main/S"]


def test_a_radius_does_not_hide_a_lack_of_room():
    levels = rows((0, 201, 199), (38, None, 199), (40, 201, 199.4))
    levels[1]["radius"] = 62
    assert results_of(checked(line(levels)), "slope-curve") == {"main/slope-at-38": "fail"}


def test_a_bend_in_plan_takes_the_change_of_slope_at_it():
    levels = rows((0, 201, 199), (20.03, None, 200), (40, 201, 199))
    file = checked(line(levels, straight("S", 20), bend("B"), straight("T", 20), pipe={"dn": 125}))
    assert not results_of(file, "slope-change") and results_of(file, "bend-angle") == {"main/B": "pass"}


@pytest.mark.parametrize(
    ("keys", "clearance", "position"),
    [
        ({"kind": "gas", "underside": 199.4}, 0.3, "above"),
        ({"kind": "gas", "top": 199.5, "diameter": 100}, 0.3, "above"),
        ({"kind": "water", "top": 198.6}, 0.3, "below"),
        ({"kind": "sewer", "underside": 198.2, "diameter": 400}, 0.3, "below"),
        ({"kind": "sewer", "underside": 198.2, "top": 198.6}, 0.3, "below"),
        ({"kind": "sewer", "axis": 198.4, "diameter": 400}, 0.3, "below"),
        ({"kind": "telecom_cable", "top": 199.4}, 0.3, "above"),
        ({"kind": "gas", "underside": 199.05}, -0.05, "above"),
        ({"kind": "gas", "underside": 199.4, "clearance": "0.1 m"}, 0.1, "above"),
    ],
)
def test_clearance_and_position_follow_from_a_level(keys, clearance, position):
    file = checked(line(FLAT, straight("S", 40, neighbours=[{"layout": "crossing", "at": 9, **keys}])))
    (neighbour,) = file.extras.subjects("neighbour")
    assert (neighbour.stated("clearance"), neighbour.stated("position")) == (approx(clearance), position)


@pytest.mark.parametrize(
    ("keys", "levels", "lacks"),
    [
        ({"at": 9, "underside": 198}, FLAT, "diameter"),
        ({"top": 198}, FLAT, "at"),
        ({"at": 9, "top": 198}, None, "levels"),
    ],
)
def test_a_level_alone_gives_no_clearance(keys, levels, lacks):
    route = [
        anchor("A"),
        straight("S", 40, neighbours=[{"id": "K", "kind": "sewer", "layout": "crossing", **keys}]),
        WALL,
    ]
    found = result(checked(design(route, levels=levels)), "neighbour-clearance", "main/S/K")
    assert (found.outcome, found.missing) == ("unchecked", lacks)


@pytest.mark.parametrize("keys", [{"underside": 200.2}, {"underside": 199.4, "position": "below"}])
def test_figures_that_contradict_each_other_are_a_finding(keys):
    cable = {"id": "K", "kind": "telecom_cable", "layout": "crossing", "at": 9, **keys}
    file = checked(line(FLAT, straight("S", 40, neighbours=[cable])))
    assert results_of(file, "neighbour-in-ground") == {"main/S/K": "fail"}


OPEN = straight("O", 1.5, placement="above_ground")


@pytest.mark.parametrize("cuts", [[1], [0.8, 0.2]])
def test_a_riser_at_the_end_of_the_levels_needs_cover_only_at_its_foot(cuts):
    risers = [straight(f"R{number}", length) for number, length in enumerate(cuts)]
    file = checked(line(FLAT, straight("S", 40), bend("B", "up"), *risers, OPEN))
    assert [result(file, "cover-minimum", f"main/{one['id']}").actual.value for one in risers] == approx(
        [0.9] * len(cuts)
    )
    assert network(file).lines["main"].last.start.place == approx((40, 0, 2.5))


def test_a_route_may_start_with_a_riser():
    file = checked(
        line(FLAT, OPEN | {"rise": "-1.5 m"}, straight("R", 1), bend("B", "up"), straight("S", 40))
    )
    assert network(file).lines["main"].last.start.place == approx((40, 0, -2.5))
    assert set(results_of(file, "cover-minimum").values()) == {"pass"}


@pytest.mark.parametrize(
    ("angle", "after", "outcome"), [(30, [OPEN], "pass"), (29, [OPEN], "fail"), (90, [], "fail")]
)
def test_only_a_steep_straight_into_the_open_may_lose_its_cover(angle, after, outcome):
    riser = straight("R", round(0.7 / math.sin(math.radians(angle)), 2), cover_end="0 m")
    file = checked(design([anchor("A"), straight("S", 9), bend("B", "up", angle), riser, *after, WALL]))
    assert result(file, "cover-minimum", "main/R").outcome == outcome


def branched(style, level):
    house = {"id": "house", "pipe": {"dn": 40}, "route": [straight("S", 8), WALL]}
    house["levels"] = rows((0, 200.4, level), (8, 200.4, level))
    tee = element("tee", "T", branch="house", style=style, side="left")
    return checked(line(FLAT, straight("S", 9), tee, straight("U", 31), others=[house]))


# The casings of 200 and 110 mm touch at 199.155 m.
@pytest.mark.parametrize(
    ("style", "level", "outcome"),
    [
        *(("in_plane", level, "pass") for level in (198.95, 199.05)),
        *(("in_plane", level, "fail") for level in (198.94, 199.06)),
        *(("elevated", level, "pass") for level in (199.155, 200.155)),
        *(("parallel", level, "pass") for level in (199, 200.155)),
        *(("parallel", level, "fail") for level in (198.9, 200.16)),
        *(("elevated", level, "fail") for level in (199.15, 200.16)),
    ],
)
def test_a_branch_with_levels_must_meet_its_main(style, level, outcome):
    assert results_of(branched(style, level), "tee-meets-main") == {"main/T": outcome}


def test_a_branch_with_levels_starts_at_its_own_height():
    assert network(branched("parallel", 199.3)).lines["house"].first.start.place == approx((9, 0.4, 0.3))


def test_a_drain_within_the_scatter_of_the_lowest_point_stands_low():
    levels = rows((0, 202, 199.5), (19, None, 199.01), (20, None, 199), (25, None, 199.06), (40, 202, 199.9))
    file = checked(
        line(
            levels,
            straight("S", 20),
            element("drain", "D"),
            straight("T", 10),
            element("vent", "V"),
            straight("U", 10),
        )
    )
    assert results_of(file, "stub-level") == {"main/D": "pass", "main/V": "fail"}


@pytest.mark.parametrize(
    ("levels", "keys", "cause", "source"),
    [
        (rows((0, 200, 199), (30, 200), (20, 200), (40, 200, 199)), {}, "falls from 30 m to 20 m", "at: 20"),
        (rows((0, 200, 199), (40.6, 200, 199)), {}, "40.6 m lies off the route", "at: 40.6"),
        (rows((-1, 200, 199), (40, 200, 199)), {}, "lies off the route", "at: -1"),
        (rows((0, 200, 199), (9, 198.9), (40, 200, 199)), {}, "0.10 m above the ground", "at: 9"),
        (rows((0, 200, 199), (9, 200, 0), (40, 200, 199)), {}, "200.00 m deep", "at: 9"),
        (rows((0, 200), (40, 200)), {}, "`axis` in two rows", "levels"),
        ([], {}, "`axis` in two rows", "levels"),
        ([*FLAT, {"at": 40}], {}, "has no level", "at: 40"),
        ([FLAT[0], FLAT[1] | {"bend": "joint"}], {}, "on both its sides", "at: 40"),
        ([FLAT[0], FLAT[1] | {"axes": 1}], {}, "Did you mean `axis`", "axes"),
        (FLAT, {"cover": "0.93 m"}, "but the levels give 0.900 m", "cover"),
        (FLAT, {"cover_end": "0.87 m"}, "but the levels give 0.900 m", "cover_end"),
        (FLAT, {"rise": "0.03 m"}, "but the levels give 0.000 m", "rise"),
    ],
)
def test_levels_that_do_not_fit_are_input_errors(levels, keys, cause, source):
    (problem,) = problems(line(levels, straight("S", 40, **keys)))
    assert cause in problem.message and source in problem.source_line


def test_typed_heights_that_agree_are_accepted_and_the_pipelines_cover_counts():
    assert checked(line(FLAT, straight("S", 40, cover="0.92 m", cover_end="0.88 m", rise="0.02 m"))).results
    assert "the levels give 0.900 m" in problems(line(FLAT, cover="1 m"))[0].message


def test_thinning_keeps_what_is_more_than_scatter():
    points = [(0, 0), (1, 0.02), (2, -0.03), (10, 0), (15, 0.26), (20, 0.5)]
    assert thinned(points, 0.03) == [0, 3, 5]
    assert thinned(points, 0.03, [4]) == [0, 3, 4, 5]


def test_the_depth_has_a_point_for_each_of_either_line():
    depth = Polyline([0, 5, 5, 10], [3, 3, 2, 2]).above(Polyline([2, 6, 12], [0, 1, 1]))
    assert depth == ((2, 5, 5, 6, 10), (3, 2.25, 1.25, 1, 1))


def test_the_rules_hold_a_stated_bend_to_the_same_figures():
    rules = {
        rule["id"]: rule
        for rule in yaml.safe_load((ROOT / "rules/pipelines/bends.yaml").read_text("utf-8"))["rules"]
    }
    assert rules["joint-deflection"]["tables"]["steepest"]["rows"] == list(map(list, bends.JOINT_ANGLES))
    assert rules["elastic-bend-radius"]["tables"]["tightest"]["rows"] == list(map(list, bends.ELASTIC_RADII))
    assert rules["elastic-bend-scope"]["limits"]["most"] == f"{bends.STEEPEST_ELASTIC_BEND:g} deg"


def test_a_slight_change_is_not_blamed_for_its_sharp_neighbour():
    levels = rows((0, 202, 199), (10, None, 199), (14, None, 199.6), (40, 207, 204.5))
    found = results_of(checked(line(levels, pipe={"dn": 125})), "slope-change")
    assert found == {"main/slope-at-10": "fail", "main/slope-at-14": "pass"}


def test_a_bump_of_4_cm_counts_among_exact_levels():
    levels = rows(*((at, 200, 199.04 if at == 20 else 199) for at in range(41)))
    assert results_of(checked(line(levels, pipe={"dn": 125})), "slope-change")["main/slope-at-20"] == "fail"


@pytest.mark.parametrize(
    ("degrees", "outcome"), [(17.9, "pass"), (18.1, "fail"), (41.9, "fail"), (42.1, "pass")]
)
def test_a_joint_makes_up_the_usual_angle_of_a_rows_bend(degrees, outcome):
    rise = 2 * math.tan(math.radians(degrees))
    levels = rows((0, 202, 199), (38, None, 199), (40, 202, 199 + rise))
    levels[1]["bend"] = "prefabricated"
    file = checked(line(levels))
    assert (
        result(file, "bend-angle", "main/bend-at-38").outcome,
        result(file, "bend-scope", "main/bend-at-38").outcome,
    ) == (outcome, "pass")


def test_a_step_between_sloping_pipes_takes_right_angled_bends():
    levels = rows((0, 200, 198.6), (20, None, 199), (20, None, 197), (40, 200, 197.4))
    file = checked(line([row | ({"bend": "prefabricated"} if row["at"] == 20 else {}) for row in levels]))
    assert {*results_of(file, "bend-angle").values(), *results_of(file, "run-scope").values()} == {"pass"}


def test_a_crossing_of_unknown_height_does_not_hide_too_little_cover():
    gas = {"kind": "gas", "layout": "crossing", "at": 5}
    ditch = rows((0, 200, 199), (20, 199.4), (40, 200, 199))
    found = result(checked(line(ditch, straight("S", 40, neighbours=[gas]))), "cover-minimum", "main/S")
    assert found.outcome == "fail" and "198.9 m" in found.fix


def test_a_crossing_is_held_against_a_vertical_pipe_beside_it():
    sewer = {"id": "K", "kind": "sewer", "layout": "crossing", "at": 0.2, "axis": 198, "diameter": 600}
    route = [straight("S", 20), bend("B", "down"), straight("V", 2), bend("C", "up")]
    file = checked(line(STEP, *route, straight("T", 20, neighbours=[sewer])))
    assert result(file, "neighbour-clearance", "main/T/K").actual.value == approx(0.2 - 0.3 - 0.1)


def test_a_joint_cannot_make_up_its_own_angle():
    levels = rows((0, 201, 199), (20, None, 199), (40, 202, 200))
    file = checked(line(levels, straight("S", 20), bend("B", angle=3, make="joint"), straight("T", 20)))
    found = result(file, "joint-deflection", "main/B")
    assert (found.outcome, found.actual.value) == ("fail", approx(math.hypot(3, 2.862), abs=0.01))


@pytest.mark.parametrize(("at", "count"), [(19.6, 0), (20.45, 0), (20.7, 1)])
@pytest.mark.parametrize("turn", [("left", 90), ("up", 11)])
def test_a_change_of_slope_close_to_a_bend_is_that_bends(at, count, turn):
    levels = rows((0, 201, 199), (at, None, 199), (40, 205, 203))
    file = checked(line(levels, straight("S", 20), bend("B", *turn), straight("T", 20), pipe={"dn": 150}))
    assert len(results_of(file, "slope-change")) == count


def test_a_route_may_start_down_a_step_in_its_levels():
    levels = rows((0, 200, 201.5), (0, 200, 199), (40, 200, 199))
    file = checked(line(levels, OPEN, straight("R", 1), bend("B", "up"), straight("S", 40)))
    assert network(file).lines["main"].last.start.place == approx((40, 0, -2.5))


def test_a_rows_joint_has_no_radius_to_warn_of():
    levels = rows((0, 201, 199), (20, None, 199), (40, 202, 199.5))
    levels[1]["bend"] = "joint"
    assert not results_of(checked(line(levels)), "unused-on-bend")


@pytest.mark.parametrize(("level", "outcome"), [(199.05, "pass"), (199.06, "fail")])
def test_a_ring_with_levels_closes_within_5_cm(level, outcome):
    route = [part for name in "STUV" for part in (straight(name, 10), bend(f"B{name}"))][:-1]
    text = design(
        [anchor("A"), *route, anchor("Z")],
        levels=rows((0, 200, 199), (40, 200, level)),
        closes_ring_at="main/A",
    )
    assert result(checked(text), "ring-closes", "main").outcome == outcome


@pytest.mark.parametrize("corner", [bend("B"), bend("B", angle=1, make="joint")])
def test_a_bend_does_not_take_a_step_around_it(corner):
    levels = rows((0, 201, 199), (19.6, None, 199), (20.4, None, 198.2), (40, 201, 198.2))
    file = checked(line(levels, straight("S1", 20), corner, straight("S2", 20)))
    assert results_of(file, "slope-change") == {"main/slope-at-19.6": "fail", "main/slope-at-20.4": "fail"}


@pytest.mark.parametrize(
    ("keys", "outcome"),
    [
        # The casing's top lies at 199.1 m, and 0.4 m is needed.
        ({"top": 199.45}, "fail"),
        ({"top": 199.52}, "unchecked"),
        ({"top": 199.52, "diameter": 15}, "pass"),
        ({"underside": 199.52}, "pass"),
        ({"axis": 199.56}, "pass"),
        ({"top": 199.62}, "pass"),
    ],
)
def test_a_cable_given_by_its_far_side_passes_only_if_a_thick_one_would(keys, outcome):
    cable = {"id": "K", "kind": "power_cable", "voltage": "22 kV", "layout": "crossing", "at": 9, **keys}
    file = checked(line(FLAT, straight("S", 40, neighbours=[cable])))
    assert result(file, "cable-clearance", "main/S/K").outcome == outcome


def test_a_raised_branch_needs_its_cover_under_the_mains_ground_too():
    house = {"id": "house", "pipe": {"dn": 40}, "levels": rows((0, 200.45, 199.8), (6, 200.45, 199.8))}
    house["route"] = [straight("H", 6), WALL]
    route = straight("S1", 20), element("tee", "T", branch="house", style="elevated"), straight("S2", 20)
    found = result(checked(line(FLAT, *route, others=[house])), "tee-cover", "main/T")
    assert (found.outcome, found.actual.value) == ("fail", approx(200 - 199.8 - 0.055))


@pytest.mark.parametrize(("value", "cause"), [("abc", "`abc`"), ("99999", "99999"), ([1], "not a list")])
def test_a_bad_level_is_one_error_at_its_key(value, cause):
    (problem,) = problems(line(rows((0, 200, 199), (40, value, 199))))
    assert problem.message.startswith("`ground`") and cause in problem.message.replace(",", "")


@pytest.mark.parametrize(("diameter", "outcome"), [(110, "fail"), (200, "pass")])
def test_the_two_faces_of_a_crossing_must_fit_its_diameter(diameter, outcome):
    pipe = {"id": "K", "kind": "water", "layout": "crossing", "at": 9, "top": 199.6, "underside": 199.4}
    file = checked(line(FLAT, straight("S", 40, neighbours=[pipe | {"diameter": diameter}])))
    assert result(file, "neighbour-in-ground", "main/S/K").outcome == outcome


@pytest.mark.parametrize(
    ("angle", "deflection", "is_corner"), [(100, 0, False), (90, 0, False), (90, 2, True)]
)
def test_a_kink_beside_an_expansion_bend_does_not_make_it_sharper(angle, deflection, is_corner):
    # The slope changes by 1.3°, 3 m beyond the bend.
    levels = rows((0, 200, 199), (23, 200, 199), (40, 200.4, 199.4))
    slight = [bend("D", angle=deflection, make="joint")] * bool(deflection)
    route = straight("S1", 20), bend("B", angle=angle), straight("S2", 4), *slight, straight("S3", 16)
    gaps = checked(line(levels, *route)).extras.study.decisions.gaps
    assert any("one corner" in str(gap) for gap in gaps.values()) == is_corner
