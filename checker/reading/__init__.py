"""From bytes to a YAML tree that knows where each value stands."""

from checker.reading.document import Document, KeyPath, Mapping, Node, Sequence
from checker.reading.files import read_bytes, read_document
from checker.reading.parser import parse_document

__all__ = [
    "Document",
    "KeyPath",
    "Mapping",
    "Node",
    "Sequence",
    "parse_document",
    "read_bytes",
    "read_document",
]
