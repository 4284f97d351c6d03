"""Input errors and findings as the flat list that code hosts take."""

import os
import re
from collections import Counter
from collections.abc import Iterator
from functools import lru_cache
from hashlib import sha256
from pathlib import Path
from typing import NamedTuple

from checker.engine.results import Report, Result
from checker.problems import Place
from checker.reporting.wording import in_full, printable

INPUT_ERROR, INPUT_WARNING = "input-error", "input-warning"


class Annotation(NamedTuple):
    """One finding or problem as a code host takes it. `result` is None for an input error or warning."""

    path: str
    place: Place
    rule: str
    severity: str
    text: str
    fingerprint: str
    result: Result | None


@lru_cache(maxsize=4096)
def _relative(file: Path, folder: Path) -> str:
    root = next((parent for parent in file.parents if os.path.lexists(parent / ".git")), folder)
    try:
        return Path(os.path.relpath(file, root)).as_posix()
    except ValueError:  # Another drive on Windows.
        return file.as_posix()


def repository_path(path: str) -> str:
    """Return the path from the root of the git repository that holds the file, or else from the working
    folder."""
    return _relative(Path(os.path.abspath(path)), Path.cwd())  # noqa: PTH100 - a link counts where it stands


def annotations(report: Report) -> Iterator[Annotation]:
    """Yield an annotation for each input error, warning and finding, but for the waived and the repeats. A
    fingerprint holds no line number, so it survives edits elsewhere in the file."""
    seen: Counter[str] = Counter()

    def fingerprint(*parts: str) -> str:
        seen[key := "\0".join(parts)] += 1
        return sha256(f"{key}\0{seen[key]}".encode(errors="backslashreplace")).hexdigest()[:32]

    for rule, severity, problems in (
        (INPUT_ERROR, "error", report.all_problems()),
        (INPUT_WARNING, "warning", report.warnings),
    ):
        for problem in problems:
            path = repository_path(problem.path or (report.files[0].path if report.files else "."))
            mark = fingerprint(path, rule, re.sub(r"line \d+", "", problem.message))
            yield Annotation(path, problem.place, rule, severity, printable(problem.message), mark, None)
    for file in report.files:
        path = repository_path(file.path)
        for result in file.findings:
            if result.outcome != "waived" and not result.repeats:
                severity = "note" if result.baselined else result.severity
                text = printable("In the baseline. " * result.baselined + in_full(result))
                mark = fingerprint(path, result.rule, result.subject)
                yield Annotation(path, result.details.place, result.rule, severity, text, mark, result)
