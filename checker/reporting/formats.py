"""The formats of a report, and what each needs. Format `x` is written by `checker.reporting.x.render`."""

from collections.abc import Iterable
from typing import NamedTuple

from checker.reporting.view import View


class Format(NamedTuple):
    # The others are read by programs, and stay English.
    is_for_people: bool = False
    # Drawings and schedules need more than a snapshot holds.
    needs_analysis: bool = False
    # The parts of a snapshot that it shows in any view.
    parts: tuple[str, ...] = ()


FORMAT_TABLE = {
    "text": Format(is_for_people=True),
    "json": Format(parts=("outline", "checks")),
    "sarif": Format(),
    "junit": Format(parts=("results",)),
    "github": Format(),
    "gitlab": Format(),
    "markdown": Format(is_for_people=True),
    "html": Format(is_for_people=True, needs_analysis=True),
    "csv": Format(is_for_people=True, needs_analysis=True),
}


def parts_for(formats: Iterable[str], view: View) -> set[str]:
    """Return the parts that a snapshot must have for these reports."""
    asked = ["results", "all_figures"] * view.show_all + ["sheets"] * view.explain
    return {*asked, *(part for name in formats for part in FORMAT_TABLE[name].parts)}
