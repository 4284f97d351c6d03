"""The options of `check diff` and `check verify`."""

from typing import Annotated

import typer

from checker.cli import check_command
from checker.cli.check_command import listed, require_names
from checker.reporting.diff import DIFF_FORMATS

_SIDE = "A design, a folder, a JSON report, or one of those in git, as in main:design.yaml."


def diff(
    old: Annotated[str, typer.Argument(metavar="OLD", help=_SIDE)],
    new: Annotated[str, typer.Argument(metavar="NEW", help="The same for the new revision.")],
    formats: Annotated[
        list[str] | None,
        typer.Option(
            "--format",
            metavar="NAME[=FILE]",
            help=f"One of {', '.join(DIFF_FORMATS)}. Repeat it to write several.",
            autocompletion=lambda: list(DIFF_FORMATS),
        ),
    ] = None,
    output: Annotated[
        list[str] | None, typer.Option("--output", "-o", metavar="FILE", help="Write there.")
    ] = None,
    may_be_new: Annotated[
        bool,
        typer.Option(
            "--may-be-new", help="Take a design as new if it is absent or invalid in the old revision."
        ),
    ] = False,
    fail_on: Annotated[str, check_command.FAIL_ON] = "error",
    allow_unchecked: check_command.AllowUnchecked = False,
    rules: check_command.RulePaths = None,
    pack: check_command.Packs = None,
    select: check_command.Select = None,
    ignore: check_command.Ignore = None,
    config: check_command.ConfigPath = None,
    no_config: check_command.NoConfig = False,
    no_waivers: check_command.NoWaivers = False,
    no_second_opinion: check_command.NoSecondOpinion = False,
    language: check_command.Language = None,
) -> None:
    """Show the changed inputs, findings and checks. Exit with 1 if a finding is new or worse, or a check
    stopped."""
    from checker.cli.language import speak_for
    from checker.cli.outputs import pair_up
    from checker.cli.reviewing import run_diff
    from checker.session import Options

    require_names({"--config": config, "OLD": old, "NEW": new})
    options = Options(
        rules or (),
        listed(pack),
        listed(select),
        listed(ignore),
        fail_on,
        allow_unchecked,
        config,
        no_config,
        no_waivers,
        language=language,
        no_second_opinion=no_second_opinion,
    )
    speak_for(options, new)
    raise typer.Exit(
        run_diff(old, new, options, pair_up(formats or (), output or (), DIFF_FORMATS), may_be_new)
    )


def verify(
    report: Annotated[str, typer.Argument(metavar="REPORT", help="An HTML or JSON report.")],
    design: Annotated[str, typer.Argument(metavar="DESIGN", help="The design that it is said to be of.")],
    fail_on: Annotated[str | None, check_command.FAIL_ON] = None,
    allow_unchecked: check_command.AllowUnchecked = False,
    rules: check_command.RulePaths = None,
    pack: check_command.Packs = None,
    select: check_command.Select = None,
    ignore: check_command.Ignore = None,
    config: check_command.ConfigPath = None,
    no_config: check_command.NoConfig = False,
    no_waivers: check_command.NoWaivers = False,
    no_second_opinion: check_command.NoSecondOpinion = False,
    baseline: check_command.BaselinePath = None,
    language: check_command.Language = None,
) -> None:
    """Exit with 0 if the report belongs to the design and these rules give its verdict. This is no
    signature."""
    from checker.cli.language import speak_for
    from checker.cli.reviewing import run_verify
    from checker.session import Options

    require_names({"--config": config, "--baseline": baseline})
    options = Options(
        rules or (),
        listed(pack),
        listed(select),
        listed(ignore),
        "error",
        allow_unchecked,
        config,
        no_config,
        no_waivers,
        baseline,
        language=language,
        no_second_opinion=no_second_opinion,
    )
    speak_for(options, design)
    raise typer.Exit(run_verify(report, design, options, fail_on))
