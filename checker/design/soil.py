"""The soil."""

from typing import Annotated

from checker.design.model import Model, optional
from checker.design.quantities import Quantity
from checker.design.scalars import Choice


class LocalSoil(Model):
    """The soil along one straight. A key that is absent takes its value from the pipeline's soil."""

    density: Annotated[float, Quantity("1800 kg/m3", 1000, 2800, bare=True)] | None = optional(
        "Density of the soil.", assumed="1800 kg/m3"
    )
    friction: Annotated[float, Quantity("0.4", 0.01, 2)] | None = optional(
        "The friction coefficient between the soil and the casing. Use 0.40 for 12 m pipes, 0.45 for 6 m "
        "pipes, and 0.35 with extrusion-welded joints.",
        assumed="0.40",
    )
    friction_angle: Annotated[float, Quantity("32.5 °", 15, 50, bare=True)] | None = optional(
        "The friction angle of the sand around the pipe. It gives the sand's resistance across the pipe.",
        assumed="32.5 °",
    )
    bearing: Annotated[float, Quantity("150 kPa", 1, 10_000)] | None = optional(
        "The pressure that the soil takes from an anchor block.", assumed="150 kPa"
    )
    conductivity: Annotated[float, Quantity("1.5 W/mK", 0.1, 10, bare=True)] | None = optional(
        "The thermal conductivity of the soil, for heat loss. It is about 1.5 W/mK in dry sand and 2.5 W/mK "
        "in moist soil."
    )


class Soil(LocalSoil):
    """The soil around buried pipe."""

    kind: Annotated[str, Choice("sand", "rock", "below_groundwater")] | None = optional(
        "The kind of soil, for the U-value of decree 193/2007. Below groundwater, a large lift of the pipe "
        "is unchecked."
    )
