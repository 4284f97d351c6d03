"""Applies the owner's waivers, and a design's own, to its findings."""

from collections import defaultdict
from typing import cast

from checker.engine.bounds import breach
from checker.engine.evaluation import Evaluation
from checker.engine.results import Result, Waived
from checker.engine.rule_outcome import Case
from checker.engine.rule_set import RuleSet
from checker.language import tr
from checker.problems import suggestion
from checker.subjects.waivers import Waiver


def _accept(waiver: Waiver, result: Result) -> None:
    data = waiver.data
    if data.accepts or data.against:
        found = breach(data.accepts, data.against, cast(Case, result.evidence).measures())
        if found:
            waiver.breach = found
            return
    result.waiver = Waived(data.reason, data.approved_by, waiver.expires, result.outcome)
    result.outcome, result.accepted = "waived", data.accepts or ""


def apply_owners_waivers(evaluation: Evaluation, path: str) -> list[str]:
    """Apply the owner's waivers, and return a note for each that has a finding here and does not count. The
    others may be for other designs."""
    listed = evaluation.rule_set.owners_waivers
    waivers = [Waiver(one, (), evaluation.study) for one in listed if one.is_for(path)]
    apply_waivers(waivers, evaluation.findings, evaluation.rule_set)
    return [
        tr(
            "The owner's waiver of {rule} on {subject} does not count. {reason}",
            rule=one.data.rule,
            subject=one.data.subject,
            reason=one.breach or tr("It expired on {day}.", day=one.expires),
        )
        for one in waivers
        if one.matched and (one.breach or one.expired)
    ]


def apply_waivers(waivers: list[Waiver], findings: list[Result], rule_set: RuleSet) -> None:
    by_rule: dict[str, dict[str, list[Result]]] = defaultdict(lambda: defaultdict(list))
    for result in findings:
        by_rule[result.rule][result.subject].append(result)
    for waiver in waivers:
        data = waiver.data
        matches = by_rule[data.rule].get(data.subject, [])
        waiver.matched = bool(matches)
        for result in matches:
            if not waiver.expired and result.waiver is None:
                _accept(waiver, result)
        if matches:
            continue
        if rule_set.find(data.rule) is None:
            waiver.hint = " " + rule_set.unknown_rule(data.rule)
        else:
            waiver.rule_skipped = data.rule in rule_set.off or data.rule not in rule_set.ids
            waiver.hint = suggestion(data.subject, list(by_rule[data.rule])[:1000])
