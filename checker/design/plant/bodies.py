"""A body that is heated or cooled."""

from typing import Annotated

from checker.design.hooks import checks_whole
from checker.design.model import KeyFault, Model, optional, required
from checker.design.quantities import Conductivity, Density, Quantity
from checker.design.scalars import Choice, Text
from checker.language import tr

FurnaceTemperature = Annotated[float, Quantity("100 °C", -200, 2000, bare=True)]


class Body(Model):
    """A body with a uniform temperature that is put into warmer or colder surroundings."""

    id: Text = required("Name in reports.")
    shape: Annotated[str, Choice("slab", "prism", "cube")] | None = optional(
        "The shape of the body. A prism is long and has a square cross-section."
    )
    thickness: Annotated[float, Quantity("0.2 m", 0.0001, 20)] | None = optional(
        "The whole thickness of a slab, or the side of a prism or cube."
    )
    conductivity: Conductivity | None = optional("The thermal conductivity of the material.")
    heat_capacity: Annotated[float, Quantity("840 J/kgK", 50, 20_000)] | None = optional(
        "The specific heat capacity of the material."
    )
    density: Density | None = optional("The density of the material.")
    surface_coefficient: Annotated[float, Quantity("58 W/m2K", 0.1, 100_000)] | None = optional(
        "The heat transfer coefficient at the surface."
    )
    start_temperature: FurnaceTemperature | None = optional("The temperature of the whole body at the start.")
    ambient_temperature: FurnaceTemperature | None = optional("The temperature of the surroundings.")
    target_temperature: FurnaceTemperature | None = optional("The temperature that the core must reach.")
    time: Annotated[float, Quantity("2 h", 0.0001, 50_000)] | None = optional(
        "The planned time of heating or cooling."
    )
    heat_supplied: Annotated[float, Quantity("150 MJ/m3", 0, 100_000)] | None = optional(
        "The heat that can be supplied or removed in the planned time, per volume of the body."
    )

    @checks_whole
    def _target_lies_ahead(self) -> None:
        start, ambient, target = self.start_temperature, self.ambient_temperature, self.target_temperature
        if (
            start is not None
            and ambient is not None
            and target is not None
            and (target - start) * (ambient - start) <= 0
        ):
            message = tr("it must lie on the same side of the start temperature as the ambient one.")
            raise KeyFault(message, "target_temperature")
