"""The protocol of a drying job: what was done, and its log against the limits."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import TYPE_CHECKING, NamedTuple

from checker.gaps import Gap
from checker.language import joined, term, tr
from checker.physics import drying, water
from checker.reporting.html.charts import Chart, Series, bar_chart, line_chart, thinned
from checker.units import unit
from checker.units.display import show

if TYPE_CHECKING:
    from checker.subjects.drying import Drying, Part

_HOUR, _MOST_DOTS = 3600, 60
SECTION_HEADINGS = (
    tr("Section"),
    tr("Pipe"),
    tr("Length"),
    tr("Coating"),
    tr("Soil"),
    tr("Water"),
    tr("Ice melts in"),
)


class Protocol(NamedTuple):
    name: str
    facts: list[tuple[str, str]]
    sections: list[tuple[str, ...]]
    charts: list[Chart]
    headings: tuple[str, ...] = SECTION_HEADINGS


def _shown(value: Callable[[], float | None], symbol: str) -> str:
    with suppress(Gap):
        if (number := value()) is not None:
            return show(number, unit(symbol), digits=4)
    return "–"


def _melting(part: "Part") -> float | None:
    return drying.melt_time(part.heat_needed - part.heat_stored, part.inflow) if part.buried else None


def _section(part: "Part") -> tuple[str, ...]:
    data = part.data
    layers = (
        show(layer.thickness, unit("mm")) + " (" + show(layer.conductivity, unit("W/mK")) + ")"
        for layer in data.coating_layers or ()
    )
    size = _shown(lambda: part.outside_diameter, "mm") + " × " + _shown(lambda: part.wall, "mm")
    return (
        part.label,
        f"DN {data.steel.dn}, " + size if data.steel.dn else size,
        _shown(lambda: data.length, "m"),
        joined(" + ", layers) or term(data.coating or "–"),
        _shown(lambda: data.soil_temperature, "°C") if part.buried else tr("above ground"),
        _shown(lambda: part.water, "kg/m"),
        _shown(lambda: _melting(part), "h"),
    )


def _facts(job: "Drying") -> list[tuple[str, str]]:
    hold = job.verification
    rows = [
        (tr("Target pressure"), _shown(lambda: job.target, "Pa")),
        (tr("Verification period"), _shown(lambda: hold.period, "h")),
        (tr("Allowed rise"), _shown(lambda: hold.allowed_rise, "Pa")),
    ]
    if job.log and hold.log:
        rows += [
            (tr("Pump stopped"), hold.log.pump_stopped or "–"),
            (tr("Hold ended"), hold.log.until or tr("with the log")),
        ]
    with suppress(Gap):
        rows.append(
            (
                tr("Readings"),
                tr("{count} over {time}", count=len(job.readings), time=_shown(lambda: job.logged_time, "h")),
            )
        )
        rows.append((tr("Largest rise"), _shown(lambda: job.largest_rise, "Pa")))
    return rows


def _log_charts(job: "Drying") -> Iterator[Chart]:
    """Once against the target and saturation, and once close enough to see the allowed rise."""
    readings = [(time / _HOUR, pressure) for time, pressure in job.readings]
    end, first, rise = readings[-1][0], job.first_pressure, job.verification.allowed_rise
    levels, marks = [], []
    with suppress(Gap):
        levels.append((tr("target"), "mark", job.target))
    with suppress(Gap):
        levels.append((tr("saturation"), "hot", water.saturation_pressure(job.coldest_soil)))
    with suppress(Gap):
        marks.append((tr("ice has melted"), "other", _melting(job.slowest) or 0.0))
    if job.verification.period is not None:
        marks.append((tr("end of the period"), "mark", job.verification.period))
    allowed = [] if rise is None else [(tr("allowed rise"), "limit", rise)]
    style, drawn = "value dots" if len(readings) <= _MOST_DOTS else "value", thinned(readings, end or 1)
    for title, base, lines in (
        (tr("pressure with the pump off"), 0.0, levels),
        (tr("rise from the first reading"), first, allowed),
    ):
        points = [(time, pressure - base) for time, pressure in drawn]
        top = max([*(value for _, value in points), *(level for _, _, level in lines)])
        series = [Series(tr("readings"), style, [points])]
        series += [Series(name, own, [[(0, level), (end, level)]]) for name, own, level in lines]
        series += [Series(name, own, [[(at / _HOUR, 0), (at / _HOUR, top)]]) for name, own, at in marks]
        yield from line_chart(f"{job.label}: " + title + ", Pa", tr("time since the pump stopped, h"), series)


def protocol(job: "Drying") -> Protocol:
    charts: list[Chart] = []
    with suppress(Gap):
        charts += _log_charts(job)
    with suppress(Gap):
        needed, stored = job.heat_needed / 1e3, job.heat_stored / 1e3
        parts = [
            (tr("to evaporate"), needed),
            (tr("stored in the steel"), stored),
            (tr("from the soil"), max(0, needed - stored)),
        ]
        charts.append(bar_chart(f"{job.slowest.label}: " + tr("heat balance, kJ/m"), parts))
    return Protocol(job.label, _facts(job), list(map(_section, job.parts)), charts)
