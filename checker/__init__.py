"""Checks pipeline designs against declarative rules. See `check_paths` and `check_text`."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from checker.version import __version__

if TYPE_CHECKING:
    from checker.api import check_paths, check_text
    from checker.engine.results import FileReport, Report, Result
    from checker.problems import Problem
    from checker.reporting import render
    from checker.session import Options

__all__ = [
    "FileReport",
    "Options",
    "Problem",
    "Report",
    "Result",
    "__version__",
    "check_paths",
    "check_text",
    "render",
]
_HOMES = {
    "check_paths": "api",
    "check_text": "api",
    "FileReport": "engine.results",
    "Report": "engine.results",
    "Result": "engine.results",
    "Problem": "problems",
    "render": "reporting",
    "Options": "session",
}


def __getattr__(name: str) -> Any:
    """Return a public name, imported on first use so that `check --help` loads no models."""
    if name not in _HOMES:
        raise AttributeError(f"module 'checker' has no attribute {name!r}")
    return getattr(import_module(f"checker.{_HOMES[name]}"), name)
