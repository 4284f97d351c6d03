"""A calculation as an engineer writes it: symbol = formula = numbers = result, on the branch that was taken.

It is built from the terms that decide the outcome, and every value in it is one of theirs.
"""

from collections import Counter
from collections.abc import Mapping
from typing import Any, NamedTuple

from checker.engine.expressions.compiler import Scope
from checker.engine.expressions.runtime import RELATIONS
from checker.engine.expressions.terms import Term, display_unit
from checker.engine.measures import UNDEFINED, Measure, holds_anyway
from checker.engine.rules import Condition, Rule
from checker.engine.sheets import derivation_of, taken
from checker.engine.sheets.formulas import SINE, written_form
from checker.engine.templates import show_value, show_words
from checker.language import capitalised, joined, number, term, tr, word
from checker.physics.notation import INDEXES, LETTERS, SYMBOLS
from checker.subjects.facts import Subject, Words
from checker.subjects.vocabulary import Group, Truth
from checker.units import Unit, json_unit_of

# Unless its name says otherwise, a pressure of this size is a stress.
_LEAST_STRESS = 5e6
_NAMED = ("fact", "limit", "let")

_LOOPS = {
    "sum": tr("the sum"),
    "min": tr("the least"),
    "max": tr("the greatest"),
    "any": tr("any entry"),
    "all": tr("every entry"),
}


class Node(NamedTuple):
    """A node of a written formula. `role` is `symbol`, `value`, `text`, `function`, a built-in function or an
    operator."""

    role: str
    text: str = ""
    parts: tuple["Node", ...] = ()


class Pair(NamedTuple):
    formula: Node
    numbers: Node


class Equation(NamedTuple):
    symbol: Node
    sides: Pair
    result: Node
    meaning: str


class Test(NamedTuple):
    """A comparison, or else a `statement` in words. `holds` is None where it is not known."""

    is_scope: bool
    holds: bool | None
    sides: Pair | None = None
    measure: Measure | None = None
    statement: str = ""
    # Whether it starts another way to meet the condition.
    is_alternative: bool = False


class Given(NamedTuple):
    """A line of the legend."""

    symbol: Node | None
    value: str
    name: str
    meaning: str


class Frame(NamedTuple):
    """Where a term is evaluated: in the rule, or in the written form of a call that `outer` makes."""

    scope: Scope
    arguments: Mapping[str, Term] = {}
    outer: "Frame | None" = None


def _both(node: Node) -> Pair:
    return Pair(node, node)


def _combined(role: str, pairs: list[Pair], text: str = "") -> Pair:
    return Pair(*(Node(role, text, tuple(pair[side] for pair in pairs)) for side in (0, 1)))


class Working:
    def __init__(self, rule: Rule, subject: Subject) -> None:
        self.rule, self.subject, self.top = rule, subject, Frame(rule.scope)
        self.equations: list[Equation] = []
        self.tests: list[Test] = []
        self.legend: list[Given] = []
        self._named: dict[object, Pair] = {}
        self._uses: Counter[str] = Counter()
        self._deriving: set[str] = set()
        for is_scope, conditions in ((True, rule.bounds), (False, rule.conditions)):
            for condition in conditions:
                applies = not condition.when or holds_anyway(rule.scope, condition.when, subject) is not False
                # That the method applies is no part of the calculation.
                if applies and not (is_scope and self._value(condition.check, self.top)):
                    self._test(condition.check, condition, is_scope)

    def _value(self, found: Term, frame: Frame) -> Any:
        try:
            return frame.scope.value(found, self.subject)
        except UNDEFINED:
            return None

    def _shown(self, found: Term, frame: Frame) -> str:
        value = self._value(found, frame)
        if value is None:
            return "?"
        if isinstance(found.type, Truth):
            return tr("yes") if value else tr("no")
        if isinstance(found.type, Words):
            return show_words(value, found, self.rule.translations)
        return show_value(value, found.type)

    def _test(self, check: Term, condition: Condition, is_scope: bool, wanted: bool = True) -> None:
        check = taken(self.rule.scope, check, self.subject)
        role, parts, value = check.role, check.parts, self._value(check, self.top)
        if role in ("let", "not"):
            self._test(parts[0], condition, is_scope, wanted == (role == "let"))
        elif role in ("and", "or", "chain"):
            is_either = (role == "or") == wanted
            enough = [part for part in parts if is_either and self._value(part, self.top) == wanted]
            for index, part in enumerate(enough[:1] or parts):
                first = len(self.tests)
                self._test(part, condition, is_scope, wanted)
                if is_either and index:
                    self.tests[first] = self.tests[first]._replace(is_alternative=True)
        else:
            test = Test(is_scope, None if value is None else value == wanted)
            if role in RELATIONS:
                sides = _combined(role, [self._pair(part, self.top) for part in parts])
                if not wanted:
                    sides = _combined("function", [sides], "¬")
                self.tests.append(test._replace(sides=sides, measure=condition.measure(self.subject, check)))
            else:
                self.tests.append(test._replace(statement=self._statement(check, value)))

    def _statement(self, check: Term, value: bool | None) -> str:
        if check.role == "given":
            return self._in_words(check.parts[0]) + ": " + (tr("is stated") if value else tr("is not stated"))
        if check.role == "loop":
            return self._in_words(check)
        named = [leaf for leaf in check.leaves() if leaf.role in _NAMED and not isinstance(leaf.type, Group)]
        shown = (self._in_words(leaf) + ": " + self._shown(leaf, self.top) for leaf in named)
        return joined("; ", shown) or check.text

    def _note(self, leaf: Term) -> None:
        """Add to the legend a value that has no symbol, such as what chose a branch."""
        given = Given(None, self._shown(leaf, self.top), self._in_words(leaf), "")
        if given not in self.legend:
            self.legend.append(given)

    def _in_words(self, found: Term) -> str:
        if found.role == "count":
            return tr("number of entries ({list})", list=self._in_words(found.parts[0]))
        if found.role == "loop":
            names = (leaf.text.rpartition(".")[2] for leaf in found.parts[1].leaves() if leaf.role == "fact")
            listed = joined(", ", map(term, dict.fromkeys(names)))
            how = _LOOPS[found.text.partition("(")[0].strip()]
            return tr(
                "{how} over the list ({list}), from: {names}",
                how=how,
                list=self._in_words(found.parts[0]),
                names=listed or "–",
            )
        if found.role == "call":
            name = found.text.partition("(")[0]
            return (
                term(name.rpartition(".")[2], self.rule.translations)
                if name.partition(".")[0] in self.rule.tables
                else ""
            )
        return joined(" – ", (term(part, self.rule.translations) for part in found.text.split(".")))

    def _symbol(self, name: str, found: Term, frame: Frame) -> Node:
        """Return a new symbol for a name. No two symbols are alike."""
        own, last = self.rule.pack.file.symbols or {}, name.rpartition(".")[2]
        text = own.get(name) or SYMBOLS.get(name) or SYMBOLS.get(last)
        text = text or self._letter(found, frame) + next(
            (f"_{INDEXES[one]}" for one in last.split("_") if one in INDEXES), ""
        )
        self._uses[text] += 1
        while (count := self._uses[text]) > 1:
            text += f"{',' if '_' in text else '_'}{count}"
            self._uses[text] += 1
        return Node("symbol", text)

    def _letter(self, found: Term, frame: Frame) -> str:
        if not isinstance(found.type, Unit):
            return "x"
        value = self._value(found, frame) or 0
        held_in = json_unit_of(display_unit(found.type, value))
        is_stress = held_in == "Pa" and abs(value) >= _LEAST_STRESS and "pressure" not in found.text
        return "σ" if is_stress else LETTERS.get(held_in, "x")

    def _pair(self, found: Term, frame: Frame, *, is_whole: bool = False) -> Pair:
        """Return a term as a formula and with its numbers. `is_whole` says that the term is all of an
        equation."""
        role = found.role
        if role == "if":
            test = found.parts[0]
            for leaf in test.leaves() if frame is self.top else ():
                if leaf.role in _NAMED and isinstance(leaf.type, Truth | Words):
                    self._note(leaf)
            chosen = self._value(test, frame)
            return (
                _both(Node("text", "?"))
                if chosen is None
                else self._pair(found.parts[1 if chosen else 2], frame, is_whole=is_whole)
            )
        if role == "limit" and frame.outer:
            if found.text in frame.arguments:
                return self._pair(frame.arguments[found.text], frame.outer)
            if found.text.startswith(SINE):
                return _combined(
                    "function",
                    [self._pair(frame.arguments[found.text.removeprefix(SINE)], frame.outer)],
                    "sin",
                )
            if found.text == "pi":
                return _both(Node("symbol", "π"))
        if not isinstance(found.type, Unit):
            return _both(Node("text", self._shown(found, frame)))
        if role == "literal":
            return _both(Node("value", number(found.text.replace(" deg", "°"))))
        if role in (*_NAMED, "loop", "count"):
            return self._name(found, frame)
        if role == "call":
            return self._call(found, frame, is_whole)
        if role == "sign":
            role = "negative" if found.text.startswith("-") else "+"
        if role == "**" and found.parts[1].constant == 0.5:
            return _combined("sqrt", [self._pair(found.parts[0], frame)])
        return _combined(role, [self._pair(part, frame) for part in found.parts])

    def _call(self, call: Term, frame: Frame, is_whole: bool) -> Pair:
        if form := written_form(call, frame.scope, self.subject):
            return self._pair(form.term, Frame(form.scope, form.arguments, frame))
        if not is_whole:
            return self._name(call, frame)
        name, arguments = call.text.partition("(")[0], [self._pair(part, frame) for part in call.parts]
        if name.partition(".")[0] in frame.scope.tables:
            return _combined("function", arguments, "tab")
        if (key := ("function", name)) not in self._named:
            self._uses["f"] += 1
            self._named[key] = _both(Node("symbol", f"f_{self._uses['f']}"))
            self.legend.append(Given(self._named[key].formula, "", "", word(call.description)))
        return _combined("function", arguments, self._named[key].formula.text)

    def _name(self, found: Term, frame: Frame) -> Pair:
        """Return a term's symbol and value, and add its equation or its line in the legend."""
        is_constant = frame.outer and found.role == "limit"
        key = (found.text, found.constant if is_constant else frame.scope)
        if key in self._named:
            return self._named[key]
        name, definition = found.text.partition("(")[0], self._definition(found)
        if found.role == "loop" and found.parts[1].role == "fact":
            name = found.parts[1].text
        branch = definition and taken(frame.scope, definition, self.subject)
        if found.role == "let" and definition and branch and branch.role in _NAMED:
            # Only another name for it.
            return self._named.setdefault(key, self._pair(definition, frame))
        is_worked = definition and branch and branch.role not in ("loop", "count")
        sides = self._pair(definition, frame, is_whole=True) if definition and is_worked else None
        self._deriving.discard(found.text)
        symbol, shown = self._symbol(name, found, frame), self._shown(found, frame)
        value, in_words = Node("text" if shown == "?" else "value", shown), self._in_words(found)
        if sides:
            self.equations.append(Equation(symbol, sides, value, in_words))
        else:
            meaning = capitalised(self._in_words(branch)) + "." if branch else word(found.description)
            if found.role == "limit" and not is_constant:
                meaning = tr("A limit of the rule.")
            self.legend.append(Given(symbol, shown, in_words, meaning))
        self._named[key] = Pair(symbol, value)
        return self._named[key]

    def _definition(self, found: Term) -> Term | None:
        if found.role == "fact" and found.text not in self._deriving:
            self._deriving.add(found.text)
            return derivation_of(self.rule, found, self.subject)
        return found.parts[0] if found.role == "let" else found if found.role == "call" else None
