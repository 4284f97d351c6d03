"""Steam or gas in one tree of pipelines: demands are summed upstream, and states handed downstream.
A heat load and steam's condensate depend on those states, so that is repeated until the flows are steady."""

from collections.abc import Mapping
from typing import TypeVar

from checker.gaps import Gap, OutOfRange
from checker.language import tr
from checker.methods.heat.lines import LineLoss
from checker.methods.hydraulics.demand import Draw, draws, mass_flow, other_medium
from checker.methods.hydraulics.pipework import ends_shut, is_shut
from checker.methods.hydraulics.state import Need, State, cannot_carry, raise_if, unsettled
from checker.methods.hydraulics.vapour_profile import VapourProfile
from checker.network.elements import Node, Source, Tee, Valve
from checker.network.graph import Network
from checker.network.lines import Line
from checker.physics import flow
from checker.physics.materials import ATMOSPHERE

T = TypeVar("T")
_MOST_PASSES, _STEADY = 200, 1e-5


def had(found: T | Gap) -> T:
    if isinstance(found, Gap):
        raise found.with_traceback(None)
    return found


class VapourTree:
    """The steam or gas in one tree of pipelines. Each line is worked out in order, so that no value has to
    recurse along a chain of branches."""

    def __init__(self, root: Line, network: Network, losses: Mapping[Line, LineLoss]) -> None:
        self.root, self.network, self.losses, self.lines = root, network, losses, network.downstream([root])
        self.draws: dict[Line, list[Draw]] = {}
        self.drawn: dict[Node, float] = {}
        # What reaches each element.
        self.flows: dict[Line, list[float] | Gap] = {}
        self.profiles: dict[Line, VapourProfile | Gap] = {}
        for _ in range(_MOST_PASSES):
            if not self._sum_flows():
                return
            for line in self.lines:
                try:
                    self.profiles[line] = self._profile(line)
                except Gap as gap:
                    self.profiles[line] = gap
        self.profiles = dict.fromkeys(self.lines, unsettled())

    def _sum_flows(self) -> bool:
        """Sum the flows upstream, and return whether they have changed."""
        has_changed = not self.profiles
        for line in reversed(self.lines):
            before = self.flows.get(line)
            try:
                now = self.flows[line] = self._flows(line)
            except Gap as gap:
                self.flows[line], has_changed = gap, has_changed or not isinstance(before, Gap)
                continue
            if isinstance(before, list):
                has_changed |= any(
                    abs(new - old) > _STEADY * new for new, old in zip(now, before, strict=True)
                )
        return has_changed

    def _require_tree(self, line: Line) -> None:
        for joint in self.network.joints.values() if line in self.network.ringed else ():
            if not ends_shut(joint.ring) and line in (
                *self.network.way_to(joint.ring),
                *self.network.way_to(joint.line),
            ):
                raise OutOfRange(
                    tr("steam and gas are not solved in rings"),
                    tr("end the ring with a shut valve, or have it calculated and record that in a waiver"),
                )
        if any(isinstance(element, Source) for element in line.elements):
            raise OutOfRange(tr("a further source is solved only for water"))

    def _draws_beyond(self, valve: Valve, line: Line) -> bool:
        fed = self.network.downstream(
            self.network.branch(tee) for tee in line.tees if tee.index > valve.index
        )
        own = [draw for draw in self.draws[line] if draw.node.index > valve.index]
        return any(
            self.drawn[draw.node] for draw in (*own, *(one for other in fed for one in self.draws[other]))
        )

    @property
    def worst(self) -> Need:
        source, needs = (
            self.root.conditions.operating_pressure + ATMOSPHERE,
            [Need(0.0, self.root.last, self.root)],
        )
        for line in self.lines:
            profile = had(self.profiles[line])
            drawing = (draw for draw in self.draws[line] if self.drawn[draw.node])
            needs += [
                Need(source - profile.at[one.node].pressure + (one.needs or 0), one.node, line)
                for one in drawing
            ]
        return max(needs, key=lambda need: need.head)

    def _flows(self, line: Line) -> list[float]:
        if line not in self.draws:
            self._require_tree(line)
            self.draws[line] = draws(line, self.network)
        profile = found if isinstance(found := self.profiles.get(line), VapourProfile) else None
        for draw in self.draws[line]:
            arrived, tried = profile.at[draw.node] if profile else None, self.drawn.get(draw.node, 0.0)
            self.drawn[draw.node] = mass_flow(line.conditions, draw, tried, arrived)
        flows, total = [], self.drawn.get(line.last, 0.0)
        for element in reversed(line.elements):
            if isinstance(element, Tee) and element is not line.inlet:
                total += had(self.flows[self.network.branch(element)])[0]
            elif isinstance(element, Node) and element is not line.last:
                total += self.drawn.get(element, 0.0)
            total += profile.condensate.get(element, 0.0) if profile else 0.0
            flows.append(total)
            if is_shut(element) and isinstance(element, Valve) and self._draws_beyond(element, line):
                raise OutOfRange(
                    tr("steam or gas is drawn beyond the shut valve {label}", label=element.label),
                    tr("open the valve, or remove that flow"),
                )
        return flows[::-1]

    def _inlet(self, line: Line) -> State:
        conditions = line.conditions
        supply, operating = conditions.supply_temperature, conditions.pressure.operating
        own = State(supply, (operating or 0) + ATMOSPHERE)
        if not line.is_branch:
            return own._replace(
                pressure_gap=conditions.missing("pressure.operating") if operating is None else None
            )
        main = self.network.main(line)
        raise_if(other_medium(line, self.network))
        if isinstance(profile := self.profiles[main], Gap):
            return own._replace(temperature_gap=profile, pressure_gap=profile)
        state = profile.at[self.network.feeders[line]]
        if profile.choked and not state.pressure:
            raise cannot_carry(profile.choked)
        pressure = min(state.pressure, own.pressure) if self.network.sources[line] is line else state.pressure
        return state._replace(temperature=min(state.temperature, supply), pressure=pressure)

    def _profile(self, line: Line) -> VapourProfile:
        flows, inlet, conditions = had(self.flows[line]), self._inlet(line), line.conditions
        conditions.require_bends()
        raise_if(inlet.pressure_gap)
        if conditions.medium == "gas":
            constant = conditions.need(conditions.gas.gas_constant, "gas.gas_constant")
            if inlet.pressure > (most := flow.ideal_gas_limit(constant)):
                raise OutOfRange(
                    tr(
                        "above {most:g} MPa absolute, such a gas is more than 3 % off the ideal one that is "
                        "taken",
                        most=most / 1000000.0,
                    ),
                    tr("have the line calculated for the real gas, and record that in a waiver"),
                )
        drawing = [draw.node for draw in self.draws[line] if self.drawn[draw.node]]
        return VapourProfile(self.losses[line], inlet, flows, drawing)
