"""A call of a physics function, as the formula that it stands for."""

import math
from typing import Any, NamedTuple

from checker.engine.expressions.compiler import Scope
from checker.engine.expressions.terms import PLAIN, Term
from checker.engine.measures import UNDEFINED
from checker.physics.notation import WRITTEN, constants
from checker.physics.registry import find_formula
from checker.subjects.vocabulary import Group
from checker.units import NUMBER, Unit, unit

SINE = "sin_"
_CONSTANT_UNITS = {
    "1/K": Unit("K⁻¹", 1, NUMBER.over(unit("K").dimension)),
    "N/kg": Unit("m/s²", 1, unit("N").dimension.over(unit("kg").dimension)),
    "GPa": Unit("GPa", 1e9, unit("Pa").dimension),
}


class Form(NamedTuple):
    """The written formula of a call. In its scope, the arguments and constants are limits."""

    scope: Scope
    term: Term
    arguments: dict[str, Term]


def agree(first: float, second: float) -> bool:
    return math.isclose(first, second, rel_tol=1e-9, abs_tol=1e-12)


def written_form(call: Term, scope: Scope, subject: object) -> Form | None:
    name = call.text.partition("(")[0]
    if name in scope.tables or name not in WRITTEN or not (formula := find_formula(name)):
        return None
    arguments = dict(zip(formula.parameters, call.parts, strict=True))
    try:
        wanted = scope.value(call, subject)
        values: dict[str, Any] = {key: scope.value(part, subject) for key, part in arguments.items()}
    except UNDEFINED:
        return None
    limits = {"pi": (math.pi, PLAIN)}
    for key, (value, symbol) in constants(values.get("material", "steel")).items():
        limits[key] = value, _CONSTANT_UNITS.get(symbol, PLAIN)
    for key, part in arguments.items():
        if isinstance(part.type, Unit):
            limits[key] = values[key], part.type
            limits[SINE + key] = math.sin(math.radians(values[key] % 360)), PLAIN
    own = Scope(Group(None, None), limits, dict(WRITTEN[name].steps), {})
    for text in WRITTEN[name].forms:
        try:
            if agree(own.value(term := own.compile(text), None), wanted):
                return Form(own, term, arguments)
        except UNDEFINED:
            continue
    return None
