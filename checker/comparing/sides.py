"""One side of a comparison: a design, a folder, a JSON report, or any of those in a git revision."""

import os
import tempfile
from dataclasses import replace
from pathlib import Path

from checker import api
from checker.comparing.comparison import Side
from checker.comparing.report_files import is_json_report, snapshots_in
from checker.engine.results import FileReport
from checker.engine.snapshot import Snapshot
from checker.language import tr
from checker.problems import InputError, Problem, quoted
from checker.reading import read_bytes
from checker.session import Options, Session

_PARTS = ("outline", "checks")


def _snapshots(session: Session, tasks: list[api.Task]) -> list[FileReport | None]:
    return [file and Snapshot.of(file, _PARTS) for file in api.in_turn(session, tasks)]


def _of_report(data: bytes, path: str, name: str) -> Side:
    files = snapshots_in(data, path)
    if invalid := [file.path for file in files if file.verdict == "invalid"]:
        raise InputError(
            [Problem(tr("In this report, {path} is invalid, so it has no results.", path=invalid[0]), path)]
        )
    return Side(name, {file.path: file for file in files})


def _on_disk(path: str, name: str, options: Options, inputs: list[str], may_be_absent: bool) -> Side:
    is_folder = os.path.isdir(path)  # noqa: PTH112 - false for "", never raises
    if not is_folder and path != "-":
        inputs.append(path)
        if is_json_report(data := read_bytes(path)):
            return _of_report(data, path, name)
        if b"design_format" not in data.replace(b"\0", b"") or data.lstrip()[:1] == b"<":
            raise InputError([Problem(tr("This is neither a design nor a JSON report."), path)])
    report = api.run([path], replace(options, skip_other=is_folder), _snapshots)
    if may_be_absent:
        report.files = [file for file in report.files if file.verdict != "invalid"]
    if problems := report.all_problems():
        raise InputError(problems)
    inputs += report.inputs
    files = {
        Path(os.path.relpath(file.path, path)).as_posix() if is_folder else file.path: file
        for file in report.files
    }
    return Side(name, files, not is_folder)


def _in_git(typed: str, options: Options, may_be_absent: bool) -> Side:
    from checker.comparing.revisions import Revision

    name, _, path = typed.partition(":")
    with tempfile.TemporaryDirectory() as temporary:
        folder = Path(temporary).resolve() / "revision"
        revision = Revision(name, folder)
        if (found := revision.find(path or ".")) is None:
            if may_be_absent:
                return Side(typed, {})
            raise InputError(
                [Problem(tr("The revision {name} has no {path}.", name=quoted(name), path=quoted(path)))]
            )

        def shown(own: str) -> str:
            is_inside = own and Path(own).resolve().is_relative_to(folder)
            return f"{name}:{Path(own).resolve().relative_to(folder).as_posix()}" if is_inside else own

        try:
            side = _on_disk(str(revision.export(found)), typed, options, [], may_be_absent)
        except InputError as error:
            raise InputError([one._replace(path=shown(one.path)) for one in error.problems]) from None
        for file in side.files.values():
            file.path = shown(file.path)
        return side


def read_side(typed: str, options: Options, inputs: list[str], may_be_absent: bool = False) -> Side:
    """Return one side of a comparison, from the disk or from git, and add the files that are read to
    `inputs`. Raises `InputError`."""
    has_revision = typed.partition(":")[0] and ":" in typed and not Path(typed).drive
    if has_revision and not os.path.lexists(typed):
        return _in_git(typed, options, may_be_absent)
    return _on_disk(typed, typed, options, inputs, may_be_absent)
