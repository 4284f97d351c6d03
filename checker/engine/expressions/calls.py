"""Calls in an expression: the built-in functions, tables and physics."""

import ast
from collections.abc import Mapping
from typing import Protocol

from checker.engine.expressions import keys, patterns, queries, sharing
from checker.engine.expressions.source import ExpressionError, Source
from checker.engine.expressions.tables import Table
from checker.engine.expressions.terms import PLAIN, TRUTH, Term, common_unit, computed, name_of, truth
from checker.language import tr
from checker.physics.registry import all_formulas, find_formula
from checker.problems import choices_hint, quoted, suggestion
from checker.subjects.facts import Words
from checker.subjects.vocabulary import FactType, Group, Many, calls_of
from checker.units import NUMBER, Unit, unit

BUILT_IN = (
    "abs",
    "all",
    "any",
    "ceil",
    "count",
    "floor",
    "given",
    "matches",
    "max",
    "min",
    "sqrt",
    "sum",
    "typed",
)
_PRESENCE = {"given": keys.given_code, "typed": keys.typed_code}
_EXTREMES = {"min": "least", "max": "greatest"}


class Context(Protocol):
    """What a call needs of the compiler."""

    source: Source
    tables: Mapping[str, Table]
    variables: dict[str, Term]
    depth: int
    subject: Group
    itself: Term

    def term(self, node: ast.expr) -> Term: ...
    def provide(self, function: object) -> str: ...


def call(compiler: Context, node: ast.Call) -> Term:
    name = compiler.source.of(node.func)
    if len(node.args) == 1 and isinstance(node.args[0], ast.GeneratorExp):
        return _loop(compiler, name, node, node.args[0])
    if node.keywords:
        raise ExpressionError(tr("{name} takes its arguments in order, without names.", name=quoted(name)))
    table_name, _, column = name.partition(".")
    if table := compiler.tables.get(table_name):
        function, returns, parameters = table.column(column)
        description = tr("Table `{name}`.", name=table_name)
    elif name == "matches":
        return _matches(compiler, [compiler.term(argument) for argument in node.args])
    elif name in BUILT_IN:
        return _built_in(name, [compiler.term(argument) for argument in node.args])
    elif name.isidentifier() and (formula := find_formula(name)):
        function, returns = formula.function, unit(formula.returns)
        parameters = {key: _parameter(declared) for key, declared in formula.parameters.items()}
        description = " ".join((function.__doc__ or "").split(">>>")[0].split())
    elif asked := _query(compiler, node):
        return asked
    else:
        known = [*BUILT_IN, *compiler.tables, *all_formulas(), *calls_of(compiler.subject)]
        raise ExpressionError(
            tr("Unknown function {name}.{name2}", name=quoted(name), name2=suggestion(name, known))
        )
    arguments = [compiler.term(argument) for argument in node.args]
    _check_arguments(name, parameters, arguments)
    code = f"{compiler.provide(function)}({', '.join(argument.code for argument in arguments)})"
    term = Term(code, returns, "call", *arguments)
    term.description = description
    return term


def _query(compiler: Context, node: ast.Call) -> Term | None:
    """Compile a call such as `next('valve')` or `one.distance(other)`. Return None if the holder has nothing
    of that name."""
    holder, name = compiler.itself, compiler.source.of(node.func)
    if isinstance(node.func, ast.Attribute):
        try:
            holder, name = compiler.term(node.func.value), name.rpartition(".")[2]
        except ExpressionError:
            return None
    if not isinstance(holder.type, Group) or (found := calls_of(holder.type).get(name)) is None:
        return None
    arguments = [compiler.term(argument) for argument in node.args]
    words, codes = queries.checked_arguments(name, found.query, arguments)
    if (kind := found.type_for(words)) is None:
        raise ExpressionError(tr("these kinds have no facts in common. Ask for each on its own."))
    term = Term(f"{holder.code}{found.access}({', '.join(codes)})", kind, "fact", *arguments)
    term.description = found.description
    return sharing.read_from(holder, term)


def _matches(compiler: Context, arguments: list[Term]) -> Term:
    if (
        len(arguments) != 2
        or not isinstance(arguments[0].type, Words)
        or not isinstance(arguments[1].constant, str)
    ):
        raise ExpressionError(
            tr("`matches` takes a text and a quoted pattern, as in `matches(id, 'V[0-9]+')`.")
        )
    test = compiler.provide(patterns.matcher(arguments[1].constant))
    term = Term(f"{test}({arguments[0].code})", TRUTH, "call", *arguments)
    term.description = tr("Whether the whole text fits the pattern.")
    return term


def _parameter(declared: str) -> Unit | Words:
    return Words(tuple(declared.split("|"))) if "|" in declared else unit(declared)


def check_word(kind: FactType, term: Term) -> None:
    """Raise `ExpressionError` for a word that is not among the fact's choices, as a misspelt word would
    silently never match."""
    if (
        isinstance(kind, Words)
        and kind.choices
        and term.constant is not None
        and term.constant not in kind.choices
    ):
        raise ExpressionError(
            tr(
                "{constant} is not a known value.{constant2}",
                constant=quoted(term.constant),
                constant2=choices_hint(term.constant, kind.choices),
            )
        )


def _check_arguments(name: str, parameters: dict[str, Unit | Words], arguments: list[Term]) -> None:
    if len(arguments) != len(parameters):
        raise ExpressionError(
            tr(
                "`{name}` takes {parameters} argument(s): {parameters2}.",
                name=name,
                parameters=len(parameters),
                parameters2=", ".join(parameters),
            )
        )
    for (key, wanted), argument in zip(parameters.items(), arguments, strict=True):
        given = argument.type
        if isinstance(wanted, Unit):
            fits = isinstance(given, Unit) and given.dimension == wanted.dimension
        else:
            fits = isinstance(given, Words)
        if not fits:
            raise ExpressionError(
                tr(
                    "dimensions differ: `{name}` needs {wanted} for `{key}`, but `{text}` is {given}.",
                    name=name,
                    wanted=name_of(wanted),
                    key=key,
                    text=argument.text,
                    given=name_of(given),
                )
            )
        check_word(wanted, argument)


def power(base: Term, exponent: Term) -> Term:
    dimension = base.unit.dimension
    if exponent.unit.dimension != NUMBER or dimension.offset:
        raise ExpressionError(
            tr("a power needs a plain number as exponent, and no temperature in °C as base.")
        )
    if dimension != NUMBER and (exponent.constant is None or abs(exponent.constant) > 100):
        raise ExpressionError(
            tr("the exponent of `{text}` must be a small fixed number, as it has a unit.", text=base.text)
        )
    result = computed(dimension.power(exponent.constant or 0))
    return Term(f"pow({base.code}, {exponent.code})", result, "**", base, exponent)


def _built_in(name: str, arguments: list[Term]) -> Term:
    if name in _EXTREMES and len(arguments) > 1:
        values = ", ".join(argument.code for argument in arguments)
        code = f"{name}({values})" if len(arguments) == 2 else f"{_EXTREMES[name]}([{values}])"
        return Term(code, common_unit(arguments, tr("compare")), name, *arguments)
    if name in ("min", "max", "sum", "any", "all"):
        raise ExpressionError(tr("`{name}` is used as in `{name}(x.length for x in straights)`.", name=name))
    if len(arguments) != 1:
        raise ExpressionError(tr("`{name}` takes one argument.", name=name))
    (argument,) = arguments
    if name in _PRESENCE:
        return _presence(name, argument)
    if name == "count":
        if not isinstance(argument.type, Many):
            raise ExpressionError(
                tr(
                    "`count` needs a list, but `{text}` is {type}.",
                    text=argument.text,
                    type=name_of(argument.type),
                )
            )
        return Term(f"(1.0 * len({argument.code}))", PLAIN, name, argument)
    if name == "sqrt":
        return power(argument, Term("0.5", PLAIN, "literal", constant=0.5))
    dimension = argument.unit.dimension
    if dimension.offset or (name != "abs" and dimension != NUMBER):
        raise ExpressionError(
            tr(
                "`{name}` cannot take `{text}`, which is {type}.",
                name=name,
                text=argument.text,
                type=name_of(argument.type),
            )
        )
    return Term(f"{name}({argument.code})", argument.type, name, argument)


def _presence(name: str, argument: Term) -> Term:
    code = argument.code
    if (key := argument.key) and key.is_hidden and name == "given":
        # The fact of a list that is left out is an empty list.
        code = f"({code} or None)" if isinstance(argument.type, Many) else code
    elif key:
        # Asking is several times faster than catching `Missing`.
        if sharing.is_path(key.owner):
            asked = _PRESENCE[name](key)
            return Term(f"holds(lambda: {asked})" if "." in key.owner else asked, TRUTH, "given", argument)
        code = f"{key.owner}.stated({key.dotted!r})"
    if name == "typed" or not argument.uses_design:
        raise ExpressionError(tr("`{name}` needs a key of the design.", name=name))
    return Term(f"holds(lambda: {code} is not None)", TRUTH, "given", argument)


def _loop(compiler: Context, name: str, node: ast.Call, generator: ast.GeneratorExp) -> Term:
    """Compile a call such as `max(n.diameter for n in neighbours if n.position == 'above', default=0 m)`."""
    loop = generator.generators[0]
    keywords = [keyword.arg for keyword in node.keywords]
    if name not in ("sum", "min", "max", "any", "all") or keywords not in (
        [],
        ["default"] * (name in _EXTREMES),
    ):
        raise ExpressionError(
            tr("`for` stands only in sum, min, max, any and all; min and max may have a `default`.")
        )
    if len(generator.generators) > 1 or loop.is_async or not isinstance(loop.target, ast.Name):
        raise ExpressionError(tr("`for` takes one name and one list."))
    items = compiler.term(loop.iter)
    if not isinstance(items.type, Many):
        raise ExpressionError(
            tr("`for` needs a list, but `{text}` is {type}.", text=items.text, type=name_of(items.type))
        )
    outer = compiler.variables
    variable = f"v{compiler.depth}"
    compiler.variables = outer | {compiler.source.of(loop.target): Term(variable, items.type.item, "fact")}
    element = compiler.term(generator.elt)
    filters = [truth(compiler.term(test)) for test in loop.ifs]
    compiler.variables = outer
    defaults = [compiler.term(keyword.value) for keyword in node.keywords]
    kind: FactType = (
        truth(element).type if name in ("any", "all") else common_unit([element, *defaults], tr("compare"))
    )
    if name == "sum" and element.unit.dimension.offset:
        raise ExpressionError(tr("temperatures in °C cannot be summed."))
    values = (
        f"({element.code} for {variable} in {items.code}{''.join(f' if {test.code}' for test in filters)})"
    )
    code = f"{_EXTREMES.get(name, name)}({', '.join([values, *(default.code for default in defaults)])})"
    term = Term(code, kind, "loop", items, element, *filters, *defaults)
    term.variables -= {variable}
    return term
