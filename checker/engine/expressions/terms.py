"""A compiled expression: Python code, its type, and its parts."""

from collections.abc import Callable, Iterator
from typing import Any

from checker.engine.expressions.source import MAX_DEPTH, MAX_TERMS, ExpressionError
from checker.language import tr
from checker.subjects.facts import Monthly, Words
from checker.subjects.vocabulary import DesignKey, FactType, Group, Many, Truth
from checker.units import NUMBER, Dimension, Unit, describe, usual_unit

TRUTH = Truth()
PLAIN = Unit("", 1, NUMBER)
LEAVES = ("fact", "limit", "let", "loop")
_ANY_UNIT = "?"
_MOST_LOOPS = 2

Evaluator = Callable[[Any], Any]
Sieve = Callable[[list[Any]], list[Any]]


class Term:
    """A compiled expression, or a part of one. `role` is `fact`, `limit`, `let`, `literal`, `call`, `loop`,
    `chain`, an operator or a relation."""

    text = description = ""
    span = (0, 0)
    key: DesignKey | None = None
    function: Evaluator | None = None
    sieve: Sieve | None = None
    shown_in: Unit | None = None
    size = depth = 1
    # The code of the one shared subject that it reads, such as `s.pipeline`. Empty if it reads no subject,
    # and None if it reads one of its own.
    shared: str | None = ""
    # Where the shared subject keeps its value: the code that works it out.
    unshared_code = ""
    # The variables of the loops around it that it reads.
    variables: frozenset[str] = frozenset()

    def __init__(self, code: str, type: FactType, role: str, *parts: "Term", constant: Any = None) -> None:
        self.code, self.type, self.role, self.parts, self.constant = code, type, role, parts, constant
        self.loops: int = 0
        self.uses_design: bool = role == "fact"
        for part in parts:
            self.size += part.size
            self.depth, self.loops = max(self.depth, part.depth + 1), max(self.loops, part.loops)
            self.uses_design |= part.uses_design
            self.reads(part.shared, part.variables)
        self.loops += role == "loop"
        if self.size > MAX_TERMS or self.depth > MAX_DEPTH:
            raise ExpressionError(
                tr(
                    "the expression is too large with its `let` steps: the limit is {max_terms} terms, "
                    "{max_depth} deep.",
                    max_terms=MAX_TERMS,
                    max_depth=MAX_DEPTH,
                )
            )
        if self.loops > _MOST_LOOPS:
            raise ExpressionError(
                tr("at most {most_loops} `for` may stand inside each other.", most_loops=_MOST_LOOPS)
            )

    def reads(self, shared: str | None, variables: frozenset[str]) -> None:
        """Widen what it depends on. Of two shared subjects, the one that leads to the other covers both."""
        if variables:
            self.variables |= variables
        own = self.shared
        if own is None or shared is None:
            self.shared = None
        elif not own or own.startswith(f"{shared}."):
            self.shared = shared
        elif shared and shared != own and not shared.startswith(f"{own}."):
            self.shared = None

    def walk(self) -> Iterator["Term"]:
        yield self
        for part in self.parts:
            yield from part.walk()

    def leaves(self) -> Iterator["Term"]:
        """The terms that a calculation sheet replaces with their values."""
        if self.role in LEAVES:
            yield self
        elif self.role != "given":
            for part in self.parts:
                yield from part.leaves()

    @property
    def unit(self) -> Unit:
        if not isinstance(self.type, Unit):
            raise ExpressionError(
                tr("`{text}` is {type}, where a number is needed.", text=self.text, type=name_of(self.type))
            )
        return self.type


def computed(dimension: Dimension) -> Unit:
    """The type of a result that has no unit of its own to be shown in."""
    return PLAIN if dimension == NUMBER else Unit(_ANY_UNIT, 1, dimension)


def display_unit(unit: Unit, value: float) -> Unit:
    return usual_unit(unit.dimension, value) if unit.symbol == _ANY_UNIT else unit


def name_of(kind: FactType) -> str:
    if isinstance(kind, Unit):
        return describe(kind.dimension)
    names = {
        Truth: tr("true or false"),
        Words: tr("a text"),
        Many: tr("a list"),
        Monthly: tr("twelve months"),
        Group: tr("a mapping"),
    }
    return names[type(kind)]


def common_unit(terms: list[Term], action: str, *, offsets_may_differ: bool = False) -> Unit:
    """The unit that all the terms share. A bare zero fits anything but a temperature."""
    typed = [
        term for term in terms if not (term.role == "literal" and term.type == PLAIN and not term.constant)
    ]
    first = (typed or terms)[0]
    for term in terms:
        own, wanted = term.unit.dimension, first.unit.dimension
        fits = own.exponents == wanted.exponents if offsets_may_differ else own == wanted
        if not fits and (term in typed or wanted.offset):
            bare = tr(" Give the number a unit.") if NUMBER in (own, wanted) else ""
            raise ExpressionError(
                tr(
                    "dimensions differ: cannot {action} `{text}` ({wanted}) and `{text2}` ({own}).{bare}",
                    action=action,
                    text=first.text,
                    wanted=describe(wanted),
                    text2=term.text,
                    own=describe(own),
                    bare=bare,
                )
            )
        if term.type == PLAIN and (term.constant or 0) > 1 and any(t.unit.symbol == "%" for t in typed):
            raise ExpressionError(
                tr("`{text}` stands beside a percentage, so it needs the unit %.", text=term.text)
            )
    return next((term.unit for term in typed if term.unit.symbol != _ANY_UNIT), first.unit)


def truth(term: Term) -> Term:
    if term.type != TRUTH:
        given = (
            tr(" Use `given({text})` to ask whether it is there.", text=term.text)
            if term.role == "fact"
            else ""
        )
        raise ExpressionError(
            tr(
                "`{text}` is {type}, where true or false is needed.{given}",
                text=term.text,
                type=name_of(term.type),
                given=given,
            )
        )
    return term
