"""Tells a table's totals and its footer from its pipes, which may have names like theirs."""

import math
import re
from collections import defaultdict
from collections.abc import Iterable

from checker.design.footers import is_footer, is_sum
from checker.design.kinds import ELEMENT_KINDS
from checker.importing.columns import translated

_TOTAL = re.compile(
    r"((sub|grand )?total|suma?\b|celk|spolu\b|(med?zi)?(součet|súčet|soucet|sucet)|[Σ∑])", re.I
)
_NUMBER = re.compile(r"(-?\d[\d ]*(?:[.,]\d+)?) ?[a-z]{0,2}")


def _number(text: str) -> float | None:
    found = _NUMBER.fullmatch(text)
    return float(found[1].replace(" ", "").replace(",", ".")) if found else None


def _label(texts: list[str]) -> str:
    return next(filter(None, texts))


class Sums:
    """The length of each size in a table. `keys` has the key of each column."""

    def __init__(self, keys: list[str], rows: Iterable[list[str]]) -> None:
        self.keys = keys
        self.by_size: dict[str, float] = defaultdict(float)
        for texts in rows:
            if not (_TOTAL.match(_label(texts)) or is_sum(_label(texts))):
                own = dict(zip(keys, texts, strict=False))
                self.by_size[own.get("dn", "")] += _number(own.get("length", "")) or 0.0
        self.whole = sum(self.by_size.values())

    def is_pipe(self, texts: list[str]) -> bool:
        """Whether a row says, beside its label, what no total does. A total of one size must add up."""
        own, label = dict(zip(self.keys, texts, strict=False)), _label(texts)
        if translated(own.get("type", "")).lower() in ELEMENT_KINDS or "(" in own.get("wkt", ""):
            return True
        length = _number(own.get("length", ""))
        if length is not None and own.get("from") and own.get("to") not in (None, "", label):
            return True
        if length and is_sum(label) and math.isclose(length, self.whole, rel_tol=1e-3):
            return False
        if any(_number(own.get(key, "")) is not None for key in ("angle", "cover", "y2")):
            return True
        size = own.get("dn", "")
        return _number(size) is not None and not math.isclose(length or -1, self.by_size[size], rel_tol=0.01)


def is_total(texts: list[str], sums: Sums) -> bool:
    return bool(_TOTAL.match(_label(texts))) and not sums.is_pipe(texts)


def is_in_footer(texts: list[str], sums: Sums) -> bool:
    """Return whether one of the last rows has the label of a footer, or holds only a remark."""
    own, label = dict(zip(sums.keys, texts, strict=False)), _label(texts)
    if sums.is_pipe(texts):
        return False
    if _number(own.get("length", "")) is not None:
        return is_sum(label)
    is_remark = label.endswith(":") or (sum(map(bool, texts)) == 1 and " " in label)
    return is_footer(label) or (is_remark and label not in (own.get("length"), own.get("type")))
