"""The pressure diagram of a network, along the path to its worst consumer."""

from contextlib import suppress
from typing import TYPE_CHECKING

from checker.gaps import Gap
from checker.language import tr
from checker.methods.hydraulics.water_profile import worst_path
from checker.physics import water
from checker.physics.materials import ATMOSPHERE, COLD_WATER_DENSITY, GRAVITY
from checker.reporting.html.charts import Chart, Point, Series, line_chart

if TYPE_CHECKING:
    from checker.subjects.pipelines.route import Pipeline

_STYLES = {"terrain": "mark", "supply": "hot", "return": "value", "boiling": "other", "rating": "limit"}
_NAMES = {
    "terrain": tr("terrain"),
    "supply": tr("supply"),
    "return": tr("return"),
    "boiling": tr("boiling"),
    "rating": tr("rating"),
}


def _lines(pipeline: "Pipeline") -> dict[str, list[Point]]:
    whole, lines = pipeline.hydraulics.found.whole, {name: list[Point]() for name in _STYLES}
    start = pipeline.source_pressure - whole.running_head
    for distance, point, rise in worst_path(whole.circuit):
        state, conditions = point.state, point.segment.conditions
        pressures = {
            "terrain": 0.0,
            "supply": state.pressure - ATMOSPHERE,
            "return": start + rise if pipeline.has_return else None,
            "boiling": max(0.0, water.saturation_pressure(max(state.temperature, 0)) - ATMOSPHERE),
            "rating": conditions.pressure.rating,
        }
        for name, pressure in pressures.items():
            if pressure is not None:
                lines[name].append((distance, point.height + pressure / (COLD_WATER_DENSITY * GRAVITY)))
    return lines


def pressure_chart(pipeline: "Pipeline") -> list[Chart]:
    """Return the pressure diagram of a water network, in m of cold water, if there is one. Without a stated
    return pressure, the return is drawn for the pump head that is needed."""
    with suppress(Gap):
        if not pipeline.is_branch and pipeline.has_flow and pipeline.line.conditions.medium == "water":
            series = [
                Series(_NAMES[name], _STYLES[name], [line] if line else [])
                for name, line in _lines(pipeline).items()
            ]
            title = f"{pipeline.label}: " + tr(
                "pressure up to {consumer}, m of cold water", consumer=pipeline.hydraulics.worst_consumer
            )
            return line_chart(title, tr("distance from the source, m"), series)
    return []
