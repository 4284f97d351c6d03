"""A room with ordinary heating."""

from typing import Annotated

from checker.design.model import Model, optional, required
from checker.design.quantities import AmbientTemperature, Area, Percentage, Power, Quantity
from checker.design.scalars import Text


class Surface(Model):
    """A wall, window, floor or ceiling through which heat is lost."""

    name: Text | None = optional("The name of the surface.")
    area: Area | None = optional("The area of the surface.")
    u_value: Annotated[float, Quantity("1.4 W/m2K", 0.01, 20)] | None = optional(
        "The heat transfer coefficient U of the surface."
    )
    outside_temperature: AmbientTemperature | None = optional(
        "The temperature on the other side of the surface."
    )


class Room(Model):
    """A room whose heat demand is found by DIN 4701:1959."""

    id: Text = required("Name in reports.")
    temperature: AmbientTemperature | None = optional("The temperature to be kept in the room.")
    surfaces: list[Surface] | None = optional("All the surfaces that lose heat.")
    interruption_surcharge: Percentage | None = optional("The surcharge z_D, for heating up and cold walls.")
    orientation_surcharge: Annotated[float, Quantity("5 %", -10, 20)] | None = optional(
        "The surcharge z_H, for the direction that the room faces. It is −5 % for the south-west."
    )
    ventilation_loss: Power | None = optional("The heat loss Q_L, through the joints of windows and doors.")
    installed_output: Power | None = optional("The total output of all heaters.")
