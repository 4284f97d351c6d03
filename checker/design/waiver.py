"""A finding that someone with authority has accepted."""

from datetime import date
from pathlib import Path, PurePosixPath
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


class _OwnersEntry(Model):
    design: Text | None = optional("The design's path, or the end of it. Without it, this is for any design.")

    def is_for(self, path: str) -> bool:
        own = PurePosixPath((self.design or "").replace("\\", "/")).parts
        return not own or Path(path).absolute().parts[-len(own) :] == own


class OwnersWaiver(_OwnersEntry, Waiver):
    """A waiver that the owner keeps."""


class AcceptedCalculation(_OwnersEntry):
    """A calculation that the owner has seen. Its name alone may stand for the mapping."""

    bare_key = "name"
    name: Text = required("As the design has it.")
    subject: Text | None = optional("The anchor, straight or pipeline that it is for, such as main/A1.")

    @model_validator(mode="before")
    @classmethod
    def _expand(cls, value: object) -> object:
        return {cls.bare_key: value} if isinstance(value, str) else value
