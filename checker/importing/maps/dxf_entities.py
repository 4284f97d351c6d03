"""The shape of one DXF entity, in the coordinates of the block or the drawing that holds it."""

import math
from typing import Any

# The first and the last point of each arc in a line.
Arcs = list[tuple[int, int]]
# In degrees.
_ARC_STEP = 5
_LINES = ("LINE", "ARC", "SPLINE", "ELLIPSE", "LWPOLYLINE", "POLYLINE")
DRESSING = (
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
# The flag of a vertex that only steers a spline-fit polyline.
_CONTROL_POINT = 16


def is_line(entity: Any) -> bool:
    kind = entity.dxftype()
    return kind in _LINES and not (
        kind == "POLYLINE" and (entity.is_polygon_mesh or entity.is_poly_face_mesh)
    )


def layer_of(entity: Any, outer: str = "0") -> str:
    """Return the name of an entity's layer. In a block, layer 0 stands for `outer`, the layer of the
    reference."""
    layer = entity.dxf.get("layer", "0") if entity.dxf.is_supported("layer") else "0"
    return outer if layer == "0" else str(layer)


def is_invisible(entity: Any) -> bool:
    """Return whether an entity is marked invisible, as are the states of a dynamic block that are not in
    use."""
    return bool(entity.dxf.is_supported("invisible") and entity.dxf.get("invisible", 0))


def block_name(reference: Any) -> str:
    """Return the name of a reference's block. A dynamic block that was changed is kept under a name such as
    `*U12`, and points to its own."""
    name = str(reference.dxf.name)
    if name.startswith("*"):
        from ezdxf.dynblkhelper import get_dynamic_block_definition

        return str(getattr(get_dynamic_block_definition(reference), "name", name))
    return name


def properties_of(entity: Any) -> dict[str, Any]:
    if entity.dxftype() != "INSERT":
        return {}
    return {"block": block_name(entity)} | {one.dxf.tag: one.dxf.text for one in entity.attribs}


def _arc(arc: Any) -> list[Any]:
    span = (arc.dxf.end_angle - arc.dxf.start_angle) % 360 or 360
    steps = max(math.ceil(span / _ARC_STEP - 1e-6), 2)
    return list(arc.vertices(arc.dxf.start_angle + span * step / steps for step in range(steps + 1)))


def _points(line: Any, arcs: Arcs) -> list[Any]:
    """Return the points along a line entity, and add its arcs to `arcs`."""
    kind = line.dxftype()
    if kind == "LINE":
        return [line.dxf.start, line.dxf.end]
    if kind == "ARC":
        arcs.append((0, len(points := _arc(line)) - 1))
        return points
    if kind in ("SPLINE", "ELLIPSE"):
        from ezdxf.path import make_path

        return list(make_path(line).flattening(math.inf, segments=6))
    if kind == "POLYLINE":
        line.vertices[:] = [vertex for vertex in line.vertices if not vertex.dxf.flags & _CONTROL_POINT]
    points = list(line.vertices_in_wcs() if kind == "LWPOLYLINE" else line.points_in_wcs())[:1]
    for piece in line.virtual_entities():
        own = _points(piece, [])
        arcs += [(len(points) - 1, len(points) + len(own) - 2)] * (piece.dxftype() == "ARC")
        points += (own if own[0].distance(points[-1]) <= own[-1].distance(points[-1]) else own[::-1])[1:]
    return points


def outlines_of(entity: Any, arcs: Arcs) -> list[tuple[str, list[Any]]]:
    """Return each shape with its points. What cannot be read has its DXF type for a shape. Adds to `arcs`."""
    kind = entity.dxftype()
    if kind == "INSERT":
        return [("point", [entity.ocs().to_wcs(entity.dxf.insert)])]
    if kind == "POINT":
        return [("point", [entity.dxf.location])]
    if kind == "CIRCLE":
        ring = list(entity.vertices(range(0, 361, 3 * _ARC_STEP)))
        return [("point", [entity.ocs().to_wcs(entity.dxf.center)]), ("area", ring)]
    if kind == "3DFACE":
        return [("area", entity.wcs_vertices(close=True))]
    if kind in DRESSING:
        return []
    points = _points(entity, arcs) if is_line(entity) else []
    return [("line", points)] if len(points) > 1 else [("empty" if points else kind, [])]
