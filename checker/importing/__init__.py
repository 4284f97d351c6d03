"""Makes a design from a route table, a list of pipes between nodes, or lines on a map."""

from dataclasses import replace
from typing import NamedTuple

from checker.design.vocabulary import using
from checker.importing.items import Item
from checker.importing.source import Settings, Source

__all__ = ["Settings", "import_design"]


class Imported(NamedTuple):
    text: str
    design: Item
    notes: list[str]


def import_design(path: str, settings: Settings) -> tuple[str, list[str]]:
    """The design's text and what the user should know about it. Raises `InputError`, naming the rows."""
    found = imported(path, settings)
    return found.text, found.notes


def imported(path: str, settings: Settings, *, needs_text: bool = True) -> Imported:
    with using(settings.vocabulary):
        return _imported(path, settings, needs_text)


def _imported(path: str, settings: Settings, needs_text: bool) -> Imported:
    from checker.design.profiles.headers import NAMED_KEYS
    from checker.importing import network, own_fields, pipe_list, route_table, tables, writing
    from checker.importing.maps import survey
    from checker.importing.maps.reading import read_source
    from checker.importing.tree import Tree

    named = {key: header for key, header in settings.columns.items() if settings.levels and key in NAMED_KEYS}
    others = {key: header for key, header in settings.columns.items() if key not in named}
    source = Source(path, replace(settings, columns=others))
    if isinstance(content := read_source(source), list):
        drafts = survey.pipelines_from(content, source)
    elif (
        settings.layers
        or settings.neighbours
        or settings.crs
        or settings.ground
        or settings.zones
        or settings.casings
        or settings.roads
    ):
        raise source.refusal(
            "--layer, --neighbour-layer, --ground-layer, --zone-layer and --crs need a map, and this "
            "table has no "
            "coordinates."
        )
    elif route_table.is_route_table(rows := tables.read_rows(content, source), source):
        drafts = route_table.pipelines_from(rows, source)
    else:
        drafts = network.pipelines_from(Tree(pipe_list.graph_from(rows, source), source), source)
    own_fields.place_fields(drafts, source)
    if settings.levels or settings.ground:
        from checker.importing.levels.assigning import add_levels

        add_levels(drafts, source, named)
    return Imported(*writing.written(drafts, source, needs_text), source.notes)
