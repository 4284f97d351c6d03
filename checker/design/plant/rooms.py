"""A room with ordinary heating."""

from typing import Annotated

from checker.design.model import Model, optional, required
from checker.design.quantities import AmbientTemperature, Area, Percentage, Power, Quantity
from checker.design.scalars import Text


class Surface(Model):
    """A wall, window, floor or ceiling through which heat is lost."""

    name: Text | None = optional("What it is.")
    area: Area | None = optional("Its area.")
    u_value: Annotated[float, Quantity("1.4 W/m2K", 0.01, 20)] | None = optional(
        "Its heat transfer coefficient."
    )
    outside_temperature: AmbientTemperature | None = optional("On its other side.")


class Room(Model):
    """A room whose heat demand is found by DIN 4701:1959."""

    id: Text = required("Name in reports.")
    temperature: AmbientTemperature | None = optional("To be kept in the room.")
    surfaces: list[Surface] | None = optional("All that lose heat.")
    interruption_surcharge: Percentage | None = optional("z_D, for heating up and cold walls.")
    orientation_surcharge: Annotated[float, Quantity("5 %", -10, 20)] | None = optional(
        "z_H, for the direction that the room faces; −5 % to the south-west."
    )
    ventilation_loss: Power | None = optional("Q_L, through the joints of windows and doors.")
    installed_output: Power | None = optional("Of all heaters.")
