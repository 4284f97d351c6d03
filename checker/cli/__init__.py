"""The command."""

from checker.cli.entry import main

__all__ = ["main"]
