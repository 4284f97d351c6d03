"""An arc of large radius becomes one elastic or curved bend between its two tangents."""

import cmath
import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Any, NamedTuple

from checker.importing.link import Link, Vertex
from checker.importing.maps.arcs import WIDEST_ELBOW
from checker.importing.maps.features import Feature
from checker.importing.maps.geometry import between
from checker.importing.source import Source
from checker.importing.tree import Tree

# In degrees. One curved pipe takes no more, and the tangents of a wider turn are much longer than its arc.
_WIDEST_TURN = 35.0
# In degrees: a straight that turns less than this into an arc is its tangent.
_TANGENT = 0.05


class _Circle(NamedTuple):
    centre: complex
    radius: float
    # The drawn points of its arc.
    points: tuple[complex, ...]

    def holds(self, link: Link, snap: float) -> bool:
        assert link.ends
        first, step = self.points[0] - self.centre, self.angle(*self.points[:2])
        slack = self.radius * (1 - math.cos(step / 2)) + snap
        middle = link.ends[0].point + link.way / 2
        turned = cmath.phase((middle - self.centre) / first) * math.copysign(1, step) % math.tau
        is_on = all(abs(abs(end.point - self.centre) - self.radius) <= slack for end in link.ends)
        return is_on and turned < abs(step) * (len(self.points) - 1)

    def angle(self, start: complex, end: complex) -> float:
        """Return the angle at the centre in radians, anticlockwise."""
        return cmath.phase((end - self.centre) / (start - self.centre))


def _circles(feature: Feature) -> Iterator[_Circle]:
    for first, last in feature.arcs:
        points = tuple(vertex.point for vertex in feature.parts[0][first : last + 1])
        b, c = points[len(points) // 2] - points[0], points[-1] - points[0]
        if abs(twice_area := (b.conjugate() * c).imag) > 1e-9:
            centre = 1j * (b * abs(c) ** 2 - c * abs(b) ** 2) / (2 * twice_area)
            # A block that is scaled unevenly makes an ellipse.
            is_round = all(abs(abs(point - points[0] - centre) - abs(centre)) < 0.01 for point in points)
            if is_round and abs(centre) > WIDEST_ELBOW:
                yield _Circle(points[0] + centre, abs(centre), points)


def _shifted(link: Link, start: float, length: float) -> list[dict[str, Any]]:
    """Return a link's neighbours as they lie on a link of this `length`, in which it starts at `start`. Both
    are in m."""
    return [one | {"at": (start + one["at"] * link.length) / length} for one in link.neighbours]


def _thinned(neighbours: list[dict[str, Any]]) -> list[dict[str, Any]]:
    """Every crossing, and the nearest of each kind that runs alongside."""
    found: dict[object, dict[str, Any]] = {}
    for one in sorted(neighbours, key=lambda one: -float(one.get("axis_distance", "0").split()[0])):
        key = tuple(map(one.get, ("id", "layout", "voltage", "diameter", "position")))
        found[key, one["layout"] == "crossing" and round(one["at"], 4)] = one
    return sorted(found.values(), key=lambda one: one["at"])


class _Curver:
    def __init__(self, tree: Tree, source: Source) -> None:
        self.tree, self.source = tree, source
        self.arriving = {link.end: link for link in tree.order}
        self.dropped: set[Link] = set()

    def goes_on(self, link: Link) -> Link | None:
        """Return the next link, or None if anything happens between the two."""
        onward = self.tree.onward[link.end]
        if len(onward) != 1 or not self.tree.is_bare(link.end):
            return None
        return onward[0] if (onward[0].size, onward[0].is_cased) == (link.size, link.is_cased) else None

    def bend(self, chords: list[Link], circle: _Circle) -> Link:
        """Replace an arc's chords by its two tangents. The first chord becomes the first tangent, and the
        second tangent is returned."""
        first, last = chords[0], chords[-1]
        assert first.ends and last.ends
        start, end, length = first.ends[0], last.ends[1], sum(chord.length for chord in chords)
        half = circle.angle(start.point, end.point) / 2
        middle = between(start, end, 0.5)
        corner = Vertex(middle.point - 1j * (end.point - start.point) / 2 * math.tan(half), middle.height)
        neighbours, done = list[dict[str, Any]](), 0.0
        for chord in chords:
            neighbours, done = neighbours + _shifted(chord, done, length / 2), done + chord.length
        node = f"{first.start} curve"
        second = replace(last, start=node, ends=(corner, end), radius=circle.radius, is_curve=True)
        second.name += "'" * (first is last)
        second.neighbours = _thinned([one | {"at": one["at"] - 1} for one in neighbours if one["at"] > 1])
        first.has_road = second.has_road = any(chord.has_road for chord in chords)
        first.end, first.ends = node, (start, corner)
        first.neighbours = _thinned([one for one in neighbours if one["at"] <= 1])
        self.tree.onward[node], self.tree.reach[second] = [second], self.tree.reach[last]
        self.arriving |= {node: first, second.end: second}
        self.dropped.update(chords[1:])
        turn, place = abs(math.degrees(2 * half)), self.tree.label(first.start)
        where = f"radius {circle.radius:.3g} m by {turn:.1f}° at {place}"
        self.source.change("An arc became an elastic or curved bend", where)
        return second

    def join(self, before: Link | None) -> None:
        """Makes one straight of a link and the next, if they lie in line."""
        after = before and before not in self.dropped and self.goes_on(before)
        if not (before and after and before.ends and after.ends) or abs(before.change_to(after)) > _TANGENT:
            return
        is_plain = all(end.height is None for end in (*before.ends, *after.ends))
        if not is_plain or "cover_end" in before.row.values or after.is_curve:
            return
        length = before.length + after.length
        before.neighbours = _thinned(_shifted(before, 0, length) + _shifted(after, before.length, length))
        before.end, before.ends = after.end, (before.ends[0], after.ends[1])
        before.has_road |= after.has_road
        self.arriving[after.end] = before
        self.dropped.add(after)


def _pieces(chords: list[Link], circle: _Circle) -> list[list[Link]]:
    """The chords in equal groups, of which none turns more than one curved pipe may."""
    turns = [
        abs(math.degrees(circle.angle(one.ends[0].point, one.ends[1].point))) for one in chords if one.ends
    ]
    size = math.ceil(len(chords) / math.ceil(sum(turns) / (_WIDEST_TURN + 0.01)))
    return [chords[start : start + size] for start in range(0, len(chords), size)]


def bend_curves(tree: Tree, features: list[Feature], source: Source) -> None:
    """Replace each wide arc by a bend between its two tangents. A tee or a fitting on an arc parts it into
    two bends."""
    circles = {one.number: list(_circles(one)) for one in features if one.arcs}
    on = {
        link: circle
        for link in tree.order
        for circle in circles.get(link.row.number, ())
        if link.length and circle.holds(link, source.settings.snap)
    }
    curver, tangents, seen = _Curver(tree, source), dict[Link, Link](), set[Link]()
    for link in (link for link in on if link not in seen):
        chords = [link]
        while (after := curver.goes_on(chords[-1])) and on.get(after) == on[link]:
            chords.append(after)
        seen.update(chords)
        for piece in _pieces(chords, on[link]):
            tangents[piece[0]] = curver.bend(piece, on[link])
    for first, second in reversed(tangents.items()):
        curver.join(second)
        curver.join(curver.arriving.get(first.start))
    order = (own for link in tree.order for own in (link, tangents.get(link)) if own)
    tree.order = [link for link in order if link not in curver.dropped]
