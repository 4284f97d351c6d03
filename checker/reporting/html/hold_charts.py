"""The charts of a hold: every gauge against the target and saturation, and close up against the allowed
rise."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from checker.language import tr
from checker.reporting.html.charts import Band, Chart, Point, Series, line_chart

if TYPE_CHECKING:
    from checker.subjects.drying.job import Drying

_HOUR, _MOST_DOTS, _MOST_STEPS = 3600, 60, 400
_STYLES = ("value", "gauge2", "gauge3", "gauge4")
# Of the highest level: what lies above, such as venting, is drawn at the top of the chart.
_HEADROOM = 1.5
# A name, a style and a value.
Line = tuple[str, str, float]


def _drawn(times: ArrayLike, values: ArrayLike, end: float, top: float, base: float = 0.0) -> list[Point]:
    """Return the points to draw, as hours and Pa over `base`. In each step along the axis only the highest
    and the lowest are kept, as no others can be seen."""
    times, values = np.asarray(times), np.asarray(values)
    shown = (times >= 0) & (times <= end) & ~np.isnan(values)
    hours, heights = times[shown] / _HOUR, np.minimum(values[shown], top) - base
    steps = np.array_split(np.arange(len(hours)), min(len(hours), _MOST_STEPS)) if len(hours) else []
    kept = sorted({int(own[pick(heights[own])]) for own in steps for pick in (np.argmin, np.argmax)})
    return [(float(hours[index]), float(heights[index])) for index in kept]


def _gauge(name: str, number: int, points: list[Point]) -> Series:
    return Series(name, _STYLES[number % len(_STYLES)] + " dots" * (len(points) <= _MOST_DOTS), [points])


def _lines(series: list[Series], levels: list[Line], marks: list[Line], end: float) -> list[Series]:
    heights = [value for one in series for stroke in one.strokes for _, value in stroke]
    top = max([*heights, *(level for _, _, level in levels)])
    found = [Series(name, style, [[(0, level), (end / _HOUR, level)]]) for name, style, level in levels]
    return (
        series
        + found
        + [Series(name, style, [[(at / _HOUR, 0), (at / _HOUR, top)]]) for name, style, at in marks]
    )


def hold_charts(job: "Drying", levels: list[Line], marks: list[Line]) -> Iterator[Chart]:
    recording, curves, rise = job.recording, [one.curve for one in job.gauges], job.verification.allowed_rise
    held, last, axis = recording.end, recording.times[-1], tr("time since the pump stopped, h")
    top = _HEADROOM * max([level for _, _, level in levels] or [job.highest_pressure])
    series = [
        _gauge(
            curve.name,
            number,
            _drawn(
                np.append(curve.times, curve.later[0]),
                np.append(curve.values, curve.later[1]),
                last,
                top,
            ),
        )
        for number, curve in enumerate(curves)
    ]
    for one in (one for one in recording.channels if one.left_out):
        points = _drawn(recording.times, one.pressures, last, top)
        series.append(Series(tr("{name} (left out)", name=one.name), "left-out", [points] if points else []))
    allowed = [] if rise is None else [(tr("allowed rise"), "limit", job.rising.first + rise)]
    after = Band(tr("after the hold"), [(held / _HOUR, last / _HOUR)] * (last > held))
    title = f"{job.label}: " + tr("pressure with the pump off") + ", Pa"
    yield from line_chart(title, axis, _lines(series, levels + allowed, marks, last), band=after)

    series = [
        _gauge(
            curve.name,
            number,
            _drawn(curve.times, curve.values, held, float("inf"), curve.first),
        )
        for number, curve in enumerate(curves)
    ]
    if dropouts := [
        [(time / _HOUR, 0.0), (time / _HOUR, (rise or 1) / 4)]
        for one in curves
        for time in one.dropouts[:_MOST_DOTS]
    ]:
        series.append(Series(tr("reading passed over"), "left-out", dropouts))
    evened = max(curve.evened for curve in curves)
    evening = Band(tr("evening out"), [(0.0, evened / _HOUR)] * (evened > 0))
    allowed = [] if rise is None else [(tr("allowed rise"), "limit", rise)]
    title = f"{job.label}: " + tr("rise from the first reading") + ", Pa"
    yield from line_chart(title, axis, _lines(series, allowed, marks, held), band=evening)
