"""The files that a design names, found by its text alone, so also where it is too broken to load."""

import os
import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice
from pathlib import Path

from checker.design.attachment import SUFFIXES
from checker.design.recognition import design_document, may_be_design
from checker.problems import InputError
from checker.reading.decoding import DecodingError, decode, marked_encoding, tidy
from checker.reading.discovery import files_below, repository_of
from checker.reading.files import read_bytes

_TELLING = (re.compile(r"\.[A-Za-z]"), re.compile(r"file\W*:"))
_QUOTED = re.compile(r""""([^"]+)"|'([^']+)'""")
_SEPARATORS = re.compile(r"""[,{}\[\]"']|:\s|^\s*- |&\w+ """)
_MOST_NAMES, _LONGEST_NAME = 20_000, 400
# Outside a repository, a design names files in its own folder or below. So many levels are searched.
_LEVELS_UP = 4


def _names_in(line: str) -> Iterator[str]:
    yield from ((double or single).replace("\\\\", "\\") for double, single in _QUOTED.findall(line))
    bare = re.split(r"(?:^|\s)#", line, maxsplit=1)[0]
    yield from (bare.rpartition(": ")[2], *_SEPARATORS.split(bare), *_SEPARATORS.sub(" ", bare).split())


def _telling_lines(text: str) -> Iterator[str]:
    """Yield the lines that may name a file; of a long one, the part around the name."""
    for found in (found for pattern in _TELLING for found in islice(pattern.finditer(text), _MOST_NAMES)):
        before = text[max(found.start() - _LONGEST_NAME, 0) : found.start()].rpartition("\n")[2]
        yield before + text[found.start() : found.start() + _LONGEST_NAME].partition("\n")[0]


def files_named_in(data: bytes, path: str) -> list[str]:
    """Return each file that some value in the text leads to, counted from the text's own folder."""
    try:
        text = decode(data)[0]
    except DecodingError:
        text = data.decode(marked_encoding(data) or "utf-8", "replace")
    lines = dict.fromkeys(_telling_lines(tidy(text)))
    names = dict.fromkeys(name.strip() for line in lines for name in _names_in(line))
    # Those that look like a file's name come first, as a large design has many ids.
    likely = sorted(
        (name for name in names if 0 < len(name) < _LONGEST_NAME),
        key=lambda name: not Path(name).suffix[1:2].isalpha(),
    )
    files = [Path(path).parent / name.replace("\\", "/") for name in likely[:_MOST_NAMES]]
    # On Windows, where the design may have been written, the case of a name does not matter.
    meant, found = {(file.parent, file.name.casefold()) for file in files}, list[str]()
    for folder in dict.fromkeys(file.parent for file in files):
        with suppress(OSError, ValueError):
            found += [str(own) for own in folder.iterdir() if (folder, own.name.casefold()) in meant]
    return list(filter(os.path.isfile, found))


def is_among(path: str, others: list[str]) -> bool:
    """Return whether the path is the same file as one of the others, also through a link."""
    for other in others:
        with suppress(OSError, ValueError):
            if Path(path).samefile(other):
                return True
    return False


def _files_around(path: str) -> Iterator[str]:
    if repository := repository_of(path):
        yield from files_below(str(repository), [])
        return
    for folder in Path(path).absolute().parents[:_LEVELS_UP]:
        with suppress(OSError):
            yield from map(str, sorted(folder.iterdir()))


def _is_design(data: bytes, path: str) -> bool:
    try:
        return design_document(data, path) is not None
    except InputError:
        return True


def holds_a_design(path: str) -> bool:
    with suppress(InputError):
        return may_be_design(path) and Path(path).is_file() and _is_design(read_bytes(path), path)
    return False


def design_naming(path: str) -> str | None:
    """Return the path of a design that names this table, in its repository or else in the folders above it.
    Return None if no design does."""
    if not (path.lower().endswith(SUFFIXES) and Path(path).is_file()):
        return None
    suffix = Path(path).suffix.lower().encode()
    for other in filter(os.path.isfile, filter(may_be_design, _files_around(path))):
        with suppress(InputError):
            data = read_bytes(other)
            is_named = suffix in data.replace(b"\0", b"").lower() and is_among(
                path, files_named_in(data, other)
            )
            if is_named and _is_design(data, other):
                return other
    return None
