"""The Python API. The command is a thin layer on it."""

import os
from collections.abc import Callable, Iterable
from typing import Any, TypeAlias

from checker.design.attachment import SUFFIXES
from checker.design.recognition import designs_naming, may_be_design
from checker.engine.results import FileReport, Report
from checker.language import tr
from checker.problems import InputError, Problem
from checker.reading.discovery import files_below, shadowed_configs
from checker.reading.files import STANDARD_INPUT
from checker.session import Options, Session

PathLike: TypeAlias = str | os.PathLike[str]
# A file, and whether it is passed over if it is no design.
Task: TypeAlias = tuple[str, bool]
Runner: TypeAlias = Callable[[Session, list[Task]], Iterable[FileReport | None]]


def check_paths(paths: PathLike | Iterable[PathLike], **options: Any) -> Report:
    """Check files, folders and `-`, and return the report. The options are the fields of `Options`.

    Bad input never raises: it is in `problems`, and makes the verdict `invalid`.
    """
    return run(_texts(paths), _options(options))


def check_text(text: str | bytes, path: PathLike = "design.yaml", **options: Any) -> Report:
    """Check one design, and return the report. `path` names the design in it; a config counts only if
    `config` names one."""
    session = Session(_options({"no_config": True} | options))
    data = text if isinstance(text, bytes) else text.encode("utf-8", "replace")
    file = session.check_bytes(data, os.fspath(path), session.options.skip_other)
    language = session.language([session.options.config])
    return Report(
        [file] if file else [], session.options.gate, warnings=session.config_warnings(), language=language
    )


def _texts(values: PathLike | Iterable[PathLike]) -> list[str]:
    return [os.fspath(value) for value in ([values] if isinstance(values, str | os.PathLike) else values)]


def _options(given: dict[str, Any]) -> Options:
    lists = {
        key: _texts(given[key] or ())
        for key in ("rules", "packs", "select", "ignore", "required_families", "allowed_makers")
        if key in given
    }
    paths = {key: os.fspath(given[key]) for key in ("config", "baseline") if given.get(key)}
    merged: dict[str, Any] = given | lists | paths
    return Options(**merged)


def in_turn(session: Session, tasks: list[Task]) -> Iterable[FileReport | None]:
    return (session.check_file(*task) for task in tasks)


def _key(path: str) -> str:
    return os.path.abspath(path)  # noqa: PTH100 - a link counts where it stands


def _is_attachment(path: str) -> bool:
    return path.lower().endswith(SUFFIXES) and not may_be_design(path) and os.path.isfile(path)  # noqa: PTH113


def _tasks(paths: list[str], options: Options, report: Report) -> list[Task]:
    """Return each file to check, with whether to skip it if it is no design. What cannot be a design goes to
    `report.passed_over` at once."""
    tasks: dict[str, Task] = {}
    others: dict[str, str] = {}
    named = [path for path in paths if options.skip_other and _is_attachment(path)]
    for path in [*paths, *designs_naming(named, report.problems)]:
        is_folder = path != STANDARD_INPUT and os.path.isdir(path)  # noqa: PTH112 - false for "", never raises
        if is_folder or options.skip_other:
            report.passed_over = []
        for file in files_below(path, report.problems) if is_folder else [path]:
            if (is_folder and not may_be_design(file)) or file in named:
                others[_key(file)] = file
                continue
            first, skip = tasks.get(_key(file), (file, True))
            tasks[_key(file)] = (first, skip and (is_folder or options.skip_other))
    if report.passed_over is not None:
        report.passed_over += [file for key, file in others.items() if key not in tasks]
    return list(tasks.values())


def _shadowing(report: Report) -> Iterable[Problem]:
    for config in dict.fromkeys(file.config for file in report.files if file.config):
        if others := shadowed_configs(config):
            message = tr(
                "This config replaces {others}. Merge them, or name one with --config.",
                others=", ".join(others),
            )
            yield Problem(message, config)


def run(paths: list[str], options: Options, runner: Runner = in_turn) -> Report:
    session, report = Session(options), Report([], options.gate)
    tasks = _tasks(paths, options, report)
    checked = list(runner(session, tasks))
    report.files = [file for file in checked if file]
    skipped = [path for (path, _), file in zip(tasks, checked, strict=True) if not file]
    if not report.files and not options.skip_other:
        where = tr(" in {paths}", paths=", ".join(paths)) if paths else ""
        report.problems.append(
            Problem(tr("No design was found{where}. A design has the key `design_format`.", where=where))
        )
    # Faulty options are an error even where no design was there to use them.
    for config in {file.config for file in report.files} or {session.config_for(STANDARD_INPUT)}:
        try:
            session.rule_set(config)
        except InputError as error:
            if not report.files:
                report.problems += error.problems
    configs = (
        file.config or session.config_for(file.path) for file in report.files if file.config or file.problems
    )
    report.language = session.language(configs if report.files else [session.config_for(STANDARD_INPUT)])
    used = session.rule_inputs() + [
        path for file in report.files for path in (*file.attachments, *file.named_files)
    ]
    # JSON that is no design may well be the report of the last run.
    spared = {path for path in skipped if path.lower().endswith(".json")}
    report.inputs = [path for path, _ in tasks if path not in spared] + used
    if report.passed_over is not None:
        keys = set(map(_key, used))
        report.passed_over = sorted(path for path in report.passed_over + skipped if _key(path) not in keys)
    if report.passed_over:
        from checker.design.skipped_files import stray_warnings

        report.warnings += stray_warnings(report.passed_over, (file.path for file in report.files))
    report.warnings += session.config_warnings()
    if not options.config:
        report.warnings += _shadowing(report)
    return report
