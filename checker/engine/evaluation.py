"""Runs the rules over the subjects of one design."""

import heapq
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from importlib import import_module
from typing import TYPE_CHECKING, Any, cast

from checker.design.loading import Design
from checker.design.sections import DERIVED_SECTIONS
from checker.engine.expressions.terms import display_unit
from checker.engine.measures import UNDEFINED, as_gap, holds_anyway, utilisations
from checker.engine.places import Places
from checker.engine.results import Assumption, Checks, FigureValue, Result, Value
from checker.engine.rule_outcome import Case, judge, reason_of
from checker.engine.rule_set import RuleSet
from checker.engine.rules import Calculation, Figure, Rule
from checker.engine.selection import Selection
from checker.engine.templates import show_words
from checker.language import choice, number, tr
from checker.subjects.facts import Monthly, Subject
from checker.subjects.study import Study
from checker.units import Unit, json_unit_of
from checker.units.display import show

if TYPE_CHECKING:
    from checker.subjects.outline import Entry

_CLOSEST = 5


class Evaluation:
    """The run of the rules over one design. Passes are kept as bare subjects, and become results only if
    someone asks."""

    def __init__(self, design: Design, rule_set: RuleSet, stated: Design | None = None) -> None:
        """Collect the design's subjects. `stated` is the design as it is typed, where not all of that
        counts."""
        self.stated = stated or design
        self.document, self.rule_set, self.sections = design.document, rule_set, list(design.sections)
        packs = [file.stem for file in rule_set.optional]
        self.study = Study(design, packs, rule_set.second_opinion, rule_set.required_families)
        self.by_kind: dict[str, list[Subject]] = defaultdict(list)
        for section in (*self.sections, *DERIVED_SECTIONS):
            found = list(import_module(f"checker.subjects.{section}").subjects(design, self.study))
            self.sections += [section] * (section in DERIVED_SECTIONS and bool(found))
            for subject in found:
                for kind in subject.kinds:
                    self.by_kind[kind].append(subject)
        self._selections: dict[tuple[str, str | None], Selection] = {}
        self.findings: list[Result] = []
        self.passed: list[tuple[Rule, list[Subject]]] = []

    def subjects(self, kind: str) -> list[Any]:
        return self.by_kind.get(kind, [])

    def design(self) -> Design:
        return self.study.design

    def run(self, rules: Iterable[Rule]) -> None:
        for rule in rules:
            if subjects := self._applicable(rule):
                self._check(rule, subjects)
            self._check_unknown(rule)

    def _selected(self, calculation: Calculation) -> Selection:
        """Return the subjects that meet the `when` of a rule or figure, or may do so."""
        key = calculation.kind, calculation.maker
        if key not in self._selections:
            self._selections[key] = Selection(
                self._of_its_maker(calculation, self.subjects(calculation.kind))
            )
        selection = self._selections[key]
        for condition in calculation.when_parts if selection.subjects else ():
            selection = selection.where(calculation.scope, condition())
            if not selection.subjects:
                break
        return selection

    def _of_its_maker(self, calculation: Calculation, subjects: list[Subject]) -> list[Subject]:
        if subjects and calculation.maker and (others := self.study.not_of(calculation.maker)):
            return [one for one in subjects if one.path[:2] not in others]
        return subjects

    def _check_unknown(self, rule: Rule) -> None:
        """Record the rule as unchecked wherever the design does not tell whether there is a subject."""
        if find := self.study.unknown_subjects.get(rule.kind):
            gaps = dict(find())
            for subject in self._of_its_maker(rule, list(gaps)):
                if _may_apply(rule, subject):
                    self.findings.append(Case(rule, subject, self.document, [], gaps[subject]).result())

    def _applicable(self, rule: Rule) -> list[Subject]:
        selection = self._selected(rule)
        if not (selection.undecided and rule.when):
            return selection.subjects
        applicable = []
        for subject in selection.subjects:
            error = selection.undecided.get(subject)
            settled = True if error is None else holds_anyway(rule.scope, rule.when, subject)
            if settled:
                applicable.append(subject)
            elif error and settled is None:
                self.findings.append(Case(rule, subject, self.document, [], as_gap(error)).result())
        return applicable

    def _check(self, rule: Rule, subjects: list[Subject]) -> None:
        passes, passed = rule.passes, []
        for subject in subjects:
            try:
                if passes(subject):
                    passed.append(subject)
                    continue
            except UNDEFINED:
                pass
            result = judge(rule, subject, self.document).result()
            if result.outcome == "pass":
                passed.append(subject)
            else:
                self.findings.append(result)
        self.passed.append((rule, passed))

    def judged(self) -> Iterator[tuple[Rule, Subject, str]]:
        """Yield each rule with each subject that it applied to, and the outcome."""
        for rule, subjects in self.passed:
            yield from ((rule, subject, "pass") for subject in subjects)
        for result in self.findings:
            case = cast(Case, result.evidence)
            yield case.rule, case.subject, result.outcome

    def outline(self, digests: Mapping[str, str]) -> "Entry":
        from checker.subjects.outline import outline_of

        return outline_of(self.stated, self.study, digests)

    def checks(self) -> dict[str, Checks]:
        found = {kind: Checks([one.label for one in own], {}) for kind, own in self.by_kind.items() if own}
        for result in self.findings:
            found.setdefault(cast(Case, result.evidence).rule.kind, Checks([], {})).passed[result.rule] = []
        for rule, subjects in self.passed:
            found[rule.kind].passed[rule.id] = [one.label for one in subjects]
        return found

    def places(self) -> Places:
        return Places(self.findings, self.rule_set.rules(self.sections), self.document)

    def families(self) -> dict[str, Counter[str]]:
        families: dict[str, Counter[str]] = defaultdict(Counter)
        for rule, subjects in self.passed:
            families[rule.info.family]["pass"] += len(subjects)
        for result in self.findings:
            families[result.info.family][result.outcome] += 1
        return dict(sorted(families.items()))

    def skipped_families(self) -> list[str]:
        """Return the families of the rules that are switched off and might have applied."""
        found: set[str] = set()
        for rule in self.rule_set.skipped(self.sections):
            if rule.info.family not in found and any(
                _may_apply(rule, subject) for subject in self._selected(rule).subjects
            ):
                found.add(rule.info.family)
        return sorted(found)

    def assumptions(self) -> list[Assumption]:
        return [
            Assumption(key, number(value) if value[:1].isdigit() else choice(value), list(names))
            for (key, value), names in sorted(self.study.assumptions.items())
        ]

    def _pass(self, rule: Rule, subject: Subject) -> Result:
        return Case(rule, subject, self.document, []).result()

    def passes(self) -> list[Result]:
        return [self._pass(rule, subject) for rule, subjects in self.passed for subject in subjects]

    def closest(self) -> list[Result]:
        """The tightest pass of each rule. A default, or a value chosen to sit on its limit, tells nothing."""
        tightest = []
        for rule, subjects in self.passed:
            if any(key == rule.entry.at for key, _ in self.study.assumptions):
                continue
            shares = utilisations(rule.scope, rule.conditions[0].check, subjects)
            share = max((share for share in shares if share < 1 - 1e-9), default=0)
            if share > 0:
                tightest.append((share, rule, subjects[shares.index(share)]))
        return [
            self._pass(*best[1:]) for best in heapq.nlargest(_CLOSEST, tightest, key=lambda best: best[0])
        ]

    def figures(self, *, detail: bool) -> Iterator[FigureValue]:
        for figure in self.rule_set.figures(self.sections):
            if bool(figure.entry.detail) == detail:
                for subject in self._selected(figure).subjects:
                    if figure.when is None or holds_anyway(figure.scope, figure.when, subject):
                        yield self._figure(figure, subject)

    def detail_figures(self) -> list[FigureValue]:
        return list(self.figures(detail=True))

    def _figure(self, figure: Figure, subject: Subject) -> FigureValue:
        title = figure.heading.render(subject, None)
        bare = FigureValue(
            figure.id,
            title,
            subject.label,
            is_total=bool(figure.entry.total),
            is_caveat=bool(figure.entry.caveat),
        )
        try:
            value = figure.scope.value(figure.value, subject)
            if figure.unit is None:
                return bare._replace(note=show_words(value, figure.value, figure.translations))
            if isinstance(figure.value.type, Monthly):
                return bare._replace(months=[_value(month, figure.unit) for month in value])
            return bare._replace(value=_value(value, figure.unit))
        except UNDEFINED as error:
            return bare._replace(
                is_known=False, note=tr("not computed: {reason}.", reason=reason_of(as_gap(error)))
            )


def _may_apply(rule: Rule, subject: Subject) -> bool:
    return rule.when is None or holds_anyway(rule.scope, rule.when, subject) is not False


def _value(amount: float, unit: Unit) -> Value:
    if amount - amount != 0:
        raise OverflowError(amount)
    return Value(amount, json_unit_of(unit), show(amount, display_unit(unit, amount), digits=4))
