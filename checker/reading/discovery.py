"""Finds the files in a folder, and the config that belongs to a design."""

import os
from collections.abc import Iterator
from pathlib import Path

from checker.language import tr, word
from checker.problems import Problem

CONFIG_NAMES = (".check.yaml", ".check.yml")
_HISTORIES = {".git", ".hg", ".svn"}
_INSTALLED = {".venv", ".tox", "node_modules", "site-packages", "__pycache__"}


def files_below(folder: str, problems: list[Problem]) -> Iterator[str]:
    """Yield the paths of the files below a folder, in order. A folder of installed packages is not entered,
    and stands for all that it holds. A folder that cannot be listed is a problem, not a blank."""

    def unreadable(error: OSError) -> None:
        problems.append(
            Problem(
                tr("The folder cannot be read: {strerror}.", strerror=word(str(error.strerror))),
                str(error.filename),
            )
        )

    visited = set()
    for parent, folders, names in os.walk(folder, onerror=unreadable, followlinks=True):
        real = os.path.realpath(parent)
        if real in visited:
            folders.clear()
            continue
        visited.add(real)
        yield from (str(Path(parent, name)) for name in sorted(set(names) - _HISTORIES))
        yield from (str(Path(parent, name)) + os.sep for name in sorted(_INSTALLED.intersection(folders)))
        folders[:] = sorted(set(folders) - _HISTORIES - _INSTALLED)


def is_yaml(path: str) -> bool:
    return path.lower().endswith((".yaml", ".yml"))


def yaml_files(folder: str, problems: list[Problem]) -> list[str]:
    return list(filter(is_yaml, files_below(folder, problems)))


def _configs(design: str) -> list[Path]:
    start = Path(os.path.abspath(design)).parent  # noqa: PTH100 - a link counts where it stands
    named = (folder / name for folder in (start, *start.parents) for name in CONFIG_NAMES)
    return [config for config in named if os.path.lexists(config)]


def find_config(design: str) -> str | None:
    """Return the path of the nearest config from the design's folder upwards, or None if there is none."""
    return next((shortest_path(str(config)) for config in _configs(design)), None)


def shadowed_configs(config: str) -> list[str]:
    """Return the other configs beside and above a config, up to the top of the outermost repository if it
    lies in one."""
    own, *others = _configs(config)
    tops = [folder for folder in own.parents if any(os.path.lexists(folder / name) for name in _HISTORIES)]
    return [shortest_path(str(other)) for other in others if not tops or other.is_relative_to(tops[-1])]


def repository_of(file: str) -> Path | None:
    """Return the top folder of the repository that holds the file, or None if it lies in none."""
    folders = Path(os.path.abspath(file)).parents  # noqa: PTH100
    return next((top for top in folders if any(os.path.lexists(top / name) for name in _HISTORIES)), None)


def top_folder(file: str) -> Path:
    """Return the top folder of the repository that holds the file, or else the file's own folder."""
    return repository_of(file) or Path(os.path.abspath(file)).parent  # noqa: PTH100


def shortest_path(path: str) -> str:
    try:
        return min(os.path.relpath(path), path, key=len)
    except ValueError:  # Another drive on Windows.
        return path
