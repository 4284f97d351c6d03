"""An edited text back to bytes, in the encoding and with the line ends and spaces of its file."""

import codecs
import re
from difflib import SequenceMatcher

from checker.reading.decoding import decode, marked_encoding, tidy

_BIG_ENDIAN = (codecs.BOM_UTF16_BE, codecs.BOM_UTF32_BE)


def _codec(data: bytes) -> str:
    """One that keeps a byte-order mark as a character."""
    name = marked_encoding(data) or decode(data)[1] or "utf-8"
    if name in ("utf-16", "utf-32"):
        return f"{name}-{'be' if data.startswith(_BIG_ENDIAN) else 'le'}"
    return name.removesuffix("-sig")


def _patched(typed: str, old: str, new: str) -> str:
    """The line as `typed`, with the changes that lead from its tidy form to `new`."""
    if typed == old:
        return new
    places = [index for index, char in enumerate(typed) if tidy(f"{char}.") != "."][: len(old)]
    places = [*places, places[-1] + 1 if places else 0]
    pieces, position = [], 0
    for action, start, end, first, last in SequenceMatcher(None, old, new, autojunk=False).get_opcodes():
        if action != "equal":
            pieces += [typed[position : places[start]], new[first:last]]
            position = places[end]
    return "".join(pieces) + typed[position:]


def encoded_like(data: bytes, text: str) -> bytes:
    """`text` is the tidy text of `data` with lines changed or added."""
    codec = _codec(data)
    parts = re.split(r"(\r*\n|\r)", data.decode(codec))
    typed, ends = parts[::2], [*parts[1::2], ""]
    old, new, usual = tidy(data.decode(codec)).split("\n"), text.split("\n"), ends[0] or "\n"
    lines: list[tuple[str, str]] = []
    for _, start, end, first, last in SequenceMatcher(None, old, new).get_opcodes():
        for index, line in enumerate(new[first:last], start=start):
            if index >= end:
                lines.append((line, usual))
            else:
                lines.append(
                    (
                        typed[index] if line == old[index] else _patched(typed[index], old[index], line),
                        ends[index] or usual,
                    )
                )
    return ("".join(line + end for line, end in lines[:-1]) + lines[-1][0]).encode(codec)
