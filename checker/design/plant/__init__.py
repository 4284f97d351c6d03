"""Plant that is checked by the methods of Zdravotní technika a vzduchotechnika 2 (1959), no. 5."""

from checker.design.model import Model, optional
from checker.design.plant.bodies import Body
from checker.design.plant.conveying import Conveyor
from checker.design.plant.hot_water import HotWaterPlant
from checker.design.plant.infrared import InfraredRoom
from checker.design.plant.rooms import Room
from checker.design.plant.transmitters import Transmitter
from checker.design.validation import duplicate_ids, listed_ids
from checker.problems import Problem
from checker.reading import Document, Mapping


class Plant(Model):
    """Plant that is checked by methods from 1959. Current standards may ask for more."""

    bodies: list[Body] | None = optional("Slabs, prisms and cubes that are heated or cooled.")
    hot_water: list[HotWaterPlant] | None = optional("Hot-water tanks with their pipes.")
    conveying: list[Conveyor] | None = optional("Pneumatic conveyors with twin blow tanks.")
    infrared: list[InfraredRoom] | None = optional("Rooms with electric infrared heating.")
    rooms: list[Room] | None = optional("Rooms with ordinary heating.")
    transmitters: list[Transmitter] | None = optional("Air-cooled transmitters.")


def cross_check(root: Mapping, document: Document) -> list[Problem]:
    plant = root["plant"] if isinstance(root["plant"], Mapping) else {}
    return duplicate_ids(
        document, [entry for key in plant for entry in listed_ids(plant[key], ("plant", key))]
    )
