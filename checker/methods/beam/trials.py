"""What is not known is tried each way. A figure counts where all those trials agree."""

import math
from collections.abc import Collection, Sequence
from enum import Enum
from itertools import product

import numpy as np

from checker.methods.beam.arrays import lengths_of
from checker.methods.beam.parts import Part, UnknownEnd
from checker.network.elements import Bend, Element, Tee, TieIn
from checker.network.graph import Network
from checker.network.lines import Line
from checker.physics.thresholds import MOST_TRIALS, MOST_WAYS

# So many ends can be tried in nine trials such that any two of them meet in each pair of guesses.
_GROUPS = 4


class Guess(Enum):
    FREE, FIXED, ENDLESS = range(3)


class Trial:
    """One way to settle all that a part leaves open."""

    def __init__(self, network: Network, mirrored: Collection[Element] = (), guesses: Sequence[Guess] = ()):
        """Set up a trial. The `mirrored` elements turn the other way than they are drawn, and `guesses` has
        one for each unknown end."""
        self.network, self.mirrored, self.guesses = network, mirrored, guesses
        self._at_start: dict[Line, complex] = {}

    def as_drawn(self) -> "Trial":
        return Trial(self.network)

    def side_of(self, tee: Tee) -> str:
        return tee.data.side or ("right" if tee in self.mirrored else "left")

    def rotation(self, element: Element) -> complex:
        """Return the factor that turns an element's heading from the drawn one to that in this trial."""
        if not self.mirrored:
            return 1
        line = self.network.line_of(element)
        if line not in self._at_start:
            tees = filter(None, (own.feeder for own in self.network.way_to(line)))
            self._at_start[line] = math.prod(self._by_bends(tee) * self._by_tee(tee) for tee in tees)
        return self._at_start[line] * self._by_bends(element)

    def _by_bends(self, element: Element) -> complex:
        line, found = self.network.line_of(element), 1 + 0j
        for bend in (one for one in self.mirrored if isinstance(one, Bend) and one.index < element.index):
            if self.network.line_of(bend) is line:
                found *= _undone_twice(bend, line.elements[bend.index + 1])
        return found

    def _by_tee(self, tee: Tee) -> complex:
        if tee not in self.mirrored or isinstance(tee, TieIn):
            return 1
        return _undone_twice(tee, self.network.branch(tee).elements[0])


def _undone_twice(before: Element, after: Element) -> complex:
    return (before.start.heading / after.start.heading) ** 2


def _groups(ends: list[UnknownEnd]) -> list[int]:
    """Return a group for each end. Those of one group lie far apart, and get the same guess."""
    places, groups = np.array([end.element.start.place for end in ends]), np.full(len(ends), -1)
    for index, place in enumerate(places):
        distances = lengths_of(places - place)
        groups[index] = np.argmax([distances[groups == own].min(initial=np.inf) for own in range(_GROUPS)])
    found: list[int] = groups.tolist()
    return found


def _guesses(ends: list[UnknownEnd]) -> list[list[Guess]]:
    if len(ends) < 2:
        return [[guess] for guess in Guess] if ends else [[]]
    # Two orthogonal Latin squares give the third and the fourth column.
    rows = [(a, b, (a + b) % 3, (a + 2 * b) % 3) for a, b in product(range(3), repeat=2)]
    groups = _groups(ends)
    # The trials that differ most come first, as they end most comparisons.
    return [[Guess(row[group]) for group in groups] for row in sorted(rows, key=lambda own: own[0] != own[1])]


def has_too_many_trials(part: Part) -> bool:
    ways = 2 ** min(len(part.open_ways), 20)
    return bool(ways > MOST_WAYS.value or ways * 3 ** min(len(part.unknown_ends), 2) > MOST_TRIALS.value)


def trials_of(part: Part, network: Network) -> list[Trial]:
    """Return the trials of a part. The first is the route as it is drawn, with each unknown end free."""
    ways, guesses = part.open_ways, _guesses(part.unknown_ends)
    return [
        Trial(network, [way for way, is_mirrored in zip(ways, row, strict=True) if is_mirrored], own)
        for row in product((False, True), repeat=len(ways))
        for own in guesses
    ]
