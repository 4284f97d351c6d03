"""What is not checked must not look checked anywhere in the report."""

import html
import re

import pytest

from checker import check_text, render
from checker.reporting.html.diagrams import route_charts
from tests.helpers import L_BEND, anchor, bend, checked, design, edited, element, end, straight

WAIVED = edited(L_BEND, ", test: 2.4 MPa", "") + (
    "waivers: [{rule: test-pressure, subject: main, reason: Due, approved_by: Owner, expires: 2099-06-30}]\n"
)


def page(text, **options):
    return html.unescape(render(check_text(text, **options), "html"))


def not_checked(text):
    return re.search("What was not checked(.*?)</ul>", page(text), re.DOTALL)[1]


def charts(text):
    file, results = checked(text), {}
    for result in file.results:
        results.setdefault(result.subject, []).append(result)
    found = route_charts(file.extras.subjects("pipeline")[0], results)
    return {chart.title.partition(": ")[2]: chart for chart in found}


def reading(ticks, place):
    (start, low), (finish, high) = ticks[0], ticks[-1]
    value = float(low) + (place - start) / (finish - start) * (float(high) - float(low))
    return pytest.approx(value, abs=float(high) / 500)


def test_a_waiver_does_not_check_what_it_accepts():
    assert "What a waiver accepts unchecked" in not_checked(WAIVED)
    assert "<code>pressure.test</code> is missing" in page(WAIVED).partition("What was checked")[0]
    for name in ("text", "markdown", "html", "csv"):
        assert "Of the waived, not checked: 1." in " ".join(render(check_text(WAIVED), name).split())


def test_a_waived_failure_was_checked():
    failing = edited(WAIVED, "operating: 1.6 MPa", "operating: 1.6 MPa, test: 9 MPa")
    assert checked(failing).summary["waived"] == 1
    assert "waiver accepts" not in not_checked(failing) and "Of the waived" not in page(failing)


def test_a_waivers_day_is_czech():
    assert "30.\xa06.\xa02099" in page(WAIVED, language="cs") and "2099-06-30" in page(WAIVED)


@pytest.mark.parametrize(
    ("own", "shared"),
    [
        ({"slab": {"clearance": "150 mm", "calculation": "Paper 7"}}, {}),
        ({"casing_pipe": {"inside_diameter": 300, "calculation": "Paper 7"}}, {}),
        ({}, {"laying": {"method": "cold", "approval": "Paper 7"}}),
    ],
)
def test_page_1_names_each_paper_that_a_pass_rests_on(own, shared):
    route = [anchor("A"), straight("S1", 20), straight("S2", 8, **own), straight("S3", 20), end("E")]
    assert "Paper 7 (main" in not_checked(design(route, **shared))


def test_a_run_that_no_method_covers_has_no_stress_line():
    route = [
        anchor("A1"),
        straight("S1", 30),
        element("u_loop", "U", side="up", arm=5, crown=4),
        straight("S2", 30, placement="above_ground"),
        bend("B1", "down"),
        straight("S3", 6),
        anchor("A2"),
    ]
    # Neither method takes the vertical bends of a twin.
    chart = charts(design(route, system="twin", pipe={"dn": 50, "casing_diameter": 200}))["stress, MPa"]
    # S2 starts after 30 + 5 + 4 + 5 m.
    (left, right), *_ = (ends for ends in chart.band.stretches if reading(chart.x_ticks, ends[0]) == 44)
    assert chart.band.name == "not checked"
    strokes = [stroke for series in chart.series for stroke in series.strokes]
    assert not [one for one in strokes if min(one)[0] < (left + right) / 2 < max(one)[0]]


def test_the_cover_diagram_shows_casing_pipes_and_slabs():
    route = [
        anchor("A"),
        straight("S1", 10),
        straight("S2", 10, cover="1.4 m", casing_pipe={"inside_diameter": 300, "calculation": "K"}),
        straight("S3", 10, cover="0.35 m", slab={"clearance": "150 mm"}),
        end("E"),
    ]
    chart = charts(design(route))["cover, m"]
    covers, minima = ([reading(chart.y_ticks, one[0][1]) for one in line.strokes] for line in chart.series)
    assert covers == [0.7, 1.4, 0.35]
    # 0.4 m over a bore that stands (300 − 200)/2 mm above the casing.
    assert minima == [0.4, 0.45]
    assert [reading(chart.x_ticks, x) for x in chart.band.stretches[0]] == [20, 30]


def test_the_input_data_has_every_load_and_rise():
    drawn = element("consumer", "C1", flow={"heat_load": "900 kW"})
    route = [anchor("A"), straight("S1", 20, rise="1.25 m"), drawn, straight("S2", 20), end("E")]
    stated = page(design(route, flow={"heat_load": "1500 kW"})).partition("Totals that follow")[0]
    wanted = ("Drawn at its end", "heat load 1500 kW", "<td>C1<", "heat load 900 kW", ">1.25</td></tr>")
    assert [words for words in wanted if words not in stated] == []
