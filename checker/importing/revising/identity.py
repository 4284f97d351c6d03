"""Which item of the new import is which of the base. The numbers of entities and rows do not tell, as they
shift when the source is edited; places and shapes do."""

import re
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator
from itertools import count

from checker.importing.items import Item
from checker.importing.revising.aligning import aligned, likeliest, same_key, unpaired
from checker.importing.revising.values import level_score, likeness

# In metres: how far a pipeline of the same shape may have moved, and one of another shape.
_FAR, _NEAR = 60.0, 15.0
SAME_PLACE = 0.3
# By key, in metres or degrees: what the rounding of an unchanged line explains.
_NOISE = {
    "length": 0.0025,
    "offset": 0.0025,
    "rise": 0.0025,
    "axis_distance": 0.0025,
    "at": 0.0101,
    "angle": 0.101,
}


def overlap(first: Item, second: Item) -> float:
    """Return the metres for which two straights lie on the same line."""
    if len(first.place) < 2 or len(second.place) < 2 or not (way := first.place[1] - first.place[0]):
        return 0.0
    ends = [(point - first.place[0]) / way * abs(way) for point in second.place]
    if max(abs(end.imag) for end in ends) > SAME_PLACE:
        return 0.0
    low, high = sorted(end.real for end in ends)
    return max(min(high, abs(way)) - max(low, 0), 0.0)


def _spots(item: Item) -> tuple[Hashable, ...]:
    return tuple((round(point.real, 1), round(point.imag, 1)) for point in item.place)


def _shape(pipeline: Item) -> tuple[Hashable, ...]:
    route = pipeline.entries("route")
    return tuple((one.type, round(one.amount("length"), 1), one.values.get("turn")) for one in route)


def _pipeline_pairs(new: list[Item], base: list[Item]) -> dict[Item, Item]:
    if not all(one.place for one in (*new, *base)):
        pairs = same_key(new, base, lambda one: (one.id, _shape(one)))
        pairs |= same_key(*unpaired(new, base, pairs), lambda one: one.id)
        return pairs | same_key(*unpaired(new, base, pairs), _shape)
    pairs = same_key(new, base, lambda one: tuple(map(_spots, one.entries("route"))))
    new, base = unpaired(new, base, pairs)
    holders: dict[Hashable, set[Item]] = defaultdict(set)
    for pipeline in base:
        for element in pipeline.entries("route"):
            holders[_spots(element)[-1]].add(pipeline)
    # A tee's place is that of two pipelines, so it counts for the branch alone.
    shared = Counter(
        (pipeline, other)
        for pipeline in new
        for element in pipeline.entries("route")
        for other in (holders[_spots(element)[-1]] if element.type not in ("straight", "tee") else ())
    )
    shapes = {one: _shape(one) for one in (*new, *base)}

    def score(one: Item, other: Item) -> float:
        distance, is_alike = abs(one.place[0] - other.place[0]), shapes[one] == shapes[other]
        is_named = one.id == other.id
        if not (shared[one, other] or distance <= (_FAR if is_alike else _NEAR if is_named else SAME_PLACE)):
            return 0.0
        return 4 * shared[one, other] + 2 * is_alike + is_named + 2 / (1 + distance / _NEAR)

    return pairs | likeliest(new, base, score)


def _element_key(element: Item) -> Hashable | None:
    """Return the key by which an element is paired in order, or None if it has none. A tee may move past
    other elements, so it fixes no order."""
    if element.type == "tee":
        return None
    return (element.type, _spots(element)) if element.place else element.id or None


def _element_score(one: Item, other: Item) -> float:
    if one.type != other.type or one.values.get("branch") != other.values.get("branch"):
        return 0.0
    if one.type in ("tee", "u_loop"):
        return 10.0
    if not (one.place and other.place):
        return 0.0 if one.id and other.id and one.id != other.id else 0.1 + likeness(one, other) ** 4
    # Of a straight that is cut, the first part keeps the id.
    meeting = sum(
        weight * (abs(a - b) <= SAME_PLACE)
        for weight, a, b in zip((4, 1), one.place, other.place, strict=False)
    )
    share = overlap(one, other) / max(one.amount("length"), other.amount("length"), 1e-3)
    nearness = 2 / (1 + abs(one.point_at(0.5) - other.point_at(0.5)) / 4)
    return 0.1 + likeness(one, other) ** 4 + meeting + 3 * share + nearness


def _layer(neighbour: Item) -> Hashable:
    return re.sub(r"-[\d.]+$", "", neighbour.id), neighbour.values.get("kind"), neighbour.values.get("layout")


def _crossings(route: list[Item]) -> dict[Hashable, list[Item]]:
    found = defaultdict(list)
    for one in (one for element in route for one in element.entries("neighbours")):
        if one.place and one.values.get("layout") == "crossing":
            found[_layer(one)].append(one)
    return found


def _neighbour_score(one: Item, other: Item) -> float:
    apart = sum(
        abs(one.amount(key) - other.amount(key)) * weight
        for key, weight in (("at", 0.01), ("axis_distance", 1))
    )
    return (_layer(one) == _layer(other)) * (1 / (1 + apart) + 0.01 * (one.id == other.id))


def _neighbour_pairs(new: list[Item], base: list[Item], elements: dict[Item, Item]) -> dict[Item, Item]:
    """Return the base's neighbour for each new one that has one. A crossing stays itself where it lies, on
    whichever straight that is now."""
    pairs, before = dict[Item, Item](), _crossings(base)
    for layer, own in _crossings(new).items():
        pairs |= same_key(own, before[layer], _spots)
        pairs |= likeliest(
            *unpaired(own, before[layer], pairs),
            lambda a, b: max(SAME_PLACE - abs(a.place[0] - b.place[0]), 0),
        )
    taken = set(pairs.values())
    for element, other in elements.items():
        left = [one for one in element.entries("neighbours") if one not in pairs]
        pairs |= likeliest(
            left, [one for one in other.entries("neighbours") if one not in taken], _neighbour_score
        )
    return pairs


def _route_pairs(new: list[Item], base: list[Item]) -> dict[Item, Item]:
    pairs = aligned(new, base, _element_key, _element_score)
    # What has moved past other elements.
    pairs |= same_key(
        *unpaired(new, base, pairs),
        lambda one: None if one.type in ("straight", "bend") else (one.type, one.values.get("branch")),
    )
    return pairs | _neighbour_pairs(new, base, pairs)


def _free(name: str, used: set[str]) -> str:
    found = next(own for n in count(1) if (own := name if n == 1 else f"{name}-{n}") not in used)
    used.add(found)
    return found


def _keep_ids(items: list[Item], pairs: dict[Item, Item], used: set[str]) -> dict[str, str]:
    """Give the items the ids of their pairs, and return each new id by the one that the item had. An item
    that came gets no id that is or was `used`."""
    names, kept = {}, set[str]()
    for item in sorted((one for one in items if one.id), key=lambda one: one not in pairs):
        before = pairs[item].id if item in pairs else ""
        names[item.id] = name = before if before and before not in kept else _free(item.id, used)
        item.values["id"] = name
        kept.add(item.id)
        used.add(item.id)
    return names


def _calm(new: Item, base: Item, keys: tuple[str, ...]) -> None:
    for key in (key for key in keys if key in new.values and key in base.values):
        if abs(new.amount(key) - base.amount(key)) <= _NOISE[key]:
            new.values[key] = base.values[key]


def _without_noise(pipeline: Item, pairs: dict[Item, Item]) -> None:
    for row in (row for row in pipeline.entries("levels") if row in pairs):
        _calm(row, pairs[row], ("at",))
    for element in (one for one in pipeline.entries("route") if one in pairs):
        _calm(element, pairs[element], ("length", "offset", "rise"))
        for one in element.entries("neighbours"):
            if one in pairs:
                _calm(one, pairs[one], ("axis_distance", "at", "angle"))
            if one.amount("at") > element.amount("length"):
                one.values["at"] = element.values["length"]


def _ids(item: Item, key: str) -> Iterator[str]:
    return (one.id for one in item.entries(key))


def pair_route(new: Item, base: Item, typed: Item, slack: dict[Item, float]) -> dict[Item, Item]:
    """Return the pairs of a pipeline whose straights were cut. `slack` is by how many metres each typed part
    is longer than its piece of the drawing."""
    route = new.entries("route")
    pairs = _route_pairs(route, base.entries("route"))
    for one in (one for one in route if pairs.get(one) in slack):
        one.values["length"] = f"{round(one.amount('length') + slack[pairs[one]], 3):.10g} m"
    _keep_ids(route, pairs, {*_ids(base, "route"), *_ids(typed, "route")})
    _without_noise(new, pairs)
    return pairs


def identify(new: Item, base: Item, typed: dict[Item, Item]) -> dict[Item, Item]:
    """Return the base's item for each of the new design, and give the new ones the base's ids. `typed` has
    the design's item for each of the base, whose ids are taken too."""

    def used(holder: Item | None, key: str) -> set[str]:
        return {*_ids(holder, key), *_ids(typed.get(holder, holder), key)} if holder else set()

    pipelines = new.entries("pipelines")
    pairs = {new: base} | _pipeline_pairs(pipelines, base.entries("pipelines"))
    first_names = [pipeline.id for pipeline in pipelines]
    names, places = _keep_ids(pipelines, pairs, used(base, "pipelines")), dict[str, str]()
    for pipeline, first_name in zip(pipelines, first_names, strict=True):
        route, before = pipeline.entries("route"), pairs.get(pipeline)
        for tee in (one for one in route if one.values.get("branch") in names):
            tee.values["branch"] = names[tee.values["branch"]]
        if before:
            pairs |= _route_pairs(route, before.entries("route"))
            pairs |= aligned(
                pipeline.entries("levels"),
                before.entries("levels"),
                lambda row: row.values.get("at"),
                level_score,
            )
        for old, name in _keep_ids(route, pairs, used(before, "route")).items():
            places[f"{first_name}/{old}"] = f"{pipeline.id}/{name}"
        for element in route:
            _keep_ids(element.entries("neighbours"), pairs, used(pairs.get(element), "neighbours"))
        _without_noise(pipeline, pairs)
    for holder in (*pipelines, *new.entries("zones")):
        for key, renamed in (("closes_ring_at", places), ("pipeline", names)):
            if holder.values.get(key) in renamed:
                holder.values[key] = renamed[holder.values[key]]
    return pairs | likeliest(new.entries("zones"), base.entries("zones"), zone_score)


def zone_score(one: Item, other: Item) -> float:
    return (one.values.get("name") == other.values.get("name")) * likeness(one, other)
