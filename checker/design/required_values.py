"""What knows its place in the design, and so can name a key that is absent or assumed."""

from collections import defaultdict
from functools import cache
from typing import Any, TypeVar

from checker.design.model import Model, key_at, keys_of
from checker.design.scalars import Scalar
from checker.gaps import Missing
from checker.language import joined, tr
from checker.reading import KeyPath

T = TypeVar("T")
M = TypeVar("M", bound=Model)


class Assumptions(defaultdict[tuple[str, str], dict[str, None]]):
    """The defaults that were used: for each key and the value assumed for it, whose it is, in the order of
    first use."""

    def __init__(self) -> None:
        super().__init__(dict)


_BLANKS: dict[type[Model], Any] = {}


def or_blank(mapping: M | None, model: type[M]) -> M:
    """Return the mapping, or for an absent one a model whose keys are all absent."""
    if mapping is not None:
        return mapping
    if model not in _BLANKS:
        _BLANKS[model] = model()
    blank: M = _BLANKS[model]
    return blank


@cache
def default_of(model: type[Model], dotted: str) -> tuple[str, Any] | None:
    """Return the default of a dotted key, as the model words it and as a value, or None if it has none."""
    key = key_at(model, dotted)
    return (
        (key.assumed, key.shape.read(key.assumed)) if key.assumed and isinstance(key.shape, Scalar) else None
    )


@cache
def _expected(model: type[Model], dotted: str) -> str:
    key = key_at(model, dotted)
    if isinstance(key.shape, type):
        others = (tr("; or {word}", word=shorthand) for shorthand in key.shape.shorthands)
        return tr("with {keys}", keys=", ".join(keys_of(key.shape))) + joined("", others)
    return key.shape.expected if isinstance(key.shape, Scalar) else ""


def _is_absent(data: Any, dotted: str) -> bool:
    for name in dotted.split("."):
        data = data and getattr(data, name)
    return data is None


class Sourced:
    """The base of an object that knows its place in the design. `data` is the mapping at `path`, and `label`
    names it in reports."""

    __slots__ = ()
    # How its keys are named: `pipe.` for those of a pipe.
    key_prefix = ""

    data: Any
    label: str
    path: KeyPath
    assumptions: Assumptions

    def need(self, value: T | None, key: str) -> T:
        """Return `value` as read from `data`, or else the default of its dotted `key`. Raises `Missing` if
        there is neither."""
        if value is not None:
            return value
        default = self.default_of(key)
        if default is None:
            raise self.missing(key)
        self.assume(key, default[0])
        assumed: T = default[1]
        return assumed

    def default_of(self, key: str) -> tuple[str, Any] | None:
        """Return what is assumed for a dotted key, in words and as a value, or None if nothing is."""
        return default_of(self.data.__class__, key)

    def missing(self, key: str, hint: str = "") -> Missing:
        gap = Missing(
            self.key_prefix + key,
            self.label,
            (*self.path, *key.split(".")),
            hint,
            _expected(self.data.__class__, key),
        )
        gap.is_detail = key_at(self.data.__class__, key).is_detail
        for keys in (keys for keys in self.data.needed_together if key in keys):
            gap.further = tuple(other for other in keys if other != key and _is_absent(self.data, other))
        return gap

    def assume(self, key: str, value: str) -> None:
        self.assumptions[self.key_prefix + key, value][self.label] = None
