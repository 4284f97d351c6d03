"""What each block of a drawing holds, counted once for all its references and without expanding it."""

from collections import Counter
from typing import Any, NamedTuple

from checker.importing.maps.dxf_entities import DRESSING, is_invisible, is_line, layer_of, properties_of
from checker.importing.maps.features import Feature
from checker.importing.maps.markers import is_marker


class Census(NamedTuple):
    """The count of what a block holds, with the blocks in it. The counters are by layer, where `0` is that of
    the reference."""

    entities: int
    lines: Counter[str]
    # The layers on which it has any shape, visible or not.
    layers: set[str]
    has_marker: bool


def marks_a_node(entity: Any, layer: str) -> bool:
    is_point = entity.dxftype() in ("INSERT", "POINT", "CIRCLE")
    return is_point and is_marker(Feature(0, layer, "point", [], properties_of(entity)))


class Blocks:
    def __init__(self, drawing: Any) -> None:
        self.drawing = drawing
        self.counted: dict[str, Census] = {}
        # How often each block is named by a reference.
        self.references: Counter[str] = Counter()

    def entities(self, reference: Any) -> Any:
        return (one for one in self.drawing.blocks[reference.dxf.name] if one.dxftype() != "ATTDEF")

    def is_external(self, reference: Any) -> bool:
        """Return whether the content of a reference's block lies in another file."""
        block = self.drawing.blocks[reference.dxf.name]
        return bool(block.block.is_xref) and not len(block)

    def of(self, reference: Any) -> Census:
        """Return the census of a reference's block. Raises `RecursionError` for a block that holds itself."""
        if reference.dxf.name not in self.counted:
            self.counted[reference.dxf.name] = self.census(self.entities(reference))
        return self.counted[reference.dxf.name]

    def census(self, entities: Any) -> Census:
        count, lines, layers, has_marker = 0, Counter[str](), set[str](), False
        for entity in entities:
            layer, is_shown, count = layer_of(entity), not is_invisible(entity), count + 1
            layers.update([layer] * (entity.dxftype() not in DRESSING))
            lines[layer] += is_shown and is_line(entity)
            has_marker = has_marker or marks_a_node(entity, layer)
            if entity.dxftype() == "INSERT":
                inner, copies = self.of(entity), entity.mcount
                self.references[entity.dxf.name] += copies
                count, has_marker = count + copies * inner.entities, has_marker or inner.has_marker
                layers.update(inner.layers - {"0"})
                for name, own in inner.lines.items() if is_shown else ():
                    lines[layer if name == "0" else name] += copies * own
        return Census(count, +lines, layers, has_marker)
