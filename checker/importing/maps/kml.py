"""KML's `altitudeMode`, which not every build of GDAL shows. Without it, a line is clamped to the ground."""

import re
from contextlib import suppress
from pathlib import Path
from xml.etree import ElementTree

from checker.importing.link import Vertex
from checker.importing.maps.features import Feature
from checker.importing.source import Source


def _key(x: float, y: float, z: float) -> tuple[float, float, float]:
    return round(x, 9), round(y, 9), round(z, 4)


def _absolute_points(file: Path) -> set[tuple[float, float, float]]:
    found = set()
    with suppress(ElementTree.ParseError, OSError, ValueError, LookupError):
        for geometry in ElementTree.parse(file).iter():
            if (geometry.findtext("{*}altitudeMode") or "").strip() == "absolute":
                texts = (own.text or "" for own in geometry.iterfind(".//{*}coordinates"))
                points = [point for text in texts for point in re.sub(r"\s*,\s*", ",", text).split()]
                found |= {_key(*map(float, point.split(","))) for point in points if point.count(",") == 2}
    return found


def keep_absolute_heights(features: list[Feature], file: Path, source: Source) -> None:
    """Takes away every height that is not over sea level."""
    absolute = _absolute_points(file)
    for feature in features:
        for part in feature.parts:
            for index, (point, height) in enumerate(part):
                if height is not None and _key(point.real, point.imag, height) not in absolute:
                    part[index] = Vertex(point)
                    if height:
                        what = "Heights are not read, as the `altitudeMode` is not `absolute`"
                        source.change(what, f"feature {feature.number}")
