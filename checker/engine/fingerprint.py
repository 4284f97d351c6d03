"""The hashes that tie a report to all that its verdict rests on. No line ending changes one."""

import os
from collections.abc import Iterable, Mapping
from contextlib import suppress
from datetime import UTC, date, datetime
from functools import cache
from hashlib import sha256
from pathlib import Path

from checker.language import tr
from checker.problems import InputError, Problem, quoted
from checker.reading.decoding import DecodingError, decode, tidy

_PACKAGE = Path(__file__).resolve().parent.parent
_WORKBOOKS = (".xlsx", ".xls", ".ods")
_OF_THE_CODE = (".py", ".yaml", ".html", ".css", ".js")


def text_hash(*texts: str) -> str:
    return sha256("\0".join(texts).encode(errors="backslashreplace")).hexdigest()


def file_hash(path: str, data: bytes) -> str:
    if not path.lower().endswith(_WORKBOOKS):
        with suppress(DecodingError):
            return text_hash(tidy(decode(data)[0]))
    return sha256(data).hexdigest()


def _hash_of(files: Iterable[Path]) -> str:
    found = sha256()
    for name, file in sorted((one.relative_to(_PACKAGE).as_posix(), one) for one in files):
        found.update(name.encode() + b"\0" + file.read_bytes().replace(b"\r\n", b"\n") + b"\0")
    return found.hexdigest()


@cache
def checker_hashes() -> dict[str, str]:
    """Return the hashes of the catalogues and of the code. The rules have their own, wherever they are
    installed."""
    files = [Path(folder, name) for folder, _, names in os.walk(_PACKAGE) for name in names]
    code = (one for one in files if one.suffix in _OF_THE_CODE and not one.is_relative_to(_PACKAGE / "rules"))
    return {"catalogues": _hash_of((_PACKAGE / "catalogue").glob("*/*.csv")), "code": _hash_of(code)}


def fingerprint_of(parts: Mapping[str, str]) -> str:
    return text_hash(*(f"{name} {value}" for name, value in sorted(parts.items())))


def day_of_the_check() -> str:
    """Return today, or the day of `SOURCE_DATE_EPOCH` in UTC. Raises `InputError` if that is no time."""
    if not (typed := os.environ.get("SOURCE_DATE_EPOCH", "").strip()):
        return date.today().isoformat()
    with suppress(ValueError, OverflowError, OSError):
        if typed.isdigit():
            return datetime.fromtimestamp(int(typed), UTC).date().isoformat()
    message = tr("SOURCE_DATE_EPOCH is {text}. It must be the whole seconds since 1970.", text=quoted(typed))
    raise InputError([Problem(message)])
