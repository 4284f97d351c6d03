"""The Python API. The command is a thin layer on it."""

import os
from collections.abc import Callable, Iterable
from typing import Any, TypeAlias

from checker.engine.results import FileReport, Report
from checker.problems import InputError, Problem
from checker.reading.discovery import yaml_files
from checker.reading.files import STANDARD_INPUT
from checker.session import Options, Session

PathLike: TypeAlias = str | os.PathLike[str]
# A file, and whether it is passed over if it is no design.
Task: TypeAlias = tuple[str, bool]
Runner: TypeAlias = Callable[[Session, list[Task]], Iterable[FileReport | None]]


def check_paths(paths: PathLike | Iterable[PathLike], **options: Any) -> Report:
    """Checks files, folders and `-`. The options are the fields of `Options`.

    Bad input never raises: it is in `problems`, and makes the verdict `invalid`.
    """
    return run(_texts(paths), _options(options))


def check_text(text: str | bytes, path: PathLike = "design.yaml", **options: Any) -> Report:
    """Checks one design. `path` names it in the report; a config counts only if `config` names one."""
    session = Session(_options({"no_config": True} | options))
    data = text if isinstance(text, bytes) else text.encode("utf-8", "replace")
    file = session.check_bytes(data, os.fspath(path), session.options.skip_other)
    return Report([file] if file else [], session.options.gate)


def _texts(values: PathLike | Iterable[PathLike]) -> list[str]:
    return [os.fspath(value) for value in ([values] if isinstance(values, str | os.PathLike) else values)]


def _options(given: dict[str, Any]) -> Options:
    lists = {key: _texts(given[key] or ()) for key in ("rules", "packs", "select", "ignore") if key in given}
    paths = {key: os.fspath(given[key]) for key in ("config", "baseline") if given.get(key)}
    merged: dict[str, Any] = given | lists | paths
    return Options(**merged)


def in_turn(session: Session, tasks: list[Task]) -> Iterable[FileReport | None]:
    return (session.check_file(*task) for task in tasks)


def run(paths: list[str], options: Options, runner: Runner = in_turn) -> Report:
    session, report = Session(options), Report([], options.gate)
    tasks: dict[str, Task] = {}
    for path in paths:
        is_folder = path != STANDARD_INPUT and os.path.isdir(path)  # noqa: PTH112 - false for "", never raises
        for file in yaml_files(path, report.problems) if is_folder else [path]:
            key = os.path.abspath(file)  # noqa: PTH100
            first, skip = tasks.get(key, (file, True))
            tasks[key] = (first, skip and (is_folder or options.skip_other))
    report.files = [file for file in runner(session, list(tasks.values())) if file]
    if not report.files and not options.skip_other:
        where = f" in {', '.join(paths)}" if paths else ""
        report.problems.append(Problem(f"No design was found{where}. A design has the key `design_format`."))
    # Faulty options are an error even where no design was there to use them.
    for config in {file.config for file in report.files} or {session.config_for(STANDARD_INPUT)}:
        try:
            session.rule_set(config)
        except InputError as error:
            if not report.files:
                report.problems += error.problems
    report.inputs = [path for path, _ in tasks.values()] + session.rule_inputs()
    return report
