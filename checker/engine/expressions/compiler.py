"""Compiles an expression for one kind of subject, checking names and dimensions."""

import ast
import math
from collections.abc import Callable, Mapping
from contextlib import suppress
from functools import cache, partial
from itertools import pairwise
from typing import Any

from checker.design.vocabulary import Vocabulary
from checker.engine.expressions import calls, keys, runtime, sharing
from checker.engine.expressions.source import MAX_DEPTH, ExpressionError, Source, parsed
from checker.engine.expressions.tables import Table
from checker.engine.expressions.terms import (
    PLAIN,
    TRUTH,
    Evaluator,
    Sieve,
    Term,
    common_unit,
    computed,
    name_of,
    truth,
)
from checker.language import tr
from checker.problems import quoted, suggestion
from checker.subjects.facts import Words
from checker.subjects.vocabulary import Group, Many, all_names, find_fact, find_field, with_kinds
from checker.units import NUMBER, Dimension, Unit

_RELATIONS = {ast.LtE: "<=", ast.Lt: "<", ast.GtE: ">=", ast.Gt: ">", ast.Eq: "==", ast.NotEq: "!="}
_TRUTHS = {"true": True, "false": False, "True": True, "False": False}


class Scope:
    """The names of one rule. Its limits and steps hide facts, so a new fact never breaks a rule file."""

    def __init__(
        self,
        subject: Group,
        limits: Mapping[str, tuple[float, Unit]],
        steps: Mapping[str, str],
        tables: Mapping[str, Table],
        vocabulary: Vocabulary | None = None,
    ) -> None:
        self.vocabulary = vocabulary or Vocabulary()
        self.subject, self.limits, self.steps, self.tables = subject, limits, steps, tables
        self.namespace = dict(runtime.NAMESPACE)
        self._steps: dict[str, Term] = {}
        self._open_steps: list[str] = []

    def compile(self, text: str) -> Term:
        source = parsed(text)
        return Compiler(self, source).term(source.tree)

    def condition(self, text: str) -> Term:
        return truth(self.compile(text))

    def conjuncts(self, text: str) -> list[Callable[[], Term]]:
        """Return the conditions that `and` joins in a text, each as a function that compiles it once."""
        source = parsed(text)
        tree, compiler = source.tree, Compiler(self, source)
        nodes = tree.values if isinstance(tree, ast.BoolOp) and isinstance(tree.op, ast.And) else [tree]
        return [cache(partial(compiler.term, node)) for node in nodes]

    def has_step(self, name: str) -> bool:
        """Return whether a step of that name is in view. A step sees only the steps above it."""
        if name not in self.steps or not self._open_steps:
            return name in self.steps
        order = list(self.steps)
        return order.index(name) < order.index(self._open_steps[-1])

    def step(self, name: str) -> Term:
        if name not in self._steps:
            if len(self._open_steps) > MAX_DEPTH:
                raise ExpressionError(
                    tr(
                        "the `let` steps are nested too deeply: the limit is {max_depth}.",
                        max_depth=MAX_DEPTH,
                    )
                )
            self._open_steps.append(name)
            try:
                self._steps[name] = self.compile(self.steps[name])
            finally:
                self._open_steps.pop()
        return self._steps[name]

    def function(self, code: str) -> Evaluator:
        # The code is built from checked terms only; no text of the rule file is in it but quoted.
        compiled: Evaluator = eval(f"lambda s: {code}", self.namespace)
        return compiled

    def sieve(self, code: str) -> Sieve:
        """Return a function that takes many subjects, and returns the value of the code for each."""
        compiled: Sieve = eval(f"lambda subjects: [{code} for s in subjects]", self.namespace)
        return compiled

    def evaluator(self, term: Term) -> Evaluator:
        if term.function is None:
            term.function = self.function(term.code)
        return term.function

    def value(self, term: Term, subject: object) -> Any:
        return (term.function or self.evaluator(term))(subject)


def _number(value: float, unit: Unit, role: str) -> Term:
    if not math.isfinite(value):
        raise ExpressionError(tr("a number is too large."))
    return Term(f"({value!r})", unit, role, constant=value)


class Compiler:
    def __init__(self, scope: Scope, source: Source) -> None:
        self.scope, self.source, self.tables = scope, source, scope.tables
        self.variables: dict[str, Term] = {}
        self.depth, self.subject = 0, scope.subject
        self.itself = Term("s", scope.subject, "subject")

    def provide(self, function: object) -> str:
        """Make a function available to the compiled code, and return the name by which that calls it."""
        name = f"f{id(function)}"
        self.scope.namespace[name] = function
        return name

    def term(self, node: ast.expr) -> Term:
        build = getattr(self, f"_{type(node).__name__.lower()}", None)
        if build is None:
            raise ExpressionError(
                tr("{node} is not allowed in an expression.", node=quoted(self.source.of(node)))
            )
        self.depth += 1
        if self.depth > MAX_DEPTH:
            raise ExpressionError(
                tr("the expression is nested too deeply: the limit is {max_depth}.", max_depth=MAX_DEPTH)
            )
        term: Term = build(node)
        self.depth -= 1
        sharing.share(term, self.scope.function, self.provide)
        start, end = term.span = self.source.span(node)
        term.text = self.source.text[start:end]
        return term

    def _constant(self, node: ast.Constant) -> Term:
        typed = self.source.of(node)
        if isinstance(node.value, bool):
            return Term(repr(node.value), TRUTH, "literal", constant=node.value)
        if isinstance(node.value, str) and typed[0] == typed[-1] and typed.count(typed[0]) == 2:
            return Term(repr(typed[1:-1]), Words(), "literal", constant=typed[1:-1])
        if isinstance(node.value, int | float) and typed.strip("0123456789.eE+-") == "":
            try:
                return _number(float(typed), PLAIN, "literal")
            except ValueError:
                pass
        raise ExpressionError(tr("{typed} is not allowed in an expression.", typed=quoted(typed)))

    def _name(self, node: ast.Name) -> Term:
        name, scope = self.source.of(node), self.scope
        if node.col_offset in self.source.quantities:
            return _number(*self.source.quantities[node.col_offset], "literal")
        if name in _TRUTHS:
            return Term(repr(_TRUTHS[name]), TRUTH, "literal", constant=_TRUTHS[name])
        if name in self.variables:
            variable = Term(self.variables[name].code, self.variables[name].type, "fact")
            variable.variables = frozenset((variable.code,))
            return variable
        if scope.has_step(name):
            step = scope.step(name)
            named = Term(step.code, step.type, "let", step, constant=step.constant)
            named.key = step.key
            return named
        if name in scope.limits:
            return _number(*scope.limits[name], "limit")
        return self.member(self.itself, name, [*scope.limits, *scope.steps])

    def _attribute(self, node: ast.Attribute) -> Term:
        holder = self.term(node.value)
        return self.member(holder, self.source.of(node)[-len(node.attr) :], [])

    def member(self, holder: Term, name: str, other_names: list[str]) -> Term:
        if not isinstance(holder.type, Group):
            raise ExpressionError(
                tr(
                    "Unknown name `{text}.{name}`: `{text}` is {type}.",
                    text=holder.text,
                    name=name,
                    type=name_of(holder.type),
                )
            )
        vocabulary = self.scope.vocabulary
        fact = find_fact(holder.type, name) or find_field(holder.type, name, vocabulary.fields)
        if fact is None:
            if name == "x" or name.startswith("x_"):
                raise ExpressionError(
                    tr(
                        "Unknown name {name}. Declare a field in this file's `fields`, for this kind of "
                        "subject. Write `x_tag` for `x-tag`.",
                        name=quoted(name),
                    )
                )
            if name in other_names:
                raise ExpressionError(
                    tr("`{name}` is defined further down: a step sees only the steps above it.", name=name)
                )
            full = f"{holder.text}.{name}" if holder.text else name
            raise ExpressionError(
                tr(
                    "Unknown name {full}.{name}",
                    full=quoted(full),
                    name=suggestion(name, all_names(holder.type) + other_names),
                )
            )
        fact = with_kinds(fact, holder.type, name, vocabulary)
        term = Term(holder.code + fact.access, fact.type, "fact")
        term.description = fact.description
        term.key = fact.key and fact.key.behind(holder.code)
        sharing.read_from(holder, term)
        item = fact.type.item if isinstance(fact.type, Many) else fact.type
        is_plain_key = term.key and not term.key.is_hidden and not isinstance(item, Group | Many)
        if term.key and is_plain_key and sharing.is_path(term.key.owner):
            term.code = keys.value_code(term.key)
        return term

    def _unaryop(self, node: ast.UnaryOp) -> Term:
        operand = self.term(node.operand)
        if isinstance(node.op, ast.Not):
            return Term(f"(not {truth(operand).code})", TRUTH, "not", operand)
        if isinstance(node.op, ast.Invert):
            raise ExpressionError(tr("`~` is not allowed in an expression. Use `not`."))
        sign, unit = -1 if isinstance(node.op, ast.USub) else 1, operand.unit
        if operand.role == "literal":
            return _number(sign * operand.constant, unit, "literal")
        if unit.dimension.offset:
            unit = computed(unit.dimension._replace(offset=sign * unit.dimension.offset))
        return Term(f"({sign} * {operand.code})", unit, "sign", operand)

    def _binop(self, node: ast.BinOp) -> Term:
        left, right = self.term(node.left), self.term(node.right)
        if isinstance(node.op, ast.Add | ast.Sub):
            operator, sign = ("+", 1) if isinstance(node.op, ast.Add) else ("-", -1)
            unit = common_unit([left, right], tr("add or subtract"), offsets_may_differ=True)
            offset = round(left.unit.dimension.offset + sign * right.unit.dimension.offset, 9)
            if offset != unit.dimension.offset:
                unit = computed(unit.dimension._replace(offset=offset))
        elif isinstance(node.op, ast.Mult | ast.Div):
            operator = "*" if isinstance(node.op, ast.Mult) else "/"
            unit = _product(left, right, operator)
        elif isinstance(node.op, ast.Pow):
            return calls.power(left, right)
        else:
            raise ExpressionError(
                tr("the operator in {node} is not allowed.", node=quoted(self.source.of(node)))
            )
        return Term(f"({left.code} {operator} {right.code})", unit, operator, left, right)

    def _boolop(self, node: ast.BoolOp) -> Term:
        word = "and" if isinstance(node.op, ast.And) else "or"
        parts = [truth(self.term(value)) for value in node.values]
        return Term(f"({f' {word} '.join(part.code for part in parts)})", TRUTH, word, *parts)

    def _ifexp(self, node: ast.IfExp) -> Term:
        test, then, otherwise = truth(self.term(node.test)), self.term(node.body), self.term(node.orelse)
        kind = then.type
        if isinstance(kind, Unit):
            kind = common_unit([then, otherwise], tr("choose between"))
        elif isinstance(kind, Words) and isinstance(otherwise.type, Words):
            kind = kind if kind == otherwise.type else Words()
        elif kind != otherwise.type or (isinstance(kind, Group) and kind.prefix):
            raise ExpressionError(
                tr("cannot choose between `{text}` and `{text2}`.", text=then.text, text2=otherwise.text)
            )
        return Term(f"({then.code} if {test.code} else {otherwise.code})", kind, "if", test, then, otherwise)

    def _compare(self, node: ast.Compare) -> Term:
        if len(node.ops) == 1 and isinstance(node.ops[0], ast.In | ast.NotIn):
            return self.membership(
                self.term(node.left), node.comparators[0], isinstance(node.ops[0], ast.NotIn)
            )
        if any(type(operator) not in _RELATIONS for operator in node.ops):
            raise ExpressionError(
                tr("the comparison in {node} is not allowed.", node=quoted(self.source.of(node)))
            )
        first = self.term(node.left)
        operands = [first, *(self.beside(first, operand) for operand in node.comparators)]
        links = [
            _comparison(left, _RELATIONS[type(operator)], right)
            for (left, right), operator in zip(pairwise(operands), node.ops, strict=True)
        ]
        if len(links) == 1:
            return links[0]
        return Term(f"({' and '.join(link.code for link in links)})", TRUTH, "chain", *links)

    def beside(self, other: Term, node: ast.expr) -> Term:
        """Compile the node that is compared with `other`. A bare word beside a text most likely lacks its
        quotes, and the error says so."""
        if not (isinstance(other.type, Words) and isinstance(node, ast.Name)):
            return self.term(node)
        word = self.source.of(node)
        with suppress(ExpressionError):
            if isinstance((term := self.term(node)).type, Words):
                return term
        if other.type.choices and word not in other.type.choices and not suggestion(word, other.type.choices):
            return self.term(node)
        raise ExpressionError(
            tr(
                "{word} names no text. To mean the word itself, quote it: '{word2}'.",
                word=quoted(word),
                word2=word,
            )
        )

    def membership(self, item: Term, node: ast.expr, negated: bool) -> Term:
        if isinstance(node, ast.Tuple | ast.List):
            parts = [self.beside(item, element) for element in node.elts]
            members, values = parts, f"[{', '.join(part.code for part in parts)}]"
        else:
            parts = [self.term(node)]
            if not isinstance(parts[0].type, Many):
                raise ExpressionError(
                    tr("`in` needs a list, such as ['a', 'b'], not `{text}`.", text=parts[0].text)
                )
            members, values = [Term("", parts[0].type.item, "fact")], parts[0].code
            members[0].text = parts[0].text
        for member in members:
            _comparison(item, "==", member)
        code = (
            f"among({item.code}, {values})" if isinstance(item.type, Unit) else f"({item.code} in {values})"
        )
        return Term(f"(not {code})" if negated else code, TRUTH, "in", item, *parts)

    def _call(self, node: ast.Call) -> Term:
        return calls.call(self, node)


def _product(left: Term, right: Term, operator: str) -> Unit:
    a, b = left.unit, right.unit
    if a.dimension.offset or b.dimension.offset:
        # A mean such as (supply + minimum) / 2 is a temperature again.
        temperature, factor = (right, left) if operator == "*" and b.dimension.offset else (left, right)
        if not factor.constant or factor.unit.dimension != NUMBER:
            raise ExpressionError(
                tr(
                    "a temperature in °C cannot be multiplied or divided, only a difference of two "
                    "temperatures."
                )
            )
        scale = factor.constant if operator == "*" else 1 / factor.constant
        own = temperature.unit.dimension
        return computed(Dimension(own.exponents, round(own.offset * scale, 9)))
    if b.dimension == NUMBER and a.dimension != NUMBER:
        return a
    if a.dimension == NUMBER and b.dimension != NUMBER and operator == "*":
        return b
    return computed(a.dimension.times(b.dimension) if operator == "*" else a.dimension.over(b.dimension))


def _comparison(left: Term, relation: str, right: Term) -> Term:
    if isinstance(left.type, Unit) or relation not in ("==", "!="):
        common_unit([left, right], tr("compare"))
        term = Term(
            f"{runtime.RELATION_NAMES[relation]}({left.code}, {right.code})", TRUTH, relation, left, right
        )
    else:
        _check_equality(left, right)
        term = Term(f"({left.code} {relation} {right.code})", TRUTH, "equals", left, right)
    term.text = f"{left.text} {relation} {right.text}"
    return term


def _check_equality(left: Term, right: Term) -> None:
    if type(left.type) is not type(right.type) or not (isinstance(left.type, Words) or left.type == TRUTH):
        raise ExpressionError(
            tr(
                "cannot compare `{text}` ({type}) and `{text2}` ({type2}).",
                text=left.text,
                type=name_of(left.type),
                text2=right.text,
                type2=name_of(right.type),
            )
        )
    calls.check_word(left.type, right)
    calls.check_word(right.type, left)
