"""The bounds of a waiver: the design's values that it accepts, and the limits that they were held against.

A finding that fails several conditions has a value for each, parted by semicolons.
"""

import math
from collections.abc import Sequence

from checker.engine.measures import Measure
from checker.language import tr
from checker.units import QuantityError, parse_quantity
from checker.units.display import Rounding, show

_WORSE: dict[str, tuple[Rounding, Rounding]] = {"<": ("up", "down"), ">": ("down", "up")}


def bounds_of(measures: Sequence[Measure | None]) -> dict[str, str]:
    """Return the keys of a waiver that just accepts these failures; none if one of them is not a number."""
    found = [one for one in measures if one]
    if len(found) < len(measures):
        return {}
    shown = [
        [
            show(value, one.unit, rounding, digits=3 if rounding != "nearest" else 9)
            for value, rounding in zip(
                (one.actual, one.limit), _WORSE.get(one.relation[0], ("nearest", "nearest")), strict=True
            )
        ]
        for one in found
    ]
    accepts, against = map("; ".join, zip(*shown, strict=True))
    return {"accepts": accepts} | ({} if all(one.is_fixed for one in found) else {"against": against})


def _is_within(typed: str, value: float, measure: Measure, is_limit: bool) -> bool:
    """Return whether a value, or with `is_limit` a limit, is no worse than the typed bound. Raises
    `QuantityError` if the bound is of another kind than the value."""
    bound, unit = parse_quantity(typed)
    if unit.dimension != parse_quantity(show(value, measure.unit))[1].dimension:
        raise QuantityError(typed)
    if math.isclose(value, bound, rel_tol=1e-8):
        return True
    return measure.relation[0] in _WORSE and (value < bound) == ((measure.relation[0] == "<") != is_limit)


def breach(accepts: str | None, against: str | None, measures: Sequence[Measure | None]) -> str:
    """Return how the finding has left the bounds, as a sentence; empty if it has not."""
    found = [one for one in measures if one]
    for typed, is_limit in ((accepts, False), (against, True)):
        if typed is None:
            continue
        if not found or len(found) < len(measures):
            return tr("It accepts {bound}, but the finding has no such value now.", bound=typed)
        values = [one.limit if is_limit else one.actual for one in found]
        now = "; ".join(show(value, one.unit, digits=4) for value, one in zip(values, found, strict=True))
        try:
            if not all(
                _is_within(*own, is_limit) for own in zip(typed.split(";"), values, found, strict=True)
            ):
                if is_limit:
                    return tr(
                        "It was given against a limit of {bound}, which is now {now}.", bound=typed, now=now
                    )
                return tr("It accepts {bound}, and the design now has {now}.", bound=typed, now=now)
        except (QuantityError, ValueError):
            return tr("Its bound of {bound} does not fit the finding, which has {now}.", bound=typed, now=now)
    return ""
