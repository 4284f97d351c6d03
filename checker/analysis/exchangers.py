"""Plate exchangers and their two sides."""

from collections.abc import Iterator

from checker.analysis.facts import Item, Link, Study, Subject, derived, fact, preset
from checker.design import exchanger
from checker.design.loading import Design
from checker.physics import water
from checker.physics.exchanger import (
    channel_reynolds,
    clean_coefficient,
    exchanger_area,
    film_coefficient,
    fouled_coefficient,
    log_mean_difference,
)


class Exchanger(Item, kind="exchanger"):
    """A plate exchanger."""

    model = exchanger.Exchanger
    data: exchanger.Exchanger
    primary: "Side" = preset(Link("exchangers:Side"), "The hot side.")
    secondary: "Side" = preset(Link("exchangers:Side"), "The cold side.")

    @fact("K")
    def mean_difference(self) -> float:
        """The logarithmic mean difference in counter-flow."""
        sides = (self.primary, self.secondary)
        return log_mean_difference(*(side.number(key) for side in sides for key in ("inlet", "outlet")))

    @fact("W/m2K")
    def coefficient(self) -> float:
        """U with fouling: from the vendor's clean value, or else from the plates."""
        clean = self.data.clean_coefficient
        if clean is None:
            if not self.data.plates:
                raise self.missing(
                    "clean_coefficient", f"add `clean_coefficient` or `plates` to {self.label}"
                )
            wall = self.number("plates.thickness"), self.number("plates.conductivity")
            clean = clean_coefficient(self.primary.film, self.secondary.film, *wall)
        return fouled_coefficient(clean, self.number("fouling"))

    @fact("m2")
    def needed_area(self) -> float:
        """For the duty, with fouling."""
        difference = self.mean_difference
        return exchanger_area(self.number("duty"), self.coefficient, difference)

    @fact("m2")
    def area(self) -> float:
        """As stated, or else of all plates but the two at the ends."""
        if self.data.area is None and self.data.plates:
            return (self.number("plates.count") - 2) * self.number("plates.area")
        return self.number("area")


class Side(Subject, kind="exchanger_side"):
    """The primary or the secondary side of an exchanger."""

    model = exchanger.Circuit
    inherits = ("exchanger",)
    exchanger: Exchanger = preset(Link("exchangers:Exchanger"), "The exchanger.")

    def __init__(self, owner: Exchanger, key: str) -> None:
        self.exchanger, self.data, self.study = owner, getattr(owner.data, key), owner.study
        self.label, self.path = f"{owner.label}/{key}", (*owner.path, key)

    @derived
    def mean_temperature(self) -> float:
        return (self.number("inlet") + self.number("outlet")) / 2

    @fact("J/kgK")
    def heat_capacity(self) -> float:
        """Of its water at the mean temperature."""
        return water.water_heat_capacity(self.mean_temperature)

    @fact("W/m2K")
    def film(self) -> float:
        """From its water to the plate, which is taken to lie midway between the two sides."""
        owner, fluid = self.exchanger, water.liquid(self.mean_temperature)
        wall = water.liquid((owner.primary.mean_temperature + owner.secondary.mean_temperature) / 2)
        width, gap = owner.number("plates.width"), owner.number("plates.gap")
        reynolds = channel_reynolds(self.number("flow"), self.number("channels"), width, fluid.viscosity)
        prandtl = fluid.viscosity * fluid.heat_capacity / fluid.conductivity
        return film_coefficient(reynolds, prandtl, fluid.viscosity / wall.viscosity, fluid.conductivity, gap)


def subjects(design: Design, study: Study) -> Iterator[Subject]:
    for index, data in enumerate(design.sections["exchangers"]):
        item = Exchanger(data, ("exchangers", index), study)
        item.primary, item.secondary = Side(item, "primary"), Side(item, "secondary")
        yield from (item, item.primary, item.secondary)
