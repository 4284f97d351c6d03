import csv
import io

import pytest

from checker import check_paths, check_text, render
from checker.reporting.schedules import schedules
from tests.helpers import L_BEND, SAMPLES, anchor, bend, checked, design, edited, element, end, run, straight

STREET = SAMPLES / "street-faults.yaml"


def rows(source, title, **options):
    found = schedules(checked(source, **options))
    return next(schedule.rows for schedule in found if schedule.title.startswith(title))


def cells(report):
    return list(csv.reader(io.StringIO(render(report, "csv")), delimiter=";"))


def test_the_street():
    # 20 + 34 + 7 + 4 + 7 + 26 + 16 m before the reducer, and 22 + 12 + 6 m beyond.
    assert rows(STREET, "Pipe")[:2] == [
        ("single", "DN 150", 168.3, 4, 250, 114, 228),
        ("single", "DN 100", 114.3, 3.6, 200, 40, 80),
    ]
    fittings = {(name, size): pieces for name, _, size, pieces, _ in rows(STREET, "Fittings")}
    assert fittings["bend 90°", "DN 150/250"] == 8
    assert (
        fittings["reducer", "DN 150/250 – DN 100/200"]
        == fittings["tee elevated", "DN 150/250 – DN 65/160"]
        == 2
    )
    assert rows(STREET, "Pads")[0] == (250, "cushion", 6, "no", 2, "main/B1:after, main/B4:before")
    assert rows(STREET, "Anchors")[0] == ("main/A1", 0, "DN 150/250", 1, 1.9, 1.2, 25, 20, "")
    # 1.2e-5 · 8 m · 65 K
    assert rows(STREET, "Elongations")[1] == ("house/B1 – W1", 8, 10, 75, 6.2, "B1: 3.1 mm; W1: 3.1 mm")


@pytest.mark.parametrize(
    ("keys", "metres", "pieces"),
    [
        ({}, [(56, 112)], [2]),
        ({"pipes": 1}, [(56, 56)], [1]),
        ({"system": "twin", "pipe": {"dn": 50, "casing_diameter": 200}}, [(56, 56)], [1]),
        ({"return_pipe": {"dn": 80, "insulation_class": 1}}, [(56, 56), (0, 56)], [1, 1]),
    ],
)
def test_what_lies_side_by_side(keys, metres, pieces):
    text = design([end("A"), straight("S1", 50), bend("B1"), straight("S2", 6), end("E")], **keys)
    assert [row[-2:] for row in rows(text, "Pipe")] == metres
    assert [row[3] for row in rows(text, "Fittings")] == pieces


def test_a_loop_counts_as_its_parts():
    text = design(
        [
            end("A"),
            straight("S1", 30),
            element("u_loop", "U", side="left", arm=4, crown=3),
            straight("S2", 30),
            end("E"),
        ]
    )
    assert rows(text, "Pipe")[0][-2] == 71 and rows(text, "Fittings")[0][3] == 8


def test_pads_that_are_needed_and_not_stated_are_listed():
    text = design([anchor("A"), straight("S1", 50), bend("B1"), straight("S2", 6), end("E")])
    assert rows(text, "Pads") == [(None, "not stated", None, None, 1, "main/B1:after")]


def test_pads_that_the_beam_model_asks_for_are_listed():
    route = [anchor("A"), straight("S1", 50), bend("B1", angle=30), straight("S2", 40), anchor("E")]
    assert rows(design(route), "Pads", packs=["beam-model"]) == [
        (None, "not stated", None, None, 2, "main/B1:before, main/B1:after")
    ]


def test_pads_that_are_needed_and_refused_are_listed():
    route = [anchor("A"), straight("S1", 50), bend("B1", pads={"after": "none"}), straight("S2", 6), end("E")]
    assert rows(design(route), "Pads")[0][-1] == "main/B1:after"


@pytest.mark.parametrize(("old", "options"), [("supply: 130, ", {}), ("", {"ignore": ["pad-*"]})])
def test_an_unchecked_need_for_pads_is_listed(old, options):
    pads = rows(edited(L_BEND, old, ""), "Pads", **options)
    assert pads == [(None, "need is unchecked", None, None, 2, "main/B1:before, main/B1:after")]


def test_only_parts_that_exist_are_counted():
    small = {"dn": 65, "insulation_class": 1}
    route = [
        anchor("A"),
        straight("S1", 10),
        element("tee", "T", branch="one", style="elevated", side="left"),
        straight("S2", 10),
        element("reducer", "R", pipe={"dn": 80, "insulation_class": 1}, return_pipe=small),
        straight("S3", 10),
        bend("B", angle=5, make="elastic", radius=80),
        straight("S4", 10),
        end("E"),
    ]
    branch = {"id": "one", "pipes": 1, "pipe": {"dn": 25}, "route": [straight("S", 6), end("E")]}
    found = rows(design(route, branch, return_pipe=small), "Fittings")
    assert [(name, pieces) for name, _, _, pieces, _ in found if name != "anchor"] == [
        ("reducer", 1),
        ("tee elevated", 1),
    ]


def test_czech_excel_opens_it():
    done = run(STREET, "--format", "csv", env={"PYTHONIOENCODING": "cp1252"})
    assert done.stdout.startswith("\ufeffDesign check;FAIL")
    assert "single;DN 150;168,3;4;250;114;228" in done.stdout.splitlines()
    assert ["jednotrubka", "DN 65", "76,1", "2,9", "160", "27", "54"] in cells(
        check_paths(STREET, language="cs")
    )


@pytest.mark.parametrize("name", ["=1+1", "+A1", "-2", "@SUM(A1)", "1", "＝1"])
def test_a_users_text_stays_text(name):
    text = L_BEND.replace("id: main", f"id: '{name}'")
    assert f"'{name}/B1" in [cell for row in cells(check_text(text)) for cell in row]


def test_a_separator_in_a_name_stays_in_its_cell():
    text = L_BEND.replace("id: main", """id: 'a;=1"'""")
    assert 'a;=1"/B1' in [cell for row in cells(check_text(text)) for cell in row]


def test_vents_of_two_sizes_are_ordered_apart():
    vents = [element("vent", name, size=size) for name, size in (("V1", 25), ("V2", 32))]
    route = [
        anchor("A"),
        straight("S1", 5),
        vents[0],
        straight("S2", 5),
        vents[1],
        straight("S3", 5),
        end("E"),
    ]
    found = [(row[0], row[-1]) for row in rows(design(route), "Fittings") if row[0].startswith("vent")]
    assert found == [("vent DN 25", "main/V1"), ("vent DN 32", "main/V2")]
