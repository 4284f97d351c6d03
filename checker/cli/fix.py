"""`check fix`: writes what the rules settle, and lists what is left to the designer."""

import sys
from collections.abc import Iterator
from itertools import chain

from checker.cli import terminal
from checker.cli.batches import offer_cores
from checker.cli.saving import refusal, save
from checker.engine.results import Report
from checker.fixing import Fixed, fix_bytes
from checker.fixing.details import Detail
from checker.fixing.diff import unified_diff
from checker.language import counted, joined, tr
from checker.reading import KeyPath, read_bytes
from checker.reading.decoding import decode, tidy
from checker.reading.files import STANDARD_INPUT
from checker.reporting import View, text
from checker.reporting.lines import Line, wrapped
from checker.reporting.wording import printable
from checker.session import Options, Session


def _described(batch: dict[KeyPath, Detail]) -> str:
    path, first = next(iter(batch.items()))
    holder = ".".join(
        str(step) for step in path[max(n for n, step in enumerate((0, *path)) if isinstance(step, int)) : -1]
    )
    values = (
        f"{key[-1]} {own if isinstance(own := detail.proposal.value, str) else ' + '.join(own)}"
        + tr(" (was {value})", value=detail.proposal.replaces) * bool(detail.proposal.replaces)
        for key, detail in batch.items()
    )
    return f"{first.subject.partition(':')[0]}{holder and ' '}{holder}: " + joined(", ", values)


def _summary(fixed: Fixed, path: str, is_dry: bool, width: int) -> Iterator[Line]:
    batches: dict[KeyPath, dict[KeyPath, Detail]] = {}
    for key, detail in fixed.written.items():
        batches.setdefault(key[:-1], {})[key] = detail
    count = counted(len(fixed.written), "value")
    if not batches:
        heading = tr("Nothing to write in {path}.", path=path)
    elif is_dry:
        heading = tr("Would write {values} to {path}.", values=count, path=path)
    else:
        heading = tr("Wrote {values} to {path}.", values=count, path=path)
    yield from wrapped(heading, width, "", style="bold")
    for batch in () if is_dry else batches.values():
        yield from wrapped(_described(batch), width, "  ", "    ")
    if fixed.withheld:
        yield from ([], [(tr("Not written"), "bold")])
    for withheld, worse in fixed.withheld:
        harm = (
            tr(
                "{rule} on {subject}: {message}",
                rule=worse.rule,
                subject=worse.subject,
                message=worse.message,
            )
            if worse
            else tr("the design would not be valid.")
        )
        yield from wrapped(
            tr("{values}. With that, {harm}", values=_described(withheld.details), harm=harm),
            width,
            "  ",
            "    ",
        )
    yield []
    if any(result.outcome != "waived" for result in fixed.report.findings):
        yield from ([(tr("Left for you to decide"), "bold")], [])


def _diff(before: bytes, fixed: Fixed, path: str) -> Iterator[Line]:
    for line in unified_diff(tidy(decode(before)[0]), fixed.edits, path):
        yield [(printable(line), {"+": "green", "-": "red"}.get(line[:1], ""))]


def run_fix(paths: list[str], options: Options, only_show: bool) -> int:
    session, report = Session(options), Report([], options.gate)
    stream, width = sys.stderr if only_show else sys.stdout, terminal.width()
    is_pending = False
    offer_cores()
    for path in paths:
        if path == STANDARD_INPUT:
            raise refusal(path, tr("`check fix` needs a file"))
        data = read_bytes(path)
        fixed = fix_bytes(session, data, path)
        report.files.append(fixed.report)
        if fixed.report.verdict == "invalid":
            continue
        if only_show:
            terminal.show(_diff(data, fixed, path))
        elif fixed.data != data:
            if read_bytes(path) != data:
                raise refusal(path, tr("it was changed meanwhile. Run `check fix` again"))
            save(path, fixed.data)
        terminal.show(_summary(fixed, path, only_show, width), stream)
        is_pending |= only_show and fixed.data != data
    lines = text.finding_lines(report, View(), width)
    # What is only shown has no verdict: the file is still as it was.
    terminal.show(lines if is_pending else chain(lines, text.summary_lines(report, width)), stream)
    return max(report.exit_code, int(is_pending))
