"""Reports in every format. A format's module is imported when it is asked for."""

from importlib import import_module
from typing import TYPE_CHECKING

from checker.language import LANGUAGES, speaking
from checker.reporting.formats import FORMAT_TABLE
from checker.reporting.view import View

if TYPE_CHECKING:
    from checker.engine.results import Report

__all__ = ["FORMATS", "View", "render"]
FORMATS = tuple(name for name, own in FORMAT_TABLE.items() if not own.is_export)


def render(
    report: "Report",
    format: str = "text",
    *,
    show_all: bool = False,
    explain: bool = False,
    language: str | None = None,
) -> str:
    """The report as the command writes it. `show_all` adds the passes, `explain` the calculation sheets.

    `language` replaces the report's own.
    """
    if format not in FORMATS:
        raise ValueError(f"Unknown format {format!r}. Choose from: {', '.join(FORMATS)}.")
    if language not in (None, *LANGUAGES):
        raise ValueError(f"Unknown language {language!r}. Choose from: {', '.join(LANGUAGES)}.")
    with speaking(language or report.language if FORMAT_TABLE[format].is_for_people else "en"):
        text: str = import_module(f"checker.reporting.{format}").render(report, View(show_all, explain))
    return text


def exported(report: "Report", format: str, view: View) -> bytes:
    """Return a workbook, a drawing or a map. Raises `InputError` if it cannot be made."""
    with speaking(report.language):
        data: bytes = import_module(f"checker.reporting.{format}").content(report, view)
    return data
