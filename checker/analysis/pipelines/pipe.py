"""The dimensions of the pipe between two reducers."""

import math
from typing import TYPE_CHECKING

from checker import catalogue
from checker.analysis.facts import Facts, Link, Subject, fact, preset
from checker.design import pipe
from checker.gaps import Gap, OutOfRange
from checker.physics.buried import wall_area
from checker.reading import KeyPath

if TYPE_CHECKING:
    from checker.analysis.pipelines.pipeline import Pipeline

_FOAM_CONDUCTIVITY = 0.026


class Pipe(Facts):
    """A pipe, with what the catalogue adds to the design."""

    model = pipe.Pipe
    key_prefix = "pipe."
    data: pipe.Pipe

    def __init__(self, data: pipe.Pipe, pipeline: "Pipeline", label: str, path: KeyPath) -> None:
        self.data, self.label, self.path, self.study = data, label, (*path, "pipe"), pipeline.study
        self.pipeline = pipeline
        self.known = pipe.dimensions(data, pipeline.data.system, pipeline.typed_placement == "buried")

    def dimension(self, key: str, value: float | None) -> float:
        if value is None:
            raise self._lack_of(key)
        return value

    def _lack_of(self, key: str) -> Gap:
        system, known = self.pipeline.system, self.known
        from_catalogue = not key.startswith("casing") or system in ("single", "spiro", "ppr")
        if system == "ppr" and known.outside_diameter and from_catalogue:
            size = f"PP-R pipe of {known.outside_diameter * 1000:g} mm"
            return OutOfRange(f"{size} is not in the catalogue", f"correct the size, or give `pipe.{key}`")
        if known.dn and known.dn not in catalogue.steel_pipes() and from_catalogue:
            return OutOfRange(
                f"DN {known.dn} is not in the catalogue", f"correct the size, or give `pipe.{key}`"
            )
        if key.startswith("casing") and system == "site_insulated":
            return self.missing("insulation_thickness")
        if key == "casing_diameter" and known.dn and from_catalogue:
            return self.missing("insulation_class")
        return self.missing(key)

    @fact("")
    def dn(self) -> float:
        """Nominal size; found from the outside diameter where that is in the catalogue."""
        if self.pipeline.data.system == "ppr":
            raise OutOfRange(
                "PP-R pipe has no DN, and the tables by DN hold for steel", "ask the manufacturer"
            )
        if self.known.dn is None:
            raise self.missing("dn")
        return self.known.dn

    @fact("mm")
    def outside_diameter(self) -> float:
        """Of the carrier pipe."""
        if self.pipeline.data.system == "ppr" and self.data.dn and not self.data.outside_diameter:
            self.assume("outside_diameter", f"{self.data.dn} mm, from `dn`")
        return self.dimension("outside_diameter", self.known.outside_diameter)

    @fact("mm")
    def wall(self) -> float:
        """Of the carrier pipe."""
        return self.dimension("wall", self.known.wall)

    @fact("mm")
    def inside_diameter(self) -> float:
        """Bore of the carrier pipe."""
        return self.data.inside_diameter or self.outside_diameter - 2 * self.wall

    @fact("mm")
    def wall_tolerance(self) -> float:
        """Taken off the wall for pressure stress."""
        return float(self.stated("wall_tolerance").of(self.wall))

    @fact("mm")
    def casing_diameter(self) -> float:
        """Outside diameter of the casing, or of the site insulation."""
        return self.dimension("casing_diameter", self.known.casing_diameter)

    @fact("mm")
    def casing_wall(self) -> float:
        """Wall of the casing."""
        return self.dimension("casing_wall", self.known.casing_wall)

    @fact("mm")
    def casing_bore(self) -> float:
        """Inside diameter of the casing: the outside of the insulation."""
        return self.casing_diameter - 2 * self.casing_wall

    @fact("W/mK")
    def insulation_conductivity(self) -> float:
        """Of the insulation."""
        if self.data.insulation_conductivity is None and self.pipeline.system != "site_insulated":
            self.assume("insulation_conductivity", f"{_FOAM_CONDUCTIVITY} W/mK")
            return _FOAM_CONDUCTIVITY
        return self.number("insulation_conductivity")

    @fact(bool)
    def is_standard(self) -> bool:
        """Whether it has the diameters of the catalogue for its DN and class, and no thinner a wall."""
        sizes = {"dn": self.dn, "insulation_class": self.stated("insulation_class")}
        listed = pipe.dimensions(pipe.Pipe.model_construct(None, **sizes), self.pipeline.system, buried=True)
        return (
            math.isclose(self.outside_diameter, listed.outside_diameter or 0, rel_tol=0.01)
            and math.isclose(self.casing_diameter, listed.casing_diameter or 0, rel_tol=0.01)
            and self.wall >= (listed.wall or 0) * (1 - 1e-9)
        )

    @fact("mm2")
    def area(self) -> float:
        """Cross-section of the wall; of both pipes in a twin."""
        return wall_area(self.outside_diameter, self.wall) * (2 if self.pipeline.system == "twin" else 1)


class Section(Subject, kind="section"):
    """One size of pipe in a pipeline. It is named after the pipeline or the reducer at which it starts."""

    inherits = ("pipeline",)
    pipeline: "Pipeline" = preset(Link("pipelines.pipeline:Pipeline"), "The pipeline.")
    pipe: Pipe = preset(Link("pipelines.pipe:Pipe"), "The pipe.")

    def __init__(self, size: Pipe) -> None:
        self.pipe, self.pipeline = size, size.pipeline
        self.label, self.path, self.study = size.label, size.path, size.study
