"""Checks the arguments of what rules call on a subject, such as `near('valve', 5 m)`."""

from checker.engine.expressions.source import ExpressionError
from checker.engine.expressions.terms import Term
from checker.language import tr
from checker.problems import choices_hint, quoted
from checker.subjects.facts import Query, Words
from checker.subjects.vocabulary import Group, calls_of
from checker.units import Unit, unit

_EXAMPLES = {"kinds": "'valve'", "text": "'Mill Street'", "subject": "next('valve')"}


def _fits(argument: Term, wanted: str) -> bool:
    kind = argument.type
    if wanted == "subject":
        return isinstance(kind, Group) and "distance" in calls_of(kind)
    if wanted == "text":
        return isinstance(kind, Words)
    return isinstance(kind, Unit) and kind.dimension == unit(wanted).dimension


def checked_arguments(name: str, query: Query, arguments: list[Term]) -> tuple[list[str], list[str]]:
    """Return the words that name kinds, and the code of each argument. Raises `ExpressionError`."""
    has_kinds = query.takes[0] == "kinds"
    others = query.takes[has_kinds:]
    count = len(arguments) - len(others)
    words = [argument.constant for argument in arguments[: max(count, 0)]]
    if (
        count < 0
        or bool(count) != has_kinds
        or not all(isinstance(word, str) for word in words)
        or not all(map(_fits, arguments[count:], others))
    ):
        example = f"{name}({', '.join(_EXAMPLES.get(one, f'5 {one}') for one in query.takes)})"
        raise ExpressionError(tr("`{name}` is used as in `{example}`.", name=name, example=example))
    if unknown := [word for word in words if word not in query.words]:
        hint = choices_hint(unknown[0], query.words)
        raise ExpressionError(tr("{text} is not a known value.{hint}", text=quoted(unknown[0]), hint=hint))
    return words, [repr(tuple(words))] * has_kinds + [argument.code for argument in arguments[count:]]
