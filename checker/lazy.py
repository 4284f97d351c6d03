"""Values that are worked out once, when first asked for."""

from collections.abc import Callable
from typing import Any, Generic, Self, TypeVar, overload

from checker.gaps import Gap

T = TypeVar("T")


class Lazy:
    """The base of a class with `derived` values."""

    gaps: dict[str, Gap] | None = None

    def __init_subclass__(cls) -> None:
        # Instances share the names that the first one had. For any other, each would get a dict of its own.
        first = object.__new__(cls)
        for base in cls.__mro__:
            for name, member in vars(base).items():
                if type(member) is derived:
                    setattr(first, name, None)


class derived(Generic[T]):
    """A property that is worked out once. Unlike `cached_property` it remembers a gap too, which keeps a
    check linear in its size."""

    def __init__(self, compute: Callable[[Any], T]) -> None:
        self.compute = compute

    def __set_name__(self, owner: type, name: str) -> None:
        self.name = name

    @overload
    def __get__(self, instance: None, owner: type) -> Self: ...
    @overload
    def __get__(self, instance: Lazy, owner: type) -> T: ...
    def __get__(self, instance: Lazy | None, owner: type) -> "T | Self":
        if instance is None:
            return self
        if instance.gaps and self.name in instance.gaps:
            raise instance.gaps[self.name].with_traceback(None)
        try:
            value = self.compute(instance)
        except Gap as gap:
            instance.gaps = (instance.gaps or {}) | {self.name: gap}
            raise
        setattr(instance, self.name, value)
        return value
