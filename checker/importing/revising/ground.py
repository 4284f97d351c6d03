"""What is typed on a straight belongs to the ground under it. Where a tee or a fitting moves, another
straight comes to lie there, and must not lose the road over it or the cable across it."""

from collections.abc import Callable
from copy import deepcopy
from typing import Any

from checker.importing.items import Item
from checker.importing.maps.geometry import distance_to
from checker.importing.revising.account import Account, label_of
from checker.importing.revising.identity import SAME_PLACE, overlap
from checker.importing.revising.parts import advance
from checker.importing.revising.values import in_si, is_same, shown, typed_values

# They count from a straight's start, or over its length.
_ALONG = ("cover_end", "rise", "joints")
# They protect the pipe where it lay, and cannot be assumed elsewhere.
_PROTECTING = ("placement", "slab", "casing_pipe", "supports")
_NOT_OF_THE_GROUND = ("id", "type", "length")
# In metres: a new straight that lies no further from ground which the route left takes its place.
_DETOUR = 25.0


def _apart(first: Item, second: Item) -> float:
    """Return the metres from the middle of the first straight to the second."""
    return distance_to(first.point_at(0.5), second.place[0], second.place[1])


def _is_covered(straight: Item, others: list[Item]) -> bool:
    return (
        sum(overlap(straight, other) for other in others)
        >= abs(straight.place[1] - straight.place[0]) - SAME_PLACE
    )


def _least_cover(values: dict[str, Any]) -> float | None:
    return min(filter(None, (in_si(values.get(key)) for key in ("cover", "cover_end"))), default=None)


class Ground:
    """The transfer of what is typed to the straights that lie otherwise than before."""

    def __init__(
        self,
        bases: dict[Item, Item],
        typed: dict[Item, Item],
        account: Account,
        conflict: Callable[[int, str], bool],
    ) -> None:
        """Start with nothing moved. `bases` gives the base's item for each new one, and `typed` the design's
        item for each of the base. `conflict` says if the typed side stays."""
        self.bases, self.typed, self.account, self.conflict = bases, typed, account, conflict
        self.drawn = set(typed.values())
        # By new straight: the keys and the typed neighbours that it gains.
        self.keys: dict[Item, dict[str, Any]] = {}
        self.neighbours: dict[Item, list[Item]] = {}
        # The typed neighbours that leave their straight, and those that stay at another distance along it.
        self.leaving: set[Item] = set()
        self.shifted: dict[Item, str] = {}

    def follow(self, new: Item, base: Item, label: str, usual: dict[str, Any]) -> None:
        """Hand what is typed on the straights of one pipeline to those that now lie there. `usual` are the
        pipeline's keys and those of `defaults`."""
        successors = {self.bases[one]: one for one in new.entries("route") if one in self.bases}
        settled = {one for one, other in successors.items() if _lies_alike(one, other)}
        straights = [
            one
            for one in new.entries("route")
            if _is_placed_straight(one) and self.bases.get(one) not in settled
        ]
        olds = [one for one in base.entries("route") if _is_placed_straight(one) and one not in settled]
        left = [old for old in olds if not _is_covered(old, straights)]
        detours = [
            one for one in (straights if left else ()) if one not in self.bases and not _is_covered(one, olds)
        ]
        for old in (old for old in olds if old in self.typed):
            typed, successor = self.typed[old], successors.get(old)
            heirs = [one for one in straights if one is not successor and overlap(one, old) > SAME_PLACE]
            heirs += [
                one for one in detours if old in left and one not in heirs and _apart(one, old) <= _DETOUR
            ]
            name, values = label_of(typed, label), _ground_values(old, typed)
            for heir in heirs:
                self._hand_on(
                    values,
                    name,
                    heir,
                    label_of(self._own(heir) or heir, label),
                    overlap(heir, old) <= SAME_PLACE,
                )
                if successor is None:
                    self._merge(values, typed, heir, label, usual)
            if successor and (keys := [key for key in values if key in _ALONG]):
                self.account.doubtful.append(f"{name} has other ends now, and keeps its {', '.join(keys)}.")
            for one in (one for one in typed.entries("neighbours") if one not in self.drawn):
                self._place(one, old, name, successor, heirs)

    def _own(self, straight: Item) -> Item | None:
        return self.typed.get(self.bases[straight]) if straight in self.bases else None

    def _hand_on(
        self, values: dict[str, Any], name: str, heir: Item, heir_name: str, is_detour: bool
    ) -> None:
        """Hand an old straight's typed values to its heir. A straight that came takes all that holds along
        the old one; another takes only a road."""
        own = self._own(heir)
        differing = {
            key: value for key, value in values.items() if not (own and is_same(own.values.get(key), value))
        }
        if own:
            taken = {
                key: differing[key] for key in ("traffic",) if key in differing and not own.values.get(key)
            }
        else:
            taken = {
                key: value for key, value in differing.items() if key not in _ALONG + _PROTECTING * is_detour
            }
            taken |= (
                {"cover": f"{_least_cover(values):g} m"}
                if "cover_end" in values and _least_cover(values)
                else {}
            )
        if (least := _least_cover(self.keys.get(heir, {}))) and least < (_least_cover(taken) or 0):
            del taken["cover"]
        self.keys[heir] = self.keys.get(heir, {}) | deepcopy(taken)
        place = f"takes the place of {name}" if is_detour else f"lies where {name} lay"
        for keys, verb in (
            (taken, "takes"),
            ({k: v for k, v in differing.items() if k not in taken}, "lacks"),
        ):
            if keys:
                self.account.doubtful.append(f"{heir_name} {place}, and {verb} its {shown(keys)}.")

    def _merge(
        self, values: dict[str, Any], gone: Item, heir: Item, label: str, usual: dict[str, Any]
    ) -> None:
        """Report a conflict where two straights become one and the one that goes has the worse ground, which
        must not vanish with it. The heir takes that ground if the typed side stays."""
        if (own := self._own(heir)) is None:
            return
        worse: dict[str, Any] = {
            key: values[key]
            for key in ("placement", "local_soil")
            if key in values and not is_same(values[key], own.values.get(key))
        }
        cover, other = _least_cover(values), _least_cover(own.values) or _least_cover(usual)
        if cover is not None and (other is None or cover < other - 0.05):
            worse["cover"] = f"{cover:g} m"
        message = f"{label_of(gone, label)} has {shown(worse)}, and the source joins it to {own.id}."
        if worse and self.conflict(gone.number, message):
            self.keys[heir] |= worse

    def _place(self, one: Item, old: Item, name: str, successor: Item | None, heirs: list[Item]) -> None:
        at = in_si(one.values.get("at"))
        if at is None or one.values.get("layout") != "crossing":
            for heir in heirs:
                values = {key: value for key, value in one.values.items() if key != "at"}
                self.neighbours.setdefault(heir, []).append(Item("neighbour", values, comment=one.comment))
                self.account.doubtful.append(
                    f"{label_of(one, name)} may lie at {heir.id} now, and is copied there."
                )
            self.leaving |= {one} if heirs and successor is None else set()
            return
        point, choices = old.point_at(at / advance(old)), [successor, *heirs] if successor else heirs
        straight = min(choices, key=lambda own: distance_to(point, *own.place), default=None)
        if straight and (way := distance_to(point, *straight.place)) > SAME_PLACE:
            self.account.doubtful.append(f"{label_of(one, name)} lay {way:.1f} m from where the pipe is now.")
        if straight is None or (way > SAME_PLACE and not heirs and at <= advance(straight)):
            return
        share = ((point - straight.place[0]) / (straight.place[1] - straight.place[0] or 1)).real
        along = min(max(round(share * advance(straight), 2), 0), advance(straight))
        if straight is not successor:
            self.leaving.add(one)
            moved = Item("neighbour", one.values | {"at": f"{along:.10g} m"}, comment=one.comment)
            self.neighbours.setdefault(straight, []).append(moved)
            self.account.moved.append(f"{label_of(one, name)} to {straight.id}")
        elif abs(along - at) > 0.01:
            self.shifted[one] = f"{along:.10g} m"


def _ground_values(base: Item, typed: Item) -> dict[str, Any]:
    """Return the values that were typed for the ground under a straight, each key whole."""
    keys = typed_values(base.values, typed.values)
    return {key: typed.values[key] for key in keys if key not in _NOT_OF_THE_GROUND}


def _is_placed_straight(element: Item) -> bool:
    return element.type == "straight" and bool(element.place)


def _lies_alike(first: Item, second: Item) -> bool:
    return all(abs(a - b) <= 0.01 for a, b in zip(first.place, second.place, strict=False))
