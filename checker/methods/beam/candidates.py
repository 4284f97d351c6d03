"""The changes to the route that are worth a trial at a place. `excess` is the share of its limit that the
place uses."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from checker.methods.beam.changes import Change, Side
from checker.methods.beam.sites import Site, along
from checker.methods.beam.window import still_places
from checker.network.elements import Anchor, Bend, Element, FileBend, LoopBend, Node, Segment, Tee, TieIn
from checker.network.lines import Line
from checker.physics.bends import STEEPEST_ELASTIC_BEND, USUAL_RADIUS, elastic_radius
from checker.physics.buried import free_arm

# Beyond this excess, the milder of two steps is not worth a trial.
NEAR_MISS = 1.25
# In diameters, as makers offer them.
_RADII = (2.5, 5.0)
# In metres, from a new anchor to any fitting, and to the tee of its branch.
_CLEAR, _ON_A_BRANCH = 2.0, (5.0, 3.0)
# In degrees. A steeper straight cannot grow without changing the depth of all that follows.
_NEARLY_LEVEL = 10
# The manual's movements leave out what an arm resists, and so are up to this much larger.
_MANUAL_MOVES = 1.5


class Candidate(NamedTuple):
    change: Change
    # What lies further off and is affected too.
    further: Sequence[Element] = ()


def _radii(site: Site, excess: float) -> Iterator[Change]:
    bend = site.centre
    if not isinstance(bend, Bend) or isinstance(bend, LoopBend | FileBend) or bend.make != "prefabricated":
        return
    diameter = bend.pipe.outside_diameter
    for factor in _RADII[excess > NEAR_MISS :]:
        if (radius := math.ceil(factor * diameter * 100) / 100) > (
            bend.data.radius or USUAL_RADIUS * diameter
        ):
            yield Change(keys={bend: {"radius": radius}})
    least = elastic_radius(bend.pipe.data.dn or math.inf)
    if least and bend.data.angle <= STEEPEST_ELASTIC_BEND and bend.pipe.count == 1:
        room = least * math.tan(math.radians(bend.data.angle) / 2) + _CLEAR
        if not site.line.near(bend, room) and room < bend.chainage < site.line.length - room:
            yield Change(keys={bend: {"make": "elastic", "radius": float(least)}})


def _feeds(site: Site) -> Iterator[tuple[Line, int, int, float]]:
    """Yield each way that growth comes from, as the arguments of `along` and its first chainage."""
    centre = site.centre
    if isinstance(centre, Tee):
        yield *site.start_of(Side(centre, "after")), 0.0
    first, last = (site.fittings[0], site.fittings[-1]) if isinstance(centre, LoopBend) else (centre, centre)
    if not isinstance(centre, TieIn):
        yield site.line, first.index, -1, first.chainage
        yield site.line, last.index, 1, last.end_chainage


def _spot(run: Sequence[Segment | Node], chainage: float) -> dict[Segment, float]:
    """Return the segment in which an anchor can stand at a chainage, with the distance from its start, in m;
    empty if it cannot."""
    if any(isinstance(one, Node) and abs(one.chainage - chainage) < _CLEAR - 1e-6 for one in run):
        return {}
    holders = (one for one in run if isinstance(one, Segment) and one.chainage < chainage <= one.end_chainage)
    return {one: chainage - one.chainage for one in holders if one.buried}


def _free_arm(site: Site, side: Side) -> int:
    """Return the metres beside a fitting that the manual's method wants free to bend."""
    fitting = side.fitting
    has_arm = isinstance(fitting, Bend) or (isinstance(fitting, Tee) and side.name == "after")
    if not (has_arm and fitting in site.figures.placed and (arm := site.arm(side))):
        return 0
    moved = site.figures.movement(fitting) if isinstance(fitting, Tee) else site.sideways(side)
    return math.ceil(free_arm("steel", arm[0].pipe.outside_diameter, _MANUAL_MOVES * moved, 90))


def _room(site: Site, line: Line, index: int, way: int, start: float) -> tuple[float, float]:
    """Return the least and the greatest distance from the place at which an anchor cuts no arm short, in
    m."""
    own = (_free_arm(site, one) for one in site.sides if site.start_of(one) == (line, index, way))
    *_, last = along(line, index, way)
    far = line.feeder if last.index == 0 and way < 0 and line.feeder else last
    is_bent = isinstance(far, Bend | TieIn) or far is line.feeder
    needed = (
        _free_arm(site, Side(far, "after" if way < 0 else "before"))
        if is_bent and isinstance(far, Node)
        else 0
    )
    return max(own, default=0), abs((last.chainage if way < 0 else last.end_chainage) - start) - needed


def _anchors(site: Site, excess: float) -> Iterator[Candidate]:
    """Yield the candidates that add an anchor. Each sends more growth to the rest of its run."""
    figures, found = site.figures, []
    for line, index, way, start in _feeds(site):
        if not (run := [one for one in along(line, index, way) if one in figures.placed]):
            continue
        still = way * (still_places(figures, figures.placed[run[0]].node_positions.stretch) - start)
        leg = float(still[still > 0].min(initial=abs(run[-1].chainage - start)))
        distances = [own for own in (0.8 * leg / max(excess, NEAR_MISS), leg / 4) if own >= _CLEAR]
        if isinstance(site.centre, Tee):
            is_branch = index < 0 or isinstance(site.centre, TieIn)
            distances = [*[own for own in _ON_A_BRANCH if own < leg and is_branch][:1], _CLEAR]
        least, most = _room(site, line, index, way, start)
        distances = list(dict.fromkeys(max(round(own), least) for own in distances))
        spots = (_spot(run, start + way * own) for own in distances if own <= most)
        found += [(isinstance(run[-1], Anchor), -leg, spot, run) for spot in spots if spot]
    # The longest leg comes first, but last where the pipe would be blocked between two anchors.
    return (Candidate(Change(anchors=spot), run) for *_, spot, run in sorted(found, key=lambda own: own[:2]))


def _longer_arms(site: Site) -> Iterator[Change]:
    centre, sides = site.centre, [one for one in site.sides if site.arm(one)]
    if isinstance(centre, Segment) or any(site.start_of(one)[0] in site.network.ringed for one in sides):
        return
    if isinstance(centre, Tee) and centre.style == "parallel":
        offsets = (math.ceil(factor * centre.offset * 10) / 10 for factor in (2, 3))
        yield from (Change(keys={centre: {"offset": offset}}) for offset in offsets if offset <= _CLEAR)
    own = [one for one in sides if one.fitting is centre]
    moved = [one for one in sides if one.key == "pads.arms"] or sorted(own, key=site.sideways)[-1:]
    if not moved:
        return
    arm = site.arm(moved[0])
    length = sum(one.length for one in arm)
    straights = [max(site.arm(side), key=lambda one: one.length) for side in moved]
    bending = free_arm("steel", arm[0].pipe.outside_diameter, site.sideways(moved[0]), 90)
    if length < 3 * bending and all(abs(one.slope) < _NEARLY_LEVEL for one in straights):
        for added in dict.fromkeys(math.ceil(share * length) / 2 for share in (1, 2)):
            yield Change(longer=dict.fromkeys(straights, added))


def candidates(site: Site, excess: float) -> Iterator[Candidate]:
    """Yield the changes worth a trial, from the least to the largest. None of them has pads."""
    yield from map(Candidate, _radii(site, excess) if excess else ())
    yield from map(Candidate, _longer_arms(site))
    yield from _anchors(site, excess)
