"""What the beam model finds along a route."""

from typing import TYPE_CHECKING

from checker.reporting.html.charts import Chart, Series, line_chart, thinned

if TYPE_CHECKING:
    from checker.methods.beam.model import Profile


def beam_charts(name: str, profiles: list["Profile"], length: float) -> list[Chart]:
    def series(title: str, style: str, rows: list[list[float]], unit: float) -> Series:
        strokes = []
        for profile, values in zip(profiles, rows, strict=True):
            places = profile.chainages if len(values) == len(profile.chainages) else profile.middles
            points = [(at, value / unit) for at, value in zip(places, values, strict=True)]
            strokes.append(thinned([(max(at, 0), value) for at, value in points], length))
        return Series(title, style, strokes)

    charts = {
        "movement, mm": [series("largest", "value", [one.movement for one in profiles], 1e-3)],
        "axial force, kN": [
            series("lowest; compression is negative", "value", [one.compression for one in profiles], 1e3),
            series("highest", "other", [one.tension for one in profiles], 1e3),
        ],
        "stress range, MPa": [series("cold to hot", "value", [one.stress_range for one in profiles], 1e6)],
    }
    return [
        chart
        for title, lines in charts.items()
        for chart in line_chart(f"{name}, beam model: {title}", "chainage, m", lines)
    ]
