"""Longitudinal profiles: as the import takes them, and as a design names them."""

import json
import subprocess
from hashlib import sha256

import ezdxf
import openpyxl
import pytest
import yaml
from pytest import approx

from checker import check_paths
from checker.importing import Settings, import_design
from checker.problems import InputError
from tests.helpers import (
    DEFAULTS,
    SHARED,
    anchor,
    checked,
    design,
    element,
    needs_shared,
    result,
    run,
    straight,
)

ROUTE = "length,angle,turn,dn\n20,90,left,125\n30,90,right,125\n50,,,125\n"
PLAIN = "chainage,ground,axis\n0,200,199\n48,201,200.1\n100,202,201\n"
ROWS = [(0, 200, 199), (48, 201, 200.1), (100, 202, 201)]


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "route.csv").write_text(ROUTE)
    (tmp_path / "site.yml").write_text(json.dumps(DEFAULTS | {"pipe": {"insulation_class": 1}}))
    return tmp_path


def imported(*levels, source="route.csv", **settings):
    text, notes = import_design(
        source, Settings(levels=list(levels), defaults="site.yml", ends="wall_entry", **settings)
    )
    return {line["id"]: line for line in yaml.safe_load(text)["pipelines"]}, " ".join(notes), text


def of_text(folder, text, encoding="utf-8"):
    (folder / "profile.csv").write_text(text, encoding=encoding)
    return imported("profile.csv")


def refusal(folder, text):
    with pytest.raises(InputError) as raised:
        of_text(folder, text)
    (problem,) = raised.value.problems
    assert problem.path == "profile.csv"
    return problem


def triples(line, face="axis"):
    return [(row["at"], row.get("ground"), row.get(face)) for row in line["levels"]]


@pytest.mark.parametrize(
    "text",
    [
        PLAIN,
        "Podélný profil;;\nStaničení [km];Kóta terénu [m n.m.];Kóta osy potrubí [m n.m.]\n"
        "0,000;200,00;199,00\n0,048;201,00;200,10\n0,100;202,00;201,00\nVypracoval:;Novák;\n",
        "Staničenie;Terén;Os potrubia;Hĺbka výkopu\n0+000,00;200;199;1\n"
        "0+048,00;201;200,1;1\n0+100,00;202;201;1\n",
        "Station\tGround level\tPipe centreline\n[m]\t[m]\t[m]\n"
        "0\t200\t199\n\n48\t201\t200.1\n100\t202\t201\n",
        "Staničení;Původní terén;Upravený terén;Osa\n0,000 00;9;200;199\n"
        "0,048 00;9;201;200,1\n0,100 00;9;202;201\n",
        "St. [m];Kóta;;\n;terénu;osy;výkopu\nZÚ 0+000,00;200;199;1\n"
        "48;201;200,1;1\nKÚ 100;202;201;1\nCelkem;100\n",
        "Staničení;Terén;;Osa přívodu;Osa zpátečky\n;původní;upravený\n"
        "0;9;200;199;199\n48;201;;200,1;200,1\n100;9;202;201;201\n",
        "Chainage,Ground level,Finished level,Pipe CL\n0,9,200,199\n48,9,201,200.1\n100,9,202,201\n",
        "Staničení;Terén;Hloubka osy\n0;200;1\n48;201;0,9\n100;202;1\n",
        '"Staničení\n[km]";"Kóta\nterénu";pozn.;osa\n0;200;"a\nb";199\n0,048;201;5";200,1\n0,1;202;;201\n',
        "chainage,ground,axis\n1200,200,199\n1248,201,200.1\n1300,202,201\n",
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8-sig", "cp1250"])
def test_headers_and_chainages_in_their_usual_forms(folder, text, encoding):
    assert triples(of_text(folder, text, encoding)[0]["main"]) == ROWS


@pytest.mark.parametrize(
    ("header", "cover"), [("Vrch potrubí", 0.9), ("Kóta dna potrubí", 0.675), ("Underside", 0.675)]
)
def test_the_level_may_be_of_the_top_or_the_underside(folder, header, cover):
    text = of_text(folder, PLAIN.replace("axis", header))[2]
    assert min(one.cover for one in checked(text).extras.subjects("straight")) == approx(cover)


@pytest.mark.parametrize(
    ("old", "new", "row", "cause"),
    [
        ("axis", "Niveleta potrubí", 1, "`Niveleta potrubí` does not say which"),
        ("axis", "Osa kolektoru", 1, "No column gives the pipe's level"),
        ("axis", "Osa stávajícího potrubí", 1, "No column gives the pipe's level"),
        ("axis", "Vrch obsypu", 1, "No column gives the pipe's level"),
        ("axis", "Kóta dna", 1, "No column gives the pipe's level"),
        ("chainage", "x", 1, "No header of a profile"),
        ("100,202", "40,202", 4, "falls from 48 m to 40 m"),
        ("100,202", "101.1,202", 4, "1.1% off"),
        ("201,200.1", "2o1,200.1", 3, "is not a number"),
        ("201,200.1", "#REF!,200.1", 3, "is not a number"),
        ("201,200.1", "-9999,200.1", 3, "is no level"),
        ("201,200.1", "201,200,1", 3, "more cells than the header"),
        ("48,", ",", 3, "no chainage"),
        ("201,200.1", "200,200.1", 3, "above the ground"),
    ],
)
def test_a_bad_row_is_named(folder, old, new, row, cause):
    problem = refusal(folder, PLAIN.replace(old, new))
    assert problem.line == row and cause in problem.message


def test_a_profile_within_one_per_cent_is_stretched(folder):
    lines, notes, _ = of_text(folder, "chainage,ground,axis\n0,200,199\n50.5,201,200\n101,202,201\n")
    assert [row["at"] for row in lines["main"]["levels"]] == [0, 50, 100] and "stretched from 101 m" in notes


def test_a_profile_that_runs_against_the_route_stops_the_import(folder):
    (folder / "route.csv").write_text(ROUTE.replace("30,", "15,").replace("50,", "65,"))
    text = "chainage,ground,axis\n0,200,199\n65,201,200\n80,201,200\n100,202,201\n"
    assert "runs against the route of main" in refusal(folder, text).message
    assert imported("profile.csv", keeps_direction=True)
    assert of_text(folder, text.replace("65,", "20,").replace("80,", "35,"))


def test_a_profile_without_the_pipe_at_its_ends_keeps_its_place(folder):
    lines, notes, _ = of_text(folder, "at,ground,axis\n0,200,\n15,200,199\n55,201,200\n100,202,\n")
    assert [row["at"] for row in lines["main"]["levels"]] == [0, 15, 55, 100] and "missing at an end" in notes


def test_a_bend_is_written_only_where_nothing_else_will_do(folder):
    dip = "chainage,ground,axis\n0,200,199\n10,200,199\n60,200,198.5\n"
    dip += "66,,197.5\n74,,197.5\n80,,198.5\n100,200,198.5\n"
    lines, notes, text = of_text(folder, dip)
    assert [row["at"] for row in lines["main"]["levels"] if "bend" in row] == [60, 66, 74, 80]
    assert "main at 66 m, 9.5° up" in notes
    assert not [one for one in checked(text).findings if one.rule == "slope-change"]
    (folder / "route.csv").write_text(ROUTE.replace("125", "50"))
    assert "bend:" not in of_text(folder, dip)[2]


CROSSED = (
    "Staničení;Terén;Osa;Křížení;Spodní hrana křížení\n0;200;199\n30;;;kabel VN 22 kV;199,6\n"
    "60;;;vodovod DN 100;198\n100;200;199\n"
)


def clearances(file):
    return [(one.stated("kind"), one.stated("clearance")) for one in file.extras.subjects("neighbour")]


def test_a_row_may_give_a_crossing(folder):
    # The casing is 225 mm, and a pipe of DN 100 at most 132 mm.
    assert clearances(checked(of_text(folder, CROSSED)[2])) == [
        ("power_cable", approx(0.4875, abs=1e-3)),
        ("water", approx(0.7555, abs=1e-3)),
    ]


def test_a_level_of_no_stated_face_counts_as_the_far_side(folder):
    _, notes, text = of_text(folder, CROSSED.replace("Spodní hrana", "Kóta").replace("198\n", "199,6\n"))
    assert clearances(checked(text))[1] == ("water", approx(0.3555, abs=1e-3)) and "far side" in notes


def draw(folder, ground=(), heights=(0, 0, 0), cable=0):
    drawing = ezdxf.new(units=6)
    space = drawing.modelspace()
    points = [(0, 0, heights[0]), (40, 0, heights[1]), (40, 60, heights[2])]
    space.add_polyline3d(points, dxfattribs={"layer": "HEAT_DN100"})
    space.add_line((20, 0, heights[0]), (20, -10, heights[0]), dxfattribs={"layer": "HEAT_DN40"})
    space.add_line((30, -5, cable), (30, 5, cable), dxfattribs={"layer": "HV"})
    for one in ground:
        (space.add_point if len(one) == 1 else space.add_line)(*one, dxfattribs={"layer": "TEREN"})
    drawing.saveas(folder / "plan.dxf")
    return {"source": "plan.dxf", "layers": ["HEAT_DN100", "HEAT_DN40"], "roots": ["0,0"]}


def test_a_crossing_of_the_drawing_gains_its_level(folder):
    (folder / "profile.csv").write_text(CROSSED.replace("30;", "30,4;"), encoding="utf-8")
    lines = imported("profile.csv", neighbours=["HV=power_cable"], **draw(folder))[0]
    found = [one for part in lines["F1"]["route"] for one in part.get("neighbours", ())]
    assert [(one["id"], one["underside"]) for one in found] == [("HV-1", 199.6), ("crossing-at-60", 198)]


def test_each_pipeline_may_have_its_own_profile(folder):
    settings = draw(folder)
    (folder / "main.csv").write_text(PLAIN)
    (folder / "house.csv").write_text("at,ground,axis\n0,200.4,199.7\n10,200.4,199.7\n")
    (folder / "both.csv").write_text(
        "Větev,at,ground,axis\nF1,0,200,199\n,48,201,200.1\n,100,202,201\nf2,0,200.4,199.7\nf2,10,200.4,199.7\n",
        "utf-8",
    )
    for levels in (["main.csv", "F2=house.csv"], ["both.csv"]):
        lines = imported(*levels, **settings)[0]
        assert triples(lines["F1"]) == ROWS and triples(lines["F2"]) == [
            (0, 200.4, 199.7),
            (10, 200.4, 199.7),
        ]
    with pytest.raises(InputError) as raised:
        imported("F3=house.csv", **settings)
    assert "There is no pipeline `F3`" in raised.value.problems[0].message


def plane(x, y):
    return x, y, 200 + 0.01 * x + 0.02 * y


GRID = [(plane(x, y),) for x in range(-10, 60, 10) for y in range(-15, 80, 10)]


def test_a_ground_layer_serves_in_place_of_the_column(folder):
    (folder / "profile.csv").write_text("at,axis\n0,199\n40,199.4\n100,200.6\n")
    ditch = [((x, -6, z), (x, 6, z)) for x, z in ((11, 200.11), (13, 199.5), (15, 200.15))]
    text = imported("profile.csv", ground=["TEREN"], **draw(folder, GRID + ditch))[2]
    covers = [
        (one.cover, one.cover_chainage) for one in checked(text).extras.subjects("pipeline")[0].straights
    ]
    assert covers[0] == approx((199.5 - 199.13 - 0.1, 13), abs=0.01)
    assert covers[-1][0] == approx(0.9, abs=0.01)


def test_points_along_the_route_and_the_pipes_own_heights_give_levels(folder):
    along = [(plane(x, y),) for x, y in ((0, 0.5), (20, 0.5), (40.5, 0), (40.5, 30), (40.5, 60))]
    text = imported(ground=["TEREN"], **draw(folder, along, (199, 199.4, 200.6)))[2]
    assert [one.cover for one in checked(text).extras.subjects("pipeline")[0].straights] == approx(
        [0.9] * 3, abs=0.02
    )


def test_ground_that_no_survey_reaches_is_not_made_up(folder):
    (folder / "profile.csv").write_text("at,axis\n0,199\n40,199.4\n100,200.6\n")
    corners = [(plane(x, y),) for x, y in ((-3, -3), (-3, 3), (45, -3), (37, 63), (43, 63))]
    _, notes, text = imported("profile.csv", ground=["TEREN"], **draw(folder, corners))
    assert "has a gap" in notes and result(checked(text), "cover-minimum", "F1/F1.3").outcome == "unchecked"


@pytest.mark.parametrize("heights", [(0, 0, 0), (198, 198, 198)])
def test_a_drawn_cable_is_held_against_the_levels_and_not_the_drawn_pipe(folder, heights):
    (folder / "profile.csv").write_text("at,ground,axis\n0,200,199\n100,200,199\n")
    text = imported("profile.csv", neighbours=["HV=power_cable"], **draw(folder, (), heights, 199.15))[2]
    assert clearances(checked(text)) == [("power_cable", approx(0.05))]


def test_a_row_of_another_voltage_is_another_cable_and_the_nearest_row_matches(folder):
    rows = "29,3;;;kabel;199,7\n29,8;;;kabel NN;199,8\n30,3;;;kabel VN;199,6\n"
    (folder / "profile.csv").write_text(
        f"at;ground;axis;crossing;crossing top\n0;200;199\n{rows}100;200;199\n"
    )
    lines = imported("profile.csv", neighbours=["HV=power_cable,voltage=22kV"], **draw(folder))[0]
    found = [one for part in lines["F1"]["route"] for one in part.get("neighbours", ())]
    assert [(one.get("voltage"), one["top"]) for one in found] == [
        ("22kV", 199.6),
        (None, 199.7),
        ("0.4 kV", 199.8),
    ]


def test_the_level_of_another_pipe_is_a_crossing_and_not_ours(folder):
    text = "Staničení;Terén;Vrch potrubí;Vrch vodovodu\n0;200;199,1\n50;199,4;199,1;198,5\n100;200;199,1\n"
    file = checked(of_text(folder, text)[2])
    assert file.extras.subjects("pipeline")[0].least_cover == approx(0.3)
    assert clearances(file) == [("water", approx(0.375))]


def test_two_levels_of_the_pipe_must_fit_its_casing(folder):
    text = "at,ground,axis,top\n0,200,199,199.11\n100,200,199,199.11\n"
    assert of_text(folder, text)
    assert "do not fit a casing of 225 mm" in refusal(folder, text.replace("199.11\n1", "199.8\n1")).message


@pytest.mark.parametrize(
    ("text", "header", "expected"),
    [
        # Its bore reaches from 197.9 to 198.8 m, and its wall is at most 96 mm.
        ("stoka vejčitá DN 600/900;197,9", "Kóta dna stoky", -0.0085),
        ("vodovod d 110;198,5", "Vrch křížení", 0.3875),
    ],
)
def test_sizes_in_the_text_of_a_crossing(folder, text, header, expected):
    table = f"at;ground;axis;Křížení;{header}\n0;200;199\n30;;;{text}\n100;200;199\n"
    assert clearances(checked(of_text(folder, table)[2]))[0][1] == approx(expected, abs=1e-3)


def test_what_is_no_single_crossing_is_not_passed_over_in_silence(folder):
    assert "Give each its own row" in refusal(folder, CROSSED.replace("DN 100", "+ kabel NN")).message
    assert "no chainage" in refusal(folder, CROSSED.replace("60;", ";").replace(";198", ";")).message
    notes = of_text(folder, CROSSED.replace("vodovod DN 100;198", "komunikace;"))[1]
    assert "komunikace in row 4" in notes
    notes = of_text(folder, "at,ground,axis,,note\n0,200,199,x\n100,200,199,,kabel VN\n")[1]
    assert "Not used: #4, note" in notes and "kabel VN in row 3" in notes


def test_a_depth_in_place_of_a_crossings_level_is_a_finding(folder):
    file = checked(of_text(folder, CROSSED.replace("199,6", "1,1"))[2])
    assert [one.outcome for one in file.results if one.rule == "neighbour-in-ground"] == ["fail", "pass"]


def test_a_column_that_is_not_recognised_can_be_named(folder):
    (folder / "profile.csv").write_text("x,ground,Niveleta [m],remark\n0,200,199,a\n100,200,199\n")
    columns = {"chainage": "x", "axis": "niveleta"}
    assert triples(imported("profile.csv", columns=columns)[0]["main"])[1] == (100, 200, 199)
    (file,) = naming(folder, "profile.csv", columns=columns).files
    assert [one.note for one in file.figures if one.id == "unused-in-profile"] == ["remark"]


def test_a_ground_layer_below_the_profiles_ground_stops_the_import(folder):
    (folder / "profile.csv").write_text("at,ground,axis\n0,200,199\n40,200.4,199.4\n100,201.6,200.6\n")
    settings = draw(folder, [*GRID, ((13, -6, 199.5), (13, 6, 199.5))])
    with pytest.raises(InputError) as raised:
        imported("profile.csv", ground=["TEREN"], **settings)
    assert "lies 0.63 m below" in raised.value.problems[0].message
    assert (
        "taken from its layer"
        in imported("profile.csv", ground=["TEREN"], columns={"ground": ""}, **settings)[1]
    )


def naming(folder, name, **keys):
    route = [anchor("A"), straight("S", 100), element("wall_entry", "W")]
    (folder / "design.yaml").write_text(design(route, levels={"file": name, **keys}))
    return check_paths(folder / "design.yaml", no_config=True)


def test_a_design_may_name_its_profile_which_the_report_hashes(folder):
    (folder / "profile.csv").write_text(CROSSED, encoding="utf-8")
    (file,) = naming(folder, "profile.csv").files
    assert list(file.attachments.values()) == [sha256((folder / "profile.csv").read_bytes()).hexdigest()]
    assert result(file, "cable-clearance", "main/S/crossing-at-30").actual.value == approx(0.5)


@pytest.mark.parametrize(
    ("name", "text", "path", "line", "cause"),
    [
        ("absent.csv", PLAIN, "design.yaml", None, "there is no file"),
        ("../profile.csv", PLAIN, "design.yaml", None, "must lie in"),
        ("profile.csv", PLAIN.replace("100,", "100.6,"), "profile.csv", 4, "lies off the route"),
        ("profile.csv", "PK\x03\x04xl/workbook.xml", "profile.csv", 1, "cannot be read"),
        ("profile.csv", "pipeline,at,axis\nother,0,1\n", "design.yaml", None, "no profile of `main`"),
    ],
)
def test_a_named_profile_that_is_bad_is_an_input_error(folder, name, text, path, line, cause):
    (folder / "profile.csv").write_text(text)
    (problem,) = naming(folder, name).all_problems()
    assert problem.path.endswith(path) and cause in problem.message and line in (None, problem.line)


def test_a_cell_with_an_error_or_no_result_is_not_passed_over(folder):
    book = openpyxl.Workbook()
    for row in [("chainage", "ground", "axis"), *ROWS]:
        book.active.append(row)
    book.save(folder / "profile.xlsx")
    assert naming(folder, "profile.xlsx").all_problems() == []
    book.active["B3"] = "=B2+1"
    book.save(folder / "profile.xlsx")
    (problem,) = naming(folder, "profile.xlsx").all_problems()
    assert problem.line == 3 and "NOT-CALCULATED" in problem.message


def test_a_changed_profile_makes_the_hook_check_its_design(folder):
    subprocess.run(["git", "init", "-q"], cwd=folder, check=True)
    (folder / "profile.csv").write_text(PLAIN.replace("201,200.1", "200.4,200.1"))
    naming(folder, "profile.csv")
    done = run("--skip-other", "profile.csv", cwd=folder)
    assert done.returncode == 1 and "cover-minimum" in done.stdout


def test_the_import_never_replaces_a_profile(folder):
    (folder / "profile.csv").write_text(PLAIN)
    done = run(
        "import", "route.csv", "--levels", "main=profile.csv", "-o", "profile.csv", "--force", cwd=folder
    )
    assert done.returncode == 2 and (folder / "profile.csv").read_text() == PLAIN


@needs_shared
def test_the_shared_estate_has_every_cover_of_its_main_checked():
    estate = SHARED / "open-cases/estate"
    settings = Settings(
        layers=[f"HV_OSA_DN{dn}" for dn in (150, 125, 100, 80, 65, 50, 40, 32)],
        crs="EPSG:5514",
        defaults=str(estate / "site.yaml"),
        levels=[str(estate / "profile.xlsx")],
    )
    text = import_design(str(estate / "plan-a.dxf"), settings)[0]
    covers = [
        one for one in checked(text).results if one.rule == "cover-minimum" and one.subject.startswith("F1/")
    ]
    assert {one.outcome for one in covers} == {"pass"} and "cover:" not in text
    assert min(one.actual.value for one in covers) == approx(0.88, abs=0.001)
    assert text.count("bend: prefabricated") == 4


def test_a_row_of_a_misspelt_pipeline_is_not_lost(folder):
    text = "pipeline,at,ground,axis\nmain,0,200,199\nmian,50,199.3,199\nmain,100,200,199\n"
    (folder / "profile.csv").write_text(text)
    (problem,) = naming(folder, "profile.csv").all_problems()
    assert problem.line == 3 and "no pipeline `mian`" in problem.message


def test_a_column_of_covers_may_not_say_less_than_the_levels(folder):
    text = "at,ground,axis,cover\n0,200,199,0.89\n50,200,199,0.3\n100,200,199,min. 0.8\n"
    for problem in (refusal(folder, text), *naming(folder, "profile.csv").all_problems()):
        assert problem.line == 3 and "states a cover of 0.30 m" in problem.message
    assert "cover" not in str(of_text(folder, text.replace("0.3", "0.9"))[0])
    assert naming(folder, "profile.csv").all_problems() == []


def test_the_report_lists_a_note_that_names_a_road_or_a_pipe(folder):
    text = "at,ground,axis,crossing,note\n0,200,199,road\n50,200,199,ditch,gas DN 80\n100,200,199\n"
    (folder / "profile.csv").write_text(text)
    listed = naming(folder, "profile.csv").files[0].extras.subjects("pipeline")[0].unused_in_profile
    assert "road (profile.csv:2)" in listed and "gas DN 80 (profile.csv:3)" in listed


def placements(pipeline):
    straights = (one for one in pipeline["route"] if one["type"] == "straight")
    return [(one["length"], one.get("placement")) for one in straights]


def test_a_profile_may_start_and_end_with_a_riser_out_of_the_ground(folder):
    text = "at,ground,axis\n0,200,200.3\n0,200,199\n100,200,199\n100,200,200.6\n"
    lines, notes, text = of_text(folder, text)
    (found,) = map(placements, lines.values())
    assert found[:2] == [("0.3 m", "above_ground"), ("1 m", None)] and "A riser is cut" in notes
    assert found[-2:] == [("1 m", None), ("0.6 m", "above_ground")]
    file = checked(text)
    assert {one.outcome for one in file.results if one.rule in ("cover-minimum", "slope-change")} == {"pass"}


def test_a_drawn_riser_is_cut_at_the_ground_and_what_follows_lies_above_it(folder):
    drawing = ezdxf.new(units=6)
    points = [(0, 0, 199), (30, 0, 199), (30, 0, 202), (35, 0, 202)]
    drawing.modelspace().add_polyline3d(points, dxfattribs={"layer": "HEAT_DN100"})
    for point in ((x, y, 200) for x in range(-10, 50, 10) for y in (-5, 5)):
        drawing.modelspace().add_point(point, dxfattribs={"layer": "TEREN"})
    drawing.saveas(folder / "plan.dxf")
    lines, _, text = imported(source="plan.dxf", layers=["HEAT_DN100"], roots=["0,0"], ground=["TEREN"])
    above = "above_ground"
    assert placements(lines["F1"]) == [("30 m", None), ("1 m", None), ("2 m", above), ("5 m", above)]
    assert {one.outcome for one in checked(text).results if one.rule == "cover-minimum"} == {"pass"}


def test_a_mentioned_pipe_or_road_is_unchecked_until_the_route_has_it(folder):
    (folder / "profile.csv").write_text(
        "at,ground,axis,crossing,note\n0,200,199,fence\n50,200,199,road,gas\n100,200,199\n"
    )
    found = result(naming(folder, "profile.csv").files[0], "profile-mentions", "main")
    assert found.outcome == "unchecked" and "gas (50 m), road (50 m)," in found.message
    whole = straight("S", 100, traffic={"axle_load": 10}, neighbours=[{"kind": "gas"}])
    (folder / "design.yaml").write_text(
        design([anchor("A"), whole, anchor("Z")], levels={"file": "profile.csv"})
    )
    assert "profile-mentions" not in {one.rule for one in checked(folder / "design.yaml").results}
