"""Layers for CAD and GIS, the bill of materials, and the workbook."""

import io
import json
import math

import openpyxl
import pyogrio
import pytest
from ezdxf import recover
from ezdxf.tools.text import plain_mtext
from pyproj import Geod
from pytest import approx

from checker import check_text
from checker.problems import InputError
from checker.reporting import View, exported
from checker.reporting.schedules import schedules
from tests.helpers import anchor, bend, checked, design, element, run, straight

PADS = {"before": {"length": 2.5, "layers": ["profile"]}, "after": {"length": 4, "layers": ["cushion"] * 2}}
ROUTE = [
    anchor("A"),
    straight("S1", 70),
    bend("B", pads=PADS),
    straight("S2", 10),
    element("wall_entry", "W"),
]
# The route starts to the north.
ORIGIN = {"x": -598400, "y": -1163200, "crs": "EPSG:5514", "bearing": 0}


def export(name, route=ROUTE, **keys):
    return exported(
        check_text(design(route, **{"origin": ORIGIN} | keys), no_second_opinion=True), name, View()
    )


def drawn(route=ROUTE, **keys):
    document, auditor = recover.read(io.BytesIO(export("dxf", route, **keys)))
    assert not auditor.errors and not auditor.fixes and not document.audit().errors
    return document


def lines_on(document, layer):
    found = document.modelspace().query(f'LWPOLYLINE[layer=="CHECK_{layer}"]')
    return [[complex(*point) for point in one.get_points("xy")] for one in found]


@pytest.mark.parametrize(
    ("origin", "east", "north"),
    [
        (ORIGIN, 1, 1j),
        (ORIGIN | {"x": -598400000, "y": -1163200000, "unit": "1 mm"}, 1000, 1000j),
        (ORIGIN | {"x": 598400, "y": 1163200}, -1, -1j),
        (ORIGIN | {"x": 1163200, "y": 598400, "crs": "EPSG:5513"}, -1j, -1),
        ({"x": 500, "y": 700, "bearing": 0, "unit": "1 cm"}, 100, 100j),
    ],
)
def test_the_layers_lie_in_the_coordinates_of_the_drawing(origin, east, north):
    document, start = drawn(origin=origin), complex(origin["x"], origin["y"])
    corner = start + 70 * north
    assert lines_on(document, "AXIS") == [approx([start, corner, corner - 10 * east], abs=1e-3)]
    pads = [[corner - 2.5 * north, corner], [corner, corner - 4 * east]]
    assert lines_on(document, "PADS") == [approx(one, abs=1e-3) for one in pads]


def test_findings_anchors_and_movements_are_drawn():
    document = drawn()
    texts = {
        name: [one.text for one in document.modelspace().query(f'MTEXT[layer=="CHECK_{name}"]')]
        for name in ("FINDINGS", "LEGEND")
    }
    assert (
        "1" in texts["FINDINGS"]
        and r"\P1. error" in texts["LEGEND"][0]
        and "friction-length" in texts["LEGEND"][0]
    )
    assert sum(lines_on(document, "ANCHORS")[0][:4]) / 4 == approx(-598400 - 1163200j, abs=1e-3)
    features = json.loads(export("geojson", [*ROUTE[:1], straight("S1", 30), *ROUTE[2:]]))["features"]
    (moved,) = (one for one in features if one["properties"].get("subject") == "main/B:before")
    # α·L·Δt of free steel: 1.2e-5 × 30 m × 120 K.
    assert moved["properties"]["movement_mm"] == approx(43.2)
    assert moved["geometry"]["coordinates"] == [
        [-598400, -1163170],
        [-598400, approx(-1163170 + 50 * 0.0432, abs=1e-3)],
    ]


@pytest.mark.parametrize("name", [r"a\Pb", r"{\H9;x}", "5%%d", r"%<\AcVar x>%", r"\U+0041", "a^Jb", "žluť"])
def test_a_name_stays_text_in_cad(name):
    texts = (
        drawn([*ROUTE[:-1], element("wall_entry", name)]).modelspace().query('MTEXT[layer=="CHECK_NAMES"]')
    )
    assert name in [plain_mtext(one.text) for one in texts]
    assert not any("%%" in one.text or "%<" in one.text or "\\U+" in one.text for one in texts)


def test_a_gis_reads_the_map_in_its_crs(tmp_path):
    (tmp_path / "a.geojson").write_bytes(export("geojson"))
    assert pyogrio.read_info(tmp_path / "a.geojson")["crs"] == "EPSG:5514"
    features = json.loads(export("geojson", origin={"x": 16, "y": 49, "crs": "EPSG:4326", "bearing": 30}))[
        "features"
    ]
    start, corner, _ = features[0]["geometry"]["coordinates"]
    assert Geod(ellps="WGS84").inv(*start, *corner)[::2] == approx((30, 70), abs=0.01)


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"origin": None}, "no `origin`"),
        ({"origin": ORIGIN | {"crs": "nonsense"}}, "not known"),
        ({"origin": ORIGIN | {"x": 5, "y": 5}}, "does not lie where"),
        (
            {"route": [anchor("A"), straight("S", 9), bend("B", None), straight("T", 9), anchor("Z")]},
            "`turn`",
        ),
    ],
)
def test_what_cannot_be_placed_is_not_drawn(keys, words):
    with pytest.raises(InputError, match=words):
        export("dxf", **keys)


def materials(route, *others, **keys):
    rows = schedules(checked(design(route, *others, **keys)))[-1].rows
    assert all(row[-1] for row in rows)
    return {(item, size): amount for item, _, size, amount, *_ in rows}


def test_the_bill_of_materials_as_counted_by_hand():
    tee = element("tee", "T", branch="house", style="elevated", side="left", pads="none")
    house = {"id": "house", "pipe": {"dn": 25}, "route": [straight("H", 8), element("wall_entry", "W")]}
    route = [anchor("A"), straight("S0", 27), tee, straight("S1", 16), *ROUTE[2:]]
    assert materials(route, house) == {
        # For both pipes, 27 + 16 + 10 m are 6 whole bars, and rests of 10, 10, 4, 4, 3 and 3 m in 4 more.
        ("Bar of 12 m", "DN 100/200"): 9,
        ("Bar of 6 m", "DN 100/200"): 1,
        ("Bar of 6 m", "DN 25/90"): 3,
        # In each pipe: 4 from the anchor to the tee, 3 to the bend, and 1 after it.
        ("Casing joint", "DN 100/200"): 16,
        ("Casing joint", "DN 25/90"): 4,
        ("End cap", "DN 100/200"): 4,
        ("End cap", "DN 25/90"): 2,
        ("Wall seal", "DN 100/200"): 2,
        ("Wall seal", "DN 25/90"): 2,
        ("Pad of 1 m, cushion", "DN 100/200"): 2 * 4 * 2,
        ("Pad of 1 m, profile", "DN 100/200"): 2 * math.ceil(2.5),
        # The tee needs some, and states none.
        ("Further pads", None): None,
        ("Warning tape", None): 2 * (27 + 16 + 10 + 8),
    }


def test_what_the_design_lacks_is_listed_as_not_counted():
    found = materials([anchor("A"), straight("S1", 30), bend("B"), *ROUTE[3:]])
    assert found["Further pads", None] is None


def test_the_workbook_has_numbers_and_no_formula(tmp_path):
    (tmp_path / "a.yaml").write_text(design(ROUTE).replace("id: main", 'id: "=1+1"'))
    assert "needs a file" in run("a.yaml", "--format", "xlsx", cwd=tmp_path).stderr
    run("a.yaml", "--format", "xlsx=a.xlsx", "--language", "cs", cwd=tmp_path)
    book = openpyxl.load_workbook(tmp_path / "a.xlsx")
    cells = [cell for sheet in book for row in sheet.iter_rows() for cell in row]
    assert any(cell.value == "=1+1/B" for cell in cells) and not any(cell.data_type == "f" for cell in cells)
    assert ("Výstražná páska", 160) in [(row[0], row[3]) for row in book["Výkaz materiálu"].values]
    assert book.worksheets[0]["B1"].value.startswith("NEVYHOVUJE")


def test_a_curved_bend_is_drawn_as_its_arc():
    route = [
        anchor("A"),
        straight("S", 40),
        bend("B", angle=30, make="curved", radius=60),
        straight("T", 40),
        anchor("Z"),
    ]
    (axis,) = lines_on(drawn(route, origin={"x": 0, "y": 0, "bearing": 90}), "AXIS")
    centre = complex(40 - 60 * math.tan(math.radians(15)), 60)
    assert len(axis) > 5 and [abs(point - centre) for point in axis[1:-1]] == approx([60] * (len(axis) - 2))
