"""`check import`: writes a new design with its record, or updates one."""

import sys
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from checker import session
from checker.cli import terminal
from checker.cli.interrupts import postponed
from checker.cli.language import speak_for
from checker.cli.saving import deliver, refusal, save
from checker.design.named_files import is_among
from checker.design.vocabulary import Vocabulary, using
from checker.engine.config import load_config
from checker.importing import imported
from checker.importing.maps.overview import LayersNeeded
from checker.importing.options import Options, kept_in, read_in, settings_of
from checker.importing.revising.account import Account
from checker.importing.revising.record import Record, path_of, read_record, record_text
from checker.importing.source import option, source_files
from checker.problems import InputError, Problem, choices_hint, quoted
from checker.reading import read_bytes
from checker.reporting.lines import Line, wrapped
from checker.reporting.wording import printable

_MOST_CHANGES = 30
_TABLES = (".csv", ".txt", ".xlsx", ".xls", ".ods")


class Request(NamedTuple):
    file: str
    output: str | None
    force: bool
    update: str | None
    only_show: bool
    keep: str | None
    since: str | None


def _flags(options: Options) -> Iterator[str]:
    for key, value in options.items():
        flag = f"--{key.replace('_', '-')}"
        for one in value if isinstance(value, list) else [value]:
            yield flag if one is True else option(flag, str(one))


def _overview(needed: LayersNeeded, request: Request, given: Options) -> Iterator[Line]:
    widths = [max(len(row[column]) for row in (("Layer", "Holds"), *needed.rows)) for column in (0, 1)]
    yield [(f"{'Layer':{widths[0]}}  {'Holds':{widths[1]}}  Guess", "bold")]
    for name, content, guess in needed.rows:
        yield [(printable(f"{name:{widths[0]}}  {content:{widths[1]}}  {guess}".rstrip()), "")]
    if needed.options:
        own = [
            one for one in needed.options if not ("neighbour_layer" in given and one.startswith("--neigh"))
        ]
        usual = {
            key: value for key, value in (("ends", "wall_entry"), ("tees", "elevated")) if key not in given
        }
        flags = [*own, *_flags(given | usual | ({"output": request.output} if request.output else {}))]
        yield from ([], [("If the guesses, the ends and the tees are right, run:", "bold")])
        yield [(printable(f"check {option('import', request.file)} {' '.join(flags)}"), "")]
    if needed.options and not given.keys() >= {"levels", "defaults"}:
        yield from wrapped(
            "Add --levels FILE for a profile, and --defaults FILE for temperatures and pressures.",
            terminal.width(),
            "",
        )


def _first_import(request: Request, options: Options, vocabulary: Vocabulary) -> None:
    path, settings = (
        request.output or f"{Path(request.file).stem}.design.yaml",
        settings_of(options, vocabulary),
    )
    if is_among(path, source_files(request.file, settings)):
        raise refusal(path, "it is the source")
    text, design, notes = imported(request.file, settings)
    is_file = path != "-" and (Path(path).is_file() or not Path(path).exists())
    later = f"Keep {path_of(path)} with the design: `check import NEW --update {path}` needs it."
    with postponed():
        deliver(text, path, request.force, [*notes, *[later] * is_file])
        if is_file:
            save(
                path_of(path),
                record_text(Record(Path(request.file).name, kept_in(options, path), design, notes)),
            )


def _told(account: Account, notes: list[str], is_dry: bool) -> Iterator[Line]:
    settled = [conflict.message for conflict in account.conflicts]
    groups = (
        ("Moved", account.moved, _MOST_CHANGES),
        ("Came", account.came, _MOST_CHANGES),
        ("Went", account.went, _MOST_CHANGES),
        ("Changed", [] if is_dry else account.changed, _MOST_CHANGES),
        ("Both sides changed, and --keep settles it", settled, None),
        ("Typed values that go with what went", account.dropped, None),
        ("Typed values to look at again", account.doubtful, None),
        ("The import also says", notes, None),
    )
    for title, texts, most in (group for group in groups if group[1]):
        yield [(title, "bold")]
        more = len(texts) - len(texts[:most])
        for text in (*texts[:most], *[f"and {more} more"] * bool(more)):
            yield from wrapped(text, terminal.width(), "  ", "    ")


def _base(request: Request, path: str, given: Options, kept: Options, vocabulary: Vocabulary) -> Record:
    if request.since:
        _, design, notes = imported(request.since, settings_of(kept | given, vocabulary))
        return Record(request.since, kept_in(kept | given, path), design, notes)
    if (record := read_record(path)) is None:
        message = (
            f"There is no {path_of(path)}, which tells what the source said before. Name the earlier source "
            "with --since FILE, and give the options of its import."
        )
        raise InputError([Problem(message)])
    return record


def _update(request: Request, path: str, given: Options, kept: Options, vocabulary: Vocabulary) -> int:
    from checker.fixing.diff import unified_diff
    from checker.importing.revising.update import updated

    data, record = read_bytes(path), _base(request, path, given, kept, vocabulary)
    if Path(request.file).suffix.lower() in _TABLES and Path(record.source).suffix.lower() not in _TABLES:
        message = (
            f"The design comes from {record.source}. Name that drawing, and a new profile with --levels."
        )
        raise InputError([Problem(message)])
    # The first import's `defaults` stay, so its file need not.
    remembered = {key: value for key, value in read_in(record.options, path).items() if key != "defaults"}
    settings = settings_of(options := remembered | given, vocabulary)
    settings = replace(settings, default_values=record.design.values.get("defaults", {}))
    _, design, notes = imported(request.file, settings, needs_text=False)
    with using(vocabulary):
        update = updated(data, path, record.design, design, notes, request.keep)
    if update.problems:
        # If the fault lies in the source, this names its row before anything is written.
        imported(request.file, settings)
    heading = f"{'Would update' if request.only_show else 'Updated'} {path} from {Path(request.file).name}."
    if request.only_show:
        lines = unified_diff(update.text, update.edits, path)
        terminal.show([(printable(line), {"+": "green", "-": "red"}.get(line[:1], ""))] for line in lines)
    else:
        text = record_text(
            Record(Path(request.file).name, record.options | kept_in(options, path), design, notes)
        )
        if read_bytes(path) != data:
            raise refusal(path, "it was changed meanwhile. Run the update again")
        with postponed():
            if update.edits:
                save(path, update.data)
            if not Path(path_of(path)).exists() or read_bytes(path_of(path)) != text.encode():
                save(path_of(path), text)
    stream = sys.stderr if request.only_show else sys.stdout
    terminal.show(
        wrapped(
            heading if update.edits else f"Nothing changes in {path}.", terminal.width(), "", style="bold"
        ),
        stream,
    )
    terminal.show(
        _told(update.account, [one for one in notes[1:] if one not in record.notes], request.only_show),
        stream,
    )
    if update.problems:
        terminal.show([[("With these changes the design needs you here:", "bold")]], sys.stderr)
        terminal.complain(update.problems)
    elif update.edits and not request.only_show:
        terminal.show(wrapped(f"Next: check fix {path}", terminal.width(), ""))
    return int(bool(update.problems or (update.edits and request.only_show)))


def _require_sense(request: Request) -> None:
    if request.update is None and (request.only_show or request.keep or request.since):
        raise InputError([Problem("--diff, --keep and --since need --update DESIGN.")])
    if request.update is not None and (request.output or request.force):
        raise InputError(
            [Problem("--update changes the design in place, so it takes no --output or --force.")]
        )
    if request.keep not in (None, *(sides := ("typed", "drawn"))):
        raise InputError(
            [Problem(f"Unknown --keep {quoted(request.keep)}.{choices_hint(str(request.keep), sides)}")]
        )


def run_import(request: Request, given: Options, checking: session.Options) -> int:
    """Run `check import`, and return the exit code. The command line counts before the record of the last
    import, and that before the config."""
    _require_sense(request)
    speak_for(checking)
    own = session.Session(checking)
    config = own.config_for(request.update or "design.yaml")
    vocabulary, kept = own.rule_set(config).vocabulary, {}
    if config and (stated := load_config(config).file.import_):
        kept = read_in({key: value for key, value in vars(stated).items() if value}, config)
    try:
        if request.update is not None:
            return _update(request, request.update, given, kept, vocabulary)
        _first_import(request, kept | given, vocabulary)
    except LayersNeeded as needed:
        terminal.complain(
            one._replace(message="Say which layers hold the pipes, with --layer.") for one in needed.problems
        )
        terminal.show(_overview(needed, request, given), sys.stderr)
        return 2
    return 0
