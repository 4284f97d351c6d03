"""Look-up tables of a rule file. Nothing is extrapolated."""

from collections.abc import Callable
from functools import cached_property, lru_cache
from itertools import pairwise
from typing import Any

from checker.engine.expressions.runtime import at_most, same
from checker.engine.expressions.source import ExpressionError
from checker.engine.rule_file import TableEntry
from checker.gaps import OutOfRange
from checker.language import choice, joined, term, tr
from checker.problems import choices_hint
from checker.subjects.facts import Words
from checker.subjects.vocabulary import Truth
from checker.units import QuantityError, Unit, parse_number
from checker.units.display import show
from checker.units.parsing import known_unit

Row = tuple[Any, ...]
Column = tuple[Callable[..., float], Unit | Truth, dict[str, Unit | Words]]


class TableError(ExpressionError):
    def __init__(self, message: str, *path: str | int) -> None:
        super().__init__(message)
        self.path = path


def _unit(symbol: str, *path: str) -> Unit:
    try:
        return known_unit("" if symbol == "number" else symbol)
    except QuantityError as error:
        raise TableError(str(error), *path) from None


class Table:
    def __init__(self, name: str, entry: TableEntry) -> None:
        self.name, self.entry = name, entry
        self._looked_up: dict[str, Column] = {}
        self._rows_under = lru_cache(maxsize=1024)(self._starting_with)

    @cached_property
    def keys(self) -> dict[str, Unit | Words]:
        words = [
            {row[index] for row in self.entry.rows if index < len(row)} for index in range(len(self.entry.by))
        ]
        return {
            name: Words(tuple(sorted(choices))) if symbol == "text" else _unit(symbol, "by", name)
            for (name, symbol), choices in zip(self.entry.by.items(), words, strict=True)
        }

    @cached_property
    def columns(self) -> dict[str, Unit]:
        return {name: _unit(symbol, "gives", name) for name, symbol in self.entry.gives.items()}

    @cached_property
    def rows(self) -> list[Row]:
        if not (self.keys and self.columns and self.entry.rows):
            raise TableError(tr("a table needs a key, a column and a row."))
        kinds, rows = [*self.keys.values(), *self.columns.values()], []
        for index, cells in enumerate(self.entry.rows):
            if len(cells) != len(kinds):
                message = tr(
                    "expected {kinds} cells, found {cells}. Write decimals with a point.",
                    kinds=len(kinds),
                    cells=len(cells),
                )
                raise TableError(message, "rows", index)
            rows.append(tuple(self._cell(*pair, "rows", index) for pair in zip(cells, kinds, strict=True)))
        count = len(self.keys)
        if self.entry.match not in (None, "exact") and isinstance(kinds[count - 1], Words):
            raise TableError(tr("only a number can be matched by range."), "match")
        if len({row[:count] for row in rows}) < len(rows):
            raise TableError(tr("two rows have the same key."), "rows")
        return sorted(rows)

    @cached_property
    def lowest(self) -> float | None:
        if self.entry.from_ is None:
            return None
        if self.entry.match != "up_to":
            raise TableError(tr("`from` goes with `match: up_to`."), "from")
        return float(self._cell(self.entry.from_, list(self.keys.values())[-1], "from"))

    @staticmethod
    def _cell(text: str, kind: Unit | Words, *path: str | int) -> Any:
        try:
            return text if isinstance(kind, Words) else parse_number(text) * kind.factor
        except QuantityError as error:
            raise TableError(str(error), *path) from None

    def column(self, name: str) -> Column:
        """The look-up function, its type and its parameters. `covers` tells whether there is a row."""
        if name not in self._looked_up:
            self._looked_up[name] = self._column(name)
        return self._looked_up[name]

    def _column(self, name: str) -> Column:
        names = list(self.columns)
        if name == "covers" and name not in names:
            return lru_cache(maxsize=1024)(self.covers), Truth(), self.keys
        name = name or (names[0] if len(names) == 1 else "")
        if name not in names:
            raise ExpressionError(
                tr(
                    "name a column of the table `{name}`.{name2}",
                    name=self.name,
                    name2=choices_hint(name, names),
                )
            )
        position = len(self.keys) + names.index(name)
        look_up = lru_cache(maxsize=1024)(lambda *keys: self._look_up(keys, position))
        return look_up, self.columns[name], self.keys

    def _starting_with(self, keys: Row) -> list[Row]:
        return [row for row in self.rows if all(map(_equal, keys, row))]

    def _look_up(self, keys: Row, position: int) -> float:
        last, key = len(keys) - 1, keys[-1]
        rows = self._rows_under(keys[:last])
        for row in rows:
            if _equal(key, row[last]):
                return float(row[position])
        if self.entry.match == "up_to" and (self.lowest is None or at_most(self.lowest, key)):
            for row in rows:
                if key < row[last]:
                    return float(row[position])
        if self.entry.match == "interpolate":
            for low, high in pairwise(rows):
                if low[last] < key < high[last]:
                    share = (key - low[last]) / (high[last] - low[last])
                    return float(low[position] + share * (high[position] - low[position]))
        shown = (
            term(name) + " " + (choice(value) if isinstance(kind, Words) else show(value, kind, digits=5))
            for (name, kind), value in zip(self.keys.items(), keys, strict=True)
        )
        asked = joined(", ", shown)
        (key_name, kind), extent, fix = list(self.keys.items())[-1], "", ""
        if rows and isinstance(kind, Unit):
            first, final = (show(row[last], kind, digits=5) for row in (rows[0], rows[-1]))
            extent = tr(", whose rows go from {first} to {final}", first=first, final=final)
            fix = tr(
                "`{key}` must be a value of the table, from {first} to {final}. Correct it, or check this by "
                "other means and record a waiver",
                key=key_name,
                first=first,
                final=final,
            )
        raise OutOfRange(
            tr("{asked} is outside the table `{name}`{extent}", asked=asked, name=self.name, extent=extent),
            fix,
        )

    def covers(self, *keys: Any) -> bool:
        try:
            self._look_up(keys, len(keys))
        except OutOfRange:
            return False
        return True


def _equal(a: Any, b: Any) -> bool:
    return bool(a == b) if isinstance(a, str) else same(a, b)
