"""How a rule file declares a field of its own."""

import math
import re
from typing import Annotated

from checker.design.hooks import checks_whole, prepares
from checker.design.model import KeyFault, Model, optional, required
from checker.design.quantities import Quantity, Whole
from checker.design.scalars import Choice, Scalar, Text, YesNo
from checker.design.vocabulary import FIELD_HOLDERS, OwnField
from checker.language import tr
from checker.problems import quoted
from checker.units import split_quantity
from checker.units.parsing import known_unit


class _FieldName(Scalar):
    expected = tr("a name such as x-tag")

    def read(self, text: str) -> str:
        if not re.fullmatch(r"x(-[a-z0-9]+)+", text):
            raise ValueError(
                tr(
                    "{text} must start with `x-`, and have only small letters, digits and hyphens.",
                    text=quoted(text),
                )
            )
        return text


class FieldEntry(Model):
    """A key that the pack adds to designs. The pack's rules write `x_tag` for the key `x-tag`."""

    name: Annotated[str, _FieldName()] = required("The name of the key, such as x-tag.")
    for_: list[Annotated[str, Choice(*FIELD_HOLDERS)]] = required(
        "The parts of a design in which the key may stand.", alias="for"
    )
    type: Annotated[str, Choice("text", "number", "whole", "flag", "choice")] = required("The kind of value.")
    unit: Text | None = optional("The unit of a number. A design may use any unit of the same dimension.")
    range: list[Text] | None = optional("The least and the greatest value of a number, in the key's unit.")
    choices: list[Text] | None = optional("The allowed values of a key of the type `choice`.")
    help: Text = required("The meaning of the key, which editors and reports show.")

    @prepares("for_")
    @staticmethod
    def _one_or_several(value: object) -> object:
        return [value] if isinstance(value, str) else value

    def _shape(self) -> Scalar:
        if self.type not in ("number", "whole"):
            return Choice(*self.choices) if self.choices else YesNo() if self.type == "flag" else Scalar()
        symbol = known_unit(self.unit or "").symbol
        low, high = (_bound(text, symbol) for text in self.range or ())
        if low >= high:
            raise KeyFault(tr("the least value comes first."), "range")
        if self.type == "whole":
            return Whole(str(math.ceil(low)), math.ceil(low), int(high))
        return Quantity(f"{(low + high) / 2:g} {symbol}".strip(), low, high)

    @property
    def field(self) -> OwnField:
        return OwnField(self.name, frozenset(self.for_), self._shape(), self.help)

    @checks_whole
    def _fits_its_type(self) -> None:
        is_number = self.type in ("number", "whole")
        if (len(self.range or ()) == 2) != is_number or (self.range is not None and not is_number):
            raise KeyFault(tr("a number has a `range` of two values, and nothing else has one."), "type")
        if bool(self.choices) != (self.type == "choice") or (self.unit and self.type != "number"):
            raise KeyFault(tr("a choice has `choices`, and only a number has a `unit`."), "type")
        self._shape()


def _bound(text: str, symbol: str) -> float:
    """Return one end of a field's `range`, in the field's unit."""
    number, own = split_quantity(text)
    if own and known_unit(own).dimension != known_unit(symbol).dimension:
        raise KeyFault(tr("{text} does not fit the field's `unit`.", text=quoted(text)), "range")
    return number * known_unit(own or symbol).factor / known_unit(symbol).factor
