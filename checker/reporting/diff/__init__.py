"""A comparison in every format."""

from importlib import import_module
from typing import TYPE_CHECKING

from checker.language import speaking

if TYPE_CHECKING:
    from checker.comparing.comparison import Comparison

DIFF_FORMATS = ("text", "markdown", "json", "html")


def render_diff(comparison: "Comparison", format: str, language: str) -> str:
    with speaking("en" if format == "json" else language):
        text: str = import_module(f"checker.reporting.diff.{format}").render(comparison)
    return text
