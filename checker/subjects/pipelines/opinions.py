"""The facts of a pipeline that tell how far the beam model reaches on it."""

from copy import copy

from checker.gaps import Gap, Missing
from checker.language import tr
from checker.lazy import derived
from checker.methods.beam.scope import OtherPipe
from checker.network.elements import Anchor
from checker.network.lines import Line
from checker.subjects.facts import Subject, Words, fact, preset
from checker.subjects.study import Study


class PipelineOpinion(Subject):
    line: Line
    study: Study
    gets_opinion: bool = preset(
        bool, "Whether the beam model gives a second opinion on the pipeline without being asked."
    )

    @derived
    def _gaps(self) -> list[Gap]:
        """The reasons why the model gives no second opinion on the pipeline's elements. What the model
        decides has findings of its own, and an anchor is not judged."""
        beam = self.study.beam
        own = (one for one in self.line.elements if one not in beam.decided and not isinstance(one, Anchor))
        return list(filter(None, map(beam.gap_in_opinion, own)))

    @fact(bool)
    def opinion_complete(self) -> bool:
        """True if the beam model's second opinion lacks no data. Otherwise it has no value, and says what is
        lacking."""
        gap = next((gap for gap in self._gaps if not isinstance(gap, OtherPipe)), None)
        if isinstance(gap, Missing) and gap.key in ("turn", "side"):
            gap = copy(gap)
            gap.hint = tr(
                "give every bend its `turn` and every tee its `side`, such as {owner}", owner=gap.owner
            )
        if gap:
            raise gap.with_traceback(None)
        return True

    @fact(Words())
    def beyond_opinion(self) -> str:
        """The reason why the beam model is not made for all of the pipeline, or for pipe that moves it; empty
        if it is."""
        return next((gap.reason for gap in self._gaps if isinstance(gap, OtherPipe)), "")

    @fact(bool)
    def ring_covered(self) -> bool:
        """True if the beam model decides the end of its ring, or if that stands still. Otherwise it has no
        value, and says why."""
        if not self.study.network.ring_joint(self.line).stands_still:
            self.study.beam.model.analysis(self.line.segments[-1])
        return True
