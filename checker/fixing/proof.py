"""Reads what `check fix` is about to save, and compares it with the file as it was."""

from collections.abc import Iterator, Mapping
from typing import Any

from checker.design.aliases import english_key
from checker.fixing.details import Detail
from checker.reading import Document, KeyPath


def _entries(node: Any) -> dict[str | int, Any]:
    if isinstance(node, dict):
        return {english_key(key): value for key, value in node.items()}
    return dict(enumerate(node)) if isinstance(node, list) else {}


def stray_changes(old: Document, new: Document, details: Mapping[KeyPath, Detail]) -> Iterator[KeyPath]:
    """Yield each path at which the new file holds neither the old value nor the detail that was meant."""
    holders = {path[:depth] for path in details for depth in range(len(path))}
    waiting: list[tuple[KeyPath, Any, Any]] = [((), old.root, new.root)]
    for path, before, after in waiting:
        if path in details:
            if after != details[path].proposal.value:
                yield path
        elif path in holders or (before != after and _entries(before) and _entries(after)):
            # A word such as `pads: none` may give way to a mapping of details.
            first, second = _entries(before), _entries(after)
            waiting += [((*path, key), first.get(key), second.get(key)) for key in first | second]
            # An empty key differs from an absent one: it may ask for a check.
            yield from (
                (*path, key)
                for key in first.keys() ^ second.keys()
                if not any(own.get(key) for own in (first, second))
            )
        elif before != after:
            yield path
    reached = {path for path, *_ in waiting}
    yield from (path for path in details if path not in reached)
