"""The texts and figures in the cells of a profile."""

import re

from checker.design.levels import metres_of_station
from checker.language import tr
from checker.problems import quoted
from checker.units import find_unit, split_quantity, unit

_BLANKS = ("", "-", "–", "—")
_PLAIN = re.compile(r"-?[0-9]{1,9}(?:\.[0-9]+)?")
_SPACED_DECIMALS = re.compile(r"(?<=[.,]\d{3})\s(?=\d)")
# The start and the end of a route, before its chainage.
_END_MARK = re.compile(r"^[ZK]\.?[ÚU]\.? +", re.I)
_FIGURE = re.compile(r"((km|[ZK]\.?[ÚU]\.?) ?)?[-+−]?\d.*|#.*[!?A]", re.I)


def text_of(cell: object) -> str:
    text = f"{cell:.12g}" if isinstance(cell, float) else " ".join(str(cell).split())
    return "" if text in _BLANKS else text


def is_figure(cell: object) -> bool:
    """Return whether a cell starts like a number, or is a workbook's error."""
    return bool(_FIGURE.fullmatch(text_of(cell)))


def amount_of(cell: object, factor: float, like: str = "m") -> float | None:
    """Return the number in a cell, in SI units, or None for an empty cell. A comma is always a decimal sign,
    as no level or chainage is written in thousands."""
    if isinstance(cell, str):
        if _PLAIN.fullmatch(plain := cell.replace(",", ".")):
            return float(plain) * factor
    elif isinstance(cell, int | float) and not isinstance(cell, bool):
        return cell * factor
    if not (text := _END_MARK.sub("", text_of(cell))):
        return None
    if (metres := metres_of_station(text)) is not None:
        return metres
    if text[:2].lower() == "km":
        text = f"{text[2:]} km"
    number, symbol = split_quantity(_SPACED_DECIMALS.sub("", text), decimal_comma=True)
    own = find_unit(re.sub(r" ?n\. ?m\.?$", "", symbol)) if symbol else None
    if symbol and not (own and own.dimension == unit(like).dimension):
        raise ValueError(tr("{text} is not a number.", text=quoted(text)))
    return number * (own.factor if own else factor)
