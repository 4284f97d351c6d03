"""Compares values as they are typed, where `8`, `8.0 m` and `8000 mm` are the same length."""

import math
from contextlib import suppress
from typing import Any

from checker.importing.items import Item
from checker.reading.writing import yaml_text
from checker.units import parse_quantity, split_quantity


def in_si(text: object) -> float | None:
    """Return a quantity in SI, a bare number as it is, and None for anything else."""
    if isinstance(text, str):
        with suppress(ValueError):
            number, symbol = split_quantity(text)
            return parse_quantity(text)[0] if symbol else number
    return None


def is_same(first: Any, second: Any) -> bool:
    if first == second:
        return True
    if isinstance(first, dict) and isinstance(second, dict):
        return all(is_same(first.get(key), second.get(key)) for key in first.keys() | second.keys())
    if isinstance(first, list) and isinstance(second, list):
        return len(first) == len(second) and all(map(is_same, first, second))
    if (one := in_si(first)) is None or (other := in_si(second)) is None:
        return False
    (number, symbol), (other_number, other_symbol) = split_quantity(first), split_quantity(second)
    return math.isclose(one, other) if symbol and other_symbol else math.isclose(number, other_number)


def likeness(first: Item, second: Item) -> float:
    """Return the share of the first's values that the second has too, apart from the id."""
    keys = [key for key in first.values if key != "id"]
    return sum(is_same(first.values[key], second.values.get(key)) for key in keys) / max(len(keys), 1)


def level_score(first: Item, second: Item) -> float:
    ats = in_si(first.values.get("at")), in_si(second.values.get("at"))
    is_near = ats[0] is not None and ats[1] is not None and abs(ats[0] - ats[1]) < 0.5
    heights = [key for key in ("ground", "axis", "top", "underside") if key in first.values]
    is_level = bool(heights) and all(is_same(first.values[key], second.values.get(key)) for key in heights)
    return (2 * is_near + is_level) * (1 + likeness(first, second))


def typed_values(base: dict[str, Any], typed: dict[str, Any]) -> dict[str, Any]:
    """Return what the design has otherwise than the import wrote it."""
    return {
        key: typed_values(base[key], value)
        if isinstance(value, dict) and isinstance(base.get(key), dict)
        else value
        for key, value in typed.items()
        if not is_same(value, base.get(key))
    }


def shown(value: object) -> str:
    return "nothing" if value is None else yaml_text(value, one_line=True)
