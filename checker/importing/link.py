"""A pipe between two nodes, and what is known of the nodes."""

import cmath
import math
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from checker.importing.source import Row

LOAD_KEYS = ("heat_load", "mass")
# A key of a neighbour that is not written. It holds what counts once levels replace the pipe's drawn heights:
# the levels of a crossing over the pair, or the distance in plan of what runs alongside.
WITH_LEVELS = "with levels"
_VERTICAL = 0.02


class Vertex(NamedTuple):
    point: complex
    height: float | None = None


@dataclass(eq=False)
class Link:
    """One straight. `ends` are known on a map."""

    row: Row
    name: str
    start: str
    end: str
    ends: tuple[Vertex, Vertex] | None = None
    neighbours: list[dict[str, Any]] = field(default_factory=list)
    # Of the arc that was drawn for the bend before it, and whether that is too wide for an elbow.
    radius: float | None = None
    is_curve: bool = False
    is_cased: bool = False
    has_road: bool = False
    # Between the drawn supply and return.
    spacing: float = 0.0
    # Whether its route must be looked at before its expansion counts.
    is_doubtful: bool = False
    # In place of one that its own end lacks.
    end_height: float | None = None

    @property
    def way(self) -> complex:
        return self.ends[1].point - self.ends[0].point if self.ends else 0j

    @property
    def heading(self) -> float | None:
        """The direction in plan, in degrees anticlockwise; None for a link that is vertical or not on a
        map."""
        return math.degrees(cmath.phase(self.way)) if abs(self.way) > _VERTICAL else None

    @property
    def length(self) -> float:
        """The length, in m: in plan on a map, and else as the row states it."""
        return abs(self.way) if self.ends else self.row.amount("length")

    @property
    def size(self) -> float:
        return self.row.amount("dn", "outside_diameter", "inside_diameter")

    def turn_round(self) -> None:
        self.start, self.end = self.end, self.start
        self.ends = self.ends and (self.ends[1], self.ends[0])
        values = dict(self.row.values)
        if "cover" in values and "cover_end" in values:
            values["cover"], values["cover_end"] = values["cover_end"], values["cover"]
        if "rise" in values:
            values["rise"] = f"{0 - self.row.amount('rise'):.10g} m"
        self.row = self.row._replace(values=values)

    def change_to(self, other: "Link") -> float:
        return change(self.heading, other.heading)


def change(first: float | None, second: float | None) -> float:
    """Return the turn from one heading to another, in degrees and positive to the left; zero if either is
    None."""
    return 0.0 if first is None or second is None else (second - first + 180) % 360 - 180


class Fitting(NamedTuple):
    """What a block of the drawing stands for."""

    type: str
    number: int
    name: str | None
    # The nominal sizes that it names.
    sizes: list[str]


@dataclass
class Graph:
    links: list[Link]
    roots: list[str] = field(default_factory=list)
    plants: list[str] = field(default_factory=list)
    # By node: the rows of those who draw there.
    consumers: dict[str, list[Row]] = field(default_factory=dict)
    fittings: dict[str, list[Fitting]] = field(default_factory=dict)
    # How a node is named to `--root`.
    label: Callable[[str], str] = str


def parts_of(links: list[Link]) -> list[list[Link]]:
    """The connected parts, largest first."""
    leaders: dict[str, str] = {}

    def leader(node: str) -> str:
        while (above := leaders.setdefault(node, node)) != node:
            leaders[node] = leaders[above]
            node = above
        return node

    for link in links:
        leaders[leader(link.end)] = leader(link.start)
    parts: dict[str, list[Link]] = {}
    for link in links:
        parts.setdefault(leader(link.start), []).append(link)
    return sorted(parts.values(), key=len, reverse=True)


def nodes_of(links: list[Link]) -> dict[str, list[Link]]:
    found: dict[str, list[Link]] = {}
    for link in links:
        found.setdefault(link.start, []).append(link)
        found.setdefault(link.end, []).append(link)
    return found
