"""Writes files whole or not at all. A file keeps its mode, its owner and its hard links."""

import os
import secrets
import stat
import sys
from contextlib import suppress
from pathlib import Path
from typing import BinaryIO

from checker.cli import terminal
from checker.cli.interrupts import postponed
from checker.design.named_files import design_naming, is_among
from checker.language import tr, word
from checker.problems import InputError, Problem
from checker.reading.discovery import shortest_path
from checker.reporting.lines import wrapped


def refusal(path: str, reason: str) -> InputError:
    return InputError([Problem(tr("Cannot write {path}: {reason}.", path=path, reason=word(reason)))])


def _write(file: BinaryIO, data: bytes) -> None:
    """Write the data over what the file holds. The file is cut only at the end, so that the old content keeps
    its room."""
    file.seek(0)
    rest = memoryview(data)
    while rest:
        rest = rest[file.write(rest) :]
    file.truncate()
    os.fsync(file.fileno())


def _created(path: Path, *, is_private: bool) -> BinaryIO:
    mode = 0o600 if is_private else 0o666
    return open(path, "xb", buffering=0, opener=lambda name, flags: os.open(name, flags, mode))


def _made_like(temporary: Path, target: Path, status: os.stat_result) -> bool:
    """Return whether the new file could be given the owner and the mode of the old one."""
    own = temporary.stat()
    try:
        if (own.st_uid, own.st_gid) != (status.st_uid, status.st_gid):
            os.chown(temporary, status.st_uid, status.st_gid)
    except OSError:
        return False
    # Some drives know no modes, and no access lists.
    with suppress(OSError):
        temporary.chmod(stat.S_IMODE(status.st_mode))
    with suppress(OSError, AttributeError):
        for name in os.listxattr(target):
            os.setxattr(temporary, name, os.getxattr(target, name))
    own = temporary.stat()
    return (own.st_uid, own.st_gid, own.st_mode) == (status.st_uid, status.st_gid, status.st_mode)


def _replaced(target: Path, data: bytes, status: os.stat_result | None) -> bool:
    """Replace the file with a new one, and return True. Return False, with nothing changed, if that would
    lose its links, owner or mode."""
    if status and status.st_nlink > 1:
        return False
    temporary = target.with_name(f".check-{secrets.token_hex(6)}.tmp")
    try:
        with _created(temporary, is_private=bool(status)) as file:
            _write(file, data)
        if status and not _made_like(temporary, target, status):
            return False
        temporary.replace(target)
        return True
    finally:
        with suppress(OSError):
            temporary.unlink()


def _overwrite(target: Path, data: bytes, path: str) -> None:
    """Overwrite the file in place. A full copy lies beside it until it is whole again."""
    copy, is_whole = target.with_name(f"{target.name[:100]}.{secrets.token_hex(3)}.bak"), True
    try:
        with target.open("r+b", buffering=0) as file:
            old = file.read()
            with _created(copy, is_private=True) as kept:
                _write(kept, old)
            try:
                is_whole = False
                _write(file, data)
            except BaseException:
                _write(file, old)
                is_whole = True
                raise
            is_whole = True
    except OSError as error:
        if is_whole:
            raise
        reason = tr(
            "{reason}. It is damaged, and its old content is in {copy}", reason=_reason(error), copy=copy
        )
        raise refusal(path, reason) from None
    finally:
        with suppress(OSError):
            if is_whole:
                copy.unlink()


def _reason(error: Exception) -> str:
    return word(getattr(error, "strerror", None) or str(error))


def save(path: str, text: str | bytes) -> None:
    data = text if isinstance(text, bytes) else text.encode("utf-8", "backslashreplace")
    try:
        if Path(path).exists() and not Path(path).is_file():
            # A device or a pipe, such as /dev/stdout, must not be replaced; a folder fails here.
            Path(path).write_bytes(data)
            return
        target = Path(os.path.realpath(path))
        status = target.stat() if target.exists() else None
        if status and not (os.access(target, os.W_OK) and status.st_mode & 0o222):
            raise refusal(path, tr("the file is read-only"))
        with postponed():
            if not _replaced(target, data, status):
                _overwrite(target, data, path)
    except (OSError, ValueError) as error:
        raise refusal(path, _reason(error)) from None


def require_no_input(path: str, inputs: list[str]) -> None:
    """Raise `InputError` if the path is a file that this run reads, or that any design names."""
    if is_among(path, inputs):
        raise refusal(path, tr("it is an input, and a report never overwrites one"))
    if design := design_naming(path):
        raise refusal(path, tr("the design {design} names it as its input", design=shortest_path(design)))


def deliver(text: str, path: str, force: bool, notes: list[str]) -> None:
    """Writes a new file, or standard output for `-`, and shows the notes."""
    if path == "-":
        terminal.write_utf8(text)
    else:
        if os.path.lexists(path) and not force:
            raise refusal(
                path, tr("it exists. Choose another name with --output, or replace it with --force")
            )
        require_no_input(path, [])
        save(path, text)
        notes = [f"Wrote {path}.", *notes]
    lines = (line for note in notes for line in wrapped(note, terminal.width(), "", "  "))
    terminal.show(lines, sys.stderr if path == "-" else sys.stdout)
