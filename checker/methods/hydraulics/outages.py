"""A network with each stretch of its rings shut in turn."""

from collections.abc import Callable, Iterator
from typing import NamedTuple, TypeAlias

from checker.gaps import OutOfRange
from checker.language import tr
from checker.lazy import Lazy, derived
from checker.methods.hydraulics.circuit import Circuit
from checker.methods.hydraulics.pipework import Link
from checker.methods.hydraulics.sizing import Advice, Sizing
from checker.methods.hydraulics.solution import Solution
from checker.methods.hydraulics.spanning_tree import SpanningTree
from checker.methods.hydraulics.state import least_pressure, raise_if
from checker.methods.hydraulics.taps import Tap
from checker.network.elements import Valve
from checker.network.graph import standing_pressure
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
    """A value with one stretch shut, its limit, and the label of its place."""

    value: float
    limit: float
    place: str
    stretch: Stretch | None


# It yields a value, its limit and the label, for each place.
Measure: TypeAlias = Callable[[Solution], Iterator[tuple[float, float, str]]]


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
        self.circuit, self.tree = circuit, circuit.opened

    @derived
    def stretches(self) -> list[Stretch]:
        return list(_stretches(self.tree))

    @derived
    def consumers(self) -> list[Tap]:
        """The consumers that draw anything through a ring."""
        behind: set[int] = set()
        for parent, child, link, _ in self.tree.live_steps:
            if parent in behind or link in self.tree.in_rings:
                behind.add(child)
        return [
            tap for tap in self.circuit.taps.consumers if tap.junction in behind and (tap.mass or tap.heat)
        ]


class Outage(Lazy):
    """A network with each stretch of its rings shut in turn. Each value is the worst of all stretches and
    consumers."""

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

    def solved(self, stretch: Stretch) -> Solution:
        circuit = self.circuit
        tree = circuit.tree_without(self.rings.tree.shut | stretch.links)
        try:
            return circuit.solve(circuit.case._replace(tree=tree, share=self.share))
        except OutOfRange as gap:
            reason = tr("with {stretch} shut, {reason}", stretch=stretch.name, reason=gap.reason)
            raise OutOfRange(reason, gap.fix) from None

    def served_in(self, solution: Solution) -> list[Tap]:
        return [tap for tap in self.rings.consumers if solution.case.tree.is_live[tap.junction]]

    def _heads(self, solution: Solution) -> Iterator[tuple[float, float, str]]:
        for tap in self.served_in(solution):
            yield solution.head_for(tap.junction, tap.needs), 0.0, tap.node.label

    def _temperatures(self, solution: Solution) -> Iterator[tuple[float, float, str]]:
        for tap in self.served_in(solution):
            least = max(tap.line.conditions.requirements.min_end_temperature or 0.0, tap.temperature or 0.0)
            yield solution.supply.at[tap.junction], least, tap.node.label

    def _live(self, solution: Solution) -> Iterator[Link]:
        return (link for link in self.circuit.links if solution.case.tree.is_live[link.end])

    def _low_pressures(self, solution: Solution) -> Iterator[tuple[float, float, str]]:
        supply = solution.supply
        for link in self._live(solution):
            yield (
                supply.pressures[link.end] - ATMOSPHERE,
                least_pressure(supply.at[link.end]),
                link.element.label,
            )
        for tap in self.served_in(solution):
            least = tap.line.conditions.requirements.min_end_pressure or 0.0
            yield supply.pressures[tap.junction] - ATMOSPHERE, least, tap.node.label

    def _high_pressures(self, solution: Solution) -> Iterator[tuple[float, float, str]]:
        """Yield each supply pressure and its limit, in Pa, with its place. Yield nothing without a further
        source, as only that can drive them above those of water that stands."""
        for link in self._live(solution) if self.circuit.taps.sources else ():
            conditions, height = link.line.conditions, self.circuit.pipework.heights[link.end]
            standing = standing_pressure(self.circuit.root, min(height, self.circuit.pipework.heights[0]))
            most = conditions.pressure.rating or max(conditions.operating_pressure, standing)
            yield solution.supply.pressures[link.end] - ATMOSPHERE, most, link.element.label

    def _return_pressures(self, solution: Solution) -> Iterator[tuple[float, float, str]]:
        back = solution.back
        for link in self._live(solution) if self.circuit.taps.sources else ():
            yield back.pressures[link.end], least_pressure(back.at[link.end]), link.element.label

    @derived
    def _worst(self) -> dict[Measure, Worst]:
        rings = self.rings
        self.circuit.require_pressures(self.doubts)
        if len(rings.stretches) * len(self.circuit.links) > _MOST_WORK:
            raise OutOfRange(
                tr("the rings have {count} stretches, too many to shut in turn", count=len(rings.stretches)),
                tr("check a design of the ring mains, with each district as one consumer"),
            )
        # With 1 where a high value is the worse, and else −1.
        measures: dict[Measure, int] = {self._heads: 1, self._high_pressures: 1}
        measures |= dict.fromkeys((self._temperatures, self._low_pressures, self._return_pressures), -1)
        found = dict.fromkeys(measures, Worst(0.0, 0.0, "", None))
        for stretch in rings.stretches:
            solution = self.solved(stretch)
            for measure, sign in measures.items():
                known = [found[measure]] if found[measure].stretch else []
                cases = known + [Worst(*one, stretch) for one in measure(solution)]
                if cases:
                    found[measure] = max(cases, key=lambda one: sign * (one.value - one.limit))
        return found

    @property
    def head(self) -> Worst:
        """The pump head that is needed, in Pa."""
        return self._worst[self._heads]

    @property
    def low_pressure(self) -> Worst:
        """The gauge pressure of the supply where it is nearest to boiling or to a consumer's least, in Pa."""
        return self._worst[self._low_pressures]

    @property
    def high_pressure(self) -> Worst:
        """The gauge pressure of the supply where it is nearest to what the pipe is made for, in Pa."""
        return self._worst[self._high_pressures]

    @property
    def return_pressure(self) -> Worst:
        """The return's pressure over that at the source, where it is nearest to boiling, in Pa."""
        return self._worst[self._return_pressures]

    @property
    def temperature(self) -> Worst:
        """The supply temperature at the consumer where it is nearest to the least that is needed, in °C."""
        stated = (tap.line.conditions.requirements.min_end_temperature for tap in self.rings.consumers)
        if any(one is not None for one in stated):
            raise_if(next(iter(self.doubts.temperature.values()), None))
        return self._worst[self._temperatures]

    def sizes_for(self, most: float) -> Advice:
        """Return the sizes with which the outage that needs the highest head needs no more than `most`, in
        Pa."""

        def need_in(solution: Solution) -> tuple[float, int]:
            return max(
                (solution.head_for(one.junction, one.needs), one.junction) for one in self.served_in(solution)
            )

        assert self.head.stretch
        return Sizing(self.circuit, self.solved(self.head.stretch)).for_head(need_in, most, self.circuit.root)
