"""Reads the catalogue that an owner or a maker gives as a table."""

import re
from collections.abc import Sequence
from typing import Any

from checker.catalogue import Carrier, Casing, Catalogue, Size
from checker.design.aliases import bare
from checker.design.model import keys_of
from checker.design.pipe import Pipe, impossibility
from checker.design.scalars import Choice, Scalar
from checker.design.sheets import Row, fault, row_fault, tables
from checker.language import joined, tr
from checker.problems import InputError, Problem, quoted, suggestion
from checker.reading import read_bytes
from checker.reading.limits import MAX_PROBLEMS

_NEEDED = ("dn", "outside_diameter", "insulation_class", "casing_diameter")
_COLUMNS = (*_NEEDED, "system", "wall", "casing_wall")
_SYSTEMS = Choice("single", "twin")


def _key(header: object) -> str:
    """Return the key that a header stands for: `Wall [mm]` and `wall_mm` are `wall`."""
    name = (
        re.sub(r"[^a-z]+", "_", bare(str(header).strip())).strip("_").removesuffix("_mm").removesuffix("_in")
    )
    return next(
        (key for key in _COLUMNS if key.replace("_", "") == name.replace("_", "").removesuffix("mm")), name
    )


def _header_and_rows(path: str) -> tuple[list[str], list[Row]]:
    for table in tables(read_bytes(path), path):
        for index, (number, cells) in enumerate(table.head):
            if "dn" in (keys := list(map(_key, cells))) and len(keys) > 1:
                lacking = [key for key in _NEEDED if key not in keys]
                odd = [
                    key
                    for key in keys
                    if (key in _COLUMNS and keys.count(key) > 1)
                    or (key not in _COLUMNS and suggestion(key, set(_COLUMNS) - set(keys)))
                ]
                if lacking or odd:
                    message = tr(
                        "The header must name each of these once: {needed}. It may name {others}. All "
                        "lengths are in mm. See {key}.",
                        needed=", ".join(_NEEDED),
                        others=", ".join(_COLUMNS[len(_NEEDED) :]),
                        key=quoted((odd or lacking)[0]),
                    )
                    raise InputError([fault(path, number, message)])
                return keys, [*table.head[index + 1 :], *table.rest]
    raise InputError(
        [
            Problem(
                tr("The catalogue has no header with the column `dn`. `check init maker` writes a start."),
                path,
            )
        ]
    )


def _size(keys: Sequence[str], cells: Sequence[object]) -> Size:
    """Return the pipe size in one row, with its dimensions in m. Raises `ValueError` for a bad row."""
    texts = [f"{cell:g}" if isinstance(cell, float) else str(cell).strip() for cell in cells]
    if any(texts[len(keys) :]):
        raise ValueError(tr("it has more cells than the header. Does a decimal comma split a number?"))
    row, values = dict(zip(keys, texts, strict=False)), dict[str, Any]()
    for key in _COLUMNS:
        shape = _SYSTEMS if key == "system" else keys_of(Pipe)[key].shape
        assert isinstance(shape, Scalar)
        try:
            values[key] = shape.validate(row.get(key)) if key in _NEEDED or row.get(key) else None
        except ValueError as error:
            raise ValueError(joined(": ", (quoted(key), str(error)))) from None
    system = values.pop("system") or "single"
    if found := impossibility(Pipe(**values), system, True, Catalogue(())):
        raise ValueError(joined(": ", (quoted(found[0]), found[1])))
    carrier, casing = (
        Carrier(values["outside_diameter"], values["wall"]),
        Casing(values["casing_diameter"], values["casing_wall"]),
    )
    return Size(system, values["dn"], values["insulation_class"], carrier, casing)


def read_catalogue(path: str) -> Catalogue:
    """Return the catalogue in a file. Raises `InputError` with each bad row."""
    keys, rows = _header_and_rows(path)
    sizes, problems = dict[int, Size](), list[Problem]()
    classes: dict[object, int] = {}
    carriers: dict[object, int] = {}
    for number, cells in rows:
        if not any(str(cell).strip() for cell in cells) or str(cells[0]).lstrip().startswith("#"):
            continue
        try:
            size = sizes[number] = _size(keys, cells)
            if (first := classes.setdefault(size[:3], number)) != number:
                raise ValueError(tr("row {row} already has this size and class.", row=first))
            if sizes[first := carriers.setdefault(size[:2], number)].carrier != size.carrier:
                raise ValueError(tr("row {row} gives this DN another diameter or wall.", row=first))
        except ValueError as error:
            problems.append(row_fault(path, number, error.args[0]))
    if problems or not sizes:
        raise InputError(problems[:MAX_PROBLEMS] or [Problem(tr("The catalogue has no rows."), path)])
    return Catalogue(sizes.values())
