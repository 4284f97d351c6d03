import re
import shutil

import pytest
from playwright.sync_api import sync_playwright

from benchmarks.networks import network
from checker import check_paths, check_text, render
from tests.helpers import L_BEND, ROOT, SAMPLES, edited

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]


@pytest.fixture(scope="module")
def browser():
    if not CHROMIUM:
        pytest.skip("needs Chromium on the PATH")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=CHROMIUM, args=QUIET)


@pytest.fixture
def open_report(browser, tmp_path):
    page, trouble = browser.new_page(offline=True), []
    page.on("pageerror", lambda error: trouble.append(error))
    page.on("request", lambda request: request.url.startswith("file:") or trouble.append(request.url))

    def show(report):
        (path := tmp_path / "report.html").write_text(render(report, "html"))
        page.goto(path.as_uri())
        return page

    yield show
    page.close()
    assert trouble == []


def test_filters_and_links(open_report):
    page = open_report(check_paths(SAMPLES / "street-faults.yaml"))
    rows = page.locator(".results > details:not([hidden])")
    page.uncheck("input[value=pass]")
    assert rows.count() == 7
    page.select_option("select[name=family]", "cover")
    assert rows.count() == 1
    # Six lie on the route; the drying job has no place there.
    assert page.locator("a.pin").count() == 6
    page.locator("a.pin", has_text="bend-angle").click()
    assert "The bend turns by 100°" in page.locator("details:target").inner_text()


def test_the_plan_turns_as_the_route_does(open_report):
    page = open_report(check_text(L_BEND))
    start, corner, last = (
        complex(*map(float, p.split(","))) for p in page.get_attribute(".route", "points").split()
    )
    # To the left is up, and 6 m follow 50 m.
    assert (last - corner) / (corner - start) == pytest.approx(-0.12j, abs=0.001)
    assert (
        page.locator(".paper .leg.high").count()
        == page.locator(".paper [href='#virtual_anchor']").count()
        == 1
    )


def test_it_prints_on_a4_without_overflow(open_report):
    page = open_report(check_paths(SAMPLES / "street-faults.yaml"))
    size = re.search(rb"/MediaBox \[0 0 ([\d.]+) ([\d.]+)\]", page.pdf(prefer_css_page_size=True))
    assert [float(points) for points in size.groups()] == pytest.approx([595, 842], abs=1.5)
    page.emulate_media(media="print")
    page.set_viewport_size({"width": 688, "height": 1000})
    assert page.evaluate("document.documentElement.scrollWidth") <= 688


def test_a_thousand_elements(open_report):
    report = check_text(network(1000, "chain"))
    page = open_report(report)
    page.uncheck("input[value=pass]")
    assert page.locator(".results > details:not([hidden])").count() == report.summary["fail"]
    assert page.locator("a.pin").count() == report.summary["fail"]


@pytest.mark.parametrize(
    ("name", "titles"),
    [
        ("street", ["Plan of main", "main: cover, m", "house: stress, MPa"]),
        ("drying", ["D1: heat balance", "D1: pressure with the pump off"]),
        ("martin-conversion", ["martin: Old network by month, GJ", "Payback"]),
    ],
)
def test_drawings_and_a_sheet_for_every_result(name, titles):
    report = check_paths(SAMPLES / f"{name}.yaml")
    text = render(report, "html")
    assert [title for title in titles if title not in text] == []
    assert text.count("<dt>check</dt>") >= text.count('class="sheet"') == sum(report.summary.values())


@pytest.mark.parametrize("old", ["cover: 0.7 m", "laying: {method: no_preheat}", ", turn: left", "dn: 100, "])
def test_a_design_with_gaps_is_still_drawn(old):
    assert "Plan of main" in render(check_text(edited(L_BEND, old, "")), "html")


def test_every_sample_renders():
    assert render(check_paths([SAMPLES, ROOT / "rules/examples"]), "html").count("<article") == 27
