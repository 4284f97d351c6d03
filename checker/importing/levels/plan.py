"""An imported route as the plan shows it. All is in metres."""

import math
from typing import Any, NamedTuple

from checker.importing.drafts import Draft
from checker.units import split_quantity

# A straight that is shorter in plan is vertical.
_VERTICAL = 0.02


def metres(text: str) -> float:
    return split_quantity(text)[0]


def figure(value: float) -> str:
    """Return a length or a level in m as it is written, to the millimetre."""
    return f"{round(value, 3) + 0:.10g}"


class Laid(NamedTuple):
    """A straight, with the station of its start and its length in plan."""

    element: dict[str, Any]
    station: float
    run: float


class Plan:
    def __init__(self, draft: Draft) -> None:
        self.straights: list[Laid] = []
        # Of the fittings, and of each tee by the id of its branch.
        self.marks: list[float] = []
        self.tees: dict[str, float] = {}
        # Stations with the height over the start, if any straight has a rise.
        self.heights = [(0.0, 0.0)]
        self.length = 0.0
        # Of each wide arc: the station of its corner, its tangent and its own length.
        self.arcs: list[tuple[float, float, float]] = []
        for element, _ in draft.route:
            if element["type"] != "straight":
                self.marks.append(self.length)
                if element.get("make") in ("elastic", "curved") and draft.links and "radius" in element:
                    radius, angle = metres(element["radius"]), math.radians(metres(element["angle"]))
                    self.arcs += [(self.length, radius * math.tan(angle / 2), radius * angle)] * (angle < 1)
                self.tees[element.get("branch", "")] = self.length
                continue
            length, rise = metres(element["length"]), metres(element.get("rise", "0"))
            run = round(math.sqrt(max(length**2 - rise**2, 0.0)), 3)
            self.straights.append(Laid(element, self.length, run if run > _VERTICAL or not rise else 0.0))
            self.length = round(self.length + self.straights[-1].run, 3)
            self.heights.append((self.length, self.heights[-1][1] + rise))

    @property
    def drawn_length(self) -> float:
        """The route's length in plan along its arcs, in m. Its straights, by contrast, run on to their
        corners."""
        return round(self.length - sum(2 * tangent - arc for _, tangent, arc in self.arcs), 3)

    def station_at(self, chainage: float) -> float:
        """Return the station, in m, of a place that is measured along the arcs."""
        for corner, tangent, arc in self.arcs:
            chainage += (2 * tangent - arc) * min(max((chainage - corner + tangent) / arc, 0), 1)
        return chainage

    @property
    def crossings(self) -> list[tuple[float, dict[str, Any]]]:
        """The crossings of the drawing, each with its station in m."""
        return [
            (station + run * metres(one["at"]) / metres(element["length"]), one)
            for element, station, run in self.straights
            for one in element.get("neighbours", ())
            if one["layout"] == "crossing"
        ]

    def flatten(self) -> set[str]:
        """Gives each straight its length in plan, and returns the keys that the levels replace."""
        replaced = set()
        for element, _, run in self.straights:
            for neighbour in element.get("neighbours", ()) if run else ():
                share = metres(neighbour["at"]) / metres(element["length"])
                neighbour["at"] = f"{min(round(share * run, 2), run):.10g} m"
            if run:
                element["length"] = f"{run:.10g} m"
            for key in ("cover", "cover_end", *["rise"] * bool(run)):
                if element.pop(key, None) is not None:
                    replaced.add(key)
        return replaced
