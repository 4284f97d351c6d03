"""A finding that someone with authority has accepted."""

from datetime import date
from typing import Annotated

from checker.design.model import Model, required
from checker.design.scalars import Day, Text


class Waiver(Model):
    """Accepts one rule's finding on one subject until a date."""

    rule: Text = required("The id of the rule.")
    subject: Text = required("The subject as the report names it, such as main/B3.")
    reason: Text = required("Why the finding is acceptable.")
    approved_by: Text = required("Who accepted it.")
    expires: Annotated[date, Day()] = required("The last day on which it counts.")
