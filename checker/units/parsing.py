"""Numbers and quantities as people type them."""

import math
import re

from checker.language import tr
from checker.problems import quoted
from checker.units.table import Unit, find_unit

MAX_QUANTITY_LENGTH = 80

_SIGNS = str.maketrans({"−": "-", "–": "-", "\u00a0": " ", "\u202f": " ", "\u2009": " ", "\t": " "})
_QUANTITY = re.compile(
    r"([+-]?(?:[0-9]|[.,][0-9])(?:[0-9.,]|[ '’](?=[0-9]))*(?:[eE][+-]?[0-9]+)?) *(.*)", re.S
)
_PLAIN = re.compile(r"[0-9]+[.,]?[0-9]*|[.,][0-9]+")
_AMBIGUOUS = re.compile(r"[1-9][0-9]{0,2},[0-9]{3}")
_GROUPED = re.compile(r"([1-9][0-9]{0,2}([ '’.,])[0-9]{3}(?:\2[0-9]{3})*)(?:(?!\2)[.,]([0-9]+))?")
_NOT_FINITE = re.compile(r"[+-]?\.?(nan|inf|infinity|∞)(\W.*)?", re.I)


class QuantityError(ValueError):
    """A text is not a number or a quantity; the message says why."""


def _to_float(typed: str, decimal_comma: bool) -> float:
    mantissa, _, exponent = typed.lower().partition("e")
    digits = mantissa.lstrip("+-")
    if _AMBIGUOUS.fullmatch(digits) and not decimal_comma:
        raise QuantityError(
            tr(
                "{typed} is ambiguous: the comma could be a decimal comma or separate thousands. Write "
                "{decimal} or {whole}.",
                typed=quoted(typed),
                decimal=digits.replace(",", ".").rstrip("0").rstrip("."),
                whole=digits.replace(",", ""),
            )
        )
    if _PLAIN.fullmatch(digits):
        digits = digits.replace(",", ".")
    elif grouped := _GROUPED.fullmatch(digits):
        digits = f"{grouped[1].replace(grouped[2], '')}.{grouped[3] or 0}"
    else:
        raise QuantityError(tr("{typed} is not a number.", typed=quoted(typed)))
    value = float(f"{digits}e{exponent or 0}")
    if not math.isfinite(value):
        raise QuantityError(tr("{typed} is too large to be a finite number.", typed=quoted(typed)))
    return -value if mantissa.startswith("-") and value else value


def split_quantity(text: str, *, decimal_comma: bool = False) -> tuple[float, str]:
    """The number and whatever follows it. With `decimal_comma`, `1,200` is known to mean 1.2.

    >>> split_quantity("1 200,5 m")
    (1200.5, 'm')
    """
    cleaned = text.translate(_SIGNS).strip()
    if _NOT_FINITE.fullmatch(cleaned):
        raise QuantityError(
            tr("{text} is not a finite number: NaN and infinity are not values.", text=quoted(text))
        )
    match = _QUANTITY.fullmatch(cleaned) if len(cleaned) <= MAX_QUANTITY_LENGTH else None
    if not match:
        raise QuantityError(tr("{text} is not a number.", text=quoted(text)))
    return _to_float(match[1], decimal_comma), match[2]


def parse_number(text: str) -> float:
    number, rest = split_quantity(text)
    if rest:
        raise QuantityError(tr("{text} is not a plain number.", text=quoted(text)))
    return number


def known_unit(symbol: str) -> Unit:
    if symbol in ("mPa", "Mpa", "mpa", "MPA"):
        raise QuantityError(
            tr("the unit `{symbol}` is not `MPa` (megapascal): capitals matter in units.", symbol=symbol)
        )
    found = find_unit(symbol)
    if found is None:
        raise QuantityError(tr("{symbol} is not a known unit.", symbol=quoted(symbol)))
    return found


def parse_quantity(text: str) -> tuple[float, Unit]:
    """The value in SI, and the unit in which it was typed.

    >>> parse_quantity("16 bar")[0]
    1600000.0
    """
    number, symbol = split_quantity(text)
    typed = known_unit(symbol)
    if not math.isfinite(number * typed.factor):
        raise QuantityError(tr("{text} is too large to be a finite number.", text=quoted(text)))
    return number * typed.factor, typed
