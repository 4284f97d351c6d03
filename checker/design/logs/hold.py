"""The part of a log that lies after the pump stopped."""

from hashlib import sha256
from typing import NamedTuple

from checker.design.attachment import Attachment, named_file
from checker.design.logs.columns import (
    Columns,
    find_columns,
    goes_on_in,
    misleading,
    pressure_unit,
    unit_of_log,
)
from checker.design.logs.series import Line, pressures, resolution, timed_lines
from checker.design.logs.times import DAY, not_a_time, read_moment
from checker.design.sheets import fault, tables
from checker.language import tr
from checker.problems import InputError, Problem, quoted
from checker.reading import Document, KeyPath, read_bytes

# A reading this shortly before the stop still shows where the hold began.
_JUST_BEFORE = 900.0


class Settings(NamedTuple):
    """As the design gives them."""

    file: str
    pump_stopped: str | None
    until: str | None
    unit: str | None
    time_column: str | None
    pressure_column: str | None
    sheet: str | None


class Hold(NamedTuple):
    # Each time since the stop, with its pressure.
    readings: list[tuple[float, float]]
    resolution: float


class _Reader:
    def __init__(self, settings: Settings, document: Document, place: KeyPath) -> None:
        self.settings, self.document, self.place = settings, document, place
        self.path = named_file(settings.file, document, place)

    def refusal(self, key: str, message: str) -> InputError:
        return InputError([self.document.problem(f"`{key}`: " + message, (*self.place, key))])

    def columns(self, data: bytes) -> Columns:
        settings = self.settings
        wanted = [table for table in tables(data, self.path) if settings.sheet in (None, table.sheet)]
        fitting = [
            found
            for table in wanted
            if (found := find_columns(table, settings.time_column, settings.pressure_column))
        ]
        if not fitting:
            message = tr(
                "No header with a time and a pressure, and readings under it, was found. Check `sheet`, or "
                "give `time_column` and `pressure_column` with the log in the design."
            )
            raise InputError([Problem(message, self.path)])
        if len(fitting) > 1 and fitting[0].table.sheet:
            names = ", ".join(found.table.sheet for found in fitting)
            raise self.refusal("sheet", tr("several sheets hold a log: {names}. Name one.", names=names))
        found = fitting[0]
        if len(found.pressures) > 1:
            names = ", ".join(quoted(found.headers[column]) for column in found.pressures)
            raise self.refusal(
                "pressure_column", tr("several columns hold a pressure: {names}. Name one.", names=names)
            )
        if further := [table.sheet for table in wanted if goes_on_in(table, found)]:
            raise self.refusal(
                "sheet",
                tr(
                    "the log seems to go on in {further}. Join the sheets, or name one.",
                    further=quoted(further[0]),
                ),
            )
        if doubt := misleading(found):
            raise InputError([fault(self.path, found.header_row, doubt)])
        return found

    def elapsed_at(self, key: str, text: str, lines: list[Line]) -> float:
        """A time on the log's own clock, as seconds since its first line."""
        if (moment := read_moment(text)) is None:
            raise self.refusal(key, not_a_time(text))
        first, last = lines[0], lines[-1]
        if moment.has_date and not first.moment.has_date:
            raise self.refusal(key, tr("the log has no dates. Give the time alone, as the log writes it."))
        if not moment.has_date and (
            first.moment.has_date or last.elapsed > last.moment.seconds - first.moment.seconds
        ):
            if first.moment.has_date and last.elapsed >= DAY:
                raise self.refusal(key, tr("the log runs for more than a day. Give the date too."))
            # The first such time of day, unless that is just before the log starts.
            return (moment.seconds - first.moment.seconds + _JUST_BEFORE) % DAY - _JUST_BEFORE
        if moment.offset is not None and first.moment.offset is not None:
            return moment.seconds - moment.offset - first.moment.seconds + first.moment.offset
        seconds = min(
            moment.seconds, moment.swapped or moment.seconds, key=lambda own: abs(own - first.moment.seconds)
        )
        near = next((line for line in lines if line.moment.seconds >= seconds), last)
        return near.elapsed + seconds - near.moment.seconds

    def hold(self, columns: Columns, lines: list[Line], stopped: str) -> Hold:
        settings = self.settings
        start = self.elapsed_at("pump_stopped", stopped, lines)
        end = self.elapsed_at("until", settings.until, lines) if settings.until else lines[-1].elapsed
        inside = [line for line in lines if start <= line.elapsed <= end]
        if not inside:
            raise self.refusal(
                "pump_stopped", tr("the log has no reading from then on, or none before `until`.")
            )
        own = unit_of_log(columns)
        stated = pressure_unit(settings.unit or "")
        if settings.unit and (stated is None or (own and own.factor != stated.factor)):
            raise self.refusal(
                "unit",
                tr("the log is in {symbol}.", symbol=own.symbol)
                if own
                else tr("give Pa, hPa, kPa, mbar or torr."),
            )
        values = pressures(inside, columns, own or stated, self.path)
        readings = [(line.elapsed - start, value) for line, value in zip(inside, values, strict=True)]
        before = [line for line in lines if start - _JUST_BEFORE <= line.elapsed < start][-1:]
        if before and readings[0][0] > 0:
            (value,) = pressures(before, columns, own or stated, self.path)
            readings = [(0.0, value)] * (value < values[0]) + readings
        return Hold(readings, resolution(inside, columns, values))


def read_hold(settings: Settings, document: Document, place: KeyPath) -> Attachment:
    """Its content is a `Hold`; None if the stop is not given."""
    reader = _Reader(settings, document, place)
    data = read_bytes(reader.path)
    columns = reader.columns(data)
    lines = timed_lines(columns, reader.path)
    readings = reader.hold(columns, lines, settings.pump_stopped) if settings.pump_stopped and lines else None
    return Attachment(reader.path, sha256(data).hexdigest(), readings)
