"""Reports in every format. A format's module is imported when it is asked for."""

from importlib import import_module
from typing import TYPE_CHECKING

from checker.reporting.view import View

if TYPE_CHECKING:
    from checker.engine.results import Report

__all__ = ["FORMATS", "View", "render"]
FORMATS = ("text", "json", "sarif", "junit", "github", "gitlab", "markdown", "html")


def render(report: "Report", format: str = "text", *, show_all: bool = False, explain: bool = False) -> str:
    """The report as the command writes it. `show_all` adds the passes, `explain` the calculation sheets."""
    if format not in FORMATS:
        raise ValueError(f"Unknown format {format!r}. Choose from: {', '.join(FORMATS)}.")
    text: str = import_module(f"checker.reporting.{format}").render(report, View(show_all, explain))
    return text
