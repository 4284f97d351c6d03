"""Long calculations say how far they are; whoever has a terminal may listen."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

# Each gets the task's name and the share that is done, or None once it is over.
listeners: list[Callable[[str, float | None], None]] = []


@contextmanager
def task(name: str, total: float) -> Iterator[Callable[[float], None]]:
    """Yield the function to call with each amount of work done, which tells the listeners."""
    done = 0.0

    def advance(amount: float) -> None:
        nonlocal done
        done += amount
        for listener in listeners:
            listener(name, done / total if total else 1.0)

    advance(0)
    try:
        yield advance
    finally:
        for listener in listeners:
            listener(name, None)
