"""The air cooling of a transmitter."""

from typing import Annotated

from checker.design.model import Model, optional, required
from checker.design.quantities import AmbientTemperature, Area, Power, Quantity, Temperature, Thickness
from checker.design.scalars import Flag, Text

AirFlow = Annotated[float, Quantity("6 m3/s", 0, 1000)]
AirPressure = Annotated[float, Quantity("175 mmH2O", 0, 5000)]


class Fan(Model):
    """One of the fans that work in series."""

    pressure: AirPressure | None = optional("At the design air flow.")
    impeller_diameter: Annotated[float, Quantity("1000 mm", 50, 10_000)] | None = optional("Of its impeller.")
    cut_off_gap: Thickness | None = optional("Between the impeller and the nearest edge of the housing.")


class Resistance(Model):
    """Something that the air passes."""

    name: Text | None = optional("Such as valve, filter or duct.")
    pressure: AirPressure | None = optional("Its pressure drop at the design air flow.")


class DummyLoad(Model):
    """The resistors that stand in for the aerial."""

    air_flow: AirFlow | None = optional("Through it.")
    cross_section: Area | None = optional("Of its cabinet.")


class Transmitter(Model):
    """An air-cooled transmitter."""

    id: Text = required("Name in reports.")
    heat_load: Power | None = optional("The largest loss in service.")
    air_flow: AirFlow | None = optional("Of cooling air.")
    inlet_temperature: AmbientTemperature | None = optional("Of the air on the hottest day.")
    max_outlet_temperature: Temperature | None = optional("That the air may reach.")
    resistances: list[Resistance] | None = optional("All that the air passes in turn.")
    fans: list[Fan] | None = optional("The fans in series, without the standby.")
    dummy_load: DummyLoad | None = optional("Absent means none.")
    interlock: Flag | None = optional("Whether the voltage stays off until air flows.")
    standby_fan: Flag | None = optional("Whether a second fan with its own motor stands by.")
