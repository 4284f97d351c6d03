"""The changes of temperature, and the pressure, that load a pipeline."""

from collections.abc import Callable
from typing import TYPE_CHECKING, TypeAlias

from checker.lazy import Lazy, derived
from checker.network.graph import Network, standing_pressure
from checker.network.lines import Line
from checker.physics.axial_stress import thermal_stress
from checker.physics.buried import twin_friction_stress
from checker.physics.materials import MATERIALS

if TYPE_CHECKING:
    from checker.methods.hydraulics.supply import Supply

FlowOf: TypeAlias = Callable[[Line], "Supply"]


class Loading(Lazy):
    def __init__(self, line: Line, network: Network, flow_of: FlowOf | None = None) -> None:
        """Set up the loads of a line. `flow_of` is asked only where returns mix or a further source feeds.
        Without it, the design's values count."""
        self.line, self.network, self.conditions, self._flow_of = line, network, line.conditions, flow_of

    @derived
    def highest_pressure(self) -> float:
        """The line's highest gauge pressure, in Pa: its operating pressure, that of water which stands at its
        lowest point, or that which a further source drives into it."""
        line, network, own = self.line, self.network, self.conditions.operating_pressure
        source = network.sources[line]
        is_pressed = source.first.start.height > line.heights[0] or own < (
            source.conditions.pressure.operating or 0
        )
        if is_pressed and self.conditions.medium == "water":
            own = max(own, standing_pressure(source, line.heights[0]))
        if self._flow_of and line in network.flowing and network.root_of(line) in network.with_sources:
            own = max(own, self._flow_of(line).highest_pressure)
        return own

    @derived
    def return_range(self) -> tuple[float, float]:
        """The lowest and the highest temperature of its return in service, in °C."""
        line, network = self.line, self.network
        if self._flow_of and line in network.flowing and network.root_of(line) in network.with_mixed_returns:
            return self._flow_of(line).whole.return_range(line)
        return self.conditions.return_temperature, self.conditions.return_temperature

    @derived
    def expansion(self) -> float:
        """The carrier pipe's coefficient of expansion, in 1/K."""
        return MATERIALS[self.conditions.material].expansion

    @derived
    def lowest_temperature(self) -> float:
        return min(self.conditions.minimum_temperature, self.conditions.installation_temperature)

    @derived
    def temperature_range(self) -> float:
        return self.conditions.supply_temperature - self.lowest_temperature

    @derived
    def moving_temperature(self) -> float:
        conditions = self.conditions
        supply = conditions.supply_temperature
        return (supply + self.return_range[1]) / 2 if conditions.system == "twin" else supply

    @derived
    def fixing_temperature(self) -> float:
        conditions = self.conditions
        return conditions.preheat_temperature if conditions.preheated else conditions.installation_temperature

    @derived
    def working_change(self) -> float:
        conditions, fixed = self.conditions, self.fixing_temperature
        minimum = self.lowest_temperature if conditions.preheated else conditions.temperature.minimum
        return max(abs(self.moving_temperature - fixed), 0.0 if minimum is None else fixed - minimum)

    def stroke(self, movement: float) -> float:
        """Return the movement from cold to hot, in m, of a point that has this `movement` in service."""
        whole = self.moving_temperature - self.lowest_temperature
        return movement * whole / self.working_change if movement and self.working_change else 0.0

    @derived
    def preheat_change(self) -> float:
        return self.conditions.preheat_temperature - self.conditions.start_temperature

    @derived
    def blocked_stress(self) -> float:
        """The stress of the working change in pipe that cannot move, in Pa."""
        return thermal_stress(self.conditions.material, self.working_change)

    @derived
    def sliding_stress(self) -> float:
        """The stress that friction must build up before pipe no longer counts as sliding, in Pa."""
        stress, conditions = self.blocked_stress, self.conditions
        return max(stress, conditions.allowable_stress) if conditions.material == "steel" else stress

    @derived
    def stress_limit(self) -> float:
        """The stress at which a friction length ends, in Pa."""
        conditions = self.conditions
        if conditions.system == "ppr":
            return self.blocked_stress
        allowable = conditions.allowable_stress
        if conditions.system != "twin":
            return allowable
        ranges = (one - self.lowest_temperature for one in self.return_range)
        return min(allowable, *(twin_friction_stress(self.temperature_range, one) for one in ranges))
