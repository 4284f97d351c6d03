"""A hot-water tank with its pipes."""

from typing import Annotated

from checker.design.hooks import checks_whole
from checker.design.model import KeyFault, Model, optional, required
from checker.design.quantities import Conductivity, Percentage, Quantity, RouteLength, Thickness
from checker.design.scalars import Choice, Flag, Text
from checker.language import tr

WaterTemperature = Annotated[float, Quantity("50 °C", 0, 100, bare=True)]
_SIZES = Choice("1/2in", "3/4in", "1in", "5/4in", "6/4in", "2in", "57/63", "64/70", "70/76", "76/83", "82/89")


class Tank(Model):
    """The storage tank."""

    volume: Annotated[float, Quantity("500 l", 1, 10_000_000)] | None = optional(
        "The volume of water in the tank."
    )
    insulation_thickness: Thickness | None = optional("The thickness of the insulation.")
    insulation_conductivity: Conductivity | None = optional("The thermal conductivity of the insulation.")
    loss: Annotated[float, Quantity("240 W", 1, 1_000_000)] | None = optional(
        "The standing heat loss that the tank's maker states. It replaces the value from the table."
    )


class WaterPipe(Model):
    """A length of pipe that stays warm all day."""

    use: Annotated[str, Choice("heating", "distribution")] | None = optional(
        "The use of the pipe. A circulation pipe counts as `distribution`."
    )
    size: Annotated[str, _SIZES] | None = optional(
        "The size of the pipe, in inches or as bore/outside diameter in mm."
    )
    length: RouteLength | None = optional("Length of the pipe.")
    insulated: Flag | None = optional(
        "Whether the pipe has the 20 to 30 mm of insulation that the table assumes."
    )


class HotWaterPlant(Model):
    """Central preparation of hot water."""

    id: Text = required("Name in reports.")
    tank: Tank | None = optional("The storage tank.")
    pipes: list[WaterPipe] | None = optional("All heating, distribution and circulation pipes.")
    daily_use: Annotated[float, Quantity("500 l", 0, 100_000_000)] | None = optional(
        "Water drawn in 24 hours."
    )
    cold_temperature: WaterTemperature | None = optional("The temperature of the cold water that comes in.")
    hot_temperature: WaterTemperature | None = optional("The temperature of the hot water that is drawn.")
    room_temperature: Annotated[float, Quantity("20 °C", -20, 40, bare=True)] | None = optional(
        "The temperature around the tank and the pipes.", assumed="20 °C"
    )
    min_efficiency: Percentage | None = optional("The least daily efficiency that is accepted.")

    @checks_whole
    def _heats(self) -> None:
        cold, hot = self.cold_temperature, self.hot_temperature
        if cold is not None and hot is not None and hot <= cold:
            raise KeyFault(tr("it must be above `cold_temperature`."), "hot_temperature")
