"""Monthly mean temperatures."""

from checker.design.hooks import checks, checks_whole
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

    @checks("supply", "return_", "ground", "air")
    @staticmethod
    def _twelve(months: list[float] | None) -> list[float] | None:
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

    @checks_whole
    def _supply_is_highest(self) -> None:
        for month, (supply, back) in enumerate(zip(self.supply or (), self.return_ or (), strict=False)):
            if back > supply:
                raise KeyFault(
                    tr(
                        "{back:g} °C is above that month's supply of {supply:g} °C.", back=back, supply=supply
                    ),
                    "return",
                    month,
                )
