"""Checks files in other processes, which send back only what the reports will show."""

import gc
from collections.abc import Iterator
from functools import partial

from checker.api import Task
from checker.cli.processes import in_processes
from checker.engine.results import FileReport
from checker.engine.snapshot import Snapshot
from checker.session import Options, Session

_sessions: list[Session] = []


def _check(task: Task, parts: set[str]) -> Snapshot | None:
    report = _sessions[0].check_file(*task)
    return Snapshot.of(report, parts) if report else None


def _start(options: Options) -> None:
    if not _sessions:
        _sessions.append(Session(options))
    gc.freeze()
    gc.set_threshold(200_000)
    gc.enable()


def in_parallel(
    session: Session, tasks: list[Task], parts: set[str], cores: int
) -> Iterator[FileReport | None]:
    """Yield each file's report in the order of the tasks, or None for a file that is passed over. A forked
    worker inherits the session with its compiled rules."""
    _sessions[:] = [session]
    check = partial(_check, parts=parts)
    return in_processes(check, tasks, cores, partial(_start, session.options))
