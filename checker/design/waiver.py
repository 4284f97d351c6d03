"""A finding that someone with authority has accepted."""

from datetime import date
from pathlib import Path, PurePosixPath
from typing import Annotated

from checker.design.hooks import checks_whole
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
    """The acceptance of one rule's finding on one subject, until a date."""

    rule: Text = required("The id of the rule.")
    subject: Text = required("The subject as the report names it, such as main/B3.")
    accepts: Annotated[str, Bounds()] | None = optional(
        "The worst value in the design that the waiver accepts."
    )
    against: Annotated[str, Bounds()] | None = optional(
        "The strictest limit against which the waiver counts. It is for a limit that follows from the design."
    )
    reason: Text = required("Why the finding is acceptable.")
    approved_by: Text = required("The person who accepted the finding.")
    expires: Annotated[date, Day()] = required("The last day on which the waiver counts.")

    @checks_whole
    def _bounds_are_filled(self) -> None:
        for key in ("accepts", "against"):
            if self.is_left_empty(key):
                raise KeyFault(tr("the value is empty. Give {expected}.", expected=Bounds.expected), key)


class _OwnersEntry(Model):
    design: Text | None = optional(
        "The path of the design, or the last part of that path. If absent, the entry applies to any design."
    )

    def is_for(self, path: str) -> bool:
        own = PurePosixPath((self.design or "").replace("\\", "/")).parts
        return not own or Path(path).absolute().parts[-len(own) :] == own


class OwnersWaiver(_OwnersEntry, Waiver):
    """A waiver that the owner keeps."""


class AcceptedCalculation(_OwnersEntry):
    """A calculation that the owner has seen. You may write its name alone, in place of the mapping."""

    bare_key = "name"
    name: Text = required("The name of the calculation, as the design writes it.")
    subject: Text | None = optional(
        "The anchor, straight or pipeline that the calculation is for, such as main/A1."
    )
