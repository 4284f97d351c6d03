"""A comparison for programs."""

from typing import Any

from checker.comparing.comparison import Comparison, Difference
from checker.comparing.edits import Edit
from checker.comparing.shifts import TRENDS, Shift
from checker.engine.results import Result
from checker.reporting.json import dumps, quantity
from checker.version import NAME, __version__

# Of a finding, as thousands may share as many edits.
_MOST_EDITS = 50


def _edit(edit: Edit) -> dict[str, Any]:
    return {"action": edit.action, "subject": edit.subject, "key": edit.key, "old": edit.old, "new": edit.new}


def _result(result: Result | None) -> dict[str, Any] | None:
    if result is None:
        return None
    numbers = {"actual": result.actual, "limit": result.limit}
    found = {
        "outcome": result.outcome,
        "severity": result.severity,
        "message": result.message,
        "fix": result.fix,
    }
    return found | {"line": result.line} | {key: value and quantity(value) for key, value in numbers.items()}


def _shift(shift: Shift, difference: Difference) -> dict[str, Any]:
    found = {
        "rule": shift.rule,
        "subject": shift.subject,
        "old": _result(shift.old),
        "new": _result(shift.new),
    }
    return found | (
        {} if shift.new else {"edits": list(map(_edit, difference.edits_near(shift)[:_MOST_EDITS]))}
    )


def _difference(difference: Difference) -> dict[str, Any]:
    return {
        "path": difference.path,
        "old_verdict": difference.old and difference.old.verdict,
        "new_verdict": difference.new and difference.new.verdict,
        "rules_differ": difference.has_other_rules,
        "rule_changes": [
            {"is_new": is_new, "rule": one.rule, "change": one.change}
            for is_new, one in difference.rule_changes
        ],
        "inputs_known": not difference.lacks_inputs,
        "inputs": list(map(_edit, difference.edits)),
        **{
            trend: [_shift(one, difference) for one in difference.shifts if one.trend == trend]
            for trend in TRENDS
        },
        "vanished": [one._asdict() for one in difference.vanished],
    }


def render(comparison: Comparison) -> str:
    return dumps(
        {
            "diff_format": 1,
            "tool": {"name": NAME, "version": __version__},
            "old": comparison.old,
            "new": comparison.new,
            "fail_on": comparison.gate.fail_on,
            "is_worse": bool(comparison.exit_code),
            "files": list(map(_difference, comparison.differences)),
        }
    )
