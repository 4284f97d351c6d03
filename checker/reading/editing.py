"""Sets values in a YAML text, and leaves every other character as it is."""

import json
import re
from bisect import bisect_left
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from itertools import accumulate
from typing import Any, NamedTuple, TypeAlias

from checker.reading import scanning
from checker.reading.document import Document
from checker.reading.writing import yaml_text

# By key or index: a text, a list of texts, or the changes further down.
Changes: TypeAlias = dict[str | int, Any]


_BARE_WORDS = re.compile(r"(?!null$)[a-z0-9][a-z0-9_.]*( [a-zA-Z]+)?")


class Edit(NamedTuple):
    """A text that takes the place of the characters from `start` to `end`."""

    start: int
    end: int
    text: str


@dataclass(eq=False, slots=True)
class Span:
    """Where a value is typed. A block collection ends with its last value."""

    kind: str
    start: int
    end: int
    in_brackets: bool = False
    # Of a scalar.
    text: str | None = None
    # For a mapping: each key's span, under the name that it stands for.
    keys: dict[str | int, "Span"] = field(default_factory=dict)
    values: dict[str | int, "Span"] = field(default_factory=dict)
    # For an alias: the value that has its anchor.
    target: "Span | None" = None

    @property
    def node(self) -> Any:
        """The span's value as it is typed, with every alias written out."""
        if self.target:
            return self.target.node
        if self.kind == "Mapping":
            return {self.keys[key].text: value.node for key, value in self.values.items()}
        return [value.node for value in self.values.values()] if self.kind == "Sequence" else self.text


def _merged(node: Any, change: Any) -> Any:
    if not isinstance(change, dict):
        return change
    if isinstance(node, list):
        return [_merged(item, change[n]) if n in change else item for n, item in enumerate(node)]
    own = node if isinstance(node, dict) else {}
    return {**own, **{key: _merged(own.get(key), value) for key, value in change.items()}}


class Editor:
    """An editor that sets values in a document's text. `meaning` gives the key that a typed key stands
    for."""

    def __init__(self, document: Document, meaning: Callable[[str], str] = str) -> None:
        self.document, self.text, self.meaning = document, document.text, meaning
        self.line_starts = [0, *accumulate(len(line) + 1 for line in self.text.split("\n"))]
        self.anchors: dict[str, Span] = {}
        self.aliases: list[Span] = []
        self.next_event = scanning.exact_events_of(self.text)
        self.next_event(), self.next_event()
        self.root = self._span(self.next_event())
        first = next(iter(self.root.keys.values()), self.root)
        self.is_json = self.root.in_brackets and self.text[first.start] == '"'

    def _span(self, event: Any) -> Span:
        first, last = event.start_mark, event.end_mark
        start, end = self.line_starts[first.line] + first.column, self.line_starts[last.line] + last.column
        kind = type(event).__name__.removesuffix("Event").removesuffix("Start")
        if kind == "Alias":
            self.aliases.append(Span(kind, start, end, target=self.anchors[event.anchor]))
            return self.aliases[-1]
        if kind == "Scalar":
            end = start + len(self.text[start:end].rstrip("\n ")) if first.line != last.line else end
            found = Span(
                kind,
                start,
                end,
                text=None if event.value in scanning.EMPTY and not event.style else event.value,
            )
        else:
            self._fill(found := Span(kind, start, end, bool(event.flow_style)))
        if event.anchor:
            self.anchors[event.anchor] = found
        return found

    def _fill(self, span: Span) -> None:
        while not type(inner := self.next_event()).__name__.endswith("EndEvent"):
            key: str | int = len(span.values)
            if span.kind == "Mapping":
                key = self.meaning(inner.value)
                span.keys[key], inner = self._span(inner), self.next_event()
            span.values[key] = self._span(inner)
            span.end = span.values[key].end
        if span.in_brackets:
            span.end = self.line_starts[inner.end_mark.line] + inner.end_mark.column

    def _written(self, value: Any) -> str:
        if self.is_json:
            return json.dumps(value, ensure_ascii=False)
        if isinstance(value, dict):
            pairs = (f"{self._written(key)}: {self._written(own)}" for key, own in value.items())
            return "{" + ", ".join(pairs) + "}"
        if isinstance(value, list):
            return "[" + ", ".join(map(self._written, value)) + "]"
        if value is None or _BARE_WORDS.fullmatch(value):
            return value or "null"
        # In a list, so that it is quoted as it must be between brackets.
        return json.dumps(value) if "\n" in value else yaml_text([value], one_line=True)[1:-1]

    def _change(self, span: Span, node: Any, change: Any) -> Iterator[Edit]:
        if isinstance(change, list) and span.kind == "Sequence" and len(change) >= len(node):
            change = {n: item for n, item in enumerate(change) if node[n : n + 1] != [item]}
        if not isinstance(change, dict) or span.kind not in ("Mapping", "Sequence"):
            yield Edit(span.start, span.end, self._written(_merged(node, change)))
            return
        own = (
            {self.meaning(key): value for key, value in node.items()}
            if span.kind == "Mapping"
            else dict(enumerate(node))
        )
        added = []
        for key, inner in change.items():
            if (value := span.values.get(key)) is None:
                name = f"{self._written(key)}: " if span.kind == "Mapping" else ""
                added.append(name + self._written(_merged(own.get(key), inner)))
            elif value.start == value.end and key in span.keys:
                after_key = span.keys[key].end
                yield Edit(after_key, max(value.end, after_key), f": {self._written(inner)}")
            else:
                yield from self._change(value, own[key], inner)
        if added:
            yield self._addition(span, added)

    def _addition(self, span: Span, entries: list[str]) -> Edit:
        values = list(span.values.values())
        if span.in_brackets:
            at = values[-1].end if values else span.end - 1
            return Edit(at, at, ", ".join([""] * bool(values) + entries))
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
        indent = " " * len(lead) if span.kind == "Mapping" else lead.partition("-")[0] + "- "
        at = self.text.find("\n", values[-1].end) % (len(self.text) + 1)
        return Edit(at, at, "".join(f"\n{indent}{entry}" for entry in entries))

    def _changed(self, span: Span, change: Any) -> Iterator[Span]:
        """Yield each typed value that the change lies in or replaces."""
        yield span
        for key, value in span.values.items():
            if not isinstance(change, dict) or key in change:
                yield from self._changed(value, change[key] if isinstance(change, dict) else None)

    def edits(self, changes: Changes) -> list[Edit]:
        """Return the edits in the order of the text. An alias is written out where it must change, and where
        it must keep a value that changes at its anchor."""
        found = sorted(self._change(self.root, self.document.root, changes), key=lambda edit: edit[:2])
        changed = set(self._changed(self.root, changes)) if self.aliases else set()
        kept = []
        for alias in (alias for alias in self.aliases if alias.target in changed):
            index = bisect_left(found, alias.end, key=lambda edit: edit.start)
            if not (index and found[index - 1].end >= alias.end):
                kept.append(Edit(alias.start, alias.end, self._written(alias.node)))
        return sorted(found + kept, key=lambda edit: edit[:2])
