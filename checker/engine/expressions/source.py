"""Parses an expression, whose quantities (`0.4 m`) and keys (`temperature.return`) Python would refuse."""

import ast
import re
import warnings
from functools import lru_cache
from keyword import iskeyword

from checker.language import tr
from checker.problems import quoted
from checker.units import Unit, find_unit

MAX_LENGTH = 2000
MAX_DEPTH = 50
MAX_TERMS = 5000

_TOKEN = re.compile(
    r"""(?P<text>'[^']*'|"[^"]*")"""
    r"|(?P<name>\.?[A-Za-z_][A-Za-z0-9_]*)"
    r"|(?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?)"
)
_UNIT = re.compile(r" ?((?:[^\W\d_]|[°%‰€])[\w°%‰€/·.^]*)")


class ExpressionError(ValueError):
    """An expression is not valid; the message says why."""


class Source:
    """The text, its tree, and the quantities in it by where they start.

    What Python cannot parse is masked by as many characters, so positions stay those of the text.
    """

    def __init__(self, text: str) -> None:
        if len(text) > MAX_LENGTH:
            raise ExpressionError(
                tr("the expression is too long: the limit is {max_length} characters.", max_length=MAX_LENGTH)
            )
        self.text = " ".join(text.split())
        self.quantities: dict[int, tuple[float, Unit]] = {}
        masked = self._masked()
        if odd := re.search(r"[^ -~]|[#\\;]", masked):
            raise ExpressionError(tr("{odd} cannot stand in an expression.", odd=quoted(odd[0])))
        try:
            with warnings.catch_warnings(action="ignore"):
                self.tree = ast.parse(masked, mode="eval").body
        except SyntaxError as error:
            near = self.text[max(0, (error.offset or 1) - 1) :]
            where = tr("near {near}", near=quoted(near)) if near and error.offset else tr("at its end")
            raise ExpressionError(
                tr("{text} is not a valid expression: see {where}.", text=quoted(self.text), where=where)
            ) from None
        except (RecursionError, MemoryError):
            raise ExpressionError(
                tr("the expression is nested too deeply: the limit is {max_depth}.", max_depth=MAX_DEPTH)
            ) from None

    def span(self, node: ast.expr) -> tuple[int, int]:
        return node.col_offset, node.end_col_offset or node.col_offset

    def of(self, node: ast.expr) -> str:
        return self.text[slice(*self.span(node))]

    def _masked(self) -> str:
        text, masked, position = self.text, [], 0
        while token := _TOKEN.search(text, position):
            end, piece = token.end(), token[0]
            if token["text"]:
                piece = f"'{'_' * (len(piece) - 2)}'"
            elif token["name"] and piece[0] == "." and iskeyword(piece[1:]):
                piece = "." + "_" * (len(piece) - 1)
            elif token["number"] and (found := self._unit_at(end)):
                if re.search("[0-9],$", text[: token.start()]):
                    raise ExpressionError(
                        tr("write decimals with a point in an expression: a comma separates.")
                    )
                typed, end = found
                self.quantities[token.start()] = (float(piece) * typed.factor, typed)
                piece = "_" * (end - token.start())
            masked += [text[position : token.start()], piece]
            position = end
        return "".join(masked) + text[position:]

    def _unit_at(self, position: int) -> tuple[Unit, int] | None:
        """Return the longest known unit that follows, with the position of its end, so `10 m/length` divides
        metres by `length`. Return None if no unit follows."""
        match = _UNIT.match(self.text, position)
        if not match or iskeyword(match[1]):
            return None
        symbol = match[1]
        while symbol:
            if typed := find_unit(symbol):
                return typed, match.start(1) + len(symbol)
            symbol = symbol.rpartition("/")[0]
        raise ExpressionError(tr("{match} is not a known unit.", match=quoted(match[1])))


@lru_cache(maxsize=1024)
def parsed(text: str) -> Source:
    """Return the source of an expression. Many rules have the same `when`, step or placeholder."""
    return Source(text)
