"""What several formats say in the same words."""

import json
import re
from collections import Counter
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from checker.engine.expressions.runtime import RELATIONS
from checker.engine.measures import OPPOSITE, Measure
from checker.engine.results import Departure, FigureValue, FileReport, Lack, Report, Result
from checker.engine.rule_file import SEVERITIES
from checker.language import counted, day, joined, number, said, tr, word
from checker.units.display import show_apart
from checker.version import NAME, __version__

TOOL = f"{NAME} {__version__}"
MONTHS = tuple(
    map(word, ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"))
)
SIGNS = {"<=": "≤", "<": "<", ">=": "≥", ">": ">", "==": "=", "!=": "≠"}
_VERDICTS = {"pass": tr("pass"), "fail": tr("fail"), "invalid": tr("invalid")}
_MOST_OWNERS = 12
# What YAML reads as it stands, inside braces.
_PLAIN = re.compile(r"(?!null$)(?:\w|-\d)(?:[-\w/.=°%;]| (?=[^ ]))*", re.I)
_CONTROLS = re.compile("[\x00-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\u2028\u2029\ud800-\udfff\ufffe\uffff]")


def printable(text: str) -> str:
    """Return the text in the language that is spoken and on one line, with control characters spelt out so
    that they cannot act."""
    text = said(text)
    if text.isprintable():
        return text
    return _CONTROLS.sub(lambda match: " " if match[0] in "\t\n" else ascii(match[0])[1:-1], text)


def some_of(names: Iterable[str], most: int = 3) -> str:
    listed = list(dict.fromkeys(names))
    if len(listed) > most + 1:
        return tr("{names} and {count} more", names=joined(", ", listed[:most]), count=len(listed) - most)
    return joined(", ", listed)


def before_waiver(result: Result) -> str:
    """The outcome that the rule gave."""
    return result.waiver.outcome if result.waiver else result.outcome


def is_unchecked(result: Result) -> bool:
    """Return whether a result is unchecked, even if it is waived: a waiver accepts a gap, and checks
    nothing."""
    return before_waiver(result) == "unchecked"


def label(result: Result) -> str:
    """Return a result's label: `error`, `error, unchecked`, `waived, unchecked` and so on."""
    if result.outcome == "pass":
        return word(result.outcome)
    marks = [tr("unchecked")] * is_unchecked(result) + [tr("in the baseline")] * result.baselined
    return joined(", ", [word(result.outcome if result.waiver else result.severity), *marks])


def comparison_of(result: Result) -> str:
    """Return a result's comparison as it is true of the design: `158 > 150 MPa` for a failure. It is empty if
    the result compares no numbers."""
    if not (result.actual and result.limit and result.relation):
        return ""
    holds = RELATIONS[result.relation](result.actual.value, result.limit.value)
    if holds and result.outcome == "fail":
        # It fails by another part of its condition, which the message tells.
        return ""
    return _compared(
        result.actual.text, result.relation if holds else OPPOSITE[result.relation], result.limit.text
    )


def measured(found: Measure) -> str:
    """Return a comparison as a text, with as many digits as the sheet above it."""
    actual, limit = show_apart(found.actual, found.limit, found.unit, digits=4)
    return _compared(actual, found.standing, limit)


def _compared(actual: str, relation: str, limit: str) -> str:
    symbol = re.sub("^[-0-9., ]*[0-9]", "", limit)
    bare = number(actual.removesuffix(symbol)) if symbol.startswith(" ") else actual
    return bare + f" {SIGNS[relation]} " + limit


def source_of(result: Result) -> str:
    info = result.info
    basis = ["(" + word(info.basis) + ")"] * (info.basis != "stated")
    source = joined(" ", filter(None, [info.citation, *basis]))
    is_named = result.method.lower() in info.source.lower()
    return source if is_named else tr("{source}; by the {method}", source=source, method=result.method)


def waiver_of(result: Result) -> str:
    if not (waiver := result.waiver):
        return ""
    who, last, reason = waiver.approved_by, day(waiver.expires), waiver.reason
    if result.accepted:
        return tr(
            "Waived by {who} up to {bound}, until {day}: {reason}",
            who=who,
            bound=result.accepted,
            day=last,
            reason=reason,
        )
    return tr("Waived by {who} until {day}: {reason}", who=who, day=last, reason=reason)


def waiver_to_paste(result: Result) -> list[str]:
    """Return the entries of a YAML mapping that waives a failure; empty for any other result. The waiver is
    invalid until someone has filled the last three."""
    if result.outcome != "fail" or result.own_severity == "note" or result.info.family == "waivers":
        return []
    keys = {"rule": result.rule, "subject": result.subject, **result.details.bounds}
    entries = [
        f"{key}: {text if _PLAIN.fullmatch(text) else json.dumps(text, ensure_ascii=False)}"
        for key, text in keys.items()
    ]
    return [*entries, "reason: ", "approved_by: ", "expires: "]


def advice(fix: str) -> str:
    return fix and tr("Fix: {fix}", fix=fix)


def in_full(result: Result) -> str:
    """The finding as one paragraph."""
    source = source_of(result)
    parts = (
        f"{result.subject}: {result.message}",
        waiver_of(result) or advice(result.fix),
        source and f"Source: {source}.",
    )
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
        if len(self.keys) > 1:
            return tr("Not checked: {keys} are missing.", keys=", ".join(self.keys))
        return self.first.message

    @property
    def fix(self) -> str:
        if not (lacks := self.lacks):
            return self.first.fix
        owners = some_of((lack.owner for lack in lacks), _MOST_OWNERS)
        if len(lacks) > 1 and len(self.keys) == 1 and any(lack.needed for lack in lacks):
            strictest = {
                lack.owner: max((one for one in lacks if one.owner == lack.owner), key=lambda one: one.least)
                for lack in lacks[: _MOST_OWNERS + 2]
            }
            needs = (
                f"{lack.owner} (" + lack.needed + ")" if lack.needed else lack.owner
                for lack in (strictest.get(one.owner, one) for one in lacks)
            )
            return tr(
                "add `{key}` to {owner}{expected}.",
                key=lacks[0].key,
                owner=some_of(needs, _MOST_OWNERS),
                expected="",
            )
        if len(self.keys) > 1:
            by_hand = tr("complete `{key}` in {owners}.", key=lacks[0].key.partition(".")[0], owners=owners)
            is_detail = all(lack.is_detail for lack in lacks)
            return tr("run `check fix`, or {by_hand}", by_hand=by_hand) if is_detail else by_hand
        # In every language, the owner follows the key and a preposition.
        owner = rf"(` \w+ ){re.escape(lacks[0].owner)}"
        return re.sub(owner, lambda found: found[1] + said(owners), said(self.first.fix), count=1)


def _words(result: Result) -> tuple[str, str]:
    return result.rule, result.message


def _reason(result: Result, repeats: Counter[tuple[str, str]]) -> object:
    """Return the key by which results of one cause are grouped. Lesser details that are missing from one
    mapping, such as `trench`, count as one reason."""
    if result.outcome == "fail" and repeats[_words(result)] > 1 and any(origins := result.evidence.origins()):
        return result.rule, result.severity, result.message, result.fix, result.baselined, origins
    if result.outcome != "unchecked":
        return id(result)
    return result.missing.partition(".")[0] if result.missing else result.message, result.baselined


def grouped(results: Sequence[Result]) -> list[Group]:
    # A key that leaves errors unchecked takes the lesser results that need it along.
    grave = {
        result.message for result in results if result.outcome == "unchecked" and result.severity == "error"
    }
    repeats = Counter(map(_words, results))
    groups: dict[object, list[Result]] = {}
    leads = {result.repeats for result in results}
    for result in results:
        if result.repeats or result in leads:
            groups.setdefault(result.repeats or result, []).append(result)
            continue
        is_grave = result.outcome == "unchecked" and result.message in grave
        groups.setdefault(
            (result.message, result.baselined) if is_grave else _reason(result, repeats), []
        ).append(result)
    return [
        Group(sorted(group, key=lambda result: (SEVERITIES.index(result.severity), bool(result.repeats))))
        for group in groups.values()
    ]


def figure_text(figure: FigureValue) -> str:
    if figure.months:
        return joined(
            tr(", "), (name + " " + month.text for name, month in zip(MONTHS, figure.months, strict=True))
        )
    return figure.value.text if figure.value else figure.note


def changes_of(file: FileReport) -> list[str]:
    return [f"{change.rule}: " + change.change + f" ({change.origin})" for change in file.changes]


def departure_text(departure: Departure) -> str:
    text = tr(
        "{key}: {value}, usually {usual} ({subjects})",
        key=departure.key,
        value=departure.value,
        usual=departure.usual,
        subjects=some_of(departure.subjects, 2),
    )
    return text + tr("; passes that rest on it: {count}", count=len(departure.resting)) * bool(
        departure.resting
    )


def alone(file: FileReport, report: Report) -> Report:
    return Report([file], report.gate)


def is_partial(checked: Report | FileReport) -> bool:
    return checked.verdict != "invalid" and not checked.complete


def standing(checked: Report | FileReport) -> str:
    """The verdict, which for a partial pass says so."""
    return _VERDICTS[checked.verdict] + tr(" (incomplete)") * (style_of(checked) == "unchecked")


def headline(checked: Report | FileReport) -> str:
    verdict = said(_VERDICTS[checked.verdict])
    return said(standing(checked)).replace(verdict, verdict.upper())


def style_of(checked: Report | FileReport) -> str:
    """Return the name of the style in which a verdict is shown. A partial pass is never green."""
    return "unchecked" if checked.verdict == "pass" and is_partial(checked) else checked.verdict


def reservation(checked: Report | FileReport) -> str:
    """What a pass tolerates; empty if nothing."""
    files = checked.files if isinstance(checked, Report) else [checked]
    findings = [result for file in files for result in file.findings] if checked.verdict == "pass" else []
    if any(result.baselined for result in findings):
        return tr("with known findings tolerated")
    return tr("with waivers") if any(result.waiver for result in findings) else ""


def title_of(result: Result) -> str:
    """Return the rule's title, marked as not met for a failure. A title may be a statement, which a failure
    must not seem to confirm."""
    has_failed = before_waiver(result) == "fail"
    return tr("Not met: {title}", title=result.info.title) if has_failed else result.info.title


def gaps_of(checked: Report | FileReport) -> str:
    """The sentence on what the verdict does not cover; empty if it covers everything."""
    if not is_partial(checked):
        return ""
    if families := checked.unchecked_families:
        return tr(
            "The check is incomplete: not all was checked in {families}.",
            families=joined(", ", map(word, families)),
        )
    return tr("The check is incomplete: no rule applied to a design.")


def checked_on(file: FileReport) -> str:
    return tr("checked on {day}", day=day(file.checked_on))


def provenance(file: FileReport) -> list[str]:
    """What a verdict rests on, for formats that have no place of their own for each part."""
    design, rules = (value or tr("unknown") for value in (file.design_hash, file.rules_hash))
    hashes = tr("{tool}; design sha256 {design}; rules sha256 {rules}", tool=TOOL, design=design, rules=rules)
    lines = [hashes + "".join(f"; {path} sha256 {value}" for path, value in file.attachments.items())]
    if file.fingerprint:
        lines.append(checked_on(file) + "; " + tr("fingerprint {value}", value=file.fingerprint))
    lines += [tr("Config") + f": {file.config}"] if file.config else []
    lines += [tr("Added rules") + f": {name}" for name in file.added_rules]
    lines += [tr("Departure") + ": " + departure_text(one) for one in file.departures]
    return lines + [tr("Changed rule {change}", change=change) for change in changes_of(file)] + file.notes


def passed_over_count(paths: Sequence[str]) -> str:
    return tr("Passed over as no design: {files}", files=counted(len(paths), "file"))


def passed_over(report: Report, *, named: bool) -> str:
    """Return the sentence on the files that were passed over; empty if every file was named as a design."""
    if (paths := report.passed_over) is None:
        return ""
    names = f" ({', '.join(paths)})." if named else tr("; --all names them.")
    return passed_over_count(paths) + (names if paths else ".")


def verdict_sentence(report: Report) -> str:
    """What follows the word PASS, FAIL or INVALID."""
    if report.verdict == "invalid":
        errors = counted(len(report.all_problems()), "input error")
        return tr("{errors}; correct the input and check again.", errors=errors)
    if not report.files and not report.warnings:
        return tr("no design among these files.")
    counts = Counter({"warning": len(report.warnings)})
    findings = [result for file in report.files for result in file.findings]
    for result in (one for one in findings if not one.repeats):
        is_open = result.outcome == "fail" and not result.baselined
        counts["in the baseline" if result.baselined else result.severity if is_open else result.outcome] += 1
    others = {
        "unchecked": tr("{count} unchecked", count=counts["unchecked"]),
        "waived": tr("{count} waived", count=counts["waived"]),
        "in the baseline": tr("{count} in the baseline", count=counts["in the baseline"]),
    }
    parts = [counted(counts[name], name) for name in SEVERITIES if counts[name]]
    parts += [text for name, text in others.items() if counts[name]]
    sentences = [joined(", ", [*parts, tr("{count} passed", count=report.summary["pass"])]) + "."]
    if accepted := sum(is_unchecked(result) for result in findings if result.waiver):
        sentences.append(tr("Of the waived, not checked: {count}.", count=accepted))
    if report.gate.allow_unchecked and counts["unchecked"]:
        sentences.append(tr("Missing data was allowed, so this is a draft."))
    omissions = dict.fromkeys(text for file in report.files for text in file.omissions)
    return joined(" ", filter(None, [*sentences, gaps_of(report), *omissions]))
