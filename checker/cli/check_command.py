"""The options of `check PATH...`, its help and its shell completion."""

import os
from typing import Annotated

import typer

from checker.cli.constants import VERBS
from checker.language import LANGUAGES
from checker.reporting.formats import FORMAT_TABLE
from checker.version import NAME, __version__

RulePaths = Annotated[
    list[str] | None, typer.Option("--rules", metavar="PATH", help="Add a rule file or folder.")
]
ConfigPath = Annotated[
    str | None, typer.Option(metavar="FILE", help="Use this config, not the nearest .check.yaml.")
]
NoSecondOpinion = Annotated[
    bool, typer.Option("--no-second-opinion", help="Run the beam model only where the manual's method ends.")
]
Destination = Annotated[
    str | None, typer.Option("--output", "-o", metavar="FILE", help="- is standard output.")
]
Force = Annotated[bool, typer.Option("--force", help="Replace the file if it exists.")]
NoConfig = Annotated[bool, typer.Option("--no-config", help="Look for no .check.yaml.")]
Language = Annotated[
    str | None,
    typer.Option(
        metavar="|".join(LANGUAGES), help="Of the reports for people.", autocompletion=lambda: list(LANGUAGES)
    ),
]

_HELP = """check design.yaml

Checks pipeline designs, and prints a report that a reviewer can sign.
The exit code is 0 for a pass, 1 for findings and 2 for invalid input.

\b
Other verbs, each with its own --help:
  check init [KIND]         write a starter design that passes
  check import FILE         make a design from a table, a drawing or a map
  check fix FILE            write pads, trench, anchor blocks and preheating
  check diff OLD NEW        what has changed between two revisions
  check verify REPORT FILE  whether a report belongs to a design
  check explain RULE        what a rule asks, why, and how to meet it
  check list-rules          list the rules
  check test-rules [PATH]   run the examples of rules
  check schema KIND         print a JSON Schema for an editor
"""


def new_app(*, completion: bool) -> typer.Typer:
    settings = {"help_option_names": ["-h", "--help"]}
    return typer.Typer(
        add_completion=completion,
        rich_markup_mode=None,
        pretty_exceptions_enable=False,
        context_settings=settings,
    )


app = new_app(completion=True)


def rule_ids() -> list[str]:
    from checker.engine.packs import built_in_ids

    return list(built_in_ids())


def _pack_names() -> list[str]:
    from checker.engine.packs import optional_files

    return list(optional_files())


def _verbs_and_designs(incomplete: str) -> list[str]:
    from glob import escape, glob

    found = sorted(glob(escape(incomplete) + "*"))  # noqa: PTH207 - the text must start as typed
    folders = [path + os.sep for path in found if os.path.isdir(path)]  # noqa: PTH112
    return [*VERBS, *folders, *(path for path in found if path.endswith((".yaml", ".yml")))]


def _print_version(asked: bool) -> None:
    if asked:
        typer.echo(f"{NAME} {__version__}")
        raise typer.Exit


def listed(patterns: list[str] | None) -> list[str]:
    return [part.strip() for pattern in patterns or () for part in pattern.split(",")]


def require_names(files: dict[str, str | None]) -> None:
    """Refuse an empty file name. An unset variable in a CI script must not hand the decision back to the
    submission."""
    for option, name in files.items():
        if name == "":
            raise typer.BadParameter("the file name is empty.", param_hint=option)


Packs = Annotated[
    list[str] | None,
    typer.Option(metavar="NAME", help="Switch on an optional pack.", autocompletion=_pack_names),
]
Select = Annotated[
    list[str] | None,
    typer.Option(metavar="RULES", help="Run only these ids or globs.", autocompletion=rule_ids),
]
Ignore = Annotated[
    list[str] | None,
    typer.Option(metavar="RULES", help="Leave out these ids or globs.", autocompletion=rule_ids),
]
FAIL_ON = typer.Option(
    metavar="error|warning",
    help="The least severity that fails the run.",
    autocompletion=lambda: ["error", "warning"],
)
AllowUnchecked = Annotated[
    bool, typer.Option("--allow-unchecked", help="For drafts: missing data does not fail the run.")
]
NoWaivers = Annotated[
    bool, typer.Option("--no-waivers", help="Let no waiver or calculation of the design count.")
]
BaselinePath = Annotated[
    str | None, typer.Option(metavar="FILE", help="Fail only on findings that are new or worse.")
]


@app.command(help=_HELP, no_args_is_help=True)
def check(
    paths: Annotated[
        list[str],
        typer.Argument(
            metavar="PATH",
            help="Designs, folders, or - for standard input.",
            autocompletion=_verbs_and_designs,
        ),
    ],
    formats: Annotated[
        list[str] | None,
        typer.Option(
            "--format",
            metavar="NAME[=FILE]",
            help=f"One of {', '.join(FORMAT_TABLE)}. Repeat it to write several.",
            autocompletion=lambda: list(FORMAT_TABLE),
        ),
    ] = None,
    output: Annotated[
        list[str] | None,
        typer.Option(
            "--output", "-o", metavar="FILE", help="Write there; the terminal still gets the summary."
        ),
    ] = None,
    show_all: Annotated[
        bool, typer.Option("--all", help="List passing results and every figure too.")
    ] = False,
    explain: Annotated[
        bool, typer.Option("--explain", help="Show each calculation, and try fixes for all places.")
    ] = False,
    language: Language = None,
    rules: RulePaths = None,
    pack: Packs = None,
    select: Select = None,
    ignore: Ignore = None,
    fail_on: Annotated[str, FAIL_ON] = "error",
    allow_unchecked: AllowUnchecked = False,
    config: ConfigPath = None,
    no_config: NoConfig = False,
    no_waivers: NoWaivers = False,
    no_second_opinion: NoSecondOpinion = False,
    baseline: BaselinePath = None,
    write_baseline: Annotated[
        str | None, typer.Option(metavar="FILE", help="Record today's findings as the baseline.")
    ] = None,
    skip_other: Annotated[
        bool, typer.Option("--skip-other", help="Pass over YAML that is no design.")
    ] = False,
    watch: Annotated[
        bool, typer.Option("--watch", help="Check again on each save; an HTML output reloads itself.")
    ] = False,
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Print the version.")
    ] = False,
) -> None:
    from checker.cli.language import speak_for
    from checker.cli.outputs import pair_up
    from checker.cli.run import run_check, run_watch
    from checker.reporting import View
    from checker.session import Options

    require_names({"--config": config, "--baseline": baseline, "--write-baseline": write_baseline})
    options = Options(
        rules=rules or (),
        packs=listed(pack),
        select=listed(select),
        ignore=listed(ignore),
        fail_on=fail_on,
        allow_unchecked=allow_unchecked,
        config=config,
        no_config=no_config,
        no_waivers=no_waivers,
        baseline=baseline,
        skip_other=skip_other,
        language=language,
        no_second_opinion=no_second_opinion,
        tried_places=None if explain else Options.tried_places,
    )
    speak_for(options, paths[0])
    outputs = pair_up(formats or (), output or ())
    if watch:
        if write_baseline or "-" in paths:
            raise typer.BadParameter(
                "it takes neither standard input nor --write-baseline.", param_hint="--watch"
            )
        raise typer.Exit(run_watch(paths, options, outputs, View(show_all, explain)))
    raise typer.Exit(run_check(paths, options, outputs, View(show_all, explain), write_baseline))
