"""Drawn lines as links between nodes. The node `3:1` is the first point of the third feature."""

import math
from collections.abc import Callable, Iterator
from itertools import pairwise

from checker.importing.link import Link, Vertex
from checker.importing.maps.features import Feature
from checker.importing.maps.geometry import Nodes, between
from checker.importing.source import Row, Source

_LONGEST_SEGMENT = 200_000
# A stated length may differ from the drawn one by this share, or by as many metres.
_LENGTH_SHARE, _LENGTH_SLACK = 0.05, 1.0
_EXACT = 0.001
Stop = tuple[str, Vertex]


def _span(start: Vertex, end: Vertex) -> float:
    rise = 0.0 if start.height is None or end.height is None else end.height - start.height
    return math.hypot(abs(end.point - start.point), rise)


def _segments(feature: Feature, row: Row, nodes: Nodes) -> Iterator[tuple[Stop, Stop]]:
    count = 0
    for part in feature.parts:
        names = [f"{feature.number}:{count + index}" for index in range(1, len(part) + 1)]
        names[0], names[-1] = row.values.get("from", names[0]), row.values.get("to", names[-1])
        count += len(part)
        stops = [(nodes.name(part[0], names[0]), part[0])]
        for name, vertex in zip(names[1:], part[1:], strict=True):
            # The points of an arc may lie closer than ends that meet.
            if vertex is not part[-1] and _EXACT < _span(stops[-1][1], vertex) <= 2 * nodes.snap:
                stops.append((f"{feature.number}:{name}", vertex))
                nodes.places[stops[-1][0]] = vertex
            elif (own := nodes.name(vertex, name)) != stops[-1][0] and _span(stops[-1][1], vertex) > _EXACT:
                stops.append((own, vertex))
        is_speck = stops[0][0] == stops[-1][0] and all(
            _span(part[0], vertex) <= nodes.snap for vertex in part
        )
        yield from () if is_speck else pairwise(stops)


def _straights(row: Row, pieces: list[tuple[Stop, Stop]], source: Source) -> Iterator[Link]:
    """Yield a link for each piece of a feature. A cover that varies along the feature is shared out over its
    pieces."""
    name, done = row.values.get("id", f"F{row.number}"), 0.0
    total, stated = sum(_span(start[1], end[1]) for start, end in pieces), row.amount("length")
    is_doubtful = bool(stated) and abs(stated - total) > max(_LENGTH_SHARE * total, _LENGTH_SLACK)
    if is_doubtful:
        what = f"{source.row_word.lower()} {row.number} states {stated:g} m and is drawn {total:.2f} m long"
        source.change("The drawn length is used, and expansion stays unchecked until you settle it", what)
    covers = [row.amount(key) for key in ("cover", "cover_end") if key in row.values]
    for index, ((start, first), (end, last)) in enumerate(pieces, start=1):
        values = {"pipeline": name} | row.values
        if len(covers) == 2:
            for key, at in (("cover", done), ("cover_end", done + _span(first, last))):
                values[key] = f"{covers[0] + (covers[1] - covers[0]) * at / total:.3f} m"
        done += _span(first, last)
        label = f"{name}.{index}" if len(pieces) > 1 else name
        yield Link(Row(row.number, values), label, start, end, (first, last), is_doubtful=is_doubtful)


def _once_each(links: list[Link], source: Source) -> list[Link]:
    kept: dict[frozenset[str], Link] = {}
    for link in links:
        first = kept.setdefault(frozenset((link.start, link.end)), link)
        if first.size != link.size:
            source.fault(
                link.row.number,
                f"it lies on {source.row_word.lower()} {first.row.number}, with another size.",
            )
        elif first is not link:
            source.change("Drawn twice, and taken once", f"{source.row_word.lower()} {link.row.number}")
    return list(kept.values())


def links_of(
    features: list[Feature],
    rows: dict[int, Row],
    nodes: Nodes,
    place: Callable[[complex], str],
    source: Source,
) -> list[Link]:
    drawn = [
        (rows[feature.number], list(_segments(feature, rows[feature.number], nodes))) for feature in features
    ]
    links: list[Link] = []
    for row, segments in drawn:
        pieces: list[tuple[Stop, Stop]] = []
        for start, end in segments:
            if (length := _span(start[1], end[1])) > _LONGEST_SEGMENT:
                raise source.refusal(
                    f"{source.row_word} {row.number}: a segment is {length / 1000:.0f} km long. See --crs."
                )
            inner = [
                (name, between(start[1], end[1], share)) for share, name in nodes.along(start[1], end[1])
            ]
            pieces += pairwise([start, *inner, end])
        if pieces:
            links += _straights(row, pieces, source)
        else:
            source.change("Without a length, so left out", f"{source.row_word.lower()} {row.number}")
    for name, gap in nodes.joined.items():
        if gap > _EXACT:
            source.change("A gap was closed", f"{gap:.3f} m at {place(nodes.places[name].point)}")
    links = _once_each(links, source)
    source.stop_on_faults()
    if not links:
        raise source.refusal("No line with a length is left to import.")
    return links
