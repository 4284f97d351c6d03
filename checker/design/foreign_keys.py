"""Renames Czech and Slovak keys in a design's tree."""

from checker.design.wording import english_key
from checker.reading import Document, Mapping


def rename_keys(document: Document) -> bool:
    """Whether there were any. One that stands beside its English form is left, and so is unknown."""
    waiting, seen, found = [document.root], set(), False
    for node in waiting:
        if isinstance(node, Mapping | list) and id(node) not in seen:
            seen.add(id(node))
            waiting += node.values() if isinstance(node, Mapping) else node
            for key in list(node) if isinstance(node, Mapping) else ():
                if isinstance(node, Mapping) and (name := english_key(key)) not in node:
                    node.marks[name], node[name], found = document.marks_of(node, key), node.pop(key), True
    return found
