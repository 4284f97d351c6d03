"""Cuts each vertical pipe where it leaves the ground, and marks what lies beyond as above ground."""

from itertools import groupby
from typing import Any, NamedTuple

from checker.design.levels import AGREEMENT, Survey
from checker.importing.drafts import Draft
from checker.importing.levels.fitting import levels_at
from checker.importing.levels.plan import Plan, figure, metres
from checker.importing.source import Source
from checker.network.stations import NEAR_END, name_at

Element = dict[str, Any]


class Riser(NamedTuple):
    """A step in the levels that passes through the ground. All is in metres."""

    station: float
    # From its start to the ground, and from there to its end; both are negative if it falls.
    rises: tuple[float, float]

    @property
    def climbs(self) -> bool:
        return self.rises[0] > 0


def _risers(survey: Survey) -> list[Riser]:
    found = []
    for station, rows in groupby(survey.rows, key=lambda row: row.at):
        levels = [row.pipe for row in rows if row.pipe is not None]
        if len(levels) > 1 and (ground := levels_at(survey, station)[1]) is not None:
            rises = round(ground - levels[0], 3), round(levels[-1] - ground, 3)
            if rises[0] * rises[1] > 0:
                found.append(Riser(station, rises))
    return found


def _halves(riser: Riser, drawn: Element) -> list[Element]:
    first, second = (
        {**drawn, "length": f"{figure(abs(rise))} m", "rise": f"{figure(rise)} m"} for rise in riser.rises
    )
    buried, above = (first, second) if riser.climbs else (second, first)
    above["placement"] = "above_ground"
    above.pop("neighbours", None)
    for neighbour in buried.get("neighbours", ()):
        neighbour["at"] = min(neighbour["at"], buried["length"], key=metres)
    if "id" in drawn:
        above["id"] = f"{drawn['id']}-above"
    return [first, second]


def _place(riser: Riser, plan: Plan, replaced: dict[int, list[Element]]) -> bool:
    """Note in `replaced` the elements that take a straight's place at a riser, and return whether the riser
    can be cut. A step in mid-route that is not drawn cannot."""
    near = [laid for laid in plan.straights if not laid.run and abs(laid.station - riser.station) <= NEAR_END]
    if near:
        drawn = near[0].element
        replaced[id(drawn)] = _halves(riser, drawn)
        return len(near) == 1 and abs(metres(drawn["rise"]) - sum(riser.rises)) <= AGREEMENT
    beside = plan.straights[-1 if riser.climbs else 0].element
    own, halves = replaced.get(id(beside), [beside]), _halves(riser, {"type": "straight"})
    foot = {"type": "bend", "angle": "90°", "turn": "up"}
    replaced[id(beside)] = [*own, foot, *halves] if riser.climbs else [*halves, foot, *own]
    return (plan.length - riser.station if riser.climbs else riser.station) <= NEAR_END


def cut_risers(draft: Draft, plan: Plan, survey: Survey, source: Source) -> None:
    """Cut each riser where it leaves the ground. Change nothing unless every riser can be cut, so that a slip
    in the levels stays an input error."""
    risers, replaced = _risers(survey), dict[int, list[Element]]()
    if not risers or not all(_place(riser, plan, replaced) for riser in risers):
        return
    for laid in plan.straights:
        before = [riser for riser in risers if riser.station < laid.station + laid.run / 2]
        if laid.run and (before[-1].climbs if before else not risers[0].climbs):
            laid.element.setdefault("placement", "above_ground")
    draft.route = [
        (piece, number) for element, number in draft.route for piece in replaced.get(id(element), [element])
    ]
    for riser in risers:
        what = "A riser is cut where it leaves the ground, and the pipe beyond it is `above_ground`"
        source.change(what, f"{draft.name} at {name_at(riser.station)} m")
