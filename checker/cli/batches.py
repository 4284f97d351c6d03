"""Many files: on all cores where that pays, with a progress bar on a terminal."""

import os
import sys
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from typing import Any

from checker import progress
from checker.api import Task, in_turn
from checker.cli.terminal import is_terminal
from checker.cores import mappers
from checker.engine.results import FileReport
from checker.language import tr
from checker.reporting import View
from checker.reporting.formats import FORMAT_TABLE, parts_for
from checker.session import Session

_LEAST_TO_SHARE, _LEAST_FOR_A_BAR = 4, 20
# Seconds of work from which starting other processes pays. Forking is far cheaper than spawning.
_WORTH_SHARING = 0.25 if sys.platform == "linux" else 2.0


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _shared(function: Callable[[Any], Any], tasks: Sequence[Any], seconds: float) -> Iterator[Any] | None:
    if seconds < _WORTH_SHARING or cores() < 2:
        return None
    from checker.cli.processes import in_processes

    return in_processes(function, tasks, cores())


def offer_cores() -> None:
    mappers[:] = [_shared]


def _size(task: Task) -> int:
    with suppress(OSError, ValueError):
        return os.stat(task[0]).st_size or 1  # noqa: PTH116 - a Path for each of thousands of files is slow
    return 1


def _reports(
    session: Session, tasks: list[Task], view: View, formats: set[str]
) -> Iterator[FileReport | None]:
    # The whole analysis is too large to send back.
    if (
        len(tasks) < _LEAST_TO_SHARE
        or cores() < 2
        or any(FORMAT_TABLE[name].needs_analysis for name in formats)
        or any(path == "-" for path, _ in tasks)
    ):
        yield from in_turn(session, tasks)
        return
    # The first file also loads the rules, so the speed is taken from the ones after it.
    yield session.check_file(*tasks[0])
    sizes = list(map(_size, tasks))
    done, left, spent = 0, sum(sizes[1:]), 0.0
    for index in range(1, len(tasks)):
        if done and spent > 0.02 and spent * left / done > _WORTH_SHARING and len(tasks) - index > 1:
            from checker.cli.workers import in_parallel

            yield from in_parallel(session, tasks[index:], parts_for(formats, view), cores())
            return
        start = time.perf_counter()
        report = session.check_file(*tasks[index])
        done, left, spent = done + sizes[index], left - sizes[index], spent + time.perf_counter() - start
        yield report


def run_batch(
    session: Session, tasks: list[Task], *, view: View, formats: set[str]
) -> Iterable[FileReport | None]:
    offer_cores()
    reports = _reports(session, tasks, view, formats)
    if len(tasks) < _LEAST_TO_SHARE:
        if is_terminal(sys.stderr):
            from checker.cli.progress_line import ProgressLine

            progress.listeners.append(ProgressLine())
        return reports
    from checker.cli.interrupts import stopping_at_once

    with stopping_at_once():
        wants_bar = len(tasks) >= _LEAST_FOR_A_BAR and is_terminal(sys.stderr)
        return _with_bar(reports, len(tasks)) if wants_bar else list(reports)


def _with_bar(reports: Iterator[FileReport | None], total: int) -> list[FileReport | None]:
    from rich.console import Console
    from rich.progress import Progress

    # It is redrawn by hand: a thread for that would not survive a fork safely.
    with Progress(console=Console(stderr=True), transient=True, auto_refresh=False) as display:
        bar, drawn, finished = (
            display.add_task(tr("Checking {total} files", total=total), total=total),
            0.0,
            [],
        )
        for report in reports:
            finished.append(report)
            if time.monotonic() - drawn > 0.1:
                display.update(bar, completed=len(finished), refresh=True)
                drawn = time.monotonic()
    return finished
