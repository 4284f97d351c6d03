"""Finds the YAML files in a folder, and the config that belongs to a design."""

import os
from pathlib import Path

from checker.problems import Problem

CONFIG_NAMES = (".check.yaml", ".check.yml")
_SKIPPED_FOLDERS = {".git", ".hg", ".svn", ".venv", ".tox", "node_modules", "__pycache__"}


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
