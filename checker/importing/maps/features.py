"""What every map and drawing is read into."""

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


@dataclass
class Drawing:
    features: list[Feature]
    crs: str | None = None
    # Metres to a unit, where a drawing says so.
    unit: float | None = None
    # A drawing is never in degrees, and must say its unit.
    is_cad: bool = False


def _vertices(coordinates: Any) -> list[Vertex]:
    if not all(
        type(value) in (int, float) and abs(value) < _FARTHEST for point in coordinates for value in point
    ):
        raise ValueError(coordinates)
    return [
        Vertex(complex(point[0], point[1]), point[2] if len(point) > 2 else None) for point in coordinates
    ]


def shapes_of(geometry: dict[str, Any]) -> Iterator[tuple[str, list[list[Vertex]]]]:
    """Of a GeoJSON geometry. Raises what indexing a malformed one does."""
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
