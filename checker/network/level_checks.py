"""Input errors of a route in its profile: buried pipe in the air, and covers or rises that differ."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator

from checker.design.levels import AGREEMENT, FACES, LevelRow
from checker.design.quantities import DEEPEST_COVER
from checker.language import tr
from checker.network.elements import Segment
from checker.network.lines import Line
from checker.network.stations import NEAR_END, LevelFault
from checker.network.straights import Straight, straights_of

_SLACK = 1e-6


def _depth_faults(line: Line, segment: Segment) -> Iterator[LevelFault]:
    lie = segment.lie
    if not (lie and lie.depths and segment.is_in_ground):
        return
    depths = [depth for _, depth in lie.depths]
    least, most = min(depths), max(depths)
    # The buried straight of a riser may reach a little out of the ground.
    if least < -(NEAR_END if segment in line.risers else 0.0) - _SLACK:
        station = lie.station + lie.advance * lie.depths[depths.index(least)][0]
        message = tr(
            "at chainage {at:.2f} m the axis lies {height:.2f} m above the ground, but {id} is buried. "
            "Correct the levels, or give that part its `placement`.",
            at=station,
            height=-least,
            id=segment.id,
        )
        yield LevelFault(message, row=lie.profile.highest_row_near(station))
    elif most > DEEPEST_COVER:
        station = lie.station + lie.advance * lie.depths[depths.index(most)][0]
        message = tr(
            "at chainage {at:.2f} m the axis lies {depth:.2f} m deep, which is implausible. Check the "
            "levels.",
            at=station,
            depth=most,
        )
        yield LevelFault(message, row=lie.profile.row_near(station))


def _differs(typed: float, derived: float, at: float, *path: str | int) -> Iterator[LevelFault]:
    if abs(typed - derived) > AGREEMENT + _SLACK:
        message = tr(
            "it gives {typed:.3f} m at chainage {at:.2f} m, but the levels give {derived:.3f} m. Remove it, "
            "or correct the levels.",
            typed=typed,
            derived=derived,
            at=at,
        )
        yield LevelFault(message, *path)


def _cover_faults(line: Line, segment: Segment) -> Iterator[LevelFault]:
    lie, data, entry = segment.lie, segment.data, segment.path[-2:]
    start = line.conditions.data.cover if data.cover is None else data.cover
    if start is None and data.cover_end is None:
        return
    if not (lie and lie.depths and segment.is_in_ground and (casing := segment.pipe.known.casing_diameter)):
        return
    first, last = lie.shares
    for own, depth in lie.depths:
        share, at = first + (last - first) * own, lie.station + lie.advance * own
        cover = max(depth - casing / 2, 0.0)
        if data.cover_end is not None and share >= 1 - _SLACK:
            yield from _differs(data.cover_end, cover, at, *entry, "cover_end")
        elif data.cover is not None:
            end = data.cover if data.cover_end is None else data.cover_end
            yield from _differs(data.cover + (end - data.cover) * share, cover, at, *entry, "cover")
        elif start is not None and (data.cover_end is None or not share):
            yield from _differs(start, cover, at, "cover")


def _rise_faults(straight: Straight) -> Iterator[LevelFault]:
    first, last = straight.parts[0], straight.parts[-1]
    if (rise := first.data.rise) is not None and first.lie and last.lie:
        start, end = first.lie.axis_at(0), last.lie.axis_at(1)
        if start is not None and end is not None:
            yield from _differs(rise, end - start, last.end.station, *first.path[-2:], "rise")


def stated_cover_faults(line: Line, rows: Iterable[LevelRow]) -> Iterator[LevelFault]:
    """Yield a fault for the first row whose column of covers says less than its levels give. More would do no
    harm."""
    segments = line.segments
    for row in rows:
        if row.cover is None or row.ground is None or row.pipe is None:
            continue
        first = bisect_left(segments, row.at - NEAR_END, key=lambda one: one.end.station)
        last = bisect_right(segments, row.at + NEAR_END, key=lambda one: one.start.station)
        casings = [one.pipe.known.casing_diameter or 0.0 for one in segments[first:last]]
        derived = row.ground - row.pipe - (0.5 - FACES[row.face]) * max(casings, default=0.0)
        if all(casings) and derived - row.cover > AGREEMENT + _SLACK:
            message = tr(
                "it states a cover of {stated:.2f} m, but its levels give {derived:.2f} m. Correct one of "
                "them, or rename the column if it is not the cover over the casing.",
                stated=row.cover,
                derived=derived,
            )
            yield LevelFault(message, row=row.number)
            return


def level_faults(line: Line) -> list[LevelFault]:
    """Return the faults of a line's levels: the first of each kind on each straight, and each place once."""
    found: dict[object, LevelFault] = {}
    for straight in straights_of(line):
        depths = (fault for part in straight.parts for fault in _depth_faults(line, part))
        covers = (fault for part in straight.parts for fault in _cover_faults(line, part))
        for faults in (depths, covers, _rise_faults(straight)):
            if fault := next(faults, None):
                found.setdefault((fault.row, fault.path), fault)
    return [*found.values(), *stated_cover_faults(line, line.profile.survey.rows if line.profile else ())]
