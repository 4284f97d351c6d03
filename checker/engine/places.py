"""Findings that share a place: one of them speaks for the rest, and one fix is tried for all."""

import math
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from checker.engine.fix_proposals import Proposal
from checker.engine.measures import UNDEFINED, holds_anyway
from checker.engine.results import Result
from checker.engine.rule_file import SEVERITIES
from checker.engine.rule_outcome import Case, is_met, judge
from checker.engine.rules import Rule
from checker.language import joined, tr
from checker.reading import Document
from checker.subjects.facts import Fault, Faults, Remedy, Subject
from checker.units.display import show


def _fault(case: Case) -> Fault:
    measures = (condition.measure(case.subject) for condition in case.failed)
    shares = ((found and found.utilisation) or 1.0 for found in measures)
    return Fault(max(shares), bool(case.rule.entry.sets))


class _Finding(NamedTuple):
    result: Result
    case: Case
    fault: Fault

    @property
    def rank(self) -> tuple[int, bool, float]:
        """The key that sorts the gravest finding first. A detail is the easiest to mend."""
        return SEVERITIES.index(self.result.own_severity), self.fault.is_detail, -self.fault.share


class Places:
    """The open failures of the rules that name a `place`, grouped by that place."""

    def __init__(self, findings: Iterable[Result], rules: Iterable[Rule], document: Document) -> None:
        self.rules, self.document = [rule for rule in rules if rule.entry.place], document
        found = [
            _Finding(result, case, _fault(case))
            for result in findings
            if result.outcome == "fail"
            and not result.baselined
            and isinstance(case := result.evidence, Case)
            and case.rule.entry.place
        ]
        # The worst place comes first. So does the worst finding in each, its own before its neighbours'.
        self.at: dict[Subject, list[_Finding]] = {}
        for finding in sorted(found, key=lambda own: own.rank):
            self.at.setdefault(_place_of(finding.case), []).append(finding)
        for own in self.at.values():
            own.sort(key=lambda finding: (finding.rank[:2], finding.case.subject not in self.at))

    def gather(self) -> None:
        """Make a note of each advisory warning that has a graver finding at its place."""
        for lead, *others in self.at.values():
            for result, case, _ in others:
                if result.severity == "warning" and case.is_advisory:
                    result.lead, result.severity = lead.result, "note"

    def _faults_of(self, subject: Subject) -> Faults:
        cases = (
            judge(rule, subject, self.document)
            for rule in self.rules
            if rule.kind in subject.kinds
            and (rule.when is None or holds_anyway(rule.scope, rule.when, subject))
            and not is_met(rule, subject)
        )
        return {case.rule.id: _fault(case) for case in cases if case.failed}

    def _remedy(self, place: Subject, *, only_details: bool) -> Remedy:
        failing: dict[Subject, dict[str, Fault]] = {}
        for result, case, fault in self.at[place]:
            failing.setdefault(case.subject, {})[result.rule] = fault
        remedying = place.remedying()
        return remedying(failing, self._faults_of, only_details) if remedying else Remedy()

    def advise(self, most: int | None) -> None:
        """Try fixes at the `most` worst places, or at all, and put them into the findings."""
        for number, place in enumerate(place for place in self.at if place.remedying()):
            remedy = self._remedy(place, only_details=False) if most is None or number < most else None
            for finding in self.at[place]:
                finding.result.advise(_advice(finding, remedy))

    def proposals(self) -> Iterator[tuple[Proposal, str]]:
        """Yield the details that trials settle, each with the label of its place."""
        for place in self.at:
            for path, value in self._remedy(place, only_details=True).details.items():
                yield Proposal.over(self.document, path, value), place.label


def _place_of(case: Case) -> Subject:
    try:
        found = case.rule.place and case.rule.scope.value(case.rule.place, case.subject)
    except UNDEFINED:
        return case.subject
    return found if isinstance(found, Subject) else case.subject


def _advice(finding: _Finding, remedy: Remedy | None) -> str:
    _, case, fault = finding
    if remedy is None:
        return joined(" ", [case.details().fix, tr("With `--explain`, fixes are tried for this place too.")])
    changed = remedy.changed.get(case.subject)
    found = case.failed[0].measure(changed) if changed and not fault.is_detail else None
    actual = show(found.actual, found.unit) if found else ""
    if changed and is_met(case.rule, changed):
        before = case.failed[0].measure(case.subject)
        # A change can raise the limit too, and a figure above the old one would read as a failure.
        is_telling = found and before and math.isclose(found.limit, before.limit, rel_tol=1e-3)
        passes = tr("A trial of the pipe near this place passes, with {actual}.", actual=actual)
        sentences = [
            remedy.change,
            passes if is_telling else tr("A trial of the pipe near this place passes."),
        ]
        sentences.append(remedy.remark)
    else:
        sentences = [case.details().fix, tr("Changes were tried near this place, and none was enough.")]
        if actual:
            sentences.append(tr("The best gave {actual}: {change}", actual=actual, change=remedy.change))
    return joined(" ", filter(None, sentences))
