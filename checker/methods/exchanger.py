"""The area that a plate exchanger needs, from its duty, its plates and the water on its two sides."""

from checker.design.exchanger import Circuit, Exchanger, Plates
from checker.design.required_values import Sourced, or_blank
from checker.language import tr
from checker.physics import water
from checker.physics.exchanger import (
    channel_reynolds,
    clean_coefficient,
    exchanger_area,
    film_coefficient,
    fouled_coefficient,
    log_mean_difference,
)


def _temperatures(side: Sourced) -> tuple[float, float]:
    """Return the temperatures at the inlet and the outlet of a side, in °C."""
    data: Circuit = side.data
    return side.need(data.inlet, "inlet"), side.need(data.outlet, "outlet")


def _mean_temperature(side: Sourced) -> float:
    return sum(_temperatures(side)) / 2


def heat_capacity(side: Sourced) -> float:
    """Return the heat capacity of a side's water at its mean temperature, in J/kgK."""
    return water.water_heat_capacity(_mean_temperature(side))


class HeatTransfer:
    """The transfer of heat in one exchanger. `source` holds its data, and the sides hold theirs."""

    def __init__(self, source: Sourced, primary: Sourced, secondary: Sourced) -> None:
        self.source, self.sides = source, (primary, secondary)
        self.data: Exchanger = source.data
        self.plates = or_blank(self.data.plates, Plates)

    @property
    def mean_difference(self) -> float:
        """The logarithmic mean difference of temperature in counter-flow, in K."""
        primary, secondary = map(_temperatures, self.sides)
        return log_mean_difference(*primary, *secondary)

    def film(self, side: Sourced) -> float:
        """Return the coefficient from a side's water to the plate, in W/m²K."""
        fluid = water.liquid(_mean_temperature(side))
        wall = water.liquid(sum(map(_mean_temperature, self.sides)) / 2)
        width = self.source.need(self.plates.width, "plates.width")
        gap = self.source.need(self.plates.gap, "plates.gap")
        data: Circuit = side.data
        flow, channels = side.need(data.flow, "flow"), side.need(data.channels, "channels")
        reynolds = channel_reynolds(flow, channels, width, fluid.viscosity)
        prandtl = fluid.viscosity * fluid.heat_capacity / fluid.conductivity
        return film_coefficient(reynolds, prandtl, fluid.viscosity / wall.viscosity, fluid.conductivity, gap)

    @property
    def coefficient(self) -> float:
        """The coefficient U with fouling, in W/m²K."""
        source, clean = self.source, self.data.clean_coefficient
        if clean is None:
            if not self.data.plates:
                hint = tr("add `clean_coefficient` or `plates` to {label}", label=source.label)
                raise source.missing("clean_coefficient", hint)
            thickness = source.need(self.plates.thickness, "plates.thickness")
            conductivity = source.need(self.plates.conductivity, "plates.conductivity")
            primary, secondary = map(self.film, self.sides)
            clean = clean_coefficient(primary, secondary, thickness, conductivity)
        return fouled_coefficient(clean, source.need(self.data.fouling, "fouling"))

    @property
    def needed_area(self) -> float:
        """The area that the duty needs, in m²."""
        difference = self.mean_difference
        return exchanger_area(self.source.need(self.data.duty, "duty"), self.coefficient, difference)

    @property
    def plate_count(self) -> float:
        if self.plates.count is None and any(side.data.channels for side in self.sides):
            channels: list[float] = [side.need(side.data.channels, "channels") for side in self.sides]
            return 1 + sum(channels)
        return self.source.need(self.plates.count, "plates.count")

    @property
    def area(self) -> float:
        """The area that passes heat, in m². The two plates at the ends pass none."""
        if self.data.area is None and self.data.plates:
            return (self.plate_count - 2) * self.source.need(self.plates.area, "plates.area")
        return self.source.need(self.data.area, "area")
