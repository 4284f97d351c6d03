"""Sets values in a YAML text, and leaves every other character as it is."""

import json
from collections.abc import Callable
from dataclasses import dataclass, field
from itertools import accumulate
from typing import Any, TypeAlias

from checker.reading import scanning
from checker.reading.document import Document
from checker.reading.writing import yaml_text

# By key or index: a text, a list of texts, or the changes further down.
Changes: TypeAlias = dict[str | int, Any]


@dataclass
class _Span:
    """Where a value is typed. A block collection ends with its last value."""

    kind: str
    start: int
    end: int
    in_brackets: bool = False
    # For a mapping: each key's span, under the name that it stands for.
    keys: dict[str | int, "_Span"] = field(default_factory=dict)
    values: dict[str | int, "_Span"] = field(default_factory=dict)


def _merged(node: Any, change: Any) -> Any:
    if not isinstance(change, dict):
        return change
    if isinstance(node, list):
        return [_merged(item, change[n]) if n in change else item for n, item in enumerate(node)]
    own = node if isinstance(node, dict) else {}
    return {**own, **{key: _merged(own.get(key), value) for key, value in change.items()}}


class _Editor:
    def __init__(self, text: str, meaning: Callable[[str], str]) -> None:
        self.text, self.meaning = text, meaning
        self.line_starts = [0, *accumulate(len(line) + 1 for line in text.split("\n"))]
        self.next_event = scanning.exact_events_of(text)
        self.next_event(), self.next_event()
        self.root = self.span(self.next_event())
        first = next(iter(self.root.keys.values()), self.root)
        self.is_json = self.root.in_brackets and text[first.start] == '"'
        self.edits: list[tuple[int, int, str]] = []

    def span(self, event: Any) -> _Span:
        start, end = (
            self.line_starts[mark.line] + mark.column for mark in (event.start_mark, event.end_mark)
        )
        kind = type(event).__name__.removesuffix("Event").removesuffix("Start")
        found = _Span(kind, start, end, bool(getattr(event, "flow_style", False)))
        if kind == "Scalar" and event.anchor:
            # The anchor stays for its aliases.
            found.start = min(start + len(event.anchor) + 2, end)
        if kind in ("Scalar", "Alias"):
            found.end = (
                max(len(self.text[:end].rstrip("\n ")), found.start)
                if event.start_mark.line != event.end_mark.line
                else end
            )
            return found
        while not type(inner := self.next_event()).__name__.endswith("EndEvent"):
            key: str | int = len(found.values)
            if kind == "Mapping":
                key = self.meaning(inner.value)
                found.keys[key], inner = self.span(inner), self.next_event()
            found.values[key] = self.span(inner)
            found.end = found.values[key].end
        if found.in_brackets:
            found.end = self.line_starts[inner.end_mark.line] + inner.end_mark.column
        return found

    def written(self, value: Any) -> str:
        return json.dumps(value, ensure_ascii=False) if self.is_json else yaml_text(value, one_line=True)

    def change(self, span: _Span, node: Any, change: Any) -> None:
        if isinstance(change, list) and span.kind == "Sequence" and len(change) >= len(node):
            change = {n: item for n, item in enumerate(change) if node[n : n + 1] != [item]}
        if not isinstance(change, dict) or span.kind not in ("Mapping", "Sequence"):
            self.edits.append((span.start, span.end, self.written(_merged(node, change))))
            return
        own = (
            {self.meaning(key): value for key, value in node.items()}
            if span.kind == "Mapping"
            else dict(enumerate(node))
        )
        added = []
        for key, inner in change.items():
            if (value := span.values.get(key)) is None:
                name = f"{self.written(key)}: " if span.kind == "Mapping" else ""
                added.append(name + self.written(_merged(own.get(key), inner)))
            elif value.start == value.end and key in span.keys:
                after_key = span.keys[key].end
                self.edits.append((after_key, max(value.end, after_key), f": {self.written(inner)}"))
            else:
                self.change(value, own[key], inner)
        if added:
            self.add(span, added)

    def add(self, span: _Span, entries: list[str]) -> None:
        values = list(span.values.values())
        if span.in_brackets:
            at = values[-1].end if values else span.end - 1
            self.edits.append((at, at, ", ".join([""] * bool(values) + entries)))
            return
        # A long list, such as a route, stays last.
        while (
            span.kind == "Mapping"
            and len(values) > 1
            and values[-1].kind == "Sequence"
            and not values[-1].in_brackets
        ):
            values.pop()
        first = next(iter(span.keys.values()), values[0]).start
        lead = self.text[self.text.rfind("\n", 0, first) + 1 : first]
        indent = " " * len(lead) if span.kind == "Mapping" else lead
        at = self.text.find("\n", values[-1].end) % (len(self.text) + 1)
        self.edits.append((at, at, "".join(f"\n{indent}{entry}" for entry in entries)))

    def result(self) -> str:
        pieces, position = [], 0
        for start, end, new in sorted(self.edits, key=lambda edit: edit[0]):
            pieces += [self.text[position:start], new]
            position = end
        return "".join(pieces) + self.text[position:]


def edited(document: Document, changes: Changes, meaning: Callable[[str], str] = str) -> str:
    """`meaning` gives the key that a typed key stands for. What is reached through an alias is written
    out."""
    editor = _Editor(document.text, meaning)
    editor.change(editor.root, document.root, changes)
    return editor.result()
