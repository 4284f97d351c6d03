"""The facts of an element that tell whether the beam model judges it, and where its findings gather."""

from collections.abc import Callable, Mapping, Sequence
from copy import copy
from typing import TYPE_CHECKING, Self

from checker.gaps import Gap
from checker.methods.opinion import Opinion
from checker.network import elements
from checker.physics.thresholds import NEARBY
from checker.subjects.facts import KINDS, Subject, fact, preset
from checker.subjects.pipelines.beam import Beam
from checker.subjects.study import Study

if TYPE_CHECKING:
    from checker.methods.beam.figures import Figures

# In metres.
_AT_A_JOINT = 2.0


def _element() -> type[Subject]:
    return KINDS["element"]


class Judged(Subject):
    part: elements.Segment | elements.Node
    study: Study
    # Of the whole design, by the parts that stand for them.
    subjects: Mapping[elements.Element, "Judged"]
    beam_decides: bool = preset(
        bool, "Whether the beam model judges the element, as the manual's method cannot."
    )

    def enter(self, study: Study, subjects: dict[elements.Element, "Judged"], is_held: bool) -> None:
        self.study, self.subjects = study, subjects
        for part in (parts := self.parts):
            subjects[part] = self
        self.beam_decides = not study.decisions.by_beam.isdisjoint(parts)
        if self.beam_decides or not is_held or study.opinion is not Opinion.GIVEN:
            self.by_beam = self.beam_decides or (is_held and study.opinion is Opinion.ASKED)

    @property
    def parts(self) -> Sequence[elements.Element]:
        """The elements of the network that stand for this subject."""
        return (self.part,)

    @fact(bool)
    def by_beam(self) -> bool:
        """Whether the beam model decides the element, or gives a second opinion on it."""
        return not any(map(self.study.beam.gap_in_opinion, self.parts))

    @fact(Beam)
    def beam(self) -> Beam:
        """The beam model's figures at this element."""
        return Beam(self.study.beam.model, self.parts)

    @property
    def has_figures(self) -> bool:
        return self.by_beam and not any(map(self.study.beam.model.gap_of, self.parts))

    def in_trials(self, trials: "list[Figures]", parts: Sequence[elements.Element]) -> Self:
        """Return a copy of the subject with the beam model's facts from other trials."""
        other = copy(self)
        other.beam = self.beam.in_trials(trials, parts)
        return other

    def doubt(self, holds: Callable[[Subject], object]) -> Gap | None:
        trials = vars(self.beam).get("trials", ()) if "beam" in vars(self) else ()
        if len(trials) > 1 and any(holds(self.in_trials([trial], self.parts)) for trial in trials):
            return self.beam.found.analysis(self.part).doubt_near(self.part)
        return None

    @fact(_element)
    def itself(self) -> "Judged":
        """This element; for a part of a `u_loop`, the loop's first bend."""
        first, line = self.part, self.study.network.line_of(self.part)
        while first.index and line.elements[first.index - 1].path == first.path:
            first = line.elements[first.index - 1]
        return self.subjects[first] if isinstance(first, elements.LoopBend) else self

    def _fitting_near(self, chainage: float) -> "Judged":
        line, figures = self.study.network.line_of(self.part), self.beam.trials[0]
        fittings = [(chainage, line.feeder)] + [
            (abs(one.chainage - chainage), one)
            for one in line.elements[max(self.part.index - 8, 0) : self.parts[-1].index + 9]
            if isinstance(one, elements.Bend | elements.Tee)
        ]
        near = [(gap, one) for gap, one in fittings if one in figures.placed and gap < NEARBY.value]
        found: elements.Element | None = min(near, key=lambda own: own[0])[1] if near else None
        last = self.parts[-1]
        following = line.elements[last.index + 1 : last.index + 2]
        if not found and last.end_chainage - chainage < min(_AT_A_JOINT, chainage - self.part.chainage):
            # Of two straights that meet in a kink, the second speaks for both.
            found = next((one for one in following if isinstance(one, elements.Segment)), None)
        return self.subjects[found].itself if found and self.subjects[found].has_figures else self.itself

    @fact(_element)
    def range_place(self) -> "Judged":
        """The bend or tee near which a straight's `beam.stress_range` peaks. Otherwise `itself`."""
        is_straight = isinstance(self.part, elements.Segment)
        return self._fitting_near(self.beam.range_peak()) if is_straight else self.itself

    @fact(_element)
    def lift_place(self) -> "Judged":
        """The bend or tee near which a straight's `beam.lift` peaks. Otherwise `itself`."""
        is_straight = isinstance(self.part, elements.Segment)
        return self._fitting_near(self.beam.lift_peak()) if is_straight else self.itself
