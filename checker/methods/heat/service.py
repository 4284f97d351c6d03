"""The temperatures at which a pipeline loses heat, and how many pipes it has."""

from collections.abc import Callable
from typing import TypeAlias

from checker.design.season import Season
from checker.lazy import Lazy, derived
from checker.network.conditions import Conditions
from checker.network.elements import Segment

# The temperature of the water that returns through a segment: the mean, or the highest. None if none does.
ReturnIn: TypeAlias = Callable[[Segment, bool], float | None]


class Service(Lazy):
    """The temperatures at which a pipeline loses heat, in °C, and its number of pipes. A `month` counts from
    0, and takes the season's temperature if there is one; None is the design case."""

    def __init__(self, conditions: Conditions, return_in: ReturnIn | None = None) -> None:
        self.conditions, self.return_in = conditions, return_in

    @derived
    def pipes(self) -> int:
        conditions, data = self.conditions, self.conditions.data
        if conditions.system == "twin":
            return 2
        if data.pipes:
            return data.pipes
        season = conditions.season
        has_return = conditions.temperature.return_ is not None or bool(season and season.return_)
        pressure = conditions.pressure
        stated = (pressure.return_, pressure.pump_head, conditions.requirements.min_differential_pressure)
        has_return |= any(value is not None for value in stated)
        alone = data.medium in ("steam", "gas") or (conditions.system == "site_insulated" and not has_return)
        conditions.assume("pipes", "1" if alone else "2")
        return 1 if alone else 2

    @property
    def season(self) -> Season:
        return self.conditions.need(self.conditions.season, "season")

    def supply(self, month: int | None) -> float:
        if month is not None and self.season.supply:
            return self.season.supply[month]
        return self.conditions.supply_temperature

    def return_(self, month: int | None) -> float:
        if month is not None and self.season.return_:
            return self.season.return_[month]
        return self.conditions.return_temperature

    def ambient(self, placement: str, month: int | None) -> float:
        conditions = self.conditions
        if placement == "above_ground":
            if month is not None and self.season.air:
                return self.season.air[month]
            return conditions.need(conditions.temperature.air, "temperature.air")
        if month is not None and self.season.ground:
            return self.season.ground[month]
        return conditions.need(conditions.temperature.ground, "temperature.ground")
