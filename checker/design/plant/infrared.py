"""A room with electric infrared heating."""

from typing import Annotated

from checker.design.hooks import checks
from checker.design.model import Model, optional, required
from checker.design.quantities import AmbientTemperature, Area, Power, Quantity
from checker.design.scalars import Choice, Text
from checker.language import tr

RoomSize = Annotated[float, Quantity("7.5 m", 0.5, 500)]
_USES = """bathroom bedroom living_room_short_stay living_room kitchen office classroom hall_short_stay hall
    shop exhibition large_exhibition gym multi_storey_works workshop large_workshop"""
_CONSTRUCTIONS = """large_windows glass_walls concrete_walls brick_50cm brick_80cm hollow_blocks wood_lining
    wood_wool_lining timber_to_10cm timber_to_20cm timber_one_cavity timber_cavities open_tile_roof
    open_fibre_cement_roof felt_roof insulated_ceiling"""
_POSITIONS = "detached windy_sheltered windy_detached north_wall south_wall"


class InfraredRoom(Model):
    """A room with electric infrared heating. Its heat demand follows from the floor area, not from the
    walls."""

    id: Text = required("Name in reports.")
    use: Annotated[str, Choice(*_USES.split())] | None = optional(
        "The use of the room. It gives the surcharge for heating up."
    )
    heat_up_surcharge: Annotated[float, Quantity("40 %", 0, 200)] | None = optional(
        "The surcharge for heating up. Give it in place of `use` if the table of uses does not cover the "
        "room."
    )
    floor_area: Area | None = optional("Floor area.")
    width: RoomSize | None = optional("The shorter side of the floor.")
    height: RoomSize | None = optional("Height of the room.")
    outdoor_temperature: AmbientTemperature | None = optional("Design temperature outside.")
    construction: list[Annotated[str, Choice(*_CONSTRUCTIONS.split())]] | None = optional(
        "All the ways in which the room differs from a room with one outside wall of 20 to 30 cm brick. "
        "Write [] if there are none."
    )
    position: list[Annotated[str, Choice(*_POSITIONS.split())]] | None = optional(
        "All the words that describe the position of the room. Write [] if none applies. North includes "
        "north-west and north-east. South includes south-east."
    )
    installed_power: Power | None = optional("The total power of all heaters.")

    @checks("construction", "position")
    @staticmethod
    def _each_once(words: list[str] | None) -> list[str] | None:
        if words and len(set(words)) < len(words):
            raise ValueError(tr("an entry is listed twice, and would count twice."))
        return words
