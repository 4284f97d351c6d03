"""The code that reads a key of the design.

It looks into the model itself, which takes a fraction of the time of a call. The methods of `Facts` answer
only where that finds nothing certain.
"""

from checker.design.model import attribute_name
from checker.subjects.vocabulary import DesignKey


def _first(key: DesignKey) -> str:
    """Return the code for the value under the first word of the key."""
    return f"{key.owner}.data.__dict__.get({attribute_name(key.dotted.partition('.')[0])!r})"


def value_code(key: DesignKey) -> str:
    stated, (first, *inner) = f"{key.owner}.stated({key.dotted!r})", key.dotted.split(".")
    if key.is_worked_out or len(inner) > 1:
        return stated
    below = "".join(f" and {key.owner}.data.{attribute_name(first)}.{attribute_name(name)}" for name in inner)
    return f"({_first(key)}{below} or {stated})"


def given_code(key: DesignKey) -> str:
    has = f"{key.owner}.has({key.dotted!r})"
    if key.is_worked_out or key.has_default:
        return has
    return f"({_first(key)} is not None{f' and {has}' * ('.' in key.dotted)})"


def typed_code(key: DesignKey) -> str:
    if "." in key.dotted:
        return f"({_first(key)} is not None and {key.owner}.is_typed({key.dotted!r}))"
    return f"({attribute_name(key.dotted)!r} in {key.owner}.data.typed_keys)"
