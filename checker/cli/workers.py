"""Checks files in other processes, which send back only what the reports will show."""

import gc
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

from checker.api import Task
from checker.cli.processes import in_processes
from checker.engine.results import Details, FigureValue, FileReport, Origins, Result, Sheet
from checker.reporting import View
from checker.session import Options, Session

_sessions: list[Session] = []


class KeptEvidence(NamedTuple):
    kept_details: Details
    kept_sheet: Sheet
    kept_shortfalls: dict[str, float]
    kept_comparisons: set[str]
    kept_digest: str
    kept_origins: Origins

    def details(self) -> Details:
        return self.kept_details

    def sheet(self) -> Sheet:
        return self.kept_sheet

    def comparisons(self) -> set[str]:
        return self.kept_comparisons

    def origins(self) -> Origins:
        return self.kept_origins

    def data_digest(self) -> str:
        return self.kept_digest

    def shortfalls(self) -> dict[str, float]:
        return self.kept_shortfalls


class KeptExtras(NamedTuple):
    kept_passes: list[Result]
    kept_closest: list[Result]
    kept_figures: list[FigureValue]

    def passes(self) -> list[Result]:
        return self.kept_passes

    def closest(self) -> list[Result]:
        return self.kept_closest

    def detail_figures(self) -> list[FigureValue]:
        return self.kept_figures

    def subjects(self, kind: str) -> list[Any]:
        return []

    def design(self) -> None:
        return None


def _detached(results: list[Result], view: View) -> list[Result]:
    for result in results:
        sheet = result.sheet() if view.explain else Sheet([], [])
        evidence = result.evidence
        texts = evidence.comparisons() if result.outcome == "fail" else set()
        digest = evidence.data_digest() if result.outcome == "unchecked" else ""
        origins = evidence.origins() if result.outcome == "fail" else ()
        result.evidence = KeptEvidence(result.details, sheet, evidence.shortfalls(), texts, digest, origins)
    return results


def _check(task: Task, view: View, formats: set[str]) -> FileReport | None:
    report = _sessions[0].check_file(*task)
    if report is None or report.extras is None:
        return report
    passes = report.extras.passes() if view.show_all or "junit" in formats else []
    figures = report.extras.detail_figures() if view.show_all else []
    # The closest passes are shown for a file on its own, never in a batch.
    extras = KeptExtras(_detached(passes, view), [], figures)
    return replace(report, findings=_detached(report.findings, view), extras=extras)


def _start(options: Options) -> None:
    if not _sessions:
        _sessions.append(Session(options))
    gc.freeze()
    gc.set_threshold(200_000)
    gc.enable()


def in_parallel(
    session: Session, tasks: list[Task], view: View, formats: set[str], cores: int
) -> Iterator[FileReport | None]:
    """In the order of the tasks. A forked worker inherits the session with its compiled rules."""
    _sessions[:] = [session]
    check = partial(_check, view=view, formats=formats)
    return in_processes(check, tasks, cores, partial(_start, session.options))
