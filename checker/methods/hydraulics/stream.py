"""The water in one pipe of a network: its flows, temperatures and pressures."""

import math
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, NamedTuple

from checker.methods.hydraulics.sides import Side
from checker.methods.hydraulics.spanning_tree import SpanningTree
from checker.methods.hydraulics.water_table import WaterTable
from checker.physics.flow import ramped_friction_factor
from checker.physics.materials import GRAVITY

if TYPE_CHECKING:
    from checker.methods.hydraulics.loop_flows import LoopFlows


class Feed(NamedTuple):
    junction: int
    mass: float
    temperature: float


class Station(NamedTuple):
    """The highest temperature and absolute pressure that enter a branch which is designed for less than its
    main."""

    temperature: float
    pressure: float


class Stream:
    """The water in one pipe of a network. The lists are by link, but `at` and `pressures` are by junction."""

    def __init__(
        self,
        side: Side,
        tree: SpanningTree,
        heights: Sequence[float],
        table: WaterTable,
        temperature: float,
        stations: Mapping[int, Station],
    ) -> None:
        """Start with no flow, and all water at `temperature`."""
        self.side, self.tree, self.heights, self.table, self.stations = side, tree, heights, table, stations
        count = len(tree.links)
        self.flows = [0.0] * count
        self.inlet, self.mean, self.outlet, self.towards = ([temperature] * count for _ in range(4))
        self.at = [temperature] * tree.junctions
        self.feeds: list[Feed] = []
        self.drawn: list[float] = []
        self.loops: LoopFlows | None = None
        if tree.chords:
            from checker.methods.hydraulics import loop_flows

            self.loops = loop_flows.LoopFlows(tree, side, heights, table)
        self._ways: list[int] = []

    def route(self, drawn: list[float]) -> None:
        """Find the flows, where `drawn` leaves at each junction."""
        self.drawn, flows = drawn, self.tree.flows_for(drawn)
        if self.loops:
            self.loops.balance(flows, self.mean)
        self.carry(flows)

    def carry(self, flows: list[float]) -> None:
        self.flows, ways = flows, [(flow > 0) - (flow < 0) for flow in flows]
        if ways != self._ways:
            self._ways = ways
            self._sort()

    def _sort(self) -> None:
        """Put each link after those that feed it. Where water circles, one of them must come too early."""
        tree, ways = self.tree, self._ways
        waiting = [0] * tree.junctions
        for link, way in zip(tree.links, ways, strict=True):
            if way:
                waiting[link.end if way > 0 else link.start] += 1
        self._order: list[tuple[int, int, int]] = []
        self._late: dict[int, int] = {}
        ready = [junction for junction, count in enumerate(waiting) if not count]
        circling = (step.child for step in tree.steps if waiting[step.child] > 0)
        while ready or (stuck := 0 if waiting[0] > 0 else next(circling, None)) is not None:
            if not ready:
                assert stuck is not None
                waiting[stuck], ready = 0, [stuck]
            up = ready.pop()
            for _, down, index, sign in tree.ways[up]:
                if ways[index] == sign:
                    self._order.append((index, up, down))
                    waiting[down] -= 1
                    if waiting[down] < 0:
                        self._late[index] = down
                    elif not waiting[down]:
                        ready.append(down)
        self._standing = [index for index, way in enumerate(ways) if not way]

    def cool(self, feeds: list[Feed], beside: Sequence[float]) -> float:
        """Mix and cool the water on its way. Return the largest change of a temperature, in K. `beside` is
        the mean temperature of the other pipe."""
        side, table, flows, stations, late = self.side, self.table, self.flows, self.stations, self._late
        inlet, mean, outlet, conductance = self.inlet, self.mean, self.outlet, side.conductance
        self.feeds, before = feeds, mean[:]
        self.towards = [
            own + share * other for own, share, other in zip(side.ambient, side.share, beside, strict=True)
        ]
        mass, at = [0.0] * self.tree.junctions, self.at

        def mix(junction: int, flow: float, temperature: float) -> None:
            if there := mass[junction]:
                heat = there * table.enthalpy(at[junction]) + flow * table.enthalpy(temperature)
                temperature = table.temperature(heat / (there + flow))
            mass[junction], at[junction] = there + flow, temperature

        for feed in feeds:
            mix(*feed)
        for index, down in late.items():
            mix(down, abs(flows[index]), outlet[index])
        for index, up, down in self._order:
            flow, first = abs(flows[index]), at[up]
            if index in stations:
                first = min(first, stations[index].temperature)
            inlet[index] = last = middle = first
            if own := conductance[index]:
                towards, exponent = self.towards[index], own / (flow * table.capacity(mean[index]))
                lost = -math.expm1(-exponent) * (first - towards)
                last, middle = first - lost, towards + lost / exponent
            outlet[index], mean[index] = last, middle
            if not mass[down]:
                mass[down], at[down] = flow, last
            elif index not in late:
                mix(down, flow, last)
        if self._standing:
            self._stand(mass)
        return max([abs(new - old) for new, old in zip(mean, before, strict=True)])

    def _stand(self, mass: list[float]) -> None:
        """Give the water that stands the temperature around it."""
        conductance, at, links = self.side.conductance, self.at, self.tree.links
        for parent, child, index, _ in self.tree.steps:
            if not mass[child]:
                at[child] = self.towards[index] if conductance[index] else at[parent]
        for index in self._standing:
            start = self.inlet[index] = at[links[index].start]
            self.mean[index] = self.outlet[index] = self.towards[index] if conductance[index] else start

    def gradient(self, index: int, temperature: float) -> float:
        """Return the friction in a link, in Pa/m. It has the sign of the flow."""
        flow, bore = self.flows[index], self.side.bores[index]
        if not flow or index in self.side.absent:
            return 0.0
        reynolds = 4 * abs(flow) / (math.pi * bore * self.table.viscosity(temperature))
        factor = ramped_friction_factor(reynolds, self.side.roughness[index] / bore)
        return 8 * factor * flow * abs(flow) / (self.table.density(temperature) * math.pi**2 * bore**5)

    def speed(self, index: int) -> float:
        """Return the speed where the water enters the link, in m/s."""
        area = math.pi * self.side.bores[index] ** 2 / 4
        return abs(self.flows[index]) / (self.table.density(self.inlet[index]) * area)

    def press(self, pressure: float) -> None:
        """Find the pressures, from that at the source."""
        links, heights, bores = self.tree.links, self.heights, self.side.bores
        self.gradients = [self.gradient(index, mean) for index, mean in enumerate(self.mean)]
        self.weights = [self.table.density(mean) * GRAVITY for mean in self.mean]
        self.drops = [
            gradient * (link.length + link.fittings.length_in(bore))
            + weight * (heights[link.end] - heights[link.start])
            for link, gradient, weight, bore in zip(links, self.gradients, self.weights, bores, strict=True)
        ]
        self.pressures = pressures = [pressure] * self.tree.junctions
        for parent, child, index, sign in self.tree.steps:
            before = pressures[parent]
            if index in self.stations:
                before = min(before, self.stations[index].pressure)
            pressures[child] = before - sign * self.drops[index]
