"""A drawn straight that the designer cut into parts, for a road or a loop. The base and the new import are
cut
at the same places on the map, so that each part is merged like any other straight."""

from collections.abc import Container, Iterator
from copy import deepcopy
from dataclasses import replace
from itertools import accumulate, pairwise, takewhile

from checker.importing.items import Item
from checker.importing.maps.roads import WIDEST_ROAD
from checker.importing.revising.identity import SAME_PLACE, overlap, pair_route
from checker.importing.revising.typed_design import neighbour_counterparts
from checker.importing.revising.values import in_si

# In metres: how far the parts may differ from the whole, and the shortest part.
_SLACK, _SHORTEST = 0.03, 0.1
# Metres along a straight: from where to where a typed loop takes it up. A plain cut has no length.
Cut = tuple[float, float]


def advance(element: Item) -> float:
    """Return the metres by which a typed or drawn element moves its route on."""
    key = {"straight": "length", "u_loop": "crown"}.get(element.type)
    return (in_si(element.values.get(key)) or 0.0) if key else 0.0


def _beside(route: list[Item], indexes: range, taken: Container[Item]) -> list[Item]:
    found = takewhile(lambda one: one not in taken and one.type != "bend", (route[n] for n in indexes))
    return [one for one in found if advance(one)]


def _typed_parts(route: list[Item], drawn: dict[Item, Item]) -> Iterator[tuple[Item, list[Item]]]:
    """Yield each straight of the base with the typed straights and loops that together are as long. `drawn`
    has the base's item for each typed one."""
    taken = set(drawn)
    for index, own in enumerate(route):
        if (
            own.type != "straight"
            or own not in drawn
            or (lacking := advance(drawn[own]) - advance(own)) <= _SLACK
        ):
            continue
        before = _beside(route, range(index - 1, -1, -1), taken)
        after = _beside(route, range(index + 1, len(route)), taken)
        choices = (
            [*reversed(before[:back]), own, *after[:on]]
            for back, behind in enumerate(accumulate(map(advance, before), initial=0.0))
            for on, ahead in enumerate(accumulate(map(advance, after), initial=0.0))
            if abs(behind + ahead - lacking) <= _SLACK
        )
        parts = next(choices, None)
        if (
            parts
            and parts[0].type == parts[-1].type == "straight"
            and all("straight" in (a.type, b.type) for a, b in pairwise(parts))
        ):
            taken.update(parts)
            yield drawn[own], parts


def _cuts_between(parts: list[Item]) -> list[Cut]:
    spans = zip(parts, pairwise(accumulate(map(advance, parts), initial=0.0)), strict=True)
    return [
        (first[1], second[0])
        for first, second in pairwise(span for part, span in spans if part.type == "straight")
    ]


def _along(straight: Item, point: complex) -> float | None:
    """Return the distance from the straight's start to a point, in m, or None if the point does not lie on
    it."""
    if len(straight.place) < 2 or not (way := straight.place[1] - straight.place[0]):
        return None
    local = (point - straight.place[0]) / way
    return (
        local.real * advance(straight)
        if abs(local.imag * way) <= SAME_PLACE and 0 <= local.real <= 1
        else None
    )


def _is_under_road(straight: Item, start: float, end: float, roads: tuple[complex, ...]) -> bool:
    edges = sorted(at for point in roads if (at := _along(straight, point)) is not None)
    # With an odd number, a road goes on beyond one of the ends.
    stops = [0.0, *edges, advance(straight)] if len(edges) % 2 else edges
    spans = [*zip(edges, edges, strict=True), *((a, b) for a, b in pairwise(stops) if b - a <= WIDEST_ROAD)]
    return not edges or any(low < end - _SLACK and high > start + _SLACK for low, high in spans)


def _piece(straight: Item, start: float, end: float, until: float, roads: tuple[complex, ...]) -> Item:
    """Return the part of a straight from `start` to `end`, in m. It takes the crossings from its start to
    `until`, and all that runs alongside."""
    length, values = (
        advance(straight),
        deepcopy(straight.values) | {"length": f"{round(end - start, 3):.10g} m"},
    )
    if "rise" in values:
        values["rise"] = f"{round(straight.amount('rise') * (end - start) / length, 3):.10g} m"
    if values.get("traffic") == {} and not _is_under_road(straight, start, end, roads):
        del values["traffic"]
    neighbours = []
    for one in straight.entries("neighbours"):
        if one.values.get("layout") != "crossing" or start <= one.amount("at") < until:
            at = round(min(max(one.amount("at") - start, 0), end - start), 2)
            neighbours.append(
                replace(one, values=one.values | {"at": f"{min(at, round(end - start, 3)):.10g} m"})
            )
    place = tuple(straight.point_at(at / length) for at in (start, end)) if straight.place else ()
    return replace(straight, values=values, lists={"neighbours": neighbours}, place=place)


def _pieces(straight: Item, cuts: list[Cut], roads: tuple[complex, ...]) -> Iterator[Item]:
    start = 0.0
    for low, high in sorted(cuts):
        yield _piece(straight, start, low, high, roads)
        if high - low > _SLACK:
            place = (
                tuple(straight.point_at(at / advance(straight)) for at in (low, high))
                if straight.place
                else ()
            )
            yield Item("element", {"type": "u_loop", "crown": f"{round(high - low, 1):g} m"}, {}, place)
        start = high
    yield _piece(straight, start, advance(straight), advance(straight) + 1, roads)


def _cuts_in(new: Item, base: Item, cuts: list[Cut], is_successor: bool) -> Iterator[Cut]:
    """Yield the cuts of the base that fall in the new straight, in m from its start. A cut stays at its place
    on the map; in a straight that has moved away whole, it keeps its distance."""
    for cut in cuts:
        if is_successor and not overlap(new, base):
            low, high = cut
        elif base.place:
            ends = [_along(new, base.point_at(at / advance(base))) for at in cut]
            low, high = (ends[0] or 0, ends[1] or 0)
        else:
            continue
        if _SHORTEST <= low <= high <= advance(new) - _SHORTEST:
            yield low, high


def _copy(element: Item) -> Item:
    lists = {key: list(map(_copy, own)) for key, own in element.lists.items()}
    return replace(element, values=deepcopy(element.values), lists=lists)


def _cut_pipeline(
    new: Item,
    base: Item,
    parts: dict[Item, list[Item]],
    designs: tuple[Item, Item],
    bases: dict[Item, Item],
    typed: dict[Item, Item],
) -> None:
    """Gives both pipelines their cut routes, and pairs the pieces. `designs` are the new one and the base."""
    cuts, route, slack = {one: _cuts_between(own) for one, own in parts.items()}, [], {}
    for one in base.entries("route"):
        route += (pieces := list(_pieces(one, cuts[one], designs[1].place)) if one in cuts else [one])
        for gone in (one, *one.entries("neighbours")) if one in cuts else ():
            typed.pop(gone, None)
        for piece, part in zip(pieces, parts.get(one, ()), strict=False):
            typed.update({piece: part} | neighbour_counterparts(piece, part))
            piece.values = {key: value for key, value in piece.values.items() if key != "id"}
            piece.values |= {"id": part.id} if part.id else {}
            if piece.type == "straight":
                slack[piece], piece.values["length"] = (
                    advance(part) - advance(piece),
                    f"{advance(part):.10g} m",
                )
    base.lists["route"], wholes = route, dict[Item, list[Item]]()
    for one in new.entries("route"):
        own = [
            cut
            for old in cuts
            if one.type == "straight"
            for cut in _cuts_in(one, old, cuts[old], bases.get(one) is old)
        ]
        wholes[one] = list(_pieces(one, own, designs[0].place)) if own else [_copy(one)]
        for gone in (one, *one.entries("neighbours")):
            bases.pop(gone, None)
    new.lists["route"] = [piece for own in wholes.values() for piece in own]
    bases.update(pair_route(new, base, typed[base], slack))
    # The record keeps each straight whole, under the id of one of its parts.
    for whole, own_pieces in wholes.items():
        names = [piece.id for piece in own_pieces if piece.id and (piece not in bases or bases[piece].id)]
        if whole.id and whole.id not in names:
            whole.values["id"] = next(iter(names), own_pieces[0].id)


def cut_alike(new: Item, base: Item, bases: dict[Item, Item], typed: dict[Item, Item]) -> Item:
    """Cuts the base, and returns a copy of the new design that is cut too. `bases`, which is by new item, and
    `typed`, which is by that of the base, are changed to match."""
    drawn, copy = {own: one for one, own in typed.items()}, replace(new, lists=dict(new.lists))
    copy.lists["pipelines"], bases[copy] = list(new.entries("pipelines")), bases.pop(new)
    for index, pipeline in enumerate(new.entries("pipelines")):
        before = bases.get(pipeline)
        if before in typed and (parts := dict(_typed_parts(typed[before].entries("route"), drawn))):
            own = copy.lists["pipelines"][index] = replace(pipeline, lists=dict(pipeline.lists))
            bases[own] = bases.pop(pipeline)
            _cut_pipeline(own, before, parts, (new, base), bases, typed)
    return copy
