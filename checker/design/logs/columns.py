"""Where the readings of a log begin, and which columns hold the time and the pressures."""

import re
from collections.abc import Iterator, Sequence
from itertools import zip_longest
from typing import NamedTuple

from checker.design.logs.headers import (
    TIME,
    fixed_offset,
    names_pressure,
    pressure_unit,
    seconds_per_unit,
    words_of,
)
from checker.design.logs.times import read_stamp
from checker.design.sheets import Table
from checker.language import tr
from checker.units import Unit

NUMBER = re.compile(r"\s*[-+−<>]?\s*[.,]?\d")
# How many rows may lie between a header and the first time.
_REACH = 6


class Columns(NamedTuple):
    table: Table
    # In the table's head: the first row of the header, and the first of readings. Without a header they are
    # equal.
    top: int
    first: int
    headers: list[str]
    # One column, or a date and a time of day.
    times: list[int]
    # Those whose header names a pressure, or that the design names.
    pressures: list[int]

    @property
    def header_row(self) -> int:
        return self.table.head[self.top][0]

    @property
    def has_header(self) -> bool:
        return self.top < self.first

    def _preamble(self, about: str) -> list[str]:
        rows = (" ".join(map(str, cells)) for _, cells in self.table.head[: self.top])
        return [row for row in rows if re.search(about, words_of(row))]

    @property
    def usual_unit(self) -> Unit | None:
        """The unit of pressure that a row in the preamble names; None if no row does."""
        return next(
            filter(None, map(pressure_unit, self._preamble(r"\b(units?|jednotk[ay]|einheit)\b"))), None
        )

    @property
    def offset(self) -> float | None:
        """The offset from UTC of a fixed zone that the header or the preamble names, in s; None if neither
        names one."""
        zones = self._preamble(r"\b(time ?zone|zone|pasmo|zona|zeitzone|offset)\b")
        # "(UTC+01:00) Prague" is a zone of Windows, which does change its clocks.
        fixed = [row for row in zones if not re.search(r"\) *\w|/|(?i:\b(dst|daylight|letni)\b)", row)]
        found = map(fixed_offset, [*(self.headers[column] for column in self.times), *fixed])
        return next((offset for offset in found if offset is not None), None)


def goes_on_in(table: Table, columns: Columns) -> bool:
    """Whether another sheet starts with readings, as a log that outgrew its sheet does."""
    cells, column = table.head[0][1] if table.head else (), columns.times[0]
    return (
        table.sheet != columns.table.sheet and len(cells) > max(1, column) and bool(read_stamp(cells[column]))
    )


def named(headers: Sequence[str], wanted: str) -> list[int]:
    """Return the indexes of the columns with that header, or else with one that starts so, or else with that
    number."""
    words = words_of(wanted)
    own = [words_of(header) for header in headers]
    found = [index for index, header in enumerate(own) if header == words]
    found = found or [index for index, header in enumerate(own) if f"{header} ".startswith(f"{words} ")]
    number = re.fullmatch(r"(?:column |sloupec )?(\d{1,3})", words)
    return found or ([int(number[1]) - 1] if number and 0 < int(number[1]) <= len(headers) else [])


def _texts(cells: Sequence[object]) -> list[str]:
    return [str(cell).strip() for cell in cells]


def _merged(upper: list[str], lower: list[str]) -> list[str]:
    return [f"{first} {second}".strip() for first, second in zip_longest(upper, lower, fillvalue="")]


def _is_wordy(texts: list[str]) -> bool:
    return not any(NUMBER.match(text) for text in texts)


class _Finder:
    def __init__(self, table: Table, time_column: str | None, pressure_column: str | None) -> None:
        self.table, self.time_column, self.pressure_column = table, time_column, pressure_column
        self.rows = [_texts(cells) for _, cells in table.head]
        self.filled = [index for index, texts in enumerate(self.rows) if any(texts)]

    def _has_time(self, row: int, column: int, header: str = "") -> bool:
        cells = self.table.head[row][1]
        return column < len(cells) and read_stamp(cells[column], seconds_per_unit(header)) is not None

    def _pressures(self, headers: list[str], times: list[int]) -> list[int]:
        found = {index for index, header in enumerate(headers) if names_pressure(header)}
        return sorted(
            found.union(named(headers, self.pressure_column) if self.pressure_column else ()) - set(times)
        )

    def _under(self, headers: list[str], top: int, below: list[int]) -> Columns | None:
        times = [
            index
            for index, header in enumerate(headers)
            if TIME.search(words_of(header)) and not pressure_unit(header)
        ]
        times = named(headers, self.time_column) if self.time_column else times
        times = [one for one in times if any(self._has_time(row, one, headers[one]) for row in below)][:2]
        pressures = self._pressures(headers, times)
        return Columns(self.table, top, below[0], headers, times, pressures) if times and pressures else None

    def _tells_all(self, texts: list[str]) -> bool:
        """Whether a row needs no row above it to name its columns."""
        names = [text for text in texts if names_pressure(text)]
        is_bare = any(len(words_of(name).split()) == 1 and pressure_unit(name) for name in names)
        has_time = self.time_column or any(TIME.search(words_of(text)) for text in texts)
        return bool(names and has_time) and not is_bare and len(set(names)) == len(names)

    def by_header(self) -> Iterator[Columns | None]:
        """Yield the columns under each row that may be the header, or None where it is no log's. A header may
        go on in a second row, as with its units."""
        for place, index in enumerate(self.filled[:-1]):
            below = self.filled[place + 1 : place + 1 + _REACH]
            lower = self.rows[below[0]]
            if len(below) > 1 and _is_wordy(lower):
                if self._tells_all(lower):
                    continue
                is_whole = len(self.rows[index]) >= len([text for text in lower if text])
                if is_whole and _is_wordy(self.rows[index]) and not _is_wordy(self.rows[below[1]]):
                    yield self._under(_merged(self.rows[index], lower), index, below[1:])
            yield self._under(self.rows[index], index, below)

    def by_content(self) -> Iterator[Columns]:
        """Yield the columns that the cells suggest, from the first two rows that have a time and a number in
        the same places."""
        for index, second in zip(self.filled, self.filled[1:], strict=False):
            texts = self.rows[index]
            above = self.rows[index - 1] if index else []
            has_header = len(above) >= len(texts) > 1 and _is_wordy(above) and sum(map(bool, above)) > 1
            headers = (
                above if has_header else [tr("column {number}", number=one + 1) for one in range(len(texts))]
            )
            places = named(headers, self.time_column) if self.time_column else range(min(len(texts), 3))
            times = [
                one
                for one in places
                if all(self._has_time(row, one, headers[one]) for row in (index, second))
            ][:2]
            has_values = times and any(map(NUMBER.match, texts[times[-1] + 1 :]))
            # Words that start the rows make a preamble, such as the start and the end of the log.
            if has_values and not any(text[:1].isalpha() for text in texts[: times[0]]):
                pressures = self._pressures(headers, times)
                yield Columns(self.table, index - has_header, index, headers, times, pressures)


def any_log_in(table: Table) -> Columns | None:
    finder = _Finder(table, None, None)
    return next(filter(None, finder.by_header()), None) or next(finder.by_content(), None)


def find_columns(
    tables: Sequence[Table], time_column: str | None, pressure_column: str | None
) -> list[Columns]:
    """Return the columns of each table that holds a log. They are found by a header, or only if no table has
    one, by the cells."""
    finders = [_Finder(table, time_column, pressure_column) for table in tables]
    found = [next(filter(None, finder.by_header()), None) for finder in finders]
    if not any(found):
        found = [next(finder.by_content(), None) for finder in finders]
    return list(filter(None, found))
