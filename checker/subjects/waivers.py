"""Waivers as subjects, so that rules can report the expired and the unused."""

from datetime import date

from checker.design import waiver
from checker.design.loading import Design
from checker.language import day
from checker.reading import KeyPath
from checker.subjects.facts import Subject, Words, fact, preset
from checker.subjects.study import Study


class Waiver(Subject, kind="waiver"):
    """An entry in `waivers`. Its rules run after all others."""

    model = waiver.Waiver
    data: waiver.Waiver
    matched: bool = preset(bool, "Whether the waiver's rule failed, or was unchecked, on its subject.")
    rule_skipped: bool = preset(
        bool, "Whether the waiver's rule exists but was switched off or not selected."
    )
    expired: bool = preset(bool, "Whether the waiver's last day has passed.")
    breach: str = preset(Words(), "A sentence on how the waived finding has left its bounds, or nothing.")
    hint: str = preset(Words(), "A sentence that suggests what was meant, or nothing.")

    def __init__(self, data: waiver.Waiver, path: KeyPath, study: Study) -> None:
        self.data, self.label, self.path, self.assumptions = data, data.subject, path, study.assumptions
        self.matched = self.rule_skipped = False
        self.expired = data.expires < date.today()
        self.hint = self.breach = ""

    @fact(Words())
    def expires(self) -> str:
        """The last day on which the waiver counts."""
        return day(self.data.expires.isoformat())


def subjects(design: Design, study: Study) -> list[Waiver]:
    return [Waiver(data, ("waivers", index), study) for index, data in enumerate(design.sections["waivers"])]
