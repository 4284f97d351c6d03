"""What a check yields. These classes are the public API."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple, Protocol, TypeAlias

from checker.engine.fingerprint import checker_hashes, fingerprint_of
from checker.problems import Place, Problem

if TYPE_CHECKING:
    from checker.design.loading import Design
    from checker.engine.rules import RuleInfo
    from checker.subjects.outline import Entry

OUTCOMES = ("pass", "fail", "unchecked", "waived")


# For each fact that a rule reads: where it is typed, with that line; None if it is derived.
Origins: TypeAlias = tuple[tuple[Place, str] | None, ...]


class Value(NamedTuple):
    """A number with its unit: SI, but °C for temperatures and degrees for angles. `text` is how reports show
    it."""

    value: float
    unit: str
    text: str


class Change(NamedTuple):
    rule: str
    change: str
    origin: str


class Assumption(NamedTuple):
    key: str
    value: str
    subjects: list[str]


class Departure(NamedTuple):
    """A value that the design types in place of the usual one."""

    key: str
    value: str
    usual: str
    subjects: list[str]
    # The rule and the subject of each result that would fail with the usual value.
    resting: list[tuple[str, str]]


class Waived(NamedTuple):
    """The waiver that accepts a finding, and the outcome that it would have had."""

    reason: str
    approved_by: str
    expires: str
    outcome: str


class Lack(NamedTuple):
    """The key that an unchecked result needs, whose it is, and where it belongs."""

    key: str
    owner: str
    place: Place
    source_line: str
    # Whether `check fix` can write it.
    is_detail: bool = False
    # What its value must be to pass, such as `at least 12 mm`, where that can be told.
    needed: str = ""
    least: float = 0.0


class Details(NamedTuple):
    message: str
    fix: str
    place: Place
    source_line: str
    definitions: list[Place]
    relation: str | None = None
    actual: Value | None = None
    limit: Value | None = None
    utilisation: float | None = None
    missing: Lack | None = None
    method: str = ""
    # The keys with which a waiver accepts just this failure.
    bounds: Mapping[str, str] = {}


class Step(NamedTuple):
    """One line of a calculation sheet."""

    name: str
    formula: str
    numbers: str
    result: str


class Input(NamedTuple):
    """A fact, limit or function that a calculation uses."""

    name: str
    value: str
    description: str


class Sheet(NamedTuple):
    steps: list[Step]
    inputs: list[Input]


class Evidence(Protocol):
    def details(self) -> Details: ...
    def place(self) -> Place: ...
    def sheet(self) -> Sheet: ...
    def shortfalls(self) -> dict[str, float]: ...
    def comparisons(self) -> set[str]: ...
    def origins(self) -> Origins: ...
    def data_digest(self) -> str: ...


class Result:
    """One rule on one subject. Its words and numbers are worked out when first asked for."""

    __slots__ = (
        "_details",
        "accepted",
        "baselined",
        "evidence",
        "info",
        "lead",
        "outcome",
        "repeats",
        "severity",
        "subject",
        "waiver",
    )

    def __init__(
        self, info: "RuleInfo", subject: str, outcome: str, severity: str, evidence: Evidence
    ) -> None:
        self.info, self.subject, self.outcome, self.severity = info, subject, outcome, severity
        self.evidence = evidence
        self.waiver: Waived | None = None
        # What its waiver `accepts`; empty if that has no bound.
        self.accepted = ""
        self.baselined = False
        # The graver finding at its place, for which this warning has become a note.
        self.lead: Result | None = None
        # The like finding on another subject, with which reports for people show this one.
        self.repeats: Result | None = None
        self._details: Details | None = None

    def __repr__(self) -> str:
        return f"<Result {self.rule} {self.subject} {self.outcome}>"

    @property
    def details(self) -> Details:
        if self._details is None:
            self._details = self.evidence.details()
        return self._details

    def sheet(self) -> Sheet:
        return self.evidence.sheet()

    def advise(self, fix: str) -> None:
        self._details = self.details._replace(fix=fix)

    @property
    def own_severity(self) -> str:
        """The severity that the result has without the other findings at its place."""
        return "warning" if self.lead else self.severity

    @property
    def rule(self) -> str:
        return self.info.id

    @property
    def basis(self) -> str:
        return self.info.basis

    @property
    def message(self) -> str:
        return self.details.message

    @property
    def fix(self) -> str:
        return self.details.fix

    @property
    def method(self) -> str:
        """The method that decided the result, or else the rule's source."""
        return self.details.method

    @property
    def line(self) -> int:
        return self.details.place.line

    @property
    def column(self) -> int:
        return self.details.place.column

    @property
    def relation(self) -> str | None:
        return self.details.relation

    @property
    def actual(self) -> Value | None:
        return self.details.actual

    @property
    def limit(self) -> Value | None:
        return self.details.limit

    @property
    def utilisation(self) -> float | None:
        return self.details.utilisation

    @property
    def missing(self) -> str | None:
        """The key to add, if the result is unchecked for lack of it; else None."""
        return self.details.missing.key if self.details.missing else None


class FigureValue(NamedTuple):
    """A value that is shown, not judged. `note` says why there is none, or is the value if that is text."""

    id: str
    title: str
    subject: str
    value: Value | None = None
    months: list[Value] | None = None
    note: str = ""
    # Whether the terminal shows it without --all.
    is_total: bool = False
    # Whether it says what the verdict does not cover.
    is_caveat: bool = False
    is_known: bool = True


class Checks(NamedTuple):
    """What ran on one kind of subject."""

    subjects: list[str]
    # For each rule that applied to any of them: those that pass it.
    passed: dict[str, list[str]]


class Extras(Protocol):
    """What most runs never show, and so is only worked out on request."""

    def passes(self) -> list[Result]: ...
    def closest(self) -> list[Result]: ...
    def detail_figures(self) -> list[FigureValue]: ...
    def subjects(self, kind: str) -> list[Any]: ...
    def design(self) -> "Design | None": ...
    def outline(self, digests: Mapping[str, str]) -> "Entry": ...
    def checks(self) -> dict[str, Checks]: ...


@dataclass
class FileReport:
    path: str
    # `pass`, `fail` or `invalid`.
    verdict: str = "invalid"
    problems: list[Problem] = field(default_factory=list)
    # Every result but the passes, in the order of the file.
    findings: list[Result] = field(default_factory=list)
    families: dict[str, Counter[str]] = field(default_factory=dict)
    figures: list[FigureValue] = field(default_factory=list)
    assumptions: list[Assumption] = field(default_factory=list)
    project: dict[str, str] = field(default_factory=dict)
    changes: list[Change] = field(default_factory=list)
    switched_off: list[str] = field(default_factory=list)
    added_rules: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    config: str | None = None
    design_hash: str | None = None
    rules_hash: str | None = None
    extras: Extras | None = field(default=None, repr=False)
    # The SHA-256 of each file that the design names, by its path.
    attachments: dict[str, str] = field(default_factory=dict)
    # The families in which a rule that would have applied is switched off.
    skipped_families: list[str] = field(default_factory=list)
    # Of a design that is invalid: the files that it seems to name.
    named_files: list[str] = field(default_factory=list)
    # Those of the notes that tell what was left out, which the verdict repeats.
    omissions: list[str] = field(default_factory=list)
    departures: list[Departure] = field(default_factory=list)
    # The ids of the pipelines, by their maker.
    makers: dict[str, list[str]] = field(default_factory=dict)
    # Such as 2027-06-30.
    checked_on: str = ""
    # The hashes of `design`, `files`, `rules`, `config` and `options`, and of each named file, whatever their
    # lines end in.
    grounds: dict[str, str] = field(default_factory=dict)
    file_digests: dict[str, str] = field(default_factory=dict)

    @cached_property
    def fingerprint_parts(self) -> dict[str, str]:
        """The `grounds`, with the hashes of the checker's `catalogues` and `code`. Empty for an invalid
        file."""
        return self.grounds and self.grounds | checker_hashes()

    @property
    def fingerprint(self) -> str | None:
        return fingerprint_of(self.fingerprint_parts) if self.fingerprint_parts else None

    @cached_property
    def outline(self) -> "Entry | None":
        """What the design states, by meaning; None if the report has no `extras` to work it out."""
        return self.extras.outline(self.file_digests) if self.extras else None

    @cached_property
    def checks(self) -> dict[str, Checks]:
        """The checks that ran, by the kind of subject."""
        return self.extras.checks() if self.extras else {}

    @property
    def unchecked_families(self) -> list[str]:
        """The families of rules that the verdict does not wholly cover."""
        found = {name for name, counts in self.families.items() if counts["unchecked"]}
        return sorted(found.union(self.skipped_families))

    @property
    def complete(self) -> bool:
        """Whether rules applied, and each gave a pass or a fail or was waived."""
        return self.verdict != "invalid" and any(self.summary.values()) and not self.unchecked_families

    @cached_property
    def results(self) -> list[Result]:
        """All results in the order of the file: the findings and the passes."""
        return in_file_order(self.findings + (self.extras.passes() if self.extras else []))

    @cached_property
    def closest(self) -> list[Result]:
        """The few passes that are nearest to their limits."""
        return self.extras.closest() if self.extras else []

    @cached_property
    def all_figures(self) -> list[FigureValue]:
        return self.figures + (self.extras.detail_figures() if self.extras else [])

    @property
    def summary(self) -> dict[str, int]:
        return {outcome: sum(counts[outcome] for counts in self.families.values()) for outcome in OUTCOMES}


def in_file_order(results: list[Result]) -> list[Result]:
    return sorted(results, key=lambda result: result.evidence.place()[:2])


class Gate(NamedTuple):
    """Which findings fail a run."""

    fail_on: str = "error"
    allow_unchecked: bool = False

    def blocks(self, result: Result) -> bool:
        if result.outcome not in ("fail", "unchecked") or result.baselined:
            return False
        if result.severity not in ("error", self.fail_on):
            return False
        return not (self.allow_unchecked and result.outcome == "unchecked" and result.missing)


@dataclass
class Report:
    files: list[FileReport]
    gate: Gate = field(default_factory=Gate)
    # What is wrong with the run as a whole.
    problems: list[Problem] = field(default_factory=list)
    # Every file that was read, so that output never overwrites one.
    inputs: list[str] = field(default_factory=list)
    # What is doubtful about the run as a whole. It fails the run where warnings do.
    warnings: list[Problem] = field(default_factory=list)
    # The files that are no designs; None if every file was named as one.
    passed_over: list[str] | None = None
    # Of the reports for people, as the options or a config chose it.
    language: str = "en"

    @property
    def verdict(self) -> str:
        verdicts = {file.verdict for file in self.files}
        if self.warnings and self.gate.fail_on == "warning":
            verdicts.add("fail")
        return (
            "invalid" if self.problems or "invalid" in verdicts else "fail" if "fail" in verdicts else "pass"
        )

    @property
    def unchecked_families(self) -> list[str]:
        return sorted({name for file in self.files for name in file.unchecked_families})

    @property
    def complete(self) -> bool:
        return not self.problems and all(file.complete for file in self.files)

    @property
    def exit_code(self) -> int:
        return ("pass", "fail", "invalid").index(self.verdict)

    @property
    def summary(self) -> dict[str, int]:
        summaries = [file.summary for file in self.files]
        return {outcome: sum(summary[outcome] for summary in summaries) for outcome in OUTCOMES}

    def all_problems(self) -> list[Problem]:
        """Return the input errors of the run and of all files. Each is listed once, though a faulty rule file
        spoils every design."""
        return list(
            dict.fromkeys([*self.problems, *(problem for file in self.files for problem in file.problems)])
        )
