"""Which files are designs, and which config belongs to them."""

import os
import re
from pathlib import Path

from checker.problems import InputError, Problem, suggestion
from checker.reading.document import Document, Mapping
from checker.reading.files import parse_bytes

CONFIG_NAMES = (".check.yaml", ".check.yml")
_MARKER = "design_format"
_SKIPPED_FOLDERS = {".git", ".hg", ".svn", ".venv", ".tox", "node_modules", "__pycache__"}
# Read loosely, so that the marker is seen in a file too broken to parse, whatever its encoding.
_KEYS = re.compile(rb"(?:^[^\w#\n]*|[{,] *)([A-Za-z][\w -]{8,16}?)[\"' ]*[:=]", re.M)
# A section, and a key that its entries have. Other tools use these names too, but not so.
_SECTIONS = {"pipelines": "route", "drying": "pipe", "exchangers": "primary", "conversions": "old"}
_PLANT = ("bodies", "hot_water", "conveying", "infrared", "rooms", "transmitters")
_HINTS = re.compile("|".join([*_SECTIONS, "plant"]).encode())
_MARKER_AS_KEY = re.compile(rb"(^|[{,])[^\w#\n]*design_format\b", re.M)
_RULE_FILE = re.compile(rb"^\W*rule_format\b", re.M)


def yaml_files(folder: str, problems: list[Problem]) -> list[str]:
    """All YAML below `folder`, in order. A folder that cannot be listed is a problem, not a blank."""

    def unreadable(error: OSError) -> None:
        problems.append(Problem(f"The folder cannot be read: {error.strerror}.", str(error.filename)))

    found, visited = [], set()
    for parent, folders, names in os.walk(folder, onerror=unreadable, followlinks=True):
        real = os.path.realpath(parent)
        is_new = real not in visited and "pyvenv.cfg" not in names
        visited.add(real)
        folders[:] = sorted(set(folders) - _SKIPPED_FOLDERS) if is_new else []
        if is_new:
            found += [
                str(Path(parent, name)) for name in sorted(names) if name.lower().endswith((".yaml", ".yml"))
            ]
    return found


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


def _looks_like_design(root: object) -> bool:
    """A design whose marker is misspelt or forgotten must be reported, not passed over."""
    if not isinstance(root, Mapping):
        return False
    plant = root["plant"] if isinstance(root.get("plant"), Mapping) else {}
    return (
        any(map(_is_marker, root))
        or any(_has_entries(root.get(name), key) for name, key in _SECTIONS.items())
        or any(_has_entries(plant.get(name), "id") for name in _PLANT)
    )


def find_config(design: str) -> str | None:
    """The nearest config from the design's folder upwards."""
    start = Path(os.path.abspath(design)).parent  # noqa: PTH100 - a link counts where it stands
    configs = (folder / name for folder in (start, *start.parents) for name in CONFIG_NAMES)
    return next((shortest_path(str(config)) for config in configs if os.path.lexists(config)), None)


def shortest_path(path: str) -> str:
    try:
        return min(os.path.relpath(path), path, key=len)
    except ValueError:  # Another drive on Windows.
        return path
