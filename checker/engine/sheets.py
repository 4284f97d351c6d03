"""Calculation sheets, from the same compiled terms that decide the outcome."""

from checker.engine.expressions.compiler import Scope
from checker.engine.expressions.runtime import RELATIONS
from checker.engine.expressions.terms import Term
from checker.engine.measures import UNDEFINED, holds_anyway
from checker.engine.results import Input, Sheet, Step
from checker.engine.rules import Condition, Rule
from checker.engine.templates import show_value
from checker.subjects.facts import Subject, Words
from checker.subjects.vocabulary import Group, Many
from checker.units.display import show_apart


def _shown(scope: Scope, term: Term, subject: Subject) -> str | None:
    kind = term.type
    if isinstance(kind.item if isinstance(kind, Many) else kind, Group):
        return None
    try:
        return show_value(scope.value(term, subject), kind)
    except UNDEFINED:
        return None


def _with_numbers(scope: Scope, term: Term, subject: Subject) -> str:
    pieces, start = [], term.span[0]
    position = 0
    for leaf in sorted(set(term.leaves()), key=lambda leaf: leaf.span):
        if (value := _shown(scope, leaf, subject)) is not None:
            is_word = isinstance(leaf.type, Words)
            pieces += [term.text[position : leaf.span[0] - start], f"'{value}'" if is_word else value]
            position = leaf.span[1] - start
    return "".join(pieces) + term.text[position:]


def _conclusion(condition: Condition, subject: Subject) -> str:
    try:
        verdict = "holds" if condition.scope.value(condition.check, subject) else "does not hold"
    except UNDEFINED:
        return "not known"
    found = condition.measure(subject) if condition.check.role in RELATIONS else None
    if found is None:
        return verdict
    actual, limit = show_apart(found.actual, found.limit, found.unit)
    return f"{actual} {found.relation} {limit}: {verdict}"


def calculation_sheet(rule: Rule, subject: Subject) -> Sheet:
    scope, steps, terms = rule.scope, [], []
    for name in rule.steps:
        term = scope.step(name)
        if (result := _shown(scope, term, subject)) is not None:
            steps.append(Step(name, term.text, _with_numbers(scope, term, subject), result))
            terms.append(term)
    for name, conditions in (("scope", rule.bounds), ("check", rule.conditions)):
        for condition in conditions:
            if condition.when is None or holds_anyway(scope, condition.when, subject) is not False:
                term = condition.check
                steps.append(
                    Step(
                        name, term.text, _with_numbers(scope, term, subject), _conclusion(condition, subject)
                    )
                )
                terms.append(term)
    inputs = {}
    for term in terms:
        for leaf in term.leaves():
            if leaf.role in ("fact", "limit") and leaf.text not in inputs:
                description = leaf.description or "A limit of the rule."
                inputs[leaf.text] = Input(leaf.text, _shown(scope, leaf, subject) or "", description)
        for call in term.walk():
            if call.role == "call":
                name = call.text.partition("(")[0]
                inputs[name + "()"] = Input(name + "()", "", call.description)
    return Sheet(steps, list(inputs.values()))
