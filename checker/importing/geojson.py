"""GeoJSON lines as links between nodes. The node `3:1` is the first point of the third feature."""

import cmath
import json
import math
import re
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any

from checker.importing.cells import Cell, find_columns, read_cells
from checker.importing.columns import PIPE_KEYS
from checker.importing.drafts import ELEMENT_KEYS
from checker.importing.geometry import Nodes, from_web_mercator, ground_vector
from checker.importing.network import Link
from checker.importing.source import Row, Source
from checker.reading.files import decode_file

_LONGEST_SEGMENT = 200_000
# A heat network that spans a whole degree is far less likely than local coordinates in metres.
_WIDEST_IN_DEGREES = 1.0
_PROPERTY_KEYS = (
    *PIPE_KEYS,
    *ELEMENT_KEYS["straight"][1:],
    "id",
    "pipeline",
    "roughness",
    "is_aerial",
    "is_supply",
)
Line = tuple[int, list[complex]]


def is_geojson(path: str, data: bytes) -> bool:
    return (
        path.lower().endswith((".geojson", ".json"))
        or data[:200].lstrip(b"\xef\xbb\xbf\xff\xfe\0 \t\r\n")[:1] == b"{"
    )


def _load(data: bytes, source: Source) -> dict[str, Any]:
    try:
        content = json.loads(decode_file(data, source.path)[0])
    except (ValueError, RecursionError) as error:
        reason = getattr(error, "msg", "it is nested too deeply or holds too long a number")
        raise source.refusal(f"The file is not valid JSON: {reason}.", getattr(error, "lineno", 1)) from None
    if not isinstance(content, dict):
        raise source.refusal("The file is not GeoJSON.")
    return content


def _points(coordinates: Any) -> list[complex]:
    if not all(type(value) in (int, float) and abs(value) < 1e9 for point in coordinates for value in point):
        raise ValueError(coordinates)
    return [complex(point[0], point[1]) for point in coordinates]


def _lines(features: list[Any], source: Source) -> Iterator[Line]:
    others = heights = 0
    for number, feature in enumerate(features, start=1):
        try:
            geometry = feature.get("geometry", feature) or {}
            if geometry.get("type") not in ("LineString", "MultiLineString"):
                others += 1
                continue
            coordinates = geometry["coordinates"]
            for part in [coordinates] if geometry["type"] == "LineString" else coordinates:
                heights += len(part[1]) > 2
                yield number, _points(part)
        except (AttributeError, LookupError, TypeError, ValueError):
            source.fault(number, "a line needs two or more points, each a list of numbers.")
    source.notes += [f"{others} feature(s) that are not lines are left out."] * bool(others)
    source.notes += ["Heights are not used: lengths are measured in plan."] * bool(heights)


def _system(content: dict[str, Any], points: list[complex], source: Source) -> str:
    """`metres`, `lonlat` or `mercator`."""
    crs = json.dumps(content.get("crs") or "")
    in_range = all(abs(point.real) <= 180 and abs(point.imag) <= 90 for point in points)
    system = source.settings.coordinates
    if system is None and crs != '""':
        system = "mercator" if re.search(r"\b(3857|3785|900913|102100|102113)\b", crs) else None
        system = system or ("lonlat" if re.search(r"CRS84|\b(4326|4258|4979)\b", crs) else "metres")
    is_small = in_range and max(abs(point - points[0]) for point in points) < _WIDEST_IN_DEGREES
    if system == "metres" and is_small and not source.settings.coordinates:
        raise source.refusal(
            "The `crs` is not known, and the coordinates look like degrees. Say with --coordinates."
        )
    system = system or ("lonlat" if is_small else "metres")
    if system == "lonlat" and not in_range:
        raise source.refusal(
            "The coordinates are too large for longitude and latitude. Give --coordinates metres."
        )
    words = {
        "lonlat": "longitude and latitude",
        "mercator": "Web Mercator",
        "metres": "metres east and north",
    }
    source.notes.append(f"The coordinates are read as {words[system]}; --coordinates changes that.")
    return system


def _properties(features: list[Any], numbers: list[int], source: Source) -> dict[int, Row]:
    listed: dict[int, dict[str, Any]] = {}
    for number in numbers:
        feature = features[number - 1]
        own = feature.get("properties") if isinstance(feature.get("properties"), dict) else {}
        listed[number] = ({"id": feature["id"]} if "id" in feature else {}) | own
    headers = list(dict.fromkeys(name for own in listed.values() for name in own))
    columns = find_columns(headers, source, _PROPERTY_KEYS)

    def cell(value: object) -> Cell:
        return value if isinstance(value, float) else "" if value is None else str(value)

    table: list[tuple[int, Sequence[Cell]]] = [
        (n, [cell(own.get(h)) for h in headers]) for n, own in listed.items()
    ]
    return {row.number: row for row in read_cells(table, columns, source)}


def _straights(row: Row, pieces: list[tuple[str, str, complex]]) -> Iterator[Link]:
    """A cover that varies along the feature is shared out over its pieces."""
    name, total, done = row.values.get("id", f"F{row.number}"), sum(abs(piece[2]) for piece in pieces), 0.0
    covers = [row.amount(key) for key in ("cover", "cover_end") if key in row.values]
    for index, (start, end, vector) in enumerate(pieces, start=1):
        values = {"pipeline": name} | row.values | {"length": f"{round(abs(vector), 3):.10g} m"}
        if len(covers) == 2:
            for key, at in (("cover", done), ("cover_end", done + abs(vector))):
                values[key] = f"{covers[0] + (covers[1] - covers[0]) * at / total:.3f} m"
        done += abs(vector)
        label = f"{name}.{index}" if len(pieces) > 1 else name
        yield Link(Row(row.number, values), label, start, end, math.degrees(cmath.phase(vector)))


def links(data: bytes, source: Source) -> list[Link]:
    source.row_word = "Feature"
    content = _load(data, source)
    features = content["features"] if isinstance(content.get("features"), list) else [content]
    lines = list(_lines(features, source))
    source.stop_on_faults()
    rows = _properties(features, list(dict.fromkeys(number for number, _ in lines)), source)
    lines = [line for line in lines if line[0] in rows]
    if not lines:
        raise source.refusal("The file holds no LineString.")
    system = _system(content, [point for _, points in lines for point in points], source)
    if system == "mercator":
        lines = [(number, list(map(from_web_mercator, points))) for number, points in lines]

    def vector(start: complex, end: complex) -> complex:
        return end - start if system == "metres" else ground_vector(start, end)

    origin, nodes = lines[0][1][0], Nodes(source.settings.snap)
    segments: dict[int, list[Any]] = {number: [] for number, _ in lines}
    for number, points in lines:
        # Later parts of a feature go on counting its points.
        first = len(segments[number]) + 1 + bool(segments[number])
        named = [
            (nodes.name(vector(origin, p), f"{number}:{i}"), p) for i, p in enumerate(points, start=first)
        ]
        distinct = [named[0], *(b for a, b in pairwise(named) if a[0] != b[0])]
        if len(distinct) < 2:
            source.fault(
                number, f"the line is shorter than the {nodes.snap:g} m within which ends meet (--snap)."
            )
        segments[number] += pairwise(distinct)
    found: list[Link] = []
    for number, own in segments.items():
        pieces = []
        for (start, a), (end, b) in own:
            if abs(whole := vector(a, b)) > _LONGEST_SEGMENT:
                raise source.refusal(
                    f"Feature {number}: a segment is {abs(whole) / 1000:.0f} km long. See --coordinates."
                )
            stops = [(0.0, start), *nodes.along(vector(origin, a), vector(origin, b)), (1.0, end)]
            pieces += [(here[1], there[1], whole * (there[0] - here[0])) for here, there in pairwise(stops)]
        found += _straights(rows[number], pieces)
    source.stop_on_faults()
    return found
