"""Monthly mean temperatures."""

from pydantic import field_validator

from checker.design.model import Model, optional, required
from checker.design.quantities import AmbientTemperature, Temperature
from checker.design.scalars import Text


class Season(Model):
    """Twelve means each, from January. Where a list is absent, the pipeline's own temperature holds."""

    id: Text = required("Name that a pipeline's `season` refers to.")
    supply: list[Temperature] | None = optional("Of the supply, or of the steam.")
    return_: list[Temperature] | None = optional("Of the return.", alias="return")
    ground: list[AmbientTemperature] | None = optional("Of the soil, or in the channel.")
    air: list[AmbientTemperature] | None = optional("Of the air.")

    @field_validator("supply", "return_", "ground", "air")
    @classmethod
    def _twelve(cls, months: list[float] | None) -> list[float] | None:
        if months is not None and len(months) != 12:
            comma = (
                " Inside brackets a decimal comma splits a number: use a point." if len(months) > 12 else ""
            )
            raise ValueError(f"expected 12 months, found {len(months)}.{comma}")
        return months
