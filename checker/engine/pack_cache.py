"""Keeps the parsed trees of the built-in rule files between runs, each under the hash of its text.

An entry that is absent, damaged or cannot be written costs only the time to parse the file.
"""

import json
import os
from contextlib import suppress
from hashlib import sha256
from pathlib import Path
from typing import Any

from checker.version import NAME, __version__


def _folder() -> Path:
    """Return the cache's folder. It is never a relative one, which would lie in the submission that is being
    checked."""
    for variable in ("XDG_CACHE_HOME", "LOCALAPPDATA"):
        if (base := Path(os.environ.get(variable, ""))).is_absolute():
            return base / NAME
    if not Path.home().is_absolute():
        raise RuntimeError("no home folder")
    return Path.home() / ".cache" / NAME


def _key(text: str) -> str:
    return sha256(f"{__version__}\0{text}".encode()).hexdigest()


def _seal(key: str, content: bytes) -> bytes:
    return sha256(key.encode() + content).hexdigest().encode()


def load(text: str) -> Any:
    """The tree that was stored for this text, or None."""
    key = _key(text)
    with suppress(OSError, RuntimeError, ValueError):
        seal, _, content = (_folder() / key).read_bytes().partition(b"\n")
        if seal == _seal(key, content):
            return json.loads(content)
    return None


def store(text: str, tree: object) -> None:
    """Store the tree of this text in the cache. Two runs may write at once: they write the same, and the seal
    shows an entry that is half written."""
    key, content = _key(text), json.dumps(tree).encode()
    with suppress(OSError, RuntimeError):
        _folder().mkdir(mode=0o700, parents=True, exist_ok=True)
        (_folder() / key).write_bytes(_seal(key, content) + b"\n" + content)
