"""The facts of one size of pipe."""

from checker.design import pipe
from checker.network import pipes
from checker.subjects.facts import Facts, fact


class Pipe(Facts):
    """A pipe, with what the catalogue adds to the design."""

    model = pipe.Pipe

    def __init__(self, size: pipes.Pipe) -> None:
        self.size, self.key_prefix = size, size.key_prefix
        self.stand_for(size)

    @fact("")
    def dn(self) -> float:
        """Nominal size; found from the outside diameter where that is in the catalogue."""
        return self.size.dn

    @fact("mm")
    def outside_diameter(self) -> float:
        """The outside diameter of the carrier pipe."""
        return self.size.outside_diameter

    @fact("mm")
    def wall(self) -> float:
        """The wall thickness of the carrier pipe."""
        return self.size.wall

    @fact("mm")
    def inside_diameter(self) -> float:
        """Bore of the carrier pipe."""
        return self.size.inside_diameter

    @fact("mm")
    def wall_tolerance(self) -> float:
        """The tolerance that is taken off the wall for pressure stress."""
        return self.size.wall_tolerance

    @fact("mm")
    def casing_diameter(self) -> float:
        """Outside diameter of the casing, or of the site insulation."""
        return self.size.casing_diameter

    @fact("mm")
    def casing_wall(self) -> float:
        """Wall of the casing."""
        return self.size.casing_wall

    @fact("mm")
    def casing_bore(self) -> float:
        """Inside diameter of the casing: the outside of the insulation."""
        return self.size.casing_bore

    @fact("W/mK")
    def insulation_conductivity(self) -> float:
        """The thermal conductivity of the insulation."""
        return self.size.insulation_conductivity

    @fact("mm")
    def listed_wall(self) -> float:
        """The wall that the catalogue in force has for its size, whatever the design types."""
        return self.size.listed_wall

    @fact(bool)
    def is_standard(self) -> bool:
        """Whether the pipe has the diameters of the catalogue for its DN and class, and no thinner a wall."""
        return self.size.is_standard

    @fact("mm2")
    def area(self) -> float:
        """Cross-section of the wall; of both pipes in a twin."""
        return self.size.area
