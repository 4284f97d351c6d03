"""What a consumer draws."""

from typing import Annotated

from checker.design.hooks import checks_whole
from checker.design.model import Model, optional
from checker.design.quantities import MassFlow, Power, Quantity
from checker.language import tr

Differential = Annotated[float, Quantity("100 kPa", 0, 10_000)]
WaterTemperature = Annotated[float, Quantity("60 °C", 0, 350, bare=True)]


class Flow(Model):
    """The flow that is drawn by a consumer, or at a pipeline's own end. The demands further downstream are
    added to it."""

    mass: MassFlow | None = optional("Mass flow.")
    volume: Annotated[float, Quantity("12 m3/h", 0, 200_000)] | None = optional(
        "The volume flow of water at the supply temperature, in a unit such as m3/h or l/s."
    )
    heat_load: Power | None = optional(
        "The heat that is drawn as the flow cools from its temperature on arrival to the return temperature."
    )

    @checks_whole
    def _only_one(self) -> None:
        if sum(value is not None for value in (self.mass, self.volume, self.heat_load)) > 1:
            raise ValueError(
                tr("give only one of `mass`, `volume` and `heat_load`; one may come from `defaults`.")
            )
