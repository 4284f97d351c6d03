"""Monthly mean temperatures."""

from typing import Self

from pydantic import field_validator, model_validator

from checker.design.model import KeyFault, Model, optional, required
from checker.design.quantities import AmbientTemperature, Temperature
from checker.design.scalars import Text
from checker.language import tr


class Season(Model):
    """Monthly mean temperatures. Each list has twelve values, from January. If a list is absent, the
    pipeline's own temperature applies."""

    id: Text = required("Name that a pipeline's `season` refers to.")
    supply: list[Temperature] | None = optional(
        "The monthly mean temperatures of the supply, or of the steam."
    )
    return_: list[Temperature] | None = optional(
        "The monthly mean temperatures of the return.", alias="return"
    )
    ground: list[AmbientTemperature] | None = optional(
        "The monthly mean temperatures of the soil, or in the channel."
    )
    air: list[AmbientTemperature] | None = optional("The monthly mean temperatures of the air.")

    @field_validator("supply", "return_", "ground", "air")
    @classmethod
    def _twelve(cls, months: list[float] | None) -> list[float] | None:
        if months is not None and len(months) != 12:
            comma = (
                tr(" Inside brackets a decimal comma splits a number: use a point.")
                if len(months) > 12
                else ""
            )
            raise ValueError(
                tr("expected 12 months, found {months}.{comma}", months=len(months), comma=comma)
            )
        return months

    @model_validator(mode="after")
    def _supply_is_highest(self) -> Self:
        for month, (supply, back) in enumerate(zip(self.supply or (), self.return_ or (), strict=False)):
            if back > supply:
                raise KeyFault(
                    tr(
                        "{back:g} °C is above that month's supply of {supply:g} °C.", back=back, supply=supply
                    ),
                    "return",
                    month,
                )
        return self
