"""What reads only a subject that many others share, such as their pipeline, is worked out once for them all.

That saves time, and keeps a loop over a pipeline's elements linear in the size of the design.
"""

import re
from collections.abc import Callable
from functools import cache, lru_cache
from itertools import takewhile
from typing import Any
from weakref import WeakValueDictionary

from checker.engine.expressions.terms import Evaluator, Term
from checker.subjects.facts import SHARED_HOLDERS, Words
from checker.subjects.vocabulary import Truth
from checker.units import Unit

_QUOTED = r"""'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*\""""


class _SharedFunction:
    """A function of the shared subject, compiled when it is first called."""

    def __init__(self, code: str, compile_code: Callable[[str], Evaluator]) -> None:
        self.code, self.compile_code = code, compile_code
        self.function: Evaluator | None = None

    def __call__(self, subject: object) -> Any:
        if self.function is None:
            self.function = self.compile_code(self.code)
        return self.function(subject)


# By their code, so that all rules that ask the same get one answer.
_FUNCTIONS: WeakValueDictionary[str, _SharedFunction] = WeakValueDictionary()


def is_path(code: str) -> bool:
    """Return whether the code only follows attributes, as `s.bend.pipeline` does."""
    return code.replace(".", "_").isidentifier()


@lru_cache(maxsize=4096)
def _last_shared(code: str) -> str | None:
    """Return the start of the code up to the last shared subject on its path; None if there is none."""
    steps = list(takewhile(str.isidentifier, code.split(".")))
    ends = [index + 1 for index, step in enumerate(steps) if step in SHARED_HOLDERS]
    return ".".join(steps[: ends[-1]]) if ends else None


def read_from(holder: Term, fact: Term) -> Term:
    """Return the fact, once it knows what it depends on through its holder."""
    is_on_path = is_path(holder.code) and not holder.variables
    fact.reads(_last_shared(fact.code) if is_on_path else holder.shared, holder.variables)
    return fact


@cache
def _pattern_of(path: str) -> re.Pattern[str]:
    return re.compile(rf"({_QUOTED})|(?<![\w.]){re.escape(path)}\b")


def share(term: Term, compile_code: Callable[[str], Evaluator], provide: Callable[[object], str]) -> None:
    """Let the shared subject keep the term's value, if it reads nothing else."""
    if not term.shared or term.variables or not isinstance(term.type, Unit | Truth | Words):
        return
    code = term.code
    for part in term.parts:
        code = code.replace(part.code, part.unshared_code or part.code)
    if not is_path(code):
        own = _pattern_of(term.shared).sub(lambda found: found[1] or "s", code)
        function = _FUNCTIONS.setdefault(own, _SharedFunction(own, compile_code))
        term.unshared_code, term.code = code, f"{term.shared}.shared_values[{provide(function)}]"
