"""Writes the details that follow from the rules, as far as a recheck finds nothing worse."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias

from checker.design.wording import english_key
from checker.engine.judging import Case
from checker.engine.results import FileReport, Result
from checker.engine.rule_file import SEVERITIES
from checker.engine.settings import Proposal
from checker.reading import KeyPath
from checker.reading.editing import Changes, edited
from checker.reading.encoding import encoded_like
from checker.reading.files import parse_bytes
from checker.session import Session

_MOST_ROUNDS = 20
# What belongs together, such as the length and the layers of one pad.
Batch: TypeAlias = dict[KeyPath, "Detail"]


class Detail(NamedTuple):
    proposal: Proposal
    # The finding that asks for it.
    result: Result


@dataclass
class Fixed:
    data: bytes
    report: FileReport
    written: Batch = field(default_factory=dict)
    # Each batch that was left out, with a finding that it would have made worse.
    withheld: list[tuple[Batch, Result | None]] = field(default_factory=list)


def _batches(report: FileReport) -> list[Batch]:
    batches: dict[KeyPath, Batch] = {}
    for result in report.findings:
        if isinstance(result.evidence, Case) and result.outcome != "waived":
            for proposal in result.evidence.proposals():
                batch = batches.setdefault(proposal.path[:-1], {})
                if proposal.path not in batch or proposal.rank > batch[proposal.path].proposal.rank:
                    batch[proposal.path] = Detail(proposal, result)
    return list(batches.values())


def _changes(batches: Iterable[Batch]) -> Changes:
    changes: Changes = {}
    for path, detail in (entry for batch in batches for entry in batch.items()):
        holder = changes
        for step in path[:-1]:
            holder = holder.setdefault(step, {})
        holder[path[-1]] = detail.proposal.value
    return changes


def _is_worse(now: Result, before: Result | None) -> bool:
    """A result that was unchecked may turn out to fail: that fault was there all along."""
    if before is None:
        return True
    if SEVERITIES.index(now.severity) < SEVERITIES.index(before.severity):
        return (before.outcome, now.outcome) != ("unchecked", "fail")
    if before.outcome == "unchecked" or now.outcome == "unchecked":
        return before.outcome != "unchecked"
    known = before.evidence.shortfalls()
    return any(amount > known.get(text, 0) * (1 + 1e-6) for text, amount in now.evidence.shortfalls().items())


class _Fixer:
    def __init__(self, session: Session, data: bytes, path: str) -> None:
        self.session, self.path = session, path
        self.fixed = Fixed(data, self.check(data))

    def check(self, data: bytes) -> FileReport:
        report = self.session.check_bytes(data, self.path)
        assert report
        return report

    def with_details(self, data: bytes, batches: list[Batch]) -> tuple[bytes, FileReport]:
        text = edited(parse_bytes(data, self.path), _changes(batches), english_key)
        return (data := encoded_like(data, text)), self.check(data)

    def accept(self, data: bytes, report: FileReport, batches: list[Batch]) -> tuple[bool, Result | None]:
        """Whether it is kept, and else a finding that it makes worse."""
        fixed = self.fixed
        before = {(result.rule, result.subject): result for result in fixed.report.findings}
        worse = next(
            (now for now in report.findings if _is_worse(now, before.get((now.rule, now.subject)))), None
        )
        if report.verdict == "invalid" or worse:
            return False, worse
        fixed.data, fixed.report = data, report
        fixed.written.update(entry for batch in batches for entry in batch.items())
        return True, None

    def all_at_once(self) -> None:
        """From the outermost keys inwards, as pads follow from the preheat temperature."""
        data, report, written = self.fixed.data, self.fixed.report, list[Batch]()
        for _ in range(_MOST_ROUNDS):
            if not (batches := _batches(report)):
                break
            outermost = min(len(next(iter(batch))) for batch in batches)
            batches = [batch for batch in batches if len(next(iter(batch))) <= outermost + 1]
            data, report = self.with_details(data, batches)
            written += batches
        self.accept(data, report, written)

    def piecemeal(self, batches: list[Batch]) -> bool:
        """Whether anything was written. If they do harm together, each half is tried alone."""
        is_kept, worse = self.accept(*self.with_details(self.fixed.data, batches), batches)
        if not is_kept and len(batches) == 1:
            self.fixed.withheld.append((batches[0], worse))
        elif not is_kept:
            middle = len(batches) // 2
            return self.piecemeal(batches[:middle]) | self.piecemeal(batches[middle:])
        return is_kept


def fix_bytes(session: Session, data: bytes, path: str) -> Fixed:
    """One detail can call for the next, so it goes on until nothing more can be written."""
    fixer = _Fixer(session, data, path)
    fixer.all_at_once()
    for _ in range(_MOST_ROUNDS):
        fixer.fixed.withheld.clear()
        batches = _batches(fixer.fixed.report)
        if not batches or not fixer.piecemeal(batches):
            break
    return fixer.fixed
