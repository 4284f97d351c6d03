"""The facts of the beam model."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from checker.gaps import OutOfRange
from checker.language import tr
from checker.methods.manual.runs import Run
from checker.network.elements import Element, Node
from checker.subjects.facts import Facts, fact
from checker.subjects.study import Study

if TYPE_CHECKING:
    from checker.methods.beam.model import Across, BeamModel

MANUAL, BEAM = tr("manual"), tr("beam model")


def method_of(study: Study, subject: Run | Node) -> str:
    return BEAM if subject in study.decisions.referred else MANUAL


def is_covered(study: Study, subject: Run | Node) -> bool:
    """True, or else it raises why neither method covers it."""
    if (gap := study.decisions.gaps.get(subject)) is None:
        return True
    if subject not in study.decisions.referred or not isinstance(gap, OutOfRange):
        raise gap.with_traceback(None)
    try:
        for element in study.decisions.referred[subject]:
            study.beam.require(element)
    except OutOfRange as own:
        raise OutOfRange(
            tr(
                "{reason}. The beam model cannot decide it either: {reason2}",
                reason=gap.reason,
                reason2=own.reason,
            ),
            gap.fix,
        ) from None
    return True


class Beam(Facts):
    """What the beam model finds at an element: the largest over heating, cooling and reheating, at full and
    at half friction. Asking for any of it runs the model."""

    def __init__(self, found: "BeamModel", parts: Sequence[Element]) -> None:
        """Only a straight that levels cut has several `parts`."""
        self.found, self.parts, self.part = found, parts, parts[0]

    @fact("mm")
    def movement(self) -> float:
        """Of a bend in the middle of its arc; of a bellows, the change of its length."""
        return max(map(self.found.movement, self.parts))

    @fact("MPa")
    def axial_stress(self) -> float:
        """N/A."""
        return max(map(self.found.axial_stress, self.parts))

    @fact("kN")
    def compression(self) -> float:
        """In one pipe."""
        return max(map(self.found.compression, self.parts))

    @fact("MPa")
    def stress_range(self) -> float:
        """From cold to hot: √((i·ΔM/W + ΔN/A)² + (ΔT/W)²). That of a tee is in the bend of its riser."""
        return max(map(self.found.stress_range, self.parts))

    @fact("MPa")
    def tee_bending(self) -> float:
        """Of a tee: √(ΔM² + ΔT²)/W in the worst of its three pipes."""
        return self.found.tee_bending(self.part)

    @fact("kN")
    def anchor_force(self) -> float:
        """Of an anchor, from one pipe."""
        return self.found.anchor_force(self.part)

    @fact("mm")
    def sideways_before(self) -> float:
        """Across the arm before a bend, where that first meets soil."""
        return self.found.across(self.part, "before").sideways

    @fact("mm")
    def sideways_after(self) -> float:
        """The same after a bend, or for the branch of a tee."""
        return self.found.across(self.part, "after").sideways

    def _worst_across(self) -> "Across":
        sides = (self.found.across(self.part, side) for side in ("before", "after"))
        return max(sides, key=lambda own: (own.crosswise > own.crosswise_pads, own.crosswise))

    @fact("mm")
    def crosswise(self) -> float:
        """Of an arm of a bend, out of the bend's plane; of a branch, up or down."""
        return self._worst_across().crosswise

    @fact("mm")
    def crosswise_pads(self) -> float:
        """What the pads of other bends absorb there, in the direction of `crosswise`."""
        return self._worst_across().crosswise_pads

    def _worst_lift(self) -> tuple[float, float]:
        return max(map(self.found.lift, self.parts), key=lambda own: own[0] / own[1] if own[1] else -1)

    @fact("mm")
    def lift(self) -> float:
        """Of buried pipe under 45°: its movement upwards, as its thrust enlarges it."""
        return self._worst_lift()[0]

    @fact("mm")
    def lift_limit(self) -> float:
        """The lift at which the soil above it yields; zero for pipe that is steep or not buried."""
        return self._worst_lift()[1]

    @fact("mm")
    def pads_before(self) -> float:
        """What the pads before a bend absorb. Pads that are not fully stated count as none."""
        return self.found.across(self.part, "before").pads

    @fact("mm")
    def pads_after(self) -> float:
        """The same after a bend, or on the branch of a tee."""
        return self.found.across(self.part, "after").pads

    @fact("mm")
    def beyond_pads_before(self) -> float:
        """Sideways, where the pads before a bend end and the arm lies in bare soil; zero without pads."""
        return self.found.across(self.part, "before").beyond_pads

    @fact("mm")
    def beyond_pads_after(self) -> float:
        """The same after a bend, or on the branch of a tee."""
        return self.found.across(self.part, "after").beyond_pads

    @fact(bool)
    def profiles_before(self) -> bool:
        """Whether a layer of the pads before a bend is a profile."""
        return self.found.has_profiles(self.part, "before")

    @fact(bool)
    def profiles_after(self) -> bool:
        """The same after a bend, or on the branch of a tee."""
        return self.found.has_profiles(self.part, "after")
