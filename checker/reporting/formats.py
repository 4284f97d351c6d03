"""The formats of a report, and what each needs. Format `x` is written by `checker.reporting.x.render`,
or by its `content` if that is a file for another program."""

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
    # Whether it is bytes for another program, and needs a file of its own.
    is_export: bool = False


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
    **dict.fromkeys(
        ("xlsx", "dxf", "geojson"), Format(is_for_people=True, needs_analysis=True, is_export=True)
    ),
}


def parts_for(formats: Iterable[str], view: View) -> set[str]:
    """Return the parts that a snapshot must have for these reports."""
    asked = ["results", "all_figures"] * view.show_all + ["sheets"] * view.explain
    return {*asked, *(part for name in formats for part in FORMAT_TABLE[name].parts)}
