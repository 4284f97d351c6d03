"""The file that is imported: its settings, and what is found to say about it."""

import re
import shlex
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

from checker.design.vocabulary import Vocabulary
from checker.problems import InputError, Place, Problem
from checker.reading.limits import MAX_PROBLEMS
from checker.units import split_quantity

_MOST_REPEATS = 5
SHAPEFILE_PARTS = (".shp", ".shx", ".dbf", ".prj", ".cpg")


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
    crs: str | None = None
    layers: list[str] = field(default_factory=list)
    where: dict[str, str] = field(default_factory=dict)
    neighbours: list[str] = field(default_factory=list)
    ignored: list[str] = field(default_factory=list)
    defaults: str | None = None
    ends: str | None = None
    tees: str | None = None
    levels: list[str] = field(default_factory=list)
    levels_sheet: str | None = None
    keeps_direction: bool = False
    ground: list[str] = field(default_factory=list)
    ignores_heights: bool = False
    zones: list[str] = field(default_factory=list)
    casings: list[str] = field(default_factory=list)
    roads: list[str] = field(default_factory=list)
    # By a block's name or a glob: the type of element, or nothing to leave it out.
    blocks: dict[str, str] = field(default_factory=dict)
    # In place of the file of `defaults`: what an earlier import read from it.
    default_values: dict[str, Any] = field(default_factory=dict)
    vocabulary: Vocabulary = field(default_factory=Vocabulary)


def split_neighbour(text: str) -> tuple[str, str]:
    """Return the name and what follows it in `--neighbour-layer NAME=KIND,voltage=22kV`."""
    found = re.fullmatch(r"(.+?)=([^=,]*(?:, *(?:voltage|diameter)=.*)?)", text)
    return (found[1], found[2]) if found else (text, "")


def other_layers(settings: Settings) -> set[str]:
    """Return the names of the layers of neighbours, casing pipes, roads, zones and the ground, in lower
    case."""
    neighbours = (split_neighbour(text)[0] for text in settings.neighbours)
    return {
        name.casefold()
        for name in (*neighbours, *settings.casings, *settings.roads, *settings.ground, *settings.zones)
    }


def split_levels(text: str) -> tuple[str, str]:
    """The pipeline and the file of `--levels [PIPELINE=]FILE`."""
    name, _, path = text.partition("=")
    with suppress(OSError):
        path = "" if Path(text).exists() else path
    return (name.strip(), path) if path else ("", text)


def source_files(path: str, settings: Settings) -> list[str]:
    """Return every file that an import may read, with the parts of each shapefile."""
    named = [
        path,
        *settings.ground,
        *settings.zones,
        *settings.casings,
        *settings.roads,
        *(split_levels(text)[1] for text in settings.levels),
    ]
    # A file's name may hold the sign too.
    named += [text[: found.start()] for text in settings.neighbours for found in re.finditer("=", text)]
    parts = []
    for one in map(Path, named):
        with suppress(OSError, ValueError):
            if one.is_dir() or one.suffix.lower() == ".shp":
                beside = (one if one.is_dir() else one.parent).iterdir()
                parts += [str(file) for file in beside if file.suffix.lower() in SHAPEFILE_PARTS]
    return [*named, *parts, settings.defaults or path]


def option(flag: str, value: str) -> str:
    """Return a flag with its value, ready to paste into a shell."""
    if re.fullmatch(r"[\w.,:=/+-]+", value):
        return f"{flag}{'=' if value.startswith('-') else ' '}{value}"
    return f"{flag} {shlex.quote(value)}" if re.search(r'["$`\\!%]', value) else f'{flag} "{value}"'


class Row(NamedTuple):
    """A row or a feature, with its values by key, spelt as a design has them."""

    number: int
    values: dict[str, str]

    def amount(self, *keys: str) -> float:
        """Return the number under the first of the keys that the row has, without converting its unit, or
        zero."""
        return next((split_quantity(self.values[key])[0] for key in keys if key in self.values), 0.0)


class Source:
    def __init__(self, path: str, settings: Settings, *, is_secondary: bool = False) -> None:
        """Start with no notes or faults. A source that `is_secondary` holds markers or neighbours, not the
        pipes."""
        self.path, self.settings, self.is_secondary = path, settings, is_secondary
        # Each kind of change that was made, with its places.
        self.changes: dict[str, dict[str, None]] = {}
        self.row_word = "Row"
        self.keys: set[str] = set()
        # The values of the packs' fields, by row, and the design's `zones`.
        self.own_values: dict[int, dict[str, str]] = {}
        self.zones: list[dict[str, object]] = []
        # Added to a place in the plane, it gives one that is the same in every revision of the map.
        self.shift = 0j
        self.road_points: list[complex] = []
        self.notes: list[str] = []
        self.problems: list[Problem] = []
        self.repeats: Counter[str] = Counter()

    def change(self, what: str, where: str) -> None:
        self.changes.setdefault(what, {})[where] = None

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


@contextmanager
def needing_maps(source: Source, what: str) -> Iterator[None]:
    try:
        yield
    except ImportError:
        raise source.refusal(
            f'{what} needs the extra `maps`: pip install "pipe-design-check[maps]".'
        ) from None
