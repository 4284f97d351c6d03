"""Marks for the methods of a model that take part in reading it. Each may raise `ValueError`."""

from collections.abc import Callable
from typing import Any, Literal, NamedTuple

Stage = Literal["before", "after", "whole"]


class Hook(NamedTuple):
    stage: Stage
    # The attributes whose values pass through the function.
    names: tuple[str, ...]
    function: Callable[[Any], Any]


def prepares(*names: str) -> Callable[[Callable[[Any], Any]], Hook]:
    """Mark a function that gets the value of each of these keys as typed, and returns what is to be read."""
    return lambda function: Hook("before", names, function)


def checks(*names: str) -> Callable[[Callable[[Any], Any]], Hook]:
    """Mark a function that gets the value of each of these keys once it is read, and returns it."""
    return lambda function: Hook("after", names, function)


def checks_whole(method: Callable[[Any], None]) -> Hook:
    """Mark a method that holds the keys of a model against each other, once each of them is valid."""
    return Hook("whole", (), method)
