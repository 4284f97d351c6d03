import json

import openpyxl
import pytest
import yaml
from pytest import approx

from checker.importing import Settings, import_design
from checker.problems import InputError
from tests.helpers import SAMPLES, THIRD_PARTY, checked, needs_shared, run, table

ROUTE = (SAMPLES / "import/route.csv").read_text(encoding="utf-8")


@pytest.fixture
def imported(tmp_path):
    def convert(content, name="source.csv", **settings):
        if content is not None:
            (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        text, _ = import_design(str(tmp_path / name), Settings(**settings))
        assert checked(text).verdict == "fail"
        return {line["id"]: line for line in yaml.load(text, yaml.BaseLoader)["pipelines"]}

    return convert


def values(line, key):
    return [item[key] for item in line["route"] if key in item]


def metres(line):
    return [float(text.split()[0]) for text in values(line, "length")]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1250"])
def test_czech_route_table(imported, encoding):
    line = imported(ROUTE.replace("\n", "\r\n").encode(encoding))["main"]
    assert values(line, "type") == [
        "anchor",
        "straight",
        "bend",
        "straight",
        "reducer",
        "straight",
        "wall_entry",
    ]
    assert (metres(line), values(line, "cover")) == ([32.5, 12.25, 6], ["0.8 m", "0.8 m", "0.75 m"])
    assert (line["pipe"]["dn"], values(line, "pipe")[0]["dn"], "bends_known" in line) == ("100", "80", False)


def test_workbook(imported, tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Notes only"])
    sheet = book.create_sheet("Route")
    rows = [
        ["Title"],
        [],
        ["id", "Length", "Angle", "Cover"],
        [None, "m", "°", "mm"],
        [10, 1.234, 90, 800],
        [],
    ]
    for row in [*rows, [11, "5,5", None, 700], ["Total", 6.734]]:
        sheet.append(row)
    book.save(tmp_path / "route.xlsx")
    line = imported(None, "route.xlsx")["main"]
    assert (values(line, "id"), metres(line), values(line, "angle")) == (["10", "11"], [1.234, 5.5], ["90°"])
    assert (values(line, "cover"), line["bends_known"]) == (["0.8 m", "0.7 m"], "false")


@pytest.mark.parametrize("cell", ["#REF!", "=B2*2"])
def test_a_spoilt_cell_is_no_blank(imported, tmp_path, cell):
    book = openpyxl.Workbook()
    for row in (["Length", "Angle"], [5, 90], [5, cell]):
        book.active.append(row)
    book.save(tmp_path / "route.xlsx")
    with pytest.raises(InputError, match="Row 3: `angle`"):
        imported(None, "route.xlsx")


def test_a_merged_size_holds_for_all_its_rows(imported, tmp_path):
    book = openpyxl.Workbook()
    for row in (["From", "To", "Length", "DN"], ["a", "b", 5, 80], ["b", "c", 5]):
        book.active.append(row)
    book.active.merge_cells("D2:D3")
    book.save(tmp_path / "list.xlsx")
    assert values(imported(None, "list.xlsx")["main"], "pipe") == []


@pytest.mark.parametrize("last", ["Celková délka;50;", "Mezisoučet;50;", ";50;", "c;50;false"])
def test_totals_and_return_pipes_add_no_length(imported, last):
    assert metres(imported(f"id;Délka [bm];is_supply\na;20;\nb;30;\n{last}\n")["main"]) == [20, 30]


def test_a_size_on_the_row_of_a_bend_is_kept(imported):
    line = imported("type,length,angle,dn\nstraight,3,,100\nbend,,90,80\nstraight,3,,\n")["main"]
    assert values(line, "pipe") == [{"dn": "80"}]


def test_a_column_can_be_left_out(imported):
    assert metres(imported("Typ,length\nPI,3\n", columns={"type": ""})["main"]) == [3]


def test_columns_and_units_by_option(imported):
    line = imported("Lg,K\n12,80\n", columns={"length": "Lg", "cover": "K"}, units={"cover": "cm"})["main"]
    assert (metres(line), values(line, "cover")) == ([12], ["0.8 m"])


@pytest.mark.parametrize(
    ("rows", "decimal", "expected"),
    [("a;1,200\nb;3,5", None, [1.2, 3.5]), ("a;1,200", "comma", [1.2]), ("a;1,200", "point", [1200])],
)
def test_decimal_sign(imported, rows, decimal, expected):
    assert metres(imported(f"id;length\n{rows}\n", decimal=decimal)["main"]) == expected


@pytest.mark.parametrize(
    ("text", "line", "words"),
    [
        ("id;length\na;1,200\n", 2, "ambiguous"),
        ("id;length\na;3,5\nb;1.200\n", 3, "ambiguous"),
        ("id,length\na,3\n\nb,many\n", 4, "not a number"),
        ("id,length\na,3,5\n", 2, "decimal comma"),
        ("id,length\na,-3\n", 2, "negative"),
        ("id,length\na,3\na,4\n", 3, "in row 2"),
        ("length,cover\n3,0.8\n", 2, "no unit"),
        ("type,length,angle\nbend,2,90\n", 2, "only a straight"),
        ("from,to,length\na,b,1\nb,c,1\nx,y,1\n", 4, "gap"),
        ("from,to,length\na,b,1\nb,,1\n", 3, "no `to`"),
        ("from,to,length\na,c,1\nb,c,1\nc,d,1\nc,e,1\n", 1, "--root"),
        ("id;length\na;1.200\n", 2, "ambiguous"),
        ("length,turn,angle\n3,left,\n", 2, "no angle"),
        ("type,length,angle,cover [m]\nstraight,3,,0.8\nbend,,90,0.2\nstraight,3,,0.8\n", 3, "less cover"),
        ("from,to,length,angle\na,b,1,90\nb,c,1,90\nc,a,1,90\n", 2, "no place in a network"),
        ("length [yards]\n3\n", 1, "--unit length"),
        ("a,b\n1,2\n", 1, "--column length"),
        ("PK\x03\x04 broken", 1, "workbook"),
        ("{", 1, "JSON"),
        ('{"type": "LineString", "coordinates": [[0, 0], ["a", 1]]}', 1, "Feature 1"),
    ],
)
def test_faults_are_named_by_their_row(imported, text, line, words):
    with pytest.raises(InputError) as raised:
        imported(text)
    assert (raised.value.problems[0].line, words in str(raised.value)) == (line, True)


def geojson(*lines, **members):
    features = [
        {
            "type": "Feature",
            "properties": {"name": f"L{n}", "DN": 80},
            "geometry": {"type": "LineString", "coordinates": line},
        }
        for n, line in enumerate(lines, start=1)
    ]
    return json.dumps({"type": "FeatureCollection", "features": features, **members})


def test_projected_lines_with_a_branch_in_mid_segment(imported):
    x, y = -431_000, -1_193_000
    main = [[x, y], [x + 20, y], [x + 50, y], [x + 50, y + 30], [x + 60, y + 40]]
    lines = imported(geojson(main, [[x + 30, y + 0.01], [x + 30, y - 8]]), "map.geojson")
    assert metres(lines["L1"]) == approx([20, 10, 20, 30, 14.142])
    assert list(zip(values(lines["L1"], "angle"), values(lines["L1"], "turn"), strict=True)) == [
        ("90°", "left"),
        ("45°", "right"),
    ]
    assert (values(lines["L1"], "side"), values(lines["L1"], "branch"), metres(lines["L2"])) == (
        ["right"],
        ["L2"],
        [8.01],
    )


def test_longitude_and_latitude(imported):
    line = imported(geojson([[18.92, 45], [18.921, 45], [18.921, 45.001]]), "map.geojson")["L1"]
    # At 45°, a degree is 78.847 km along the parallel and 111.132 km along the meridian.
    assert (metres(line), values(line, "angle")) == (approx([78.847, 111.132], abs=0.002), ["90°"])


def test_web_mercator_is_not_taken_for_metres(imported):
    crs = {"type": "name", "properties": {"name": "urn:ogc:def:crs:EPSG::3857"}}
    line = imported(geojson([[0, 8_399_737.89], [200, 8_399_737.89]], crs=crs), "map.geojson")["L1"]
    # At 60° the map is twice as large as the ground.
    assert metres(line) == approx([100], rel=0.003)


def distances(neighbours, root):
    """From the root to each leaf."""
    reached = {root: 0.0}
    for node in (order := [root]):
        for other, length in neighbours[node]:
            if other not in reached:
                reached[other] = reached[node] + length
                order.append(other)
    return sorted(reached[node] for node in reached if len(neighbours[node]) == 1 and node != root)


@needs_shared
@pytest.mark.parametrize(
    ("name", "keys", "root"),
    [
        ("destest_Pipe_data.csv", ("Beginning Node", "Ending Node", "Length [m]"), "i"),
        ("opendhn_verbier_pipes_first38.csv", ("inlet_node", "outlet_node", "length"), "V0s"),
    ],
)
def test_outside_networks_keep_their_length_and_topology(name, keys, root):
    neighbours, total = {}, 0
    for start, end, length in ([row[key] for key in keys] for row in table(name, THIRD_PARTY)):
        neighbours.setdefault(start, []).append((end, float(length)))
        neighbours.setdefault(end, []).append((start, float(length)))
        total += float(length)
    file = checked(import_design(str(THIRD_PARTY / name), Settings())[0])
    network = file.extras.subjects("pipeline")[0].study.network
    lines = network.lines.values()

    def start_of(line):
        return start_of(network.main(line)) + network.feeders[line].chainage if line.is_branch else 0

    assert sum(line.length for line in lines) == approx(total)
    assert sorted(start_of(line) + line.length for line in lines) == approx(distances(neighbours, root))


def test_the_command_overwrites_only_when_asked(tmp_path):
    source = SAMPLES / "import/route.csv"
    first = run("import", source, "--system", "single", cwd=tmp_path)
    assert (first.returncode, "temperature" in first.stdout) == (0, True)
    assert run("import", source, cwd=tmp_path).returncode == 2
    assert "system: single" in (tmp_path / "route.design.yaml").read_text(encoding="utf-8")
    assert run("import", source, "--force", cwd=tmp_path).returncode == 0
