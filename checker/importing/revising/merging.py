"""The changes to the design: all that the source changed and the designer did not."""

from collections import Counter
from copy import deepcopy
from itertools import count
from typing import Any

from checker.importing.items import LISTS, Item
from checker.importing.revising.account import Account, Conflict, label_of
from checker.importing.revising.ground import Ground
from checker.importing.revising.identity import SAME_PLACE
from checker.importing.revising.ordering import Slot, Versions, slots_of
from checker.importing.revising.values import in_si, is_same, shown, typed_values
from checker.reading.editing import Changes
from checker.reading.rearranging import REMOVED, Added, Entries, Kept


def _applied(values: dict[str, Any], changes: Changes) -> dict[str, Any]:
    merged = dict(values)
    for key, change in changes.items():
        merged[str(key)] = (
            _applied(values.get(str(key)) or {}, change) if isinstance(change, dict) else change
        )
    return {key: value for key, value in merged.items() if value is not REMOVED}


def _differs(base: Item, new: Item) -> bool:
    loose = {"id": None, "at": None} if base.values.get("layout") == "parallel" else {"id": None}
    return not is_same(base.node() | loose, new.node() | loose)


def _pinned_ids(typed: list[Item], slots: list[Slot]) -> dict[int, str]:
    """Return the ids to write, by slot. An element without one is named by its count, and waivers go by
    that name: so it must neither change nor pass to another element."""
    counts, names = Counter[str](), {}
    for own in typed:
        counts[own.type] += 1
        names[own] = own.id or f"{own.type}-{counts[own.type]}"
    used, counts, found = set(names.values()), Counter[str](), {}
    for index, slot in enumerate(slots):
        one = slot.typed or slot.new
        assert one
        counts[one.type] += 1
        name = f"{one.type}-{counts[one.type]}"
        if not one.id and one in names and names[one] != name:
            found[index] = names[one]
        elif not one.id and one not in names:
            if name in used:
                found[index] = next(
                    free for n in count(counts[one.type]) if (free := f"{one.type}-{n}") not in used
                )
            used.add(found.get(index, name))
    return found


class Merger:
    def __init__(self, bases: dict[Item, Item], typed: dict[Item, Item], keep: str | None) -> None:
        """Prepare the merge. `bases` gives the base's item for each new one, and `typed` the design's item
        for each of the base. `keep` settles conflicts."""
        self.bases, self.typed, self.keep = bases, typed, keep
        self.successors = {base: new for new, base in bases.items()}
        self.drawn = {own: base for base, own in typed.items()}
        self.account = Account()
        self.ground = Ground(bases, typed, self.account, self.conflict)
        self.defaults: dict[str, Any] = {}

    def conflict(self, line: int, message: str) -> bool:
        """Record a conflict, and return whether the typed side stays."""
        self.account.conflicts.append(Conflict(line, message))
        return self.keep != "drawn"

    def _values(
        self,
        base: dict[str, Any],
        new: dict[str, Any],
        typed: dict[str, Any],
        at: tuple[str, int],
        path: str = "",
    ) -> Changes:
        changes: Changes = {}
        for key in {**base, **new} if base != new else ():
            was, now, own = base.get(key), new.get(key), typed.get(key)
            if key == "id" or is_same(was, now) or is_same(own, now):
                continue
            if isinstance(now, dict) and isinstance(own, dict) and isinstance(was or {}, dict):
                changes |= (
                    {key: inner} if (inner := self._values(was or {}, now, own, at, f"{path}{key}.")) else {}
                )
                continue
            if key == "traffic" and was == {} and now is None and own:
                self.account.doubtful.append(f"{at[0]} is under no drawn road now, and keeps its `traffic`.")
                continue
            clash = f"{at[0]}: `{path}{key}` was {shown(was)}. "
            clash += f"The design has {shown(own)}, and the source {shown(now)}."
            # Where a neighbour comes nearest follows from the straight, and is nobody's choice.
            is_derived = key == "at" and new.get("layout") == "parallel"
            if is_derived and own is None:
                continue
            if is_derived or is_same(own, was) or not self.conflict(at[1], clash):
                changes[key] = REMOVED if now is None else now
                self.account.changed.append(f"{at[0]}: {path}{key} {shown(own)} to {shown(now)}")
        return changes

    def _note_move(self, base: Item, new: Item, typed: Item, label: str) -> None:
        if len(base.place) != 1 or len(new.place) != 1 or (way := abs(new.place[0] - base.place[0])) <= 0.01:
            return
        values = typed_values(base.values, typed.values)
        if base.type in ("pipeline", "tee", "valve", "vent", "drain", "anchor") or (
            base.type == "bend" and values
        ):
            self.account.moved.append(f"{label} by {way:.2f} m")
        self.account.displaced |= {label} if way > SAME_PLACE else set()
        if base.values.get("layout") == "crossing" and way > SAME_PLACE and values:
            self.account.doubtful.append(
                f"{label} crosses {way:.1f} m further away, and keeps {shown(values)}."
            )

    def changes(self, base: Item, new: Item, typed: Item, label: str) -> Changes:
        self._note_move(base, new, typed, label)
        if base.kind == "design" and isinstance(defaults := typed.values.get("defaults"), dict):
            self.defaults = defaults
        if base.kind == "pipeline":
            self.ground.follow(
                new, base, label, {} if typed.entries("levels") else self.defaults | typed.values
            )
        changes = self._values(
            base.values,
            new.values,
            typed.values,
            (label or "The design", typed.number),
        )
        changes.update(self.ground.keys.get(new, {}).items())
        for key in (key for key in LISTS.get(base.kind, ()) if typed.values.get(key) is None):
            lists = Versions(base.entries(key), new.entries(key), typed.entries(key))
            extra = self.ground.neighbours.get(new, [])
            if (any(lists) or extra) and (change := self._list(lists, extra, key, label, typed.number)):
                changes[key] = change
        return changes

    def _arrival(self, new: Item, label: str) -> Item:
        """Return an item that is new in its list, with what was typed for it elsewhere."""
        base = self.bases.get(new)
        if base and (typed := self.typed.get(base)):
            name = label_of(typed, label)
            changes = self._values(base.values, new.values, typed.values, (name, typed.number))
            self.account.moved.append(f"{typed.id} to {label}")
            return Item(new.kind, _applied(typed.values, changes) | {"id": new.id}, comment=typed.comment)
        lists = {
            key: [self._arrival(one, label_of(new, label)) for one in own] for key, own in new.lists.items()
        }
        values = deepcopy(new.values)
        if extra := self.ground.neighbours.get(new):
            lists["neighbours"] = _named_apart([*lists.get("neighbours", ()), *extra])
        return Item(new.kind, values | self.ground.keys.get(new, {}), lists, comment=new.comment)

    def _revived(self, lists: Versions, label: str, line: int) -> set[Item]:
        """Return the items that the designer removed and the source changed, as far as they come back."""
        found = set()
        for base in (one for one in lists.base if one not in self.typed):
            if (new := self.successors.get(base)) and _differs(base, new):
                message = f"{label_of(base, label)} is not in the design any more, and the source changes it."
                found |= set() if self.conflict(line, message) else {new}
        return found

    def _list(self, lists: Versions, extra: list[Item], key: str, label: str, line: int) -> object:
        """Return the change to one list, which is empty if there is none."""

        def arbiter(added: list[Item], what: str) -> bool:
            names = ", ".join(label_of(one, "") for one in added)
            return self.conflict(
                added[0].number, f"{label}: the design adds {names} where the source {what}."
            )

        revived = self._revived(lists, label, line)
        bases = {one: self.bases[one] for one in lists.new if one in self.bases and one not in revived}
        slots = slots_of(lists, bases, self.typed, arbiter if key == "route" else None)
        slots = [slot for slot in slots if slot.typed not in self.ground.leaving]
        if key == "levels":
            slots.sort(key=lambda slot: in_si((slot.new or slot.typed or Item("", {})).values.get("at")) or 0)
        positions, pinned = {one: n for n, one in enumerate(lists.typed)}, {}
        self._account_for_gone(lists, slots, label)
        if key == "route":
            pinned = _pinned_ids(lists.typed, slots)
        entries: list[Kept | Added] = []
        for index, (base, new, typed) in enumerate(slots):
            changes: Changes = {"id": pinned[index]} if index in pinned else {}
            if typed in positions:
                name = label_of(typed, label)
                changes |= {"at": self.ground.shifted[typed]} if typed in self.ground.shifted else {}
                changes |= self.changes(base or Item(new.kind, {}), new, typed, name) if new else {}
                entries.append(Kept(positions[typed], changes))
            elif new:
                item = self._arrival(new, label)
                item.values = _applied(item.values, changes)
                self.account.came += [label_of(item, label)] * (typed is None)
                entries.append(_added(item))
        names = {one.id for one in (*lists.typed, *lists.new)}
        entries += map(_added, _named_apart(extra, names))
        if [one.position if isinstance(one, Kept) else None for one in entries] == list(positions.values()):
            return {one.position: one.changes for one in entries if isinstance(one, Kept) and one.changes}
        return Entries(entries) if entries else REMOVED

    def _account_for_gone(self, lists: Versions, slots: list[Slot], label: str) -> None:
        staying = {slot.typed for slot in slots}
        for one in (one for one in lists.typed if one not in staying and not self._is_saved(one)):
            self.account.went.append(label_of(one, label))
            inner = {two for own in one.lists.values() for two in own}
            self.account.drop(
                one, self.drawn.get(one), label_of(one, label), self.drawn, set(filter(self._is_saved, inner))
            )

    def _is_saved(self, typed: Item) -> bool:
        """Return whether a neighbour that leaves its straight goes to another."""
        return typed in self.ground.leaving or (
            typed.kind == "neighbour" and self.drawn.get(typed) in self.successors
        )


def _added(item: Item) -> Added:
    return Added(item.node(), [line for line, _ in item.lines()], item.comment * (item.kind == "neighbour"))


def _named_apart(neighbours: list[Item], used: set[str] | None = None) -> list[Item]:
    names = set(used or ())
    for one in (one for one in neighbours if one.id):
        while one.id in names:
            one.values["id"] += "-2"
        names.add(one.id)
    return neighbours
