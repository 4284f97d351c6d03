"""A table with a row for each element, or for each straight with the bend that follows it."""

from collections import defaultdict
from contextlib import suppress
from itertools import pairwise

from checker.design.kinds import ENDS
from checker.design.route import ELEMENT_TYPES
from checker.importing.columns import PIPE_KEYS, translated
from checker.importing.drafts import ELEMENT_KEYS, Draft, picked
from checker.importing.link import LOAD_KEYS
from checker.importing.source import Row, Source
from checker.reporting.wording import some_of

_ALL_ELEMENT_KEYS = tuple(dict.fromkeys(key for keys in ELEMENT_KEYS.values() for key in keys))


def names_a_fitting(row: Row) -> bool:
    with suppress(ValueError):
        return ELEMENT_TYPES.tag.read(translated(row.values.get("type", ""))) != "straight"
    return False


def is_route_table(rows: list[Row], source: Source) -> bool:
    """Return whether the rows list routes, not pipes between nodes. With `from` and `to`, they do only if
    those merely name the points along routes that have bends or fittings."""
    if not {"from", "to"} <= source.keys:
        return True
    routes: dict[str | None, list[tuple[str | None, str | None]]] = defaultdict(list)
    for row in rows:
        if row.amount("length"):
            routes[row.values.get("pipeline")].append((row.values.get("from"), row.values.get("to")))
    are_paths = all(
        all(a[1] == b[0] for a, b in pairwise(steps))
        and len({steps[0][0], *(end for _, end in steps)}) > len(steps)
        for steps in routes.values()
    )
    return are_paths and ("angle" in source.keys or any(map(names_a_fitting, rows)))


def _kind(row: Row, source: Source) -> str | None:
    if "type" in row.values:
        try:
            return ELEMENT_TYPES.tag.read(translated(row.values["type"]))
        except ValueError as error:
            source.fault(
                row.number, f"`type`: {error} If the column means something else, give --column type="
            )
    elif "length" in row.values or "angle" in row.values:
        return "straight" if row.amount("length") or "angle" not in row.values else "bend"
    else:
        source.fault(row.number, "it has no length.")
    return None


def _add(draft: Draft, kind: str, row: Row, source: Source) -> None:
    name, stated = row.values.get("id"), picked(row, PIPE_KEYS)
    # What a row leaves blank goes on as before, unless the row changes the size.
    pipe = draft.pipe if stated.items() <= draft.pipe.items() else stated
    if kind == "straight":
        if not row.amount("length"):
            source.fault(row.number, "a straight needs a length above zero.")
        draft.add_straight(row, name, pipe)
        if any(map(row.amount, LOAD_KEYS)):
            draft.add("consumer", row.number, flow=picked(row, LOAD_KEYS))
        if row.amount("angle"):
            draft.add("bend", row.number, **picked(row, ELEMENT_KEYS["bend"]))
        elif "turn" in row.values and "angle" not in row.values:
            source.fault(row.number, "it has a turn, but no angle.")
    elif row.amount("length"):
        source.fault(
            row.number, f"only a straight has a length. Add that of this {kind} to the straights beside it."
        )
    elif kind == "reducer":
        if pipe == draft.pipe:
            source.fault(row.number, "a reducer needs the size of the pipe beyond it.")
        draft.use_pipe(pipe, row.number, name)
    else:
        # The size on the row of a tee is often that of its branch.
        if stated and kind != "tee":
            draft.use_pipe(pipe, row.number)
        keys = picked(row, ELEMENT_KEYS.get(kind, ()))
        if kind in ENDS and any(map(row.amount, LOAD_KEYS)):
            draft.add("consumer", row.number, flow=picked(row, LOAD_KEYS))
        draft.add(kind, row.number, id=name, **({"flow": keys} if kind == "consumer" else keys))


def _unused(kind: str, row: Row) -> list[str]:
    taken = ELEMENT_KEYS.get(kind, ()) + (ELEMENT_KEYS["bend"] if kind == "straight" else ())
    taken += LOAD_KEYS if kind in ("straight", *ENDS) else ()
    keys = _ALL_ELEMENT_KEYS + (PIPE_KEYS if kind == "tee" else ())
    return [f"`{key}` in row {row.number}" for key in picked(row, keys) if key not in (*taken, "length")]


def _refuse_hidden_cover(placed: list[tuple[str, Row]], source: Source) -> None:
    """Report each fitting that has less cover than its straights. Only straights have cover, so it would
    escape the rules."""
    for index, (kind, row) in enumerate(placed):
        if kind != "straight" and "cover" in row.values:
            sides = (reversed(placed[max(0, index - 5) : index]), placed[index + 1 : index + 6])
            beside = [
                next((other for its_kind, other in side if its_kind == "straight"), None) for side in sides
            ]
            covers = [one.amount(key) for one in beside if one for key in picked(one, ("cover", "cover_end"))]
            if covers and row.amount("cover") < min(covers):
                source.fault(
                    row.number, f"this {kind} has less cover than its straights. Give it as their cover."
                )


def pipelines_from(rows: list[Row], source: Source) -> list[Draft]:
    drafts: dict[str, Draft] = {}
    placed: list[tuple[str, Row]] = []
    name, continued = "main", []
    for row in rows:
        name = row.values.get("pipeline", name)
        draft = drafts.setdefault(name, Draft(name, row.number))
        draft.bends_known = "angle" in source.keys
        if kind := _kind(row, source):
            _add(draft, kind, row, source)
            placed.append((kind, row))
            if kind == "straight" and draft.pipe != picked(row, PIPE_KEYS):
                continued.append(str(row.number))
    _refuse_hidden_cover(placed, source)
    source.stop_on_faults()
    if continued:
        source.notes.append(f"The pipe of the row before goes on in row {some_of(continued, 20)}.")
    if unused := [cell for kind, row in placed for cell in _unused(kind, row)]:
        source.notes.append(f"Not used, as that element has no such key: {some_of(unused, 10)}.")
    if {"from", "to"} <= source.keys:
        source.notes.append("`from` and `to` only name points here; routes are joined by their tees alone.")
    return list(drafts.values())
