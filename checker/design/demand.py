"""What a consumer draws."""

from typing import Annotated, Self

from pydantic import model_validator

from checker.design.model import Model, optional
from checker.design.quantities import MassFlow, Power, Quantity
from checker.language import tr

Differential = Annotated[float, Quantity("100 kPa", 0, 10_000)]
WaterTemperature = Annotated[float, Quantity("60 °C", 0, 350, bare=True)]


class Flow(Model):
    """What is drawn, by a consumer or at a pipeline's own end. The demands beyond it are added."""

    mass: MassFlow | None = optional("Mass flow.")
    volume: Annotated[float, Quantity("12 m3/h", 0, 200_000)] | None = optional(
        "Of water at the supply temperature, such as in m3/h or l/s."
    )
    heat_load: Power | None = optional(
        "Heat drawn between the temperature that arrives and that of the return."
    )

    @model_validator(mode="after")
    def _only_one(self) -> Self:
        if sum(value is not None for value in (self.mass, self.volume, self.heat_load)) > 1:
            raise ValueError(
                tr("give only one of `mass`, `volume` and `heat_load`; one may come from `defaults`.")
            )
        return self
