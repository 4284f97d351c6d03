"""Parts are what is solved in one piece: stretches of pipe, joined by tees and by the joints of rings."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from checker.gaps import Gap
from checker.methods.beam.scope import lacks_way
from checker.network.elements import Element, Node, Segment, Tee, TieIn
from checker.network.lines import Line


@dataclass(eq=False)
class Stretch:
    """Elements in a row on one line. An anchor is the last of one stretch, and the first of the next."""

    line: Line
    elements: list[Segment | Node]
    # The tee at which it starts.
    feeder: Tee | None = None
    # The chainages at which rings join it, and those at which it is fixed without an anchor.
    joints: list[float] = field(default_factory=list)
    holds: list[float] = field(default_factory=list)

    @property
    def inlet(self) -> Tee | None:
        """The tee, transition or tie-in at which the stretch starts; None if it starts at none."""
        return self.elements[0] if isinstance(self.elements[0], TieIn) else self.feeder

    @property
    def segments(self) -> list[Segment]:
        return [element for element in self.elements if isinstance(element, Segment)]

    @property
    def length(self) -> float:
        return self.elements[-1].end_chainage - self.elements[0].chainage


class Weld(NamedTuple):
    """The joint of a ring: the end of `ring` is one piece with `other` at a chainage of that."""

    ring: Stretch
    other: Stretch
    chainage: float


class UnknownEnd(NamedTuple):
    """A place where the pipe goes on, or may go on, in a way that the model does not know."""

    stretch: Stretch
    # The stretch's first or last element, or the tee of an unknown branch.
    element: Element
    # -1 before the stretch, 1 after it, and 0 for a branch.
    way: int
    gap: Gap
    # How far what lies beyond may carry it, along the pipe and to its side, in metres.
    carried: tuple[float, float] = (0, 0)


@dataclass(eq=False)
class Part:
    # Each comes after its main's.
    stretches: list[Stretch] = field(default_factory=list)
    welds: list[Weld] = field(default_factory=list)
    unknown_ends: list[UnknownEnd] = field(default_factory=list)

    @property
    def elements(self) -> list[Segment | Node]:
        return [element for stretch in self.stretches for element in stretch.elements]

    @property
    def length(self) -> float:
        return sum(stretch.length for stretch in self.stretches)

    @property
    def open_ways(self) -> list[Element]:
        """The bends without a `turn`, and the tees without a `side`."""
        return [element for element in self.elements if lacks_way(element)]


def mains_of(stretches: Iterable[Stretch]) -> dict[Stretch, Stretch]:
    """Return the stretch on which each branch's tee lies."""
    holders: dict[Element, Stretch] = {}
    found = {}
    for stretch in stretches:
        if stretch.feeder:
            found[stretch] = holders[stretch.feeder]
        holders |= {element: stretch for element in stretch.elements if isinstance(element, Tee)}
    return found


def parts_of(stretches: list[Stretch], welds: list[Weld], ends: list[UnknownEnd]) -> list[Part]:
    """Return the parts: the groups of stretches that hang together."""
    leaders = {stretch: stretch for stretch in stretches}

    def leader(stretch: Stretch) -> Stretch:
        while leaders[stretch] is not stretch:
            leaders[stretch] = leaders[leaders[stretch]]
            stretch = leaders[stretch]
        return stretch

    for one, other in (*mains_of(stretches).items(), *(weld[:2] for weld in welds)):
        leaders[leader(one)] = leader(other)
    parts: dict[Stretch, Part] = {}
    for stretch in stretches:
        parts.setdefault(leader(stretch), Part()).stretches.append(stretch)
    for weld in welds:
        parts[leader(weld.ring)].welds.append(weld)
    for end in ends:
        parts[leader(end.stretch)].unknown_ends.append(end)
    return list(parts.values())
