"""The design as it is typed, and which of its items is which of the base."""

from typing import Any

from checker.design.aliases import english_key
from checker.importing.items import LISTS, Item
from checker.importing.revising.aligning import aligned, likeliest, same_key, unpaired
from checker.importing.revising.identity import zone_score
from checker.importing.revising.values import level_score, likeness
from checker.reading.editing import Span
from checker.reading.rearranging import Rearranger


def in_english(node: Any) -> Any:
    if isinstance(node, dict):
        return {english_key(str(key)): in_english(value) for key, value in node.items()}
    return list(map(in_english, node)) if isinstance(node, list) else node


def typed_item(kind: str, span: Span, editor: Rearranger) -> Item:
    """Return the item that is typed at a span, with the items in it. An item's comment is that of its own
    lines, and its number that of its first line."""
    span = span.target or span
    item = Item(kind, {}, number=editor.line_of(span))
    for key, value in span.values.items() if span.kind == "Mapping" else ():
        inner, value = LISTS.get(kind, {}).get(str(key)), value.target or value
        if inner and value.kind == "Sequence":
            item.lists[str(key)] = [typed_item(inner, one, editor) for one in value.values.values()]
        else:
            item.values[str(key)] = in_english(value.node)
    if kind != "design":
        inner_comments = {one.comment for own in item.lists.values() for one in own}
        inner_comments |= {part for comment in inner_comments for part in comment.split(" # ")}
        inner_comments |= {two.comment for one in item.entries("route") for two in one.entries("neighbours")}
        item.comment = " # ".join(one for one in editor.comments(span) if one not in inner_comments)
    return item


def _score(one: Item, other: Item) -> float:
    is_alike = all(one.values.get(key) == other.values.get(key) for key in ("type", "kind", "layout"))
    return is_alike * (0.1 + likeness(one, other) ** 2)


def _pipeline_score(one: Item, other: Item) -> float:
    """Return how many elements of a pipeline that may have been renamed have kept their ids."""
    names = {element.id for element in other.entries("route")} - {""}
    return sum(element.id in names for element in one.entries("route"))


def neighbour_counterparts(element: Item, typed: Item) -> dict[Item, Item]:
    first, second = element.entries("neighbours"), typed.entries("neighbours")
    named = same_key(first, second, lambda own: own.id or None)
    return named | likeliest(*unpaired(first, second, named), _score)


def counterparts(base: Item, typed: Item) -> dict[Item, Item]:
    """Return the design's item for each of the base that it still has."""
    ours, theirs = base.entries("pipelines"), typed.entries("pipelines")
    pipelines = same_key(ours, theirs, lambda one: one.id)
    pipelines |= likeliest(*unpaired(ours, theirs, pipelines), _pipeline_score)
    names = {one.id: other.id for one, other in pipelines.items()}
    # A branch that was renamed with all its elements is still fed by its tee.
    tees = {
        (one.id, own.id): own.values.get("branch") for one in theirs for own in one.entries("route") if own.id
    }
    left = {one.id: one for one in unpaired(ours, theirs, pipelines)[1]}
    by_name = {one.id: one for one in ours if one not in pipelines}
    for main, tee in ((one, own) for one in ours for own in one.entries("route")):
        if (
            tee.values.get("branch") in by_name
            and (name := tees.get((names.get(main.id, ""), tee.id))) in left
        ):
            pipelines[by_name[tee.values["branch"]]] = left.pop(str(name))
    pairs = {base: typed} | pipelines | likeliest(base.entries("zones"), typed.entries("zones"), zone_score)
    for one, other in pipelines.items():
        pairs |= aligned(
            one.entries("levels"), other.entries("levels"), lambda row: str(row.values.get("at")), level_score
        )
        elements = aligned(one.entries("route"), other.entries("route"), lambda own: own.id or None, _score)
        for element, counterpart in elements.items():
            pairs |= neighbour_counterparts(element, counterpart)
        pairs |= elements
    return pairs
