"""Messages with values in them: `{actual}`, `{limit}`, `{excess}`, `{length:m up}`, `{level:m 2}`."""

import re
from typing import Any, NamedTuple

from checker.engine.expressions.compiler import Scope
from checker.engine.expressions.source import ExpressionError
from checker.engine.expressions.terms import Term, display_unit, name_of
from checker.engine.measures import UNDEFINED, Measure
from checker.language import Translations, choice, filled, joined, tr, word
from checker.subjects.facts import Words
from checker.subjects.vocabulary import FactType, Group, Many
from checker.units import QuantityError, Unit, describe, usual_unit
from checker.units.display import Rounding, show, show_apart, show_share
from checker.units.parsing import known_unit

_FIELD = re.compile(r"\{\{|\}\}|\{([^{}]*)\}|[{}]")
_OF_MEASURE = ("actual", "limit", "excess", "utilisation")
_UNKNOWN = "?"


class Field(NamedTuple):
    name: str
    term: Term | None
    unit: Unit | None
    rounding: Rounding
    decimals: int | None = None


def shown_unit(symbol: str, kind: FactType | None = None) -> Unit:
    try:
        unit = known_unit(symbol)
    except QuantityError as error:
        raise ExpressionError(str(error)) from None
    if kind is not None and not (isinstance(kind, Unit) and kind.dimension == unit.dimension):
        raise ExpressionError(
            tr(
                "`{symbol}` is {dimension}, but the value is {kind}.",
                symbol=symbol,
                dimension=describe(unit.dimension),
                kind=name_of(kind),
            )
        )
    return unit


def show_value(value: Any, kind: FactType, rounding: Rounding = "nearest", digits: int = 4) -> str:
    if isinstance(kind, Unit):
        return show(value, display_unit(kind, value), rounding, digits=digits if rounding == "nearest" else 3)
    if isinstance(kind, Many):
        return joined(", ", (show_value(item, kind.item) for item in value)) or tr("none")
    if isinstance(kind, Group):
        return str(getattr(value, "label", "given"))
    if isinstance(kind, Words) and value in kind.choices:
        return choice(value)
    return str(value).lower() if isinstance(value, bool) else str(value)


def literals_of(expression: Term) -> set[str]:
    """Return the texts that an expression may give, as they stand in the rule file."""
    if expression.role in ("if", "let"):
        return set().union(*map(literals_of, expression.parts[expression.role == "if" :]))
    return {expression.constant} if isinstance(expression.constant, str) else set()


def show_words(value: str, expression: Term, own: Translations) -> str:
    """Return a text value as a message shows it. The rule file's own words and a key's choices are
    translated, and a user's text never is."""
    if value in literals_of(expression):
        return word(value, own)
    return show_value(value, expression.type)


class Template:
    """A message or a fix with placeholders. In a fix, `{limit}` is rounded to the side on which it passes."""

    def __init__(self, text: str, scope: Scope, own: Translations, *, is_fix: bool = False) -> None:
        self.text, self.scope, self.own, self.is_fix = " ".join(text.split()), scope, own, is_fix
        self.fields: dict[str, Field] = {}
        for match in _FIELD.finditer(self.text):
            if match[0] in ("{", "}"):
                raise ExpressionError(tr("a brace is not closed. Write {{{{ or }}}} for the sign itself."))
            if match[1] is not None:
                self.fields[match[1]] = self._field(match[1])
        # Between backticks a value is there to be typed.
        self.typed = {name for code in re.findall("`[^`]*`", self.text) for name in _FIELD.findall(code)}

    def _field(self, text: str) -> Field:
        expression, colon, style = text.rpartition(":")
        if not colon or "'" in style or '"' in style:
            expression, style = text, ""
        words = style.split()
        rounding: Rounding = "up" if words[-1:] == ["up"] else "down" if words[-1:] == ["down"] else "nearest"
        words = words if rounding == "nearest" else words[:-1]
        decimals = int(words.pop()) if len(words) > 1 and words[-1] in list("0123456") else None
        symbol = " ".join(words)
        name = expression.strip()
        is_own = name in _OF_MEASURE and name not in self.scope.limits and name not in self.scope.steps
        term = None if is_own else self.scope.compile(name)
        return Field(
            name,
            term,
            shown_unit(symbol, term.type if term else None) if symbol else None,
            rounding,
            decimals,
        )

    def render(self, subject: object, measure: Measure | None) -> str:
        values = {text: self._render(text, field, subject, measure) for text, field in self.fields.items()}
        return filled(self.text, values, self.own)

    def _render(self, text: str, field: Field, subject: object, measure: Measure | None) -> str:
        if field.term is None:
            shown = self._of_measure(field, measure) if measure else _UNKNOWN
        else:
            try:
                value = self.scope.value(field.term, subject)
                if isinstance(field.term.type, Words):
                    shown = show_words(value, field.term, self.own)
                elif field.unit and field.decimals is not None:
                    like = 2 * field.unit.factor
                    shown = show(value, field.unit, field.rounding, digits=field.decimals + 1, like=like)
                else:
                    shown = show_value(value, field.unit or field.term.type, field.rounding)
            except UNDEFINED:
                return _UNKNOWN
        return str.__str__(shown) if text in self.typed else shown

    def _of_measure(self, field: Field, measure: Measure) -> str:
        actual, relation, limit, unit = measure[:4]
        if field.unit and field.unit.dimension.exponents == unit.dimension.exponents:
            unit = field.unit
        strict = relation in ("<", ">")
        if field.name == "utilisation":
            return _UNKNOWN if measure.utilisation is None else show_share(measure.utilisation)
        if field.name == "excess":
            if unit.dimension.offset:
                unit = usual_unit(unit.dimension._replace(offset=0), measure.excess)
            # As many decimals as the limit is shown with, so that the two add up.
            return show(measure.excess, unit, "up", strict=strict, like=max(abs(actual), abs(limit)))
        if field.name == "limit" and self.is_fix and relation[0] in "<>":
            return show(limit, unit, "down" if relation[0] == "<" else "up", strict=strict)
        return show_apart(actual, limit, unit)[field.name == "limit"]
