"""A file that a design names, and that its verdict rests on too."""

from typing import Any, NamedTuple

# Those for which the hook looks for the designs that name them.
SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xls", ".ods")


class Attachment(NamedTuple):
    path: str
    sha256: str
    content: Any
