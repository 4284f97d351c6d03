"""The rows of a profile, below whatever title stands above its header."""

import re
from collections.abc import Iterator, Sequence
from itertools import chain
from typing import NamedTuple

from checker.design.levels import (
    FACES,
    Crossing,
    Level,
    LevelRow,
    Survey,
    falling_chainage,
    metres_of_station,
)
from checker.design.model import key_at
from checker.design.profiles.crossings import described, largest_diameter
from checker.design.profiles.headers import Column, columns_of
from checker.design.quantities import HIGHEST_LEVEL, LOWEST_LEVEL
from checker.design.route import Neighbour
from checker.design.scalars import Scalar
from checker.design.sheets import Row, Table, fault, tables
from checker.language import tr
from checker.problems import InputError, Problem, choices_hint, quoted
from checker.reading.files import WORKBOOK_MARKS
from checker.reading.limits import MAX_PROBLEMS
from checker.units import find_unit, split_quantity, unit

_HEADER_SEARCH = 50
_BLANKS = ("", "-", "–", "—")
_ONLY_UNIT = re.compile(r"[\[(]?(km|mm|cm|m|kV|%|‰|-)( ?n\. ?m\.?| a\.?s\.?l\.?| Bpv)*[\])]?")
_PLAIN = re.compile(r"-?[0-9]{1,9}(?:\.[0-9]+)?")
_SPACED_DECIMALS = re.compile(r"(?<=[.,]\d{3})\s(?=\d)")


class Profiles(NamedTuple):
    # By the pipeline that its column or its sheet names; under "" where nothing does.
    surveys: dict[str, Survey]
    headers_read: list[str]
    headers_unused: list[str]
    has_unit: bool


def _text(cell: object) -> str:
    return f"{cell:.12g}" if isinstance(cell, float) else " ".join(str(cell).split())


def _amount(cell: object, factor: float, like: str = "m") -> float | None:
    """In SI units. A comma is always a decimal sign, as no level or chainage is written in thousands."""
    if isinstance(cell, int | float) and not isinstance(cell, bool):
        return cell * factor
    if (text := str(cell).strip()) in _BLANKS:
        return None
    if _PLAIN.fullmatch(plain := text.replace(",", ".")):
        return float(plain) * factor
    if (metres := metres_of_station(text)) is not None:
        return metres
    if text[:2].lower() == "km":
        text = f"{text[2:]} km"
    number, symbol = split_quantity(_SPACED_DECIMALS.sub("", text), decimal_comma=True)
    own = find_unit(re.sub(r" ?n\. ?m\.?$", "", symbol)) if symbol else None
    if symbol and not (own and own.dimension == unit(like).dimension):
        raise ValueError(tr("{text} is not a number.", text=quoted(text)))
    return number * (own.factor if own else factor)


def _read_as(model: type[Level | Neighbour], key: str, text: str) -> object:
    shape = key_at(model, key).shape
    assert isinstance(shape, Scalar)
    return shape.validate(text)


class _Sheet:
    def __init__(self, table: Table, start: int, path: str) -> None:
        self.table, self.path, self.number = table, path, table.head[start][0]
        self.headers, body = list(map(_text, table.head[start][1])), table.head[start + 1 :]
        units = list(map(_text, body[0][1])) if body else []
        if any(units) and all(not text or _ONLY_UNIT.fullmatch(text) for text in units):
            pairs = zip(self.headers, chain(units, [""] * len(self.headers)), strict=False)
            self.headers, body = [f"{header} {text}".strip() for header, text in pairs], body[1:]
        self.body: Iterator[Row] = chain(body, table.rest)
        self.found = columns_of(self.headers)
        self.columns = {key: columns[0] for key, columns in self.found.items()}
        self.faces = [face for face in FACES if face in self.columns]
        self.crossing_levels = [key for key in self.columns if key.startswith("crossing_")]
        self.has_extras = bool(self.crossing_levels) or not self.columns.keys().isdisjoint(
            ("bend", "radius", "crossing")
        )

    def require_columns(self) -> None:
        for key, (first, *others) in self.found.items():
            if others and key != "unclear":
                message = tr(
                    "The columns {first} and {second} mean the same. Remove or rename one.",
                    first=quoted(first.header),
                    second=quoted(others[0].header),
                )
                raise InputError([fault(self.path, self.number, message)])
        if not self.faces:
            message = tr(
                "No column gives the pipe's level. Name it `axis`, `top` or `underside`, or in Czech "
                "`osa potrubí`, `vrch potrubí` or `spodek potrubí`."
            )
            raise InputError([fault(self.path, self.number, message)])

    def text(self, cells: Sequence[object], key: str) -> str:
        column = self.columns.get(key)
        text = _text(cells[column.number]) if column and column.number < len(cells) else ""
        return "" if text in _BLANKS else text

    def amount(self, cells: Sequence[object], key: str, factor: float = 1.0, like: str = "m") -> float | None:
        if (column := self.columns.get(key)) is None or column.number >= len(cells):
            return None
        try:
            return _amount(cells[column.number], column.factor or factor, like)
        except ValueError as error:
            raise ValueError(quoted(column.header) + ": " + error.args[0]) from None

    def level(self, cells: Sequence[object], key: str) -> float | None:
        level = self.amount(cells, key)
        if level is not None and not LOWEST_LEVEL <= level <= HIGHEST_LEVEL:
            raise ValueError(
                tr("{level:g} m is no level. Leave the cell empty if it is not known.", level=level)
            )
        return level

    def is_remark(self, cells: Sequence[object]) -> bool:
        """A heading or a signature: it has no figure as a chainage, and none as a level."""
        texts = (self.text(cells, key) for key in ("at", "ground", *self.faces, *self.crossing_levels))
        return not any(re.fullmatch(r"(km ?)?[-+−]?\d.*|#.*[!?A]", text) for text in texts) or (
            self.text(cells, "at").endswith(":")
        )

    def bend(self, cells: Sequence[object]) -> Level | None:
        make, radius = self.text(cells, "bend"), self.amount(cells, "radius")
        if not make and not radius:
            return None
        keys = {"bend": make, "radius": radius and f"{radius:.10g} m"}
        read = {key: _read_as(Level, key, text) for key, text in keys.items() if text}
        return Level.model_construct().model_copy(update=read)

    def crossing(self, number: int, at: float, cells: Sequence[object]) -> Crossing | None:
        levels = ((self.level(cells, key), key.removeprefix("crossing_")) for key in self.crossing_levels)
        level, face = next((pair for pair in levels if pair[0] is not None), (None, ""))
        if not (text := self.text(cells, "crossing")) and level is None:
            return None
        kind, diameter, voltage = described(text)
        if text and not kind:
            kind = str(_read_as(Neighbour, "kind", text))
        if dn := self.amount(cells, "dn", 0.001):
            diameter = largest_diameter(dn * 1000)
        diameter = self.amount(cells, "diameter", 0.001) or diameter
        voltage = self.amount(cells, "voltage", 1000.0, "kV") or voltage
        for key, value, symbol in (("diameter", diameter, "m"), ("voltage", voltage, "V")):
            if value is not None:
                _read_as(Neighbour, key, f"{value:.10g} {symbol}")
        return Crossing(number, at, kind, level, face, diameter, voltage)

    def add(
        self, number: int, cells: Sequence[object], rows: list[LevelRow], crossings: list[Crossing]
    ) -> None:
        if len(cells) > len(self.headers) and any(map(_text, cells[len(self.headers) :])):
            raise ValueError(tr("it has more cells than the header. Does a decimal comma split a number?"))
        if (at := self.amount(cells, "at")) is None:
            raise ValueError(tr("it has no chainage."))
        at, ground, pipe, face = round(at, 6), self.level(cells, "ground"), None, "axis"
        for face in self.faces:
            if (pipe := self.level(cells, face)) is not None:
                break
        bend = self.bend(cells) if self.has_extras else None
        if bend and pipe is None:
            raise ValueError(tr("a bend needs the level of the pipe in its row."))
        if self.has_extras and (crossing := self.crossing(number, at, cells)):
            crossings.append(crossing)
        if ground is not None or pipe is not None:
            if rows and at < rows[-1].at:
                rows.append(LevelRow(number, at))
                raise ValueError(falling_chainage(at, rows[-2].at))
            rows.append(LevelRow(number, at, ground, pipe, face, bend))

    def surveys(self, name: str) -> dict[str, Survey]:
        """`name` is that of the pipeline until a row gives another."""
        found: dict[str, tuple[list[LevelRow], list[Crossing]]] = {}
        problems: dict[str, Problem] = {}
        for number, cells in self.body:
            name = self.text(cells, "pipeline") or name
            try:
                self.add(number, cells, *found.get(name) or found.setdefault(name, ([], [])))
            except ValueError as error:
                if not self.is_remark(cells) and list(map(_text, cells)) != self.headers:
                    message = tr("Row {number}: {cause}", number=number, cause=error.args[0])
                    # One of each kind is enough, as a profile that runs backwards has it in every row.
                    problems.setdefault(re.sub(r"[\d.,]+", "", message), fault(self.path, number, message))
                    if len(problems) >= MAX_PROBLEMS:
                        break
        if problems:
            raise InputError(list(problems.values()))
        return {name: Survey(*both, self.path) for name, both in found.items() if any(both)}


def _as_profile(table: Table, path: str) -> _Sheet | None:
    for start, (_, cells) in enumerate(table.head[:_HEADER_SEARCH]):
        keys = columns_of(list(map(_text, cells))).keys()
        if "at" in keys and not keys.isdisjoint(("ground", "unclear", *FACES)):
            return _Sheet(table, start, path)
    return None


def _sheets(data: bytes, path: str, wanted: str | None) -> list[_Sheet]:
    if data.startswith(WORKBOOK_MARKS) and b"xl/workbook.xml" not in data:
        # In other workbooks a cell with an error would read as empty.
        raise InputError([Problem(tr("Save the profile as XLSX, without a password, or as CSV."), path)])
    every = list(tables(data, path, marks_errors=True))
    if wanted is not None and wanted not in (names := [table.sheet for table in every]):
        hint = choices_hint(wanted, filter(None, names))
        raise InputError(
            [Problem(tr("There is no sheet {name}.{hint}", name=quoted(wanted), hint=hint), path)]
        )
    found = [
        sheet for table in every if wanted in (None, table.sheet) and (sheet := _as_profile(table, path))
    ]
    if not found:
        message = tr(
            "No header of a profile was found. It needs a column for the chainage and one for the pipe's "
            "level, such as `chainage`, `ground` and `axis`."
        )
        raise InputError([fault(path, 1, message)])
    return [max(found, key=lambda sheet: len(sheet.columns))] if found[0].table.delimiter else found


def read_profiles(data: bytes, path: str, sheet_name: str | None = None) -> Profiles:
    """Raises `InputError`, naming the rows."""
    sheets, surveys = _sheets(data, path, sheet_name), dict[str, Survey]()
    for sheet in sheets:
        sheet.require_columns()
        for name, survey in sheet.surveys(sheet.table.sheet if len(sheets) > 1 else "").items():
            if surveys.setdefault(name, survey) is not survey:
                message = tr("Several sheets hold a profile of {name}. Keep one.", name=quoted(name))
                raise InputError([Problem(message, path)])
    if not surveys:
        raise InputError([fault(path, sheets[0].number, tr("There are no levels below the header."))])
    used: list[Column] = [column for key, column in sheets[0].columns.items() if key != "unclear"]
    read = [column.header for column in sorted(used)]
    unused = [header for header in sheets[0].headers if header and header not in read]
    return Profiles(surveys, read, unused, sheets[0].columns["at"].factor is not None)
