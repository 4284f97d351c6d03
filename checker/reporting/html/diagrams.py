"""The charts of a design: along a route and by month."""

from contextlib import suppress
from typing import TYPE_CHECKING

from checker.engine.results import FigureValue, Result
from checker.gaps import Gap
from checker.language import tr
from checker.reporting.html.beam_charts import beam_charts
from checker.reporting.html.charts import Chart, Point, Series, bar_chart, line_chart
from checker.reporting.html.pressure_chart import pressure_chart
from checker.reporting.wording import MONTHS
from checker.units import unit, usual_unit

if TYPE_CHECKING:
    from checker.subjects.pipelines.route import Pipeline

BySubject = dict[str, list[Result]]
_MEGA = 1e6


def _cover_chart(pipeline: "Pipeline", results: BySubject) -> list[Chart]:
    covers: list[list[Point]] = []
    minima: list[list[Point]] = []
    for straight in (straight for straight in pipeline.line.segments if straight.buried):
        with suppress(Gap):
            ends = (straight.chainage, straight.end_chainage)
            covers.append(list(zip(ends, straight.covers, strict=True)))
            own = results.get(straight.label, [])
            if limits := [
                r.limit.value for r in own if r.limit and r.rule in ("cover-minimum", "cover-traffic")
            ]:
                minima.append([(end, max(limits) + straight.pavement) for end in ends])
    # A level line says no more than the input data.
    if len({cover for stroke in covers for _, cover in stroke}) < 2:
        return []
    series = [Series(tr("cover"), "value", covers), Series(tr("minimum, with pavement"), "limit", minima)]
    return line_chart(f"{pipeline.label}: " + tr("cover, m"), tr("chainage, m"), series, downwards=True)


def _stress_chart(pipeline: "Pipeline", results: BySubject) -> list[Chart]:
    axial, equivalent, allowed = [], [], []
    layout = pipeline.layout
    for span in (
        span for run in layout.runs if run.segments and pipeline.is_held for span in layout.spans(run)
    ):
        with suppress(Gap):
            profile = [(chainage, stress / _MEGA) for chainage, stress in span.axial_stress()]
            axial.append(profile)
            ends = (profile[0][0], profile[-1][0])
            for result in results.get(span.label, []):
                if result.rule == "equivalent-stress" and result.actual and result.limit:
                    equivalent.append([(end, result.actual.value / _MEGA) for end in ends])
                    allowed.append([(end, result.limit.value / _MEGA) for end in ends])
    series = [
        Series(tr("axial"), "value", axial),
        Series(tr("highest equivalent"), "other", equivalent),
        Series(tr("allowable"), "limit", allowed),
    ]
    return line_chart(f"{pipeline.label}: " + tr("stress, MPa"), tr("chainage, m"), series)


def route_charts(pipeline: "Pipeline", results: BySubject) -> list[Chart]:
    of_beam = beam_charts(pipeline.label, pipeline.beam_profiles(), pipeline.length)
    return (
        _cover_chart(pipeline, results)
        + _stress_chart(pipeline, results)
        + pressure_chart(pipeline)
        + of_beam
    )


def monthly_chart(figure: FigureValue) -> Chart:
    months = figure.months or []
    shown = usual_unit(unit(months[0].unit).dimension, max(month.value for month in months))
    values = [(name, month.value / shown.factor) for name, month in zip(MONTHS, months, strict=True)]
    return bar_chart(f"{figure.subject}: " + figure.title + f", {shown.symbol}", values)
