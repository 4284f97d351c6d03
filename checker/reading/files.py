"""Reading files, with every failure as an input error."""

import sys
from pathlib import Path

from checker.language import tr, word
from checker.problems import InputError, Place, Problem
from checker.reading import limits
from checker.reading.decoding import DecodingError, decode
from checker.reading.document import Document
from checker.reading.parser import parse_document

STANDARD_INPUT = "-"
LFS_POINTER = b"version https://git-lfs.github.com/spec/"
LFS_MESSAGE = tr("This is a Git LFS pointer, so the file was not checked. Run `git lfs pull`.")
WORKBOOK_MARKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")


def read_bytes(path: str, most: int | None = None) -> bytes:
    """Return the file's bytes, or just enough of them for `decode_file` to see that it is too large."""
    most = most or limits.MAX_FILE_BYTES
    try:
        if path == STANDARD_INPUT:
            return sys.stdin.buffer.read(most + 1) if sys.stdin else b""
        with Path(path).open("rb") as file:
            return file.read(most + 1)
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or error
        raise InputError(
            [Problem(tr("The file cannot be read: {reason}.", reason=word(str(reason))), path)]
        ) from None


def refuse_oversize(size: int, path: str, most: int | None = None) -> None:
    if size > (most := most or limits.MAX_FILE_BYTES):
        message = tr(
            "The file is too large: the limit is {max_file_bytes} MiB.",
            max_file_bytes=most // 2**20,
        )
        raise InputError([Problem(message, path)])


def decode_file(data: bytes, path: str, most: int | None = None) -> tuple[str, str | None]:
    refuse_oversize(len(data), path, most)
    try:
        return decode(data)
    except DecodingError as error:
        raise InputError([Problem(str(error), path, Place(error.line, 1, error.line, 2))]) from None


def parse_bytes(data: bytes, path: str, *, may_be_empty: bool = False) -> Document:
    if data.startswith(WORKBOOK_MARKS) or path.lower().endswith((".csv", ".geojson")):
        raise InputError(
            [Problem(tr("This is not YAML. `check import` makes a design from a table or a map."), path)]
        )
    if data.startswith(LFS_POINTER):
        raise InputError([Problem(LFS_MESSAGE, path)])
    text, assumed_encoding = decode_file(data, path)
    document = parse_document(text, path, may_be_empty=may_be_empty)
    document.assumed_encoding = assumed_encoding
    return document


def read_document(path: str, *, may_be_empty: bool = False) -> Document:
    return parse_bytes(read_bytes(path), path, may_be_empty=may_be_empty)
