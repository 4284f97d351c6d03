"""DXF drawings: the model space, with its blocks resolved."""

import io
import logging
import math
from collections.abc import Iterator
from typing import Any

from checker.importing.link import Vertex
from checker.importing.maps.features import Drawing, Feature
from checker.importing.source import Source, needing_maps

# By $INSUNITS, in metres.
_UNITS = {1: 0.0254, 2: 0.3048, 4: 0.001, 5: 0.01, 6: 1.0, 7: 1000.0, 10: 0.9144, 14: 0.1, 21: 1200 / 3937}
_ARC_STEP = 5
_DEEPEST_BLOCK, _MOST_ENTITIES = 16, 2_000_000
_DRESSING = (
    "TEXT",
    "MTEXT",
    "DIMENSION",
    "HATCH",
    "ATTDEF",
    "LEADER",
    "MULTILEADER",
    "SOLID",
    "IMAGE",
    "WIPEOUT",
    "VIEWPORT",
)


def _arc(arc: Any) -> list[Any]:
    span = (arc.dxf.end_angle - arc.dxf.start_angle) % 360 or 360
    steps = max(math.ceil(span / _ARC_STEP - 1e-6), 2)
    return list(arc.vertices(arc.dxf.start_angle + span * step / steps for step in range(steps + 1)))


def _points(entity: Any) -> list[Any]:
    """In world coordinates; none for what is no line."""
    kind = entity.dxftype()
    if kind == "LINE":
        return [entity.dxf.start, entity.dxf.end]
    if kind == "ARC":
        return _arc(entity)
    if kind in ("SPLINE", "ELLIPSE"):
        from ezdxf.path import make_path

        return list(make_path(entity).flattening(math.inf, segments=6))
    if kind not in ("LWPOLYLINE", "POLYLINE") or (
        kind == "POLYLINE" and (entity.is_polygon_mesh or entity.is_poly_face_mesh)
    ):
        return []
    points = list(entity.vertices_in_wcs() if kind == "LWPOLYLINE" else entity.points_in_wcs())[:1]
    for piece in entity.virtual_entities():
        own = _points(piece)
        points += (own if own[0].distance(points[-1]) <= own[-1].distance(points[-1]) else own[::-1])[1:]
    return points


def _entities(entities: Any, outer: str = "0", depth: int = 0) -> Iterator[tuple[Any, str]]:
    """Each with its layer. In a block, layer 0 stands for that of the reference."""
    if depth > _DEEPEST_BLOCK:
        raise RecursionError
    for entity in entities:
        layer = entity.dxf.get("layer", "0") if entity.dxf.is_supported("layer") else "0"
        layer = outer if layer == "0" else layer
        yield entity, layer
        if entity.dxftype() == "INSERT":
            for one in entity.multi_insert() if entity.mcount > 1 else [entity]:
                yield from _entities(one.virtual_entities(), layer, depth + 1)


def _feature(number: int, entity: Any, layer: str) -> Feature | None:
    kind, shape, properties = entity.dxftype(), "point", {}
    if kind == "INSERT":
        points = [entity.ocs().to_wcs(entity.dxf.insert)]
        properties = {"block": entity.dxf.name} | {one.dxf.tag: one.dxf.text for one in entity.attribs}
    elif kind in ("POINT", "CIRCLE"):
        points = [entity.dxf.location if kind == "POINT" else entity.ocs().to_wcs(entity.dxf.center)]
    elif kind == "3DFACE":
        points, shape = entity.wcs_vertices(close=True), "area"
    elif kind in _DRESSING:
        return None
    elif len(points := _points(entity)) > 1:
        shape = "line"
    else:
        return Feature(number, layer, "empty" if points else kind, [])
    if not all(math.isfinite(value) for point in points for value in point):
        raise ValueError(points)
    return Feature(number, layer, shape, [[Vertex(complex(p.x, p.y), p.z) for p in points]], properties)


def read_dxf(data: bytes, source: Source) -> Drawing:
    with needing_maps(source, "A DXF drawing"):
        from ezdxf import document, recover
        from ezdxf.lldxf import const, tagger
    logging.getLogger("ezdxf").setLevel(logging.CRITICAL)
    features = []
    try:
        if data.startswith(b"AutoCAD Binary DXF"):
            drawing = document.Drawing.load(tagger.binary_tags_loader(data))
        elif b"EOF" not in data[-200:]:
            raise source.refusal("The drawing is cut off, or is no DXF. Export it again.")
        else:
            drawing = recover.read(io.BytesIO(data))[0]
        for number, (entity, layer) in enumerate(_entities(drawing.modelspace()), start=1):
            if number > _MOST_ENTITIES:
                raise source.refusal(
                    f"The drawing has over {_MOST_ENTITIES:,} entities. Export fewer layers."
                )
            if feature := _feature(number, entity, layer):
                features.append(feature)
            if entity.dxftype() == "CIRCLE":
                ring = [Vertex(complex(p.x, p.y), p.z) for p in entity.vertices(range(0, 361, 3 * _ARC_STEP))]
                features.append(Feature(number, layer, "area", [ring]))
    except (const.DXFError, ValueError, LookupError, ArithmeticError, RecursionError, StopIteration):
        raise source.refusal("The drawing cannot be read. Audit it and export it as DXF again.") from None
    return Drawing(features, unit=_UNITS.get(drawing.header.get("$INSUNITS", 0)), is_cad=True)
