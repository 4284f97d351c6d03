"""GeoJSON."""

import json
from typing import Any

from checker.importing.maps.features import Drawing, Feature, shapes_of
from checker.importing.source import Source
from checker.reading.files import decode_file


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


def _crs(member: Any) -> str | None:
    if isinstance(member, dict) and isinstance(own := member.get("properties"), dict):
        return str(own.get("name") or f"{member.get('type')}:{own.get('code')}")
    return str(member) if member else None


def read_geojson(data: bytes, source: Source) -> Drawing:
    content, features = _load(data, source), []
    listed = content["features"] if isinstance(content.get("features"), list) else [content]
    for number, item in enumerate(listed, start=1):
        try:
            own: Any = item.get("properties") if isinstance(item.get("properties"), dict) else {}
            own = ({"id": item["id"]} if "id" in item else {}) | own
            layer = str(own.pop("layer", None) or own.pop("Layer", None) or "")
            geometry = item.get("geometry", item)
            shapes = shapes_of(geometry) if geometry else [("empty", [])]
            features += [Feature(number, layer, shape, parts, own) for shape, parts in shapes]
        except (AttributeError, LookupError, TypeError, ValueError, RecursionError):
            source.fault(number, "a line needs two or more points, each a list of numbers.")
    source.stop_on_faults()
    return Drawing(features, _crs(content.get("crs")))
