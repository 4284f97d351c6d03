"""Writes files whole or not at all."""

import os
import secrets
import shutil
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from checker.language import tr, word
from checker.problems import InputError, Problem


def refusal(path: str, reason: str) -> InputError:
    return InputError([Problem(tr("Cannot write {path}: {reason}.", path=path, reason=word(reason)))])


def is_among(path: str, others: Iterable[str]) -> bool:
    """Also through a link."""
    for other in others:
        with suppress(OSError, ValueError):
            if Path(path).samefile(other):
                return True
    return False


def save(path: str, text: str | bytes) -> None:
    data = text if isinstance(text, bytes) else text.encode("utf-8", "backslashreplace")
    temporary = None
    try:
        if Path(path).exists() and not Path(path).is_file():
            # A device or a pipe, such as /dev/stdout, must not be replaced; a folder fails here.
            Path(path).write_bytes(data)
            return
        target = Path(os.path.realpath(path))
        if target.exists() and not (os.access(target, os.W_OK) and target.stat().st_mode & 0o222):
            raise refusal(path, tr("the file is read-only"))
        temporary = target.with_name(f".check-{secrets.token_hex(6)}.tmp")
        with temporary.open("xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if target.exists():
            shutil.copymode(target, temporary)
        temporary.replace(target)
    except (OSError, ValueError) as error:
        raise refusal(path, getattr(error, "strerror", None) or str(error)) from None
    finally:
        with suppress(OSError):
            if temporary:
                temporary.unlink()


def save_new(path: str, text: str, force: bool) -> None:
    if os.path.lexists(path) and not force:
        raise refusal(path, tr("it exists. Choose another name with --output, or replace it with --force"))
    save(path, text)
