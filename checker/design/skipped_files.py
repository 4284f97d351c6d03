"""Warnings about files that were passed over, but may stand for a design."""

import re
from collections.abc import Iterable, Iterator
from pathlib import Path

from checker.design.recognition import is_yaml_name
from checker.language import tr
from checker.problems import Problem
from checker.reading.discovery import CONFIG_NAMES
from checker.reading.files import LFS_MESSAGE, LFS_POINTER

_HEAD = 2**13
_STARTS_WITH_MARKER = re.compile(rb"(?:[^#\w\n]*+(?:#.*+)?\n)*+\W{0,4}design_format *:")
_CONTENT = re.compile(rb"^[^#\w\n]*+\w", re.M)


def _head(file: Path) -> bytes | None:
    try:
        if not file.is_file():
            return None
        with file.open("rb") as stream:
            return stream.read(_HEAD).replace(b"\0", b"")
    except OSError:
        return None


def _doubt(file: Path, is_beside_a_design: bool) -> str:
    if file.name in CONFIG_NAMES or file.name.startswith("._") or (head := _head(file)) is None:
        return ""
    if not is_yaml_name(file.name) and not file.name.lower().endswith("design.json"):
        is_marked = _STARTS_WITH_MARKER.match(head)
        return tr("This starts like a design, but was not checked. Name it `*.yaml`, or remove it.") * bool(
            is_marked
        )
    if head.startswith(LFS_POINTER):
        return LFS_MESSAGE
    # Other tools keep files of comments alone.
    if not head.strip() or (is_beside_a_design and len(head) < _HEAD and not _CONTENT.search(head)):
        return tr("The file is empty, so nothing in it was checked. Fill it in, or remove it.")
    return ""


def stray_warnings(passed_over: Iterable[str], designs: Iterable[str]) -> Iterator[Problem]:
    folders = {Path(design).parent for design in designs}
    for path in passed_over:
        if doubt := _doubt(Path(path), Path(path).parent in folders):
            yield Problem(doubt, path)
