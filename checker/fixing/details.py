"""The details that a report's findings ask for, and whether a finding has become worse."""

import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from checker.engine.evaluation import Evaluation
from checker.engine.fix_proposals import Proposal
from checker.engine.results import FileReport, Result
from checker.engine.rule_file import SEVERITIES
from checker.engine.rule_outcome import Case
from checker.reading import KeyPath
from checker.reading.editing import Changes


class Detail(NamedTuple):
    proposal: Proposal
    # The subject of the finding that asks for it.
    subject: str


@dataclass(eq=False)
class Batch:
    """What is written into one mapping in one round, such as the length and the layers of one pad."""

    holder: KeyPath
    round: int
    details: dict[KeyPath, Detail]


def _proposals(report: FileReport) -> Iterator[Iterable[tuple[Proposal, str]]]:
    """Yield the proposals, each with its subject, in tiers: what rules demand, what they advise, and what
    only trials can size."""
    cases = [
        (result.evidence, result.subject)
        for result in report.findings
        if isinstance(result.evidence, Case) and result.outcome != "waived"
    ]
    for is_advice in (False, True):
        own = (pair for pair in cases if pair[0].rule.settings and pair[0].is_advisory == is_advice)
        yield ((proposal, subject) for case, subject in own for proposal in case.proposals())
    if isinstance(report.extras, Evaluation):
        # A trial at one place may change the fitting beside it.
        labels = {one.path: one.label for one in reversed(report.extras.subjects("element"))}
        yield ((one, labels.get(one.path[:4], label)) for one, label in report.extras.places().proposals())


def proposed_batches(report: FileReport, round_: int, is_new: Callable[[Batch], bool]) -> list[Batch]:
    """Return the new batches of the first tier that has any, as each tier builds on those before it."""
    for proposals in _proposals(report):
        batches: dict[KeyPath, Batch] = {}
        for proposal, subject in proposals:
            holder, path = proposal.path[:-1], proposal.path
            details = batches.setdefault(holder, Batch(holder, round_, {})).details
            if path not in details or proposal.rank > details[path].proposal.rank:
                details[path] = Detail(proposal, subject)
        if found := list(filter(is_new, batches.values())):
            return found
    return []


def details_of(batches: Iterable[Batch]) -> dict[KeyPath, Detail]:
    """Return the last detail for each key. It names the value that the designer typed as the one replaced."""
    found: dict[KeyPath, Detail] = {}
    for path, detail in (entry for batch in batches for entry in batch.details.items()):
        if first := found.get(path):
            detail = detail._replace(proposal=detail.proposal._replace(replaces=first.proposal.replaces))
        found[path] = detail
    return found


def changes_of(details: dict[KeyPath, Detail]) -> Changes:
    changes: Changes = {}
    for path, detail in details.items():
        holder = changes
        for step in path[:-1]:
            holder = holder.setdefault(step, {})
        holder[path[-1]] = detail.proposal.value
    return changes


# In a model of the whole network, any detail changes each figure a little.
_RIPPLE = 1.01


def is_worse(now: Result, before: Result | None) -> bool:
    """Return whether a finding is new or worse than before. A result that was unchecked may turn out to fail:
    that fault was there all along. Advice never stands in the way of a detail."""
    if isinstance(now.evidence, Case) and now.evidence.is_advisory:
        return False
    if before is None:
        return True
    if SEVERITIES.index(now.severity) < SEVERITIES.index(before.severity):
        return (before.outcome, now.outcome) != ("unchecked", "fail")
    if before.outcome == "unchecked" or now.outcome == "unchecked":
        return before.outcome != "unchecked"
    known, found = before.evidence.shortfalls(), now.evidence.shortfalls()
    if isinstance(now.evidence, Case) and now.evidence.rule.entry.place and len(known | found) == 1:
        return (now.utilisation or math.inf) > (before.utilisation or 0) * _RIPPLE
    return any(amount > known.get(text, 0) * (1 + 1e-6) for text, amount in found.items())
