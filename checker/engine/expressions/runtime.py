"""What compiled expressions call. Nothing else is within their reach."""

import math
from collections.abc import Callable, Iterable
from functools import partial
from typing import Any

from checker.gaps import Missing, OutOfRange
from checker.language import tr

TOLERANCE = 1e-9
_NEAR_ZERO = 1e-12


def same(a: float, b: float) -> bool:
    """Return whether two numbers are equal but for the rounding of units. Infinity and NaN compare to
    nothing, and raise `OutOfRange`."""
    if not math.isfinite(a - b):
        raise OutOfRange(tr("the calculation gives no finite number"))
    return math.isclose(a, b, rel_tol=TOLERANCE, abs_tol=_NEAR_ZERO)


def at_most(a: float, b: float) -> bool:
    return 0 <= b - a < math.inf or same(a, b)


def at_least(a: float, b: float) -> bool:
    return 0 <= a - b < math.inf or same(a, b)


def below(a: float, b: float) -> bool:
    return not at_least(a, b)


def above(a: float, b: float) -> bool:
    return not at_most(a, b)


RELATIONS: dict[str, Callable[[float, float], bool]] = {
    "<=": at_most,
    "<": below,
    ">=": at_least,
    ">": above,
    "==": same,
    "!=": lambda a, b: not same(a, b),
}
RELATION_NAMES = {"<=": "le", "<": "lt", ">=": "ge", ">": "gt", "==": "eq", "!=": "ne"}


def _holds(test: Callable[[], bool]) -> bool:
    try:
        return test()
    except Missing:
        return False


def _extreme(
    pick: Callable[[list[float]], float], values: Iterable[float], default: float | None = None
) -> float:
    if listed := list(values):
        # min and max would pass over a NaN.
        return math.nan if any(map(math.isnan, listed)) else pick(listed)
    if default is None:
        raise OutOfRange(tr("the list is empty, so it has no least or greatest value"))
    return default


NAMESPACE: dict[str, Any] = {
    "__builtins__": {},
    **{RELATION_NAMES[relation]: test for relation, test in RELATIONS.items()},
    "holds": _holds,
    "among": lambda value, values: any(same(value, other) for other in values),
    "least": partial(_extreme, min),
    "greatest": partial(_extreme, max),
    # For two values; a NaN on either side stays one.
    "min": lambda a, b: a if a <= b else b if b < a else math.nan,
    "max": lambda a, b: a if a >= b else b if b > a else math.nan,
    "ceil": lambda value: float(math.ceil(value - TOLERANCE * abs(value))),
    "floor": lambda value: float(math.floor(value + TOLERANCE * abs(value))),
    "abs": abs,
    "sum": math.fsum,
    "any": any,
    "all": all,
    "len": len,
    "pow": math.pow,
}
