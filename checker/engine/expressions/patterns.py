"""Patterns for `matches`. pydantic's core has Rust's regex engine, whose time is linear in the text."""

from collections.abc import Callable

from pydantic_core import SchemaError, SchemaValidator, core_schema

from checker.engine.expressions.source import ExpressionError
from checker.language import tr
from checker.problems import quoted


def matcher(pattern: str) -> Callable[[str], bool]:
    """Return a function that tells whether a whole text fits the pattern. Raises `ExpressionError`."""
    try:
        # Alone first, so that a stray bracket cannot close the group around it.
        _, whole = (
            SchemaValidator(core_schema.str_schema(pattern=own)) for own in (pattern, f"^(?:{pattern})$")
        )
    except SchemaError as error:
        cause = str(error).strip().splitlines()[-1].strip().removeprefix("error: ")
        raise ExpressionError(
            tr("{pattern} is no valid pattern: {cause}", pattern=quoted(pattern), cause=cause)
        ) from None
    return lambda text: whole.isinstance_python(str.__str__(text))
