"""What a source holds and does not mean: hidden lines, false heights and units, footers, wrong encodings."""

import json
import struct
from pathlib import Path

import ezdxf
import numpy as np
import pyogrio
import pytest
import shapely
import yaml
from pytest import approx

from checker.importing import Settings, import_design
from checker.importing.maps import dxf
from checker.problems import InputError
from tests.helpers import SHARED, needs_shared

CORNER = [(0, 0), (50, 0), (50, 20)]
HEAT = {"layer": "HEAT"}


@pytest.fixture(autouse=True)
def in_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def imported(path, **settings):
    """The elements of all routes, and the notes."""
    text, notes = import_design(str(path), Settings(system="single", **settings))
    return [one for line in yaml.safe_load(text)["pipelines"] for one in line["route"]], " ".join(notes)


def metres(route, key="length"):
    return [float(one[key].split()[0]) if key in one else None for one in route if one["type"] == "straight"]


def refusal(path, **settings):
    with pytest.raises(InputError) as raised:
        imported(path, **settings)
    return str(raised.value)


@pytest.fixture
def drawing():
    drawing = ezdxf.new(units=6)
    drawing.modelspace().add_lwpolyline(CORNER, dxfattribs=HEAT)
    return drawing


def drawn(drawing, **settings):
    drawing.saveas("plan.dxf")
    route, notes = imported("plan.dxf", roots=["0,0"], **settings)
    return sorted(metres(route)), notes


def test_invisible_entities_are_left_out_and_counted(drawing):
    arm = drawing.blocks.new("ARM")
    arm.add_line((0, 0), (0, 4))
    arm.add_line((0, 0), (0, -9), dxfattribs={"invisible": 1})
    drawing.blocks.new("OUTER").add_blockref("ARM", (1, 0), dxfattribs={"rotation": 180, "yscale": 2})
    space = drawing.modelspace()
    space.add_blockref("OUTER", (9, 0), dxfattribs=HEAT)
    space.add_blockref("ARM", (30, 0), dxfattribs=HEAT | {"invisible": 1})
    space.add_line((40, 0), (40, 7), dxfattribs=HEAT | {"invisible": 1})
    lengths, notes = drawn(drawing)
    assert lengths == [8, 10, 20, 40] and "Invisible entities are left out: 3 on HEAT" in notes


@pytest.mark.parametrize(("hide", "word"), [("freeze", "frozen"), ("off", "switched off")])
def test_a_hidden_layer_counts_only_if_it_is_chosen_and_is_named(drawing, hide, word):
    getattr(drawing.layers.add("OLD"), hide)()
    drawing.modelspace().add_line((0, 0), (0, 33), dxfattribs={"layer": "OLD"})
    for layers, lengths in (([], [20, 50]), (["old"], [33])):
        found, notes = drawn(drawing, layers=layers)
        assert found == lengths and f"OLD is {word}" in notes
    assert f"--layer OLD (1 line, {word})" in refusal("plan.dxf", layers=["NEW"])


def test_a_block_on_a_frozen_layer_hides_its_pipes_but_not_its_cables(drawing):
    drawing.layers.add("VARIANT").freeze()
    block = drawing.blocks.new("B")
    block.add_line((20, 0), (20, 9), dxfattribs=HEAT)
    block.add_line((30, -5), (30, 5), dxfattribs={"layer": "HV"})
    drawing.modelspace().add_blockref("B", (0, 0), dxfattribs={"layer": "VARIANT"})
    lengths, notes = drawn(drawing, layers=["HEAT"])
    assert lengths == [20, 50] and "HEAT in VARIANT" in notes
    assert drawn(drawing, layers=["HEAT", "VARIANT"])[0] == [9, 20, 20, 30]
    route, _ = imported("plan.dxf", layers=["HEAT"], neighbours=["HV=power_cable"], roots=["0,0"])
    assert [one["at"] for part in route for one in part.get("neighbours", ())] == ["30 m"]


def test_the_control_points_of_a_spline_are_no_vertices():
    drawing = ezdxf.new(units=6)
    line = drawing.modelspace().add_polyline2d([], dxfattribs={"flags": 4})
    line.append_vertices([(0, 0)], dxfattribs={"flags": 16})
    line.append_vertices(CORNER, dxfattribs={"flags": 8})
    line.append_vertices([(70, -30), (50, 20)], dxfattribs={"flags": 16})
    assert drawn(drawing)[0] == [20, 50]


@pytest.mark.parametrize(
    ("units", "scale", "offered"), [(1, 1, "m"), (4, 1, "m"), (5, 1, "m"), (6, 1000, "mm"), (7, 1, "m")]
)
def test_an_implausible_unit_in_the_header_stops_the_import(units, scale, offered):
    drawing = ezdxf.new(units=units)
    drawing.modelspace().add_lwpolyline([(x * scale, y * scale) for x, y in CORNER])
    drawing.saveas("plan.dxf")
    assert f"--unit coordinates={offered} makes them 70 m long" in refusal("plan.dxf")
    assert drawn(drawing, units={"coordinates": offered})[0] == [20, 50]


def test_only_blocks_on_chosen_layers_are_expanded_and_those_up_to_a_limit(drawing, monkeypatch):
    monkeypatch.setattr(dxf, "MOST_POINTS_FROM_BLOCKS", 100)
    drawing.blocks.new("TREE").add_line((0, 0), (1, 1))
    wood = drawing.modelspace().add_blockref("TREE", (0, 90), dxfattribs={"layer": "TREES"})
    wood.grid((30_000, 30_000), (5, 5))
    assert drawn(drawing, layers=["HEAT"])[0] == [20, 50]
    assert "--layer TREES (900000000 lines)" in refusal("plan.dxf").replace(",", "")
    assert "over 100 points" in refusal("plan.dxf", layers=["TREES"])


@pytest.mark.parametrize(
    ("wkt", "rises"),
    [
        ("LINESTRING M (0 0 0, 50 0 50, 50 20 70)", [None, None]),
        ("linestringm(0 0 0, 50 0 50, 50 20 70)", [None, None]),
        ("MULTILINESTRING M ((0 0 0, 50 0 50, 50 20 70))", [None, None]),
        ("LINESTRING ZM (0 0 200 0, 50 0 201 50, 50 20 201 70)", [1, 0]),
    ],
)
def test_a_measure_is_no_height(wkt, rises):
    Path("a.csv").write_text(f"wkt;dn\n{wkt};100\n")
    assert metres(imported("a.csv")[0], "rise") == rises


def write_layer(path, shape, fields=(), kind="LineString", **options):
    columns = [np.array([value], dtype=object) for _, value in fields]
    names = [name for name, _ in fields]
    pyogrio.raw.write(
        str(path),
        np.array([shape], dtype=object),
        columns,
        names,
        geometry_type=kind,
        crs="EPSG:25833",
        **options,
    )


def placed(points):
    return [(480_000 + x, 5_600_000 + y, *rest) for x, y, *rest in points]


@pytest.mark.skipif(pyogrio.__version__.startswith("0.10."), reason="this pyogrio cannot write a measure")
def test_a_measure_in_a_geopackage_is_no_height():
    numbers = [value for point in placed([(0, 0, 0), (50, 0, 50), (50, 20, 70)]) for value in point]
    write_layer("a.gpkg", struct.pack("<BII9d", 1, 2002, 3, *numbers), kind="Unknown")
    assert metres(imported("a.gpkg")[0]) == [50, 20]


@pytest.mark.parametrize(
    ("mode", "rises"),
    [("absolute", [2]), ("clampToGround", [None]), ("relativeToGround", [None]), ("", [None])],
)
def test_only_absolute_heights_of_kml_count(mode, rises):
    line = (
        f"<altitudeMode>{mode}</altitudeMode>" * bool(mode)
        + "<coordinates>14,50,300 14.001,50,302</coordinates>"
    )
    mark = f"<Placemark><LineString>{line}</LineString></Placemark>"
    Path("a.kml").write_text(f'<kml xmlns="http://www.opengis.net/kml/2.2"><Document>{mark}</Document></kml>')
    route, notes = imported("a.kml")
    assert metres(route, "rise") == rises and ("altitudeMode" in notes) == (mode != "absolute")


def with_heights(*heights):
    line = [(40 * index, 0, height) for index, height in enumerate(heights)]
    Path("a.geojson").write_text(json.dumps({"type": "LineString", "coordinates": line}))
    return "a.geojson"


@pytest.mark.parametrize("mark", [0, -9999, -999, -99.99, -1, 999, 9999, -3.4e38, None])
def test_a_height_that_is_not_surveyed_is_bridged_or_named(mark):
    route, notes = imported(with_heights(mark, 300, mark, 302, mark), roots=["0,0"])
    assert metres(route, "rise") == [None, 1, 1, None] and "Heights are not known" in notes
    assert "30.0 m in height over 80.0 m" in refusal(with_heights(300, mark, 330), roots=["0,0"])
    assert metres(imported("a.geojson", roots=["0,0"], ignores_heights=True)[0]) == [40, 40]


def test_zero_is_a_height_among_local_ones():
    assert metres(imported(with_heights(8, 0, 8.2), roots=["0,0"])[0], "rise") == [0.1, 0.1]
    assert metres(imported(with_heights(-1, 0, -9999, 2), roots=["0,0"])[0], "rise") == [1, 1, 1]


def shapefile(path, encoding, stated, name="Přípojka č. 1"):
    fields = [("id", name), ("Krytí_m", "0.9")]
    latin = [tuple(text.encode(encoding).decode("latin-1") for text in field) for field in fields]
    write_layer(path, shapely.LineString(placed(CORNER[:2])).wkb, latin, encoding="ISO-8859-1")
    Path(path).with_suffix(".cpg").unlink()
    if stated:
        Path(path).with_suffix(".cpg").write_text(stated)


@pytest.mark.parametrize("encoding", ["utf-8", "cp1250", "cp852"])
@pytest.mark.parametrize("stated", ["", "UTF-8", "1250", "ANSI 1252", "852", "88591", "nonsense"])
def test_a_shapefile_is_read_whatever_encoding_it_states(encoding, stated):
    shapefile("a.shp", encoding, stated)
    route, notes = imported("a.shp")
    assert (route[1]["id"], route[1]["cover"]) == ("Přípojka č. 1", "0.9 m")
    assert ("was assumed" not in notes) == (stated.lower() == encoding.removeprefix("cp"))


def test_a_stated_encoding_that_fits_is_kept():
    write_layer(
        "a.shp", shapely.LineString(placed(CORNER[:2])).wkb, [("id", "Søndergade")], encoding="cp1252"
    )
    assert imported("a.shp")[0][1]["id"] == "Søndergade"


@pytest.mark.parametrize("name", ["a.shp", "a.gpkg"])
def test_a_path_may_hold_an_exclamation_mark(name, tmp_path):
    (folder := tmp_path / "plain").mkdir()
    write_layer(folder / name, shapely.LineString(placed(CORNER)).wkb)
    for file in folder.iterdir():
        file.rename(file.with_stem("new!"))
    path = folder.rename(tmp_path / "!done") / name
    assert metres(imported(path.with_stem("new!"), layers=["new!" if "shp" in name else "a"])[0]) == [50, 20]


@pytest.mark.parametrize(
    ("column", "value"), [("load_w", 25_000), ("HEAT_LOAD_W", 25_000), ("load_mw", 0.025)]
)
def test_a_points_load_may_be_in_watts(column, value):
    line = {"geometry": {"type": "LineString", "coordinates": CORNER}}
    point = {"geometry": {"type": "Point", "coordinates": CORNER[-1]}, "properties": {column: value}}
    Path("a.geojson").write_text(json.dumps({"features": [line, point]}))
    route, _ = imported("a.geojson", roots=["0,0"])
    assert [one["flow"] for one in route if "flow" in one] == [{"heat_load": "25 kW"}]


TABLES = (
    "id;type;length;dn\nS1;straight;30;80\nS2;straight;12;80\n",
    "from;to;length;dn\nA;B;30;80\nB;C;12;80\n",
)


@pytest.mark.parametrize("table", TABLES)
@pytest.mark.parametrize(
    "footer",
    [
        "\nVypracoval: Ing. Nováková\nDatum: 1.2.2026",
        "Vypracovala;Nováková;Datum;1.2.2026",
        "Délka celkem;;42\nV Brně dne 1. 2. 2026",
        ";Total length:;42 m;\nChecked by;JN\n2026-02-01",
        ";;42\nStav k únoru 2026",
        "Délka trasy;;42",
    ],
)
def test_a_footer_is_passed_over_and_listed(table, footer):
    Path("a.csv").write_text(table + footer, encoding="utf-8")
    route, notes = imported("a.csv")
    assert metres(route) == [30, 12] and "footer" in notes


def test_a_last_row_of_pipe_is_no_footer():
    Path("a.csv").write_text("id;length\nS1;30\nStavba 2;12\n")
    assert metres(imported("a.csv")[0]) == [30, 12]
    Path("a.csv").write_text(TABLES[0] + ";wall entri;;\n")
    assert "Row 4" in refusal("a.csv")
    Path("a.csv").write_text(TABLES[1] + "Stavba 2;D;x;80\n")
    assert "Row 4" in refusal("a.csv")


def test_a_profile_may_have_a_footer():
    Path("a.csv").write_text("length;dn\n40;80\n")
    Path("p.csv").write_text(
        "at;ground;axis\n0;200;199\n40;200;199\nDatum;1.2.2026\n1.2.2026;Novák\n", encoding="utf-8"
    )
    assert metres(imported("a.csv", levels=["p.csv"])[0]) == [40]


@needs_shared
@pytest.mark.parametrize(
    ("name", "length"),
    [
        ("invisible-arm.dxf", 41.5),
        ("spline-fit.dxf", 61),
        ("measure-is-no-height.csv", 70),
        ("clamped.kml", 70),
        ("footer.csv", 50.75),
        ("dos-code-page.csv", 50.75),
        ("no-code-page.shp", 70),
    ],
)
def test_the_shared_faults(name, length):
    route, _ = imported(SHARED / "open-cases/faults" / name, roots=["0,0"] * name.endswith(".dxf"))
    assert sum(metres(route)) == approx(length, abs=0.1)


@pytest.mark.parametrize(
    ("table", "lengths"),
    [
        ("id;type;length\nS1;straight;30\nSUM-2;straight;80\nS3;straight;5\n", [30, 80, 5]),
        ("id;length;dn\nS1;30;80\nTotal Energies;12;80\n", [30, 12]),
        ("from;to;length\nA;Suma 1;30\nSuma 1;B;12\n", [30, 12]),
        ("id;length;dn\nS1;30;80\nS2;12;65\nS3;5;65\nCelkem;30;80\nCelkem;17;65\n", [30, 12, 5]),
        ("id;length;cover [m]\nS1;30;1\nS2;12;1\nCelkem;42;2\n", [30, 12]),
        ("length;angle;turn\n10;90;left\n5;90;right\n15\n", [10, 5, 15]),
    ],
)
def test_a_pipe_is_not_taken_for_a_total(table, lengths):
    Path("a.csv").write_text(table)
    assert metres(imported("a.csv")[0]) == lengths


@pytest.mark.parametrize("encoding", ["cp852", "mac-latin2"])
def test_one_accent_is_enough_to_find_the_cover(encoding):
    Path("a.csv").write_text("length;dn;Krytí [m]\n30;80;0,3\n", encoding=encoding)
    assert metres(imported("a.csv")[0], "cover") == [0.3]


def test_latin_words_are_not_read_as_cyrillic():
    shapefile("a.shp", "cp1250", "1251", "Žižkova")
    assert imported("a.shp")[0][1]["id"] == "Žižkova"
    write_layer("b.shp", shapely.LineString(placed(CORNER[:2])).wkb, [("id", "Улица")], encoding="cp1251")
    assert imported("b.shp")[0][1]["id"] == "Улица"


def test_a_zero_among_the_levels_of_a_profile_is_refused():
    Path("a.csv").write_text("length;dn\n40;80\n")
    Path("p.csv").write_text("at;ground;axis\n0;241;240\n20;0;0\n40;241;240\n")
    assert "Row 3: 0 m is no level" in refusal("a.csv", levels=["p.csv"])


def test_an_external_reference_on_a_chosen_layer_is_named(drawing):
    drawing.add_xref_def("part2.dwg", "PART2")
    drawing.modelspace().add_blockref("PART2", (0, 0), dxfattribs=HEAT)
    drawing.saveas("plan.dxf")
    assert "XREF on `HEAT` cannot be read" in refusal("plan.dxf")
