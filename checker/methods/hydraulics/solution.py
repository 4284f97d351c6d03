"""Supply and return of a network together. Flows and temperatures depend on each other, so both pipes are
solved in turn until they are steady."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from checker.gaps import OutOfRange
from checker.language import tr
from checker.methods.hydraulics.balances import TRIFLING, verify
from checker.methods.hydraulics.sides import Side
from checker.methods.hydraulics.spanning_tree import SpanningTree
from checker.methods.hydraulics.state import unsettled
from checker.methods.hydraulics.stream import Feed, Station, Stream
from checker.methods.hydraulics.taps import Tap
from checker.methods.hydraulics.water_table import WaterTable

_MOST_PASSES = 400
# It is steady once a pass changes no more than this: of a tap's flow, in K, and in Pa of weight.
_FLOW, _TEMPERATURE, _WEIGHT = 1e-5, 0.005, 2.0
# After so many passes, a weight may lag by this share of the largest friction round a loop.
_PATIENCE, _TRIFLING_SHARE = 4, 0.01
# In K. With less, a source would need a flow without bounds to give off its heat.
_LEAST_WARMING = 1.0
# In kg/s. A heat load that asks for this much cannot be met.
_BOUNDLESS = 1e6


class Case(NamedTuple):
    """The inputs that decide a solution. `pressure` is absolute."""

    tree: SpanningTree
    heights: Sequence[float]
    supply: Side
    back: Side
    stations: Mapping[int, Station]
    consumers: Sequence[Tap]
    sources: Sequence[Tap]
    table: WaterTable
    pressure: float
    supply_temperature: float
    # It stands in where a consumer has none.
    return_temperature: float
    # Of every load.
    share: float = 1.0


class Solution:
    """The steady flows, temperatures and pressures of one case. The pressures of the return count from its
    pressure at the source. Building it may raise `OutOfRange`."""

    def __init__(self, case: Case) -> None:
        self.case, table, tree = case, case.table, case.tree
        self.supply = Stream(case.supply, tree, case.heights, table, case.supply_temperature, case.stations)
        self.back = Stream(case.back, tree, case.heights, table, case.return_temperature, {})
        # In kg/s, for each consumer and each source.
        self.drawn, self.fed = [0.0] * len(case.consumers), [0.0] * len(case.sources)
        self._returns = [
            case.return_temperature if tap.temperature is None else tap.temperature for tap in case.consumers
        ]
        self._hottest = max([case.supply_temperature, *(tap.temperature or 0 for tap in case.sources)])
        self._demand()
        for passes in range(_MOST_PASSES):
            change = self._circulate()
            if passes >= _PATIENCE:
                self._freeze_weights()
            before = self.drawn, self.fed
            if self._demand() <= _FLOW and change <= _TEMPERATURE and self._lag() <= _WEIGHT:
                self.drawn, self.fed = before
                break
        else:
            raise unsettled()
        self.supply.press(case.pressure)
        self.back.press(0.0)
        verify(self.supply)
        verify(self.back)

    def _lag(self) -> float:
        return max(stream.loops.lag if stream.loops else 0.0 for stream in (self.supply, self.back))

    def _freeze_weights(self) -> None:
        """Stop updating the water's weights in loops where they lag only a little. Water that trickles along
        a slope settles very slowly, and moves no pressure that matters."""
        for loops in filter(None, (self.supply.loops, self.back.loops)):
            if loops.lag <= min(_TRIFLING_SHARE * loops.largest_loss, TRIFLING):
                loops.freeze()

    def _drawn_by(self, tap: Tap, back: float, tried: float) -> float:
        """Return a better flow for a heat load than the one `tried`, in kg/s. More flow makes up for what
        cools on the way."""
        enthalpy, share = self.case.table.enthalpy, self.case.share
        arrived, sent = self.supply.at[tap.junction], self._hottest
        if sent <= back or tried > _BOUNDLESS:
            raise unsettled()
        if 2 * (arrived - back) > sent - back:
            return share * tap.heat / (enthalpy(arrived) - enthalpy(back))
        return (share * tap.heat + tried * (enthalpy(sent) - enthalpy(arrived))) / (
            enthalpy(sent) - enthalpy(back)
        )

    def _fed_by(self, tap: Tap) -> float:
        enthalpy, arrived = self.case.table.enthalpy, self.back.at[tap.junction]
        if not self.back.feeds:
            arrived = self.case.return_temperature
        if (tap.temperature or 0) < arrived + _LEAST_WARMING:
            raise OutOfRange(
                tr("the return arrives at {label} as warm as it is to feed", label=tap.node.label),
                tr("raise its `supply_temperature`, or state its `mass`"),
            )
        return self.case.share * tap.heat / (enthalpy(tap.temperature or 0) - enthalpy(arrived))

    def _demand(self) -> float:
        """Set the flow of each tap. Return the largest change, as a share of that flow."""
        case, before, is_live = self.case, self.drawn + self.fed, self.case.tree.is_live
        self.drawn = [
            is_live[tap.junction] * (self._drawn_by(tap, back, tried) if tap.heat else case.share * tap.mass)
            for tap, back, tried in zip(case.consumers, self._returns, self.drawn, strict=True)
        ]
        self.fed = [
            (self._fed_by(tap) if tap.heat else case.share * tap.mass) if is_live[tap.junction] else 0.0
            for tap in case.sources
        ]
        flows = zip(self.drawn + self.fed, before, strict=True)
        return max([abs(new - old) / new for new, old in flows if new], default=0.0)

    @property
    def held_flow(self) -> float:
        """The mass flow that the start of the network feeds, in kg/s. It is negative if the sources feed too
        much."""
        drawn, fed = sum(self.drawn), sum(self.fed)
        return drawn - fed if abs(drawn - fed) > 1e-12 * drawn else 0.0

    def _circulate(self) -> float:
        """Route and cool the water once through both pipes. Return the largest change of a temperature, in
        K."""
        case, supply, held = self.case, self.supply, self.held_flow
        leaving = [-held] + [0.0] * (case.tree.junctions - 1)
        feeds = [Feed(0, held, case.supply_temperature)] if held > 0 else []
        for tap, mass in zip(case.consumers, self.drawn, strict=True):
            leaving[tap.junction] += mass
        for tap, mass in zip(case.sources, self.fed, strict=True):
            leaving[tap.junction] -= mass
            feeds += [Feed(tap.junction, mass, tap.temperature or 0.0)] * (mass > 0)
        supply.route(leaving)
        change = supply.cool(feeds, self.back.mean)
        self.back.route([-mass for mass in leaving])
        # No consumer warms the water.
        feeds = [
            Feed(tap.junction, mass, min(back, supply.at[tap.junction]))
            for tap, mass, back in zip(case.consumers, self.drawn, self._returns, strict=True)
            if mass
        ]
        feeds += [Feed(0, -held, case.return_temperature)] * (held < 0)
        return max(change, self.back.cool(feeds, supply.mean))

    def head_for(self, junction: int, differential: float | None) -> float:
        """Return the head that the pump must give so that a junction has this differential pressure, in Pa.
        None counts as zero."""
        lost = self.case.pressure - self.supply.pressures[junction] + self.back.pressures[junction]
        return lost + (differential or 0.0)

    def served(self) -> list[Tap]:
        """Return the consumers that draw anything."""
        return [tap for tap, mass in zip(self.case.consumers, self.drawn, strict=True) if mass]

    def way_to(self, junction: int) -> list[int]:
        """Return the links along which most of a junction's supply arrives, from the source on."""
        flows, way = self.supply.flows, dict[int, None]()
        while arriving := [one for one in self.case.tree.ways[junction] if flows[one.link] * one.sign < 0]:
            step = max(arriving, key=lambda one: abs(flows[one.link]))
            if step.link in way:
                break
            way[step.link], junction = None, step.child
        return list(way)[::-1]
