"""The subjects to which a rule applies, found for all of them at once.

A `when` narrows the subjects of its kind, one condition at a time. Rules and figures that start with the same
conditions, such as `buried`, share that work.
"""

from contextlib import suppress
from itertools import compress

from checker.engine.expressions.compiler import Scope
from checker.engine.expressions.terms import Term
from checker.engine.measures import UNDEFINED
from checker.subjects.facts import Subject


class Selection:
    """Subjects in their order. Each meets every condition so far, or is `undecided` by one."""

    def __init__(self, subjects: list[Subject], undecided: dict[Subject, Exception] | None = None) -> None:
        self.subjects = subjects
        # Each with the error that its first open condition raised.
        self.undecided = undecided or {}
        # By the code of the next condition.
        self._narrowed: dict[str, Selection] = {}

    def where(self, scope: Scope, condition: Term) -> "Selection":
        """Return those of the subjects for which the condition holds, or cannot be decided."""
        if condition.code not in self._narrowed:
            self._narrowed[condition.code] = self._narrow(scope, condition)
        return self._narrowed[condition.code]

    def _narrow(self, scope: Scope, condition: Term) -> "Selection":
        if not self.undecided:
            condition.sieve = condition.sieve or scope.sieve(condition.code)
            with suppress(*UNDEFINED):
                return Selection(list(compress(self.subjects, condition.sieve(self.subjects))))
        holds, subjects, undecided = scope.evaluator(condition), [], dict(self.undecided)
        for subject in self.subjects:
            try:
                if subject in undecided or holds(subject):
                    subjects.append(subject)
            except UNDEFINED as error:
                subjects.append(subject)
                undecided[subject] = error.with_traceback(None)
        return Selection(subjects, undecided)
