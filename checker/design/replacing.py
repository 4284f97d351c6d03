"""A copy of a design with some values replaced. What does not change is shared."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from checker.design.loading import Design
from checker.design.model import Model, attribute_name
from checker.reading import KeyPath


def _replaced(node: Any, values: Mapping[KeyPath, object]) -> Any:
    if () in values:
        return values[()]
    below: dict[Any, dict[KeyPath, object]] = {}
    for path, value in values.items():
        below.setdefault(path[0], {})[path[1:]] = value
    if isinstance(node, Model):
        names = {attribute_name(key): own for key, own in below.items()}
        return node.replaced({name: _replaced(getattr(node, name), own) for name, own in names.items()})
    copy = node.copy()
    for step, own in below.items():
        copy[step] = _replaced(node[step], own)
    return copy


def with_values(design: Design, values: Mapping[KeyPath, object]) -> Design:
    """Return a copy of the design with the values at these paths replaced. They are as the models hold them,
    and are not validated."""
    return replace(design, sections=_replaced(design.sections, values))
