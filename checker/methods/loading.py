"""The changes of temperature, and the pressure, that load a pipeline."""

from checker.lazy import Lazy, derived
from checker.network.graph import Network
from checker.network.lines import Line
from checker.physics.axial_stress import thermal_stress
from checker.physics.buried import twin_friction_stress
from checker.physics.materials import COLD_WATER_DENSITY, GRAVITY, MATERIALS


class Loading(Lazy):
    def __init__(self, line: Line, network: Network) -> None:
        self.line, self.network, self.conditions = line, network, line.conditions

    @derived
    def highest_pressure(self) -> float:
        """Its operating pressure, or that of cold water which stands at its lowest point."""
        own, source = self.conditions.operating_pressure, self.network.sources[self.line]
        fall = source.first.start.height - self.line.heights[0]
        if fall <= 0 or self.conditions.medium != "water":
            return own
        return max(own, source.conditions.operating_pressure + COLD_WATER_DENSITY * GRAVITY * fall)

    @derived
    def expansion(self) -> float:
        """Per metre and kelvin."""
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
        return (supply + conditions.return_temperature) / 2 if conditions.system == "twin" else supply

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
        """From cold to hot, of a point that has this movement in service."""
        whole = self.moving_temperature - self.lowest_temperature
        return movement * whole / self.working_change if movement and self.working_change else 0.0

    @derived
    def preheat_change(self) -> float:
        return self.conditions.preheat_temperature - self.conditions.start_temperature

    @derived
    def blocked_stress(self) -> float:
        """In pipe that cannot move."""
        return thermal_stress(self.conditions.material, self.working_change)

    @derived
    def sliding_stress(self) -> float:
        """Pipe counts as sliding until friction has built up this stress."""
        stress, conditions = self.blocked_stress, self.conditions
        return max(stress, conditions.allowable_stress) if conditions.material == "steel" else stress

    @derived
    def stress_limit(self) -> float:
        """At which a friction length ends."""
        conditions = self.conditions
        if conditions.system == "ppr":
            return self.blocked_stress
        allowable = conditions.allowable_stress
        if conditions.system != "twin":
            return allowable
        return_range = conditions.return_temperature - self.lowest_temperature
        return min(allowable, twin_friction_stress(self.temperature_range, return_range))
