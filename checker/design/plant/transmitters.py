"""The air cooling of a transmitter."""

from typing import Annotated

from checker.design.model import Model, optional, required
from checker.design.quantities import AmbientTemperature, Area, Power, Quantity, Temperature, Thickness
from checker.design.scalars import Flag, Text

AirFlow = Annotated[float, Quantity("6 m3/s", 0, 1000)]
AirPressure = Annotated[float, Quantity("175 mmH2O", 0, 5000)]


class Fan(Model):
    """One of the fans that work in series."""

    pressure: AirPressure | None = optional("The pressure that the fan gives at the design air flow.")
    impeller_diameter: Annotated[float, Quantity("1000 mm", 50, 10_000)] | None = optional(
        "The diameter of the fan's impeller."
    )
    cut_off_gap: Thickness | None = optional(
        "The gap between the impeller and the nearest edge of the housing."
    )


class Resistance(Model):
    """A part that the air passes through."""

    name: Text | None = optional("The name of the part, such as valve, filter or duct.")
    pressure: AirPressure | None = optional("The pressure drop across the part at the design air flow.")


class DummyLoad(Model):
    """The resistors that stand in for the aerial."""

    air_flow: AirFlow | None = optional("The air flow through the dummy load.")
    cross_section: Area | None = optional("The cross-section of the dummy load's cabinet.")


class Transmitter(Model):
    """An air-cooled transmitter."""

    id: Text = required("Name in reports.")
    heat_load: Power | None = optional("The largest power that the transmitter loses as heat in service.")
    air_flow: AirFlow | None = optional("The flow of cooling air.")
    inlet_temperature: AmbientTemperature | None = optional(
        "The temperature of the air at the inlet on the hottest day."
    )
    max_outlet_temperature: Temperature | None = optional(
        "The highest temperature that the air may reach at the outlet."
    )
    resistances: list[Resistance] | None = optional(
        "All the parts that the air passes through, one after another."
    )
    fans: list[Fan] | None = optional("The fans in series, without the standby fan.")
    dummy_load: DummyLoad | None = optional(
        "The resistors that stand in for the aerial. If absent, there are none."
    )
    interlock: Flag | None = optional("Whether the voltage stays off until air flows.")
    standby_fan: Flag | None = optional("Whether a second fan with its own motor stands by.")
