"""What a rule writes into a design: its `sets`."""

import math
from functools import cached_property, partial
from typing import Any, NamedTuple

from checker.design.model import ListOf, Shape, key_at
from checker.design.quantities import Quantity
from checker.design.scalars import Scalar, YesNo
from checker.engine.expressions.compiler import Scope
from checker.engine.expressions.source import ExpressionError
from checker.engine.expressions.terms import TRUTH, Term, name_of
from checker.engine.rule_file import SettingEntry
from checker.engine.templates import shown_unit
from checker.language import tr
from checker.problems import quoted
from checker.reading import Document, KeyPath
from checker.subjects.facts import Subject, Words
from checker.units import NUMBER, QuantityError, Unit, parse_quantity

_MOST_ITEMS = 20


class Proposal(NamedTuple):
    path: KeyPath
    value: str | list[str]
    # Of two proposals for one key, the one with the higher rank meets both rules.
    rank: float
    # The text that it replaces.
    replaces: str = ""

    @classmethod
    def over(cls, document: Document, path: KeyPath, value: str | list[str]) -> "Proposal":
        """Return the proposal to write a list or a number at `path`, of which more is safer."""
        typed = _typed(document, path)
        rank = len(value) if isinstance(value, list) else parse_quantity(value)[0]
        return cls(path, value, rank, typed if isinstance(typed, str) else "")


def _typed(document: Document, path: KeyPath) -> Any:
    node: Any = document.root
    try:
        for step in path:
            node = node[step]
    except (LookupError, TypeError):
        return None
    return node


class Setting:
    def __init__(self, entry: SettingEntry, scope: Scope) -> None:
        self.entry, self.scope = entry, scope

    @cached_property
    def key(self) -> Shape:
        facts, dotted = self.scope.subject.facts, self.entry.key
        head, _, rest = dotted.partition(".")
        stand_in = facts.stand_ins.get(head) if facts else None
        try:
            key = key_at(stand_in, rest) if stand_in else key_at(self.scope.subject.model, dotted)
        except (KeyError, AttributeError, AssertionError):
            raise ExpressionError(
                tr("{dotted} is not a key of this kind of subject.", dotted=quoted(dotted))
            ) from None
        if not key.is_detail or isinstance(key.shape, type):
            raise ExpressionError(
                tr(
                    "{dotted} is the route or a fact about the world, which only the designer may state.",
                    dotted=quoted(dotted),
                )
            )
        return key.shape

    @cached_property
    def when(self) -> Term | None:
        return self.scope.condition(self.entry.when) if self.entry.when else None

    @cached_property
    def value(self) -> Term:
        entry, shape = self.entry, self.key
        term = self.scope.compile(entry.value or entry.at_least or entry.at_most or "")
        if isinstance(shape, Quantity):
            fits = isinstance(term.type, Unit) and term.type.dimension == shape.dimension
        else:
            fits = bool(entry.value) and (
                term.type == TRUTH if isinstance(shape, YesNo) else isinstance(term.type, Words)
            )
        if not fits:
            raise ExpressionError(
                tr(
                    "{key} cannot be set so: the value is {type}.",
                    key=quoted(entry.key),
                    type=name_of(term.type),
                )
            )
        return term

    @cached_property
    def times(self) -> Term | None:
        term = self.scope.compile(self.entry.times) if self.entry.times else None
        if term and (term.unit.dimension != NUMBER or not isinstance(self.key, ListOf)):
            raise ExpressionError(tr("it is a plain number, and only for a key that holds a list."))
        return term

    @cached_property
    def step(self) -> tuple[float, Unit] | None:
        try:
            found = parse_quantity(self.entry.step) if self.entry.step else None
        except QuantityError as error:
            raise ExpressionError(str(error)) from None
        if found:
            shown_unit(found[1].symbol, self.value.type)
            if found[0] <= 0:
                raise ExpressionError(tr("it must be above zero."))
        return found

    def stages(self, path: KeyPath) -> list[list[tuple[KeyPath, Any]]]:
        entry = self.entry
        typed = "value" if entry.value else "at_least" if entry.at_least else "at_most"
        names = ({"key": "key", "when": "when"}, {typed: "value"}, {"times": "times", "step": "step"})
        return [
            [((*path, key), partial(getattr, self, name)) for key, name in stage.items()] for stage in names
        ]

    def propose(self, subject: Subject, document: Document, has_failed: bool) -> Proposal | None:
        """Return the value to write for the subject, or None where the setting does not apply or the design's
        own value will do. Raises what evaluating an expression can."""
        path = subject.path_of(self.entry.key)
        if path is None or (self.when and not self.scope.value(self.when, subject)):
            return None
        shape, value, typed = self.key, self.scope.value(self.value, subject), _typed(document, path)
        if self.entry.value and typed is not None and not has_failed:
            return None
        if isinstance(shape, Quantity):
            found = self._number(path, shape, value, None if typed is None else shape.validate(typed))
            return found and found._replace(replaces=typed or "")
        word = str(value).lower() if isinstance(value, bool) else str(value)
        if isinstance(shape, ListOf):
            count = max(
                math.ceil(self.scope.value(self.times, subject) - 1e-9) if self.times else 1, len(typed or ())
            )
            items = [word] * count if count <= _MOST_ITEMS else typed
            return None if items == typed else Proposal(path, items, count + len(word) / 100)
        assert isinstance(shape, Scalar)
        return None if typed is not None and shape.validate(typed) == value else Proposal(path, word, 0)

    def _number(self, path: KeyPath, shape: Quantity, value: float, typed: float | None) -> Proposal | None:
        sign = 1 if self.entry.at_least else -1 if self.entry.at_most else 0
        if typed is not None and sign and sign * (typed - value) >= -1e-9 * abs(value):
            return None
        step, unit = self.step or (10 ** (math.floor(math.log10(abs(value) or 1)) - 2), shape.unit)
        steps = sign * math.ceil(sign * value / step - 1e-9) if sign else round(value / step)
        if typed is not None and math.isclose(typed, steps * step):
            return None
        symbol = "" if shape.bare and unit == shape.unit else f" {unit.symbol}"
        return Proposal(path, f"{steps * step / unit.factor:.9g}{symbol}", sign * value)
