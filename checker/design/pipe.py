"""The pipe as typed, and its dimensions once the catalogue has filled in the rest."""

from typing import Annotated, NamedTuple

from checker import catalogue
from checker.catalogue import Catalogue
from checker.design.hooks import checks_whole
from checker.design.model import KeyFault, Model, optional
from checker.design.quantities import (
    Allowance,
    Diameter,
    LengthOrShare,
    NominalSize,
    Quantity,
    Wall,
    Whole,
    fits_dn,
)
from checker.language import tr


class Pipe(Model):
    """The size of a pipe. `dn` and `insulation_class` select a pipe from the catalogue. The other keys give
    dimensions, or replace those of the catalogue."""

    dn: NominalSize | None = optional("The nominal size, such as 100 or DN 100.")
    insulation_class: Annotated[int, Whole("1", 1, 3)] | None = optional("Insulation class 1, 2 or 3.")
    outside_diameter: Diameter | None = optional(
        "The outside diameter of the carrier pipe. For PP-R pipe, it names the size."
    )
    inside_diameter: Diameter | None = optional("Bore of the carrier pipe, in place of `outside_diameter`.")
    wall: Wall | None = optional("The wall thickness of the carrier pipe.")
    wall_tolerance: Annotated[Allowance, LengthOrShare()] | None = optional(
        "The tolerance that is taken off the wall for pressure stress.", assumed="0 mm"
    )
    casing_diameter: Diameter | None = optional(
        "Outside diameter of the casing. Wehotherm's twin pipe needs it."
    )
    casing_wall: Wall | None = optional("The wall thickness of the casing.")
    insulation_thickness: Annotated[float, Quantity("160 mm", 0, 1000, bare=True)] | None = optional(
        "Thickness of the insulation, in place of `casing_diameter`."
    )
    insulation_conductivity: Annotated[float, Quantity("0.026 W/mK", 0.005, 2, bare=True)] | None = optional(
        "The thermal conductivity of the insulation. For pre-insulated pipe, the maker's value is assumed. "
        "Wehotherm's value is 0.026 W/mK."
    )
    gap: Annotated[float, Quantity("20 mm", 1, 1000, bare=True)] | None = optional(
        "Clear gap between the two carrier pipes of a twin."
    )

    @checks_whole
    def _wall_within_radius(self) -> None:
        if self.wall and self.outside_diameter and 2 * self.wall >= self.outside_diameter:
            raise KeyFault(tr("the wall reaches beyond the radius of the pipe."), "wall")

    def after(self, previous: "Pipe") -> "Pipe":
        """Return this pipe as it is beyond a reducer, where it keeps from `previous` what does not depend on
        its size."""
        kept = ("insulation_class", "insulation_conductivity", "wall_tolerance")
        return self.replaced({key: getattr(previous, key) for key in kept if getattr(self, key) is None})


class Dimensions(NamedTuple):
    """A pipe's DN and its dimensions in m. Each is None where neither the design nor the catalogue tells."""

    dn: int | None
    outside_diameter: float | None
    wall: float | None
    casing_diameter: float | None
    casing_wall: float | None


def _carrier(pipe: Pipe, system: str, sizes: Catalogue) -> tuple[int | None, float | None, float | None]:
    dn, diameter, wall = pipe.dn, pipe.outside_diameter, pipe.wall
    if diameter is None and pipe.inside_diameter and wall:
        diameter = pipe.inside_diameter + 2 * wall
    if system == "ppr":
        # PP-R is sold by outside diameter, so that is what `dn: 90` can only mean.
        diameter = diameter or (dn / 1000 if dn else None)
        listed_ppr = catalogue.ppr_pipe(diameter, "pe") if diameter else None
        dn, listed = None, listed_ppr[0] if listed_ppr else None
    else:
        dn = dn or (sizes.dn_of(diameter) if diameter else None)
        listed = sizes.carriers(system).get(dn) if dn and system != "unknown" else None
    diameter = diameter or (listed.outside_diameter if listed else None)
    if wall is None and diameter and pipe.inside_diameter:
        wall = (diameter - pipe.inside_diameter) / 2
    return dn, diameter, wall if wall is not None else listed.wall if listed else None


def dimensions(pipe: Pipe, system: str, buried: bool, sizes: Catalogue) -> Dimensions:
    dn, diameter, wall = _carrier(pipe, system, sizes)
    listed = None
    if system == "ppr" and diameter:
        listed_ppr = catalogue.ppr_pipe(diameter, "pe" if buried else "spiro")
        listed = listed_ppr[1] if listed_ppr else None
    elif system in ("single", "spiro", "twin") and dn and pipe.insulation_class:
        listed = sizes.casing(system, dn, pipe.insulation_class)
    casing, casing_wall = pipe.casing_diameter, pipe.casing_wall
    if casing_wall is None:
        if system == "site_insulated":
            casing_wall = 0
        elif system == "spiro":
            casing_wall = catalogue.SPIRO_CASING_WALL
        elif casing and not (listed and abs(casing - listed.diameter) < 1e-6):
            casing_wall = sizes.casing_wall(casing)
        elif listed:
            casing_wall = listed.wall or sizes.casing_wall(listed.diameter)
    if casing is None and pipe.insulation_thickness is not None and system != "twin":
        casing = diameter + 2 * (pipe.insulation_thickness + (casing_wall or 0)) if diameter else None
    elif casing is None and listed:
        casing = listed.diameter
    return Dimensions(dn, diameter, wall, casing, casing_wall)


def impossibility(pipe: Pipe, system: str, buried: bool, sizes: Catalogue) -> tuple[str, str] | None:
    """Return the key to blame and the reason if no such pipe can exist, or None if it can."""
    dn, diameter, wall, casing, casing_wall = dimensions(pipe, system, buried, sizes)
    if diameter is None:
        return None
    size = tr("{diameter:g} mm", diameter=diameter * 1000)
    if dn and not fits_dn(diameter, dn):
        return "outside_diameter", tr("a pipe of {size} is not DN {dn}.", size=size, dn=dn)
    if wall is not None and not 0 < 2 * wall < diameter:
        return "wall", tr(
            "the wall must lie between zero and the radius of the pipe, whose diameter is {size}.", size=size
        )
    if wall and pipe.inside_diameter and abs(pipe.inside_diameter + 2 * wall - diameter) > 0.5e-3:
        return "inside_diameter", tr(
            "it does not agree with the wall and the outside diameter of {size}.", size=size
        )
    if wall and pipe.wall_tolerance and pipe.wall_tolerance.of(wall) >= wall:
        return "wall_tolerance", tr("it leaves nothing of the wall.")
    if casing is None:
        return None
    bore = casing - 2 * (casing_wall or 0)
    if system == "twin" and bore <= 2 * diameter + (pipe.gap or 0):
        return "casing_diameter", tr("the casing is too small for two pipes of {size}.", size=size)
    if bore <= diameter and not (system == "site_insulated" and pipe.insulation_thickness == 0):
        return "casing_diameter", tr("the casing lies inside its pipe of {size}.", size=size)
    stated = pipe.insulation_thickness
    if stated is not None and casing_wall is not None and system != "twin":
        room = (bore - diameter) / 2
        if abs(stated - room) > max(0.1 * room, 3e-3):
            return "insulation_thickness", tr(
                "the casing leaves room for {room:.0f} mm. Give only one.", room=room * 1000
            )
    return None
