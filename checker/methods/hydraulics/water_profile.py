"""The solution of a network along one of its pipelines."""

from collections.abc import Iterator

from checker.gaps import Gap
from checker.lazy import Lazy, derived
from checker.methods.hydraulics.circuit import Circuit
from checker.methods.hydraulics.state import Delivery, Point, State, raise_if
from checker.methods.hydraulics.stream import Stream
from checker.network.elements import Element, Node, Reducer, Segment
from checker.network.lines import Line


def points_of(stream: Stream, index: int) -> Iterator[Point]:
    """Yield the two ends of a link's straight pipe, in the order of the route."""
    link, flow = stream.tree.links[index], stream.flows[index]
    segment, end = link.element, stream.pressures[link.end]
    assert isinstance(segment, Segment)
    height = stream.heights[link.end]
    rise = (segment.end.height - segment.start.height) * link.length / segment.length
    start = end + stream.gradients[index] * link.length + stream.weights[index] * rise
    first, last = stream.inlet[index], stream.outlet[index]
    if flow < 0:
        first, last = last, first
    yield Point(State(first, start), segment, link.chainage, height - rise, abs(flow))
    yield Point(State(last, end), segment, link.chainage + link.length, height, abs(flow))


def worst_path(circuit: Circuit) -> Iterator[tuple[float, Point, float]]:
    """Yield the points on the way to the worst consumer. Each has its distance from the source, in m, and
    the return's pressure over that at the source, in Pa."""
    solution, distance = circuit.solution, 0.0
    for index in solution.way_to(circuit.pipework.junction_of[circuit.worst.node]):
        if length := circuit.links[index].length:
            ends = list(zip(points_of(solution.supply, index), points_of(solution.back, index), strict=True))
            for along, (point, back) in zip(
                (0, length), ends[:: 1 if solution.supply.flows[index] > 0 else -1], strict=True
            ):
                yield distance + along, point, back.state.pressure
            distance += length


class WaterProfile(Lazy):
    medium, choked = "water", None

    def __init__(self, circuit: Circuit, line: Line) -> None:
        circuit.require_pipes(line)
        self.circuit, self.line, self.solution = circuit, line, circuit.solution
        links, doubts, self.indices = circuit.links, circuit.doubts, circuit.pipework.links_of[line]
        self.straights = [index for index in self.indices if links[index].length]
        self.pressure_gap, self.temperature_gap = map(self._first, (doubts.pressure, doubts.temperature))

    def _first(self, by_junction: dict[int, Gap]) -> Gap | None:
        ends = (self.circuit.links[index].end for index in self.indices) if by_junction else ()
        return next((by_junction[end] for end in ends if end in by_junction), None)

    def _measured(self, stream: Stream, indices: list[int]) -> list[tuple[float, Element]]:
        return [(stream.speed(one), self.circuit.links[one].element) for one in indices if stream.flows[one]]

    @derived
    def speeds(self) -> list[tuple[float, Element]]:
        """The speed of the supply, in m/s, with each straight in which anything flows."""
        return self._measured(self.solution.supply, self.straights)

    @derived
    def speeds_outside_rings(self) -> list[tuple[float, Element]]:
        rings = self.circuit.opened.in_rings
        return self._measured(self.solution.supply, [one for one in self.straights if one not in rings])

    @derived
    def other_speeds(self) -> list[tuple[float, Element]]:
        """The speeds, in m/s, beyond each reducer that no straight follows and in a `return_pipe`, each with
        its element."""
        circuit, supply, back = self.circuit, self.solution.supply, self.solution.back
        reduced = [index for index in self.indices if isinstance(circuit.links[index].element, Reducer)]
        own = [
            one for one in self.straights if circuit.links[one].pipe.returning and one not in back.side.absent
        ]
        raise_if(next(filter(None, map(back.side.friction_gaps.get, own)), None))
        return self._measured(supply, reduced) + self._measured(back, own)

    @derived
    def gradients(self) -> list[tuple[float, Element]]:
        supply, links = self.solution.supply, self.circuit.links
        return [
            (abs(supply.gradients[one]), links[one].element) for one in self.straights if supply.flows[one]
        ]

    def _point_at(self, stream: Stream, junction: int, index: int, chainage: float) -> Point:
        segment = self.line.segments[-bool(chainage)]
        state, height = State(stream.at[junction], stream.pressures[junction]), stream.heights[junction]
        return Point(state, segment, chainage, height, abs(stream.flows[index]))

    def _points(self, stream: Stream) -> list[Point]:
        links, first, last = self.circuit.links, self.indices[0], self.indices[-1]
        found = [point for index in self.straights for point in points_of(stream, index)]
        if not links[last].length:
            found.append(self._point_at(stream, links[last].end, last, self.line.length))
        return found if self.line.is_branch else [self._point_at(stream, 0, first, 0.0), *found]

    @derived
    def points(self) -> list[Point]:
        return self._points(self.solution.supply)

    @derived
    def return_points(self) -> list[Point]:
        """The points along the return. Their pressures count from that of the return at the source."""
        raise_if(self.circuit.return_gap)
        return self._points(self.solution.back)

    def require_return_cooling(self) -> None:
        gaps = self.circuit.doubts.return_temperature
        raise_if(next((gaps[index] for index in self.indices if index in gaps), None))

    def delivery_at(self, node: Node, back: float | None = None) -> Delivery:
        junction, supply, doubts = (
            self.circuit.pipework.junction_of[node],
            self.solution.supply,
            self.circuit.doubts,
        )
        gaps = doubts.temperature.get(junction), doubts.pressure.get(junction)
        return Delivery(
            State(supply.at[junction], supply.pressures[junction], *gaps), node.start.height, node, back
        )

    @derived
    def draws(self) -> list[Delivery]:
        """The deliveries at the places where anything is drawn."""
        return [
            self.delivery_at(tap.node, tap.temperature)
            for tap, mass in self.circuit.draws_of(self.line)
            if mass
        ]

    @derived
    def handovers(self) -> list[Delivery]:
        """The places where a line that draws nothing itself passes water on. A ring's joint only mixes it."""
        circuit, flows = self.circuit, self.solution.supply.flows
        if circuit.tree.in_rings.isdisjoint(self.indices):
            last = next((point for point in reversed(self.points) if point.mass_flow), None)
            if last is None or all(flows[index] <= 0 for index in self.indices):
                return []
            state = last.state._replace(temperature_gap=self.temperature_gap)
            return [Delivery(state, last.height, last.segment)]
        inlets = {tee: circuit.pipework.links_of[circuit.network.branch(tee)][0] for tee in self.line.tees}
        fed = (
            tee for tee, inlet in inlets.items() if flows[inlet] > 0 and inlet not in circuit.tree.in_rings
        )
        return list(map(self.delivery_at, fed))
