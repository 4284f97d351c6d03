"""Writes the details that follow from the rules, as far as a recheck finds nothing worse."""

import gc
from bisect import bisect_right
from collections.abc import Iterable
from copy import copy
from dataclasses import dataclass, field, replace
from typing import cast

from checker.design.aliases import english_key, rename_keys
from checker.design.validation import key_name
from checker.engine.evaluation import Evaluation
from checker.engine.results import FileReport, Result
from checker.engine.rule_outcome import Case
from checker.fixing.culprits import Neighbourhood, culprits, search
from checker.fixing.details import Batch, Detail, changes_of, details_of, is_worse, proposed_batches
from checker.fixing.proof import stray_changes
from checker.language import tr
from checker.problems import InputError
from checker.reading import Document, KeyPath
from checker.reading.editing import Edit, Editor
from checker.reading.encoding import with_edits
from checker.reading.files import parse_bytes
from checker.session import Session

_MOST_ROUNDS = 20
# A rule and a subject.
Key = tuple[str, str]


@dataclass
class Fixed:
    data: bytes
    report: FileReport
    written: dict[KeyPath, Detail] = field(default_factory=dict)
    # Of the tidy text of the file as it was.
    edits: list[Edit] = field(default_factory=list)
    # Each batch that was left out, with a finding that it would have made worse.
    withheld: list[tuple[Batch, Result | None]] = field(default_factory=list)


class _Fixer:
    """The state of `check fix` on one file. Every trial edits the file as it was typed, so a batch can be
    taken back."""

    def __init__(self, session: Session, document: Document, original: Fixed) -> None:
        self.session, self.document, self.original = session, document, original
        self.editor = Editor(document, english_key)
        self.before = {(result.rule, result.subject): result for result in original.report.findings}
        self.batches: list[Batch] = []
        self.withheld: dict[KeyPath, tuple[Batch, Result | None]] = {}
        self.rounds = 0
        self.tried, self.worse = original, dict[Key, Result]()
        # The round since which each finding has been worse.
        self.since: dict[Key, int] = {}

    def _try(self, batches: list[Batch]) -> None:
        if (details := details_of(batches)) == self.tried.written:
            return
        # The command collects no garbage by itself, and each trial leaves a whole analysis.
        self.tried, self.worse = self.original, {}
        gc.collect(0)
        if details:
            edits = self.editor.edits(changes_of(details))
            data = with_edits(self.original.data, self.document.text, edits)
            report = cast(FileReport, self.session.check_bytes(data, self.document.path))
            self.tried = Fixed(data, report, details, edits)
            keyed = (((now.rule, now.subject), now) for now in report.findings)
            self.worse = {key: now for key, now in keyed if is_worse(now, self.before.get(key))}

    def _without(self, left_out: Iterable[Batch]) -> list[Batch]:
        """Return the batches that stay when these are left out. A batch takes with it the later ones for its
        mapping, which build on it."""
        first: dict[KeyPath, int] = {}
        for batch in left_out:
            first[batch.holder] = min(batch.round, first.get(batch.holder, batch.round))
        return [batch for batch in self.batches if batch.round < first.get(batch.holder, batch.round + 1)]

    def _withhold(self, harms: list[tuple[Batch, Result | None]]) -> None:
        self.withheld |= {batch.holder: (batch, worse) for batch, worse in reversed(harms)}
        self.batches = self._without(batch for batch, _ in harms)
        self._try(self.batches)
        self.since = {key: self.since.get(key, self.rounds) for key in self.worse}

    def _is_new(self, batch: Batch) -> bool:
        written = self.tried.written
        return batch.holder not in self.withheld and any(
            path not in written or written[path].proposal.value != detail.proposal.value
            for path, detail in batch.details.items()
        )

    def _write_more(self) -> bool:
        """Try another round of details, and return whether there were any. They go from the outermost keys
        inwards, as pads follow from the preheat temperature."""
        if not (batches := proposed_batches(self.tried.report, self.rounds + 1, self._is_new)):
            return False
        self.rounds += 1
        outermost = min(len(batch.holder) for batch in batches)
        self.batches += [batch for batch in batches if len(batch.holder) <= outermost + 1]
        self._try(self.batches)
        self.since = {key: self.since.get(key, self.rounds) for key in self.worse}
        return True

    def _withhold_invalid(self) -> None:
        """Takes back the batch that stands last before each input error."""
        last = [batch for batch in self.batches if batch.round == self.batches[-1].round]
        try:
            rename_keys(document := parse_bytes(self.tried.data, self.document.path))
        except InputError:
            return self._withhold([(batch, None) for batch in last])
        places = {batch: document.locate(batch.holder, at_key=True)[:2] for batch in last}
        last.sort(key=places.__getitem__)
        indexes = (
            bisect_right(last, (problem.line, problem.column), key=places.__getitem__)
            for problem in self.tried.report.problems
        )
        blamed = [last[index - 1] for index in indexes if index]
        return self._withhold([(batch, None) for batch in blamed or last])

    def _worse_without(self, left_out: set[Batch]) -> dict[Key, Result] | None:
        self._try(self._without(left_out))
        return None if self.tried.report.verdict == "invalid" else self.worse

    def _withhold_harmful(self) -> None:
        study = cast(Evaluation, self.original.report.extras).study
        near = Neighbourhood(study.network if "pipelines" in study.design.sections else None, self.batches)
        worse = self.worse
        paths = {key: cast(Case, result.evidence).subject.path for key, result in worse.items()}
        # One with a batch of its own goes first, as that may be what harms its neighbours too.
        first = [key for key, path in paths.items() if near.at(near.position(path), self.since[key])]
        searches = {key: search(near.suspects(paths[key], key[1], self.since[key])) for key in first or paths}
        found = culprits(searches, self._worse_without)
        self._withhold([(batch, worse[key]) for key, batches in found.items() for batch in batches])

    def settled(self) -> Fixed:
        for step in range(2 * _MOST_ROUNDS):
            if self.tried.report.verdict == "invalid":
                self._withhold_invalid()
            elif step >= _MOST_ROUNDS or not self._write_more():
                if not self.worse:
                    break
                self._withhold_harmful()
        else:
            self._withhold([(batch, next(iter(self.worse.values()), None)) for batch in self.batches])
        self.tried.withheld = sorted(self.withheld.values(), key=lambda harm: self._place(harm[0]))
        return self.tried

    def _place(self, batch: Batch) -> tuple[int, int]:
        return self.document.locate(batch.holder)[:2]


def _settled(session: Session, data: bytes, path: str) -> Fixed:
    original = Fixed(data, cast(FileReport, session.check_bytes(data, path)))
    if not proposed_batches(original.report, 0, bool):
        return original
    document = parse_bytes(data, path)
    fixed = _Fixer(session, document, original).settled()
    for stray in stray_changes(document, parse_bytes(fixed.data, path), fixed.written):
        message = tr(
            "Nothing is written, as that would also change {key}. Write this part of the file without "
            "anchors or aliases, and run `check fix` again.",
            key=key_name(stray),
        )
        raise InputError([document.problem(message, stray)])
    return fixed


def fix_bytes(session: Session, data: bytes, path: str) -> Fixed:
    """Return the file with its details written. One detail can call for the next, so this goes on until
    nothing more can be written.

    Raises `InputError` if the new file would differ from the old one in anything but those details.
    """
    # Fixes are tried once, for all that is left at the end.
    session = copy(session)
    session.options = replace(session.options, tried_places=0)
    fixed = _settled(session, data, path)
    if isinstance(fixed.report.extras, Evaluation):
        fixed.report.extras.places().advise(None)
    return fixed
