"""Plant as subjects. Their facts are their keys: the rule files call the physics themselves."""

from collections.abc import Iterator

from checker.design.loading import Design
from checker.design.plant import bodies, conveying, hot_water, infrared, rooms, transmitters
from checker.subjects.facts import Item
from checker.subjects.study import Study


class Body(Item, kind="body"):
    """An entry in `plant.bodies`."""

    model = bodies.Body


class HotWaterPlant(Item, kind="hot_water_plant"):
    """An entry in `plant.hot_water`."""

    model = hot_water.HotWaterPlant


class Conveyor(Item, kind="conveyor"):
    """An entry in `plant.conveying`."""

    model = conveying.Conveyor


class InfraredRoom(Item, kind="infrared_room"):
    """An entry in `plant.infrared`."""

    model = infrared.InfraredRoom


class Room(Item, kind="room"):
    """An entry in `plant.rooms`."""

    model = rooms.Room


class Transmitter(Item, kind="transmitter"):
    """An entry in `plant.transmitters`."""

    model = transmitters.Transmitter


def subjects(design: Design, study: Study) -> Iterator[Item]:
    kinds = {kind.model: kind for kind in (Body, HotWaterPlant, Conveyor, InfraredRoom, Room, Transmitter)}
    for key, items in vars(design.sections["plant"]).items():
        for index, data in enumerate(items or ()):
            yield kinds[type(data)](data, ("plant", key, index), study.assumptions)
