"""The dimensions of the pipe between two reducers."""

import math
from dataclasses import dataclass
from functools import cached_property

from checker import catalogue
from checker.catalogue import BUILT_IN_MAKERS
from checker.design import pipe
from checker.design.required_values import Assumptions, Sourced
from checker.gaps import Gap, OutOfRange
from checker.language import tr
from checker.network.conditions import Conditions
from checker.physics.bedding import second_moment
from checker.physics.buried import filled_weight, friction_at_rest, friction_force, wall_area
from checker.physics.materials import MATERIALS
from checker.reading import KeyPath


@dataclass(frozen=True, eq=False)
class Pipe(Sourced):
    """A pipe, with what the catalogue adds to the design. A dimension that neither gives raises a gap."""

    data: pipe.Pipe
    label: str
    path: KeyPath
    assumptions: Assumptions
    conditions: Conditions
    # The return beside it, if that differs.
    returning: "Pipe | None" = None

    @property
    def key_prefix(self) -> str:  # type: ignore[override]
        return f"{self.path[-1]}."

    @cached_property
    def known(self) -> pipe.Dimensions:
        conditions = self.conditions
        return pipe.dimensions(
            self.data,
            conditions.data.system,
            conditions.usual_placement == "buried",
            conditions.maker.catalogue,
        )

    def _dimension(self, key: str, value: float | None) -> float:
        if value is None:
            raise self._lack_of(key)
        return value

    def _lack_of(self, key: str) -> Gap:
        system, known = self.conditions.system, self.known
        sizes = self.conditions.maker.catalogue
        from_catalogue = (
            not key.startswith("casing")
            or system in ("single", "spiro", "ppr")
            or (system == "twin" and sizes.has_twins)
        )
        if system == "ppr" and known.outside_diameter and from_catalogue:
            size = tr("PP-R pipe of {outside_diameter:g} mm", outside_diameter=known.outside_diameter * 1000)
            return OutOfRange(
                tr("{size} is not in the catalogue", size=size),
                tr("correct the size, or give `pipe.{key}`", key=key),
            )
        if known.dn and known.dn not in sizes.carriers(system) and from_catalogue and sizes.carriers(system):
            near = sorted(sorted(sizes.carriers(system), key=lambda dn: abs(dn - (known.dn or 0)))[:2])
            fix = tr(
                "correct the size of {label}; the nearest sizes are DN {near} and DN {near2}. Or give "
                "`pipe.{key}`",
                label=self.label,
                near=near[0],
                near2=near[-1],
                key=key,
            )
            if self.conditions.maker.name not in BUILT_IN_MAKERS:
                fix = tr("correct the size of {label}, or add its row to the catalogue", label=self.label)
            return OutOfRange(tr("DN {dn} is not in the catalogue", dn=known.dn), fix)
        if key.startswith("casing") and system == "site_insulated":
            return self.missing("insulation_thickness")
        if key == "casing_diameter" and known.dn and from_catalogue:
            if self.data.insulation_class:
                reason = tr(
                    "the catalogue has no DN {dn} in class {grade}",
                    dn=known.dn,
                    grade=self.data.insulation_class,
                )
                return OutOfRange(reason, tr("correct the size, or give `pipe.{key}`", key=key))
            return self.missing("insulation_class")
        return self.missing(key)

    @cached_property
    def dn(self) -> int:
        if self.conditions.data.system == "ppr":
            raise OutOfRange(
                tr("PP-R pipe has no DN, and the tables by DN hold for steel"), tr("ask the manufacturer")
            )
        if self.known.dn is None:
            raise self.missing("dn")
        return self.known.dn

    @cached_property
    def nominal_size(self) -> float | None:
        """The pipe's DN, or else its outside diameter in mm; None if neither is known."""
        known = self.known
        return known.dn or (known.outside_diameter and known.outside_diameter * 1000)

    @cached_property
    def outside_diameter(self) -> float:
        if self.conditions.data.system == "ppr" and self.data.dn and not self.data.outside_diameter:
            self.assume("outside_diameter", tr("{dn} mm, from `dn`", dn=self.data.dn))
        return self._dimension("outside_diameter", self.known.outside_diameter)

    @cached_property
    def wall(self) -> float:
        return self._dimension("wall", self.known.wall)

    @cached_property
    def inside_diameter(self) -> float:
        return self.data.inside_diameter or self.outside_diameter - 2 * self.wall

    @cached_property
    def wall_tolerance(self) -> float:
        return self.need(self.data.wall_tolerance, "wall_tolerance").of(self.wall)

    @cached_property
    def casing_diameter(self) -> float:
        return self._dimension("casing_diameter", self.known.casing_diameter)

    @cached_property
    def casing_wall(self) -> float:
        return self._dimension("casing_wall", self.known.casing_wall)

    @cached_property
    def casing_bore(self) -> float:
        return self.casing_diameter - 2 * self.casing_wall

    @cached_property
    def insulation_conductivity(self) -> float:
        if self.data.insulation_conductivity is None and self.conditions.system != "site_insulated":
            self.assume("insulation_conductivity", f"{self.conditions.maker.foam_conductivity:g} W/mK")
            return self.conditions.maker.foam_conductivity
        return self.need(self.data.insulation_conductivity, "insulation_conductivity")

    @property
    def listed_wall(self) -> float:
        size = pipe.Pipe(dn=self.known.dn, outside_diameter=self.known.outside_diameter)
        if (
            wall := pipe.dimensions(size, self.conditions.system, True, self.conditions.maker.catalogue).wall
        ) is None:
            raise OutOfRange(tr("the catalogue has no wall for this size"), tr("use a size that it has"))
        return wall

    @cached_property
    def is_standard(self) -> bool:
        size = pipe.Pipe(
            dn=self.dn, insulation_class=self.need(self.data.insulation_class, "insulation_class")
        )
        # The manual's tables are for its own sizes, whatever catalogue is in force.
        listed = pipe.dimensions(
            size, self.conditions.system, True, catalogue.built_in_catalogue(catalogue.DEFAULT_MAKER)
        )
        return (
            math.isclose(self.outside_diameter, listed.outside_diameter or 0, rel_tol=0.01)
            and math.isclose(self.casing_diameter, listed.casing_diameter or 0, rel_tol=0.01)
            and self.wall >= (listed.wall or 0) * (1 - 1e-9)
        )

    @property
    def pair_spacing(self) -> float:
        """The distance between the axes of supply and return, in m."""
        conditions, casing = self.conditions, self.casing_diameter
        spacing, gap = conditions.trench.centre_spacing, conditions.trench.gap
        if spacing is None and gap is not None:
            spacing = casing + gap
        if spacing is None and (spacing := catalogue.pair_spacing(casing)):
            conditions.assume("trench.centre_spacing", tr("the least of manual 1.3"))
        if spacing is None:
            raise conditions.missing("trench.centre_spacing")
        if spacing < casing * (1 - 1e-9):
            raise OutOfRange(tr("the two casings overlap"), tr("correct `trench.centre_spacing`"))
        return spacing

    @property
    def count(self) -> int:
        """The number of carrier pipes in the casing."""
        return 2 if self.conditions.system == "twin" else 1

    @cached_property
    def filled_weight(self) -> float:
        """The weight of the pipe with its water and its casing, in N/m."""
        return filled_weight(self.outside_diameter, self.wall, self.casing_diameter, self.count)

    def friction(self, soil: Conditions, depth: float) -> float:
        """Return the soil's friction at a depth of the axis, in N/m, by the law of its maker."""
        values = soil.soil_friction, soil.soil_density, depth, self.casing_diameter
        if soil.maker.friction == "manual":
            return friction_force(*values)
        return friction_at_rest(*values, soil.soil_friction_angle, self.filled_weight)

    @cached_property
    def area(self) -> float:
        """The cross-section of the carrier's wall, in m². In a twin it is that of both pipes, as are
        `section_modulus` and `rigidity`."""
        return wall_area(self.outside_diameter, self.wall) * self.count

    @cached_property
    def section_modulus(self) -> float:
        return second_moment(self.outside_diameter, self.wall) * 2 / self.outside_diameter * self.count

    @cached_property
    def rigidity(self) -> float:
        """The bending stiffness E·I, in N·m²."""
        modulus = MATERIALS[self.conditions.material].modulus
        return modulus * second_moment(self.outside_diameter, self.wall) * self.count
