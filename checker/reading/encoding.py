"""Edits of a tidy text, made in the file's own bytes: its encoding, line ends and spaces stay."""

import codecs
import re
from bisect import bisect_right
from collections.abc import Iterable
from itertools import accumulate, takewhile

from checker.reading.decoding import decode, marked_encoding, tidy
from checker.reading.editing import Edit

_BIG_ENDIAN = (codecs.BOM_UTF16_BE, codecs.BOM_UTF32_BE)


def _codec(data: bytes) -> str:
    """Return the name of a codec for the data that keeps a byte-order mark as a character."""
    name = marked_encoding(data) or decode(data)[1] or "utf-8"
    if name in ("utf-16", "utf-32"):
        return f"{name}-{'be' if data.startswith(_BIG_ENDIAN) else 'le'}"
    return name.removesuffix("-sig")


def _narrowed(edit: Edit, text: str) -> Edit:
    """Return the edit without the end that it leaves as it is, so that a no-break space before a unit
    stays."""
    pairs = zip(reversed(text[edit.start : edit.end]), reversed(edit.text), strict=False)
    same = len(list(takewhile(lambda pair: pair[0] == pair[1], pairs)))
    return Edit(edit.start, edit.end - same, edit.text[: len(edit.text) - same])


class _Offsets:
    """The map from a place in the tidy text to the same place in the text as it is typed."""

    def __init__(self, typed: str, text: str) -> None:
        parts = re.split(r"(\r*\n|\r)", typed)
        self.lines, self.tidy_lines = parts[::2], text.split("\n")
        self.line_end = parts[1] if len(parts) > 1 else "\n"
        self.starts = [0, *accumulate(map(len, parts))][::2]
        self.tidy_starts = [0, *accumulate(len(line) + 1 for line in self.tidy_lines)]
        self.columns: dict[int, list[int]] = {}

    def of(self, offset: int) -> int:
        number = bisect_right(self.tidy_starts, offset) - 1
        line, column = self.lines[number], offset - self.tidy_starts[number]
        if not line.isascii():
            if number not in self.columns:
                dropped = {char for char in set(line) if tidy(f"{char}.") == "."}
                self.columns[number] = [index for index, char in enumerate(line) if char not in dropped]
            column = self.columns[number][column] if column < len(self.columns[number]) else len(line)
        return self.starts[number] + column


def with_edits(data: bytes, text: str, edits: Iterable[Edit]) -> bytes:
    """Return the file's bytes with the edits made. `text` is the tidy text of `data`, and the edits of it are
    in order."""
    codec = _codec(data)
    offsets = _Offsets(typed := data.decode(codec), text)
    pieces, position = [], 0
    for start, end, new in (_narrowed(edit, text) for edit in edits):
        pieces += [typed[position : offsets.of(start)], new.replace("\n", offsets.line_end)]
        position = offsets.of(end)
    # What the encoding lacks becomes `?`, which reading the result back shows.
    return "".join([*pieces, typed[position:]]).encode(codec, "replace")
