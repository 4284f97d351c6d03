"""An elbow that is drawn as an arc becomes one corner."""

import math
from collections.abc import Iterator
from typing import Any

from checker.importing.link import Link, Vertex
from checker.importing.source import Source
from checker.importing.tree import Tree

# In metres. A wider arc is a curve of the route.
WIDEST_ELBOW = 5.05
_STEEPEST_STEP, _SHARPEST, _ALIKE = 31, 135, 0.25


def _chords(tree: Tree, before: Link) -> Iterator[Link]:
    """Yield the short links of one length after `before` that keep turning one way, and then the link after
    them."""
    last, sign, length = before, 0.0, 0.0
    while len(onward := tree.onward[last.end]) == 1 and tree.is_bare(last.end):
        turn = last.change_to(link := onward[0])
        sign, length = sign or math.copysign(1, turn), length or link.length
        if not 0.01 < sign * turn <= _STEEPEST_STEP or link.size != before.size or link.is_curve:
            return
        yield link
        if abs(link.length - length) > _ALIKE * length:
            return
        last = link


def _corner(before: Link, after: Link) -> tuple[Vertex, float] | None:
    """Return the point where the lines of two links meet, and the radius of the arc between them, in m.
    Return None if the angle or the radius is not an elbow's."""
    assert before.ends and after.ends
    angle, start, end = abs(before.change_to(after)), before.ends[1], after.ends[0]
    if not 5 < angle <= _SHARPEST:
        return None
    way = before.way / before.length
    tangent = ((end.point - start.point) / after.way).imag / (way / after.way).imag
    radius = tangent / math.tan(math.radians(angle) / 2)
    return (Vertex(start.point + way * tangent, start.height), radius) if 0 < radius <= WIDEST_ELBOW else None


def _of_arc(chords: list[Link]) -> list[dict[str, Any]]:
    """The nearest neighbour of each kind and layout, at the corner."""
    listed = [one for chord in chords for one in chord.neighbours]
    listed.sort(key=lambda one: -float(one.get("axis_distance", "0").split()[0]))
    keys = ("id", "layout", "voltage", "diameter", "position")
    return list({tuple(map(one.get, keys)): one | {"at": 1.0} for one in listed}.values())


def square_arcs(tree: Tree, source: Source) -> None:
    dropped: set[Link] = set()
    for before in (link for link in tree.order if link not in dropped):
        *chords, after = list(_chords(tree, before)) or [before]
        if len(chords) < 2 or math.isclose(before.length, chords[0].length, rel_tol=0.01):
            continue
        if (found := _corner(before, after)) and before.ends and after.ends:
            lengths = before.length, after.length
            before.ends, after.ends = (before.ends[0], found[0]), (found[0], after.ends[1])
            for one in before.neighbours:
                one["at"] *= lengths[0] / before.length
            for one in after.neighbours:
                one["at"] = 1 - (1 - one["at"]) * lengths[1] / after.length
            before.has_road |= any(chord.has_road for chord in chords)
            before.neighbours += _of_arc(chords)
            after.start, after.radius, tree.onward[before.end] = before.end, found[1], [after]
            dropped.update(chords)
            source.change("An arc became one bend", f"radius {found[1]:.3g} m at {tree.label(before.end)}")
    tree.order = [link for link in tree.order if link not in dropped]
