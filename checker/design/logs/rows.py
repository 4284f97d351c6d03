"""The rows of a log: the time of each, and its other cells. A row that cannot be placed is an input error."""

import re
from collections.abc import Sequence
from functools import lru_cache
from itertools import chain
from typing import Any

from checker.design.logs.columns import NUMBER, Columns
from checker.design.logs.headers import seconds_per_unit
from checker.design.logs.times import DAY, Stamp, not_a_time, read_stamp
from checker.design.sheets import row_fault
from checker.language import tr
from checker.problems import InputError, Problem
from checker.reading import limits

MOST_FAULTS = 3
_SPREADSHEET_ERROR = re.compile(r"#([A-ZÁ-Ž_/0]{2,}[!?]?|#+)$")
_LABEL = re.compile(r"[^\W\d]{3}")


def _cell(cells: Sequence[object], column: int) -> object:
    return cells[column] if column < len(cells) else ""


def _columns_of_time(columns: Columns) -> list[int]:
    """Return the index of the one column that tells the whole time, or the indexes of the date and of the
    clock."""
    if len(columns.times) == 1:
        return columns.times
    rows, seen = columns.table.head[columns.first :], dict[int, list[Stamp]]()
    for column in columns.times:
        own = (
            read_stamp(_cell(cells, column), seconds_per_unit(columns.headers[column])) for _, cells in rows
        )
        seen[column] = list(filter(None, own))
    # Of two with a date, as a workbook may give a clock, the first counts as the date.
    day, clock = sorted(columns.times, key=lambda one: not any(stamp.days for stamp in seen[one]))
    is_bare = not any(":" in str(_cell(cells, clock)) for _, cells in rows)
    # A second column beside a full timestamp, such as the time elapsed, adds nothing.
    is_whole = any(stamp.seconds or not stamp.days for stamp in seen[day])
    return [day] if is_whole or is_bare else [day, clock]


class Rows:
    """The rows of a log, as lists in the order of the file with one entry for each row that has a time."""

    def __init__(self, columns: Columns, path: str) -> None:
        self.columns, self.path = columns, path
        self.numbers: list[int] = []
        self.stamps: list[Stamp] = []
        self.cells: dict[int, list[object]] = {
            one: [] for one in range(len(columns.headers)) if one not in columns.times
        }
        # The indices of rows with more cells than the header, and the numbers of readings behind a `#`.
        self.overfull: list[int] = []
        self.commented: list[int] = []
        self._times = _columns_of_time(columns)
        self._unit = seconds_per_unit(columns.headers[self._times[0]])
        # A date and a time of day come again and again.
        self._part = lru_cache(maxsize=100_000)(read_stamp)
        self._read()

    def _stamp(self, cells: Sequence[object]) -> Stamp | None:
        if len(times := self._times) == 1:
            return read_stamp(_cell(cells, times[0]), self._unit)
        day, clock = self._part(_cell(cells, times[0])), self._part(_cell(cells, times[1]))
        if not (day and day.days and clock):
            return None
        return Stamp(DAY if clock.seconds == DAY else clock.seconds % DAY, day.days, clock.offset)

    def _values(self, texts: list[str]) -> list[str]:
        columns = self.columns
        return [str(_cell(texts, one)) for one in columns.pressures or [max(columns.times) + 1]]

    def _is_comment(self, number: int, texts: list[str]) -> bool:
        if not texts[0].startswith("#") or _SPREADSHEET_ERROR.match(texts[0]):
            return False
        if self._stamp([texts[0].lstrip("# "), *texts[1:]]) and any(map(NUMBER.match, self._values(texts))):
            self.commented.append(number)
        return True

    def _may_be_footer(self, texts: list[str]) -> bool:
        """Return whether a row has a label, or nothing where the pressures stand."""
        start = min(self.columns.pressures or [max(self.columns.times) + 1])
        if any(map(_SPREADSHEET_ERROR.match, texts)):
            return False
        return any(map(_LABEL.search, texts[:start])) or not any(self._values(texts))

    def _read(self) -> None:
        columns, table, width = self.columns, self.columns.table, len(self.columns.headers)
        faults: list[Problem] = []
        # They are a footer if no reading follows them.
        pending: list[Problem] = []
        headers = [
            [str(cell).strip() for cell in cells] for _, cells in table.head[columns.top : columns.first]
        ]
        # Equal cells share one object, which keeps a long log small.
        known: dict[object, object] = {}
        kept, most = list(self.cells.items()), min(limits.MAX_LOG_ROWS, limits.MAX_LOG_CELLS // width)
        for number, cells in chain(table.head[columns.first :], table.rest):
            if stamp := self._stamp(cells):
                if len(self.numbers) >= most:
                    raise InputError(
                        [
                            row_fault(
                                self.path,
                                number,
                                tr(
                                    "a log of this width may have {most:,} rows. Export a shorter time, "
                                    "or fewer readings.",
                                    most=most,
                                ),
                            )
                        ]
                    )
                if len(cells) != width:
                    self.overfull += [len(self.numbers)] * bool(
                        table.delimiter and "".join(map(str, cells[width:])).strip()
                    )
                    cells = [*cells, *[""] * width]
                self.numbers.append(number)
                self.stamps.append(stamp)
                for column, own in kept:
                    own.append(known.setdefault(cells[column], cells[column]))
                if pending:
                    faults, pending = faults + pending, []
                continue
            texts = [str(cell).strip() for cell in cells]
            if (
                any(texts)
                and texts not in headers
                and not self._is_comment(number, texts)
                and len(pending) < 1000
            ):
                typed = " ".join(str(_cell(cells, column)) for column in columns.times).strip()
                (pending if self._may_be_footer(texts) else faults).append(
                    row_fault(self.path, number, not_a_time(typed))
                )
            if len(faults) >= MOST_FAULTS:
                break
        if faults:
            raise InputError(faults[:MOST_FAULTS])
        self._drop_dated_footer()

    def _lists(self) -> list[list[Any]]:
        return [self.numbers, self.stamps, *self.cells.values()]

    def _drop_dated_footer(self) -> None:
        """Drop the last rows that have a date but no time or number, such as the day of the export with a
        name beside it."""
        while len(self.stamps) > 1 and self.stamps[-1].days and not self.stamps[-1].seconds:
            if any(NUMBER.match(str(own[-1])) for own in self.cells.values()):
                break
            for own in self._lists():
                own.pop()

    def reverse(self) -> None:
        self.overfull = [len(self.numbers) - 1 - index for index in self.overfull]
        for own in self._lists():
            own.reverse()
