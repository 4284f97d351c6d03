"""The verbs beside checking."""

import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from checker.cli import review_verbs, terminal
from checker.cli.commands import ConfigPath, Language, NoConfig, NoSecondOpinion, RulePaths, new_app, rule_ids
from checker.cli.saving import refusal, save_new
from checker.design.named_files import is_among
from checker.language import counted
from checker.problems import InputError, Problem, choices_hint, quoted
from checker.reporting.lines import wrapped
from checker.schemas import KINDS, schema_text

if TYPE_CHECKING:
    from checker.engine.rule_set import RuleSet

verbs = new_app(completion=False)
STARTERS = {file.stem: file for file in sorted((Path(__file__).parent.parent / "starters").glob("*.*"))}
_FILE_NAMES = {"rules": "company.rules.yaml", "config": ".check.yaml", "maker": "maker.csv"}
Destination = Annotated[
    str | None, typer.Option("--output", "-o", metavar="FILE", help="- is standard output.")
]
Force = Annotated[bool, typer.Option("--force", help="Replace the file if it exists.")]


def _known(word: str, known: tuple[str, ...], what: str) -> str:
    if word not in known:
        raise InputError([Problem(f"Unknown {what} {quoted(word)}.{choices_hint(word, known)}")])
    return word


def _rule_set(
    rules: list[str] | None,
    config: str | None,
    no_config: bool,
    language: str | None,
    packs: list[str] | None = None,
) -> "RuleSet":
    from checker.cli.speech import speak_for
    from checker.session import Options, Session

    options = Options(
        rules=rules or (), packs=packs or (), config=config, no_config=no_config, language=language
    )
    speak_for(options)
    session = Session(options)
    return session.rule_set(session.config_for("design.yaml"))


def _deliver(text: str, path: str, force: bool, notes: list[str]) -> None:
    if path == "-":
        terminal.write_utf8(text)
    else:
        save_new(path, text, force)
        notes = [f"Wrote {path}.", *notes]
    lines = (line for note in notes for line in wrapped(note, terminal.width(), "", "  "))
    terminal.show(lines, sys.stderr if path == "-" else sys.stdout)


@verbs.command()
def fix(
    paths: Annotated[list[str], typer.Argument(metavar="FILE...", help="Designs.")],
    diff: Annotated[bool, typer.Option("--diff", help="Only show the changes.")] = False,
    rules: RulePaths = None,
    pack: Annotated[
        list[str] | None, typer.Option(metavar="NAME", help="Switch on an optional pack.")
    ] = None,
    config: ConfigPath = None,
    no_config: NoConfig = False,
    no_second_opinion: NoSecondOpinion = False,
    language: Language = None,
) -> None:
    """Write the details that follow from the rules, check again, and list what is left to decide."""
    from checker.cli.fix import run_fix
    from checker.cli.speech import speak_for
    from checker.session import Options

    options = Options(
        rules=rules or (),
        packs=pack or (),
        config=config,
        no_config=no_config,
        language=language,
        no_second_opinion=no_second_opinion,
    )
    speak_for(options, paths[0])
    raise typer.Exit(run_fix(paths, options, diff))


verbs.command()(review_verbs.diff)
verbs.command()(review_verbs.verify)


@verbs.command()
def explain(
    rule: Annotated[str, typer.Argument(help="The rule's id.", autocompletion=rule_ids)],
    rules: RulePaths = None,
    config: ConfigPath = None,
    no_config: NoConfig = False,
    language: Language = None,
) -> None:
    """Say what a rule asks, why, with which limits, and how to meet it."""
    from checker.reporting.rule_pages import explanation

    rule_set = _rule_set(rules, config, no_config, language)
    if (found := rule_set.find(rule)) is None:
        raise InputError([Problem(rule_set.unknown_rule(rule))])
    terminal.show(explanation(found, rule_set, terminal.width()))


@verbs.command("list-rules")
def list_rules(
    rules: RulePaths = None,
    pack: Annotated[
        list[str] | None, typer.Option(metavar="NAME", help="Show an optional pack as on.")
    ] = None,
    config: ConfigPath = None,
    no_config: NoConfig = False,
    language: Language = None,
) -> None:
    """List every rule by family, with its severity."""
    from checker.reporting.rule_pages import listing

    terminal.show(listing(_rule_set(rules, config, no_config, language, pack), terminal.width()))


@verbs.command("test-rules")
def test_rules(
    paths: Annotated[
        list[str] | None,
        typer.Argument(metavar="PATH", help="Rule files or folders; else the built-in rules."),
    ] = None,
) -> None:
    """Run the examples of rules. The exit code is 1 if one does not hold."""
    from checker.examples import ExampleRunner, examples_of
    from checker.reporting.text_findings import problem_lines
    from checker.reporting.wording import some_of

    runner, width = ExampleRunner(paths or ()), terminal.width()
    examples = [example for rule in runner.rules for example in examples_of(rule)]
    faults = [fault for example in examples if (fault := runner.fault(example))]
    lines = [line for fault in faults for line in problem_lines(fault, width, "example fails")]
    if untested := [rule.id for rule in runner.rules if not any(examples_of(rule))]:
        lines += wrapped(f"Without examples: {some_of(untested, 20)}.", width, "", style="yellow")
    held = f"{len(examples) - len(faults)} of {counted(len(examples), 'example')} hold"
    terminal.show([*lines, [(f"{held}, for {counted(len(runner.rules), 'rule')}.", "bold")]])
    raise typer.Exit(1 if faults or not examples else 0)


@verbs.command()
def init(
    kind: Annotated[
        str, typer.Argument(help=f"One of {', '.join(STARTERS)}.", autocompletion=lambda: list(STARTERS))
    ] = "pipeline",
    output: Destination = None,
    force: Force = False,
) -> None:
    """Write a commented starter: a design that passes, a rule file, a config or a maker's catalogue."""
    text = STARTERS[_known(kind, tuple(STARTERS), "kind")].read_text(encoding="utf-8")
    path = output or _FILE_NAMES.get(kind, "design.yaml")
    step = {"rules": f"test-rules {path}", "config": "list-rules"}.get(kind, path)
    step = f"add `catalogues: {{acme: {path}}}` to .check.yaml" if kind == "maker" else f"check {step}"
    _deliver(text, path, force, [] if path == "-" else [f"Next: {step}"])


@verbs.command()
def schema(
    kind: Annotated[
        str, typer.Argument(help=f"One of {', '.join(KINDS)}.", autocompletion=lambda: list(KINDS))
    ],
    rules: RulePaths = None,
    config: ConfigPath = None,
    no_config: NoConfig = False,
) -> None:
    """Print a JSON Schema, which gives an editor completion and help. That of a design has the packs'
    fields."""
    from checker.design.vocabulary import Vocabulary, using

    with using(_rule_set(rules, config, no_config, "en").vocabulary if kind == "design" else Vocabulary()):
        terminal.write(schema_text(_known(kind, KINDS, "kind")))


@verbs.command("import")
def import_(
    file: Annotated[
        str,
        typer.Argument(
            help="A table (CSV, XLSX, XLS, ODS), a drawing (DXF) or a map (GeoJSON, SHP, GPKG, KML)."
        ),
    ],
    output: Destination = None,
    force: Force = False,
    column: Annotated[
        list[str] | None,
        typer.Option(metavar="KEY=HEADER", help="Read a key from this column; KEY= leaves it out."),
    ] = None,
    unit: Annotated[
        list[str] | None, typer.Option(metavar="KEY=UNIT", help="The unit of a column, as in cover=m.")
    ] = None,
    decimal: Annotated[
        str | None, typer.Option(metavar="comma|point", help="Settles numbers like 1,200.")
    ] = None,
    sheet: Annotated[str | None, typer.Option(metavar="NAME", help="The sheet of a workbook.")] = None,
    root: Annotated[
        list[str] | None,
        typer.Option(metavar="NODE|X,Y", help="Where the heat comes from; one for each network."),
    ] = None,
    system: Annotated[
        str | None, typer.Option(metavar="NAME", help="The pipe system, such as single.")
    ] = None,
    coordinates: Annotated[
        str | None, typer.Option(metavar="metres|lonlat", help="In place of a CRS.")
    ] = None,
    snap: Annotated[
        float, typer.Option(min=0.001, max=5, help="Line ends within so many metres meet.")
    ] = 0.05,
    crs: Annotated[
        str | None, typer.Option(metavar="CODE", help="The CRS of the coordinates, as in EPSG:5514.")
    ] = None,
    layer: Annotated[
        list[str] | None, typer.Option(metavar="NAME", help="A layer that holds the pipes.")
    ] = None,
    where: Annotated[
        list[str] | None, typer.Option(metavar="COLUMN=VALUE", help="Take only these pipes.")
    ] = None,
    neighbour_layer: Annotated[
        list[str] | None,
        typer.Option(
            metavar="NAME=KIND",
            help="A layer or file of cables or pipes; add ,voltage=22kV or ,diameter=110mm.",
        ),
    ] = None,
    ignore_column: Annotated[
        list[str] | None, typer.Option(metavar="HEADER", help="Leave a column out.")
    ] = None,
    defaults: Annotated[
        str | None, typer.Option(metavar="FILE", help="YAML with temperatures, pressures and other defaults.")
    ] = None,
    ends: Annotated[
        str | None, typer.Option(metavar="TYPE", help="How routes end: wall_entry, anchor or open_end.")
    ] = None,
    tees: Annotated[
        str | None, typer.Option(metavar="STYLE", help="The tees of a network: elevated or in_plane.")
    ] = None,
    levels: Annotated[
        list[str] | None,
        typer.Option(
            metavar="[PIPELINE=]FILE", help="A longitudinal profile (CSV, XLSX) of the main or a pipeline."
        ),
    ] = None,
    levels_sheet: Annotated[
        str | None, typer.Option(metavar="NAME", help="The sheet of a profile's workbook.")
    ] = None,
    keep_direction: Annotated[
        bool,
        typer.Option("--keep-direction", help="Take a profile even if it seems to run against its route."),
    ] = False,
    ground_layer: Annotated[
        list[str] | None,
        typer.Option(
            metavar="NAME", help="A layer or file of points or lines with the heights of the ground."
        ),
    ] = None,
    no_heights: Annotated[
        bool, typer.Option("--no-heights", help="Leave out the heights with which the pipes are drawn.")
    ] = False,
    zone_layer: Annotated[
        list[str] | None,
        typer.Option(metavar="NAME", help="A layer or file of outlines, which become `zones`."),
    ] = None,
    rules: RulePaths = None,
    config: ConfigPath = None,
    no_config: NoConfig = False,
) -> None:
    """Write a design from a table or a map. What the source lacks is left out and listed."""
    from checker.importing import Settings, import_design
    from checker.importing.source import source_files

    settings = Settings(
        columns=_pairs(column, "--column"),
        units=_pairs(unit, "--unit"),
        decimal=decimal and _known(decimal, ("comma", "point"), "--decimal"),
        sheet=sheet,
        roots=root or [],
        system=system,
        coordinates=coordinates and _known(coordinates, ("metres", "lonlat"), "--coordinates"),
        snap=snap,
        crs=crs,
        layers=layer or [],
        where=_pairs(where, "--where"),
        neighbours=neighbour_layer or [],
        ignored=ignore_column or [],
        defaults=defaults,
        ends=ends and _known(ends, ("wall_entry", "anchor", "open_end"), "--ends"),
        tees=tees and _known(tees, ("elevated", "in_plane"), "--tees"),
        levels=levels or [],
        levels_sheet=levels_sheet,
        keeps_direction=keep_direction,
        ground=ground_layer or [],
        ignores_heights=no_heights,
        zones=zone_layer or [],
        vocabulary=_rule_set(rules, config, no_config, "en").vocabulary,
    )
    path = output or f"{Path(file).stem}.design.yaml"
    if is_among(path, source_files(file, settings)):
        raise refusal(path, "it is the source")
    text, notes = import_design(file, settings)
    _deliver(text, path, force, notes)


def _pairs(typed: list[str] | None, option: str) -> dict[str, str]:
    if odd := [pair for pair in typed or () if "=" not in pair]:
        raise InputError([Problem(f"{option} {quoted(odd[0])} needs the form KEY=VALUE.")])
    return {key.strip(): value.strip() for key, _, value in (pair.partition("=") for pair in typed or ())}
