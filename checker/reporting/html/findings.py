"""The findings of a design, numbered from the gravest."""

from typing import NamedTuple

from checker.engine.results import FileReport, Result
from checker.engine.rule_file import SEVERITIES
from checker.reporting.wording import Group, grouped, is_unchecked, label


class Finding(NamedTuple):
    number: int
    group: Group

    @property
    def style(self) -> str:
        return f"{self.group.first.outcome} {self.group.first.severity}"

    @property
    def is_waived_gap(self) -> bool:
        return bool(self.group.first.waiver) and is_unchecked(self.group.first)

    @property
    def marked(self) -> list[Result]:
        """The results that get a marker on the plan. Missing data is no matter of a place, and its markers
        would bury the plan."""
        return [result for result in self.group.results if not result.missing]


def _gravity(group: Group) -> tuple[bool, int, bool]:
    first = group.first
    return bool(first.waiver) or first.baselined, SEVERITIES.index(first.severity), first.outcome != "fail"


def numbered(file: FileReport) -> list[Finding]:
    groups = [
        group
        for is_waived in (False, True)
        for group in grouped([result for result in file.findings if bool(result.waiver) == is_waived])
    ]
    return [Finding(*entry) for entry in enumerate(sorted(groups, key=_gravity), start=1)]


def in_brief(findings: list[Finding]) -> list[list[Finding]]:
    """Return the findings in groups. What fails one rule goes together, with the worst first."""
    together: dict[object, list[Finding]] = {}
    for finding in findings:
        first = finding.group.first
        what = finding.group.message if is_unchecked(first) else first.rule
        together.setdefault((what, label(first)), []).append(finding)
    return [
        sorted(own, key=lambda finding: -(finding.group.first.utilisation or 0)) for own in together.values()
    ]
