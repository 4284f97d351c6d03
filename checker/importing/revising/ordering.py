"""The entries of one list after the update, in order."""

from collections.abc import Callable, Iterator
from itertools import pairwise
from typing import NamedTuple

from checker.importing.items import Item
from checker.importing.revising.values import is_same
from checker.reading.sequences import longest_rising

# They give a route its shape, so both sides cannot add them at one place.
_SHAPING = ("straight", "bend", "u_loop")


class Slot(NamedTuple):
    """One entry in the three versions of a list. It is None in a version that lacks it."""

    base: Item | None
    new: Item | None
    typed: Item | None


class Versions(NamedTuple):
    base: list[Item]
    new: list[Item]
    typed: list[Item]


# The entries that the designer added, by the drawn entry that they follow; None is the start.
Runs = dict[Item | None, list[Item]]
# It is told of typed entries and of what the source does at their place, and says whether they stay.
Arbiter = Callable[[list[Item], str], bool]


def _arrivals(
    lists: Versions, bases: dict[Item, Item], typed: dict[Item, Item]
) -> dict[Item | None, list[Slot]]:
    """Return the entries that came or moved, by the typed entry that they follow; None stands for the
    start."""
    places = {one: n for n, one in enumerate(lists.base)}
    staying = longest_rising([places[bases[one]] for one in lists.new if bases.get(one) in places])
    found: dict[Item | None, list[Slot]] = {}
    after = None
    for one in lists.new:
        base = bases.get(one)
        own = typed.get(base) if base else None
        if base in places and places[base] in staying:
            after = own or after
        elif own or base is None:
            found.setdefault(after, []).append(Slot(base, one, own))
    return found


def _meeting(added: list[Item], arrived: list[Slot], is_gone: bool, arbiter: Arbiter) -> Iterator[Slot]:
    """Yield what follows one entry of a route, where the designer `added` entries and others `arrived`."""
    came = [slot.new for slot in arrived if slot.new and not slot.typed]
    if came and len(came) == len(arrived) and [one.type for one in came] == [one.type for one in added]:
        yield from (Slot(None, new, own) for new, own in zip(came, added, strict=True))
        return
    types = {*_SHAPING, *(one.type for one in came)}
    if (arrived or is_gone) and any(one.type in types for one in added):
        what = f"adds {', '.join(one.type for one in came)}" if came else "changes the order"
        if arbiter(added, "drops the element before them" if is_gone and not arrived else what):
            arrived = [slot for slot in arrived if slot.typed]
        else:
            added = []
    yield from arrived
    yield from (Slot(None, None, one) for one in added)


def _across(
    added: Runs, arrivals: dict[Item | None, list[Slot]], drawn: dict[Item, Item], arbiter: Arbiter
) -> None:
    """Settles each straight that both sides cut, where they left its id on different parts."""
    for before, one in pairwise(added):
        if not one or is_same(one.values.get("length"), drawn[one].values.get("length")):
            continue
        for own, other in ((before, one), (one, before)):
            came = [slot.new.type for slot in arrivals.get(other, ()) if slot.new and not slot.typed]
            if came and not added[other] and any(two.type in _SHAPING for two in added[own]):
                if arbiter(added[own], f"adds {', '.join(came)}"):
                    arrivals[other] = [slot for slot in arrivals[other] if slot.typed]
                else:
                    added[own] = []


def slots_of(
    lists: Versions, bases: dict[Item, Item], typed: dict[Item, Item], arbiter: Arbiter | None
) -> list[Slot]:
    """Return the design's entries in their order, without those that went and with those that came. Only
    a route has an `arbiter`."""
    successors = {bases[one]: one for one in lists.new if one in bases}
    drawn = {typed[one]: one for one in lists.base if one in typed}
    arrivals = _arrivals(lists, bases, typed)
    moving = {slot.typed for own in arrivals.values() for slot in own}
    run: list[Item] = []
    added: Runs = {None: run}
    for item in lists.typed:
        if item in drawn:
            added[item] = run = []
        else:
            run.append(item)
    if arbiter:
        _across(added, arrivals, drawn, arbiter)
    slots: list[Slot] = []
    for one, run in added.items():
        is_gone = one is not None and drawn[one] not in successors
        if one and not is_gone and one not in moving:
            slots.append(Slot(drawn[one], successors[drawn[one]], one))
        if arbiter and run:
            slots += _meeting(run, arrivals.get(one, []), is_gone, arbiter)
        else:
            slots += [*(Slot(None, None, other) for other in run), *arrivals.get(one, [])]
    return slots
