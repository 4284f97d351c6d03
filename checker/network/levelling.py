"""Lays a route into its profile: cuts each straight where its slope changes, and puts in the rows' bends."""

import math
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import cast

from checker.design import route
from checker.design.levels import Level, LevelRow, Survey
from checker.language import tr
from checker.network.crossings import with_crossings
from checker.network.pipes import Pipe
from checker.network.profile import Lie, Profile
from checker.network.route_expansion import Item
from checker.network.stations import LevelFault, Rows, Stand, name_at, stands_of
from checker.network.surveying import profile_of
from checker.physics.bends import joint_angle
from checker.problems import quoted

_USUAL_ANGLES = (15.0, 45.0, 60.0, 90.0)


def _as_made(angle: float, make: str | None, pipe: Pipe) -> float:
    """Return the angle at which a bend is made, in degrees: that of the usual prefabricated bend which a
    joint makes up to `angle`, or else `angle` itself."""
    slack = joint_angle(pipe.nominal_size or math.inf) if make == "prefabricated" else 0.0
    near = (usual for usual in _USUAL_ANGLES if abs(angle - usual) <= slack and angle > _USUAL_ANGLES[0])
    return next(near, round(angle, 2))


class _Leveller:
    def __init__(
        self, items: list[Item], stands: dict[int, Stand], profile: Profile, pipes: Sequence[Pipe]
    ) -> None:
        self.profile, self.pipes, self.unused = profile, pipes, dict(profile.bends)
        # The steps that straights of the route climb, or that have been passed.
        self.climbed = {
            stand.station for index, stand in stands.items() if stand.vertical and not items[index].is_arm
        }
        self.names = {item.id for item in items}
        self.laid: list[Item] = []
        self.last: Lie | None = None
        self.has_bend = False
        depth = profile.ground.depth.stations
        self.steps = {first for first, second in pairwise(profile.thinned.stations) if first == second}
        self.cuts = sorted({*profile.thinned.stations, *depth[:1], *depth[-1:]})

    def _upright(
        self, station: float, lift: float, rise: float, run: float, shares: tuple[float, float]
    ) -> Lie:
        """Return the lie of a piece that does not move on in plan: a vertical one, or the arm of a loop."""
        profile, level, depths = self.profile, None, []
        if profile.axis.spans(station, station):
            level, surface = profile.axis.before(station) + lift, profile.ground.surface
            if surface.spans(station, station):
                depths = [
                    (0.0, surface.before(station) - level),
                    (1.0, surface.after(station) - level - rise),
                ]
        return Lie(profile, station, 0.0, run, rise, level, lift, shares, depths)

    def _step(self, station: float, lift: float, share: float) -> Iterator[Lie]:
        """Yield the vertical piece for a step in the levels that no straight of the route climbs. It is part
        of the straight there."""
        thinned = self.profile.thinned
        is_open = station not in self.climbed and thinned.spans(station, station)
        if is_open and (rise := thinned.after(station) - thinned.before(station)):
            self.climbed.add(station)
            yield self._upright(station, lift, rise, 0.0, (share, share))

    def _lies(self, straight: route.Straight, stand: Stand, is_last: bool) -> Iterator[Lie]:
        station, advance, vertical, lift = stand
        if not advance:
            yield self._upright(
                station, lift, vertical * straight.length, straight.length * (not vertical), (0, 1)
            )
            return
        profile, end = self.profile, round(station + advance, 6)
        thinned, depth = profile.thinned, profile.ground.depth
        cuts = self.cuts[bisect_right(self.cuts, station) : bisect_right(self.cuts, end - 1e-7)]
        for start, stop in pairwise((station, *cuts, end)):
            run, shares = stop - start, ((start - station) / advance, (stop - station) / advance)
            if start in self.steps:
                yield from self._step(start, lift, shares[0])
            level, rise = None, None if straight.rise is None else straight.rise * run / advance
            if thinned.spans(start, stop):
                level = thinned.after(start) + lift
                rise = thinned.before(stop) + lift - level
            points = depth.between(start, stop) if depth.spans(start, stop) else ()
            depths = [((at - start) / run, own - lift) for at, own in points]
            yield Lie(profile, start, run, run, rise, level, lift, shares, depths)
        if is_last:
            yield from self._step(end, lift, 1.0)

    def _bend(self, row: LevelRow, before: Lie, after: Lie, entry: int) -> Item:
        typed = cast(Level, row.bend)
        first, second = (math.degrees(math.atan2(lie.rise or 0.0, lie.run)) for lie in (before, after))
        bend = route.Bend(
            type="bend",
            angle=_as_made(abs(second - first), typed.bend, self.pipes[entry + 1]),
            turn="up" if second >= first else "down",
            make=typed.bend or "elastic",
        ).replaced({key: value for key in ("radius", "pads") if (value := getattr(typed, key))})
        name = typed.id or f"bend-at-{name_at(after.station)}"
        name += "-2" * (name in self.names and not typed.id)
        if name in self.names:
            raise LevelFault(tr("the id {name} is used twice.", name=quoted(name)), row=row.number)
        self.names.add(name)
        return Item(bend, name, entry, row=row.number)

    def add(self, item: Item, stand: Stand | None, is_last: bool) -> None:
        if stand is None:
            self.has_bend |= item.data.type == "bend"
            self.laid.append(item)
            return
        for lie in self._lies(cast(route.Straight, item.data), stand, is_last):
            if (last := self.last) and self.unused and last.level is not None and lie.level is not None:
                is_head = not last.run and bool(lie.run)
                # Where the route has a bend of its own, the row means that one.
                if (row := self.unused.pop((lie.station, is_head), None)) and not self.has_bend:
                    self.laid.append(self._bend(row, last, lie, item.entry))
            self.laid.append(item._replace(lie=lie))
            self.last, self.has_bend = lie, False


def levelled(items: list[Item], survey: Survey, pipes: Sequence[Pipe]) -> list[Item]:
    """Return the route's items laid into the profile, with straights cut where the slope changes. `pipes`
    holds the first pipe, and then that of each entry. Raises `LevelFault`."""
    rows = Rows(survey)
    stands = stands_of(items, rows)
    profile = profile_of(survey, rows, items, stands, pipes)
    if survey.crossings:
        items = with_crossings(items, stands, profile)
    leveller, last = _Leveller(items, stands, profile, pipes), max(stands)
    for index, item in enumerate(items):
        leveller.add(item, stands.get(index), index == last)
    for row in leveller.unused.values():
        raise LevelFault(tr("a bend needs pipe with levels on both its sides."), row=row.number)
    return leveller.laid
