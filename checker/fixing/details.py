"""The details that a report's findings ask for, and whether a finding has become worse."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from checker.engine.judging import Case
from checker.engine.results import FileReport, Result
from checker.engine.rule_file import SEVERITIES
from checker.engine.settings import Proposal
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


def proposed_batches(report: FileReport, round_: int) -> list[Batch]:
    batches: dict[KeyPath, Batch] = {}
    for result in report.findings:
        if isinstance(result.evidence, Case) and result.outcome != "waived":
            for proposal in result.evidence.proposals():
                holder, path = proposal.path[:-1], proposal.path
                details = batches.setdefault(holder, Batch(holder, round_, {})).details
                if path not in details or proposal.rank > details[path].proposal.rank:
                    details[path] = Detail(proposal, result.subject)
    return list(batches.values())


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


def is_worse(now: Result, before: Result | None) -> bool:
    """A result that was unchecked may turn out to fail: that fault was there all along."""
    if before is None:
        return True
    if SEVERITIES.index(now.severity) < SEVERITIES.index(before.severity):
        return (before.outcome, now.outcome) != ("unchecked", "fail")
    if before.outcome == "unchecked" or now.outcome == "unchecked":
        return before.outcome != "unchecked"
    known = before.evidence.shortfalls()
    return any(amount > known.get(text, 0) * (1 + 1e-6) for text, amount in now.evidence.shortfalls().items())
