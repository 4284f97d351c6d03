"""What the beam model finds along a route."""

from typing import TYPE_CHECKING

from checker.language import tr
from checker.reporting.html.charts import Chart, Series, line_chart, thinned

if TYPE_CHECKING:
    from checker.methods.beam.figures import Profile


def beam_charts(name: str, profiles: list["Profile"], length: float) -> list[Chart]:
    def series(title: str, style: str, rows: list[list[float]], unit: float) -> Series:
        strokes = []
        for profile, values in zip(profiles, rows, strict=True):
            places = profile.chainages if len(values) == len(profile.chainages) else profile.middles
            points = [(at, value / unit) for at, value in zip(places, values, strict=True)]
            strokes.append(thinned([(max(at, 0), value) for at, value in points], length))
        return Series(title, style, strokes)

    charts = {
        tr("movement, mm"): [series(tr("largest"), "value", [one.movement for one in profiles], 1e-3)],
        tr("axial force, kN"): [
            series(
                tr("lowest; compression is negative"), "value", [one.compression for one in profiles], 1e3
            ),
            series(tr("highest value"), "other", [one.tension for one in profiles], 1e3),
        ],
        tr("stress range, MPa"): [
            series(tr("cold to hot"), "value", [one.stress_range for one in profiles], 1e6)
        ],
    }
    return [
        chart
        for title, lines in charts.items()
        for chart in line_chart(f"{name}, " + tr("beam model") + ": " + title, tr("chainage, m"), lines)
    ]
