"""The facts of the beam model."""

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING

from checker.gaps import OutOfRange
from checker.language import tr
from checker.lazy import derived
from checker.methods.manual.runs import Run
from checker.methods.method_selection import OtherMaker
from checker.network.elements import Anchor, Bend, Element, Node, Tee
from checker.subjects.facts import Facts, fact
from checker.subjects.study import Study

if TYPE_CHECKING:
    from checker.methods.beam.arrays import Floats
    from checker.methods.beam.figures import Across, Figures
    from checker.methods.beam.model import BeamModel

MANUAL, BEAM = tr("manual"), tr("beam model")


def method_of(study: Study, subject: Run | Node) -> str:
    return BEAM if subject in study.decisions.referred else MANUAL


def is_covered(study: Study, subject: Run | Node) -> bool:
    """Return True if a method covers the run or node. Otherwise raise the gap that says why neither does."""
    if (gap := study.decisions.gaps.get(subject)) is None:
        return True
    if subject not in study.decisions.referred or not isinstance(gap, OutOfRange):
        raise gap.with_traceback(None)
    try:
        for element in study.decisions.referred[subject]:
            # An anchor's force rests on its far side too, which is another run's.
            if not isinstance(element, Anchor):
                study.beam.model.analysis(element)
    except OutOfRange as own:
        if isinstance(gap, OtherMaker):
            raise
        raise OutOfRange(
            tr(
                "{reason}. The beam model cannot decide it either: {reason2}",
                reason=gap.reason,
                reason2=own.reason,
            ),
            gap.fix,
        ) from None
    return True


def _has_profiles(element: Element, side: str) -> bool:
    pads = element.data.pads if isinstance(element, Tee) and side == "after" else None
    if isinstance(element, Bend) and element.data.pads:
        pads = element.data.pads.after if side == "after" else element.data.pads.before
    return bool(pads and "profile" in (pads.layers or ()))


class Beam(Facts):
    """The beam model's figures at an element: the largest over heating, cooling and reheating, at full and at
    half friction. Asking for any of them runs the model."""

    def __init__(self, found: "BeamModel", parts: Sequence[Element]) -> None:
        """Take the `parts` that stand for the element. Only a straight that levels cut has several."""
        self.found, self.parts, self.part = found, parts, parts[0]

    @derived
    def trials(self) -> "list[Figures]":
        """The trials that decide the element."""
        analyses = [self.found.analysis(part) for part in self.parts]
        return analyses[0].trials

    def in_trials(self, trials: "list[Figures]", parts: Sequence[Element]) -> "Beam":
        """Return the element's facts in other trials, in which `parts` stand for it."""
        other = Beam(self.found, parts)
        other.trials = trials
        return other

    def _largest(self, figure: Callable[["Figures", Element], float]) -> float:
        return max(figure(trial, part) for trial in self.trials for part in self.parts)

    def _peak(self, figure: Callable[["Figures", Element], "Floats"]) -> float:
        trial = self.trials[0]
        return max(trial.peak(part, figure(trial, part)) for part in self.parts)[1]

    def range_peak(self) -> float:
        """Return the chainage of the element's largest range of stress, in m."""
        return self._peak(lambda trial, part: trial.stress_ranges(part))

    def lift_peak(self) -> float:
        return self._peak(lambda trial, part: trial.lift_shares(part))

    def _across(self, side: str) -> "list[Across]":
        return [trial.across(self.part, side) for trial in self.trials]

    @fact("mm")
    def movement(self) -> float:
        """The movement of the element: of a bend, in the middle of its arc; of a bellows, the change of its
        length."""
        return self._largest(lambda trial, part: trial.movement(part))

    @fact("MPa")
    def axial_stress(self) -> float:
        """The axial stress: the axial force over the area of the steel."""
        return self._largest(lambda trial, part: trial.axial_stress(part))

    @fact("kN")
    def compression(self) -> float:
        """The compressive force in one pipe."""
        return self._largest(lambda trial, part: trial.compression(part))

    @fact("MPa")
    def stress_range(self) -> float:
        """The range of stress from cold to hot: √((i·ΔM/W + ΔN/A)² + (ΔT/W)²). That of a tee is in the bend
        of its riser."""
        return self._largest(lambda trial, part: trial.stress_range(part))

    @fact("MPa")
    def tee_bending(self) -> float:
        """The range of bending stress at a tee: √(ΔM² + ΔT²)/W in the worst of its three pipes."""
        return self._largest(lambda trial, part: trial.tee_bending(part))

    @fact("MPa")
    def joint_bending(self) -> float:
        """The range of bending stress at the joint after a ring's last straight: √(ΔM² + ΔT²)/W in the worst
        of the pipes that meet there."""
        return max(trial.joint_bending(self.parts[-1]) for trial in self.trials)

    @fact("mm")
    def joint_sideways(self) -> float:
        """The movement of a ring's last straight into the soil at the joint; zero if pads there absorb it."""
        return max(trial.joint_sideways(self.parts[-1]) for trial in self.trials)

    @fact("kN")
    def anchor_force(self) -> float:
        """The force on an anchor from one pipe."""
        return self.found.anchor_force(self.part)

    @fact("mm")
    def sideways_before(self) -> float:
        """The movement across the arm before a bend, where that first meets soil."""
        return max(own.sideways for own in self._across("before"))

    @fact("mm")
    def sideways_after(self) -> float:
        """The movement across the arm after a bend, or across the branch of a tee, where that first meets
        soil."""
        return max(own.sideways for own in self._across("after"))

    def _worst_across(self) -> "Across":
        sides = self._across("before") + self._across("after")
        return max(sides, key=lambda own: (own.crosswise > own.crosswise_pads, own.crosswise))

    @fact("mm")
    def crosswise(self) -> float:
        """The movement of a bend's arm out of the bend's plane, or of a branch up or down."""
        return self._worst_across().crosswise

    @fact("mm")
    def crosswise_pads(self) -> float:
        """The movement that the pads of other bends absorb at the place, and in the direction, of
        `crosswise`."""
        return self._worst_across().crosswise_pads

    def _worst_lift(self) -> tuple[float, float]:
        return max(
            (trial.lift(part) for trial in self.trials for part in self.parts),
            key=lambda own: own[0] / own[1] if own[1] else -1,
        )

    @fact("mm")
    def lift(self) -> float:
        """The upward movement of buried pipe that slopes by under 45°, as its thrust enlarges it."""
        return self._worst_lift()[0]

    @fact("mm")
    def lift_limit(self) -> float:
        """The lift at which the soil above the pipe yields; zero for pipe that is steep or not buried."""
        return self._worst_lift()[1]

    @fact("mm")
    def pads_before(self) -> float:
        """The movement that the pads before a bend absorb. Pads that are not fully stated count as none."""
        return max(own.pads for own in self._across("before"))

    @fact("mm")
    def pads_after(self) -> float:
        """The movement that the pads after a bend, or on the branch of a tee, absorb. Pads that are not fully
        stated count as none."""
        return max(own.pads for own in self._across("after"))

    @fact("mm")
    def beyond_pads_before(self) -> float:
        """The sideways movement where the pads before a bend end and the arm lies in bare soil; zero without
        pads."""
        return max(own.beyond_pads for own in self._across("before"))

    @fact("mm")
    def beyond_pads_after(self) -> float:
        """The sideways movement where the pads after a bend, or on the branch of a tee, end and the arm lies
        in bare soil; zero without pads."""
        return max(own.beyond_pads for own in self._across("after"))

    @fact(bool)
    def profiles_before(self) -> bool:
        """Whether a layer of the pads before a bend is a profile."""
        return _has_profiles(self.part, "before")

    @fact(bool)
    def profiles_after(self) -> bool:
        """Whether a layer of the pads after a bend, or on the branch of a tee, is a profile."""
        return _has_profiles(self.part, "after")
