"""The appendix: a table for each family, and the sheets that govern."""

from collections import defaultdict
from itertools import islice
from typing import NamedTuple

from checker.engine.results import OUTCOMES, FileReport, Result
from checker.engine.rule_file import SEVERITIES
from checker.engine.rule_outcome import Case
from checker.engine.sheets.steps import Working
from checker.reporting.view import View
from checker.reporting.wording import is_unchecked, label

_MOST_FAILING_SHEETS = 5


class Sheet(NamedTuple):
    result: Result
    working: Working


class Row(NamedTuple):
    """The results of one rule that read alike."""

    first: Result
    subjects: list[str]


class RuleRows(NamedTuple):
    rows: list[Row]

    @property
    def first(self) -> Result:
        return self.rows[0].first

    @property
    def cases(self) -> int:
        return sum(len(row.subjects) for row in self.rows)


class Family(NamedTuple):
    name: str
    rules: list[RuleRows]
    sheets: list[Sheet]

    def has_sheet(self, rule: str) -> bool:
        return any(sheet.result.rule == rule for sheet in self.sheets)


def _weight(result: Result) -> tuple[int, float]:
    """Return the key that sorts the gravest result first."""
    return (3, 0, 2, 1)[OUTCOMES.index(result.outcome)], -(result.utilisation or 0)


def _rows(results: list[Result]) -> RuleRows:
    rows: dict[object, Row] = {}
    for result in results:
        numbers = [value.text for value in (result.actual, result.limit) if value]
        key = (label(result), result.severity, result.method, *numbers)
        rows.setdefault(key, Row(result, [])).subjects.append(result.subject)
    return RuleRows(list(rows.values()))


def _sheet(result: Result) -> Sheet:
    case = result.evidence
    assert isinstance(case, Case)
    return Sheet(result, Working(case.rule, case.subject))


def _is_derived(working: Working) -> bool:
    """Return whether a calculation's limit or its value takes more than a look-up."""
    sides = [line.sides.formula for line in working.equations]
    sides += [side for test in working.tests if test.sides for side in test.sides.formula.parts]
    return bool(working.equations) and any(side.parts and side.role != "function" for side in sides)


def _sheets(by_rule: list[list[Result]], every: bool) -> list[Sheet]:
    """Return the sheets to show: the failures, the tightest pass of each rule that derives something, and at
    least one pass."""
    sheets: list[Sheet] = []
    passes: list[Sheet] = []
    for own in by_rule:
        decided = [result for result in own if not is_unchecked(result) and isinstance(result.evidence, Case)]
        failing = [result for result in decided if result.outcome != "pass"]
        if every or failing:
            sheets += map(_sheet, decided if every else failing[:_MOST_FAILING_SHEETS])
        else:
            passes += map(_sheet, decided[:1])
    passes.sort(key=lambda sheet: _weight(sheet.result))
    derived = [sheet for sheet in passes if _is_derived(sheet.working)]
    return sheets + (derived or [sheet for sheet in passes[:1] if sheet.result.actual])


def _tightest_sheet(by_rule: list[list[Result]]) -> list[Sheet]:
    """Return the one sheet of a family, if any: its gravest failure, or else its tightest pass. A pass that
    derives something comes first, as a size that `check fix` chose is always at its limit."""
    decided = (
        next((one for one in own if not is_unchecked(one) and isinstance(one.evidence, Case)), None)
        for own in by_rule
    )
    ranked = sorted(filter(None, decided), key=_weight)
    if failing := [one for one in ranked if one.outcome != "pass"]:
        return [_sheet(min(failing, key=lambda one: (one.outcome != "fail", SEVERITIES.index(one.severity))))]
    measured = [one for one in ranked if one.actual]
    derived = (sheet for sheet in map(_sheet, measured) if _is_derived(sheet.working))
    return list(islice(derived, 1)) or list(map(_sheet, measured[:1]))


def families(file: FileReport, view: View) -> list[Family]:
    def sheets(by_rule: list[list[Result]]) -> list[Sheet]:
        return _sheets(by_rule, view.explain) if view.show_all or view.explain else _tightest_sheet(by_rule)

    found: dict[str, dict[str, list[Result]]] = {name: defaultdict(list) for name in file.families}
    for result in sorted(file.results, key=_weight):
        found[result.info.family][result.rule].append(result)
    return [
        Family(name, list(map(_rows, rules.values())), sheets(list(rules.values())))
        for name, rules in found.items()
        if rules
    ]
