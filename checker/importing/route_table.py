"""A table with a row for each element, or for each straight with the bend that follows it."""

from itertools import pairwise

from checker.design.route import ELEMENT_TYPES
from checker.importing.columns import PIPE_KEYS, translated
from checker.importing.drafts import ELEMENT_KEYS, Draft, picked
from checker.importing.source import Row, Source
from checker.units import split_quantity


def has_stations(rows: list[Row], source: Source) -> bool:
    """Whether `from` and `to` merely name the points along one route with its bends."""
    return "angle" in source.keys and all(
        a.values.get("to") == b.values.get("from") for a, b in pairwise(rows)
    )


def _amount(row: Row, key: str) -> float:
    return split_quantity(row.values.get(key, "0"))[0]


def _kind(row: Row, source: Source) -> str | None:
    if "type" in row.values:
        try:
            return ELEMENT_TYPES.tag.read(translated(row.values["type"]))
        except ValueError as error:
            source.fault(row.number, f"`type`: {error}")
    elif "length" in row.values or "angle" in row.values:
        return "straight" if _amount(row, "length") or "angle" not in row.values else "bend"
    else:
        source.fault(row.number, "it has no length.")
    return None


def _add(draft: Draft, kind: str, row: Row, source: Source) -> None:
    name, stated = row.values.get("id"), picked(row, PIPE_KEYS)
    # What a row leaves blank goes on as before, unless the row changes the size.
    pipe = draft.pipe if stated.items() <= draft.pipe.items() else stated
    if kind == "straight":
        if not _amount(row, "length"):
            source.fault(row.number, "a straight needs a length above zero.")
        draft.add_straight(row, name, pipe)
        if _amount(row, "angle"):
            draft.add("bend", row.number, **picked(row, ELEMENT_KEYS["bend"]))
    elif _amount(row, "length"):
        source.fault(
            row.number, f"only a straight has a length. Add that of this {kind} to the straights beside it."
        )
    elif kind == "reducer":
        if pipe == draft.pipe:
            source.fault(row.number, "a reducer needs the size of the pipe beyond it.")
        draft.use_pipe(pipe, row.number, name)
    else:
        if draft.first_pipe is None and stated:
            draft.use_pipe(stated, row.number)
        draft.add(kind, row.number, id=name, **picked(row, ELEMENT_KEYS.get(kind, ())))


def pipelines_from(rows: list[Row], source: Source) -> list[Draft]:
    drafts: dict[str, Draft] = {}
    name, continued = "main", []
    for row in rows:
        name = row.values.get("pipeline", name)
        draft = drafts.setdefault(name, Draft(name, row.number))
        draft.bends_known = "angle" in source.keys
        if kind := _kind(row, source):
            _add(draft, kind, row, source)
            if kind == "straight" and draft.pipe != picked(row, PIPE_KEYS):
                continued.append(str(row.number))
    source.stop_on_faults()
    if continued:
        source.notes.append(f"The pipe of the row before goes on in row {', '.join(continued[:20])}.")
    return list(drafts.values())
