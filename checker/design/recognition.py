"""Tells designs from other YAML, also where their marker is misspelt or forgotten."""

import re
from pathlib import Path

from checker.design.model import keys_of
from checker.design.sections import SECTIONS, Section
from checker.problems import InputError, suggestion
from checker.reading import Document, Mapping
from checker.reading.files import parse_bytes

_MARKER = "design_format"
# Read loosely, so that the marker is seen in a file too broken to parse, whatever its encoding.
_KEYS = re.compile(rb"(?:^[^\w#\n]*|[{,] *)([A-Za-z][\w -]{8,16}?)[\"' ]*[:=]", re.M)
_TELLING = {name: section for name, section in SECTIONS.items() if section.telltale}
_HINTS = re.compile("|".join(_TELLING).encode())
_MARKER_AS_KEY = re.compile(rb"(^|[{,])[^\w#\n]*design_format\b", re.M)
_RULE_FILE = re.compile(rb"^\W*rule_format\b", re.M)


def is_named_design(path: str) -> bool:
    return bool(re.fullmatch(r"(.*\.)?design\.ya?ml", Path(path).name, re.I | re.S))


def design_document(data: bytes, path: str) -> Document | None:
    """The document, or None for YAML that is not a design. A design that is broken still raises."""
    if is_named_design(path):
        return parse_bytes(data, path)
    loose = data.replace(b"\0", b"")
    if _RULE_FILE.search(loose) and not re.search(rb"^\W{0,4}design_format", loose, re.M):
        return None
    claims_to_be = _MARKER.encode() in loose and bool(_MARKER_AS_KEY.search(loose))
    claims_to_be = claims_to_be or any(_is_marker(key.decode()) for key in set(_KEYS.findall(loose)))
    if not claims_to_be and not _HINTS.search(loose):
        return None
    try:
        document = parse_bytes(data, path)
    except InputError:
        if claims_to_be:
            raise
        return None
    return document if _looks_like_design(document.root) or (claims_to_be and document.problems) else None


def _is_marker(key: str) -> bool:
    return key == _MARKER or (key[:1] in "dDeE" and bool(suggestion(key, [_MARKER], 0.84)))


def _has_entries(node: object, key: str) -> bool:
    return isinstance(node, list) and any(
        isinstance(item, Mapping) and {"id", key} <= set(item) for item in node
    )


def _is_section(node: object, section: Section) -> bool:
    if section.is_list:
        return _has_entries(node, section.telltale)
    return isinstance(node, Mapping) and any(
        _has_entries(node.get(key), section.telltale) for key in keys_of(section.model)
    )


def _looks_like_design(root: object) -> bool:
    """A design whose marker is misspelt or forgotten must be reported, not passed over."""
    if not isinstance(root, Mapping):
        return False
    return any(map(_is_marker, root)) or any(
        _is_section(root.get(name), section) for name, section in _TELLING.items()
    )
