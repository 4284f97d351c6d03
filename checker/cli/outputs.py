"""Which format goes where."""

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from checker.language import tr
from checker.problems import InputError, Problem, choices_hint, quoted
from checker.reporting.formats import FORMAT_TABLE


class Output(NamedTuple):
    format: str
    # None is standard output.
    path: str | None = None


def pair_up(
    formats: Sequence[str], files: Sequence[str], known: Sequence[str] = tuple(FORMAT_TABLE)
) -> list[Output]:
    """Return each format with the file that it goes to. `--format sarif=a.sarif` names its own file; the
    others take each `--output` in turn."""
    left, outputs = list(files), []
    for typed in formats:
        name, has_file, path = typed.partition("=")
        if name.lower() not in known:
            raise InputError(
                [
                    Problem(
                        tr(
                            "Unknown --format {name}.{name2}",
                            name=quoted(name),
                            name2=choices_hint(name, known),
                        )
                    )
                ]
            )
        outputs.append(Output(name.lower(), path if has_file else None))
    if left and all(output.path is not None for output in outputs):
        outputs.append(Output("text"))
    waiting = [index for index, output in enumerate(outputs) if output.path is None]
    if len(waiting) == len(left) + 1 and left:
        # The text report is the one to leave on the terminal.
        waiting = [index for index in waiting if outputs[index].format != "text"]
    for index in waiting[: len(left)]:
        outputs[index] = outputs[index]._replace(path=left.pop(0))
    outputs = [output._replace(path=None) if output.path == "-" else output for output in outputs]
    targets = [None if output.path is None else Path(output.path).resolve() for output in outputs]
    if left or len(set(targets)) < len(targets) or any(output.path == "" for output in outputs):
        raise InputError(
            [Problem(tr("Give each format a file of its own, as in --format sarif=check.sarif."))]
        )
    if any(output == ("xlsx", None) for output in outputs):
        raise InputError([Problem(tr("A workbook needs a file, as in --format xlsx=materials.xlsx."))])
    return outputs
