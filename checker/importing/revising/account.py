"""What an update tells the designer."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple

from checker.importing.items import Item
from checker.importing.revising.values import shown, typed_values

# What the import itself writes behind a line.
_OWN_COMMENT = re.compile(r"(entity|row|feature) \d+|--ends|.+, row \d+|not in the source: .*")


class Conflict(NamedTuple):
    line: int
    message: str


@dataclass
class Account:
    moved: list[str] = field(default_factory=list)
    changed: list[str] = field(default_factory=list)
    came: list[str] = field(default_factory=list)
    went: list[str] = field(default_factory=list)
    # Typed values that go with their element, and those that stay but may no longer hold.
    dropped: list[str] = field(default_factory=list)
    doubtful: list[str] = field(default_factory=list)
    # The names of the elements that lie elsewhere now.
    displaced: set[str] = field(default_factory=set)
    conflicts: list[Conflict] = field(default_factory=list)

    def drop(
        self, typed: Item, base: Item | None, label: str, bases: dict[Item, Item], saved: set[Item]
    ) -> None:
        """Lists all that was typed in an item and below it, but for the `saved` items, which go elsewhere."""
        if typed in saved:
            return
        values = typed_values(base.values if base else {}, typed.values)
        comments = [one for one in typed.comment.split(" # ") if one and not _OWN_COMMENT.fullmatch(one)]
        if texts := [shown(values)] * bool(values) + [f"# {one}" for one in comments]:
            self.dropped.append(f"{label}: {' '.join(texts)}")
        for one in (one for own in typed.lists.values() for one in own):
            self.drop(one, bases.get(one), label_of(one, label), bases, saved)


def label_of(item: Item, holder: str) -> str:
    if item.kind == "level":
        return f"{holder}, level at {item.values.get('at')} m"
    name = item.id or str(item.values.get("name") or f"a {item.type}")
    if holder and not (item.id or "name" in item.values):
        return f"{name} in {holder}"
    return f"{holder}/{name}" if holder else name
