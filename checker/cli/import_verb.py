"""The flags of `check import`."""

from typing import Annotated

import typer

from checker.cli.check_command import ConfigPath, Destination, Force, NoConfig, RulePaths


def import_(
    context: typer.Context,
    file: Annotated[
        str,
        typer.Argument(
            help="A table (CSV, XLSX, XLS, ODS), a drawing (DXF) or a map (GeoJSON, SHP, GPKG, KML)."
        ),
    ],
    output: Destination = None,
    force: Force = False,
    update: Annotated[
        str | None,
        typer.Option(metavar="DESIGN", help="Bring what changed into this design, and keep what is typed."),
    ] = None,
    diff: Annotated[bool, typer.Option("--diff", help="With --update: only show the changes.")] = False,
    keep: Annotated[
        str | None, typer.Option(metavar="typed|drawn", help="With --update: who wins where both changed.")
    ] = None,
    since: Annotated[
        str | None,
        typer.Option(metavar="FILE", help="With --update: the earlier source, if its record is lost."),
    ] = None,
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
        float | None,
        typer.Option(min=0.001, max=5, help="Line ends within so many metres meet; 0.05 if absent."),
    ] = None,
    crs: Annotated[
        str | None, typer.Option(metavar="CODE", help="The CRS of the coordinates, as in EPSG:5514.")
    ] = None,
    layer: Annotated[
        list[str] | None,
        typer.Option(metavar="NAME", help="A layer with pipes or fittings; * and ? make a glob."),
    ] = None,
    where: Annotated[
        list[str] | None, typer.Option(metavar="COLUMN=VALUE", help="Take only these pipes.")
    ] = None,
    neighbour_layer: Annotated[
        list[str] | None,
        typer.Option(
            metavar="NAME=KIND",
            help="A layer, glob or file of cables or pipes; add ,voltage=22kV or ,diameter=110mm.",
        ),
    ] = None,
    casing_layer: Annotated[
        list[str] | None, typer.Option(metavar="NAME", help="A layer, glob or file of casing pipes.")
    ] = None,
    road_layer: Annotated[
        list[str] | None, typer.Option(metavar="NAME", help="A layer, glob or file with the edges of roads.")
    ] = None,
    block: Annotated[
        list[str] | None,
        typer.Option(
            metavar="NAME=TYPE", help="What a block stands for, such as valve; NAME= leaves it out."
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
        str | None,
        typer.Option(metavar="STYLE", help="The tees of a network: elevated, parallel or in_plane."),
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
    """Write a design from a table or a map, or update one. What the source lacks is left out and listed."""
    from checker.cli.importing import Request, run_import
    from checker.design.model import attributes_of
    from checker.engine.import_options import ImportOptions
    from checker.session import Options

    flags = {key: context.params[key] for key in attributes_of(ImportOptions)}
    given = {key: list(value) if isinstance(value, tuple) else value for key, value in flags.items() if value}
    checking = Options(rules=rules or (), config=config, no_config=no_config, language="en")
    raise typer.Exit(run_import(Request(file, output, force, update, diff, keep, since), given, checking))
