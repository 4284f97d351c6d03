"""From the features of a map to pipelines, step by step."""

import math
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from checker.importing import network
from checker.importing.drafts import Draft
from checker.importing.link import Graph, Link
from checker.importing.maps import (
    arcs,
    curves,
    equipment,
    fittings,
    heights,
    lines,
    markers,
    neighbours,
    parts,
    pipe_selection,
)
from checker.importing.maps.features import Drawing, Feature
from checker.importing.maps.geometry import Nodes
from checker.importing.maps.layers import Layers, length_of
from checker.importing.source import Source, other_layers
from checker.importing.tree import Tree
from checker.network.zones import Polygon
from checker.problems import choices_hint, quoted

_ZONE_NAMES = ("name", "zone", "nazev", "název", "názov")


class _Survey(Layers):
    def ground(self, name: str) -> list[Feature]:
        if Path(name).suffix.lower() in (".csv", ".txt", ".xlsx") and name not in {
            one.layer for one in self.features
        }:
            raise self.source.refusal(
                "--ground-layer needs a drawing or a map. Export the points as DXF or GeoJSON."
            )
        features, drawings, source = self.layer_or_file(name, {})
        if not set(features).isdisjoint(self.drawn):
            raise self.source.refusal(f"{quoted(name)} holds the pipes themselves.")
        self.lay(features, drawings, source)
        if all(vertex.height is None for one in features for part in one.parts for vertex in part):
            layers = dict.fromkeys(feature.layer for feature in self.features if feature.layer)
            hint = "" if features else choices_hint(name, layers)
            raise self.source.refusal(
                f"--ground-layer: {quoted(name)} is no layer or file with heights.{hint}"
            )
        return features

    def neighbour_pieces(self, text: str, links: list[Link]) -> list[neighbours.Piece]:
        layer = neighbours.layer_from(text, self.source)
        columns = {
            key: name for key, name in self.source.settings.columns.items() if key in ("voltage", "diameter")
        }
        features, drawings, source = self.layer_or_file(layer.name, columns)
        # A pack's kind, such as a tree, may be drawn as a point.
        shapes = (
            "line",
            "area",
            *["point"] * (layer.keys["kind"] in source.settings.vocabulary.neighbour_kinds),
        )
        if points := sum(feature.shape == "point" not in shapes for feature in features):
            source.notes.append(
                f"{points} point(s) or block reference(s) have no outline, and are no neighbours."
            )
        if not (features := [feature for feature in features if feature.shape in shapes]):
            options = pipe_selection.layer_options(
                self.drawings, "--neighbour-layer", f"={layer.keys['kind']}"
            )
            raise self.source.refusal(
                f"{quoted(layer.name)} is no layer or file with lines. {options}".strip()
            )
        if not set(features).isdisjoint(self.drawn):
            raise self.source.refusal(f"{quoted(layer.name)} holds the pipes themselves.")
        self.lay(features, drawings, source)
        rows, name = (
            pipe_selection.rows_of(features, source, ("voltage", "diameter", "dn", "outside_diameter")),
            Path(layer.name).stem,
        )
        pieces, fields = (
            [],
            {one.name for one in source.settings.vocabulary.fields if one.stands_on("neighbour")},
        )
        for feature in features:
            own = dict(rows[feature.number].values)
            if (
                size := own.pop("casing_diameter", None)
                or own.pop("outside_diameter", None)
                or (own.get("dn") and f"{1.2 * int(own['dn']) + 12:g} mm")
            ):
                own.setdefault("diameter", size)
            own = {
                key: value for key, value in own.items() if key in ("voltage", "diameter") or key in fields
            }
            pieces += neighbours.pieces_of(feature, layer.keys | own, name)
        self.source.notes += [f"{name}: {note}" for note in source.notes]
        neighbours.require_near(links, pieces, layer.name, self.source)
        return pieces

    def zones(self, name: str, drafts: list[Draft], links: list[Link]) -> Iterator[dict[str, object]]:
        """Yield each outline for each network. It is named by its attribute `name`, or else by its layer."""
        features, drawings, source = self.layer_or_file(name, {})
        self.lay(features := [one for one in features if one.shape in ("line", "area")], drawings, source)
        outlines = [(one, part) for one in features for part in one.parts]
        if not outlines or any(
            len(part) < 4 or abs(part[0].point - part[-1].point) > 0.05 for _, part in outlines
        ):
            raise self.source.refusal(
                f"--zone-layer: {quoted(name)} must be a layer or file of closed outlines only."
            )
        pieces = [piece for one in features for piece in neighbours.pieces_of(one, {}, "")]
        neighbours.require_near(links, pieces, name, self.source)
        ways = [(link.ends[0].point, link.ends[1].point) for link in links if link.ends]
        touched = []
        for feature, part in outlines:
            named = (
                value for key, value in feature.properties.items() if key.casefold() in _ZONE_NAMES and value
            )
            zone, polygon = (
                str(next(named, Path(name).stem)),
                Polygon([(one.point.real, one.point.imag) for one in part]),
            )
            if any(any(polygon.shares(*way)) for way in ways):
                touched.append((zone, part))
            else:
                yield {"name": zone, "absent": "true"}
        for draft in (one for one in drafts if one.first_link):
            assert draft.first_link and draft.first_link.ends
            start = draft.first_link.ends[0].point
            for zone, part in touched:
                corners = [
                    [f"{own.real:.2f}", f"{own.imag:.2f}"] for own in (one.point - start for one in part[:-1])
                ]
                yield {"name": zone, "pipeline": draft.name, "polygon": corners}

    def return_layer(self, links: list[Link]) -> list[neighbours.Piece]:
        """Return the pieces of another layer that is as long as the pipes and runs beside them; empty if
        there is none."""
        layers: dict[str, list[Feature]] = {}
        for feature in (one for one in self.features if one.shape == "line" and one not in self.laid):
            layers.setdefault(feature.layer, []).append(feature)
        for name, features in layers.items():
            if math.isclose(length_of(features), self.drawn_length, rel_tol=0.25):
                self.lay(features, self.drawings, self.source)
                pieces = [piece for one in features for piece in neighbours.pieces_of(one, {}, "")]
                if neighbours.runs_beside(links, pieces, self.source):
                    self.source.change("Taken as the return, for the clearances", f"the layer {name}")
                    return pieces
        return []

    def origin(self, link: Link) -> dict[str, Any]:
        assert link.ends
        x, y = self.plane.place(link.ends[0].point).split(",")
        crs = self.plane.reading.crs
        code = crs and crs.to_authority(min_confidence=90)
        found = {
            "x": x,
            "y": y,
            "crs": ":".join(code) if code else None,
            "unit": None if math.isclose(unit := self.plane.unit, 1) else f"{unit:.10g} m",
            "bearing": f"{round(90 - (link.heading or 0), 2) % 360:g}°",
        }
        return {key: value for key, value in found.items() if value}


def _add_ground(drafts: list[Draft], features: list[Feature], source: Source) -> None:
    from checker.importing.maps.ground import REACH, Terrain

    terrain = Terrain(features)
    for draft in drafts:
        draft.ground, has_gap = terrain.along(draft.links)
        if has_gap:
            stretch = f"{draft.name} from {draft.ground[0][0]:g} m to {draft.ground[-1][0]:g} m"
            source.change(
                f"The ground has a gap with no point within {REACH:g} m, so it is taken only for", stretch
            )
    if not any(draft.ground for draft in drafts):
        raise source.refusal(
            "--ground-layer: its heights lie nowhere around the pipes. Has it another CRS or unit?"
        )


def pipelines_from(drawings: list[Drawing], source: Source) -> list[Draft]:
    survey, nodes = _Survey(drawings, source), Nodes(source.settings.snap)
    rows, place = pipe_selection.rows_of(survey.drawn, source), survey.plane.place
    survey.lay(survey.drawn, drawings, source)
    blocks = equipment.without_symbols(survey)
    kept = [feature for feature in survey.drawn if feature.number in rows]
    links = parts.without_returns(lines.links_of(kept, rows, nodes, place, source), kept, source)
    graph = Graph(links, label=lambda node: place(nodes.places[node].point))
    ground = [feature for name in source.settings.ground for feature in survey.ground(name)]
    named = other_layers(source.settings)
    surveyed = {*ground, *(one for one in survey.features if one.layer.casefold() in named)}
    points = [one for one in survey.features if one.shape == "point" and one not in surveyed]
    # A drawing has points all over, as in its title block.
    points = [one for one in points if not survey.home.is_cad or markers.is_marker(one)]
    survey.lay(points, drawings, source)
    markers.mark(graph, points, nodes, survey.plane, source)
    parts.refuse_gaps(graph, nodes, place, source)
    equipment.add_fittings(survey, graph, blocks, nodes)
    tree = Tree(graph, source)
    fittings.settle_reducers(tree, source)
    if texts := source.settings.neighbours:
        used = {link.row.number for link in links}
        returns = [
            piece
            for one in survey.drawn
            if one.number not in used
            for piece in neighbours.pieces_of(one, {}, "")
        ]
        pieces = [piece for text in texts for piece in survey.neighbour_pieces(text, tree.order)]
        neighbours.add_neighbours(tree.order, pieces, returns or survey.return_layer(tree.order), source)
        source.notes.append(
            f"What lies within {neighbours.REACH:g} m of the axis is written as neighbours. "
            "A crossing without heights needs its `clearance` and `position`, and a pipe its `diameter`."
        )
    curves.bend_curves(tree, kept, source)
    arcs.square_arcs(tree, source)
    heights.bridge_heights(tree.order, source)
    source.shift = survey.plane.shift(nodes.places[tree.roots[0]].point)
    drafts = network.pipelines_from(tree, source)
    for draft in drafts:
        if draft.first_link:
            draft.keys["origin"] = survey.origin(draft.first_link)
    source.zones = [one for name in source.settings.zones for one in survey.zones(name, drafts, tree.order)]
    if ground:
        _add_ground(drafts, ground, source)
    return drafts
