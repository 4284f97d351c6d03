"""A plate heat exchanger, water to water, in counter-flow."""

from typing import Annotated

from checker.design.hooks import checks_whole
from checker.design.model import KeyFault, Model, optional, required
from checker.design.quantities import (
    Area,
    Conductivity,
    GaugePressure,
    Percentage,
    Quantity,
    Temperature,
    Whole,
)
from checker.design.scalars import Text
from checker.language import tr

PressureDrop = Annotated[float, Quantity("20 kPa", 0, 5000)]
Count = Annotated[int, Whole("34", 1, 5000)]


class Circuit(Model):
    """One side of an exchanger."""

    inlet: Temperature | None = optional("Temperature of the water coming in.")
    outlet: Temperature | None = optional("Temperature of the water going out.")
    flow: Annotated[float, Quantity("1.2 kg/s", 0.0001, 50_000)] | None = optional("Mass flow.")
    channels: Count | None = optional("The number of parallel channels, in a single pass.")
    pressure: GaugePressure | None = optional("Highest pressure in service.")
    rating: GaugePressure | None = optional("The pressure that this side is built for.")
    pressure_drop: PressureDrop | None = optional("The pressure drop on this side, as the vendor states it.")
    allowed_pressure_drop: PressureDrop | None = optional(
        "The largest pressure drop that the circuit allows for the exchanger."
    )


class Plates(Model):
    """The pack of plates."""

    count: Annotated[int, Whole("70", 3, 10_000)] | None = optional(
        "The number of plates, including the two end plates."
    )
    area: Area | None = optional("The area of one plate.")
    width: Annotated[float, Quantity("243 mm", 10, 5000)] | None = optional("The width of a channel.")
    gap: Annotated[float, Quantity("3 mm", 0.5, 30)] | None = optional("The gap between two plates.")
    thickness: Annotated[float, Quantity("0.4 mm", 0.1, 10)] | None = optional("The thickness of a plate.")
    conductivity: Conductivity | None = optional("The thermal conductivity of the plates' metal.")


class Exchanger(Model):
    """A plate exchanger."""

    id: Text = required("Name in reports.")
    duty: Annotated[float, Quantity("300 kW", 0.01, 1_000_000)] | None = optional(
        "The heat flow that the exchanger must pass."
    )
    primary: Circuit = required("The hot side.")
    secondary: Circuit = required("The cold side.")
    plates: Plates | None = optional("The pack of plates.")
    area: Area | None = optional("The area that passes heat. If absent, it follows from `plates`.")
    clean_coefficient: Annotated[float, Quantity("3080 W/m2K", 50, 15_000)] | None = optional(
        "The vendor's heat transfer coefficient U, without fouling. If absent, it follows from `plates` and "
        "the channels."
    )
    fouling: Annotated[float, Quantity("0.00005 m2K/W", 0, 0.005)] | None = optional(
        "The thermal resistance of the fouling on each side."
    )
    min_area_margin: Percentage | None = optional(
        "The extra area that is wanted, beyond the area needed with fouling.", assumed="0 %"
    )

    @checks_whole
    def _possible(self) -> None:
        faults = (
            ("primary", 1, tr("the primary water must leave cooler than it enters.")),
            ("secondary", -1, tr("the secondary water must leave warmer than it enters.")),
        )
        for key, sign, fault in faults:
            side: Circuit = getattr(self, key)
            if side.inlet is not None and side.outlet is not None and sign * (side.inlet - side.outlet) <= 0:
                raise KeyFault(fault, key, "outlet")
        channels = (self.primary.channels or 0) + (self.secondary.channels or 0)
        if self.plates and self.plates.count and channels >= self.plates.count:
            raise KeyFault(
                tr("{channels} channels need {channels2} plates.", channels=channels, channels2=channels + 1),
                "plates",
                "count",
            )
