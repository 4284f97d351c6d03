"""A finding that someone with authority has accepted."""

from datetime import date
from typing import Annotated, Self

from pydantic import model_validator

from checker.design.model import KeyFault, Model, optional, required
from checker.design.scalars import Day, Scalar, Text
from checker.language import tr
from checker.units import parse_quantity


class Bounds(Scalar):
    """Quantities parted by semicolons. They stay text, as only the finding tells of which kind they must
    be."""

    expected = tr("a value with its unit, such as 0.38 m")

    def read(self, text: str) -> str:
        for part in text.split(";"):
            parse_quantity(part)
        return text


class Waiver(Model):
    """Accepts one rule's finding on one subject until a date."""

    rule: Text = required("The id of the rule.")
    subject: Text = required("The subject as the report names it, such as main/B3.")
    accepts: Annotated[str, Bounds()] | None = optional("The worst value of the design with which it counts.")
    against: Annotated[str, Bounds()] | None = optional(
        "The strictest limit with which it counts, where the limit follows from the design."
    )
    reason: Text = required("Why the finding is acceptable.")
    approved_by: Text = required("Who accepted it.")
    expires: Annotated[date, Day()] = required("The last day on which it counts.")

    @model_validator(mode="after")
    def _bounds_are_filled(self) -> Self:
        for key in ("accepts", "against"):
            if key in self.model_fields_set and getattr(self, key) is None:
                raise KeyFault(tr("the value is empty. Give {expected}.", expected=Bounds.expected), key)
        return self
