"""A network with each stretch of its rings shut in turn."""

import math
from collections.abc import Callable, Iterator
from typing import NamedTuple

from checker.gaps import OutOfRange
from checker.language import tr
from checker.lazy import Lazy, derived
from checker.methods.hydraulics.circuit import Circuit
from checker.methods.hydraulics.solution import Solution
from checker.methods.hydraulics.spanning_tree import SpanningTree
from checker.methods.hydraulics.state import raise_if
from checker.methods.hydraulics.taps import Tap
from checker.network.elements import Valve
from checker.physics import water
from checker.physics.materials import ATMOSPHERE

# Stretches times links: about a minute of solving.
_MOST_WORK = 1_500_000


class Stretch(NamedTuple):
    """The pipe of a ring between two valves or forks."""

    name: str
    links: frozenset[int]
    length: float
    # Those that are shut off with it: all but its forks.
    junctions: frozenset[int]


class Worst(NamedTuple):
    """A value at a consumer with one stretch shut, and what the consumer needs."""

    value: float
    least: float
    consumer: str
    stretch: str


def _chains(tree: SpanningTree) -> Iterator[tuple[list[int], set[int]]]:
    """Yield the links of each stretch in order, and its junctions but for forks."""
    left = {index for index in tree.in_rings if not isinstance(tree.links[index].element, Valve)}
    for first in sorted(left):
        if first not in left:
            continue
        left.remove(first)
        chain, inside = [first], set[int]()
        for junction in (tree.links[first].start, tree.links[first].end):
            chain.reverse()
            while junction and len(ways := tree.ways[junction]) == 2:
                inside.add(junction)
                if not (onward := [way for way in ways if way.link in left]):
                    break
                left.remove(onward[0].link)
                chain.append(onward[0].link)
                junction = onward[0].child
        yield chain, inside


def _stretches(tree: SpanningTree) -> Iterator[Stretch]:
    for chain, inside in _chains(tree):
        if straights := [tree.links[index] for index in chain if tree.links[index].length]:
            first, last = straights[0].element.label, straights[-1].element.label
            name = first if first == last else tr("{first} to {last}", first=first, last=last)
            yield Stretch(name, frozenset(chain), sum(one.length for one in straights), frozenset(inside))


class Rings(Lazy):
    """The rings of a network, with their shut valves opened, as they would be in an outage."""

    def __init__(self, circuit: Circuit) -> None:
        self.circuit, shut = circuit, circuit.pipework.shut
        self.shut = shut - circuit.tree_without(frozenset()).in_rings if shut else shut
        self.tree = circuit.tree if self.shut == shut else circuit.tree_without(self.shut)

    @derived
    def stretches(self) -> list[Stretch]:
        return list(_stretches(self.tree))

    @derived
    def consumers(self) -> list[Tap]:
        """Those that draw anything through a ring."""
        behind: set[int] = set()
        for parent, child, link, _ in self.tree.live_steps:
            if parent in behind or link in self.tree.in_rings:
                behind.add(child)
        return [
            tap for tap in self.circuit.taps.consumers if tap.junction in behind and (tap.mass or tap.heat)
        ]


class Outage(Lazy):
    """Each value is the worst of all stretches and consumers."""

    def __init__(self, rings: Rings, share: float) -> None:
        self.rings, self.circuit, self.share = rings, rings.circuit, share
        self.doubts = self.circuit.doubts_in(rings.tree)

    def cut_off(self, shortest: float) -> list[tuple[str, str]]:
        """Return each consumer that lies inside a stretch of over `shortest` metres, with that stretch."""
        raise_if(next(iter(self.doubts.flow.values()), None))
        long = (one for one in self.rings.stretches if one.length > shortest)
        within = {junction: one.name for one in long for junction in one.junctions}
        return [
            (tap.node.label, within[tap.junction]) for tap in self.rings.consumers if tap.junction in within
        ]

    def _solved(self, stretch: Stretch) -> Solution:
        circuit = self.circuit
        tree = circuit.tree_without(self.rings.shut | stretch.links)
        try:
            return circuit.solve(circuit.case._replace(tree=tree, share=self.share))
        except OutOfRange as gap:
            reason = tr("with {stretch} shut, {reason}", stretch=stretch.name, reason=gap.reason)
            raise OutOfRange(reason, gap.fix) from None

    @derived
    def _worst(self) -> list[Worst]:
        rings = self.rings
        self.circuit.require_pressures(self.doubts)
        if len(rings.stretches) * len(self.circuit.links) > _MOST_WORK:
            raise OutOfRange(
                tr("the rings have {count} stretches, too many to shut in turn", count=len(rings.stretches)),
                tr("check a design of the ring mains, with each district as one consumer"),
            )
        measures: tuple[Callable[[Solution, Tap], tuple[float, float]], ...] = (
            _head,
            _pressure,
            _temperature,
        )
        found = [Worst(math.inf, 0.0, "", "")] * len(measures)
        for stretch in rings.stretches:
            solution = self._solved(stretch)
            for tap in (one for one in rings.consumers if solution.case.tree.is_live[one.junction]):
                for index, measure in enumerate(measures):
                    value, least = measure(solution, tap)
                    if value - least < found[index].value - found[index].least:
                        found[index] = Worst(value, least, tap.node.label, stretch.name)
        return found

    @property
    def head(self) -> Worst:
        """The pump head that is needed, in Pa."""
        found = self._worst[0]
        return found._replace(value=max(0.0, -found.value))

    @property
    def pressure(self) -> Worst:
        """The gauge pressure of the supply, in Pa."""
        return self._worst[1]

    @property
    def temperature(self) -> Worst:
        """Of the supply, in °C."""
        if any(
            tap.line.conditions.requirements.min_end_temperature is not None for tap in self.rings.consumers
        ):
            raise_if(next(iter(self.doubts.temperature.values()), None))
        return self._worst[2]


def _head(solution: Solution, tap: Tap) -> tuple[float, float]:
    return -solution.head_for(tap.junction, tap.needs), 0.0


def _pressure(solution: Solution, tap: Tap) -> tuple[float, float]:
    boiling = water.saturation_pressure(max(solution.supply.at[tap.junction], 0)) - ATMOSPHERE
    least = max(tap.line.conditions.requirements.min_end_pressure or 0.0, boiling)
    return solution.supply.pressures[tap.junction] - ATMOSPHERE, least


def _temperature(solution: Solution, tap: Tap) -> tuple[float, float]:
    least = max(tap.line.conditions.requirements.min_end_temperature or 0.0, tap.temperature or 0.0)
    return solution.supply.at[tap.junction], least
