"""Plate exchangers and their two sides."""

from collections.abc import Iterator

from checker.design import exchanger
from checker.design.exchanger import Circuit, Plates
from checker.design.loading import Design
from checker.design.required_values import or_blank
from checker.language import tr
from checker.lazy import derived
from checker.physics import water
from checker.physics.exchanger import (
    channel_reynolds,
    clean_coefficient,
    exchanger_area,
    film_coefficient,
    fouled_coefficient,
    log_mean_difference,
)
from checker.subjects.facts import Item, Subject, fact, preset
from checker.subjects.study import Study


class Exchanger(Item, kind="exchanger"):
    """A plate exchanger."""

    model = exchanger.Exchanger
    data: exchanger.Exchanger
    primary: "Side" = preset(lambda: Side, "The hot side.")
    secondary: "Side" = preset(lambda: Side, "The cold side.")

    @property
    def plates(self) -> Plates:
        return or_blank(self.data.plates, Plates)

    @fact("K")
    def mean_difference(self) -> float:
        """The logarithmic mean difference in counter-flow."""
        return log_mean_difference(*self.primary.temperatures, *self.secondary.temperatures)

    @fact("W/m2K")
    def coefficient(self) -> float:
        """The heat transfer coefficient U with fouling: from the vendor's clean value, or else from the
        plates."""
        clean = self.data.clean_coefficient
        if clean is None:
            if not self.data.plates:
                raise self.missing(
                    "clean_coefficient",
                    tr("add `clean_coefficient` or `plates` to {label}", label=self.label),
                )
            thickness = self.need(self.plates.thickness, "plates.thickness")
            conductivity = self.need(self.plates.conductivity, "plates.conductivity")
            clean = clean_coefficient(self.primary.film, self.secondary.film, thickness, conductivity)
        return fouled_coefficient(clean, self.need(self.data.fouling, "fouling"))

    @fact("m2")
    def needed_area(self) -> float:
        """The area needed for the duty, with fouling."""
        difference = self.mean_difference
        return exchanger_area(self.need(self.data.duty, "duty"), self.coefficient, difference)

    @fact("")
    def plate_count(self) -> float:
        """The number of plates: as stated, or else one more than the channels of both sides."""
        sides = (self.primary, self.secondary)
        if self.plates.count is None and any(side.data.channels for side in sides):
            return 1 + sum(side.need(side.data.channels, "channels") for side in sides)
        return self.need(self.plates.count, "plates.count")

    @fact("m2")
    def area(self) -> float:
        """The area that passes heat: as stated, or else that of all plates but the two at the ends."""
        if self.data.area is None and self.data.plates:
            return (self.plate_count - 2) * self.need(self.plates.area, "plates.area")
        return self.need(self.data.area, "area")


class Side(Subject, kind="exchanger_side"):
    """The primary or the secondary side of an exchanger."""

    model = Circuit
    data: Circuit
    inherits = ("exchanger",)
    exchanger: Exchanger = preset(Exchanger, "The exchanger.")

    def __init__(self, owner: Exchanger, data: Circuit, key: str) -> None:
        self.exchanger, self.data, self.assumptions = owner, data, owner.assumptions
        self.label, self.path = f"{owner.label}/{key}", (*owner.path, key)

    def data_digest(self) -> str:
        return self.exchanger.data_digest()

    @property
    def temperatures(self) -> tuple[float, float]:
        return self.need(self.data.inlet, "inlet"), self.need(self.data.outlet, "outlet")

    @derived
    def mean_temperature(self) -> float:
        return sum(self.temperatures) / 2

    @fact("J/kgK")
    def heat_capacity(self) -> float:
        """The heat capacity of this side's water at its mean temperature."""
        return water.water_heat_capacity(self.mean_temperature)

    @fact("W/m2K")
    def film(self) -> float:
        """The heat transfer coefficient from this side's water to the plate, whose temperature is taken to
        lie midway between the two sides."""
        owner, fluid = self.exchanger, water.liquid(self.mean_temperature)
        wall = water.liquid((owner.primary.mean_temperature + owner.secondary.mean_temperature) / 2)
        width, gap = (
            owner.need(owner.plates.width, "plates.width"),
            owner.need(owner.plates.gap, "plates.gap"),
        )
        flow, channels = self.need(self.data.flow, "flow"), self.need(self.data.channels, "channels")
        reynolds = channel_reynolds(flow, channels, width, fluid.viscosity)
        prandtl = fluid.viscosity * fluid.heat_capacity / fluid.conductivity
        return film_coefficient(reynolds, prandtl, fluid.viscosity / wall.viscosity, fluid.conductivity, gap)


def subjects(design: Design, study: Study) -> Iterator[Subject]:
    for index, data in enumerate(design.sections["exchangers"]):
        item = Exchanger(data, ("exchangers", index), study.assumptions)
        item.primary, item.secondary = (
            Side(item, data.primary, "primary"),
            Side(item, data.secondary, "secondary"),
        )
        yield from (item, item.primary, item.secondary)
