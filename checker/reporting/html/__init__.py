"""The calculation report: one HTML file that needs nothing else."""

from collections import defaultdict
from typing import TYPE_CHECKING, Any

from markupsafe import Markup

from checker.comparing.stamp import BLANK, stamped
from checker.engine.results import FileReport, Report
from checker.reporting import schedules
from checker.reporting.html import charts, front, input_data, mathml, profile
from checker.reporting.html.calculations import families
from checker.reporting.html.diagrams import monthly_chart, route_charts
from checker.reporting.html.drying_protocol import protocol
from checker.reporting.html.figures import arranged, by_title
from checker.reporting.html.findings import Finding, in_brief, numbered
from checker.reporting.html.flow_plan import Layer, flow_layers
from checker.reporting.html.leg_use import BySubject
from checker.reporting.html.plan import Plan
from checker.reporting.html.plan_features import Features
from checker.reporting.html.profile import ProfileDrawing
from checker.reporting.html.profile_features import Section
from checker.reporting.html.templating import filled
from checker.reporting.view import View

if TYPE_CHECKING:
    from checker.subjects.pipelines.route import Pipeline

# The lines of a tree whose diagrams stand before the full appendix.
_LEADING_ROUTES = 2


def _plans(
    pipelines: list["Pipeline"], results: BySubject, findings: list[Finding]
) -> list[tuple[Plan, list[Layer]]]:
    profiles = {pipeline.label: pipeline.beam_profiles() for pipeline in pipelines}
    plans = []
    for root in (pipeline for pipeline in pipelines if not pipeline.is_branch):
        own = [profile for layout in root.layout.tree() for profile in profiles[layout.line.id]]
        features = Features(root.layout, results, own)
        plans.append((Plan(features, findings), flow_layers(root, features)))
    return plans


def _page(file: FileReport, view: View) -> dict[str, Any]:
    if file.verdict == "invalid" or not file.extras or not (design := file.extras.design()):
        return {"file": file, "findings": []}
    by_subject: BySubject = defaultdict(list)
    for result in file.results:
        by_subject[result.subject].append(result)
    pipelines, findings = file.extras.subjects("pipeline"), numbered(file)
    caveats = by_title(figure for figure in file.all_figures if figure.is_caveat)
    leading = sorted(pipelines, key=lambda pipeline: (pipeline.is_branch, -pipeline.length))
    is_full = view.show_all or view.explain
    leading = leading[: _LEADING_ROUTES if is_full else 1]
    routes = {
        pipeline: route_charts(pipeline, by_subject) for pipeline in (pipelines if is_full else leading)
    }
    figures = file.all_figures if is_full or not pipelines else file.figures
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
        "own_fields": input_data.own_fields(design, pipelines),
        "neighbours": input_data.neighbours(pipelines),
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
        "families": (own_families := families(file, view)),
        "sources": list(
            dict.fromkeys(
                filter(None, (rule.first.info.source for one in own_families for rule in one.rules))
            )
        ),
        "figures": arranged([figure for figure in figures if not figure.is_caveat]),
        "has_further_charts": len(pipelines) > len(leading),
        "further_charts": [chart for own in routes.values() for chart in own],
        "levels": input_data.levels(pipelines),
        "routes": input_data.routes(pipelines),
    }


def render(report: Report, view: View) -> str:
    page = filled(
        "report.html",
        report=report,
        view=view,
        is_full=view.show_all or view.explain,
        pages=[_page(file, view) for file in report.files],
        stamp=Markup(BLANK),
        frame=charts,
        profile_frame=profile,
        mathml=mathml,
        longest_value=front.LONGEST_VALUE,
    )
    return stamped(page, report)
