"""From a design's bytes and a new import to the updated bytes, which are read back to prove them."""

from typing import NamedTuple

from checker.design.loading import load_design
from checker.design.wording import english_key
from checker.importing.items import Item
from checker.importing.revising.account import Account
from checker.importing.revising.identity import identify
from checker.importing.revising.merging import Merger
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


def updated(data: bytes, path: str, base: Item, new: Item, keep: str | None) -> Update:
    """Gives `new` the ids of the base, so that it is the next base. Raises `InputError` on a conflict."""
    document = parse_bytes(data, path)
    if document.problems or not (
        isinstance(document.root, Mapping) and "pipelines" in in_english(dict.fromkeys(document.root))
    ):
        raise InputError(document.problems or [document.problem("This is no design with `pipelines`.")])
    editor = Rearranger(document, english_key)
    typed = typed_item("design", editor.root, editor)
    pairs = counterparts(base, typed)
    merger = Merger(identify(new, base, pairs), pairs, keep)
    changes = merger.changes(base, new, typed, "")
    if merger.account.conflicts and not keep:
        raise _refusal(merger.account, path)
    if not changes:
        return Update(data, merger.account, document.text, [], [])
    edits = editor.edits(changes)
    try:
        written = parse_bytes(data := with_edits(data, document.text, edits), path)
        is_faithful = in_english(written.root) == in_english(editor.result(changes))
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
