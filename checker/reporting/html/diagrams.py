"""The charts of a design: along a route and by month."""

from contextlib import suppress
from typing import TYPE_CHECKING

from checker.engine.results import FigureValue
from checker.gaps import Gap
from checker.language import term, tr
from checker.reporting.html.beam_charts import beam_charts
from checker.reporting.html.charts import Band, Chart, Point, Series, bar_chart, line_chart
from checker.reporting.html.leg_use import BySubject, use_of
from checker.reporting.html.pressure_chart import pressure_chart
from checker.reporting.wording import MONTHS
from checker.units import unit, usual_unit

if TYPE_CHECKING:
    from checker.subjects.pipelines.route import Pipeline

_COVER_RULES = ("cover-minimum", "cover-traffic", "casing-pipe-strength")
_MEGA = 1e6


def _cover_chart(pipeline: "Pipeline", results: BySubject) -> list[Chart]:
    covers: list[list[Point]] = []
    minima: list[list[Point]] = []
    slabs = Band(term("slab"), [])
    for straight in (one for one in pipeline.line.segments if one.buried or one.data.casing_pipe):
        ends = (straight.chainage, straight.end_chainage)
        if straight.data.slab:
            slabs.stretches.append(ends)
        with suppress(Gap):
            covers.append(list(zip(ends, straight.covers, strict=True)))
            # The rules count the soil alone, and the line is the whole cover.
            if limits := [
                pipeline.straight_of[straight].cover - result.actual.value + result.limit.value
                for result in results.get(straight.label, [])
                if result.rule in _COVER_RULES and result.actual and result.limit
            ]:
                minima.append([(end, max(limits)) for end in ends])
    # A level line says no more than the input data.
    if len({cover for stroke in covers for _, cover in stroke}) < 2:
        return []
    series = [Series(tr("cover"), "value", covers), Series(tr("minimum, with pavement"), "limit", minima)]
    title = f"{pipeline.label}: " + tr("cover, m")
    return line_chart(title, tr("chainage, m"), series, downwards=True, band=slabs)


def _stress_chart(pipeline: "Pipeline", results: BySubject) -> list[Chart]:
    """Return the chart of the stress along a pipeline, in MPa, if there is any. What is not checked has no
    line, as one below the limit would read as a pass."""
    axial, equivalent, allowed = [], [], []
    layout, unchecked = pipeline.layout, Band(tr("not checked"), [])
    for run in (run for run in layout.runs if run.segments and pipeline.is_held):
        profiles = {}
        with suppress(Gap):
            profiles = {span.label: span.axial_stress() for span in layout.spans(run)}
        if not profiles:
            unchecked.stretches.append((run.start.chainage, run.start.chainage + run.length))
        for label, profile in profiles.items():
            ends = (profile[0][0], profile[-1][0])
            if use_of(results, label, run.label)[0] == "unknown":
                unchecked.stretches.append(ends)
                continue
            axial.append([(chainage, stress / _MEGA) for chainage, stress in profile])
            for result in results.get(label, []):
                if result.rule == "equivalent-stress" and result.actual and result.limit:
                    equivalent.append([(end, result.actual.value / _MEGA) for end in ends])
                    allowed.append([(end, result.limit.value / _MEGA) for end in ends])
    series = [
        Series(tr("axial"), "value", axial),
        Series(tr("highest equivalent"), "other", equivalent),
        Series(tr("allowable"), "limit", allowed),
    ]
    return line_chart(f"{pipeline.label}: " + tr("stress, MPa"), tr("chainage, m"), series, band=unchecked)


def route_charts(pipeline: "Pipeline", results: BySubject) -> list[Chart]:
    of_beam = beam_charts(pipeline.label, pipeline.beam_profiles(), pipeline.length)
    along = _stress_chart(pipeline, results) + pressure_chart(pipeline) + of_beam
    if not pipeline.has_levels:
        return _cover_chart(pipeline, results) + along
    # Its chainage is in plan, and its profile shows the cover.
    return [chart._replace(x_label=tr("length along the pipe, m")) for chart in along]


def monthly_chart(figure: FigureValue) -> Chart:
    months = figure.months or []
    shown = usual_unit(unit(months[0].unit).dimension, max(month.value for month in months))
    values = [(name, month.value / shown.factor) for name, month in zip(MONTHS, months, strict=True)]
    return bar_chart(f"{figure.subject}: " + figure.title + f", {shown.symbol}", values)
