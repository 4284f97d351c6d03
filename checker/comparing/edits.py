"""The inputs that differ between two outlines, and what each subject is called now."""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from checker.comparing.alignment import UNORDERED, aligned
from checker.subjects.outline import Entry, Point

# They part the names in a subject such as main/A1..B1 or main/B1:after.
_BETWEEN_NAMES = re.compile(r"(\.\.|[:/])")
_MOST_LISTED = 12


class Edit(NamedTuple):
    # `changed`, `added`, `removed` or `moved`.
    action: str
    # By its new name, if it still has one.
    subject: str
    # The pipeline or other item that holds it.
    item: str
    # The key that has changed, or else the kind of the entry.
    key: str
    # None where there was, or is, no value. Of an entry that came or went: all that it states.
    old: str | None
    new: str | None
    # Where it lies in the new plan; empty for what has no place.
    points: tuple[Point, ...] = ()


def _summary(entry: Entry) -> str:
    parts = [f"{key}: {text}" for key, text in entry.values.items()]
    for key, items in entry.lists.items():
        inner = (
            "{" + ", ".join(filter(None, (one.id, one.kind * (key == "route"), _summary(one)))) + "}"
            for one in items[:_MOST_LISTED]
        )
        parts.append(f"{key}: [{', '.join(inner)}{f', … {len(items)} ×' * (len(items) > _MOST_LISTED)}]")
    return ", ".join(parts)


def _labels(entry: Entry) -> Iterator[str]:
    yield entry.label
    for items in entry.lists.values():
        for one in items:
            yield from _labels(one)


class Edits:
    def __init__(self, old: Entry, new: Entry) -> None:
        self.found: list[Edit] = []
        # Only those that differ. None is the name of what has gone.
        self.names: dict[str, str | None] = {}
        self._compare(old, new, "", ())

    def _compare(self, old: Entry, new: Entry, item: str, points: tuple[Point, ...]) -> None:
        points = new.points or points
        if old.label != new.label:
            self.names[old.label] = new.label
        if old.id != new.id or old.kind != new.kind or old.values != new.values:
            before, after = ({"id": one.id or None, "type": one.kind, **one.values} for one in (old, new))
            self.found += [
                Edit("changed", new.label, item, key, before.get(key), after.get(key), points)
                for key in before | after
                if before.get(key) != after.get(key)
            ]
        for key in {**old.lists, **new.lists}:
            self._compare_lists(key, old.lists.get(key, ()), new.lists.get(key, ()), item, points)

    def _compare_lists(
        self, key: str, old: Sequence[Entry], new: Sequence[Entry], item: str, points: tuple[Point, ...]
    ) -> None:
        in_place, moved = aligned(old, new)
        partners = {b: a for a, b in in_place + moved}
        kept, shifted = set(partners.values()), {b for _, b in moved if key not in UNORDERED}
        # What has gone is told, and drawn, after the last entry before it that stays.
        gone: dict[int, list[Entry]] = {}
        last, places = -1, dict(in_place)
        for index, entry in enumerate(old):
            last = places.get(index, last)
            if index not in kept:
                gone.setdefault(last, []).append(entry)
        for index in range(-1, len(new)):
            if index >= 0:
                entry, own = new[index], item or new[index].label
                if index not in partners:
                    self.found.append(
                        Edit(
                            "added",
                            entry.label,
                            own,
                            entry.kind,
                            None,
                            _summary(entry),
                            _course(entry) or points,
                        )
                    )
                else:
                    if index in shifted:
                        self.found.append(
                            Edit("moved", entry.label, own, entry.kind, None, None, entry.points or points)
                        )
                    self._compare(old[partners[index]], entry, own, points)
            for entry in gone.get(index, ()):
                near = (new[index].points[-1:] if index >= 0 else new[0].points[:1]) if new else ()
                self.names |= dict.fromkeys(_labels(entry))
                self.found.append(
                    Edit(
                        "removed",
                        entry.label,
                        item or entry.label,
                        entry.kind,
                        _summary(entry),
                        None,
                        near or points,
                    )
                )

    def renamed(self, subject: str) -> str | None:
        """Return the new name of an old subject; None if it, or what it is named after, has gone."""
        return _renamed(subject, self.names) if self.names else subject


def _course(entry: Entry) -> tuple[Point, ...]:
    return entry.points or tuple(point for one in entry.lists.get("route", ()) for point in one.points)


def _renamed(subject: str, names: Mapping[str, str | None]) -> str | None:
    if subject in names:
        return names[subject]
    item, *rest = _BETWEEN_NAMES.split(subject)
    if (found := names.get(item, item)) is None:
        return None
    new_item = found
    for separator, name in zip(rest[::2], rest[1::2], strict=True):
        # The parts of a loop are named after it, with a number.
        stem, dash, number = name.rpartition("-")
        own, suffix = (
            (stem, dash + number)
            if f"{item}/{name}" not in names and f"{item}/{stem}" in names
            else (name, "")
        )
        if separator == ":" or (separator == "/" and found != new_item):
            found += separator + name
        elif (label := names.get(f"{item}/{own}", f"{new_item}/{own}")) is None:
            return None
        else:
            found += separator + label.removeprefix(f"{new_item}/") + suffix
    return found
