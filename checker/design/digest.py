"""A short hash of values in a design, which comments, layout and the choice of units do not change."""

from collections.abc import Container
from hashlib import sha256

from checker.design.model import Model


def _canonical(value: object, without: Container[str] = ()) -> str:
    if isinstance(value, Model):
        # Absent keys are left out, so that a release which adds a key changes no digest.
        items = sorted(
            (key, item) for key, item in vars(value).items() if item is not None and key not in without
        )
        return "{" + ",".join(f"{key}:{_canonical(item)}" for key, item in items) + "}"
    if isinstance(value, list | tuple):
        return "[" + ",".join(map(_canonical, value)) + "]"
    return f"{value:.9g}" if isinstance(value, float) else repr(value)


def digest(*values: object, without: Container[str] = ()) -> str:
    """Return a hash of the values in 16 hexadecimal digits. `without` names keys of the values to leave
    out."""
    text = "\n".join(_canonical(value, without) for value in values)
    return sha256(text.encode(errors="backslashreplace")).hexdigest()[:16]
