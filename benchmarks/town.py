"""A map of 10,000 pipes with 100,000 segments of cable beside and across them."""

import json
import random
from pathlib import Path

_STREETS, _BLOCKS, _BLOCK, _APART = 50, 100, 20.0, 60.0


def _line(layer: str, *points: tuple[float, float]) -> dict[str, object]:
    properties = {"layer": layer} | ({"dn": "100"} if layer == "pipes" else {})
    return {
        "type": "Feature",
        "properties": properties,
        "geometry": {"type": "LineString", "coordinates": points},
    }


def write_town(path: Path) -> None:
    chance, features = random.Random(1), []
    for street in range(_STREETS):
        y = (street + 1) * _APART
        features.append(_line("pipes", (0, y - _APART), (0, y)))
        for x in (block * _BLOCK for block in range(_BLOCKS)):
            features += [
                _line("pipes", (x, y), (x + _BLOCK, y)),
                _line("pipes", (x + 10, y), (x + 10, y + 12)),
            ]
            for side in (-2, 2):
                points = [
                    (x + 2 * step, round(y + side + chance.uniform(-0.3, 0.3), 2)) for step in range(11)
                ]
                features.append(_line("cables", *points))
    path.write_text(json.dumps({"type": "FeatureCollection", "features": features}))
