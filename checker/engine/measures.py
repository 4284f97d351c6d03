"""The comparison that decides a condition, and how far it is from its limit."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from checker.engine.expressions.compiler import Scope
from checker.engine.expressions.runtime import RELATIONS
from checker.engine.expressions.terms import Term, common_unit, display_unit
from checker.gaps import Gap, Missing, OutOfRange
from checker.language import tr
from checker.units import Unit

_MIRRORED = {"<=": ">=", "<": ">", ">=": "<=", ">": "<", "==": "==", "!=": "!="}
OPPOSITE = {"<=": ">", "<": ">=", ">=": "<", ">": "<=", "==": "!=", "!=": "=="}
# What evaluating a rule on odd numbers or words can raise.
UNDEFINED = (Gap, ArithmeticError, ValueError, KeyError)


def as_gap(error: BaseException) -> Gap:
    """Return the error as a gap without its traceback, whose frames would be kept alive by the result."""
    if isinstance(error, Gap):
        return error.with_traceback(None)
    return OutOfRange(tr("the formula is not defined for these values"))


class Measure(NamedTuple):
    actual: float
    relation: str
    limit: float
    unit: Unit
    # Whether the limit is the same for any design.
    is_fixed: bool = True

    @property
    def utilisation(self) -> float | None:
        """The share of the limit that is used: 1 at the limit, and more beyond it. None where there is no
        such ratio, as for temperatures in °C."""
        used, available = (self.actual, self.limit) if self.relation[0] == "<" else (self.limit, self.actual)
        if self.relation[0] not in "<>" or self.unit.dimension.offset or available <= 0 or used < 0:
            return None
        return used / available

    @property
    def standing(self) -> str:
        """The relation that is true of the two values."""
        return self.relation if RELATIONS[self.relation](self.actual, self.limit) else OPPOSITE[self.relation]

    @property
    def excess(self) -> float:
        return abs(self.actual - self.limit)


def _compared(scope: Scope, term: Term, subject: object, middle: Term | None = None) -> Measure:
    (left, right), relation = term.parts, term.role
    if right is middle or (left is not middle and right.uses_design and not left.uses_design):
        left, right, relation = right, left, _MIRRORED[relation]
    actual, limit = scope.value(left, subject), scope.value(right, subject)
    RELATIONS[relation](actual, limit)
    if term.shown_in is None:
        term.shown_in = common_unit([left, right], tr("compare"))
    unit = display_unit(term.shown_in, max(abs(actual), abs(limit)))
    return Measure(actual, relation, limit, unit, not right.uses_design and middle is None)


def measure(scope: Scope, term: Term, subject: object) -> Measure | None:
    """Return the comparison that decides a condition, or None if none can be made. Of an `and`, that is the
    first part that fails, or else the first; of an `or`, the part that holds, or else the nearest miss; of a
    range, the nearer bound."""
    try:
        return _measure(scope, term, subject)
    except UNDEFINED:
        return None


def _measure(scope: Scope, term: Term, subject: object) -> Measure | None:
    role, parts = term.role, term.parts
    if role in RELATIONS:
        return _compared(scope, term, subject)
    if role == "let":
        return measure(scope, parts[0], subject)
    if role == "if":
        return measure(scope, parts[1 if scope.value(parts[0], subject) else 2], subject)
    if role == "chain" and all(link.role in RELATIONS for link in parts):
        links = [_compared(scope, link, subject, parts[0].parts[1]) for link in parts]
        return min(links, key=lambda link: (RELATIONS[link.relation](link.actual, link.limit), link.excess))
    if role not in ("and", "or"):
        return None
    decisive = next((part for part in parts if scope.value(part, subject) == (role == "or")), None)
    if decisive and (found := measure(scope, decisive, subject)):
        return found
    if decisive and role == "or":
        return None
    measures = [found for part in parts if (found := measure(scope, part, subject))]
    if role == "or":
        measures.sort(key=lambda found: found.excess / (max(abs(found.actual), abs(found.limit)) or 1))
    return measures[0] if measures else None


def utilisations(scope: Scope, term: Term, subjects: Sequence[object]) -> list[float]:
    """Return the utilisation of each subject that passes, or zero where there is none; an empty list for a
    plain comparison of temperatures. A plain comparison needs no `Measure` for each."""
    if term.role[0] not in "<>":
        return [((found := measure(scope, term, subject)) and found.utilisation) or 0 for subject in subjects]
    used, available = term.parts if term.role[0] == "<" else term.parts[::-1]
    if used.unit.dimension.offset:
        return []
    pairs = map(scope.function(f"({used.code}, {available.code})"), subjects)
    return [first / second if second > 0 else 0 for first, second in pairs]


def shortfalls(scope: Scope, term: Term, subject: object) -> Iterator[tuple[str, float]]:
    """Yield the text of each part that fails, with the amount by which it does. A baseline compares these."""
    try:
        if scope.value(term, subject):
            return
        if term.role in ("and", "or", "chain", "let"):
            for part in term.parts:
                yield from shortfalls(scope, part, subject)
        elif term.role == "if":
            yield from shortfalls(scope, term.parts[1 if scope.value(term.parts[0], subject) else 2], subject)
        else:
            yield term.text, _compared(scope, term, subject).excess if term.role in RELATIONS else 1.0
    except UNDEFINED:
        yield term.text, 0.0


def holds_anyway(scope: Scope, term: Term, subject: object) -> bool | None:
    """The truth of a `when` that is settled whatever its missing parts are; None if it is not."""
    try:
        return bool(scope.value(term, subject))
    except UNDEFINED:
        if term.role not in ("and", "or"):
            return None
    decisive = term.role == "or"
    return decisive if any(holds_anyway(scope, part, subject) is decisive for part in term.parts) else None


def graver_gap(scope: Scope, term: Term, subject: object, gap: Gap) -> Gap:
    """Return the gap to report for a comparison: `gap`, or a graver one in its limit. A value out of range
    must not hide behind a missing one, whose severity may be lowered."""
    if isinstance(gap, Missing) and term.role in RELATIONS:
        try:
            scope.value(term.parts[1], subject)
        except UNDEFINED as error:
            # A detail cannot be written before what it follows from.
            return (
                gap
                if isinstance(error, Missing) and (error.is_detail or not gap.is_detail)
                else as_gap(error)
            )
    return gap
