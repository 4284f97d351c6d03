"""The water of one network in both pipes: its solution, and which of its values can be relied on."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import NamedTuple

from checker.gaps import Gap, OutOfRange, require
from checker.language import tr
from checker.lazy import Lazy, derived
from checker.methods.heat.lines import LineLoss
from checker.methods.hydraulics.demand import other_medium
from checker.methods.hydraulics.gap_spread import Gaps, from_the_source, round_rings, towards_the_source
from checker.methods.hydraulics.pipework import Pipework, ends_shut
from checker.methods.hydraulics.sides import Side
from checker.methods.hydraulics.solution import Case, Solution
from checker.methods.hydraulics.spanning_tree import SpanningTree
from checker.methods.hydraulics.state import Need, raise_if
from checker.methods.hydraulics.stream import Feed, Station, Stream
from checker.methods.hydraulics.taps import Tap, Taps
from checker.methods.hydraulics.water_table import water_table
from checker.network.graph import Network
from checker.network.lines import Line
from checker.physics.materials import ATMOSPHERE

MOST_RINGS = 5000
# In °C. Cold water may warm up to what lies around it.
_WARMEST_AROUND = 100


class Doubts(NamedTuple):
    """The gaps of a solution. The first and the last are by link, and the others by junction."""

    flow: Gaps
    pressure: Gaps
    temperature: Gaps
    return_temperature: Gaps


def require_apart(root: Line, network: Network) -> None:
    """Raises `OutOfRange` if an open joint leads to another network."""
    for joint in network.joints.values():
        roots = {network.root_of(joint.ring), network.root_of(joint.line)}
        if root in roots and len(roots) > 1 and not ends_shut(joint.ring):
            raise OutOfRange(
                tr("{id} joins two networks, and each would hold the pressure", id=joint.ring.id),
                tr(
                    "write the pipe to the second plant as a branch that ends in a `source`. Or end {id} "
                    "with a shut valve",
                    id=joint.ring.id,
                ),
            )


class Circuit(Lazy):
    """The water of one network in both pipes. Where data is lacking, it is solved with stand-ins, and
    `doubts` says which values rest on them."""

    def __init__(self, root: Line, network: Network, losses: Mapping[Line, LineLoss]) -> None:
        require_apart(root, network)
        self.root, self.network, self.losses = root, network, losses
        self.pipework = pipework = Pipework(root, network)
        self.links, self.taps = pipework.links, Taps(pipework)
        self.paired: set[Line] = set()
        for line in pipework.lines:
            follows = line.is_branch and network.main(line) in self.paired and not line.conditions.data.pipes
            if losses[line].service.pipes == 2 or follows:
                self.paired.add(line)
        self.supply, self.back = Side(is_return=False), Side(is_return=True)
        for link in self.links:
            self.supply.add(link, losses[link.line], exists=True)
            self.back.add(link, losses[link.line], exists=link.line in self.paired)
        self.stations = dict(self._stations())
        self.tree = self.tree_without(pipework.shut)

    def tree_without(self, shut: frozenset[int]) -> SpanningTree:
        tree = SpanningTree(len(self.pipework.heights), self.links, shut)
        require(len(tree.chords) <= MOST_RINGS, tr("the network has over {most} rings", most=MOST_RINGS))
        return tree

    @derived
    def opened(self) -> SpanningTree:
        """The tree with each shut valve open that lies on a ring, as it would be in an outage."""
        shut = self.pipework.shut
        still = shut - self.tree_without(frozenset()).in_rings if shut else shut
        return self.tree if still == shut else self.tree_without(still)

    def _stations(self) -> Iterator[tuple[int, Station]]:
        for line in self.pipework.lines[1:]:
            own, main, first = (
                line.conditions,
                self.network.main(line).conditions,
                self.pipework.links_of[line][0],
            )
            temperature, is_reduced = own.temperature.supply, self.network.sources[line] is line
            is_cooled = temperature is not None and temperature < (main.temperature.supply or 0)
            if is_cooled or is_reduced:
                pressure = own.operating_pressure + ATMOSPHERE if is_reduced else float("inf")
                yield first, Station(temperature if temperature and is_cooled else float("inf"), pressure)

    @derived
    def case(self) -> Case:
        conditions, taps = self.root.conditions, self.taps
        supply, back = conditions.supply_temperature, conditions.temperature.return_
        pressure = (conditions.pressure.operating or 0) + ATMOSPHERE
        stated = (tap.temperature or 0 for tap in (*taps.consumers, *taps.sources))
        return Case(
            self.tree,
            self.pipework.heights,
            self.supply,
            self.back,
            self.stations,
            taps.consumers,
            taps.sources,
            water_table(pressure, max([supply, *stated, _WARMEST_AROUND])),
            pressure,
            supply,
            supply / 2 if back is None else back,
        )

    def solve(self, case: Case) -> Solution:
        """Return the solution of a case, or raise `OutOfRange`. A station counts only where all the water for
        its branch passes it."""
        fed = (
            {line for tap in case.sources for line in self.network.way_to(tap.line)}
            if case.stations
            else set()
        )
        stations = {
            index: station
            for index, station in case.stations.items()
            if index not in case.tree.in_rings and self.links[index].line not in fed
        }
        for index in stations:
            self.links[index].line.conditions.assume(
                "pressure", tr("a station lowers what its main supplies to its design values")
            )
        return Solution(case._replace(stations=stations))

    @derived
    def solution(self) -> Solution:
        try:
            return self.solve(self.case)
        except OutOfRange:
            # With stand-ins it may well fail, and what they stand for is the cause.
            raise_if(next(iter((self._flow_gaps(self.tree) | self._friction_gaps).values()), None))
            raise

    @derived
    def _friction_gaps(self) -> Gaps:
        found = self.supply.friction_gaps | self.pipework.gaps
        for line in self.pipework.lines:
            try:
                raise_if(other_medium(line, self.network))
                _ = line.conditions.supply_temperature
            except Gap as gap:
                found |= dict.fromkeys(self.pipework.links_of[line], gap)
        return found

    def _flow_gaps(self, tree: SpanningTree) -> Gaps:
        lacking = {
            index: gap for line, gap in self.taps.gaps.items() for index in self.pipework.links_of[line]
        }
        if self.return_gap:
            lacking |= {
                self.pipework.links_of[tap.line][0]: self.return_gap for tap in self.taps.sources if tap.heat
            }
        uneven = dict(self._friction_gaps)
        for mesh in tree.meshes if self.back.absent else ():
            if 0 < len(single := mesh & self.back.absent) < len(mesh):
                uneven[min(single)] = OutOfRange(
                    tr(
                        "a ring has two pipes in one part, and one in {id}",
                        id=self.links[min(single)].line.id,
                    ),
                    tr("give all its pipelines the same `pipes`"),
                )
        return round_rings(tree, uneven) | towards_the_source(tree, lacking, {})

    @derived
    def return_gap(self) -> Gap | None:
        """The reason why the return's temperatures or friction cannot be had; None if they can."""
        for line in self.pipework.lines:
            if line in self.paired and line.conditions.temperature.return_ is None:
                return line.conditions.missing("temperature.return")
        return next(
            (gap for one, gap in self.back.friction_gaps.items() if one not in self.back.absent), None
        )

    def doubts_in(self, tree: SpanningTree) -> Doubts:
        flow, conditions = self._flow_gaps(tree), self.root.conditions
        unpressed = (
            conditions.missing("pressure.operating") if conditions.pressure.operating is None else None
        )
        cooling = self.supply.cooling_gaps | self._friction_gaps | flow
        # A further source can send water towards the start.
        anywhere = next(iter(cooling.values()), None) if self.taps.sources else None
        temperature = from_the_source(tree, cooling, anywhere)
        arriving = {
            tap.junction: temperature[tap.junction]
            for tap in self.taps.consumers
            if tap.junction in temperature
        }
        back = towards_the_source(tree, self.back.cooling_gaps | flow, arriving)
        if back and self.taps.sources:
            back = dict.fromkeys(range(len(self.links)), next(iter(back.values())))
        return Doubts(flow, from_the_source(tree, self._friction_gaps | flow, unpressed), temperature, back)

    @derived
    def doubts(self) -> Doubts:
        return self.doubts_in(self.tree)

    def require_flows(self, line: Line) -> None:
        if flow := self.doubts.flow:
            raise_if(next((flow[index] for index in self.pipework.links_of[line] if index in flow), None))

    def require_pipes(self, line: Line) -> None:
        """Raise the gap of a line's flows, or of its own sizes, if it has one."""
        self.require_flows(line)
        if gaps := self._friction_gaps:
            raise_if(next((gaps[index] for index in self.pipework.links_of[line] if index in gaps), None))

    @derived
    def _draws(self) -> dict[Line, list[tuple[Tap, float]]]:
        found: dict[Line, list[tuple[Tap, float]]] = {}
        for tap, mass in zip(self.taps.consumers, self.solution.drawn, strict=True):
            found.setdefault(tap.line, []).append((tap, mass))
        return found

    def draws_of(self, line: Line) -> list[tuple[Tap, float]]:
        """Return each consumer of the line with its flow, in kg/s."""
        return self._draws.get(line, [])

    def worst_in(self, solution: Solution, taps: list[Tap]) -> Need:
        needs = (Need(solution.head_for(tap.junction, tap.needs), tap.node, tap.line) for tap in taps)
        return max(needs, key=lambda need: need.head, default=Need(0.0, self.root.last, self.root))

    def require_pressures(self, doubts: Doubts) -> None:
        raise_if(next(iter(doubts.flow.values()), None) or next(iter(doubts.pressure.values()), None))
        raise_if(self.return_gap)

    @derived
    def worst(self) -> Need:
        self.require_pressures(self.doubts)
        served = self.solution.served()
        for tap in served:
            if tap.needs is None:
                tap.line.conditions.assume("requirements.min_differential_pressure", "0 kPa")
        return self.worst_in(self.solution, served)

    @derived
    def mixed_returns(self) -> list[float]:
        """The temperature in each link of the return if nothing cooled on the way, in °C."""
        case, solved = self.case, self.solution
        bare = replace(self.back, conductance=[0.0] * len(self.links))
        stream = Stream(bare, case.tree, case.heights, case.table, case.return_temperature, {})
        stream.carry(solved.back.flows)
        taps = zip(case.consumers, solved.drawn, strict=True)
        feeds = [
            Feed(tap.junction, mass, tap.temperature or case.return_temperature) for tap, mass in taps if mass
        ]
        stream.cool(feeds, stream.mean)
        return stream.mean
