"""`check PATH...`: checks, then writes every report that was asked for."""

import os
import sys
from collections.abc import Sequence
from functools import partial
from typing import TYPE_CHECKING

from checker import api
from checker.cli import terminal
from checker.cli.constants import VERBS
from checker.cli.language import speak_for
from checker.cli.outputs import Output
from checker.design.recognition import is_yaml_name
from checker.engine.results import Report
from checker.language import speak, tr, word
from checker.problems import InputError, Problem, suggestion
from checker.reporting import View, exported, render, text
from checker.reporting.formats import FORMAT_TABLE
from checker.session import Options

if TYPE_CHECKING:
    from checker.cli.watching import LivePages


def run_check(
    paths: list[str],
    options: Options,
    outputs: Sequence[Output] = (),
    view: View = View(),  # noqa: B008 - immutable
    new_baseline: str | None = None,
) -> int:
    speak_for(options, paths[0])
    try:
        return _checked(paths, options, outputs, view, new_baseline).exit_code
    except InputError as error:
        return terminal.complain(error.problems)


def run_watch(paths: list[str], options: Options, outputs: Sequence[Output], view: View) -> int:
    from checker.cli.watching import LivePages, watch

    pages = LivePages(output.path for output in outputs if output.format == "html" and output.path)
    return watch(paths, lambda: _checked(paths, options, outputs, view, None, pages), pages)


def _checked(
    paths: list[str],
    options: Options,
    outputs: Sequence[Output],
    view: View,
    new_baseline: str | None,
    pages: "LivePages | None" = None,
) -> Report:
    from checker.cli.batches import run_batch

    if os.name == "nt":
        # No Windows shell expands `*.yaml`.
        from glob import glob

        paths = [match for path in paths for match in ("*" in path and sorted(glob(path))) or [path]]  # noqa: PTH207
    first = paths[0]
    if not os.path.lexists(first) and "." not in first and (hint := suggestion(first, VERBS)):
        hint = tr(" A verb comes before any option.") if first in VERBS else hint
        raise InputError([Problem(tr("There is no file or folder `{first}`.{hint}", first=first, hint=hint))])
    formats = {output.format for output in outputs}
    report = api.run(paths, options, partial(run_batch, view=view, formats=formats))
    speak(report.language)
    # Standard input may be a file too.
    report.inputs += ["/dev/stdin"] * ("-" in paths and os.path.isfile("/dev/stdin"))  # noqa: PTH113
    failures = _save_baseline(report, options, new_baseline) if new_baseline is not None else []
    for output in outputs:
        if output.path is not None:
            try:
                failures += save_output(
                    output.path, _content(report, output.format, view), report.inputs, pages
                )
            except InputError as error:
                failures += error.problems
    report.problems += failures
    shown = next((output.format for output in outputs if output.path is None), None)
    try:
        if shown not in (None, "text"):
            content = _content(report, str(shown), view)
            terminal.write_utf8(content if isinstance(content, str) else content.decode())
        elif _is_quiet_hook(report, options, outputs, view):
            terminal.show(text.hook_lines(report, terminal.width()))
        elif shown is None and "text" in formats and not failures:
            terminal.show(text.summary_lines(report, terminal.width()))
        else:
            terminal.show(
                text.report_lines(report, view if shown or not outputs else View(), terminal.width())
            )
    except OSError as error:
        raise InputError(
            [Problem(tr("Cannot write the report: {strerror}.", strerror=word(str(error.strerror))))]
        ) from None
    if failures and shown not in (None, "text"):
        terminal.complain(failures)
    return report


def _content(report: Report, name: str, view: View) -> str | bytes:
    return (
        exported(report, name, view)
        if FORMAT_TABLE[name].is_export
        else render(report, name, **view._asdict())
    )


def _is_quiet_hook(report: Report, options: Options, outputs: Sequence[Output], view: View) -> bool:
    """Return whether this is a passing pre-commit run that asks for no further output. pre-commit shows the
    hook's output on a pass too, so that is kept to what must be seen."""
    is_hook = options.skip_other and "PRE_COMMIT" in os.environ
    return is_hook and report.verdict == "pass" and not outputs and view == View()


def save_output(
    path: str, content: str | bytes, inputs: list[str], pages: "LivePages | None" = None
) -> list[Problem]:
    from checker.cli.saving import require_no_input, save
    from checker.design.named_files import holds_a_design

    try:
        # In `check --output a.yaml b.yaml`, a.yaml was surely meant to be checked.
        require_no_input(path, [path] if is_yaml_name(path) or holds_a_design(path) else inputs)
        if pages and path in pages.paths and isinstance(content, str):
            pages.publish(path, content)
        else:
            save(path, content)
    except InputError as error:
        return error.problems
    return []


def _save_baseline(report: Report, options: Options, path: str) -> list[Problem]:
    """Write the baseline, and return the problems that prevent it. What is written counts as known at once,
    so the run passes."""
    from checker.engine.baseline import baseline_text, open_findings

    if report.verdict == "invalid":
        return [Problem(tr("No baseline is written while an input is invalid."))]
    if problems := save_output(
        path, baseline_text(report, path), [p for p in report.inputs if p != options.baseline]
    ):
        return problems
    count = 0
    for file in report.files:
        file.verdict = "pass"
        for result in open_findings(file):
            result.baselined, count = True, count + 1
    report.inputs.append(path)
    terminal.write(
        tr("Wrote {count} finding(s) to the baseline {path}.\n", count=count, path=path), sys.stderr
    )
    return []
