"""Layouts beyond the manual's shapes. Expected values are worked out here, as in test_routes."""

import math

import pytest
from pytest import approx

from tests.helpers import anchor, bend, checked, design, element, end, figure, outcomes, result, run, straight
from tests.subjects.test_routes import AREA, FRICTION, PREHEAT, arm, limit

GROWTH = 1.2e-5 * 120


def wall(name, **keys):
    return element("wall_entry", name, **keys)


def shaft(name, length, **keys):
    return straight(name, length, placement="channel", **keys)


def tee(style="elevated", **keys):
    return element("tee", "T", branch="b", style=style, side="left", **keys)


def branched(branch, dn=40, style="elevated", at=30, **keys):
    route = [anchor("A"), straight("S1", at), tee(style), straight("S2", 10), end("E")]
    return checked(design(route, {"id": "b", "pipe": {"dn": dn}, "route": branch}, **keys))


def verdict(file, rule, subject):
    """As the manual's method alone has it."""
    found = result(file, rule, subject)
    return "unchecked" if found.method == "beam model" else found.outcome


def bound(file, subject):
    """The bending of a main that puts its tee out of the manual's scope, in MPa."""
    (tee,) = (one for one in file.extras.subjects("tee") if one.label == subject)
    return float(file.extras.study.decisions.gaps[tee.part].reason.split("about ")[1].split()[0])


def rules_on(file, subject):
    return {rule for rule, name, _ in outcomes(file) if name == subject}


def test_the_steel_goes_on_through_a_shaft():
    route = [
        anchor("A"),
        straight("S1", 50),
        wall("W1"),
        shaft("S2", 3),
        wall("W2"),
        straight("S3", 50),
        anchor("B"),
    ]
    file = checked(design(route))
    assert result(file, "equivalent-stress", "main/A..B").actual.value == approx(2.472e6 * 120)
    assert "end-movement" not in rules_on(file, "main/W1")


def test_a_wall_in_mid_route_is_checked_against_a_stated_travel():
    route = [
        anchor("A"),
        straight("S1", 20),
        wall("W", travel="10 mm"),
        shaft("S2", 3),
        straight("S3", 9),
        end("E"),
    ]
    file = checked(design(route))
    assert limit(file, "end-movement", "main/W") == approx(GROWTH * 20)
    assert limit(file, "friction-length", "main/E:before") == approx(150e6 * AREA / FRICTION + 3)


def test_a_branch_that_starts_in_a_wall_is_still_welded_to_its_tee():
    file = branched([wall("W0"), straight("S", 20), wall("W", travel="9 mm")])
    assert limit(file, "end-movement", "b/W") == approx(GROWTH * 20)


@pytest.mark.parametrize(("open_length", "in_soil"), [(8, None), (2, arm(GROWTH * 45) - 2)])
def test_pads_are_needed_only_in_soil(open_length, in_soil):
    corner = bend("B", pads={"after": {"length": 1}})
    file = checked(
        design(
            [anchor("A"), straight("S1", 45), corner, shaft("S2", open_length), straight("S3", 5), end("E")]
        )
    )
    assert limit(file, "free-arm", "main/B:after") == approx(arm(GROWTH * 45))
    if in_soil:
        assert limit(file, "pad-length", "main/B:after") == approx(0.85 * in_soil)
    else:
        assert not any(rule.startswith("pad") for rule in rules_on(file, "main/B:after"))


def test_a_short_shaft_at_the_virtual_anchor_grows_to_both_ends():
    file = checked(design([end("E1"), straight("S1", 20), shaft("S2", 3), straight("S3", 21), end("E2")]))
    assert figure(file, "leg-movement", "main/E1:after") == approx(GROWTH * 23.5)
    assert figure(file, "leg-movement", "main/E2:before") == approx(GROWTH * 23.5)
    assert verdict(file, "run-scope", "main/E1..E2") == "pass"


@pytest.mark.parametrize(("share", "outcome"), [(0.99, "pass"), (1.01, "unchecked")])
def test_a_span_is_covered_up_to_eulers_length(share, outcome):
    rigidity = 206e9 * math.pi / 64 * (0.1143**4 - 0.1071**4)
    longest = math.pi * math.sqrt(rigidity / (1.5 * 30 * FRICTION))
    bridge = shaft("S2", 20, supports={"spacing": f"{share * longest} m"})
    file = checked(design([anchor("A"), straight("S1", 5), bridge, straight("S3", 30), end("E")]))
    assert verdict(file, "run-scope", "main/A..E") == outcome


@pytest.mark.parametrize(
    ("gap", "turn", "outcome"),
    [(1, "left", "unchecked"), (1, None, "unchecked"), (1, "right", "pass"), (6, "left", "pass")],
)
def test_slight_bends_add_up(gap, turn, outcome):
    route = [anchor("A"), straight("S1", 9), bend("B1", angle=10), straight("S2", gap), bend("B2", turn, 10)]
    file = checked(design([*route, straight("S3", 9), end("E")]))
    assert verdict(file, "bend-scope", "main/B1") == verdict(file, "bend-scope", "main/B2") == outcome


def test_a_change_of_slope_is_a_deflection():
    file = checked(design([anchor("A"), straight("S1", 20), straight("S2", 20, rise="2 m"), end("E")]))
    assert result(file, "friction-length", "main/E:before").actual.value == approx(20 + 20 / (1 - 0.1))


@pytest.mark.parametrize(
    ("rise", "cover", "outcome"), [(6, 0.4, "unchecked"), (6, 1.2, "pass"), (-6, 0.4, "pass")]
)
def test_a_crest_needs_soil_over_it(rise, cover, outcome):
    """186 kN lift by 45 kN. Over the buckling length of 9.2 m, 0.4 m of soil hold 36 kN, and 1.2 m hold
    180."""
    slopes = [straight("S1", 50, rise=f"{rise} m"), straight("S2", 50, rise=f"{-rise} m")]
    file = checked(design([anchor("A"), *slopes, anchor("B")], laying=PREHEAT, cover=f"{cover} m"))
    assert verdict(file, "run-scope", "main/A..B") == outcome


def test_a_main_that_is_held_or_pushed_nearby_bends_more():
    def stress(at, others=0):
        tees = [
            element("tee", f"T{n}", branch=f"b{n}", style="elevated", side="left") for n in range(1 + others)
        ]
        lines = [{"id": one["branch"], "route": [straight("S", 40), wall("W")]} for one in tees]
        file = checked(design([anchor("A"), straight("S1", at), *tees, straight("S2", 20), end("E")], *lines))
        return bound(file, "main/T0")

    assert stress(0.6) > 1.28 * stress(20)
    assert stress(20, others=1) == approx(2 * stress(20), rel=0.01)


def test_an_oblique_bend_passes_movement_on_and_takes_little():
    def oblique(length):
        route = [
            anchor("A"),
            straight("S1", length),
            bend("B", angle=60),
            straight("S2", 8),
            wall("W", travel="1 m"),
        ]
        return checked(design(route))

    assert limit(oblique(20), "end-movement", "main/W") == approx(GROWTH * (4 + 20 / 2))
    assert [verdict(oblique(length), "bend-scope", "main/B") for length in (20, 45)] == ["pass", "unchecked"]


def test_a_stated_bend_accounts_for_a_riser():
    route = [anchor("A"), straight("S1", 5), bend("B"), shaft("S2", 3, rise="3 m"), end("E")]
    assert verdict(checked(design(route)), "run-scope", "main/B..E") == "pass"


@pytest.mark.parametrize(
    ("dn", "length", "outcome"), [(25, 25, "pass"), (40, 20, "pass"), (65, 10, "pass"), (80, 60, "unchecked")]
)
def test_house_connections_stay_in_scope(dn, length, outcome):
    assert verdict(branched([straight("S", length), wall("W")], dn), "tee-scope", "main/T") == outcome


def test_the_bound_on_a_long_branch_meets_a_beam_model():
    """OpenSees gives 548 MPa for this layout."""
    branch = {"id": "b", "pipe": {"dn": 80}, "cover": "0.5 m", "route": [straight("S", 60), wall("W")]}
    file = checked(
        design([anchor("A"), straight("S1", 20), tee(), straight("S2", 25), end("E")], branch, cover="0.8 m")
    )
    assert bound(file, "main/T") == approx(548, rel=0.05)


def test_a_tee_does_not_balance_an_anchor_on_its_branch():
    block = {"length": "1 m", "width": "0.9 m", "height": "0.9 m"}
    file = branched([straight("S1", 4), anchor("A", block=block), straight("S2", 80), end("E")], dn=100)
    assert limit(file, "anchor-block-face", "b/A") == approx(1.5 * (1 - 4 * FRICTION / (150e6 * AREA)))


@pytest.mark.parametrize("turn", ["right", "left"])
def test_the_main_and_the_far_leg_make_a_z_only_if_they_oppose(turn):
    file = branched([straight("S1", 4), bend("B", turn), straight("S2", 20), anchor("A")])
    if turn == "left":
        assert "branch-arm" not in rules_on(file, "b/B:before")
    else:
        assert limit(file, "branch-arm", "b/B:before") == approx(arm(GROWTH * (20 + 1.25**2 * 30), 0.0483))


def test_a_parallel_tee_passes_the_movement_on():
    file = branched(
        [straight("S1", 4), bend("B", pads="none"), straight("S2", 2), wall("W")], style="parallel"
    )
    assert limit(file, "branch-arm", "b/B:after") == approx(arm(GROWTH * 34, 0.0483))
    assert limit(file, "branch-pads", "b/B:after") == approx(GROWTH * 34)
    file = branched([straight("S1", 4), wall("W", travel="9 mm")], style="parallel")
    assert limit(file, "end-movement", "b/W") == approx(GROWTH * 34)
    assert (
        verdict(branched([straight("S1", 4), anchor("A")], style="parallel"), "tee-scope", "main/T")
        == "unchecked"
    )


def test_a_deep_chain_of_parallel_tees_needs_no_recursion():
    def line(n):
        feeds = [element("tee", "T", branch=f"P{n + 1}", style="parallel")] * (n < 600)
        return {"id": f"P{n}", "route": [straight("S", 0.1), *feeds, end("E", travel="1 m")]}

    route = [anchor("A"), element("tee", "T", branch="P1", style="parallel"), straight("S", 1), end("E")]
    file = checked(design(route, *map(line, range(600, 0, -1))))
    assert limit(file, "end-movement", "P600/E") == approx(GROWTH * 60)


def test_pads_at_a_preheated_tee_take_the_movement_in_service():
    route = [anchor("A"), straight("S1", 30), tee(pads="none"), straight("S2", 10), end("E")]
    file = checked(design(route, {"id": "b", "route": [straight("S", 8), wall("W")]}, laying=PREHEAT))
    assert limit(file, "pad-capacity", "main/T") == approx(1.2e-5 * 60 * 30)


def test_cooling_goes_down_to_the_installation_temperature():
    keys = {"laying": PREHEAT | {"preheat_temperature": 90}, "temperature": {"minimum": 50}}
    file = checked(design([anchor("A"), straight("S", 200), anchor("B")], **keys))
    assert result(file, "preheat-cooling", "main").actual.value == 80
    assert result(file, "equivalent-stress", "main/A..B").actual.value == approx(2.472e6 * 80)
    assert figure(file, "preheat-recommended", "main") == 70


def test_a_prebent_arm_takes_its_prebend():
    route = [anchor("A"), straight("S1", 400), bend("B", prebent=True), straight("S2", 4), anchor("C")]
    assert limit(checked(design(route, laying=PREHEAT)), "free-arm-prebent", "main/B:after") == approx(
        arm(0.288)
    )


def test_a_reducer_and_the_pressure_combine():
    route = [
        anchor("A"),
        straight("S1", 100),
        element("reducer", "R", pipe={"dn": 80}),
        straight("S2", 20),
        anchor("B"),
    ]
    keys = {"temperature": {"supply": 50, "return": 40}, "pressure": {"operating": "2.5 MPa"}}
    small, hoop = math.pi * (0.0889 - 0.0032) * 0.0032, 2.5e6 * 88.9 / 6.4
    axial = hoop / 2 - 2.472e6 * 40 * 120 / (100 / AREA + 20 / small) / small
    found = result(checked(design(route, **keys)), "reducer-stress", "main/A..B")
    assert found.actual.value == approx(math.sqrt(hoop**2 + axial**2 - hoop * axial))


def test_a_reducer_has_no_limit_where_nothing_is_blocked():
    route = [
        end("E1"),
        straight("S1", 42),
        element("reducer", "R", pipe={"dn": 50}),
        straight("S2", 10),
        end("E2"),
    ]
    assert "reducer-temperature" not in rules_on(checked(design(route)), "main/E1..E2")


def test_the_thrust_of_a_bellows():
    route = [anchor("A"), straight("S1", 20), element("bellows", "K"), straight("S2", 10), end("E")]
    file, thrust = checked(design(route)), 1.6e6 * math.pi / 4 * 0.1071**2
    found = result(file, "bellows-thrust", "main/K")
    assert (found.actual.value, found.limit.value) == approx((10 * FRICTION, 2 * thrust))
    assert figure(file, "leg-movement", "main/E:before") == approx(GROWTH * (5 + thrust / FRICTION / 2))


def test_heights_count_through_the_tree_without_a_flow():
    def hilly(rise, **pressure):
        route = [anchor("A"), straight("S1", 300, rise=f"{rise} m"), tee(), end("E")]
        branch = {"id": "b", "pressure": pressure, "route": [straight("S", 100, rise=f"{rise} m"), end("E")]}
        return checked(design(route, branch, pressure=pressure))

    low = hilly(-20, operating="1.3 MPa", rating="1.6 MPa")
    assert verdict(low, "static-pressure", "main") == "pass"
    assert result(low, "static-pressure", "b").actual.value == approx(1.3e6 + 9810 * 40)
    # Water of 130 °C weighs 934.8 kg/m³.
    top = result(hilly(20, operating="0.5 MPa"), "no-boiling", "b")
    assert (top.outcome, top.actual.value) == ("fail", approx(0.5e6 - 934.8 * 9.81 * 40, rel=1e-3))


def test_a_trench_holds_cover_casing_and_bedding():
    file = checked(
        design([anchor("A"), straight("S", 9, cover_end="1 m"), end("E")], trench={"depth": "1 m"})
    )
    assert limit(file, "trench-depth", "main") == approx(1 + 0.2 + 0.15)


@pytest.mark.parametrize(("at", "outcome"), [(29, "pass"), (1, "fail"), (None, "fail")])
def test_cover_at_a_crossing_is_that_of_its_place(at, outcome):
    pipe = {"kind": "water", "layout": "crossing", "at": at, "position": "above", "diameter": 300}
    route = [anchor("A"), straight("S", 30, cover="0.6 m", cover_end="1.4 m", neighbours=[pipe]), end("E")]
    assert verdict(checked(design(route)), "cover-minimum", "main/S") == outcome


@pytest.mark.parametrize(("rule", "words"), [("run-scope", "Euler's load"), ("tee-scope", "330 MPa")])
def test_explain_gives_the_conditions(rule, words):
    assert words in " ".join(run("explain", rule).stdout.split())
