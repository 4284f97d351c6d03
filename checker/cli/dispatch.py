"""Hands the arguments to `check PATH...` or to a verb."""

import os
import sys

import typer

from checker.cli import terminal
from checker.cli.check_command import app
from checker.cli.constants import VERBS
from checker.problems import InputError
from checker.version import NAME


def _first_word(arguments: list[str]) -> str:
    """Return the first argument, or an empty text. While a shell completes, the words are in the environment,
    and the last may be unfinished."""
    if arguments:
        return arguments[0]
    line = os.environ.get("_TYPER_COMPLETE_ARGS", "")
    words = os.environ.get("COMP_WORDS", line).split()
    return words[1] if len(words) > 1 and (line.endswith(" ") or len(words) > 2 or _is_past_first()) else ""


def _is_past_first() -> bool:
    return os.environ.get("COMP_CWORD", "1") != "1"


def run_command(arguments: list[str]) -> int:
    chosen = app
    if _first_word(arguments) in VERBS:
        from checker.cli.subcommands import verbs

        chosen = verbs
    # Builds the command that has completion, which registers typer's shells for the verbs too.
    typer.main.get_command(app)
    name = NAME if NAME in os.path.basename(sys.argv[0]) else "check"  # noqa: PTH119
    try:
        chosen(arguments, prog_name=name)
    except InputError as error:
        return terminal.complain(error.problems)
    except SystemExit as stop:
        return stop.code if isinstance(stop.code, int) else 2
    return 0
