"""Which columns of a log are gauges of the line, and which are left out."""

import math
import re
from array import array
from collections.abc import Mapping, Sequence

from checker.design.logs.clock import Doubt
from checker.design.logs.columns import NUMBER
from checker.design.logs.headers import is_set_point, names_other, not_absolute, pressure_unit, words_of
from checker.design.logs.pressures import Reading, Remarks, holds_pressures, readings_of
from checker.design.logs.recording import Channel
from checker.design.logs.rows import Rows
from checker.design.sheets import fault, row_fault
from checker.language import tr
from checker.problems import InputError, quoted
from checker.units import Unit

# In Pa. The air has more on any hill that a gas line crosses.
_AIR = 70e3
# A log needs so many rows to show that a reading stands alone. Of longer ones, a hundredth may be such.
_FEWEST_ROWS, _MOST_DROPOUTS = 10, 0.01
# A column without a name counts as a gauge if it starts within this factor of one.
_ALIKE = 3.0
_MOST_SETTINGS = 5
_SWITCH = {"", "0", "1", "0.0", "1.0"}


def _stem(header: str) -> str:
    return re.sub(r"\d+|\b[a-d]$", "", words_of(header)).strip()


def _ignoring(name: str) -> str:
    return tr(
        "correct the file. If {name} is no gauge of the line, list it in `ignore_columns` with the reason",
        name=quoted(name),
    )


class Channels:
    """The columns of a log, sorted into gauges and those left out. `hold` is the range of the rows that lie
    in the hold. Raises `InputError`."""

    def __init__(
        self,
        rows: Rows,
        times: Sequence[float],
        hold: range,
        unit: Unit | None,
        chosen: Sequence[int],
        ignored: Mapping[int, str],
    ) -> None:
        self.rows, self.times, self.hold, self.unit, self.headers = (
            rows,
            times,
            hold,
            unit,
            rows.columns.headers,
        )
        self.found: list[Channel] = []
        self.unread: list[str] = []
        self.doubts: list[Doubt] = []
        numeric = [
            one for one, cells in rows.cells.items() if any(NUMBER.match(str(cell)) for cell in set(cells))
        ]
        own = [one for one in rows.cells if one in rows.columns.pressures or holds_pressures(rows.cells[one])]
        # A column of words, such as "Pressure status", is no gauge. One with a unit is, even if it only says
        # OVER.
        own = [one for one in own if one in numeric or one in chosen or pressure_unit(self.headers[one])]
        others = [one for one in numeric if one not in own and not self._is_other(one)]
        if not set(own) - set(ignored):
            own, others = [*own, *others], []
        self.remarks = Remarks(rows, own)
        self.gauges = [one for one in own if one not in ignored]
        # A fault is an input error in the only gauge or in the named one, and else a doubt.
        self.strict = set(self.gauges if len(self.gauges) == 1 else chosen)
        for column in self.gauges:
            self._add(column)
        for column in (one for one in others if one not in ignored):
            self._add_unnamed(column)
        for column, reason in ignored.items():
            self.found.append(
                self._channel(column, self._readings(column))._replace(left_out=reason, is_ignored=True)
            )
        self.unread += [self.headers[one] for one in numeric if one not in (*own, *others, *ignored)]
        self._keep_one()

    def _is_other(self, column: int) -> bool:
        """Return whether a column's header names something other than a pressure, or the column counts the
        rows."""
        start = [str(cell).strip().removesuffix(".0") for cell in self.rows.cells[column][:20]]
        counts = [int(one) for one in start if one.isascii() and one.isdigit()]
        is_counter = len(counts) == len(start) > 2 and counts in (
            list(range(counts[0], counts[0] + way * len(counts), way)) for way in (1, -1)
        )
        return (is_counter and column < min(self.rows.columns.times)) or names_other(self.headers[column])

    def _unit_of(self, column: int) -> Unit | None:
        """Return a column's unit of pressure, or None if nothing tells it. Under a merged cell, a column has
        the unit of the others."""
        units = {
            own.symbol: own
            for one in self.rows.columns.pressures
            if (own := pressure_unit(self.headers[one]))
        }
        shared = next(iter(units.values())) if len(units) == 1 and not self.remarks.units else None
        return pressure_unit(self.headers[column]) or self.unit or shared

    def _readings(self, column: int) -> list[Reading]:
        return list(readings_of(self.rows, column, self._unit_of(column), self.remarks))

    def _channel(self, column: int, readings: list[Reading]) -> Channel:
        steps = {one.step for one in readings[self.hold.start : self.hold.stop]} - {math.inf}
        name = self.headers[column] or tr("column {number}", number=column + 1)
        return Channel(name, array("d", [one.pressure for one in readings]), min(steps, default=0.0))

    def _held(self, channel: Channel) -> list[float]:
        return [one for one in channel.pressures[self.hold.start : self.hold.stop] if one == one]

    def _faults(self, column: int, readings: list[Reading]) -> list[int]:
        """Return the indices of the hold's faults. Where another gauge has a value, this one may have
        none."""
        others = [self.rows.cells[one] for one in self.gauges if one != column]
        found = [
            index
            for index in self.hold
            if readings[index].fault
            and (
                str(self.rows.cells[column][index]).strip()
                or not any(str(own[index]).strip() for own in others)
            )
        ]
        # The logger's last word, such as "stopped", stands in a row without a value.
        is_closing = found and found[-1] == len(readings) - 1 and not str(self.rows.cells[column][-1]).strip()
        return found[:-1] if is_closing and len(self.hold) >= _FEWEST_ROWS else found

    def _are_dropouts(self, faults: list[int], column: int) -> bool:
        """Return whether the faults are few and each stands alone. Only a zero may come last, as a rise
        beyond the gauge's range could."""
        is_few = len(self.hold) >= _FEWEST_ROWS and len(faults) <= max(2, _MOST_DROPOUTS * len(self.hold))
        is_zero = re.fullmatch(r"-?[0.,]+", str(self.rows.cells[column][faults[-1]]).strip())
        return (
            is_few
            and not set(faults) & {index + 1 for index in faults}
            and bool(faults[-1] != self.hold[-1] or is_zero)
        )

    def _refuse(self, column: int, channel: Channel, causes: list[tuple[int | None, str]]) -> None:
        rows = self.rows
        index, cause = causes[0]
        if len(causes) > 1:
            cause += tr(
                " Further rows up to row {last} cannot be read either: {count}.",
                last=rows.numbers[causes[-1][0] or 0],
                count=len(causes) - 1,
            )
        problem = (
            fault(rows.path, rows.columns.header_row, cause)
            if index is None
            else row_fault(rows.path, rows.numbers[index], cause)
        )
        if column in self.strict:
            raise InputError([problem])
        self.found.append(channel._replace(left_out=tr("it cannot be read")))
        reason = tr(
            "the column {name} cannot be judged. {cause}", name=quoted(channel.name), cause=problem.message
        )
        self.doubts.append(Doubt("ignore_columns", reason, _ignoring(channel.name)))

    def _add(self, column: int) -> None:
        readings, header = self._readings(column), self.headers[column]
        channel = self._channel(column, readings)
        held, faults = self._held(channel), self._faults(column, readings)
        if is_set_point(header) and len(set(held)) <= _MOST_SETTINGS:
            self.found.append(channel._replace(left_out=tr("it is a set point")))
        elif len(self.gauges) > 1 and not "".join(map(str, set(self.rows.cells[column]))).strip():
            self.found.append(channel._replace(left_out=tr("it is empty")))
        elif cause := not_absolute(header):
            self._refuse(column, channel, [(None, cause)])
        elif len(self.gauges) > 1 and held and not any(one < _AIR for one in channel.pressures):
            self.found.append(channel._replace(left_out=tr("it stays at the air's pressure")))
        elif faults and not self._are_dropouts(faults, column):
            self._refuse(column, channel, [(index, readings[index].fault) for index in faults])
        else:
            pressures = array("d", channel.pressures)
            for index in faults:
                pressures[index] = math.nan
            dropouts = [(self.rows.numbers[index], self.times[index]) for index in faults]
            self.found.append(channel._replace(pressures=pressures, dropouts=dropouts))

    def _add_unnamed(self, column: int) -> None:
        """Sort a column of which nothing says whether it is a pressure. It counts if it is named like a gauge
        or starts like one, and is else in doubt."""
        header, columns = self.headers[column], self.rows.columns
        first = self._held(self._channel(column, self._readings(column)))[:1]
        starts = [held[0] for one in self.found if (held := self._held(one))]
        is_near = any(1 / _ALIKE <= own / start <= _ALIKE for own in first for start in starts)
        if is_near or (
            columns.has_header and _stem(header) in (_stem(self.headers[one]) for one in self.gauges)
        ):
            self.gauges.append(column)
            self._add(column)
        elif {str(cell).strip() for cell in self.rows.cells[column]} <= _SWITCH:
            self.unread.append(header)
        else:
            reason = tr("{name} has no unit, and may be a pressure too", name=quoted(header))
            fix = tr(
                "give its unit in the header. If it is no gauge of the line, list it in `ignore_columns` "
                "with the reason"
            )
            self.doubts.append(Doubt("ignore_columns", reason, fix))

    def _keep_one(self) -> None:
        """Take back the gauges that stay at the air's pressure if every gauge is left out, as the line was
        then never evacuated."""
        if all(one.left_out for one in self.found):
            at_air = (not one.is_ignored and min(self._held(one), default=0) >= _AIR for one in self.found)
            self.found = [
                one._replace(left_out="") if is_air else one
                for one, is_air in zip(self.found, list(at_air), strict=True)
            ]
