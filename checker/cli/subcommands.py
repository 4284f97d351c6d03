"""The verbs beside checking."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from checker.cli import import_verb, review_verbs, terminal
from checker.cli.check_command import (
    ConfigPath,
    Destination,
    Force,
    Language,
    NoConfig,
    NoSecondOpinion,
    RulePaths,
    new_app,
    rule_ids,
)
from checker.cli.saving import deliver
from checker.language import counted
from checker.problems import InputError, Problem, choices_hint, quoted
from checker.reporting.lines import wrapped
from checker.schemas import KINDS, schema_text

if TYPE_CHECKING:
    from checker.engine.rule_set import RuleSet

verbs = new_app(completion=False)
STARTERS = {file.stem: file for file in sorted((Path(__file__).parent.parent / "starters").glob("*.*"))}
_FILE_NAMES = {"rules": "company.rules.yaml", "config": ".check.yaml", "maker": "maker.csv"}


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
    from checker.cli.language import speak_for
    from checker.session import Options, Session

    options = Options(
        rules=rules or (), packs=packs or (), config=config, no_config=no_config, language=language
    )
    speak_for(options)
    session = Session(options)
    return session.rule_set(session.config_for("design.yaml"))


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
    from checker.cli.language import speak_for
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
    deliver(text, path, force, [] if path == "-" else [f"Next: {step}"])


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


verbs.command("import")(import_verb.import_)
