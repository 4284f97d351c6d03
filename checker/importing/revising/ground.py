"""What is typed on a straight belongs to the ground under it. Where a tee or a fitting moves, another
straight comes to lie there, and must not lose the road over it or the cable across it."""

from collections.abc import Container
from copy import deepcopy
from typing import Any

from checker.importing.items import Item
from checker.importing.revising.account import Account, label_of
from checker.importing.revising.identity import SAME_PLACE, overlap
from checker.importing.revising.values import in_si, is_same, shown, typed_values

# They count from a straight's start, or over its length.
_ALONG = ("cover_end", "rise", "joints")
_NOT_OF_THE_GROUND = ("id", "type", "length")


class Ground:
    """For the straights of one pipeline that lie otherwise than before."""

    def __init__(self, bases: dict[Item, Item], typed: dict[Item, Item], account: Account) -> None:
        """`bases` is by new item, and `typed` by that of the base."""
        self.bases, self.typed, self.account = bases, typed, account
        # By new straight: the keys and the typed neighbours that it gains.
        self.keys: dict[Item, dict[str, Any]] = {}
        self.neighbours: dict[Item, list[Item]] = {}
        # The typed neighbours that leave their straight, and those that stay at another distance along it.
        self.leaving: set[Item] = set()
        self.shifted: dict[Item, str] = {}

    def follow(self, new: Item, base: Item, label: str, drawn: Container[Item]) -> None:
        """`drawn` are the design's items that the base has too."""
        successors = {self.bases[one]: one for one in new.entries("route") if one in self.bases}
        settled = {one for one, other in successors.items() if _lies_alike(one, other)}
        straights = [
            one for one in new.entries("route") if len(one.place) > 1 and self.bases.get(one) not in settled
        ]
        for old in (one for one in base.entries("route") if len(one.place) > 1 and one not in settled):
            if (typed := self.typed.get(old)) is None:
                continue
            name, successor = label_of(typed, label), successors.get(old)
            values = typed_values(old.values, typed.values)
            values = {key: value for key, value in values.items() if key not in _NOT_OF_THE_GROUND}
            heirs = [one for one in straights if one is not successor and overlap(one, old) > SAME_PLACE]
            for heir in heirs:
                self._hand_on(values, name, heir, label_of(heir, label))
            if successor and (keys := [key for key in values if key in _ALONG]):
                self.account.doubtful.append(f"{name} has other ends now, and keeps its {', '.join(keys)}.")
            for one in (one for one in typed.entries("neighbours") if one not in drawn):
                self._place(one, old, name, successor, heirs)

    def _hand_on(self, values: dict[str, Any], name: str, heir: Item, heir_name: str) -> None:
        """A straight that came takes all that holds along the old one. Another takes only a road."""
        own = self.typed.get(self.bases[heir]) if heir in self.bases else None
        differing = {
            key: value for key, value in values.items() if not (own and is_same(own.values.get(key), value))
        }
        taken = {
            key: value
            for key, value in differing.items()
            if (key == "traffic" and key not in own.values if own else key not in _ALONG)
            and not (key == "cover" and "cover_end" in values)
        }
        self.keys[heir] = self.keys.get(heir, {}) | deepcopy(taken)
        for keys, verb in (
            (taken, "takes"),
            ({k: v for k, v in differing.items() if k not in taken}, "lacks"),
        ):
            if keys:
                self.account.doubtful.append(
                    f"{heir_name} lies where {name} lay, and {verb} its {shown(keys)}."
                )

    def _place(self, one: Item, old: Item, name: str, successor: Item | None, heirs: list[Item]) -> None:
        at = in_si(one.values.get("at"))
        if at is None or one.values.get("layout") != "crossing":
            for heir in heirs:
                values = {key: value for key, value in one.values.items() if key != "at"}
                self.neighbours.setdefault(heir, []).append(Item("neighbour", values, comment=one.comment))
                self.account.doubtful.append(
                    f"{label_of(one, name)} may lie at {heir.id} now, and is copied there."
                )
            return
        point = old.point_at(at / old.amount("length"))
        for straight in (*[successor] * bool(successor), *heirs):
            assert straight
            way, length = straight.place[1] - straight.place[0], straight.amount("length")
            local = (point - straight.place[0]) / way * length if way else 1j
            if abs(local.imag) <= SAME_PLACE and -0.01 <= local.real <= length + 0.01:
                text = f"{min(max(round(local.real, 2), 0), length):.10g} m"
                if straight is not successor:
                    self.leaving.add(one)
                    self.neighbours.setdefault(straight, []).append(
                        Item("neighbour", one.values | {"at": text}, comment=one.comment)
                    )
                    self.account.moved.append(f"{label_of(one, name)} to {straight.id}")
                elif abs(local.real - at) > 0.01:
                    self.shifted[one] = text
                return
        if successor:
            self.account.doubtful.append(
                f"{name} lies elsewhere now, and keeps {label_of(one, '')} at {at:g} m."
            )


def _lies_alike(first: Item, second: Item) -> bool:
    return all(abs(a - b) <= 0.01 for a, b in zip(first.place, second.place, strict=False))
