"""Blocks, casing pipes, wide arcs, parallel tees and the choice of layers."""

import math
import shlex

import pytest
from pytest import approx

from checker.importing.maps.layer_names import fitting_type
from checker.problems import InputError
from tests.helpers import checked, design, element, result, run, straight
from tests.importing.drawings import Plan, metres, outline


def street():
    return Plan().line("HEAT_DN100", (0, 0), (60, 0), (60, 40))


@pytest.mark.parametrize(
    ("name", "kind"),
    [
        ("UZÁVĚR", "valve"),
        ("Soupe_DN100", "valve"),
        ("ODVZDUSNOVACI_VENTIL", "vent"),
        ("AirValve", "vent"),
        ("vypouštěcí kohout", "drain"),
        ("PB1", "anchor"),
        ("Pevný bod", "anchor"),
        ("REDUKCE_DN80_65", "reducer"),
        ("VENTILATOR", None),
        ("OVAL", None),
        ("SACHTA", None),
    ],
)
def test_a_block_is_known_by_its_name(name, kind):
    assert fitting_type(name, {}) == kind


def test_blocks_become_fittings_and_the_others_are_counted(tmp_path):
    plan = street().block("UZAVER", (10, 0.4), ID="UZ1").block("UZAVER", (10, -0.4)).block("PB", (60, 25))
    plan.block("X1", (30, 0)).block("SACHTA", (40, 0)).block("SACHTA", (45, 0)).block("VENT", (30, 9))
    (main,), notes = plan.block("SIPKA", (50, 0)).imported(tmp_path, blocks={"x*": "drain", "SIPKA": ""})
    assert outline(main) == [10, "valve", 20, "drain", 30, "bend", 25, "anchor", 15]
    assert main["route"][2]["id"] == "UZ1"
    assert "maps them: 2 × SACHTA." in notes and "SIPKA" not in notes
    assert "from the pipes is left out: VENT" in notes


def test_fittings_on_a_layer_that_is_not_chosen_are_named(tmp_path):
    plan = (
        street()
        .block("UZAVER", (10, 0))
        .block("SOUPE", (20, 0), "STAV_VODA")
        .line("CHRANICKA", (5, 0), (9, 0))
    )
    (main,), notes = plan.imported(tmp_path, layers=["HEAT*"])
    assert outline(main) == [60, "bend", 40]
    assert "1 that --layer FITTINGS takes." in notes and "--casing-layer CHRANICKA" in notes


@pytest.mark.parametrize(("name", "pipe"), [("REDUKCE_DN100_80", {"dn": 80}), ("REDUKCE", {})])
def test_a_reducer_within_a_line_never_keeps_the_size(tmp_path, name, pipe):
    (main,), _ = street().block(name, (20, 0)).imported(tmp_path)
    assert outline(main) == [20, "reducer", 40, "bend", 40]
    assert main["route"][2]["pipe"] == pipe


def test_a_reducer_at_a_change_of_layer_is_written_once(tmp_path):
    plan = Plan().line("HEAT_DN100", (0, 0), (20, 0)).line("HEAT_DN80", (20, 0), (50, 0))
    (main,), _ = plan.block("REDUKCE", (20.05, 0)).imported(tmp_path)
    assert outline(main) == [20, "reducer", 30]


@pytest.mark.parametrize(
    "points",
    [[(32, 0), (20, 0)], [(20, -0.6), (32, -0.6), (32, 0.6), (20, 0.6), (20, -0.6)]],
    ids=["axis", "outline"],
)
def test_a_line_on_a_casing_layer_becomes_a_casing_pipe(tmp_path, points):
    (main,), _ = street().line("HEAT_CHRANICKA", *points).imported(tmp_path)
    assert outline(main) == [20, 12, 28, "bend", 40]
    assert ["casing_pipe" in one for one in main["route"][1:4]] == [False, True, False]


def curve(layer, radius, degrees):
    """30 m east, an arc to the left, and 30 m on."""
    turn = math.radians(degrees)
    end = 30 + radius * math.sin(turn), radius * (1 - math.cos(turn))
    last = end[0] + 30 * math.cos(turn), end[1] + 30 * math.sin(turn)
    return Plan().line(layer, (0, 0), (30, 0, math.tan(turn / 4)), end, last)


@pytest.mark.parametrize(
    ("dn", "radius", "degrees", "make"),
    [(100, 80, 12, "elastic"), (100, 40, 12, "curved"), (150, 80, 12, "curved"), (50, 60, 25, "curved")],
)
def test_a_wide_arc_is_one_bend_between_its_tangents(tmp_path, dn, radius, degrees, make):
    (main,), _ = curve(f"HEAT_DN{dn}", radius, degrees).imported(tmp_path)
    leg = approx(30 + radius * math.tan(math.radians(degrees) / 2), abs=0.01)
    assert outline(main) == [leg, "bend", leg]
    assert main["route"][2] == {
        "type": "bend",
        "angle": f"{degrees}°",
        "turn": "left",
        "make": make,
        "radius": f"{radius} m",
    }


def test_a_quarter_circle_keeps_its_length_and_each_crossing(tmp_path):
    plan = curve("HEAT_DN100", 30, 90).line("GAS", (35, -5), (35, 9)).line("GAS", (38, -5), (38, 9))
    (main,), _ = plan.imported(tmp_path, neighbours=["GAS"])
    assert [one["angle"] for one in main["route"] if one["type"] == "bend"] == ["30°"] * 3
    assert sum(metres(one.get("length", 0)) for one in main["route"]) == approx(
        60 + 6 * 30 * math.tan(math.pi / 12), abs=0.03
    )
    assert sum(two["layout"] == "crossing" for one in main["route"] for two in one.get("neighbours", ())) == 2


@pytest.mark.parametrize(("arm", "angle"), [(24, None), (16, "180°")])
def test_a_parallel_tee_is_known_by_its_shape(tmp_path, arm, angle):
    plan = street().line("HEAT_DN40", (20, 0), (20, -0.6), (arm, -0.6), (arm, -12))
    (main, branch), _ = plan.imported(tmp_path, tees="elevated")
    tee = main["route"][2]
    assert (tee["style"], tee["side"], tee["offset"], tee.get("angle")) == (
        "parallel",
        "right",
        "0.6 m",
        angle,
    )
    assert outline(branch) == [4, "bend", 11.4]


def test_a_square_branch_gets_no_arm_invented_by_tees_parallel(tmp_path):
    (main, branch), notes = street().line("HEAT_DN40", (20, 0), (20, 12)).imported(tmp_path, tees="parallel")
    assert main["route"][2]["style"] == "parallel" and branch["bends_known"] is False
    assert outline(branch) == ["bend", 12] and "lacks its first straight" in notes


def test_a_glob_of_neighbours_takes_each_kind_from_the_name(tmp_path):
    plan = street().line("OLD_VN_22kV", (5, -9), (5, 9)).line("OLD_PLYN", (9, -9), (9, 9))
    (main,), _ = plan.imported(tmp_path, neighbours=["OLD_*", "OLD_PLYN=water"])
    found = [(one["kind"], one.get("voltage")) for one in main["route"][1]["neighbours"]]
    assert found == [("power_cable", "22kV"), ("water", None)]
    with pytest.raises(InputError, match="OLD_X does not tell its kind"):
        plan.line("OLD_X", (15, -9), (15, 9)).imported(tmp_path, neighbours=["OLD_*"])


def test_without_options_the_layers_are_listed_with_a_command_that_works(tmp_path):
    plan = (
        street()
        .line("HEAT_DN40", (20, 0), (20, 12))
        .line("kabel NN", (5, -9), (5, 9))
        .line("PLOT", (0, 9), (7, 9))
    )
    plan.block("UZAVER", (10, 0)).save(tmp_path / "my plan.dxf")
    listed = run("import", "my plan.dxf", cwd=tmp_path)
    rows = [line.split() for line in listed.stderr.splitlines()]
    assert listed.returncode == 2 and ["HEAT_DN100", "100", "m", "pipes"] in rows
    (command,) = (line for line in listed.stderr.splitlines() if line.startswith("check import"))
    assert run(*shlex.split(command)[1:], cwd=tmp_path).returncode == 0
    text = (tmp_path / "my plan.design.yaml").read_text(encoding="utf-8")
    assert "type: valve" in text and "voltage: 0.4kV" in text and "PLOT" not in text


def test_a_config_keeps_the_options_and_the_command_line_counts_first(tmp_path):
    street().line("OTHER", (0, 9), (7, 9)).save(tmp_path / "plan.dxf")
    (tmp_path / "site.yml").write_text("system: twin")
    (tmp_path / ".check.yaml").write_text("import: {layer: [HEAT*], ends: anchor, defaults: site.yml}")
    (tmp_path / "sub").mkdir()
    text = run("import", "../plan.dxf", "--ends", "wall_entry", "-o", "-", cwd=tmp_path / "sub").stdout
    assert "system: twin" in text and "type: wall_entry" in text and "type: anchor" not in text


def test_a_pipeline_gives_the_travel_that_an_element_lacks():
    route = [element("wall_entry", "A", travel="1 mm"), straight("S", 20), element("wall_entry", "B")]
    file = checked(design(route, travel={"wall_entry": "40 mm", "vent": "2 mm"}))
    assert [result(file, "end-movement", f"main/{end}").outcome for end in "AB"] == ["fail", "pass"]


@pytest.mark.parametrize(
    "roads",
    [[[(50, -9), (50, 9)], [(51, 4), (70, 4)]], [[(50, -9), (70, -9), (70, 4), (50, 4), (50, -9)]]],
    ids=["edges", "outline"],
)
def test_the_straights_under_a_road_need_their_traffic(tmp_path, roads):
    plan = Plan().line("HEAT_DN100", (0, 0), (30, 0), (53, 0), (56, 0), (56, 20), (90, 20))
    for points in roads:
        plan.line("ROAD", *points)
    (main,), _ = plan.imported(tmp_path, roads=["ROAD"])
    assert [one.get("traffic") for one in main["route"] if one["type"] == "straight"] == [
        None,
        {},
        {},
        {},
        None,
    ]


def test_a_profile_is_measured_along_the_arc(tmp_path):
    arc = 30 * math.pi / 2
    rows = "".join(f"{at:.3f};101;100\n" for at in (0, 30, 30 + arc, 60 + arc))
    (tmp_path / "p.csv").write_text(f"chainage [m];ground;axis\n{rows}")
    (main,), _ = curve("HEAT_DN100", 30, 90).imported(tmp_path, levels=[str(tmp_path / "p.csv")])
    tangents = 6 * 30 * math.tan(math.pi / 12)
    assert [row["at"] for row in main["levels"]] == approx([0, 30, 30 + tangents, 60 + tangents], abs=0.01)
