"""What holds for the flow of one whole network, whatever its medium. Pressures are gauge."""

from collections.abc import Mapping
from functools import cache
from typing import TYPE_CHECKING

from checker.gaps import Gap, OutOfRange
from checker.language import tr
from checker.lazy import Lazy, derived
from checker.methods.heat.lines import LineLoss
from checker.methods.hydraulics.circuit import Circuit
from checker.methods.hydraulics.state import Need, least_pressure, raise_if
from checker.network.elements import Segment
from checker.network.graph import Network
from checker.network.lines import Line
from checker.physics import water

if TYPE_CHECKING:
    from checker.methods.hydraulics.outages import Outage
    from checker.methods.hydraulics.sizing import Sizing
    from checker.methods.hydraulics.vapour_tree import VapourTree


class WholeNetwork(Lazy):
    def __init__(self, root: Line, network: Network, losses: Mapping[Line, LineLoss]) -> None:
        self.root, self.network, self.losses = root, network, losses

    @property
    def is_water(self) -> bool:
        return self.root.conditions.medium == "water"

    @derived
    def circuit(self) -> Circuit:
        if not self.is_water:
            raise OutOfRange(tr("only water is solved in both pipes"))
        return Circuit(self.root, self.network, self.losses)

    @derived
    def vapour(self) -> "VapourTree":
        from checker.methods.hydraulics.vapour_tree import VapourTree

        return VapourTree(self.root, self.network, self.losses)

    @derived
    def sizing(self) -> "Sizing":
        from checker.methods.hydraulics.sizing import Sizing

        return Sizing(self.circuit, self.circuit.solution)

    def outage(self, share: float) -> "Outage":
        from checker.methods.hydraulics.outages import Outage, Rings

        if not self.is_water:
            raise OutOfRange(tr("steam and gas are not solved in rings"))
        rings = Rings(self.circuit)
        self.root.conditions.assume("requirements.load_in_outage", tr("each arm of a fork can be shut"))
        if rings.tree is not self.circuit.tree:
            self.root.conditions.assume("shut", tr("opened in an outage of its ring"))
        return Outage(rings, share)

    def return_in(self, segment: Segment, *, at_worst: bool) -> float | None:
        """Return the mean or the highest temperature of a segment's return, in °C. None leaves it at the
        design temperature: nothing flows there, or no flow is known and none could return warmer."""
        line = self.network.line_of(segment)
        if not self.is_water:
            return None
        try:
            circuit = self.circuit
            circuit.require_flows(line)
            back = circuit.solution.back
            if line not in circuit.paired:
                return None
            raise_if(circuit.return_gap)
        except Gap:
            if self.root in self.network.with_mixed_returns:
                raise
            return None
        own = circuit.pipework.links_in[segment]
        if not any(back.flows[index] for index in own):
            return None
        if at_worst:
            return max(back.inlet[index] for index in own if back.flows[index])
        return sum(back.mean[index] * circuit.links[index].length for index in own) / segment.length

    @property
    def worst(self) -> Need:
        return self.circuit.worst if self.is_water else self.vapour.worst

    def return_range(self, line: Line) -> tuple[float, float]:
        """Return the lowest and the highest temperature that a line's return must be built for, in °C. What
        it cools on the way does not lower the first, as the supply beside it cools too."""
        own = line.conditions.return_temperature
        if self.root not in self.network.with_mixed_returns or not self.is_water:
            return own, own
        circuit = self.circuit
        circuit.require_flows(line)
        raise_if(circuit.return_gap)
        back = circuit.solution.back
        flowing = [index for index in circuit.pipework.links_of[line] if back.flows[index]]
        lowest = min([own, *(circuit.mixed_returns[index] for index in flowing)])
        return round(lowest, 6), round(max([own, *(back.inlet[index] for index in flowing)]), 6)

    @derived
    def least_return_pressure(self) -> float:
        """The least gauge pressure of the return at the source, in Pa. With less, the return boils or draws
        air somewhere, standing or flowing."""
        lines = self.network.downstream([self.root])
        if not self.is_water:
            warmth = self.root.conditions.return_temperature
            return water.water_column(max(line.heights[1] for line in lines), warmth) + least_pressure(warmth)
        circuit, column = self.circuit, cache(lambda temperature: water.water_column(1, temperature))
        tops = [
            (line.heights[1], self.return_range(line)[1])
            for line in lines
            if line in circuit.paired or line is self.root
        ]
        needs = [
            top * column(round(temperature, 1)) + least_pressure(temperature) for top, temperature in tops
        ]
        if circuit.taps.sources:
            circuit.require_pressures(circuit.doubts)
            back = circuit.solution.back
            needs += [least_pressure(own) - rise for own, rise in zip(back.at, back.pressures, strict=True)]
        return max(needs)

    @property
    def head(self) -> float:
        """The head that the source gives between supply and return, in Pa: as stated, or else the most that
        it can."""
        conditions = self.root.conditions
        stated = conditions.source_return_pressure
        return conditions.operating_pressure - (self.least_return_pressure if stated is None else stated)

    @property
    def running_head(self) -> float:
        """The head at the source, in Pa: as stated, or else what the consumers need."""
        return self.worst.head if self.root.conditions.source_return_pressure is None else self.head
