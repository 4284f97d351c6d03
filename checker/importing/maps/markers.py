"""Points that mark a plant or a consumer, and the places that `--root` names."""

import re
from dataclasses import replace

from checker.design.aliases import bare
from checker.importing.link import LOAD_KEYS, Graph, nodes_of
from checker.importing.maps.features import Feature
from checker.importing.maps.geometry import Nodes
from checker.importing.maps.pipe_selection import rows_of
from checker.importing.maps.projection import Plane
from checker.importing.source import Source, option
from checker.problems import quoted
from checker.reporting.wording import some_of

_PLANT = {"plant", "source", "producer", "zdroj", "kotelna", "kotolna", "teplarna", "teplaren", "vytopna"}
_CONSUMER = {"consumer", "consumers", "substation", "odber", "odbery", "odberatel", "spotrebitel"}
# In metres: a marker often stands in the building, not on the pipe.
_REACH = 15.0


def _says(feature: Feature, words: set[str]) -> bool:
    if any(
        bare(key).removeprefix("is_") in words and str(value).lower() in ("true", "1")
        for key, value in feature.properties.items()
    ):
        return True
    texts = (feature.layer, *(value for value in feature.properties.values() if isinstance(value, str)))
    return any(re.sub(r"_?\d+$", "", bare(text)) in words for text in texts)


def is_marker(feature: Feature) -> bool:
    return _says(feature, _PLANT | _CONSUMER)


def mark(graph: Graph, points: list[Feature], nodes: Nodes, plane: Plane, source: Source) -> None:
    linked = nodes_of(graph.links)

    def nearest(point: complex) -> str | None:
        near = ((abs(vertex.point - point), name) for name, vertex in nodes.around([point]) if name in linked)
        return next((name for distance, name in sorted(near) if distance <= _REACH), None)

    for text in source.settings.roots:
        node: str | None = text if text in linked else None
        if (
            not node
            and (found := re.fullmatch(r" *(-?[\d.]+) *[,;] *(-?[\d.]+) *", text))
            and text.count(".") < 3
        ):
            node = nearest(plane.points([complex(float(found[1]), float(found[2]))], plane.reading)[0])
        if not node:
            ends = (option("--root", graph.label(name)) for name, links in linked.items() if len(links) == 1)
            raise source.refusal(f"No line ends at {quoted(text)}. Choose one of: {some_of(ends, 8)}")
        graph.roots.append(node)
    own = Source(source.path, replace(source.settings, columns={}, where={}), is_secondary=True)
    own.row_word = source.row_word
    rows = rows_of(points, own, ("id", *LOAD_KEYS)) if points else {}
    unmarked = 0
    for feature in (feature for feature in points if feature.number in rows):
        row, where = rows[feature.number], f"{source.row_word.lower()} {feature.number}"
        has_load, node = any(row.amount(key) for key in LOAD_KEYS), nearest(feature.parts[0][0].point)
        if _says(feature, _PLANT):
            graph.plants += [node] if node else []
            source.change("A plant is marked", graph.label(node) if node else f"{where}, far from any pipe")
        elif node and (has_load or _says(feature, _CONSUMER)):
            if building := next(
                (value for key, value in feature.properties.items() if bare(key) == "building"), None
            ):
                row.values["id"] = str(building)
            graph.consumers.setdefault(node, []).append(row)
        elif has_load and not (source.settings.where or source.settings.layers):
            source.fault(
                feature.number, f"this consumer has a load, and no line ends within {_REACH:g} m of it."
            )
        elif has_load or _says(feature, _CONSUMER):
            source.change("A consumer far from the pipes is left out", where)
        else:
            unmarked += 1
    source.notes += [f"{unmarked} point(s) mark neither a plant nor a consumer."] * bool(unmarked)
    source.stop_on_faults()
