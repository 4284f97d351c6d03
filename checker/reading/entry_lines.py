"""Reads list entries that fill one line with plain words, such as `- {type: straight, length: 12 m}`.

They are nearly all of a large design, and PyYAML takes three times as long over them, as it makes objects for
each word and its place. Here, places are worked out only for a line that a finding points at. A line in any
other form, or with any fault, is left to PyYAML.
"""

import re
from functools import lru_cache
from typing import Any, NamedTuple

from checker.reading.document import Mapping, Marks, Position, Sequence
from checker.reading.scanning import EMPTY

# What stands for a row of entries in the text that PyYAML gets.
PLACEHOLDER = "_"
MOST_DEPTH = 8
_LINE = re.compile(r"( *- )(\{[^#]*\})(?: +#.*| *)")
_KEY = r"(?:(\w{1,99}): )?"
_OPENER = re.compile(_KEY + r"([{\[])")
_REST = re.compile(_KEY + r"((?:\w|-\d)(?: ?[\w.%°/()+-])*+)?([}\]]*)")


class EntryLine:
    """A line that has been read. Its number and its columns count from 0."""

    __slots__ = ("_marks", "end", "node", "number", "size", "start")
    node: Mapping

    def __init__(self, number: int, start: int, end: int) -> None:
        self.number, self.start, self.end = number, start, end
        # In values.
        self.size = 0
        self._marks: dict[int, Any] | None = None

    def marks_of(self, node: Mapping | Sequence) -> Any:
        """Return the marks of one of its mappings or lists."""
        if self._marks is None:
            self._marks = {}
            self._place(self.node, self.start, self._marks)
        return self._marks[id(node)]

    def _place(self, node: Mapping | Sequence | str, column: int, found: dict[int, Any]) -> int:
        """Note the marks of a node that starts at the column, and return the column after it."""
        if isinstance(node, str):
            return column + len(node)
        marks: dict[Any, Marks] = {}
        column += 1
        for step, value in node.items() if isinstance(node, Mapping) else enumerate(node):
            key = column + len(", ") * bool(marks)
            start = key + len(f"{step}: ") if isinstance(step, str) else key
            column = self._place(value, start, found)
            line = self.number
            marks[step] = Position(line, key), Position(line, start), Position(line, column), None
        found[id(node)] = marks if isinstance(node, Mapping) else list(marks.values())
        return column + 1


class _LineMapping(Mapping):
    __slots__ = ("line",)
    line: EntryLine
    extras = merged = None
    __init__ = dict.__init__

    @property
    def marks(self) -> Any:  # type: ignore[override]
        return self.line.marks_of(self)


class _LineSequence(Sequence):
    __slots__ = ("line",)
    line: EntryLine
    __init__ = list.__init__

    @property
    def marks(self) -> Any:  # type: ignore[override]
        return self.line.marks_of(self)


_NODES: dict[str, Any] = {"{": _LineMapping, "}": _LineMapping, "[": _LineSequence, "]": _LineSequence}


class _Piece(NamedTuple):
    """The text between two commas. A key is None in a list."""

    opened: list[tuple[str | None, Any]]
    key: str | None
    value: str | None
    closed: list[Any]


@lru_cache(maxsize=8192)
def _piece(text: str) -> _Piece:
    """Raises `ValueError` if the text is not plain."""
    opened, position = [], 0
    while opener := _OPENER.match(text, position):
        opened.append((opener[1], _NODES[opener[2]]))
        position = opener.end()
    rest = _REST.fullmatch(text, position)
    # Only an empty list or mapping has no value.
    if not rest or rest[2] in EMPTY or not (rest[2] or (opened and rest[3] and not rest[1])):
        raise ValueError(text)
    return _Piece(opened, rest[1], rest[2], [_NODES[sign] for sign in rest[3]])


def _read(text: str, line: EntryLine) -> bool:
    """Give the line its node and size. Return whether the text is one sound mapping."""
    node: Any = []
    outer, size = [], 0
    try:
        for opened, key, value, closed in map(_piece, text.split(", ")):
            for name, kind in opened:
                inner = kind()
                inner.line = line
                if name is None:
                    node.append(inner)
                elif node.setdefault(name, inner) is not inner:
                    return False
                outer.append(node)
                node, size = inner, size + 1
                if len(outer) > MOST_DEPTH:
                    return False
            if key is not None:
                if key in node:
                    return False
                node[key] = value
            elif value is not None:
                node.append(value)
            size += value is not None
            for kind in closed:
                if type(node) is not kind:
                    return False
                node = outer.pop()
    # The last two are a word without a key in a mapping, and one with a key in a list.
    except (ValueError, AttributeError, TypeError):
        return False
    if outer or len(node) != 1:
        return False
    line.node, line.size = node[0], size
    return True


def take_entry_lines(lines: list[str]) -> tuple[dict[int, list[EntryLine]], str]:
    """Return the rows of entries by their first line, and the text with one placeholder for each row. A row
    is entries on consecutive lines at one indentation.

    Only YAML's parser can tell that a placeholder is an entry, and no part of a longer text.
    """
    rows, rest, row = {}, lines.copy(), list[EntryLine]()
    for number, found in enumerate(map(_LINE.fullmatch, lines)):
        if not (found and _read(found[2], line := EntryLine(number, *found.span(2)))):
            row = []
        elif row and row[0].start == line.start:
            row.append(line)
            rest[number] = ""
        else:
            row = rows[number] = [line]
            rest[number] = found[1] + PLACEHOLDER
    return rows, "\n".join(rest)
