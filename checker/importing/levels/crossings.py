"""The neighbours of an imported pipeline that has levels: those of its profile, and those of the drawing."""

from bisect import bisect_right
from typing import Any

from checker.design.levels import Crossing, KnownCrossing, Survey, paired
from checker.importing.levels.fitting import pipe_line
from checker.importing.levels.plan import Plan, figure
from checker.importing.link import WITH_LEVELS
from checker.importing.source import Source
from checker.network.polylines import Polyline
from checker.network.stations import name_at
from checker.units import parse_quantity, split_quantity

# In metres: a row and a drawn line that lie further apart in height are two crossings.
_SAME_LEVEL = 0.3


def _axis_at(line: Polyline, station: float) -> float:
    return line.after(min(max(station, line.stations[0]), line.stations[-1]))


def _free_from_drawn_heights(plan: Plan, line: Polyline) -> None:
    """Make the neighbours' distances independent of the pipe's drawn heights, which the levels replace."""
    for laid in plan.straights:
        for one in laid.element.get("neighbours", ()):
            if one["layout"] == "parallel":
                one["axis_distance"] = one.get(WITH_LEVELS, one["axis_distance"])
    for station, one in plan.crossings:
        one.pop("axis_distance", None)
        one.pop("position", None)
        if levels := one.get(WITH_LEVELS):
            one["axis"] = figure(min(max(_axis_at(line, station), min(levels)), max(levels)))


def _diameter(one: dict[str, Any]) -> float:
    number, symbol = split_quantity(one.get("diameter", "0"))
    return parse_quantity(one["diameter"])[0] if symbol else number / 1000


def _keys(crossing: Crossing, axis: float) -> dict[str, Any]:
    keys: dict[str, Any] = {"kind": crossing.kind, "layout": "crossing"}
    keys["voltage"] = crossing.voltage and f"{crossing.voltage / 1000:g} kV"
    keys["diameter"] = crossing.diameter and f"{crossing.diameter * 1000:g} mm"
    keys[crossing.face_beside(axis)] = None if crossing.level is None else figure(crossing.level)
    return {key: value for key, value in keys.items() if value}


def _merge(one: dict[str, Any], crossing: Crossing, keys: dict[str, Any]) -> bool:
    """Give a drawn crossing the row's level, and return True. Return False if it is drawn at another
    level."""
    diameter = max(_diameter(one), crossing.diameter or 0.0)
    if crossing.level is not None and "axis" in one:
        if abs(float(one["axis"]) - crossing.level) > _SAME_LEVEL + diameter / 2:
            return False
        del one["axis"]
    one |= keys | ({"diameter": one["diameter"]} if _diameter(one) >= diameter > 0 else {})
    return True


def add_crossings(survey: Survey, plan: Plan, name: str, source: Source) -> None:
    line, drawn, along = pipe_line(survey), plan.crossings, [laid for laid in plan.straights if laid.run]
    _free_from_drawn_heights(plan, line)
    known = [
        KnownCrossing(
            station, one.get("kind"), parse_quantity(one["voltage"])[0] if "voltage" in one else None
        )
        for station, one in drawn
    ]
    pairs = paired(survey.crossings, known)
    for number, crossing in enumerate(survey.crossings):
        keys, place = _keys(crossing, _axis_at(line, crossing.at)), name_at(crossing.at)
        if crossing.level is not None and not crossing.face:
            what = "The header does not say what a crossing's level is of, so its far side is taken"
            source.change(what, f"{name} at {place} m")
        if number not in pairs or not _merge(drawn[pairs[number]][1], crossing, keys):
            element, station, run = along[
                max(bisect_right(along, crossing.at, key=lambda laid: laid.station) - 1, 0)
            ]
            neighbours, own = element.setdefault("neighbours", []), f"crossing-at-{place}"
            own += f"-{len(neighbours) + 1}" * any(one["id"] == own for one in neighbours)
            neighbours.append(
                {"id": own, **keys, "at": f"{figure(min(max(crossing.at - station, 0.0), run))} m"}
            )
