"""The record beside an imported design: its options, and all that the source last said."""

import json
from hashlib import sha256
from pathlib import Path
from typing import Any, NamedTuple

from checker.importing.items import LISTS, Item
from checker.problems import InputError, Problem
from checker.reading import read_bytes

SUFFIX, _FORMAT = ".imported", 1


class Record(NamedTuple):
    # The source's name. The options' paths count from the record's folder.
    source: str
    options: dict[str, Any]
    design: Item
    notes: list[str]


def path_of(design: str) -> str:
    return design + SUFFIX


def _plain(item: Item) -> dict[str, Any]:
    place = [round(part, 3) + 0 for point in item.place for part in (point.real, point.imag)]
    lists = {key: list(map(_plain, own)) for key, own in item.lists.items() if own}
    return {key: value for key, value in {"values": item.values, "place": place, **lists}.items() if value}


def _item(kind: str, plain: dict[str, Any]) -> Item:
    lists = {
        key: [_item(inner, one) for one in plain.get(key, ())] for key, inner in LISTS.get(kind, {}).items()
    }
    place = plain.get("place", ())
    return Item(kind, dict(plain.get("values", ())), lists, tuple(map(complex, place[::2], place[1::2])))


def _digest(plain: dict[str, Any]) -> str:
    """Return the hash that shows whether a record was edited. An edited record would change the design where
    the source has not changed."""
    return sha256(json.dumps([plain["options"], plain["design"]], sort_keys=True).encode()).hexdigest()


def record_text(record: Record) -> str:
    """Return JSON with one item to a line, so that its history is readable."""
    about = "Written by `check import`, and read by `check import --update`. Keep it with the design."
    plain = {"import_format": _FORMAT, "about": about, **record._asdict(), "design": _plain(record.design)}
    plain["sha256"] = _digest(plain)
    # Inside a text, a quote is escaped.
    return json.dumps(plain, ensure_ascii=False).replace('{"values": ', '\n{"values": ') + "\n"


def read_record(design: str) -> Record | None:
    """Return the record beside a design, or None if there is none. Raises `InputError` if it is damaged."""
    if not Path(path := path_of(design)).exists():
        return None
    try:
        plain = json.loads(read_bytes(path).decode("utf-8-sig"))
        if plain["import_format"] > _FORMAT:
            raise InputError([Problem("A later release wrote this record. Upgrade the checker.", path)])
        if plain["sha256"] != _digest(plain):
            raise ValueError(path)
        notes = list(map(str, plain["notes"]))
        return Record(str(plain["source"]), dict(plain["options"]), _item("design", plain["design"]), notes)
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        message = "The record is damaged or edited. Restore it, or name the earlier source with --since."
        raise InputError([Problem(message, path)]) from None
