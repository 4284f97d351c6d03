"""The drawing of a longitudinal profile."""

import re

import pytest
from pytest import approx

from checker import check_text, render
from checker.reporting.html.findings import numbered
from checker.reporting.html.profile import ProfileDrawing
from checker.reporting.html.profile_features import Section
from tests.helpers import anchor, bend, checked, design, element, straight

WALL = element("wall_entry", "W", travel="200 mm")
DITCH = [
    {"at": 0, "ground": 200, "axis": 199},
    {"at": 20, "ground": 199.55},
    {"at": 40, "ground": 200.2, "axis": 199.2},
]
CABLE = {"id": "<K&>", "kind": "telecom_cable", "layout": "crossing", "at": 5, "underside": 199.5}
TEXT = design([anchor("A"), straight("S", 40, neighbours=[CABLE]), WALL], levels=DITCH)


def drawn(text):
    file = checked(text)
    return ProfileDrawing(Section(file.extras.subjects("pipeline")[0]), numbered(file))


def test_the_rows_give_levels_cover_chainage_and_slope():
    (sheet,) = drawn(TEXT).sheets
    assert ("199.55", "199.10", "0.35", "20.00") in [ordinate.texts for ordinate in sheet.ordinates]
    assert [(cell.way, cell.texts) for cell in sheet.grades] == [(1, ("5", "40"))]


def test_the_stated_exaggeration_is_the_drawn_one():
    drawing = drawn(TEXT)
    (x0, y0), (x1, y1) = drawing.sheets[0].pipes[0][2]
    assert (y0 - y1) / (x1 - x0) == approx(drawing.exaggeration * 0.2 / 40, rel=0.02)
    assert f"Vertical exaggeration: {drawing.exaggeration}" in render(check_text(TEXT), "html")


def test_a_finding_is_marked_where_the_cover_is_least_and_a_crossing_at_its_level():
    (sheet,) = drawn(TEXT).sheets
    (pin,) = (pin for pin in sheet.pins if pin.findings[0].group.first.rule == "cover-minimum")
    assert pin.foot == (sheet.x(20), sheet.y(199.1))
    assert sheet.crossings[0][0] == approx((sheet.x(5), sheet.y(199.5)), abs=0.2)


def test_names_stay_text():
    page = render(check_text(TEXT), "html")
    assert (
        "<K&>" not in page
        and "&lt;K&amp;&gt;" in re.search('<figure class="profile">.*?</figure>', page, re.S)[0]
    )


@pytest.mark.parametrize(("length", "sheets"), [(150, 1), (151, 2), (2400, 16), (9000, 9)])
def test_a_long_line_is_cut_into_sheets_that_leave_nothing_out(length, sheets):
    levels = [{"at": at, "ground": 200 + at / 100, "axis": 199 + at / 100} for at in (0, length)]
    windows = [
        sheet.window
        for sheet in drawn(design([anchor("A"), straight("S", length), WALL], levels=levels)).sheets
    ]
    assert len(windows) == sheets
    assert [window.start for window in windows] + [length] == [0] + [window.end for window in windows]


def test_beyond_the_levels_no_figure_is_made_up():
    (sheet,) = drawn(design([anchor("A"), straight("S", 50), WALL], levels=DITCH)).sheets
    assert sheet.ordinates[-1].texts == ("", "", "", "50.00") and sheet.pipes[-1][0] == "unknown"


@pytest.mark.parametrize("keys", [{}, {"levels": DITCH}, {"levels": DITCH, "pipe": {"dn": 999}}])
def test_risers_and_loops_are_drawn(keys):
    loop = element("u_loop", "U", side="down", arm=1, crown=2)
    route = [anchor("A"), straight("S", 20), loop, straight("T", 18), bend("B", "up"), straight("R", 1)]
    text = design([*route, straight("O", 2, placement="above_ground"), WALL], **keys)
    assert render(check_text(text), "html").count('<figure class="profile">') == 1


def test_the_hot_axis_rises_on_a_crest():
    text = design(
        [anchor("A"), straight("S1", 20, rise="1 m"), straight("S2", 20, rise="-1 m"), anchor("Z")],
        cover="1 m",
    )
    file = checked(text, no_second_opinion=False)
    section = Section(pipeline := file.extras.subjects("pipeline")[0])
    (line,), (profile,) = section.deformed, pipeline.beam_profiles()
    assert (line[0], line[-1]) == (approx((0, 0), abs=1e-6), approx((40, 0), abs=1e-6))
    top = max(line, key=lambda point: point[1])
    assert top == approx((20, 1 + section.movement_factor * max(profile.rise)), abs=0.01)
    assert 1.1 < top[1] < 1.4
    assert f"with movements &#215; {section.movement_factor}." in render(check_text(text), "html")


def test_level_pipe_has_no_hot_axis():
    file = checked(design([anchor("A"), straight("S", 40), WALL]), no_second_opinion=False)
    assert Section(file.extras.subjects("pipeline")[0]).deformed == []
