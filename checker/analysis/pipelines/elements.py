"""Route elements in general, straights and their neighbours."""

import math
from typing import TYPE_CHECKING, Any

from checker.analysis.facts import Link, Subject, Words, derived, fact, preset
from checker.analysis.pipelines.pipe import Pipe
from checker.analysis.pipelines.pipeline import PLACEMENTS, Pipeline
from checker.design import route
from checker.physics.buried import friction_force
from checker.physics.friction import Piece

if TYPE_CHECKING:
    from checker.analysis.pipelines.heat import StraightHeat
    from checker.analysis.pipelines.runs import Run


class Element(Subject, kind="element"):
    """Any entry in a route."""

    model = route.Element
    inherits = ("pipeline",)
    id: str = preset(Words(), "As typed, or `<type>-<n>`.")
    pipeline: Pipeline = preset(Link("pipelines.pipeline:Pipeline"), "The pipeline.")
    pipe: Pipe = preset(Link("pipelines.pipe:Pipe"), "The pipe here; for a reducer, beyond it.")
    chainage: float = preset("m", "Distance of its start from the start of the route.")

    # A fixed point or a free end bounds runs; any other element lies in one.
    is_fixed = is_free_end = stops_arm = False
    run: "Run"
    run_before: "Run | None" = None
    run_after: "Run | None" = None
    straight_before: "Straight | None" = None
    straight_after: "Straight | None" = None

    def __init__(
        self, data: Any, name: str, pipeline: Pipeline, pipe: Pipe, index: int, chainage: float
    ) -> None:
        self.data, self.id, self.pipeline, self.pipe = data, name, pipeline, pipe
        self.label, self.path, self.study = (
            f"{pipeline.label}/{name}",
            (*pipeline.path, "route", index),
            pipeline.study,
        )
        self.index = index
        self.chainage = self.end_chainage = chainage

    @property
    def title(self) -> str:
        return f"{self.data.type.replace('_', ' ')} {self.id}"

    def beside(self) -> list[tuple["Straight", float]]:
        """The buried straights on either side, each with its cover at this element."""
        sides = ((self.straight_before, 1), (self.straight_after, 0))
        return [(straight, straight.covers[end]) for straight, end in sides if straight and straight.buried]

    @fact("")
    def dn(self) -> float:
        """Short for `pipe.dn`."""
        return self.pipe.dn

    @fact(bool)
    def buried(self) -> bool:
        """Whether a buried straight adjoins it."""
        before, after = self.straight_before, self.straight_after
        return bool((before and before.buried) or (after and after.buried))

    @fact("m")
    def cover(self) -> float:
        """The lesser cover on its two sides."""
        covers = [cover for _, cover in self.beside()]
        return min(covers) if covers else self.pipeline.number("cover")


class Straight(Element, kind="straight"):
    """A straight."""

    model = route.Straight
    data: route.Straight
    length: float = preset("m", "Length of the straight.")
    placement: str = preset(PLACEMENTS, "Its own, or the pipeline's.")
    buried = preset(bool, "Whether it is buried.")
    neighbours: list["Neighbour"] = preset([Link("pipelines.elements:Neighbour")], "Cables and pipes nearby.")

    def __init__(self, data: route.Straight, *where: Any) -> None:
        super().__init__(data, *where)
        self.length = data.length
        self.end_chainage = self.chainage + data.length
        self.placement = data.placement or self.pipeline.placement
        self.buried = self.placement == "buried"
        self.neighbours = [Neighbour(item, self, index) for index, item in enumerate(data.neighbours or ())]

    @derived
    def covers(self) -> tuple[float, float]:
        start = self.pipeline.number("cover") if self.data.cover is None else self.data.cover
        return start, start if self.data.cover_end is None else self.data.cover_end

    @fact("m")
    def cover(self) -> float:
        """The least cover along it."""
        return min(self.covers)

    @fact("m")
    def cover_end(self) -> float:
        """Cover at its far end."""
        return self.covers[1]

    @fact("mm")
    def pavement(self) -> float:
        """Thickness of the pavement; zero without traffic."""
        return self.number("traffic.pavement") if self.data.traffic else 0.0

    @derived
    def piece(self) -> Piece:
        if not self.buried:
            return Piece(self.length, 0, 0, self.pipe.area)
        first, last = self.covers
        casing, soil = self.pipe.casing_diameter, self.pipeline.soil_values
        start = friction_force(*soil, first + casing / 2, casing)
        end = start if last == first else friction_force(*soil, last + casing / 2, casing)
        return Piece(self.length, start, end, self.pipe.area)

    @fact("N/m")
    def friction(self) -> float:
        """Mean soil friction per metre."""
        return self.piece.force / self.length

    # Chainages of the nearest tee or valve on each side; a branch starts at its tee.
    fitting_before = -math.inf
    fitting_after = math.inf

    @fact(bool)
    def has_fitting(self) -> bool:
        """Whether the pipeline has a tee or a valve, or starts at a tee."""
        return self.fitting_before > -math.inf or self.fitting_after < math.inf

    @fact("m")
    def fitting_distance(self) -> float:
        """From the nearer of its ends to a tee or valve, if `has_fitting`."""
        return min(self.chainage - self.fitting_before, self.fitting_after - self.end_chainage)

    @fact(Link("pipelines.heat:StraightHeat"))
    def heat(self) -> "StraightHeat":
        """Heat loss of this straight."""
        from checker.analysis.pipelines.heat import StraightHeat

        return StraightHeat(self)


class Neighbour(Subject, kind="neighbour"):
    """A cable or pipe near a straight."""

    model = route.Neighbour
    inherits = ("straight",)
    id: str = preset(Words(), "As typed, or `neighbour-<n>`.")
    straight: Straight = preset(Link("pipelines.elements:Straight"), "The straight that it is near.")

    def __init__(self, data: route.Neighbour, straight: Straight, index: int) -> None:
        self.data, self.straight, self.study = data, straight, straight.study
        self.id = data.id or f"neighbour-{index + 1}"
        self.label, self.path = f"{straight.label}/{self.id}", (*straight.path, "neighbours", index)

    @fact("m")
    def fitting_distance(self) -> float:
        """Along the route to the nearest tee or valve, if `has_fitting`."""
        chainage = self.straight.chainage + self.number("at")
        return min(chainage - self.straight.fitting_before, self.straight.fitting_after - chainage)


class RouteLimit(Element):
    """Stands where a route starts at its tee, or starts or ends in the open without an end element."""

    stops_arm = True

    def __init__(self, name: str, pipeline: Pipeline, index: int, chainage: float, fixed: bool) -> None:
        super().__init__(None, name, pipeline, pipeline.pipe, index, chainage)
        self.path = (*pipeline.path, "route", min(max(index, 0), len(pipeline.elements) - 1))
        self.is_fixed, self.is_free_end = fixed, not fixed

    @property
    def title(self) -> str:
        return f"tee {self.id}" if self.is_fixed else f"the {self.id} of the route"
