"""From a design's bytes and a new import to the updated bytes, which are read back to prove them."""

import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from checker.design.aliases import english_key
from checker.design.loading import load_design
from checker.importing.items import Item
from checker.importing.revising.account import Account
from checker.importing.revising.identity import identify
from checker.importing.revising.merging import Merger
from checker.importing.revising.parts import advance, cut_alike
from checker.importing.revising.typed_design import counterparts, in_english, typed_item
from checker.problems import InputError, Place, Problem
from checker.reading import Mapping
from checker.reading.editing import Edit
from checker.reading.encoding import with_edits
from checker.reading.files import parse_bytes
from checker.reading.rearranging import Rearranger


class Update(NamedTuple):
    data: bytes
    account: Account
    # The design's tidy text, and the edits to it.
    text: str
    edits: list[Edit]
    # The input errors of the updated design, such as a waiver's name that is gone.
    problems: list[Problem]


def _refusal(account: Account, path: str) -> InputError:
    problems = [Problem(message, path, Place(line, 1, line, 2)) for line, message in account.conflicts]
    advice = (
        "Both the design and the source changed these, so nothing is written. Make them agree, or choose a "
        "side for all with --keep typed or --keep drawn."
    )
    return InputError([*problems, Problem(advice)])


def _with_new_ids(notes: list[str], names: dict[str, str]) -> list[str]:
    return [
        re.sub(r"[^\s;:,/]+?(?=[;:,/\s]|\.?$)", lambda found: names.get(found[0], found[0]), one)
        for one in notes
    ]


def _excess(drawn: Item, typed: list[Any]) -> float:
    """Return the metres by which a typed route is longer than the drawn one."""
    own = sum(advance(Item("element", one)) for one in typed if isinstance(one, dict))
    return own - sum(map(advance, drawn.entries("route")))


def _doubts(merger: Merger, base: Item, typed: Item, result: Any) -> Iterator[str]:
    """Yield each route that newly differs from the source in its length, and each waiver on what moved."""
    routes = {
        str(one.get("id")): one.get("route") for one in result["pipelines"] or () if isinstance(one, dict)
    }
    for pipeline in base.entries("pipelines"):
        own, new = merger.typed.get(pipeline), merger.successors.get(pipeline)
        if own and new and isinstance(route := routes.get(own.id), list):
            now = _excess(new, route)
            if abs(now - _excess(pipeline, [one.values for one in own.entries("route")])) > 0.05 < abs(now):
                way = "longer" if now > 0 else "shorter"
                yield f"{own.id} is now {abs(now):.2f} m {way} than in the source."
    waivers = typed.values.get("waivers")
    for waiver in (one for one in waivers if isinstance(one, dict)) if isinstance(waivers, list) else ():
        name = str(waiver.get("subject")).partition(":")[0]
        if {name, name.partition("/")[0]} & merger.account.displaced:
            yield f"The waiver of {waiver.get('rule')} on {waiver.get('subject')} is older than its move."


def updated(data: bytes, path: str, base: Item, new: Item, notes: list[str], keep: str | None) -> Update:
    """Return the design with the source's changes merged in. `new` and its `notes` get the ids of the base,
    so that it is the next base. Raises `InputError` on a conflict."""
    document = parse_bytes(data, path)
    if document.problems or not (
        isinstance(document.root, Mapping) and "pipelines" in in_english(dict.fromkeys(document.root))
    ):
        raise InputError(document.problems or [document.problem("This is no design with `pipelines`.")])
    editor = Rearranger(document, english_key)
    typed = typed_item("design", editor.root, editor)
    pairs = counterparts(base, typed)
    items = [one for pipeline in new.entries("pipelines") for one in (*pipeline.entries("route"), pipeline)]
    first_ids = [one.id for one in items]
    bases = identify(new, base, pairs)
    notes[:] = _with_new_ids(
        notes, {name: one.id for name, one in zip(first_ids, items, strict=True) if name}
    )
    cut = cut_alike(new, base, bases, pairs)
    merger = Merger(bases, pairs, keep)
    changes = merger.changes(base, cut, typed, "")
    if merger.account.conflicts and not keep:
        raise _refusal(merger.account, path)
    result = in_english(editor.result(changes))
    merger.account.doubtful += _doubts(merger, base, typed, result)
    if not changes:
        return Update(data, merger.account, document.text, [], [])
    edits = editor.edits(changes)
    try:
        written = parse_bytes(data := with_edits(data, document.text, edits), path)
        is_faithful = in_english(written.root) == result
    except InputError:
        is_faithful = False
    if not is_faithful:
        message = (
            "The changes do not fit the way that this file is typed. Write out its aliases and `<<` keys."
        )
        raise InputError([Problem(message, path)])
    try:
        load_design(written)
    except InputError as error:
        return Update(data, merger.account, document.text, edits, error.problems)
    return Update(data, merger.account, document.text, edits, [])
