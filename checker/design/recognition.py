"""Tells designs from other YAML, also where they are misnamed, nested, or lack their marker."""

import re
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from pathlib import Path

from checker.design.model import ListOf, ListOrMapping, MappingOf, Shape, Tagged, keys_of
from checker.design.sections import SECTIONS, Section
from checker.problems import InputError, Problem, suggestion
from checker.reading import Document, KeyPath, Mapping
from checker.reading.discovery import files_below, shortest_path, top_folder
from checker.reading.files import decode_file, parse_bytes, read_bytes

_MARKER = "design_format"
# Read loosely, so that the marker is seen in a file too broken to parse, whatever its encoding.
_KEYS = re.compile(rb"(?:^[^\w#\n]*|[{,] *)([A-Za-z][\w -]{8,16}?)[\"' ]*[:=]", re.M)
_TELLING = {name: section for name, section in SECTIONS.items() if section.telltale}
_HINTS = re.compile(
    "|".join([*_TELLING, *(s.telltale + '"?:' for s in _TELLING.values() if s.is_list)]).encode()
)
_MARKER_AS_KEY = re.compile(rb"(^|[{,])[^\w#\n]*design_format\b", re.M)
_RULE_FILE = re.compile(rb"^\W*rule_format\b", re.M)
_ANY_KEY = re.compile(rb"(?:^[ \t-]*+|[{,] *+)[\"']?([a-z_]{2,30})[\"']? *+:", re.M)
_YAML_NAME = re.compile(r"\.ya?ml(\.txt)?$", re.I)


def is_yaml_name(path: str) -> bool:
    """Return whether the name is that of a YAML file, also with the `.txt` that Notepad adds."""
    return bool(_YAML_NAME.search(path))


def may_be_design(path: str) -> bool:
    """Return whether a file may be a design, by its name. JSON is YAML too; `._` starts the metadata that
    macOS leaves beside a file."""
    return (is_yaml_name(path) or path.lower().endswith(".json")) and not Path(path).name.startswith("._")


def designs_naming(files: list[str], problems: list[Problem]) -> Iterator[str]:
    """Yield the path of each file that may be a design and holds the name of one of these files, anywhere in
    their repositories."""
    names = {Path(file).name for file in files}
    for top in dict.fromkeys(map(top_folder, files)):
        for path in filter(may_be_design, files_below(shortest_path(str(top)), problems)):
            with suppress(InputError):
                text = decode_file(read_bytes(path), path)[0]
                if any(name in text for name in names):
                    yield path


def is_named_design(path: str) -> bool:
    return bool(re.fullmatch(r"(.*\.)?design\.ya?ml(\.txt)?", Path(path).name, re.I | re.S))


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
        if claims_to_be or _reads_like_design(loose):
            raise
        return None
    if _looks_like_design(document.root) or _is_bare_entry(document.root) or nested_design(document.root):
        return document
    return document if document.problems and (claims_to_be or _reads_like_design(loose)) else None


def _names_in(shape: Shape) -> Iterator[str]:
    if isinstance(shape, ListOf | MappingOf):
        yield from _names_in(shape.item)
    elif isinstance(shape, ListOrMapping):
        yield from (name for own in shape.shapes for name in _names_in(own))
    elif isinstance(shape, Tagged):
        yield from (name for model in shape.models.values() for name in _names_in(model))
    elif isinstance(shape, type):
        for name, key in keys_of(shape).items():
            yield from (name, *_names_in(key.shape))


@cache
def _vocabulary() -> set[str]:
    return {
        *SECTIONS,
        "defaults",
        *(name for section in SECTIONS.values() for name in _names_in(section.model)),
    }


def _reads_like_design(loose: bytes) -> bool:
    """Return whether a text that is too broken to parse has the keys of a section, and most of its keys are
    ours."""
    keys = {key.decode() for key in _ANY_KEY.findall(loose)}
    has_section = any({name, "id", section.telltale} <= keys for name, section in _TELLING.items())
    return has_section and len(keys & _vocabulary()) > len(keys) / 2


def nested_design(root: object) -> KeyPath:
    """Return the path at which a design lies under a key or a list dash; empty if none does."""
    waiting: list[tuple[KeyPath, object]] = [((), root)]
    seen = set()
    for path, node in waiting:
        if isinstance(node, Mapping | list) and id(node) not in seen:
            seen.add(id(node))
            if _looks_like_design(node, is_nested=bool(path)):
                return path
            entries = node.items() if isinstance(node, Mapping) else enumerate(node)
            waiting += [((*path, key), value) for key, value in entries if not isinstance(value, str)]
    return ()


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


def _is_bare_entry(root: object) -> bool:
    """Return whether the tree is an entry of a section, or a list of them, without the design around it."""
    entry = root[0] if isinstance(root, list) and root else root
    return isinstance(entry, Mapping) and any(
        {"id", section.telltale} < set(entry) <= set(keys_of(section.model))
        for section in _TELLING.values()
        if section.is_list and section.telltale in entry
    )


def _looks_like_design(root: object, *, is_nested: bool = False) -> bool:
    """Return whether the tree has a design's marker or one of its sections. A design whose marker is misspelt
    or forgotten must be reported, not passed over."""
    if not isinstance(root, Mapping):
        return False
    # A schema, too, has the marker as a key, but with a mapping under it.
    is_marked = isinstance(root.get(_MARKER), str) if is_nested else any(map(_is_marker, root))
    return is_marked or any(_is_section(root.get(name), section) for name, section in _TELLING.items())
