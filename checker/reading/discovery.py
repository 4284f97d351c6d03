"""Which files are designs, and which config belongs to them."""

import os
import re
from pathlib import Path

from checker.problems import InputError, Problem, suggestion
from checker.reading.document import Document, Mapping
from checker.reading.files import parse_bytes

CONFIG_NAME = ".check.yaml"
_MARKER = "design_format"
_SKIPPED_FOLDERS = {".git", ".hg", ".svn", ".venv", ".tox", "node_modules", "__pycache__"}
# Read loosely, so that the marker is seen in a file too broken to parse, whatever its encoding.
_HINTS = re.compile(rb"design.?f|route", re.I)
_MARKER_AS_KEY = re.compile(rb"(^|[{,])[^\w#\n]*design.?format\b", re.I | re.M)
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
    if not _HINTS.search(loose):
        return None
    claims_to_be = bool(_MARKER_AS_KEY.search(loose)) and not _RULE_FILE.search(loose)
    try:
        document = parse_bytes(data, path)
    except InputError:
        if claims_to_be:
            raise
        return None
    return document if _looks_like_design(document.root) or (claims_to_be and document.problems) else None


def _looks_like_design(root: object) -> bool:
    """A design whose marker is misspelt or forgotten must be reported, not passed over."""
    if not isinstance(root, Mapping):
        return False
    if _MARKER in root:
        return True
    pipelines = root.get("pipelines")
    if isinstance(pipelines, list) and any(
        isinstance(item, Mapping) and isinstance(item.get("route"), list) and "id" in item
        for item in pipelines
    ):
        return True
    return any(
        key.lower().startswith("design") and len(key) > 10 and suggestion(key, [_MARKER], 0.85)
        for key in root
    )


def find_config(design: str) -> str | None:
    """The nearest config from the design's folder upwards."""
    start = Path(os.path.abspath(design)).parent  # noqa: PTH100 - a link counts where it stands
    for folder in (start, *start.parents):
        if os.path.lexists(config := folder / CONFIG_NAME):
            return shortest_path(str(config))
    return None


def shortest_path(path: str) -> str:
    try:
        return min(os.path.relpath(path), path, key=len)
    except ValueError:  # Another drive on Windows.
        return path
