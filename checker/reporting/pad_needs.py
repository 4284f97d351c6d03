"""Which arms a schedule must list although the design gives them no pads."""

from collections.abc import Iterator

from checker.engine.results import FileReport, Result
from checker.language import tr
from checker.reporting.wording import is_unchecked

_RULES = {"pad-capacity": "pads", "beam-pads": "beam"}
_SIDES = ("before", "after")


def _arms(result: Result) -> Iterator[str]:
    """Yield the names of the arms that a result is about. The beam model judges both arms of a bend at once,
    and takes a tee's branch as the arm after it."""
    yield result.subject
    if result.rule == "beam-pads":
        short = " ".join(result.evidence.shortfalls())
        sides = (side for side in _SIDES if is_unchecked(result) or f"sideways_{side}" in short)
        yield from (f"{result.subject}:{side}" for side in sides)


def pad_needs(file: FileReport) -> dict[str, str]:
    """What to say in place of the layers, by the arm's name."""
    unknown, needed = tr("need is unchecked"), tr("not stated")
    found: dict[str, str] = {}
    if file.extras and not set(_RULES.values()).isdisjoint(file.skipped_families):
        found |= {arm.label: unknown for arm in file.extras.subjects("padded") if arm.buried}
    for result in file.findings:
        if (result.missing or "").startswith("pads") or (result.rule in _RULES and result.outcome == "fail"):
            found |= dict.fromkeys(_arms(result), needed)
        elif result.rule in _RULES and is_unchecked(result):
            found |= {arm: unknown for arm in _arms(result) if arm not in found}
    return found
