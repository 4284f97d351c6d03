"""Reads the log that a design names."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Mapping
from hashlib import sha256
from typing import NamedTuple

from checker.design.attachment import Attachment, named_file
from checker.design.logs.channels import Channels
from checker.design.logs.clock import Clock, Doubt, Manner, doubt_of_hours, read_clock
from checker.design.logs.columns import Columns, any_log_in, find_columns, goes_on_in, named
from checker.design.logs.headers import pressure_unit, time_format_of
from checker.design.logs.recording import Channel, Recording
from checker.design.logs.rows import MOST_FAULTS, Rows
from checker.design.logs.times import not_a_time, read_stamp
from checker.design.sheets import Table, row_fault, tables
from checker.language import tr
from checker.problems import InputError, Problem, quoted, suggestion
from checker.reading import Document, KeyPath, limits, read_bytes
from checker.units import Unit


class Settings(NamedTuple):
    """The keys of a log, as the design gives them."""

    file: str
    pump_stopped: str | None
    until: str | None
    unit: str | None
    time_column: str | None
    pressure_column: str | None
    ignore_columns: Mapping[str, str] | None
    date_order: str | None
    time_format: str | None
    sheet: str | None


class _Reader:
    def __init__(self, settings: Settings, document: Document, place: KeyPath) -> None:
        self.settings, self.document, self.place = settings, document, place
        self.path = named_file(settings.file, document, place)
        self.other_sheets: list[Table] = []

    def refusal(self, key: str, message: str) -> InputError:
        return InputError([self.document.problem(f"`{key}`: " + message, (*self.place, key))])

    def columns(self, data: bytes) -> Columns:
        settings = self.settings
        every = list(tables(data, self.path, most_bytes=limits.MAX_LOG_BYTES))
        wanted = [table for table in every if settings.sheet in (None, table.sheet)]
        if not (fitting := find_columns(wanted, settings.time_column, settings.pressure_column)):
            message = tr(
                "No header with a time and a pressure, and readings under it, was found. Check `sheet`, or "
                "give `time_column` and `pressure_column` with the log in the design."
            )
            raise InputError([Problem(message, self.path)])
        if len(fitting) > 1 and fitting[0].table.sheet and fitting[1].has_header:
            names = ", ".join(found.table.sheet for found in fitting)
            raise self.refusal("sheet", tr("several sheets hold a log: {names}. Name one.", names=names))
        if further := [table.sheet for table in wanted if goes_on_in(table, fitting[0])]:
            raise self.refusal(
                "sheet",
                tr(
                    "the log seems to go on in {further}. Join the sheets, or name one.",
                    further=quoted(further[0]),
                ),
            )
        self.other_sheets = [table for table in every if table.sheet != fitting[0].table.sheet]
        return fitting[0]

    def _covers(self, table: Table, clock: Clock, start: float, end: float) -> bool:
        """Whether another sheet has readings from the time of the hold."""
        if not (columns := any_log_in(table)):
            return False
        try:
            stamps = Rows(columns, self.path).stamps
            times = [clock.elapsed_at(stamp) for stamp in (*stamps[:1], *stamps[-1:])]
        except (InputError, ValueError):
            return False
        if not clock.has_date and self.settings.sheet:
            return False
        return len(stamps) > 2 and min(times) < end and max(times) > start

    def column_named(self, key: str, name: str, columns: Columns) -> list[int]:
        if not (found := [one for one in named(columns.headers, name) if one not in columns.times]):
            hint = suggestion(name, columns.headers)
            raise self.refusal(key, tr("the log has no column {name}.{hint}", name=quoted(name), hint=hint))
        if len(found) > 1 and key == "ignore_columns":
            raise self.refusal(
                key,
                tr(
                    "several columns start with {name}. Give the whole header, or its number.",
                    name=quoted(name),
                ),
            )
        return found

    def clock(self, rows: Rows) -> tuple[Clock, Doubt | None]:
        settings, columns, stamps = self.settings, rows.columns, rows.stamps
        form = settings.time_format or time_format_of(columns.headers[columns.times[0]])
        # Only seconds have a fraction.
        has_fraction = any(stamp.is_short and stamp.seconds % 60 for stamp in stamps[:100])
        manner = Manner(is_in_minutes=form == "mm:ss" or has_fraction, offset=columns.offset)
        try:
            clock, doubt = read_clock(
                stamps, manner, settings.date_order, read_stamp(settings.pump_stopped or "")
            )
        except ValueError as error:
            raise self.refusal("date_order" if settings.date_order else "file", error.args[0]) from None
        if clock.is_reversed:
            rows.reverse()
        if clock.disorder:
            raise InputError(
                [
                    row_fault(
                        self.path,
                        rows.numbers[index],
                        tr("its time does not follow that of row {number}.", number=rows.numbers[index - 1]),
                    )
                    for index in clock.disorder[:MOST_FAULTS]
                ]
            )
        return clock, doubt or (None if form else doubt_of_hours(stamps, clock))

    def elapsed_at(self, key: str, text: str, clock: Clock) -> float:
        if (stamp := read_stamp(text)) is None:
            raise self.refusal(key, not_a_time(text))
        try:
            return clock.elapsed_at(stamp)
        except ValueError as error:
            raise self.refusal(key, error.args[0]) from None

    def unit(self, columns: Columns, chosen: list[int]) -> Unit | None:
        """Return the unit of pressure for the columns whose header names none, or None if neither the log nor
        the design gives one."""
        stated, usual = pressure_unit(self.settings.unit or ""), columns.usual_unit
        if self.settings.unit and stated is None:
            raise self.refusal("unit", tr("give a unit of pressure, such as Pa, mbar, torr or micron."))
        own = [pressure_unit(columns.headers[one]) or usual for one in chosen or columns.pressures] or [usual]
        if stated and all(one and one.factor != stated.factor for one in own) and own[0]:
            raise self.refusal("unit", tr("the log is in {symbol}.", symbol=own[0].symbol))
        return usual or stated

    def recording(self, rows: Rows, stopped: str) -> Recording:
        settings, columns = self.settings, rows.columns
        clock, doubt = self.clock(rows)
        start = self.elapsed_at("pump_stopped", stopped, clock)
        end = self.elapsed_at("until", settings.until, clock) if settings.until else clock.elapsed[-1]
        parallel = [table.sheet for table in self.other_sheets if self._covers(table, clock, start, end)]
        times = [round(elapsed - start, 3) for elapsed in clock.elapsed]
        end = round(end - start, 3)
        if not (hold := range(bisect_left(times, 0), bisect_right(times, end))):
            raise self.refusal(
                "pump_stopped", tr("the log has no reading from then on, or none before `until`.")
            )
        if overfull := [rows.numbers[index] for index in rows.overfull if index in hold]:
            cause = tr("it has more cells than the header. Does a decimal comma split a number?")
            raise InputError([row_fault(self.path, number, cause) for number in overfull[:MOST_FAULTS]])
        chosen = (
            self.column_named("pressure_column", settings.pressure_column, columns)
            if settings.pressure_column
            else []
        )
        listed = (settings.ignore_columns or {}).items()
        ignored = {
            self.column_named("ignore_columns", name, columns)[0]: reason
            for name, reason in listed
            if name not in parallel
        }
        channels = Channels(rows, times, hold, self.unit(columns, chosen), chosen, ignored)
        for name in parallel:
            if reason := dict(listed).get(name):
                channels.found.append(
                    Channel(name, [math.nan] * len(times), left_out=reason, is_ignored=True)
                )
            else:
                fix = tr(
                    "put all gauges on one sheet, or list that sheet in `ignore_columns` with the reason"
                )
                channels.doubts.append(
                    Doubt(
                        "ignore_columns",
                        tr("the sheet {name} has readings from the hold too", name=quoted(name)),
                        fix,
                    )
                )
        if rows.commented:
            reason = tr("row {number} of the log is a reading behind a `#`", number=rows.commented[0])
            channels.doubts.append(Doubt("file", reason, tr("use the file as the logger wrote it")))
        return Recording(times, end, channels.found, channels.unread, doubt, channels.doubts)


def read_hold(settings: Settings, document: Document, place: KeyPath) -> Attachment:
    """Return the log as an attachment. Its content is a `Recording`, or None if the pump's stop is not given
    or the log has no rows."""
    reader = _Reader(settings, document, place)
    data = read_bytes(reader.path, limits.MAX_LOG_BYTES)
    rows = Rows(reader.columns(data), reader.path)
    recording = (
        reader.recording(rows, settings.pump_stopped) if settings.pump_stopped and rows.stamps else None
    )
    return Attachment(reader.path, sha256(data).hexdigest(), recording)
