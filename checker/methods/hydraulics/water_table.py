"""Liquid water at one pressure, by whole degrees, as a network asks for it very often."""

from bisect import bisect_right
from functools import lru_cache

from checker.physics import water

# In °C. Below zero it goes on as if liquid; whether it freezes is a check of its own.
COLDEST = -100


def _between(values: list[float], temperature: float) -> float:
    index = int(place := temperature - COLDEST)
    return values[index] + (values[index + 1] - values[index]) * (place - index)


class WaterTable:
    def __init__(self, pressure: float, hottest: float) -> None:
        """Tabulate liquid water up to `hottest`, in °C, at an absolute `pressure`, in Pa."""
        water.liquid(hottest, pressure)
        rows = [water.liquid(min(degree, 350), pressure) for degree in range(int(hottest) + 4)]
        rows[:0] = [
            rows[0]._replace(enthalpy=rows[0].enthalpy + degree * rows[0].heat_capacity)
            for degree in range(COLDEST, 0)
        ]
        self.densities, self.viscosities = [row.density for row in rows], [row.viscosity for row in rows]
        self.enthalpies, self.capacities = [row.enthalpy for row in rows], [row.heat_capacity for row in rows]

    def density(self, temperature: float) -> float:
        return _between(self.densities, temperature)

    def viscosity(self, temperature: float) -> float:
        return _between(self.viscosities, temperature)

    def enthalpy(self, temperature: float) -> float:
        return _between(self.enthalpies, temperature)

    def capacity(self, temperature: float) -> float:
        return self.capacities[int(temperature - COLDEST + 0.5)]

    def temperature(self, enthalpy: float) -> float:
        values = self.enthalpies
        index = bisect_right(values, enthalpy) - 1
        return COLDEST + index + (enthalpy - values[index]) / (values[index + 1] - values[index])


water_table = lru_cache(maxsize=16)(WaterTable)
