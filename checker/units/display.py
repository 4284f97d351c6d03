"""Numbers for people: three significant digits, more where a comparison needs them."""

import math
from functools import lru_cache
from typing import Literal

from checker import language
from checker.units.table import Unit

Rounding = Literal["nearest", "up", "down"]
_MOST_DECIMALS = 12


def decimals_for(number: float, digits: int = 3) -> int:
    if not number or not math.isfinite(number):
        return 0
    return min(_MOST_DECIMALS, max(0, digits - 1 - math.floor(math.log10(abs(number)))))


def _fixed(number: float, decimals: int) -> str:
    if abs(number) >= 1e15:
        return f"{number:.3g}"
    text = f"{round(number, decimals) + 0.0:,.{decimals}f}"
    return text.replace(",", " " if abs(number) >= 1e4 else "")


def _trimmed(text: str) -> str:
    return text.rstrip("0").rstrip(".") if "." in text and "e" not in text else text


def _with_symbol(text: str, unit: Unit) -> str:
    symbol = "°" if unit.symbol == "deg" else unit.symbol.removeprefix("currency")
    return language.number(text + symbol if symbol in ("", "°") else f"{text} {symbol}")


@lru_cache(maxsize=1024)
def show(
    value: float,
    unit: Unit,
    rounding: Rounding = "nearest",
    *,
    digits: int = 3,
    strict: bool = False,
    like: float = 0,
) -> str:
    """Return `value`, which is in SI, as a text in `unit`. With `strict`, rounding up or down never stays on
    the value itself.

    >>> from checker.units import unit
    >>> show(7.104, unit("m"), "up"), show(52.896, unit("m"), "down")
    ('7.11 m', '52.8 m')
    """
    number = value / unit.factor
    decimals = decimals_for(like / unit.factor or number, digits)
    if rounding != "nearest" and abs(number) < 1e15:
        sign = 1 if rounding == "up" else -1
        steps = sign * number * 10**decimals
        slack = 1e-9 * abs(steps)
        number = sign * math.ceil(steps + (slack + 1e-9 if strict else -slack)) / 10**decimals
    return _with_symbol(_trimmed(_fixed(number, decimals)), unit)


@lru_cache(maxsize=1024)
def show_apart(first: float, second: float, unit: Unit, digits: int = 3) -> tuple[str, str]:
    """Two values with the same decimals, and enough of them that unequal values look unequal.

    >>> from checker.units import unit
    >>> show_apart(52.9, 52.896, unit("m"))
    ('52.900 m', '52.896 m')
    >>> show_apart(0.3 - 0.1 - 0.2, 0.1, unit("m"))
    ('0.0 m', '0.1 m')
    """
    a, b = first / unit.factor, second / unit.factor
    # What rounding leaves of a zero.
    a, b = (0.0 if abs(own) < 1e-9 * abs(other) else own for own, other in ((a, b), (b, a)))
    decimals = max(decimals_for(max(abs(a), abs(b)), digits), decimals_for(min(abs(a), abs(b)), 2))
    if not math.isclose(a, b, rel_tol=1e-9):
        while decimals < _MOST_DECIMALS and _fixed(a, decimals) == _fixed(b, decimals):
            decimals += 1
    while decimals and all(math.isclose(round(x, decimals - 1), x, rel_tol=1e-9) for x in (a, b)):
        decimals -= 1
    return _with_symbol(_fixed(a, decimals), unit), _with_symbol(_fixed(b, decimals), unit)


def show_share(share: float) -> str:
    """A utilisation in per cent that reads 100 % only where it is."""
    for decimals in range(8):
        text = _fixed(100 * share, decimals)
        if text != _fixed(100, decimals) or math.isclose(share, 1, rel_tol=1e-9):
            break
    return language.number(f"{text} %")
