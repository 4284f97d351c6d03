"""Drawings and maps, and what lies near their pipes."""

import json
import math
import sys
import zipfile

import ezdxf
import numpy as np
import pyogrio
import pytest
import shapely
import xlwt
from pyproj import Geod, Transformer
from pytest import approx

from checker.importing import Settings, import_design
from checker.problems import InputError
from tests.helpers import DEFAULTS, SHARED, THIRD_PARTY, checked, needs_shared, result

DEFAULTS_FILE = json.dumps(DEFAULTS)


def imported(path, **settings):
    text, notes = import_design(str(path), Settings(**settings))
    file = checked(text)
    return file, list(file.extras.study.network.lines.values()), " ".join(notes)


def route(line):
    """Lengths, and the turns between them."""
    parts = (part for part in line.elements if part.data.type in ("straight", "bend"))
    return [
        round(part.length, 2) if part.data.type == "straight" else f"{part.data.turn} {part.data.angle:g}"
        for part in parts
    ]


@pytest.fixture
def mapped(tmp_path):
    def write(*features, crs=None, name="map.geojson"):
        listed = [
            {
                "geometry": {
                    "type": "Point" if len(points) == 1 else "LineString",
                    "coordinates": points[0] if len(points) == 1 else points,
                },
                "properties": own,
            }
            for points, own in (
                feature if isinstance(feature, tuple) else (feature, {"dn": 100}) for feature in features
            )
        ]
        members = {"crs": {"type": "name", "properties": {"name": crs}}} if crs else {}
        (tmp_path / name).write_text(json.dumps({"type": "FeatureCollection", "features": listed, **members}))
        return tmp_path / name

    return write


@pytest.fixture
def defaults(tmp_path):
    (tmp_path / "defaults.yaml").write_text(DEFAULTS_FILE)
    return str(tmp_path / "defaults.yaml")


def in_brno(crs):
    """60 m to the east, and then 6 m to the north."""
    points = [(16.6, 49.2)]
    for azimuth, distance in ((90, 60), (0, 6)):
        points.append(Geod(ellps="WGS84").fwd(*points[-1], azimuth, distance)[:2])
    return [list(Transformer.from_crs(4326, crs, always_xy=True).transform(*point)) for point in points]


@pytest.mark.parametrize("code", [4326, 5514, 5513, 2065, 3857, 25833, 3035])
def test_every_crs_gives_the_same_route(mapped, code):
    (line,) = imported(mapped(in_brno(code), crs=f"EPSG:{code}"))[1]
    assert route(line) == [approx(60, abs=0.05), "left 90", approx(6, abs=0.01)]
    # Grid north is within 7° of true north here.
    assert line.conditions.data.origin.bearing == approx(90, abs=7)


def test_s_jtsk_without_its_crs(mapped):
    with pytest.raises(InputError, match="mirror"):
        imported(mapped(in_brno(5513)))
    for form in (in_brno(5513), [[-x, -y] for x, y in in_brno(5514)]):
        assert route(imported(mapped(form), crs="EPSG:5514")[1][0])[1] == "left 90"
    with pytest.raises(InputError, match="do not lie where"):
        imported(mapped([[0, 0], [50, 0]]), crs="EPSG:5514")


def test_a_drawing_in_millimetres_with_a_bulge_a_block_and_cables(tmp_path, defaults):
    drawing = ezdxf.new(units=4)
    space = drawing.modelspace()
    points = [(0, 0, 0), (39_700, 0, math.tan(math.pi / 8)), (40_000, 300, 0), (40_000, 8000, 0)]
    space.add_lwpolyline(points, "xyb", dxfattribs={"layer": "HEAT"})
    drawing.blocks.new("house").add_line((0, 0), (9000, 0))
    space.add_blockref("house", (15_000, 0), dxfattribs={"layer": "HEAT", "rotation": -90})
    for ends in (
        ((8000, -5000), (8000, -500)),
        ((8000, -500), (8000, 5000)),
        ((20_000, 1100), (35_000, 1100)),
    ):
        space.add_line(*ends, dxfattribs={"layer": "HV"})
    drawing.saveas(path := tmp_path / "a.dxf")
    with pytest.raises(InputError, match=r"--layer HV \(3"):
        imported(path)
    file, (main, house), _ = imported(
        path, neighbours=["HV=power_cable,voltage=22kV"], defaults=defaults, roots=["0,0"]
    )
    assert (route(main), route(house), main.tees[0].data.side) == ([15, 25, "left 90", 8], [9], "right")
    crossing, parallel = (one for one in file.results if one.rule == "cable-clearance")
    assert (crossing.missing, main.segments[0].neighbours[0][1].at) == ("clearance", 8)
    # Casings of 200 mm, 340 mm apart.
    assert (parallel.outcome, parallel.actual.value) == ("fail", approx(1.1 - 0.17 - 0.1))


def test_vertical_clearance_from_heights_and_another_file(mapped, defaults):
    pipes = mapped([[0, 0, 200], [40, 0, 201]])
    gas = mapped(([[10, -3, 200.8], [10, 3, 200.8]], {"diameter [mm]": 110}), name="gas.geojson")
    file = imported(pipes, neighbours=[f"{gas}=gas"], defaults=defaults)[0]
    assert result(file, "neighbour-clearance", "F1/F1/gas-1").actual.value == approx(
        0.8 - 0.25 - 0.1 - 0.055, abs=1e-3
    )
    far = mapped([[5000, 0], [5000, 9]], name="far.geojson")
    with pytest.raises(InputError, match="another CRS"):
        imported(pipes, neighbours=[f"{far}=gas"])


@pytest.mark.parametrize("layer_of_return", ["heat", "back"])
def test_clearance_counts_from_the_return_that_was_left_out(mapped, defaults, layer_of_return):
    lines = [
        ([[0, y], [30, y]], {"layer": layer})
        for y, layer in ((0, "heat"), (0.6, layer_of_return), (1, "cable"))
    ]
    file, _, notes = imported(
        mapped(*lines), layers=["heat"], neighbours=["cable=telecom_cable"], defaults=defaults
    )
    assert result(file, "neighbour-clearance", "F1/F1/cable-1").actual.value == approx(1 - 0.6 - 0.1)
    assert "spacing of supply and return" in notes


@pytest.mark.parametrize("name", ["a.shp", "a.gpkg", "a.kml"])
def test_gis_files(tmp_path, name):
    code = 4326 if name.endswith("kml") else 5514
    if code == 4326 and "LIBKML" not in pyogrio.list_drivers():
        pytest.skip("this build of GDAL writes and reads no attributes in KML")
    shapes = np.array([shapely.LineString(in_brno(code)).wkb], dtype=object)
    pyogrio.raw.write(
        tmp_path / name,
        shapes,
        [np.array([80])],
        ["DN"],
        geometry_type="LineString",
        driver="LIBKML" if code == 4326 else None,
        crs=f"EPSG:{code}",
    )
    (line,) = imported(tmp_path / name)[1]
    assert (route(line), line.pipes[0].dn) == ([approx(60, abs=0.02), "left 90", 6], 80)


def test_what_cannot_be_read_says_what_to_do(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "ezdxf", None)
    for name, content, words in (
        ("a.dwg", b"AC1032", "DXF"),
        ("a.dxf", b"0\nEOF", r"\[maps\]"),
        ("a.shp", b"x", "cannot be read"),
    ):
        (tmp_path / name).write_bytes(content)
        with pytest.raises(InputError, match=words):
            imported(tmp_path / name)


def test_a_cable_inside_an_arc_is_measured_to_the_arc(mapped):
    arc = [[20 + 4 * math.sin(math.radians(a)), 4 - 4 * math.cos(math.radians(a))] for a in range(0, 91, 5)]
    tip = [20 + 3.5 / math.sqrt(2), 4 - 3.5 / math.sqrt(2)]
    path = mapped(([[0, 0], *arc, [24, 20]], {"layer": "heat"}), ([[20, 4], tip], {"layer": "gas"}))
    (line,) = imported(path, neighbours=["gas=gas"])[1]
    assert route(line) == [24, "left 90", 20]
    assert min(one.axis_distance for _, one in line.segments[0].neighbours) == approx(0.5, abs=0.01)


def test_a_riser_a_plant_and_a_load(mapped):
    path = mapped(
        [[20, 9, 303], [20, 0, 303], [20, 0, 300], [0, 0, 300]],
        ([[-2, 0]], {"type": "kotelna"}),
        ([[20, 9]], {"name": "School", "load [kW]": 90}),
    )
    (line,) = imported(path, ends="wall_entry")[1]
    assert route(line) == [20, "up 90", 3, "left 90", 9] and line.last.start.point == approx(20 + 9j)
    assert (line.elements[-2].id, line.elements[-2].data.flow.heat_load) == ("School", 90e3)


def test_cleaning_is_noted(mapped):
    lines = [[[0, 0], [20, 0]], [[20, 0], [0, 0]], [[5, 5], [5, 5]], [[20.03, 0], [20.02, 6]]]
    _, (line,), notes = imported(mapped(*lines))
    assert route(line) == [20, "left 90", 6]
    assert [
        words
        for words in ("Drawn twice", "Without a length", "0.030 m", "90.1° to 90°")
        if words not in notes
    ] == []


def test_a_main_that_meets_a_crosspiece_ends_in_its_tees(mapped):
    main, *branches = imported(mapped([[0, 0], [20, 0]], [[20, -8], [20, 9]]), roots=["0,0"])[1]
    assert (main.elements[-1].data.type, sorted(map(route, branches))) == ("tee", [[8], [9]])


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("length,Cover left\n3,0.2\n", "looks like `cover`"),
        ("a,b,length\n1,2,30\n2,3,25\n2,4,8\n", "--column from=a --column to=b"),
        ('id,length,note\nS1,30,"old\nS2,60,x\nS3,7,y"\n', "quote"),
        ("from,to,length,dn\nP1,A,50,100\nP2,A,60,100\nA,H,12,40\n", "--root P1, --root P2"),
    ],
)
def test_a_table_that_could_be_misread_stops(tmp_path, text, words):
    (tmp_path / "a.csv").write_text(text)
    with pytest.raises(InputError, match=words):
        imported(tmp_path / "a.csv")


def test_loads_that_pipes_carry_are_drawn_once(tmp_path):
    (tmp_path / "a.csv").write_text("from,to,length,load [kW]\nA,B,9,100\nB,C,9,40\nB,D,9,35\n")
    lines = imported(tmp_path / "a.csv")[1]
    loads = [
        part.data.flow.heat_load for line in lines for part in line.elements if part.data.type == "consumer"
    ]
    assert sorted(loads) == [25e3, 35e3, 40e3]


def test_xls_and_ods_leave_out_hidden_rows(tmp_path):
    sheet = (book := xlwt.Workbook()).add_sheet("Route")
    for row, value in enumerate(("Length", 30.5, 6, 7)):
        sheet.write(row, 0, value)
    sheet.row(2).hidden = True
    book.save(tmp_path / "a.xls")
    row = '<table-row visibility="{}"><table-cell value="{}"/></table-row>'
    rows = row.format("visible", 30.5) + row.format("collapse", 6) + row.format("visible", 7)
    with zipfile.ZipFile(tmp_path / "a.ods", "w") as archive:
        head = "<table-row><table-cell><p>Length</p></table-cell></table-row>"
        archive.writestr("content.xml", f'<body><table name="Route">{head}{rows}</table></body>')
    for name in ("a.xls", "a.ods"):
        _, (line,), notes = imported(tmp_path / name)
        assert route(line) == [30.5, 7] and "Hidden rows are left out: 3" in notes


@needs_shared
@pytest.mark.parametrize(
    ("path", "lengths"),
    [
        (THIRD_PARTY / "cea_zug", 1001.9),
        (THIRD_PARTY / "uesgraphs_network.geojson", 426.3),
        (SHARED / "open-cases/import/two-towns.geojson", 132),
    ],
)
def test_outside_maps_keep_their_lengths(path, lengths, defaults):
    lines = imported(path, defaults=defaults, ends="wall_entry", tees="elevated")[1]
    assert sum(line.length for line in lines) == approx(lengths, abs=0.1)


def test_rounding_does_not_open_a_ring(mapped):
    """Its corners are 0.9° off square, which is 2.4 m at the far end of a side."""
    ring = [(1050, 0), (1150, 0), (1152.36, 150), (1002.36, 150), (1000, 0), (1050, 0)]
    file, *_ = imported(mapped([(1050, -20), (1050, 0)], ring), roots=["1050,-20"], ends="wall_entry")
    (found,) = (one for one in file.results if one.rule == "ring-closes")
    assert found.outcome == "pass" and found.actual.value < 0.3


def test_a_fork_at_a_corner_marks_only_that_corner(mapped):
    path = mapped([(1000, 0), (1030, 0), (1050, 20), (1050, 60)], ([(1030, 0), (1030, -15)], {"dn": 40}))
    file, lines, _ = imported(path, roots=["1000,0"], ends="wall_entry", system="single")
    assert all(line.conditions.data.bends_known is not False for line in lines)
    assert [one.outcome for one in file.results if one.rule == "fork-at-corner"] == ["fail"]
