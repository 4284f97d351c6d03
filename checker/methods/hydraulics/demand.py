"""What is drawn from a pipeline: by its consumers, and at its own end."""

from typing import NamedTuple

from checker.design.demand import Flow
from checker.design.required_values import Sourced
from checker.gaps import Gap, OutOfRange, require
from checker.language import tr
from checker.methods.hydraulics.pipework import ends_shut
from checker.methods.hydraulics.state import State
from checker.network.conditions import Conditions
from checker.network.elements import Consumer, Node, Source, Tee
from checker.network.graph import Network
from checker.network.lines import Line
from checker.physics import water
from checker.physics.materials import ATMOSPHERE


class Draw(NamedTuple):
    node: Node
    flow: Flow
    # The differential pressure that it needs, if that is stated.
    needs: float | None

    @property
    def own_return(self) -> float | None:
        return self.node.data.return_temperature if isinstance(self.node, Consumer) else None

    def return_temperature(self, conditions: Conditions) -> float:
        """Return the temperature to which a heat load cools the medium, in °C."""
        back = conditions.return_temperature if self.own_return is None else self.own_return
        if back >= conditions.supply_temperature:
            raise OutOfRange(
                tr(
                    "no heat is drawn at {label}, as its return is as warm as the supply",
                    label=self.node.label,
                ),
                tr("lower the return temperature of {label}", label=self.node.label),
            )
        return back


def stated_flow(owner: Sourced, flow: Flow | None, hint: str) -> Flow:
    if flow is None or (flow.mass, flow.volume, flow.heat_load) == (None, None, None):
        raise owner.missing("flow", hint)
    return flow


def other_medium(line: Line, network: Network) -> Gap | None:
    if line.is_branch and network.main(line).conditions.medium != line.conditions.medium:
        return OutOfRange(tr("the branch and its main differ in `medium`"), tr("give both the same `medium`"))
    return None


def draws(line: Line, network: Network) -> list[Draw]:
    """Return what is drawn from a line: by its consumers, and at its end. The end needs no flow of its own if
    the route ends at a tee, a consumer, a source, a shut valve or a ring's joint."""
    conditions = line.conditions
    usual = conditions.requirements.min_differential_pressure
    outlets = [
        node for node in line.elements if isinstance(node, Tee | Consumer | Source) and node is not line.inlet
    ]
    found = []
    for node in (node for node in outlets if isinstance(node, Consumer)):
        own = node.data.min_differential_pressure
        found.append(Draw(node, stated_flow(node, node.data.flow, ""), usual if own is None else own))
    is_shut = conditions.data.closes_ring_at or line.last in network.joined_ends or ends_shut(line)
    is_shut = is_shut or bool(outlets and not outlets[-1].after)
    if conditions.data.flow is not None or not is_shut:
        hint = tr(
            "add `flow` to {id}, for the flow drawn at its own end. If nothing is drawn there, write "
            "`{{mass: 0 kg/s}}`",
            id=line.id,
        )
        found.append(Draw(line.last, stated_flow(conditions, conditions.data.flow, hint), usual))
    return found


def _heat_per_mass(
    conditions: Conditions, back: float, temperature: float, pressure: float | None = None
) -> float:
    if conditions.medium == "gas":
        return conditions.need(conditions.gas.heat_capacity, "gas.heat_capacity") * (temperature - back)
    pressure = pressure or conditions.operating_pressure + ATMOSPHERE
    dry = max(temperature, water.saturation_temperature(pressure))
    return water.steam(dry, pressure).enthalpy - water.liquid(back, pressure).enthalpy


def mass_flow(conditions: Conditions, draw: Draw, tried: float = 0.0, arrived: State | None = None) -> float:
    """Return the mass flow of a demand, in kg/s. A heat load of steam or gas needs iteration: pass the last
    estimate as `tried` and the state that it gave as `arrived`, and get the next estimate."""
    flow = draw.flow
    if flow.mass is not None:
        return flow.mass
    if flow.volume is not None:
        require(
            conditions.medium == "water",
            tr("a volume of steam or gas depends on its state"),
            tr("give the `mass` of the flow in place of its `volume`"),
        )
        return flow.volume * water.liquid(conditions.supply_temperature).density
    supply, back = conditions.supply_temperature, draw.return_temperature(conditions)
    sent, lost = _heat_per_mass(conditions, back, supply), 0.0
    if arrived and not arrived.temperature_gap:
        lost = tried * (sent - _heat_per_mass(conditions, back, arrived.temperature, arrived.pressure))
    return max((flow.heat_load or 0.0) + lost, 0.0) / sent if flow.heat_load else 0.0
