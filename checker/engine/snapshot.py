"""A checked file as plain data, which can be pickled, and compared with another."""

from collections.abc import Collection
from dataclasses import dataclass, fields
from typing import NamedTuple, Self

from checker.engine.results import Details, FileReport, Origins, Result, Sheet
from checker.problems import Place


class Record(NamedTuple):
    """The evidence for a result, without the rule and the subject from which it was worked out."""

    words: Details
    amounts: dict[str, float]
    texts: frozenset[str] = frozenset()
    digest: str = ""
    places: Origins = ()
    working: Sheet = Sheet([], [])

    @classmethod
    def of(cls, result: Result, has_sheet: bool) -> Self:
        evidence, has_failed = result.evidence, result.outcome == "fail"
        return cls(
            result.details,
            evidence.shortfalls(),
            frozenset(evidence.comparisons() if has_failed else ()),
            evidence.data_digest() if result.outcome == "unchecked" else "",
            evidence.origins() if has_failed else (),
            result.sheet() if has_sheet else Sheet([], []),
        )

    def details(self) -> Details:
        return self.words

    def place(self) -> Place:
        return self.words.place

    def shortfalls(self) -> dict[str, float]:
        return self.amounts

    def comparisons(self) -> set[str]:
        return set(self.texts)

    def data_digest(self) -> str:
        return self.digest

    def origins(self) -> Origins:
        return self.places

    def sheet(self) -> Sheet:
        return self.working


@dataclass
class Snapshot(FileReport):
    """A file's report as plain data, without `extras`. What a report works out on request is either in it, or
    empty."""

    @classmethod
    def of(cls, report: FileReport, parts: Collection[str]) -> Self:
        """Return the snapshot of a report, whose results lose their hold on the analysis. `parts` names which
        of `results`, `all_figures`, `outline`, `checks` and `sheets` to work out."""
        kept = {
            field.name: getattr(report, field.name) for field in fields(FileReport) if field.name != "extras"
        }
        snapshot = cls(**kept)
        vars(snapshot).update((name, getattr(report, name)) for name in parts if name != "sheets")
        for result in snapshot.results:
            result.evidence = Record.of(result, "sheets" in parts)
        return snapshot
