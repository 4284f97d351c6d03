"""A file that a design names, and that its verdict rests on too."""

from pathlib import Path
from typing import Any, NamedTuple

from checker.language import tr
from checker.problems import InputError, quoted
from checker.reading import Document, KeyPath
from checker.reading.discovery import shortest_path, top_folder

# Those for which the hook looks for the designs that name them.
SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xls", ".ods")


class Attachment(NamedTuple):
    path: str
    sha256: str
    content: Any


def named_file(typed: str, document: Document, place: KeyPath) -> str:
    """The path that the key `file` at `place` names. Raises `InputError` unless a file may be read there."""
    file = Path(document.path).parent / typed.replace("\\", "/")
    try:
        is_inside = file.resolve().is_relative_to(top_folder(document.path).resolve())
        is_file = file.is_file()
    except (OSError, ValueError, RuntimeError):
        is_inside, is_file = True, False
    if is_inside and is_file:
        return shortest_path(str(file))
    message = (
        tr("there is no file {file}; the path counts from the design.", file=quoted(typed))
        if is_inside
        else tr("it must lie in the design's repository, or else in its folder.")
    )
    raise InputError([document.problem("`file`: " + message, (*place, "file"))])
