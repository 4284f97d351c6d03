"""The beam model's second opinion on pipe that the manual's method decides."""

from bisect import bisect_right
from collections.abc import Collection, Mapping
from enum import Enum, auto
from functools import cached_property
from itertools import accumulate
from typing import TYPE_CHECKING

from checker.gaps import Gap
from checker.language import tr
from checker.methods.beam import scope
from checker.methods.loads import Loading
from checker.network.elements import Anchor, Element
from checker.network.graph import Network
from checker.network.lines import Line
from checker.physics.thresholds import LONGEST_SECOND_OPINION

if TYPE_CHECKING:
    from checker.methods.beam.analysis import Analysis
    from checker.methods.beam.model import BeamModel


class Opinion(Enum):
    # On every element, and at any size.
    ASKED = auto()
    # On what the model can decide.
    GIVEN = auto()
    TOO_LONG = auto()
    REFUSED = auto()
    # No rule that is switched on would use it.
    UNUSED = auto()

    @property
    def omission(self) -> str:
        """The sentence that a verdict adds about a second opinion that was not given; empty if it adds
        none."""
        if self is Opinion.TOO_LONG:
            return tr(
                "The beam model gave no second opinion on over {limit:g} km of pipe; "
                "`--pack beam-model` asks for it.",
                limit=LONGEST_SECOND_OPINION.value / 1000,
            )
        return tr("The beam model's second opinion is switched off.") if self is Opinion.REFUSED else ""


def opinion_on(network: Network, wish: Opinion) -> Opinion:
    is_long = sum(line.length for line in network.held) > LONGEST_SECOND_OPINION.value
    return Opinion.TOO_LONG if wish is Opinion.GIVEN and is_long else wish


def _affordable(analyses: list["Analysis"]) -> list["Analysis"]:
    """Return the analyses that need one trial, and as many of the others as the limit on length allows
    again."""
    doubtful = sorted(
        (one for one in dict.fromkeys(analyses) if not one.is_certain), key=lambda one: one.effort
    )
    count = bisect_right(list(accumulate(one.effort for one in doubtful)), LONGEST_SECOND_OPINION.value)
    return [one for one in analyses if one.is_certain] + doubtful[:count]


class Demand:
    """The work that the model has to do: the elements that it decides, and those that it gives its opinion
    on."""

    def __init__(
        self,
        network: Network,
        loadings: Mapping[Line, Loading],
        decided: Collection[Element],
        opinion: Opinion,
    ) -> None:
        self.network, self.loadings, self.decided, self.opinion = network, loadings, decided, opinion

    @cached_property
    def model(self) -> "BeamModel":
        """The beam model, with all that is wanted solved at once, as that can share the cores. The rest waits
        until asked."""
        from checker.methods.beam.model import BeamModel

        model, needed, optional = BeamModel(self.network, self.loadings), [], []
        for line in (line for line in self.network.lines.values() if line in self.network.held):
            for element in line.elements:
                if element in self.decided or self.opinion is Opinion.ASKED:
                    needed += model.analyses_of(element)
                elif self.opinion is Opinion.GIVEN:
                    optional += model.analyses_of(element)
        model.solve(needed + _affordable(optional))
        return model

    @property
    def has_model(self) -> bool:
        return "model" in vars(self)

    def gap_in_opinion(self, element: Element) -> Gap | None:
        """Return why the model gives no opinion on an element without being asked; None if it gives one."""
        if gap := self._line_gaps.get(self.network.line_of(element)):
            return gap
        for analysis in self.model.analyses_of(element):
            if not (analysis.trials or analysis.failure or analysis.is_certain):
                return analysis.doubt_near(element)
        try:
            (self.model.anchor_force if isinstance(element, Anchor) else self.model.analysis)(element)
        except Gap as found:
            return found.with_traceback(None)
        return None

    @cached_property
    def _line_gaps(self) -> dict[Line, Gap]:
        """The gaps of the lines that the model cannot take. They are found without the model, which takes
        long to import."""
        found = {}
        for line in self.network.held:
            try:
                scope.check_line(self.loadings[line])
            except Gap as gap:
                found[line] = gap.with_traceback(None)
        return found
