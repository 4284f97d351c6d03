"""What a drawing shows on and over its pipes: fittings, casing pipes and roads."""

from checker.design.profiles.crossings import mentioned_kind
from checker.importing.link import Graph
from checker.importing.maps import (
    casings,
    fittings,
    layer_names,
    roads,
)
from checker.importing.maps.features import Feature
from checker.importing.maps.geometry import Nodes
from checker.importing.maps.layers import Layers
from checker.importing.source import option, other_layers


def without_symbols(survey: Layers) -> list[Feature]:
    """Takes the lines of symbols out of the drawn ones, and returns the references to their blocks."""
    chosen = {
        name.casefold() for name in (*survey.source.settings.layers, *(one.layer for one in survey.drawn))
    }
    symbols = fittings.symbol_lines(survey.drawn, survey.source)
    survey.drawn = [one for one in survey.drawn if one not in symbols]
    holding = {one.holder.number for one in survey.drawn if one.holder}
    blocks = [
        one for one in survey.features if survey.home.is_cad and "block" in one.properties and one.parts
    ]
    return [
        block
        for block in blocks
        if block.layer.casefold() in chosen
        and not (block.holder and _is_fitting(survey, block.holder))
        and (block.number not in holding or _is_fitting(survey, block))
    ]


def _is_fitting(survey: Layers, block: Feature) -> bool:
    return bool(layer_names.fitting_type(block.properties["block"], survey.source.settings.blocks))


def add_fittings(survey: Layers, graph: Graph, blocks: list[Feature], nodes: Nodes) -> None:
    settings, taken = survey.source.settings, {*blocks, *survey.laid}
    named = other_layers(settings) | {name.casefold() for name in settings.layers}
    others = [one for one in survey.features if one not in taken and one.layer.casefold() not in named]
    unchosen = [
        one for one in others if survey.home.is_cad and "block" in one.properties and _is_fitting(survey, one)
    ]
    unchosen = [one for one in unchosen if one.parts and layer_names.may_be_ours(one.layer)]
    if unchosen:
        points = survey.plane.points([one.parts[0][0].point for one in unchosen], survey.plane.reading)
        fittings.name_unchosen(graph, list(zip(unchosen, points, strict=True)), nodes, survey.source)
    for layer in dict.fromkeys(one.layer for one in others if one.shape == "line"):
        if layer_names.is_casing(layer):
            survey.source.change("Casing pipes are left out", f"{option('--casing-layer', layer)} takes them")
        elif settings.neighbours and layer_names.neighbour_value(layer) not in (None, "other_pipe"):
            survey.source.change("Not read, though the name is that of a cable or a pipe", layer)
        elif mentioned_kind(layer) == "road":
            survey.source.change("Roads are left out", f"{option('--road-layer', layer)} takes them")
    if blocks:
        survey.lay(blocks, survey.drawings, survey.source)
        fittings.place_fittings(graph, blocks, nodes, survey.source)
    for name in settings.casings:
        casings.mark_casings(graph, survey.lines_on(name, "--casing-layer"), nodes, survey.source)
    if settings.roads:
        survey.source.road_points = roads.mark_roads(
            graph, [one for name in settings.roads for one in survey.lines_on(name, "--road-layer")], nodes
        )
        survey.source.notes.append(
            "A straight under a road has a `traffic` to fill in. Add it by hand where the pipe runs "
            "along a "
            "road that is not drawn as a closed outline."
        )
