"""An editor that also removes keys, and adds, moves and removes the entries of a list."""

import re
from bisect import bisect_right
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

from checker.reading.editing import Changes, Edit, Editor, Span
from checker.reading.sequences import longest_rising

# In place of a value: its key is taken out.
REMOVED = object()


class Kept(NamedTuple):
    position: int
    changes: Changes


class Added(NamedTuple):
    node: Any
    # As an entry of a block list, from its dash on.
    lines: list[str]
    # Of those lines: what must stay where the entry goes between brackets.
    comment: str = ""


@dataclass
class Entries:
    """All the entries that a list is to hold, in order. It stands in place of the list's changes."""

    entries: list[Kept | Added]


class Rearranger(Editor):
    def _applied(self, node: Any, change: Any) -> Any:
        if isinstance(change, Entries):
            return [
                self._applied(node[one.position], one.changes) if isinstance(one, Kept) else one.node
                for one in change.entries
            ]
        if not isinstance(change, dict):
            return change
        if isinstance(node, list):
            return [self._applied(item, change[n]) if n in change else item for n, item in enumerate(node)]
        own = {self.meaning(key): value for key, value in node.items()} if isinstance(node, dict) else {}
        own |= {key: self._applied(own.get(key), inner) for key, inner in change.items()}
        return {key: value for key, value in own.items() if value is not REMOVED}

    def _line_start(self, position: int) -> int:
        return self.text.rfind("\n", 0, position) + 1

    def _line_end(self, position: int) -> int:
        return self.text.find("\n", position) % (len(self.text) + 1)

    def _dash(self, entry: Span) -> int:
        return self.text.rfind("-", 0, entry.start)

    def line_of(self, span: Span) -> int:
        return bisect_right(self.line_starts, span.start)

    def comments(self, span: Span) -> list[str]:
        """Return the comments that end the lines of a value."""
        found = re.finditer(r"(?m)(?:^|\s)#(.*)$", self.text[span.start : self._line_end(span.end)])
        return [match[1].strip() for match in found]

    def _edited(self, start: int, end: int, edits: Iterator[Edit]) -> str:
        pieces = []
        for edit in sorted((edit for edit in edits if edit.start <= end), key=lambda edit: edit[:2]):
            pieces += [self.text[start : edit.start], edit.text]
            start = edit.end
        return "".join([*pieces, self.text[start:end]])

    def _inner(self, span: Span, node: Any, entry: Kept) -> Iterator[Edit]:
        if entry.changes:
            yield from self._change(span.values[entry.position], node[entry.position], entry.changes)

    def _block_list(self, span: Span, node: Any, entries: list[Kept | Added]) -> Iterator[Edit]:
        """Yield the edits that give a block list these entries. A line goes and comes with the line break
        before it, so that no two edits overlap."""
        spans = list(span.values.values())
        lines = [(self._line_start(self._dash(one)) - 1, self._line_end(one.end)) for one in spans]
        staying = longest_rising([one.position for one in entries if isinstance(one, Kept)])
        at, indent = lines[0][0], " " * (self._dash(spans[0]) - lines[0][0] - 1)
        for entry in entries:
            if isinstance(entry, Added):
                yield Edit(at, at, "".join(f"\n{indent}{line}" for line in entry.lines))
            elif entry.position in staying:
                yield from self._inner(span, node, entry)
                at = lines[entry.position][1]
            else:
                yield Edit(at, at, self._edited(*lines[entry.position], self._inner(span, node, entry)))
        yield from (Edit(*own, "") for position, own in enumerate(lines) if position not in staying)

    def _bracket_list(self, span: Span, node: Any, entries: list[Kept | Added]) -> Edit:
        spans = list(span.values.values())
        between = self.text[spans[0].end : spans[1].start] if len(spans) > 1 else ", "
        texts = (
            self._edited(spans[one.position].start, spans[one.position].end, self._inner(span, node, one))
            if isinstance(one, Kept)
            else self._written(one.node)
            for one in entries
        )
        start, end = (spans[0].start, spans[-1].end) if spans else (span.end - 1, span.end - 1)
        return Edit(start, end, re.sub("(?m) *#.*$", "", between).join(texts))

    def _removal(self, span: Span, key: str | int, last_kept: int) -> Edit:
        """Return the edit that removes a key. `last_kept` is where the last key that stays starts."""
        names, start, end = list(span.keys), span.keys[key].start, span.values[key].end
        first = self._line_start(start)
        if not span.in_brackets and not self.text[first:start].strip():
            return Edit(first - 1, self._line_end(end), "")
        if start < last_kept:
            return Edit(start, span.keys[names[names.index(key) + 1]].start, "")
        return Edit(span.values[names[names.index(key) - 1]].end, end, "")

    def _new_list(self, span: Span, key: str | int, change: Entries) -> Edit:
        lines = [f"  {line}" for one in change.entries if isinstance(one, Added) for line in one.lines]
        return self._addition(span, [f"{key}:", *lines])

    def _comments_for(self, span: Span, changes: Iterable[Any]) -> Iterator[Edit]:
        """Yield the edit that puts the comments of added entries at the end of the line, as an entry between
        brackets cannot end in its comment."""
        entries = (one for change in changes if isinstance(change, Entries) for one in change.entries)
        if (
            texts := [one.comment for one in entries if isinstance(one, Added) and one.comment]
        ) and not self.is_json:
            yield Edit(at := self._line_end(span.end), at, "".join(f"  # {text}" for text in texts))

    def _change(self, span: Span, node: Any, change: Any) -> Iterator[Edit]:
        if isinstance(change, Entries) and span.kind == "Sequence":
            if span.in_brackets:
                yield self._bracket_list(span, node, change.entries)
                yield from self._comments_for(span, [change])
            else:
                yield from self._block_list(span, node, change.entries)
            return
        if not isinstance(change, dict) or span.kind not in ("Mapping", "Sequence"):
            yield Edit(span.start, span.end, self._written(self._applied(node, change)))
            return
        removed = [key for key, inner in change.items() if inner is REMOVED]
        kept = [own.start for key, own in span.keys.items() if key not in removed]
        if removed and not (kept and set(removed) <= span.keys.keys()):
            yield Edit(span.start, span.end, self._written(self._applied(node, change)))
            return
        rest = {key: inner for key, inner in change.items() if inner is not REMOVED}
        lists = {key: one for key, one in rest.items() if isinstance(one, Entries) and key not in span.values}
        comments = list(self._comments_for(span, lists.values() if span.in_brackets else ()))
        if span.in_brackets:
            rest, lists = rest | {key: self._applied([], one) for key, one in lists.items()}, {}
        yield from (self._removal(span, key, kept[-1]) for key in removed)
        yield from super()._change(span, node, {key: one for key, one in rest.items() if key not in lists})
        yield from (self._new_list(span, key, one) for key, one in lists.items())
        yield from comments

    def result(self, changes: Changes) -> Any:
        """Return the tree that the edited text must give."""
        return self._applied(self.document.root, changes)
