"""The functions that rules may call, with their dimensions."""

from collections.abc import Callable, Iterator
from importlib import import_module
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

F = TypeVar("F", bound=Callable[..., float])


class Formula(NamedTuple):
    function: Callable[..., float]
    # The units name the dimension and say how to show a value; `a|b` lists the choices of a word.
    returns: str
    parameters: dict[str, str]


_FORMULAS: dict[str, Formula] = {}


def formula(returns: str, /, **parameters: str) -> Callable[[F], F]:
    """Return a decorator that makes a function callable from rules and lists it in the docs."""

    def register(function: F) -> F:
        code: Any = function.__code__
        if tuple(parameters) != code.co_varnames[: code.co_argcount] or function.__name__ in _FORMULAS:
            raise TypeError(f"{function.__name__}: name each parameter in order, and the function only once")
        _FORMULAS[function.__name__] = Formula(function, returns, parameters)
        return function

    return register


def _import_in_turn() -> Iterator[None]:
    """Import the modules of formulas, and yield after each. Subfolders come last, so that a design which does
    not use them never loads them."""
    folder = Path(__file__).parent
    for pattern in ("[!_]*.py", "*/[!_]*.py"):
        for file in sorted(folder.glob(pattern)):
            import_module(".".join((__package__ or "", *file.relative_to(folder).with_suffix("").parts)))
            yield


def find_formula(name: str) -> Formula | None:
    modules = _import_in_turn()
    while name not in _FORMULAS and next(modules, False) is None:
        pass
    return _FORMULAS.get(name)


def all_formulas() -> dict[str, Formula]:
    list(_import_in_turn())
    return dict(sorted(_FORMULAS.items()))
