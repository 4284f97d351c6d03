"""The options of `check import`, as a config keeps them. Each key is its flag."""

from typing import Annotated

from checker.design.model import Model, optional
from checker.design.quantities import Quantity
from checker.design.scalars import Choice, Flag, Text


class ImportOptions(Model):
    """Options for `check import`. Paths are relative to the config file."""

    layer: list[Text] | None = optional(
        "The layers with the pipes and their fittings. A name may hold the wildcards `*` and `?`."
    )
    neighbour_layer: list[Text] | None = optional("Layers or files of cables and pipes, each as `NAME=KIND`.")
    casing_layer: list[Text] | None = optional("Layers or files of casing pipes.")
    road_layer: list[Text] | None = optional("Layers or files with the edges or outlines of roads.")
    ground_layer: list[Text] | None = optional("Layers or files with the heights of the ground.")
    zone_layer: list[Text] | None = optional("Layers or files with the outlines of zones.")
    block: list[Text] | None = optional(
        "The type of element that each block of a drawing stands for, as `NAME=TYPE`."
    )
    crs: Text | None = optional("The map's coordinate system.")
    coordinates: Annotated[str, Choice("metres", "lonlat")] | None = optional(
        "The kind of coordinates on the map, in place of `crs`."
    )
    snap: Annotated[float, Quantity("0.05 m", 0.001, 5, bare=True)] | None = optional(
        "The largest distance at which two line ends are joined."
    )
    root: list[Text] | None = optional("The place where the heat comes from, as a node or as `X,Y`.")
    no_heights: Flag | None = optional("Whether the drawn heights of the pipes are left out.")
    column: list[Text] | None = optional("Columns with other names, each as `KEY=HEADER`.")
    ignore_column: list[Text] | None = optional("Headers of the columns to leave out.")
    unit: list[Text] | None = optional("Units that the headers lack, each as `KEY=UNIT`.")
    where: list[Text] | None = optional(
        "The conditions that select the pipes to import, each as `COLUMN=VALUE`."
    )
    decimal: Annotated[str, Choice("comma", "point")] | None = optional("The decimal sign of a table.")
    sheet: Text | None = optional("The sheet of a workbook.")
    system: Text | None = optional("The pipe system.")
    defaults: Text | None = optional("A file with the design's `defaults`.")
    ends: Annotated[str, Choice("wall_entry", "anchor", "open_end")] | None = optional(
        "The type of element with which routes end."
    )
    tees: Annotated[str, Choice("elevated", "parallel", "in_plane")] | None = optional(
        "The style of each tee that the source does not show."
    )
    levels: list[Text] | None = optional("Longitudinal profiles, each as `FILE` or `PIPELINE=FILE`.")
    levels_sheet: Text | None = optional("The sheet of a profile's workbook.")
    keep_direction: Flag | None = optional(
        "Whether to take a profile even if it seems to run against its route."
    )
