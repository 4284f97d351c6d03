"""A drawn straight that the designer cut into parts, for a road or a loop. Where the source moves one of its
ends, the part at that end follows."""

from collections.abc import Container, Iterator
from itertools import accumulate, takewhile

from checker.importing.items import Item
from checker.importing.revising.values import in_si

# In metres.
_SLACK, _SHORTEST = 0.03, 0.1


def advance(element: Item) -> float:
    """Return the metres by which a typed or drawn element moves its route on."""
    key = {"straight": "length", "u_loop": "crown"}.get(element.type)
    return (in_si(element.values.get(key)) or 0.0) if key else 0.0


def _beside(route: list[Item], indexes: range, drawn: Container[Item]) -> list[Item]:
    return list(takewhile(lambda one: one not in drawn and one.type != "bend", (route[n] for n in indexes)))


def cut_straights(route: list[Item], drawn: dict[Item, Item]) -> Iterator[tuple[Item, list[Item]]]:
    """Yield each straight of the base with the typed elements that together are as long, in order. `drawn`
    has the base's item for each typed one."""
    for index, own in enumerate(route):
        if own.type != "straight" or own not in drawn or advance(drawn[own]) - advance(own) <= _SLACK:
            continue
        before = _beside(route, range(index - 1, -1, -1), drawn)
        after = _beside(route, range(index + 1, len(route)), drawn)
        lacking = advance(drawn[own]) - advance(own)
        choices = (
            [*reversed(before[:back]), own, *after[:on]]
            for back, behind in enumerate(accumulate(map(advance, before), initial=0.0))
            for on, ahead in enumerate(accumulate(map(advance, after), initial=0.0))
            if abs(behind + ahead - lacking) <= _SLACK
        )
        if parts := next(choices, None):
            yield drawn[own], parts


def new_lengths(base: Item, new: Item, parts: list[Item]) -> dict[Item, float] | None:
    """Return the metres of each end part that changes; None if one has no room, or is no straight."""
    growth, at_start = advance(new) - advance(base), 0.0
    if len(base.place) > 1 and len(new.place) > 1 and (way := base.place[1] - base.place[0]):
        shift = (base.place[0] - new.place[0]) / way * abs(way)
        # A straight that is moved aside keeps its parts where they are from its start.
        at_start = round(shift.real, 3) if abs(shift.imag) <= _SLACK and abs(growth) > _SLACK else 0.0
    changes = ((parts[0], at_start), (parts[-1], growth - at_start))
    found = {part: round(advance(part) + change, 3) for part, change in changes if abs(change) > 0.003}
    return (
        found
        if all(part.type == "straight" and length >= _SHORTEST for part, length in found.items())
        else None
    )
