"""The calculation report: one HTML file that needs nothing else."""

import re
from collections import defaultdict
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup, escape

from checker import language
from checker.comparing.stamp import BLANK, stamped
from checker.design.kinds import ELEMENT_KINDS
from checker.engine.results import OUTCOMES, FileReport, Report
from checker.reporting import schedules, wording
from checker.reporting.html import charts, front, input_data, mathml, profile
from checker.reporting.html.calculations import families
from checker.reporting.html.diagrams import monthly_chart, route_charts
from checker.reporting.html.drying_protocol import protocol
from checker.reporting.html.figures import arranged, by_title
from checker.reporting.html.findings import Finding, in_brief, numbered
from checker.reporting.html.leg_use import BySubject
from checker.reporting.html.plan import Plan
from checker.reporting.html.plan_features import Features
from checker.reporting.html.profile import ProfileDrawing
from checker.reporting.html.profile_features import Section
from checker.reporting.view import View
from checker.units.display import show_share

if TYPE_CHECKING:
    from checker.subjects.pipelines.route import Pipeline

# The lines of a tree whose diagrams stand before the appendix.
_LEADING_ROUTES = 2


def _plans(pipelines: list["Pipeline"], results: BySubject, findings: list[Finding]) -> list[Plan]:
    profiles = {pipeline.label: pipeline.beam_profiles() for pipeline in pipelines}
    plans = []
    for root in (pipeline.layout for pipeline in pipelines if not pipeline.is_branch):
        own = [profile for layout in root.tree() for profile in profiles[layout.line.id]]
        plans.append(Plan(Features(root, results, own), findings))
    return plans


def _page(file: FileReport, view: View) -> dict[str, Any]:
    if file.verdict == "invalid" or not file.extras or not (design := file.extras.design()):
        return {"file": file, "findings": []}
    by_subject: BySubject = defaultdict(list)
    for result in file.results:
        by_subject[result.subject].append(result)
    pipelines, findings = file.extras.subjects("pipeline"), numbered(file)
    caveats = by_title(figure for figure in file.all_figures if figure.is_caveat)
    leading = sorted(pipelines, key=lambda pipeline: (pipeline.is_branch, -pipeline.length))[:_LEADING_ROUTES]
    routes = {pipeline: route_charts(pipeline, by_subject) for pipeline in pipelines}
    return {
        "file": file,
        "findings": findings,
        "brief": in_brief(findings),
        "numbers": {id(result): finding.number for finding in findings for result in finding.group.results},
        "caveats": caveats,
        "departures": front.departures(file),
        "most_brief": front.rows_in_brief(file, len(caveats) + any(one.is_waived_gap for one in findings)),
        "totals": by_title(figure for figure in file.figures if figure.is_total and figure.is_known),
        "pipes": input_data.pipes(pipelines),
        "along_the_route": input_data.along_the_route(pipelines),
        "entries": [input_data.conditions(pipelines)] * bool(pipelines) + [*input_data.equipment(design)],
        "plans": _plans(pipelines, by_subject, findings),
        "profiles": [
            ProfileDrawing(Section(pipeline), findings)
            for pipeline in pipelines
            if pipeline.has_levels or (pipeline in leading and len(set(pipeline.line.heights)) > 1)
        ],
        "charts": [chart for pipeline in leading for chart in routes.pop(pipeline)]
        + [monthly_chart(figure) for figure in file.figures if figure.months],
        "drying": list(map(protocol, file.extras.subjects("drying"))),
        "schedules": schedules.schedules(file),
        "families": families(file, view.explain),
        "figures": arranged([figure for figure in file.all_figures if not figure.is_caveat]),
        "further_charts": [chart for own in routes.values() for chart in own],
        "levels": input_data.levels(pipelines),
        "routes": input_data.routes(pipelines),
    }


def _finalised(value: object) -> object:
    return wording.printable(value) if isinstance(value, str) and not isinstance(value, Markup) else value


def _prose(text: str) -> Markup:
    """What stands between backticks is code."""
    return Markup(re.sub("`([^`]+)`", r"<code>\1</code>", str(escape(wording.printable(text)))))


def _css_text(text: str) -> Markup:
    """For a quoted string in a style sheet, where HTML's escapes do not count."""
    return Markup(
        "".join(c if c.isascii() and c.isalnum() else f"\\{ord(c):06x}" for c in wording.printable(text))
    )


def _points(points: Iterable[tuple[float, float] | complex]) -> str:
    pairs = ((one.real, one.imag) if isinstance(one, complex) else one for one in points)
    return " ".join(f"{round(x, 1):g},{round(y, 1):g}" for x, y in pairs)


def render(report: Report, view: View) -> str:
    environment = Environment(
        loader=FileSystemLoader(Path(__file__).parent / "templates"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        finalize=_finalised,
    )
    environment.globals |= {
        "words": wording,
        "frame": charts,
        "profile_frame": profile,
        "element_kinds": ELEMENT_KINDS,
        "mathml": mathml,
        "longest_value": front.LONGEST_VALUE,
        "share": show_share,
        "id": id,
        "outcomes": OUTCOMES,
        "language": language.spoken(),
    } | {name: getattr(language, name) for name in ("tr", "word", "term", "capitalised", "counted")}
    environment.filters |= {
        "points": _points,
        "css": _css_text,
        "prose": _prose,
        "amount": lambda value: language.number(schedules.amount_text(value)),
    }
    pages = [_page(file, view) for file in report.files]
    page = environment.get_template("report.html").render(
        report=report, view=view, pages=pages, stamp=Markup(BLANK)
    )
    # In ASCII, it stays the same page through any encoding of the output.
    return stamped(page.encode("ascii", "xmlcharrefreplace").decode() + "\n", report)
