"""The trials of one part, and what they decide."""

import math
from collections.abc import Mapping
from functools import cached_property

from checker.gaps import Gap
from checker.language import tr
from checker.methods.beam.agreement import agree
from checker.methods.beam.figures import Figures
from checker.methods.beam.parts import Part, Stretch
from checker.methods.beam.scope import missing_way
from checker.methods.beam.trials import Trial, trials_of
from checker.network.elements import Anchor, Bend, Element
from checker.network.graph import Network
from checker.network.lines import Line

# Most parts that an unknown end can shift as a whole show it in so many trials.
_FIRST_TRIALS = 2
# In metres of ordinary pipe, which take as long to solve.
_LENGTH_OF_AN_END = 30


class Analysis:
    """One part, with the trials that have been solved and those that are left."""

    def __init__(self, part: Part, network: Network) -> None:
        self.part, self.left = part, trials_of(part, network)
        for bend in (one for one in part.open_ways if isinstance(one, Bend)):
            bend.assume("turn", tr("left or right, not up or down"))
        self.is_certain = len(self.left) == 1
        # In metres of pipe.
        self.effort = len(self.left) * (part.length + _LENGTH_OF_AN_END * len(part.unknown_ends))
        self.trials: list[Figures] = []
        self.failure: Gap | None = None
        # A tee whose branch is unknown has no figures.
        self._agreed = {end.element: False for end in part.unknown_ends if not end.way}

    @cached_property
    def stretches(self) -> Mapping[Line, list[Stretch]]:
        found: dict[Line, list[Stretch]] = {}
        for stretch in self.part.stretches:
            found.setdefault(stretch.line, []).append(stretch)
        return found

    @cached_property
    def _doubts(self) -> list[tuple[Element, Gap]]:
        ways = [(element, missing_way(element)) for element in self.part.open_ways]
        return ways + [(end.element, end.gap) for end in self.part.unknown_ends]

    def doubt_near(self, element: Element) -> Gap:
        """Return the cause of the part's several trials that lies nearest to the element."""
        return min(self._doubts, key=lambda own: math.dist(own[0].start.place, element.start.place))[1]

    def next_trials(self) -> list[Trial]:
        """Return the trials to solve now; an empty list once they could decide nothing any more."""
        elements = (
            element
            for element in self.part.elements
            if not isinstance(element, Anchor) and element not in self._agreed
        )
        if self.failure or (
            self.left and self.trials and not any(agree(self.trials, one) for one in elements)
        ):
            return []
        count = len(self.left) if self.trials else _FIRST_TRIALS
        found, self.left = self.left[:count], self.left[count:]
        return found

    def gap_of(self, element: Element) -> Gap | None:
        if self.is_certain:
            return self.failure
        if element not in self._agreed:
            self._agreed[element] = not (self.failure or self.left) and agree(self.trials, element)
        return None if self._agreed[element] else self.doubt_near(element)
