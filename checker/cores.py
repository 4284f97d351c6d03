"""Lets a long calculation use all cores. Only the command offers them, as a library must not fork."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any, TypeAlias

# It takes a function, its tasks and the seconds that they need on one core, and yields the results in order.
# It gives None where other processes would not pay.
Mapper: TypeAlias = Callable[[Callable[[Any], Any], Sequence[Any], float], Iterator[Any] | None]
mappers: list[Mapper] = []
