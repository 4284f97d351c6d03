"""The profiles in a file, each below whatever title stands above its header."""

import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import chain, islice, zip_longest
from types import MappingProxyType
from typing import NamedTuple

from checker.design.footers import is_footer
from checker.design.levels import FACES, Crossing, LevelRow, Mention, Survey, falling_chainage
from checker.design.profiles.cells import is_figure, text_of
from checker.design.profiles.crossings import described, is_on_surface, mentioned_kind
from checker.design.profiles.headers import NAMED_KEYS, columns_of
from checker.design.profiles.rows import Cells, RowReader
from checker.design.sheets import Table, fault, row_fault, tables
from checker.language import tr
from checker.problems import InputError, Problem, choices_hint, quoted
from checker.reading.files import WORKBOOK_MARKS

_HEADER_SEARCH = 50
# In metres.
_FAR_FROM_ZERO = 30
_TOTAL = re.compile(r"(total|sum|celk|spolu|sou[čc]et|s[úu][čc]et|d[ée]lka|d[ĺl][žz]ka|length)", re.I)
_OF_LEVELS = frozenset(("ground", "finished_ground", "unclear", *FACES))
_HOW_TO_NAME = tr(
    "Say which column is the `chainage`, `ground`, `axis`, `top` or `underside`: in an import with "
    "--column axis=HEADER, and in a design under `columns`."
)


class Profiles(NamedTuple):
    # By the pipeline that its column or its sheet names; under "" where nothing does.
    surveys: dict[str, Survey]
    headers_read: list[str]
    has_unit: bool
    # The names that come from a column of pipelines, and not from a sheet.
    named_in_rows: set[str]


def _joined(upper: Sequence[str], lower: Sequence[str]) -> list[str]:
    """Two lines of a header as one. A cell that is merged over several columns holds for each."""
    joined, over = [], ""
    for top, below in zip_longest(upper, lower, fillvalue=""):
        over = top or over
        joined.append(f"{over if below else top} {below}".strip())
    return joined


def _unsurveyed(rows: Sequence[LevelRow], crossings: Sequence[Crossing]) -> list[int]:
    """Return the numbers of the rows with a level of zero, if the pipe's other levels lie far from it."""
    zeros = [row.number for row in rows if row.ground == 0 or row.pipe == 0]
    zeros += [one.number for one in crossings if one.level == 0]
    return (
        zeros
        if zeros and min((abs(row.pipe) for row in rows if row.pipe), default=0) > _FAR_FROM_ZERO
        else []
    )


class _Sheet:
    def __init__(self, table: Table, start: int, path: str, named: Mapping[str, str]) -> None:
        self.table, self.path, self.number = table, path, table.head[start][0]
        self.headers, body = list(map(text_of, table.head[start][1])), table.head[start + 1 :]
        # A second line of the header, and a line of units.
        for _ in range(2):
            lower = list(map(text_of, body[0][1])) if body else []
            if sum(map(bool, lower)) > 1 and not any(map(is_figure, lower)):
                self.headers, body = _joined(self.headers, lower), body[1:]
        self.body = chain(body, table.rest)
        self.columns = columns_of(self.headers, named)
        self.reader = RowReader(self.columns)
        self.read = sorted(column for own in self.columns.values() for column in own)
        numbers = {column.number for column in self.read}
        self.unread = [number for number in range(len(self.headers)) if number not in numbers]
        self.filled: set[int] = set()
        self.mentions: dict[int, list[Mention]] = {}

    def require_columns(self, named: Mapping[str, str]) -> None:
        for name, header in named.items():
            if header and NAMED_KEYS[name] not in self.columns:
                hint = choices_hint(header, filter(None, self.headers))
                raise self.refusal(tr("There is no column {name}.{hint}", name=quoted(header), hint=hint))
        for key, (first, *others) in self.columns.items():
            if others and key not in ("unclear", *FACES) and not key.startswith("crossing_"):
                names = {"first": quoted(first.header), "second": quoted(others[0].header)}
                raise self.refusal(
                    tr("The columns {first} and {second} mean the same. Remove or rename one.", **names)
                )
        if not (self.reader.faces or self.reader.depths):
            unclear = self.columns.get("unclear")
            cause = (
                tr("{header} does not say which level of the pipe it is.", header=quoted(unclear[0].header))
                if unclear
                else tr("No column gives the pipe's level.")
            )
            raise self.refusal(cause + " " + _HOW_TO_NAME)

    def refusal(self, message: str) -> InputError:
        return InputError([fault(self.path, self.number, message)])

    def _is_remark(self, cells: Cells) -> bool:
        """Return whether a row is a heading, a total or a signature."""
        texts, chainage = [text for cell in cells if (text := text_of(cell))], self.reader.text(cells, "at")
        used = (cells[column.number] for column in self.read if column.number < len(cells))
        is_labelled = bool(texts) and bool(_TOTAL.match(texts[0]) or is_footer(texts[0]))
        is_total = is_labelled and (not is_figure(chainage) or is_footer(chainage))
        says_something = any(map(is_figure, used)) or described(self.reader.text(cells, "crossing")).kind
        return is_total or chainage.endswith(":") or not says_something

    def _mention(self, number: int, at: float, text: str) -> None:
        self.mentions.setdefault(number, []).append(Mention(number, at, text, mentioned_kind(text)))

    def _note_unread(self, number: int, at: float, cells: Cells) -> None:
        for column in self.unread:
            if column < len(cells) and (text := text_of(cells[column])):
                self.filled.add(column)
                if not is_figure(text) and described(text).kind not in (None, "other_pipe"):
                    self._mention(number, at, text)

    def _add(self, number: int, cells: Cells, rows: list[LevelRow], crossings: list[Crossing]) -> None:
        reader = self.reader
        if len(cells) > len(self.headers) and any(map(text_of, cells[len(self.headers) :])):
            raise ValueError(tr("it has more cells than the header. Does a decimal comma split a number?"))
        if (at := reader.amount(cells, "at")) is None:
            raise ValueError(tr("it has no chainage."))
        row = reader.levels(number, at := round(at, 6), cells)
        self._note_unread(number, at, cells)
        if reader.has_crossings:
            crossings += reader.crossings(number, at, cells)
            if is_on_surface(text := reader.text(cells, "crossing")):
                self._mention(number, at, text)
        if row:
            rows.append(row)
            if len(rows) > 1 and at < rows[-2].at:
                raise ValueError(falling_chainage(at, rows[-2].at))

    def surveys(self, name: str, other_sheets: Sequence[str]) -> Iterator[tuple[str, Survey]]:
        """Yield each pipeline's name with its survey. `name` is that of the pipeline until a row gives
        another."""
        found: dict[str, tuple[list[LevelRow], list[Crossing]]] = {}
        problems: dict[str, Problem] = {}
        mentions: dict[str, list[Mention]] = {}
        for number, cells in self.body:
            name = self.reader.text(cells, "pipeline") or name
            try:
                self._add(number, cells, *found.get(name) or found.setdefault(name, ([], [])))
                if number in self.mentions:
                    mentions.setdefault(name, []).extend(self.mentions[number])
            except ValueError as error:
                if not self._is_remark(cells):
                    problem = row_fault(self.path, number, error.args[0])
                    # One of each kind is enough, as a profile that runs backwards has it in every row.
                    problems.setdefault(re.sub(r"[\d.,]+", "", problem.message), problem)
                    if len(problems) >= _HEADER_SEARCH:
                        break
        for number in islice((n for both in found.values() for n in _unsurveyed(*both)), 1):
            cause = tr("{level:g} m is no level. Leave the cell empty if it is not known.", level=0)
            problems[""] = row_fault(self.path, number, cause)
        if problems:
            raise InputError(list(problems.values()))
        unused = (
            *(self.headers[column] or f"#{column + 1}" for column in sorted(self.filled)),
            *other_sheets,
        )
        return (
            (name, Survey(*both, self.path, unused, mentions.get(name, ())))
            for name, both in found.items()
            if any(both)
        )


def _as_profile(table: Table, path: str, named: Mapping[str, str]) -> _Sheet | None:
    for start, (_, cells) in enumerate(table.head[:_HEADER_SEARCH]):
        texts = list(map(text_of, cells))
        if sum(map(bool, texts)) > 1 and "at" in columns_of(texts, named):
            sheet = _Sheet(table, start, path, named)
            if "at" in sheet.columns and not _OF_LEVELS.isdisjoint(sheet.columns):
                return sheet
    return None


def _sheets(
    data: bytes, path: str, wanted: str | None, named: Mapping[str, str]
) -> tuple[list[_Sheet], list[str]]:
    """Return the sheets that hold a profile, and the names of the others that are not empty."""
    if data.startswith(WORKBOOK_MARKS) and b"xl/workbook.xml" not in data:
        # In other workbooks a cell with an error would read as empty.
        raise InputError([Problem(tr("Save the profile as XLSX, without a password, or as CSV."), path)])
    every = list(tables(data, path, marks_errors=True))
    if wanted is not None and wanted not in (names := [table.sheet for table in every]):
        hint = choices_hint(wanted, filter(None, names))
        raise InputError(
            [Problem(tr("There is no sheet {name}.{hint}", name=quoted(wanted), hint=hint), path)]
        )
    chosen = [(table, _as_profile(table, path, named)) for table in every if wanted in (None, table.sheet)]
    if not (found := [sheet for _, sheet in chosen if sheet]):
        message = tr("No header of a profile was found. It needs the chainage and the pipe's level.")
        raise InputError([fault(path, 1, message + " " + _HOW_TO_NAME)])
    if found[0].table.delimiter:
        return [max(found, key=lambda sheet: len(sheet.columns))], []
    return found, [table.sheet for table, sheet in chosen if table.head and not sheet]


def read_profiles(
    data: bytes, path: str, sheet_name: str | None = None, named: Mapping[str, str] = MappingProxyType({})
) -> Profiles:
    """Return the profiles in a file. `named` gives the header for some of `NAMED_KEYS`. Raises `InputError`,
    naming the rows."""
    (sheets, others), surveys = _sheets(data, path, sheet_name, named), dict[str, Survey]()
    named_in_rows = set()
    for sheet in sheets:
        sheet.require_columns(named)
        for name, survey in sheet.surveys(sheet.table.sheet if len(sheets) > 1 else "", others):
            if "pipeline" in sheet.columns and name != sheet.table.sheet:
                named_in_rows.add(name)
            if surveys.setdefault(name, survey) is not survey:
                message = tr("Several sheets hold a profile of {name}. Keep one.", name=quoted(name))
                raise InputError([Problem(message, path)])
    if not surveys:
        raise sheets[0].refusal(tr("There are no levels below the header."))
    read = list(dict.fromkeys(column.header for sheet in sheets for column in sheet.read))
    return Profiles(surveys, read, sheets[0].columns["at"][0].factor is not None, named_in_rows)
