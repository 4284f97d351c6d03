"""Formulas as MathML."""

import re

from markupsafe import Markup

from checker.engine.sheets.steps import Equation, Node, Pair
from checker.reporting.wording import SIGNS, printable

_SUM, _PRODUCT, _ATOM = 1, 2, 3
_OPERATORS = {"+": "+", "-": "−", "*": "·"}
_BRACKETS = {"abs": "||", "ceil": "⌈⌉", "floor": "⌊⌋"}
_AMOUNT = re.compile(r"(-?[\d., ]*\d(?:[eE][-+]?\d+)?) ?(.*)")


def _tag(name: str, *content: str) -> Markup:
    """Return a MathML element with this content. Plain strings are escaped."""
    return Markup(f"<{name}>") + Markup().join(content) + Markup(f"</{name}>")


def _fenced(content: Markup, signs: str = "()") -> Markup:
    return _tag("mrow", _tag("mo", signs[0]), content, _tag("mo", signs[1]))


def _symbol(text: str) -> Markup:
    letter, _, index = printable(text).partition("_")
    return _tag("msub", _tag("mi", letter), _tag("mtext", index)) if index else _tag("mi", letter)


def _value(text: str) -> Markup:
    if not (found := _AMOUNT.fullmatch(text := printable(text))):
        return _tag("mtext", text)
    symbol = re.sub("(?<=m)[23]", lambda power: "²³"[power[0] == "3"], found[2])
    amount = _tag("mn", found[1].replace("-", "−"))
    return _tag("mrow", amount, _tag("mtext", "\xa0" * (symbol != "°") + symbol)) if symbol else amount


def _rank(node: Node) -> int:
    if node.role in ("+", "-", "negative") or (node.role == "value" and node.text.startswith("-")):
        return _SUM
    return _PRODUCT if node.role == "*" else _ATOM


def _within(node: Node, least: int) -> Markup:
    return _fenced(_written(node)) if _rank(node) < least else _written(node)


def _listed(parts: tuple[Node, ...]) -> Markup:
    """Return the parts in brackets and parted by semicolons, as a comma may be decimal."""
    return _fenced(_tag("mo", ";").join(map(_written, parts)))


def _written(node: Node) -> Markup:
    role, text, parts = node
    if not parts:
        return (
            _symbol(text)
            if role == "symbol"
            else _value(text)
            if role == "value"
            else _tag("mtext", printable(text))
        )
    if role == "/":
        return _tag("mfrac", *map(_written, parts))
    if role == "**":
        base = parts[0]
        is_bare = base.role == "symbol" or (
            base.role == "value" and base.text[-1].isdigit() and _rank(base) == _ATOM
        )
        return _tag("msup", _written(base) if is_bare else _fenced(_written(base)), _written(parts[1]))
    if role == "sqrt":
        return _tag("msqrt", _written(parts[0]))
    if role in _BRACKETS:
        return _fenced(_written(parts[0]), _BRACKETS[role])
    if role == "negative" or (role == "+" and len(parts) == 1):
        return _tag("mrow", _tag("mo", "+" if role == "+" else "−"), _within(parts[0], _PRODUCT))
    if role in _OPERATORS:
        left, right = parts
        is_plain_sum = role == "+" and right.role in ("+", "-")
        shown = (
            _within(left, _PRODUCT if role == "*" else _SUM),
            _within(right, _SUM if is_plain_sum else _PRODUCT),
        )
        return _tag("mrow", shown[0], _tag("mo", _OPERATORS[role]), shown[1])
    if role in SIGNS:
        return _tag("mrow", _written(parts[0]), _tag("mo", SIGNS[role]), _written(parts[1]))
    return _tag("mrow", _symbol(text or role), _listed(parts))


def math(node: Node, sign: str = "") -> Markup:
    return (
        Markup('<math displaystyle="true">')
        + (sign and _tag("mo", sign))
        + _written(node)
        + Markup("</math>")
    )


def equation(line: Equation) -> Markup:
    """Return an equation as MathML. Each part is a formula of its own, so that a long line breaks between
    them, and no part is said twice."""
    *steps, result = dict.fromkeys(math(node, "=") for node in (*line.sides, line.result))
    return Markup(" ").join([math(line.symbol), *steps, _tag("b", result)])


def comparison(sides: Pair) -> Markup:
    """Return a comparison as MathML, with the numbers only where they are still to be worked out."""
    is_plain = all(not part.parts for part in sides.numbers.parts)
    return math(sides.formula) + ("" if is_plain else " " + math(sides.numbers, "⇒"))
