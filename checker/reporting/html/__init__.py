"""The calculation report: one HTML file that needs nothing else."""

from collections import defaultdict
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from checker.engine.results import OUTCOMES, FileReport, Report, Result
from checker.reporting import wording
from checker.reporting.html import charts
from checker.reporting.html.diagrams import BySubject, monthly_chart, route_charts
from checker.reporting.html.drying_protocol import protocol
from checker.reporting.html.plan import Plan
from checker.reporting.view import View
from checker.units.display import show_share

_ORDER = {"fail": 0, "unchecked": 1, "waived": 2, "pass": 3}
_MOST_OPEN_ROUTES = 8


def _page(file: FileReport) -> dict[str, Any]:
    by_subject: BySubject = defaultdict(list)
    for result in file.results:
        by_subject[result.subject].append(result)
    results = sorted(file.results, key=lambda result: _ORDER[result.outcome])
    sheets = {id(result): result.sheet() for result in results}
    # What a name means is said once for each rule, not on each of its sheets.
    rules: dict[str, tuple[Result, dict[str, str]]] = {}
    for result in results:
        terms = rules.setdefault(result.rule, (result, {}))[1]
        terms |= {name: description for name, _, description in sheets[id(result)].inputs}
    pipelines = file.extras.subjects("pipeline") if file.extras else []
    jobs = file.extras.subjects("drying") if file.extras else []
    profiles = {pipeline.label: pipeline.beam_profiles() for pipeline in pipelines}
    routes = [chart for pipeline in pipelines for chart in route_charts(pipeline, by_subject)]
    return {
        "file": file,
        "rows": [(result, sheets[id(result)]) for result in results],
        "numbers": {id(result): number for number, result in enumerate(results, start=1)},
        "rules": sorted(rules.values(), key=lambda entry: (entry[0].info.family, entry[0].rule)),
        "plans": [
            Plan(pipeline.layout, by_subject, profiles)
            for pipeline in pipelines
            if not pipeline.line.is_branch
        ],
        "routes": routes,
        "routes_open": len(pipelines) <= _MOST_OPEN_ROUTES,
        "drying": list(map(protocol, jobs)),
        "months": [monthly_chart(figure) for figure in file.figures if figure.months],
        "figures": [figure for figure in file.figures if not figure.months],
        "details": file.all_figures[len(file.figures) :],
    }


def render(report: Report, view: View) -> str:
    environment = Environment(
        loader=FileSystemLoader(Path(__file__).parent / "templates"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        finalize=lambda value: wording.printable(value) if type(value) is str else value,
    )
    environment.globals |= {
        "words": wording,
        "frame": charts,
        "share": show_share,
        "id": id,
        "outcomes": OUTCOMES,
    }
    environment.filters["points"] = lambda points: " ".join(f"{x:g},{y:g}" for x, y in points)
    page = environment.get_template("report.html").render(
        report=report, view=view, pages=list(map(_page, report.files))
    )
    # In ASCII, it stays the same page through any encoding of the output.
    return page.encode("ascii", "xmlcharrefreplace").decode() + "\n"
