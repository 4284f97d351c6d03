"""DXF drawings: what the model space shows. A block is expanded only for the layers that are asked for."""

import io
import logging
import math
from collections import Counter
from collections.abc import Iterable
from typing import Any

from checker.importing.link import Vertex
from checker.importing.maps.dxf_blocks import Blocks, marks_a_node
from checker.importing.maps.dxf_entities import (
    DRESSING,
    Arcs,
    is_invisible,
    layer_of,
    outlines_of,
    properties_of,
)
from checker.importing.maps.features import Drawing, Feature
from checker.importing.maps.globs import settle_layers
from checker.importing.maps.layer_names import fitting_type
from checker.importing.source import Source, needing_maps, other_layers

# By $INSUNITS, in metres.
_UNITS = {1: 0.0254, 2: 0.3048, 4: 0.001, 5: 0.01, 6: 1.0, 7: 1000.0, 10: 0.9144, 14: 0.1, 21: 1200 / 3937}
MOST_POINTS_FROM_BLOCKS = 1_000_000


class _Reader:
    """A reader of a drawing's entities into features. Layers are compared without their case, as CAD does."""

    def __init__(self, drawing: Any, source: Source) -> None:
        self.source, self.blocks = source, Blocks(drawing)
        self.hidden = {
            layer.dxf.name.casefold(): "frozen" if layer.is_frozen() else "switched off"
            for layer in drawing.layers
            if layer.is_frozen() or layer.is_off()
        }
        census = self.blocks.census(drawing.modelspace())
        self.lines = census.lines
        holders = {layer_of(one) for one in drawing.modelspace().query("INSERT")}
        settle_layers([*self.lines, *sorted(holders - self.lines.keys())], list(self.lines), source)
        self.others = other_layers(source.settings)
        shown = {name.casefold() for name in self.lines} - self.hidden.keys() - self.others
        self.pipes = {name.casefold() for name in source.settings.layers} or (
            shown if len(shown) == 1 else set()
        )
        if source.is_secondary:
            # The whole file was named, so all that it shows is asked for.
            self.pipes, self.others = set(), {name.casefold() for name in census.layers} - self.hidden.keys()
        self.wanted = self.pipes | self.others
        self.features: list[Feature] = []
        self.number = self.expanded = 0
        self.invisible: Counter[str] = Counter()
        self.outlines: dict[Any, tuple[list[tuple[str, list[Any]]], Arcs]] = {}
        # The reference whose block is being read. One to a fitting counts for all the blocks in it.
        self.holder: Feature | None = None

    def _spend(self, points: int, layer: str) -> None:
        self.expanded += points
        if self.expanded > MOST_POINTS_FROM_BLOCKS:
            raise self.source.refusal(
                f"The blocks on the chosen layers hold over {MOST_POINTS_FROM_BLOCKS:,} points, and the "
                f"limit is reached on {layer}. Choose fewer layers, or export a part of the drawing."
            )

    def _add(self, entity: Any, layer: str, matrix: Any) -> None:
        arcs: Arcs = []
        if matrix is None:
            outlines = outlines_of(entity, arcs)
        else:
            local, arcs = self.outlines.get(entity) or self.outlines.setdefault(
                entity, (outlines_of(entity, arcs), arcs)
            )
            self._spend(sum(len(points) for _, points in local), layer)
            outlines = [(shape, list(matrix.transform_vertices(points))) for shape, points in local]
        for shape, points in outlines:
            if not all(math.isfinite(value) for point in points for value in point):
                raise ValueError(points)
            parts = [[Vertex(complex(p.x, p.y), p.z) for p in points]] if points else []
            self.features.append(
                Feature(self.number, layer, shape, parts, properties_of(entity), arcs, self.holder)
            )

    def _expand(self, reference: Any, layer: str, matrix: Any, frozen: str) -> None:
        census, key = self.blocks.of(reference), layer.casefold()
        last = self.number + reference.mcount * census.entities
        inside = {key if name == "0" else name.casefold() for name in census.layers}
        if not is_invisible(reference) and (inside & self.wanted or census.has_marker):
            frozen = frozen or layer * (self.hidden.get(key) == "frozen" and key not in self.wanted)
            # A drawing that is bound in as one block may hold the return beside its supply.
            is_whole = bool(inside & self.pipes) and self.blocks.references[reference.dxf.name] == 1
            outer = self.holder
            if not outer or fitting_type(outer.properties["block"], self.source.settings.blocks) is None:
                self.holder = Feature(self.number, layer, "point", [], properties_of(reference))
            for one in reference.multi_insert() if reference.mcount > 1 else [reference]:
                self._spend(1, layer)
                own = one.matrix44() if matrix is None else one.matrix44() @ matrix
                self.read(self.blocks.entities(reference), layer, own, frozen, takes_all=is_whole)
            self.holder = outer
        elif is_invisible(reference) and key not in self.wanted and inside & self.wanted:
            self.invisible[layer] += 1
        # Ids come from these numbers, so they do not depend on what is expanded.
        self.number = last

    def read(self, entities: Iterable[Any], outer: str, matrix: Any, frozen: str, *, takes_all: bool) -> None:
        """Add the features of these entities and of their blocks. `frozen` names the frozen layer of a
        reference around them, which hides them all."""
        for entity in entities:
            self.number += 1
            key = (layer := layer_of(entity, outer)).casefold()
            is_wanted = key in self.wanted and entity.dxftype() not in DRESSING
            if matrix is not None and not is_wanted:
                # So that a block which is mostly passed over cannot take for ever.
                self.expanded += self.number % 10 == 0
            if is_invisible(entity):
                self.invisible[layer] += is_wanted
            elif is_wanted and frozen and key in self.pipes:
                what = "Left out, as its block lies on a frozen layer; --layer with that name takes it"
                self.source.change(what, f"{layer} in {frozen}")
            elif is_wanted and entity.dxftype() == "INSERT" and self.blocks.is_external(entity):
                self.features.append(Feature(self.number, layer, "XREF", []))
            elif is_wanted:
                self._add(entity, layer, matrix)
                if hidden := layer * (key in self.hidden) or frozen:
                    what = "Read as you chose it, though the drawing does not show it"
                    self.source.change(what, f"{hidden} is {self.hidden[hidden.casefold()]}")
            elif not (frozen or key in self.hidden) and (takes_all or marks_a_node(entity, layer)):
                self._add(entity, layer, matrix)
            if entity.dxftype() == "INSERT":
                self._expand(entity, layer, matrix, frozen)


def read_dxf(data: bytes, source: Source) -> Drawing:
    with needing_maps(source, "A DXF drawing"):
        from ezdxf import document, recover
        from ezdxf.lldxf import const, tagger
    logging.getLogger("ezdxf").setLevel(logging.CRITICAL)
    try:
        if data.startswith(b"AutoCAD Binary DXF"):
            drawing = document.Drawing.load(tagger.binary_tags_loader(data))
        elif b"EOF" not in data[-200:]:
            raise source.refusal("The drawing is cut off, or is no DXF. Export it again.")
        else:
            drawing = recover.read(io.BytesIO(data))[0]
        reader = _Reader(drawing, source)
        reader.read(drawing.modelspace(), "0", None, "", takes_all=True)
    except (const.DXFError, ValueError, LookupError, ArithmeticError, RecursionError, StopIteration):
        raise source.refusal("The drawing cannot be read. Audit it and export it as DXF again.") from None
    for layer, count in (+reader.invisible).items():
        source.change("Invisible entities are left out", f"{count} on {layer}")
    hidden = {
        name: reader.hidden[name.casefold()] for name in reader.lines if name.casefold() in reader.hidden
    }
    for name in (name for name in hidden if source.is_secondary or not source.settings.layers):
        if name.casefold() not in reader.wanted:
            source.change("Left out, as the drawing does not show it", f"{name} is {hidden[name]}")
    unit = _UNITS.get(drawing.header.get("$INSUNITS", 0))
    return Drawing(reader.features, unit=unit, is_cad=True, line_counts=reader.lines, hidden_layers=hidden)
