"""What is drawn from a pipeline: by its consumers, and at its own end."""

from typing import NamedTuple

from checker.design.demand import Flow
from checker.design.sourced import Sourced
from checker.gaps import require
from checker.language import tr
from checker.methods.hydraulics.state import State
from checker.network.conditions import Conditions
from checker.network.elements import Consumer, Node, Tee
from checker.network.lines import Line
from checker.physics import water
from checker.physics.materials import ATMOSPHERE


class Draw(NamedTuple):
    node: Node
    flow: Flow
    # The differential pressure that it needs, if that is stated.
    needs: float | None


def _stated(owner: Sourced, flow: Flow | None, hint: str) -> Flow:
    if flow is None or (flow.mass, flow.volume, flow.heat_load) == (None, None, None):
        raise owner.missing("flow", hint)
    return flow


def draws(line: Line) -> list[Draw]:
    """The end needs no flow of its own if the route ends at a tee, a consumer or a ring's joint."""
    conditions = line.conditions
    usual = conditions.requirements.min_differential_pressure
    outlets = [node for node in line.elements if isinstance(node, Tee | Consumer) and node is not line.inlet]
    found = []
    for node in (node for node in outlets if isinstance(node, Consumer)):
        own = node.data.min_differential_pressure
        found.append(Draw(node, _stated(node, node.data.flow, ""), usual if own is None else own))
    is_shut = conditions.data.closes_ring_at or (outlets and not outlets[-1].after)
    if conditions.data.flow is not None or not is_shut:
        hint = tr("add `flow` to {id}: what its own end draws, if only `{{mass: 0 kg/s}}`", id=line.id)
        found.append(Draw(line.last, _stated(conditions, conditions.data.flow, hint), usual))
    return found


def _heat_per_mass(conditions: Conditions, temperature: float, pressure: float | None = None) -> float:
    back = conditions.return_temperature
    if conditions.medium == "gas":
        return conditions.need(conditions.gas.heat_capacity, "gas.heat_capacity") * (temperature - back)
    if conditions.medium == "steam":
        pressure = pressure or conditions.operating_pressure + ATMOSPHERE
        dry = max(temperature, water.saturation_temperature(pressure))
        return water.steam(dry, pressure).enthalpy - water.liquid(back, pressure).enthalpy
    pressure = 1.01 * water.saturation_pressure(conditions.supply_temperature)
    return water.liquid(max(temperature, 0), pressure).enthalpy - water.liquid(back, pressure).enthalpy


def mass_flow(conditions: Conditions, flow: Flow, tried: float = 0.0, arrived: State | None = None) -> float:
    """For a heat load, a better value than the one `tried`, with which the supply `arrived` so."""
    if flow.mass is not None:
        return flow.mass
    if flow.volume is not None:
        require(
            conditions.medium == "water", tr("a volume of steam or gas depends on its state; give its `mass`")
        )
        return flow.volume * water.liquid(conditions.supply_temperature).density
    supply = conditions.supply_temperature
    require(
        supply > conditions.return_temperature, tr("no heat is drawn, as the return is as warm as the supply")
    )
    sent, lost = _heat_per_mass(conditions, supply), 0.0
    if arrived and not arrived.temperature_gap:
        lost = tried * (sent - _heat_per_mass(conditions, arrived.temperature, arrived.pressure))
    return max((flow.heat_load or 0.0) + lost, 0.0) / sent if flow.heat_load else 0.0
