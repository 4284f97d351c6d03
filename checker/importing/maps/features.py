"""What every map and drawing is read into."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from checker.importing.link import Vertex

_FARTHEST = 1e12


@dataclass(eq=False)
class Feature:
    number: int
    layer: str
    # `line`, `point` or `area`.
    shape: str
    parts: list[list[Vertex]]
    properties: dict[str, Any] = field(default_factory=dict)
    # Of a drawing: the first and last point of each arc in its line, and the reference to the block that
    # holds it.
    arcs: list[tuple[int, int]] = field(default_factory=list)
    holder: "Feature | None" = None


@dataclass
class Drawing:
    features: list[Feature]
    crs: str | None = None
    # Metres to a unit, where a drawing says so.
    unit: float | None = None
    # A drawing is never in degrees, and must say its unit.
    is_cad: bool = False
    # Of a drawing, by layer: its lines, also those in blocks that were not expanded, and why it is not shown.
    line_counts: Counter[str] | None = None
    hidden_layers: dict[str, str] = field(default_factory=dict)


def _vertices(coordinates: Any) -> list[Vertex]:
    """Return the coordinates as vertices. A height that stands for "not surveyed", such as null, NaN or
    -1e38, becomes None."""
    if not all(
        type(value) in (int, float) and abs(value) < _FARTHEST for point in coordinates for value in point[:2]
    ) or any(type(z) not in (int, float, type(None)) for point in coordinates for z in point[2:3]):
        raise ValueError(coordinates)
    return [
        Vertex(complex(x, y), rest[0] if rest and rest[0] is not None and abs(rest[0]) < _FARTHEST else None)
        for x, y, *rest in coordinates
    ]


def shapes_of(geometry: dict[str, Any]) -> Iterator[tuple[str, list[list[Vertex]]]]:
    """Yield each shape of a GeoJSON geometry with its parts. Raises what indexing a malformed one does."""
    if geometry["type"] == "GeometryCollection":
        for member in geometry["geometries"]:
            yield from shapes_of(member)
        return
    kind = geometry["type"].removeprefix("Multi")
    members = [geometry["coordinates"]] if kind == geometry["type"] else geometry["coordinates"]
    if kind == "Point":
        yield "point", [_vertices([member]) for member in members]
    elif kind == "Polygon":
        yield "area", [_vertices(ring) for member in members for ring in member]
    elif kind == "LineString" and all(len(member) > 1 for member in members):
        yield "line", list(map(_vertices, members))
    else:
        raise ValueError(kind)
