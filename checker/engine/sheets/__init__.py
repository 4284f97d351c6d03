"""Calculation sheets, from the same compiled terms that decide the outcome."""

from collections.abc import Iterator
from contextlib import suppress

from checker.engine.expressions.compiler import Scope
from checker.engine.expressions.runtime import RELATIONS
from checker.engine.expressions.terms import LEAVES, Term
from checker.engine.measures import UNDEFINED, holds_anyway
from checker.engine.results import Input, Sheet, Step
from checker.engine.rules import Condition, Rule
from checker.engine.sheets.formulas import agree
from checker.engine.templates import show_value
from checker.language import joined, tr, word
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


def taken(scope: Scope, term: Term, subject: Subject) -> Term:
    """Return the branch of a choice that counts, or the term itself if it is no choice or the branch is not
    known."""
    with suppress(*UNDEFINED):
        while term.role == "if":
            term = term.parts[1 if scope.value(term.parts[0], subject) else 2]
    return term


def derivation_of(rule: Rule, fact: Term, subject: Subject) -> Term | None:
    """Return the rule's derivation of a fact, or None unless it has one that gives the value which is
    checked."""
    if fact.text in (rule.entry.derivations or ()):
        with suppress(*UNDEFINED):
            found = rule.derivation(fact.text)
            if agree(rule.scope.value(found, subject), rule.scope.value(fact, subject)):
                return found
    return None


def _cuts(scope: Scope, term: Term, subject: Subject) -> Iterator[tuple[tuple[int, int], Term]]:
    """The leaves, and the branch of each choice, with the stretch of text that each replaces."""
    if (branch := taken(scope, term, subject)) is not term or term.role in LEAVES:
        yield term.span, branch
    elif term.role != "given":
        yield from (cut for part in term.parts for cut in _cuts(scope, part, subject))


def _text(scope: Scope, term: Term, subject: Subject, *, numbers: bool) -> str:
    if term.role in LEAVES:
        value = _shown(scope, term, subject) if numbers else None
        return term.text if value is None else f"'{value}'" if isinstance(term.type, Words) else value
    pieces, position = [], 0
    for (start, end), part in sorted(dict(_cuts(scope, term, subject)).items()):
        text, rest = _text(scope, part, subject, numbers=numbers), term.text[end - term.span[0] :]
        is_ambiguous = (text.startswith("-") and start > term.span[0]) or (
            rest.lstrip().startswith("**") and not text.isalnum()
        )
        pieces += [
            term.text[position : start - term.span[0]],
            "(" + text + ")" if numbers and is_ambiguous else text,
        ]
        position = end - term.span[0]
    return joined("", [*pieces, term.text[position:]])


def _used(scope: Scope, term: Term, subject: Subject) -> Iterator[Term]:
    """The leaves on the branches that count."""
    for _, part in _cuts(scope, term, subject):
        yield from [part] if part.role in LEAVES else _used(scope, part, subject)


def _conclusion(condition: Condition, subject: Subject) -> str:
    try:
        verdict = tr("holds") if condition.scope.value(condition.check, subject) else tr("not met")
    except UNDEFINED:
        return tr("not known")
    found = condition.measure(subject) if condition.check.role in RELATIONS else None
    if found is None:
        return verdict
    actual, limit = show_apart(found.actual, found.limit, found.unit)
    return actual + f" {found.standing} " + limit + ": " + verdict


def calculation_sheet(rule: Rule, subject: Subject) -> Sheet:
    scope = rule.scope
    steps: list[Step] = []
    terms: list[Term] = []
    seen: set[str] = set()

    def add(name: str, term: Term, result: str | None) -> None:
        """Add a step to the sheet, after the steps that it uses."""
        for leaf in _used(scope, term, subject):
            if leaf.text not in seen:
                seen.add(leaf.text)
                if found := leaf.parts[0] if leaf.role == "let" else derivation_of(rule, leaf, subject):
                    add(leaf.text, found, _shown(scope, leaf, subject))
        if result is not None:
            formula, numbers = (_text(scope, term, subject, numbers=shown) for shown in (False, True))
            steps.append(Step(name, formula, numbers, result))
            terms.append(term)

    for name, conditions in (("scope", rule.bounds), ("check", rule.conditions)):
        for condition in conditions:
            if condition.when is None or holds_anyway(scope, condition.when, subject) is not False:
                add(name, condition.check, _conclusion(condition, subject))
    inputs = {}
    for term in terms:
        for leaf in _used(scope, term, subject):
            if leaf.role in ("fact", "limit") and leaf.text not in inputs:
                description = word(leaf.description) or tr("A limit of the rule.")
                inputs[leaf.text] = Input(leaf.text, _shown(scope, leaf, subject) or "", description)
        for call in term.walk():
            if call.role == "call":
                name = call.text.partition("(")[0]
                inputs[name + "()"] = Input(name + "()", "", word(call.description))
    return Sheet(steps, list(inputs.values()))
