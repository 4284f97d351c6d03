"""The file that is imported: its settings, and what is found to say about it."""

from collections import Counter
from dataclasses import dataclass, field
from typing import NamedTuple

from checker.problems import InputError, Place, Problem
from checker.reading.limits import MAX_PROBLEMS
from checker.units import split_quantity

_MOST_REPEATS = 5


@dataclass
class Settings:
    """The options of `check import`."""

    columns: dict[str, str] = field(default_factory=dict)
    units: dict[str, str] = field(default_factory=dict)
    decimal: str | None = None
    sheet: str | None = None
    roots: list[str] = field(default_factory=list)
    system: str | None = None
    coordinates: str | None = None
    snap: float = 0.05


class Row(NamedTuple):
    """A row or a feature, with its values by key, spelt as a design has them."""

    number: int
    values: dict[str, str]

    def amount(self, *keys: str) -> float:
        """The number under the first of the keys that it has, or zero."""
        return next((split_quantity(self.values[key])[0] for key in keys if key in self.values), 0.0)


class Source:
    def __init__(self, path: str, settings: Settings) -> None:
        self.path, self.settings = path, settings
        self.row_word = "Row"
        self.keys: set[str] = set()
        self.notes: list[str] = []
        self.problems: list[Problem] = []
        self.repeats: Counter[str] = Counter()

    def fault(self, number: int, message: str) -> None:
        self.repeats[message] += 1
        if self.repeats[message] > _MOST_REPEATS:
            return
        message += " Later rows with this fault are not listed." * (self.repeats[message] == _MOST_REPEATS)
        line = number if self.row_word == "Row" else 1
        self.problems.append(
            Problem(f"{self.row_word} {number}: {message}", self.path, Place(line, 1, line, 2))
        )
        if len(self.problems) >= MAX_PROBLEMS:
            self.stop_on_faults()

    def refusal(self, message: str, line: int = 1) -> InputError:
        return InputError([*self.problems, Problem(message, self.path, Place(line, 1, line, 2))])

    def stop_on_faults(self) -> None:
        if self.problems:
            raise InputError(self.problems)
