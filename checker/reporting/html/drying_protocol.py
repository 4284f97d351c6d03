"""The protocol of a drying job: what was done, and its log against the limits."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import TYPE_CHECKING, NamedTuple

from checker.gaps import Gap
from checker.language import joined, term, tr
from checker.physics import drying, water
from checker.reporting.html.charts import Chart, bar_chart
from checker.units import unit
from checker.units.display import show

if TYPE_CHECKING:
    from checker.subjects.drying.hold import Gauge
    from checker.subjects.drying.job import Drying
    from checker.subjects.drying.parts import Part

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
    # For each column of the log: its header, and what became of it.
    columns: list[tuple[str, str]]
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
    size = (
        _shown(lambda: part.balance.outside_diameter, "mm") + " × " + _shown(lambda: part.balance.wall, "mm")
    )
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
                tr(
                    "{count} over {time}",
                    count=max(len(one.curve.values) for one in job.gauges),
                    time=_shown(lambda: job.logged_time, "h"),
                ),
            )
        )
        rows.append((tr("Largest rise"), _shown(lambda: job.largest_rise, "Pa")))
    return rows


def _finding(gauge: "Gauge") -> str:
    curve = gauge.curve
    parts = [
        tr(
            "judged: from {first} to {last}",
            first=_shown(lambda: gauge.first, "Pa"),
            last=_shown(lambda: gauge.last, "Pa"),
        ),
        tr("largest rise {rise}", rise=_shown(lambda: gauge.rise, "Pa")),
    ]
    if curve.evened:
        parts.append(
            tr(
                "evens out from {first} until {time}",
                first=_shown(lambda: curve.smooth[0], "Pa"),
                time=_shown(lambda: curve.evened, "h"),
            )
        )
    if curve.dropouts:
        parts.append(tr("single impossible readings passed over: {count}", count=len(curve.dropouts)))
    if freeze := curve.freeze:
        parts.append(tr("frozen from {time}", time=_shown(lambda: freeze.start, "h")))
    with suppress(Gap):
        if (vented := gauge.sequel.vented) is not None:
            parts.append(tr("vented after {time}", time=_shown(lambda: vented, "h")))
    return joined("; ", parts)


def _columns(job: "Drying") -> Iterator[tuple[str, str]]:
    recording = job.recording
    with suppress(Gap):
        yield from ((gauge.label, _finding(gauge)) for gauge in job.gauges)
    for one in (one for one in recording.channels if one.left_out):
        reason = one.left_out
        yield (
            one.name,
            tr("left out by the design: {reason}", reason=reason)
            if one.is_ignored
            else tr("left out: {reason}", reason=reason),
        )
    yield from ((name, tr("not read as a pressure")) for name in recording.unread)


def _period_marks(job: "Drying") -> list[tuple[str, str, float]]:
    marks = []
    with suppress(Gap):
        marks.append((tr("ice has melted"), "other", _melting(job.slowest) or 0.0))
    if job.verification.period is not None:
        marks.append((tr("end of the period"), "mark", job.verification.period))
    return marks


def _log_charts(job: "Drying") -> Iterator[Chart]:
    from checker.reporting.html.hold_charts import hold_charts

    levels = []
    with suppress(Gap):
        levels.append((tr("target"), "mark", job.target))
    with suppress(Gap):
        levels.append((tr("saturation"), "hot", water.saturation_pressure(job.coldest_soil)))
    return hold_charts(job, levels, _period_marks(job))


def protocol(job: "Drying") -> Protocol:
    charts: list[Chart] = []
    columns: list[tuple[str, str]] = []
    with suppress(Gap):
        columns += _columns(job) if job.log else ()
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
    return Protocol(job.label, _facts(job), list(map(_section, job.parts)), charts, columns)
