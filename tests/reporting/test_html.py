import re
import shutil
from io import BytesIO

import pytest
from playwright.sync_api import sync_playwright
from pypdf import PdfReader

from benchmarks.networks import network
from checker import check_paths, check_text, render
from tests.helpers import (
    L_BEND,
    ROOT,
    SAMPLES,
    SHARED,
    design,
    edited,
    element,
    end,
    needs_shared,
    run,
    straight,
)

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

    def show(report, **options):
        (path := tmp_path / "report.html").write_text(render(report, "html", **options))
        page.goto(path.as_uri())
        return page

    yield show
    page.close()
    assert trouble == []


def test_filters_and_links(open_report):
    page = open_report(check_paths(SAMPLES / "street-faults.yaml"), show_all=True)
    rows = page.locator(".results tr[data-outcome]:visible")
    page.uncheck("input[value=pass]")
    assert rows.count() == 7
    page.select_option("select[name=family]", "cover")
    assert rows.count() == 1
    page.locator(".network a.pin:visible", has_text="bend-angle").click()
    assert "The bend turns by 100°" in page.locator("tr:target").inner_text()
    page.click("tr:target a")
    page.locator(".rule:target", has_text="bend-angle").wait_for(timeout=5000)


def test_page_1_has_all_that_is_signed(open_report):
    page = open_report(check_paths(SAMPLES / "street-faults.yaml", ignore=["trench-*"]))
    text = page.inner_text(".front")
    wanted = (
        "School Street",
        "FAIL",
        "158 > 150 MPa",
        "trench-depth: switched off",
        "26-114-K2",
        "Designer",
        "Reviewer",
    )
    assert [words for words in wanted if words not in text] == []
    assert page.locator("h2").all_inner_texts()[:3] == ["1. Input data", "2. Plan", "3. Findings"]
    stated = page.inner_text(".input")
    wanted = (
        "DN 150",
        "168.3",
        "supply 110 °C",
        "operating 1.6 MPa",
        "kind: sand",
        "no preheat",
        "1500 m3/h",
        "22 kV",
    )
    assert [words for words in wanted if words not in stated] == []


def printed(page):
    return [sheet.extract_text() for sheet in PdfReader(BytesIO(page.pdf(prefer_css_page_size=True))).pages]


@needs_shared
@pytest.mark.parametrize(
    ("language", "signer", "appendix"), [("en", "Reviewer", "Appendix:"), ("cs", "Kontroloval", "Příloha:")]
)
def test_the_estate_prints_on_eight_pages_before_its_appendix(open_report, language, signer, appendix):
    report = check_paths(SHARED / "open-cases/typing/estate-without-details.yaml", language=language)
    pages = printed(open_report(report))
    assert signer in pages[0]
    assert any(appendix in text for text in pages[1:9])
    assert all("26-114" in text and report.files[0].design_hash in text.replace(" ", "") for text in pages)


def test_the_signatures_stay_on_a_full_first_page(open_report):
    text = edited(
        (SAMPLES / "street-faults.yaml").read_text(encoding="utf-8"),
        "revision: A",
        f"revision: A, description: {'slovo ' * 300}",
    )
    text = edited(edited(text, "  welds_radiographed: 100 %\n", ""), "    depth: 1.5 m\n", "")
    report = check_text(
        text, language="cs", ignore=["detection-l*", "tee-s*", "bend-s*"], packs=["cz-193-2007"]
    )
    assert "Kontroloval" in printed(open_report(report))[0]


def test_a_name_stays_text_in_the_margins(open_report):
    name = '"; } </style><b>x\\'
    report = check_text(f"project: {{name: '{name}'}}\n" + re.sub("(?m)^project:.*", "", L_BEND))
    assert all(name.replace(" ", "") in text.replace(" ", "") for text in printed(open_report(report)))


OVERLAPS = """svg => {
  const boxes = [...svg.querySelectorAll("text.label")].map((text) => text.getBoundingClientRect());
  const meet = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
  const covered = boxes.filter((a, i) => boxes.slice(0, i).some((b) => meet(a, b)));
  return [boxes.filter((box) => box.width).length, covered.length];
}"""


def test_a_large_plan_zooms_prints_in_sheets_and_has_no_overlap(open_report):
    tees = [element("tee", f"T{n}", branch=f"house-{n}", style="elevated", side="left") for n in range(30)]
    route = [part for n, tee in enumerate(tees) for part in (straight(f"S{n}", 8), tee)] + [straight("S", 8)]
    houses = [
        {"id": f"house-{n}", "pipe": {"dn": 25}, "route": [straight("S", 10), end("E")]} for n in range(30)
    ]
    page = open_report(check_text(design([end("A"), *route, end("Z")], *houses, origin={"bearing": 60})))
    assert page.locator(".network .north:visible").count() == 1
    assert page.eval_on_selector(".paper > svg.overview", OVERLAPS)[1] == 0
    page.fill(".zoom input", page.get_attribute(".zoom input", "max"))
    labels, overlaps = page.eval_on_selector(".paper > svg.detail", OVERLAPS)
    # Each house has its size, length, end and tee, and the main has 31 straights.
    assert labels >= 4 * 30 + 31 and overlaps == 0
    assert "found no room" not in page.inner_text("figcaption")
    page.emulate_media(media="print")
    assert page.locator(".tile:visible").count() > 1


def test_findings_in_one_place_share_a_marker(open_report):
    page = open_report(
        check_text(
            edited(L_BEND, "length: 50", "length: 60"), select=["friction-length", "equivalent-stress"]
        )
    )
    assert page.locator("a.pin text").all_text_contents() == ["1, 2"]
    assert page.locator(".north").count() == 0


def test_the_plan_turns_as_the_route_does(open_report):
    page = open_report(check_text(L_BEND))
    start, corner, last = (
        complex(*map(float, p.split(","))) for p in page.get_attribute(".route", "points").split()
    )
    # To the left is up, and 6 m follow 50 m.
    assert (last - corner) / (corner - start) == pytest.approx(-0.12j, abs=0.001)
    assert page.locator(".paper .leg.high").count() == 1
    assert {"main · DN 100", "S1 · 50 m", "B1", "A1"} <= set(page.locator("text.label").all_text_contents())


def test_it_prints_on_a4_without_overflow(open_report):
    page = open_report(check_paths(SAMPLES / "street-faults.yaml"))
    size = re.search(rb"/MediaBox \[0 0 ([\d.]+) ([\d.]+)\]", page.pdf(prefer_css_page_size=True))
    assert [float(points) for points in size.groups()] == pytest.approx([595, 842], abs=1.5)
    page.emulate_media(media="print")
    page.set_viewport_size({"width": 688, "height": 1000})
    assert page.evaluate("document.documentElement.scrollWidth") <= 688


def test_a_thousand_elements(open_report):
    report = check_text(network(1000, "chain"))
    page = open_report(report, show_all=True)
    page.uncheck("input[value=pass]")
    listed = page.locator(".results tr[data-outcome=fail]:visible td:first-child").all_inner_texts()
    assert len(", ".join(listed).split(", ")) == report.summary["fail"]


@pytest.mark.parametrize(
    ("name", "titles"),
    [
        ("street", ["Plan of main", "main: cover, m", "house: stress, MPa"]),
        ("drying", ["D1: heat balance", "D1: pressure with the pump off"]),
        ("martin-conversion", ["martin: Old network by month, GJ", "Payback"]),
    ],
)
def test_drawings_and_on_request_a_sheet_for_every_result(name, titles):
    report = check_paths(SAMPLES / f"{name}.yaml")
    text = render(report, "html", explain=True)
    assert [title for title in titles if title not in text] == []
    assert text.count('class="line test"') >= text.count('class="sheet"') == report.summary["pass"]


@pytest.mark.parametrize("old", ["cover: 0.7 m", "laying: {method: no_preheat}", ", turn: left", "dn: 100, "])
def test_a_design_with_gaps_is_still_drawn(old):
    assert "Plan of main" in render(check_text(edited(L_BEND, old, "")), "html")


def test_every_sample_renders():
    assert render(check_paths([SAMPLES, ROOT / "rules/examples"]), "html").count("<article") == 29


def test_crowns_are_never_called_euros():
    text = (SAMPLES / "martin-conversion.yaml").read_text(encoding="utf-8").replace("EUR", "CZK")
    page = render(check_text(text), "html", explain=True)
    assert "CZK" in page and "EUR/" not in page


def test_the_routes_are_listed_as_typed():
    loop = element("u_loop", "U", side="left", arm=4, crown=3)
    sleeved = straight("S2", 9, casing_pipe={"inside_diameter": 300})
    page = render(check_text(design([end("A"), straight("S1", 30), loop, sleeved, end("E")])), "html")
    routes = page.rpartition("<h3>Routes")[2].partition("</table>")[0]
    assert "<td>U<" in routes and "U-1" not in routes and "channel" not in routes
    assert "bore 300 mm" in page


def test_a_pass_that_tolerates_errors_is_not_green(tmp_path):
    baseline = tmp_path / "baseline.json"
    run(SAMPLES / "street-faults.yaml", "--write-baseline", baseline)
    page = render(check_paths(SAMPLES / "street-faults.yaml", baseline=baseline), "html")
    assert '"verdict unchecked"><strong>PASS with known findings tolerated' in page
    assert "Not met: Equivalent stress" in page


@needs_shared
def test_the_estate_prints_on_twenty_pages_with_every_name(open_report):
    report = check_paths(SHARED / "open-cases/estate/typed-by-hand.yaml", no_config=True)
    page = open_report(report, language="cs")
    pages = [one.extract_text() for one in PdfReader(BytesIO(page.pdf(prefer_css_page_size=True))).pages]
    assert len(pages) <= 20 and "Co podpis stvrzuje" in pages[0] and "Kontroloval" in pages[0]
    assert page.locator(".covers li").count() == 5
    assert page.locator(".sheet").count() <= len(report.files[0].families)
    named = " ".join(page.locator(".tile text.label").all_text_contents())
    assert [n for n in range(1, 19) if f"L{n}" not in named] == []


def test_strips_are_turned_along_a_slanting_route(open_report):
    route = [straight(f"S{n}", 6) for n in range(150)]
    page = open_report(check_text(design([end("A"), *route, end("Z")], origin={"bearing": 40})))
    boxes = [
        [*map(int, one.get_attribute("viewBox").split())]
        for one in page.locator(".tile svg:not(.scale)").all()
    ]
    assert len(boxes) > 1 and all(height < 200 for *_, height in boxes)
    # The route runs to the right, so north is 50° to the left of that.
    assert page.locator(".tile .north path").first.get_attribute("transform") == "rotate(50)"
    assert len(page.locator(".tile text.length").all_text_contents()) == 150
