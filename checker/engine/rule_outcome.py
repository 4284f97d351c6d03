"""The outcome of one rule on one subject, and the evidence for it."""

from collections.abc import Iterator
from contextlib import suppress
from functools import partial

from checker.engine.bounds import bounds_of
from checker.engine.expressions.terms import display_unit
from checker.engine.fix_proposals import Proposal
from checker.engine.measures import UNDEFINED, Measure, as_gap, graver_gap, holds_anyway, shortfalls
from checker.engine.results import Details, Lack, Origins, Result, Sheet, Value
from checker.engine.rules import Condition, Rule
from checker.gaps import Gap, Missing, OutOfRange
from checker.language import capitalised, joined, tr, unstopped
from checker.problems import Place
from checker.reading import Document
from checker.subjects.facts import Subject
from checker.units import json_unit_of
from checker.units.display import show, show_apart

_IN_WORDS = {
    "<=": tr("at most"),
    "<": tr("below"),
    ">=": tr("at least"),
    ">": tr("above"),
    "==": tr("exactly"),
    "!=": tr("other than"),
}


class Case:
    """A rule on a subject: the conditions that fail, or the gap that leaves it unchecked."""

    __slots__ = ("document", "failed", "gap", "has_fix", "rule", "subject")

    def __init__(
        self,
        rule: Rule,
        subject: Subject,
        document: Document,
        failed: list[Condition],
        gap: Gap | None = None,
    ) -> None:
        self.rule, self.subject, self.document, self.failed, self.gap = rule, subject, document, failed, gap
        # A fix may be costly to find, and is not for a failure that another speaks for.
        self.has_fix = True

    @property
    def is_advisory(self) -> bool:
        rule = self.rule
        return bool(rule.advisory and holds_anyway(rule.scope, rule.advisory, self.subject))

    def result(self) -> Result:
        outcome = "unchecked" if self.gap else "fail" if self.failed else "pass"
        severity = self.rule.missing_severity if isinstance(self.gap, Missing) else self.rule.info.severity
        if severity == "error" and self.is_advisory:
            severity = "warning"
        return Result(self.rule.info, self.subject.label, outcome, severity, self)

    def details(self) -> Details:
        method = self.rule.method.render(self.subject, None) if self.rule.method else self.rule.info.source
        return self._details()._replace(method=method)

    def place(self) -> Place:
        return self.document.locate_use(self.subject.path + self.rule.at)

    def _details(self) -> Details:
        document, path = self.document, self.subject.path + self.rule.at
        place = self.place()
        names = self.rule.names if document.has_aliases else ()
        definitions = [other for other in document.definitions(path, names) if other.line != place.line]
        where = (place, document.source_line(place.line), definitions)
        if self.gap:
            message, fix, lack = explain_gap(self.gap, document)
            if (
                lack
                and not lack.is_detail
                and not getattr(self.gap, "further", None)
                and (least := self._least(lack.key))
            ):
                needed = tr("at least") + " " + least[1]
                fix, lack = (
                    tr(
                        "add `{key}` to {owner}; it must be {needed}.",
                        key=lack.key,
                        owner=lack.owner,
                        needed=needed,
                    ),
                    lack._replace(needed=needed, least=least[0]),
                )
            return Details(message, fix, *where, missing=lack)
        conditions = self.failed or self.rule.conditions[:1]
        measures = [condition.measure(self.subject) for condition in conditions]
        worded = list(zip(conditions, measures, strict=True))
        messages = [self._message(condition, found) for condition, found in worded]
        fixes = [self._fix(condition, found) for condition, found in worded if self.failed and self.has_fix]
        for remark in self.rule.remarks if self.failed else ():
            if remark.when and holds_anyway(remark.scope, remark.when, self.subject):
                messages += [remark.message.render(self.subject, measures[0])] if remark.message else []
                fixes += [remark.fix.render(self.subject, measures[0])] if remark.fix else []
        message = joined(" ", messages)
        fix = joined(
            " ",
            (capitalised(text) if index else text for index, text in enumerate(dict.fromkeys(fixes)) if text),
        )
        found = next((found for found in measures if found), None) or self.rule.conditions[0].measure(
            self.subject
        )
        if found is None:
            return Details(message, fix, *where)
        unit, texts = json_unit_of(found.unit), show_apart(found.actual, found.limit, found.unit)
        actual, limit = Value(found.actual, unit, texts[0]), Value(found.limit, unit, texts[1])
        bounds = bounds_of(measures) if self.failed else {}
        return Details(message, fix, *where, found.relation, actual, limit, found.utilisation, bounds=bounds)

    def measures(self) -> list[Measure | None]:
        """Return the comparison by which each condition fails, or None for a condition that has none."""
        return [condition.measure(self.subject) for condition in self.failed]

    def _least(self, key: str) -> tuple[float, str] | None:
        """Return the least value of a missing key, as a number and as a text. Return None unless the rule
        only compares that key with a least value that the design sets."""
        check, scope = self.rule.conditions[0].check, self.rule.scope
        if check.role != ">=" or check.parts[0].text != key or not check.parts[1].uses_design:
            return None
        try:
            limit = scope.value(check.parts[1], self.subject)
        except UNDEFINED:
            return None
        return limit, show(limit, display_unit(check.parts[0].unit, limit), "up")

    def _message(self, condition: Condition, found: Measure | None) -> str:
        if condition.message and (self.failed or found):
            return condition.message.render(self.subject, found)
        title = self.rule.info.title
        if found is None:
            verdict = tr("does not hold") if self.failed else tr("holds")
            return title + f": `{condition.check.text}` " + verdict + "."
        actual, limit = show_apart(found.actual, found.limit, found.unit)
        return tr(
            "{title}: the design has {actual}; it must be {relation} {limit}.",
            title=title,
            actual=actual,
            relation=_IN_WORDS[found.relation],
            limit=limit,
        )

    def _fix(self, condition: Condition, found: Measure | None) -> str:
        if condition.fix:
            return condition.fix.render(self.subject, found)
        check = condition.check.text
        if found is None or found.relation[0] not in "<>":
            return tr("change the design so that `{check}`.", check=check)
        upper = found.relation[0] == "<"
        safe = show(found.limit, found.unit, "down" if upper else "up", strict=len(found.relation) == 1)
        if upper:
            return tr("change it to {safe} or less, so that `{check}`.", safe=safe, check=check)
        return tr("change it to {safe} or more, so that `{check}`.", safe=safe, check=check)

    def proposals(self) -> Iterator[Proposal]:
        """Yield the values that `check fix` should write for this rule. Yield nothing if the subject is
        outside the rule's scope, or if the rule is not known to apply."""
        rule, subject = self.rule, self.subject
        if not rule.settings or isinstance(self.gap, OutOfRange):
            return
        if rule.when and not holds_anyway(rule.scope, rule.when, subject):
            return
        for setting in rule.settings if all(_try(bound, subject) is True for bound in rule.bounds) else ():
            with suppress(*UNDEFINED):
                if proposal := setting.propose(subject, self.document, bool(self.failed)):
                    yield proposal

    def origins(self) -> Origins:
        """Return the place and the source line of each key that the conditions name, in the nearest entry
        that has it. A key that is not typed has None."""
        places = self.document.nearest(self.subject.path, self.rule.keys)
        found = tuple(place and (place, self.document.source_line(place.line)) for place in places)
        # Reports show equal findings at the first origin, which a key that only picks a case must not be.
        return (None, *found) if self.rule.starts_with_a_choice else found

    def sheet(self) -> Sheet:
        from checker.engine.sheets import calculation_sheet

        return calculation_sheet(self.rule, self.subject)

    def shortfalls(self) -> dict[str, float]:
        if self.gap:
            return {f"missing {self.gap.key}" if isinstance(self.gap, Missing) else str(self.gap): 1.0}
        scope = self.rule.scope
        return dict(
            pair for condition in self.failed for pair in shortfalls(scope, condition.check, self.subject)
        )

    def data_digest(self) -> str:
        return self.subject.data_digest()

    def comparisons(self) -> set[str]:
        """Every text under which this rule can fall short."""
        return {term.text for condition in self.rule.conditions for term in condition.check.walk()}


def reason_of(gap: Gap) -> str:
    if isinstance(gap, Missing):
        return gap.reason or tr("`{key}` is missing", key=gap.key)
    return unstopped(str(gap))


def explain_gap(gap: Gap, document: Document) -> tuple[str, str, Lack | None]:
    """Return the message and the fix for an unchecked result, and the key that it lacks or None."""
    message = tr("Not checked: {reason}.", reason=reason_of(gap))
    if isinstance(gap, OutOfRange):
        fix = gap.fix or tr("check this by other means, and record a waiver")
        return message, unstopped(fix) + ".", None
    assert isinstance(gap, Missing)
    if gap.path in document.set_aside:
        reason, fix = document.set_aside[gap.path]
        return tr("Not checked: {reason}.", reason=reason), fix, None
    place = document.locate_use(gap.path)
    if gap.hint:
        fix = gap.hint + "."
    elif gap.is_detail:
        fix = tr("run `check fix`, or add `{key}` to {owner}.", key=gap.key, owner=gap.owner)
    else:
        expected = " (" + gap.expected + ")" if gap.expected else ""
        fix = tr("add `{key}` to {owner}{expected}.", key=gap.key, owner=gap.owner, expected=expected)
    if gap.further:
        fix += tr(" Also needed there: {keys}.", keys=", ".join(f"`{key}`" for key in gap.further))
    return message, fix, Lack(gap.key, gap.owner, place, document.source_line(place.line), gap.is_detail)


def _way_in(bound: Condition, found: Measure | None) -> str:
    """Return the fix for a bound of a rule's scope that has none of its own, if it compares one key."""
    if found is None or found.relation[0] not in "<>" or bound.check.parts[0].role != "fact":
        return ""
    safe = show(found.limit, found.unit, "down" if found.relation[0] == "<" else "up")
    return tr(
        "`{key}` must be {relation} {limit}. Correct it, or check this by other means and record a waiver",
        key=bound.check.parts[0].text,
        relation=_IN_WORDS[found.relation],
        limit=safe,
    )


def _try(condition: Condition, subject: Subject) -> bool | Gap:
    scope = condition.scope
    try:
        if condition.when:
            applies = holds_anyway(scope, condition.when, subject)
            if not (scope.value(condition.when, subject) if applies is None else applies):
                return True
    except UNDEFINED as error:
        return as_gap(error)
    try:
        return bool(scope.value(condition.check, subject))
    except UNDEFINED as error:
        return graver_gap(scope, condition.check, subject, as_gap(error))


def is_met(rule: Rule, subject: Subject) -> bool:
    try:
        return bool(rule.passes(subject))
    except UNDEFINED:
        return False


def judge(rule: Rule, subject: Subject, document: Document) -> Case:
    """Return the case of a rule on a subject to which it applies. A failure outranks a gap, and a value out
    of range a missing one."""
    gaps: list[Gap] = []
    for bound in rule.bounds + (rule.conditions if rule.entry.otherwise == "unchecked" else []):
        within = _try(bound, subject)
        if within is False:
            found = bound.measure(subject)
            reason = (
                bound.message.render(subject, found)
                if bound.message
                else f"`{bound.check.text}` " + tr("does not hold")
            )
            gaps.append(
                OutOfRange(reason, bound.fix.render(subject, found) if bound.fix else _way_in(bound, found))
            )
        elif within is not True:
            gaps.append(within)
    if not gaps:
        outcomes = [_try(condition, subject) for condition in rule.conditions]
        failed = [
            condition for condition, held in zip(rule.conditions, outcomes, strict=True) if held is False
        ]
        gaps = [outcome for outcome in outcomes if isinstance(outcome, Gap)]
        if failed and (doubt := subject.doubt(partial(is_met, rule))):
            return Case(rule, subject, document, [], doubt)
        if failed or not gaps:
            return Case(rule, subject, document, failed)
    return Case(
        rule, subject, document, [], next((gap for gap in gaps if isinstance(gap, OutOfRange)), gaps[0])
    )
