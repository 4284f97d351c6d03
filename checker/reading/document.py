"""A YAML tree of texts, lists and mappings, with the place of every value."""

from collections.abc import Container, Iterable, Iterator
from functools import cached_property, reduce
from typing import Any, NamedTuple, Protocol, TypeAlias

from checker.language import tr
from checker.problems import Place, Problem

KeyPath: TypeAlias = tuple[str | int, ...]
Node: TypeAlias = "Mapping | Sequence | str | None"


class Mark(Protocol):
    """A position as PyYAML gives it, counted from 0."""

    @property
    def line(self) -> int: ...
    @property
    def column(self) -> int: ...


class Position(NamedTuple):
    line: int
    column: int


# Where an entry starts (at its key), where its value starts and ends, and the anchor if it is an alias.
Marks: TypeAlias = tuple[Mark, Mark, Mark, Mark | None]


class Extra(NamedTuple):
    value: Any
    marks: Marks
    is_repeated: bool = False


class Mapping(dict[str, Any]):
    __slots__ = ("extras", "marks", "merged")
    # For a bare scalar only the key's mark is kept, which halves the memory; see `Document.marks_of`.
    marks: dict[str, Marks | Mark]
    # For each key that came through `<<`: where the alias is used, and where it is defined.
    merged: dict[str, tuple[Mark, Mark]] | None

    def __init__(self) -> None:
        self.marks = {}
        self.merged = None
        # The keys that start with `x-`. They are no entries, and count only where a pack declares them.
        self.extras: dict[str, Extra] | None = None

    def take_extras(self, source: "Mapping") -> None:
        """Take over the `x-` keys of `source`. The mapping's own stay, unless they are empty."""
        if source.extras:
            own = {key: one for key, one in (self.extras or {}).items() if one.value is not None}
            self.extras = source.extras | own

    def take(self, key: str, source: "Mapping") -> None:
        self[key] = source[key]
        self.marks[key] = source.marks[key]
        if source.merged and key in source.merged:
            self.merged = (self.merged or {}) | {key: source.merged[key]}


class Sequence(list[Any]):
    __slots__ = ("marks",)
    marks: list[Marks]

    def __init__(self) -> None:
        self.marks = []


def overlay(base: Mapping, own: Mapping) -> Mapping:
    """Return `own` laid over `base` field by field. An empty value is absent, so it overrides nothing."""
    merged = Mapping()
    merged.extras = own.extras
    merged.take_extras(base)
    for key in base:
        merged.take(key, base)
    for key, value in own.items():
        below = base.get(key)
        if value is not None or below is None:
            merged.take(key, own)
        if isinstance(value, Mapping) and isinstance(below, Mapping):
            merged[key] = overlay(below, value)
    return merged


class Document:
    """One file: its tree, and the problems that did not stop it from being read."""

    def __init__(self, path: str, text: str) -> None:
        self.path = path
        self.text = text
        self.root: Node = None
        self.problems: list[Problem] = []
        self.assumed_encoding: str | None = None
        self.has_aliases = False
        # In values, with those that aliases repeat.
        self.size = 0
        # The keys that are typed and do not count: why not, and what to do.
        self.set_aside: dict[KeyPath, tuple[str, str]] = {}

    @cached_property
    def lines(self) -> list[str]:
        return self.text.split("\n")

    def source_line(self, line: int) -> str:
        return self.lines[line - 1] if line <= len(self.lines) else ""

    def place_between(self, start: Mark, end: Mark | None = None) -> Place:
        """Return the place from `start` to `end`, but within one line, so that an annotation marks no more
        than that."""
        last = (
            end.column if end and end.line == start.line else len(self.source_line(start.line + 1).rstrip())
        )
        return Place(start.line + 1, start.column + 1, start.line + 1, max(last, start.column + 1) + 1)

    def marks_of(self, holder: Any, step: str | int) -> Marks:
        marks = holder.marks[step]
        if isinstance(marks, tuple):
            return marks
        line, text = self.source_line(marks.line + 1), holder[step]
        column = line.find(text, marks.column + len(str(step)))
        if column < 0:
            return marks, marks, Position(marks.line, len(line.rstrip())), None
        quotes = int(line[column - 1] in "'\"")
        return (
            marks,
            Position(marks.line, column - quotes),
            Position(marks.line, column + len(text) + quotes),
            None,
        )

    def _walk(self, path: KeyPath) -> Iterator[tuple[Node, str | int, Marks]]:
        """The entries along `path`, as far as the file has them."""
        node: Any = self.root
        for step in path:
            try:
                marks = self.marks_of(node, step)
            except (AttributeError, LookupError, TypeError):
                return
            yield node, step, marks
            node = node[step]

    def locate(self, path: KeyPath, *, at_key: bool = False) -> Place:
        """Return the place where the value at `path` is typed, or else the nearest entry that holds it."""
        entries = list(self._walk(path))
        if not entries:
            return Place(end_column=max(len(self.source_line(1)), 1) + 1)
        key, start, end, _ = entries[-1][2]
        from_key = at_key or start.line != key.line or len(entries) < len(path)
        return self.place_between(key if from_key else start, end)

    def locate_use(self, path: KeyPath) -> Place:
        """Return the place of the value at `path`, as `locate` does. Data reached through an alias is placed
        where the alias is used."""
        if self.has_aliases:
            for holder, step, (_, start, end, anchor) in self._walk(path):
                if isinstance(holder, Mapping) and holder.merged and step in holder.merged:
                    return self.place_between(holder.merged[str(step)][0])
                if anchor:
                    return self.place_between(start, end)
        return self.locate(path)

    def nearest(self, path: KeyPath, names: Iterable[str]) -> Iterator[Place | None]:
        """Yield the place where each dotted key is typed in the entry at `path`, or else in the nearest entry
        that holds that. Yield None for a key that none has."""
        holders: list[Any] = [self.root]
        for step in path:
            holders.append(_child(holders[-1], step))
        depths = [depth for depth in range(len(path), 0, -1) if isinstance(holders[depth], Mapping)]
        for dotted in names:
            *parents, last = keys = dotted.split(".")
            # Most names are derived facts, which no entry has.
            for depth in [depth for depth in depths if keys[0] in holders[depth]]:
                holder = reduce(_child, parents, holders[depth])
                if isinstance(holder, Mapping) and last in holder:
                    yield self.locate((*path[:depth], *keys))
                    break
            else:
                yield None

    def definitions(self, path: KeyPath, names: Container[str]) -> list[Place]:
        """Return the places where aliased data is defined: for the entry at `path`, its parts, and its
        holders' keys `names`."""
        if not self.has_aliases:
            return []
        anchors: list[Mark] = []
        node: Any = None
        for holder, step, marks in self._walk(path):
            node = holder[step]  # type: ignore[index]
            if marks[3]:
                anchors.append(marks[3])
            if isinstance(holder, Mapping):
                anchors += _anchors(holder, [key for key in holder if key in names or key == step], 0)
        if isinstance(node, Mapping):
            anchors += _anchors(node, list(node), 2)
        return sorted({self.place_between(anchor) for anchor in anchors})

    def problem(self, message: str, path: KeyPath = (), *, at_key: bool = False) -> Problem:
        place, use = self.locate(path, at_key=at_key), self.locate_use(path)
        if self.has_aliases and use.line != self.locate(path).line:
            message += tr(" It is used through an alias on line {line}.", line=use.line)
        return self.problem_at(message, place)

    def problem_at(self, message: str, place: Place) -> Problem:
        return Problem(message, self.path, place, self.source_line(place.line))


def _child(node: Any, step: str | int) -> Node:
    """Return the entry of a mapping or list; None if there is none."""
    if isinstance(node, Mapping):
        return node.get(step)  # type: ignore[arg-type]
    return node[step] if isinstance(node, Sequence) and isinstance(step, int) and step < len(node) else None


def _anchors(mapping: Mapping, keys: list[str], depth: int) -> list[Mark]:
    found = []
    for key in keys:
        if mapping.merged and key in mapping.merged:
            found.append(mapping.merged[key][1])
        if isinstance(marks := mapping.marks[key], tuple) and (anchor := marks[3]):
            found.append(anchor)
        if depth and isinstance(inner := mapping[key], Mapping):
            found += _anchors(inner, list(inner), depth - 1)
    return found
