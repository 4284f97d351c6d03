"""Failures that a rule wants shown once for many subjects, as `once_for` asks."""

from collections.abc import Iterable
from contextlib import suppress

from checker.engine.measures import UNDEFINED
from checker.engine.results import Result
from checker.engine.rule_outcome import Case


def fold_repeats(findings: Iterable[Result]) -> None:
    """Let the worst open failure speak for the others. These stay results, so that waivers and baselines
    find them, but a warning becomes a note."""
    alike: dict[object, list[tuple[float, Result, Case]]] = {}
    for result in findings:
        case = result.evidence
        if (
            result.outcome == "fail"
            and not result.baselined
            and isinstance(case, Case)
            and len(case.failed) == 1
        ):
            with suppress(*UNDEFINED):
                if term := (condition := case.failed[0]).once_for:
                    found = condition.measure(case.subject)
                    key = condition, result.severity, case.rule.scope.value(term, case.subject)
                    alike.setdefault(key, []).append((found.excess if found else 0.0, result, case))
    for own in alike.values():
        _, worst, _ = max(own, key=lambda one: one[0])
        for _, result, case in own:
            if result is not worst:
                result.repeats, case.has_fix = worst, False
                if result.severity == "warning":
                    result.lead, result.severity = worst, "note"
