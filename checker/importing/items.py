"""An imported design as a tree of items, each with its place on the map and its origin in the source."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from checker.importing.drafts import PLACE, REMARK, Draft
from checker.importing.link import WITH_LEVELS
from checker.reading.writing import yaml_text
from checker.reporting.wording import printable
from checker.units import split_quantity

# By kind of item: the lists that it holds, with the kind of their entries.
LISTS = {
    "design": {"zones": "zone", "pipelines": "pipeline"},
    "pipeline": {"levels": "level", "route": "element"},
    "element": {"neighbours": "neighbour"},
}


@dataclass(eq=False)
class Item:
    kind: str
    # Its keys but for the lists.
    values: dict[str, Any]
    lists: dict[str, list["Item"]] = field(default_factory=dict)
    # In metres on the map: its point, a straight's two ends, or where a design's pipes pass under roads.
    place: tuple[complex, ...] = ()
    comment: str = ""
    # The row that it comes from, and the file if that is a profile.
    number: int = 1
    file: str = ""

    @property
    def type(self) -> str:
        return str(self.values.get("type", self.kind))

    @property
    def id(self) -> str:
        return own if isinstance(own := self.values.get("id"), str) else ""

    def entries(self, key: str) -> list["Item"]:
        return self.lists.get(key, [])

    def amount(self, key: str) -> float:
        """Return the number of a value that the import wrote, or zero."""
        return split_quantity(self.values[key])[0] if key in self.values else 0.0

    def node(self) -> dict[str, Any]:
        return self.values | {key: [one.node() for one in own] for key, own in self.lists.items() if own}

    def point_at(self, share: float) -> complex:
        return self.place[0] + share * (self.place[-1] - self.place[0])

    def lines(self) -> Iterator[tuple[str, "Item"]]:
        """Yield the item's lines as an entry of a block list, each with the item that it states."""
        comment = f"  # {printable(self.comment)}" * bool(self.comment)
        if not any(self.lists.values()):
            text = ", ".join(f"{key}: {value}" for key, value in self.values.items())
            is_plain = self.kind == "level" and all(isinstance(one, str) for one in self.values.values())
            yield f"- {f'{{{text}}}' if is_plain else yaml_text(self.values, one_line=True)}{comment}", self
            return
        for index, (key, value) in enumerate(self.values.items()):
            line = f"{key}: {yaml_text(value, one_line=True)}"
            yield f"  {line}" if index else f"- {line}{comment}", self
        for key, own in self.lists.items():
            yield from [(f"  {key}:", self)] * bool(own)
            yield from ((f"    {line}", item) for one in own for line, item in one.lines())


def _element(keys: dict[str, Any], number: int, draft: Draft, row_word: str) -> Item:
    origins = {0: "not in the source: anchor, wall_entry or open_end?", -1: "--ends"}
    comment = origins.get(number, f"{row_word.lower()} {number}") + f"; {keys.get(REMARK)}" * (REMARK in keys)
    values = {key: value for key, value in keys.items() if key not in (REMARK, PLACE, "neighbours")}
    item = Item(
        "element", values, {}, keys.get(PLACE, ()), comment, number if number > 0 else draft.row_number
    )
    for one in keys.get("neighbours", ()):
        neighbour = Item(
            "neighbour", {key: one[key] for key in one if key != WITH_LEVELS}, number=item.number
        )
        if item.place:
            neighbour.place = (item.point_at(neighbour.amount("at") / item.amount("length")),)
        item.lists.setdefault("neighbours", []).append(neighbour)
    return item


def pipeline_item(draft: Draft, row_word: str) -> Item:
    values: dict[str, Any] = {"id": draft.name, "pipe": draft.first_pipe or {}, **draft.keys}
    if draft.roughnesses:
        values["roughness"] = max(draft.roughnesses, key=lambda text: split_quantity(text)[0])
    values |= {} if draft.bends_known else {"bends_known": "false"}
    levels = [
        Item(
            "level",
            dict(keys),
            {},
            (),
            f"{Path(file).name}, row {number}" * bool(file),
            number or draft.row_number,
            file,
        )
        for keys, file, number in draft.levels
    ]
    route = [_element(keys, number, draft, row_word) for keys, number in draft.route]
    start = at = next((one.place[:1] for one in route if one.place), ())
    for element in route:
        element.place = element.place or at
        at = element.place[-1:]
    return Item("pipeline", values, {"levels": levels, "route": route}, start, number=draft.row_number)
