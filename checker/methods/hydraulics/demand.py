"""The mass flow that a pipeline's own end draws."""

from checker.design.pipeline import Flow
from checker.design.sourced import or_blank
from checker.gaps import require
from checker.network.lines import Line
from checker.physics import water
from checker.physics.materials import ATMOSPHERE


def own_flow(line: Line) -> float:
    conditions = line.conditions
    if conditions.data.flow is None and line.tees and not line.tees[-1].after:
        return 0.0
    flow = or_blank(conditions.data.flow, Flow)
    if flow.heat_load is None:
        if flow.mass is None:
            hint = f"add `flow` to {line.id}: what its own end draws, if only `{{mass: 0 kg/s}}`"
            raise conditions.missing("flow", hint)
        return flow.mass
    supply, back = conditions.supply_temperature, conditions.return_temperature
    require(supply > back, "no heat is drawn, as the return is as warm as the supply")
    if conditions.medium == "gas":
        heat = conditions.need(conditions.gas.heat_capacity, "gas.heat_capacity") * (supply - back)
    elif conditions.medium == "steam":
        pressure = conditions.operating_pressure + ATMOSPHERE
        dry = max(supply, water.saturation_temperature(pressure))
        heat = water.steam(dry, pressure).enthalpy - water.liquid(back, pressure).enthalpy
    else:
        pressure = 1.01 * water.saturation_pressure(supply)
        heat = water.liquid(supply, pressure).enthalpy - water.liquid(back, pressure).enthalpy
    return flow.heat_load / heat
