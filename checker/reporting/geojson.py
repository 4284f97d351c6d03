"""The overlay for a GIS, in the coordinates of the design's CRS."""

import json
from typing import Any

from checker.engine.results import Report
from checker.language import said
from checker.reporting.overlay import Mark, Overlay, legend, overlays
from checker.reporting.view import View


def _feature(mark: Mark, overlay: Overlay) -> dict[str, Any]:
    digits = 9 if overlay.frame.grid and overlay.frame.grid.crs.is_geographic else 3
    points = [[round(one.real, digits), round(one.imag, digits)] for one in overlay.frame.in_crs(mark.points)]
    geometry = (
        {"type": "LineString", "coordinates": points}
        if len(points) > 1
        else {"type": "Point", "coordinates": points[0]}
    )
    properties = {"layer": mark.layer, "text": mark.text, **mark.properties, "design": overlay.file.path}
    texts = {key: said(value) if isinstance(value, str) else value for key, value in properties.items()}
    return {"type": "Feature", "properties": texts, "geometry": geometry}


def content(report: Report, view: View) -> bytes:
    found = overlays(report)
    head: dict[str, Any] = {
        "type": "FeatureCollection",
        "name": "check",
        "legend": list(map(said, legend(report))),
    }
    # RFC 7946 knows only WGS 84. GDAL still reads this member, and a change of datum would cost a metre.
    if (crs := found[0].frame.crs if found else None) and crs != "EPSG:4326":
        head["crs"] = {"type": "name", "properties": {"name": f"urn:ogc:def:crs:{crs.replace(':', '::')}"}}
    features = (json.dumps(_feature(mark, one), ensure_ascii=False) for one in found for mark in one.marks)
    text = json.dumps(head, ensure_ascii=False)[:-1] + ', "features": [\n' + ",\n".join(features) + "\n]}\n"
    return text.encode("utf-8", "backslashreplace")
