"""Applies a design's waivers to its findings."""

from collections import defaultdict

from checker.engine.results import Result, Waived
from checker.engine.rule_set import RuleSet
from checker.problems import suggestion
from checker.subjects.waivers import Waiver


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
                result.waiver = Waived(data.reason, data.approved_by, waiver.expires, result.outcome)
                result.outcome = "waived"
        if matches:
            continue
        if rule_set.find(data.rule) is None:
            waiver.hint = " " + rule_set.unknown_rule(data.rule)
        else:
            waiver.rule_skipped = data.rule in rule_set.off or data.rule not in rule_set.ids
            waiver.hint = suggestion(data.subject, list(by_rule[data.rule])[:1000])
