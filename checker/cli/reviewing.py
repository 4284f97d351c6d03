"""`check diff` and `check verify`."""

from collections.abc import Sequence
from dataclasses import replace

from checker import api
from checker.cli import terminal
from checker.cli.batches import offer_cores
from checker.cli.outputs import Output
from checker.cli.run import save_output
from checker.language import said, spoken, tr
from checker.problems import InputError, Problem
from checker.reading import read_bytes
from checker.reporting.lines import wrapped
from checker.session import Options

_MOST_FAULTS = 20


def run_diff(old: str, new: str, options: Options, outputs: Sequence[Output], may_be_new: bool) -> int:
    from checker.comparing.comparison import compare
    from checker.comparing.sides import read_side
    from checker.reporting.diff import render_diff, text
    from checker.session import Session

    # Faulty options are an error even between two reports.
    Session(options).rule_set(options.config)
    offer_cores()
    inputs: list[str] = []
    before = read_side(old, replace(options, tried_places=0), inputs, may_be_new)
    after = read_side(new, options, inputs)
    if not (before.files or after.files):
        raise InputError(
            [Problem(tr("No design was found{where}. A design has the key `design_format`.", where=""))]
        )
    comparison, shown = compare(before, after, options.gate), "" if outputs else "text"
    for output in outputs:
        if output.path is None:
            shown = output.format
        elif problems := save_output(output.path, render_diff(comparison, output.format, spoken()), inputs):
            raise InputError(problems)
    if shown in ("", "text"):
        terminal.show((text.diff_lines if shown else text.verdict_lines)(comparison, terminal.width()))
    else:
        terminal.write_utf8(render_diff(comparison, shown, spoken()))
    return comparison.exit_code


def run_verify(report: str, design: str, options: Options, fail_on: str | None) -> int:
    """Run `check verify`, and return the exit code. If `fail_on` is None, the report's own counts."""
    from checker.comparing.report_files import stamp_of
    from checker.comparing.verifying import verify

    stamp = stamp_of(read_bytes(report), report)
    offer_cores()
    checked = api.run([design], replace(options, fail_on=fail_on or stamp.fail_on, tried_places=0))
    if problems := checked.all_problems():
        raise InputError(problems)
    if len(checked.files) != 1:
        raise InputError([Problem(tr("Name one design."), design)])
    (faults, remarks), width = verify(stamp, checked.files[0]), terminal.width()
    more = [tr("{count} more", count=len(faults) - _MOST_FAULTS)] * (len(faults) > _MOST_FAULTS)
    lines = [
        line for text in (*faults[:_MOST_FAULTS], *more, *remarks) for line in wrapped(text, width, "", "  ")
    ]
    if faults:
        word, sentence = tr("DIFFERS"), tr("the report does not hold for this design and these rules.")
    else:
        word, sentence = (
            tr("VERIFIED"),
            tr("the report belongs to this design, and these rules give its verdict."),
        )
    first, *rest = wrapped(sentence, width - len(said(word)) - 1, " ")
    terminal.show([*lines, [(said(word) + ":", "bold red" if faults else "bold green"), *first], *rest])
    return int(bool(faults))
