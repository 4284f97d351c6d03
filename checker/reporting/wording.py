"""What several formats say in the same words."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from checker.engine.results import FigureValue, FileReport, Lack, Report, Result
from checker.engine.rule_file import SEVERITIES
from checker.version import NAME, __version__

TOOL = f"{NAME} {__version__}"
MONTHS = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")
_MOST_OWNERS = 12
_CONTROLS = re.compile("[\x00-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\u2028\u2029\ud800-\udfff\ufffe\uffff]")


def printable(text: str) -> str:
    """On one line, with control characters spelt out so that they cannot act."""
    if text.isprintable():
        return text
    return _CONTROLS.sub(lambda match: " " if match[0] in "\t\n" else ascii(match[0])[1:-1], text)


def counted(number: int, noun: str) -> str:
    return f"{number} {noun}{'' if number == 1 else 's'}"


def some_of(names: Iterable[str], most: int = 3) -> str:
    listed = list(dict.fromkeys(names))
    if len(listed) > most + 1:
        return f"{', '.join(listed[:most])} and {len(listed) - most} more"
    return ", ".join(listed)


def label(result: Result) -> str:
    """`error`, `error, unchecked`, `waived` and so on."""
    if result.outcome in ("pass", "waived"):
        return result.outcome
    marks = ["unchecked"] * (result.outcome == "unchecked") + ["in the baseline"] * result.baselined
    return ", ".join([result.severity, *marks])


def source_of(result: Result) -> str:
    info = result.info
    source = info.citation if info.basis == "stated" else f"{info.citation} ({info.basis})".strip()
    is_named = result.method.lower() in info.source.lower()
    return source if is_named else f"{source}; by the {result.method}"


def waiver_of(result: Result) -> str:
    waiver = result.waiver
    return f"Waived by {waiver.approved_by} until {waiver.expires}: {waiver.reason}" if waiver else ""


def in_full(result: Result) -> str:
    """The finding as one paragraph."""
    source = source_of(result)
    fix = result.fix and f"Fix: {result.fix}"
    parts = (f"{result.subject}: {result.message}", waiver_of(result) or fix, source and f"Source: {source}.")
    return " ".join(part for part in parts if part)


class Group(NamedTuple):
    """A result, or all that are unchecked for one reason or fail alike by one typed value; the first is the
    most severe."""

    results: list[Result]

    @property
    def first(self) -> Result:
        return self.results[0]

    @property
    def rules(self) -> str:
        return some_of(result.rule for result in self.results)

    @property
    def subjects(self) -> str:
        return some_of(result.subject for result in self.results)

    @property
    def lacks(self) -> list[Lack]:
        return [lack for result in self.results if (lack := result.details.missing)]

    @property
    def keys(self) -> list[str]:
        return list(dict.fromkeys(f"`{lack.key}`" for lack in self.lacks))

    @property
    def message(self) -> str:
        return (
            f"Not checked: {', '.join(self.keys)} are missing." if len(self.keys) > 1 else self.first.message
        )

    @property
    def fix(self) -> str:
        if not (lacks := self.lacks):
            return self.first.fix
        owners = some_of((lack.owner for lack in lacks), _MOST_OWNERS)
        if len(lacks) > 1 and len(self.keys) == 1 and any(lack.needed for lack in lacks):
            needs = (f"{lack.owner} ({lack.needed})" if lack.needed else lack.owner for lack in lacks)
            return f"add {self.keys[0]} to {some_of(needs, _MOST_OWNERS)}."
        if len(self.keys) > 1:
            by_hand = f"complete `{lacks[0].key.partition('.')[0]}` in {owners}."
            return f"run `check fix`, or {by_hand}" if all(lack.is_detail for lack in lacks) else by_hand
        return self.first.fix.replace(f" to {lacks[0].owner}", f" to {owners}", 1)


def _reason(result: Result) -> object:
    """Lesser details that are missing from one mapping, such as `trench`, count as one reason."""
    if result.outcome == "fail" and any(origins := result.evidence.origins()):
        return result.rule, result.severity, result.message, result.fix, result.baselined, origins
    if result.outcome != "unchecked":
        return id(result)
    return result.missing.partition(".")[0] if result.missing else result.message, result.baselined


def grouped(results: Sequence[Result]) -> list[Group]:
    # A key that leaves errors unchecked takes the lesser results that need it along.
    grave = {
        result.message for result in results if result.outcome == "unchecked" and result.severity == "error"
    }
    groups: dict[object, list[Result]] = {}
    for result in results:
        is_grave = result.outcome == "unchecked" and result.message in grave
        groups.setdefault((result.message, result.baselined) if is_grave else _reason(result), []).append(
            result
        )
    return [
        Group(sorted(group, key=lambda result: SEVERITIES.index(result.severity)))
        for group in groups.values()
    ]


def figure_text(figure: FigureValue) -> str:
    if figure.months:
        return ", ".join(f"{name} {month.text}" for name, month in zip(MONTHS, figure.months, strict=True))
    return figure.value.text if figure.value else figure.note


def changes_of(file: FileReport) -> list[str]:
    return [f"{change.rule}: {change.change} ({change.origin})" for change in file.changes]


def is_partial(checked: Report | FileReport) -> bool:
    return checked.verdict != "invalid" and not checked.complete


def standing(checked: Report | FileReport) -> str:
    """The verdict, which for a partial pass says so."""
    return checked.verdict + " (incomplete)" * (checked.verdict == "pass" and is_partial(checked))


def headline(report: Report) -> str:
    return standing(report).replace(report.verdict, report.verdict.upper())


def style_of(checked: Report | FileReport) -> str:
    """A partial pass is never green."""
    return "unchecked" if checked.verdict == "pass" and is_partial(checked) else checked.verdict


def gaps_of(checked: Report | FileReport) -> str:
    """The sentence on what the verdict does not cover; empty if it covers everything."""
    if not is_partial(checked):
        return ""
    families = checked.unchecked_families
    what = f"not all was checked in {', '.join(families)}" if families else "no rule applied to a design"
    return f"The check is incomplete: {what}."


def provenance(file: FileReport) -> list[str]:
    """What a verdict rests on, for formats that have no place of their own for each part."""
    lines = [
        f"{TOOL}; design sha256 {file.design_hash or 'unknown'}; rules sha256 {file.rules_hash or 'unknown'}"
    ]
    lines[0] += "".join(f"; {path} sha256 {value}" for path, value in file.attachments.items())
    lines += [f"Config: {file.config}"] if file.config else []
    lines += [f"Added rules: {name}" for name in file.added_rules]
    return lines + [f"Changed rule {change}" for change in changes_of(file)] + file.notes


def passed_over(report: Report, *, named: bool) -> str:
    """Empty if every file was named as a design."""
    if (paths := report.passed_over) is None:
        return ""
    names = f" ({', '.join(paths)})." if named else "; --all names them."
    return f"Passed over as no design: {counted(len(paths), 'file')}{names if paths else '.'}"


def verdict_sentence(report: Report) -> str:
    """What follows the word PASS, FAIL or INVALID."""
    if report.verdict == "invalid":
        return f"{counted(len(report.all_problems()), 'input error')}; correct the input and check again."
    if not report.files and not report.warnings:
        return "no design among these files."
    counts = Counter({"warning": len(report.warnings)})
    for result in (result for file in report.files for result in file.findings):
        is_open = result.outcome == "fail" and not result.baselined
        counts["in the baseline" if result.baselined else result.severity if is_open else result.outcome] += 1
    parts = [counted(counts[word], word) for word in SEVERITIES if counts[word]]
    parts += [f"{counts[word]} {word}" for word in ("unchecked", "waived", "in the baseline") if counts[word]]
    is_draft = report.gate.allow_unchecked and counts["unchecked"]
    draft = " Missing data was allowed, so this is a draft." if is_draft else ""
    return ", ".join([*parts, f"{report.summary['pass']} passed"]) + f".{draft} {gaps_of(report)}".rstrip()
