"""Makes the crossings in a profile's file neighbours of the straights that they cross."""

from bisect import bisect_right
from typing import cast

from checker.design import route
from checker.design.levels import KnownCrossing, paired
from checker.network.profile import Profile
from checker.network.route_expansion import Item
from checker.network.stations import Stand, name_at


def with_crossings(items: list[Item], stands: dict[int, Stand], profile: Profile) -> list[Item]:
    """Return the items with the profile's crossings added as neighbours. A typed neighbour that is one of
    them gains what it lacks."""
    along = [index for index, stand in stands.items() if stand.advance] or list(stands)
    lists = {index: list(cast(route.Straight, items[index].data).neighbours or ()) for index in along}
    typed = [
        (index, number, KnownCrossing(stands[index].station + own.at, own.kind, own.voltage))
        for index in along
        for number, own in enumerate(lists[index])
        if own.at is not None and own.layout != "parallel" and not own.has_level
    ]
    pairs, changed = paired(profile.survey.crossings, [known for *_, known in typed]), set()
    for position, crossing in enumerate(profile.survey.crossings):
        axis = profile.axis.after(crossing.at) if profile.axis.spans(crossing.at, crossing.at) else None
        keys = {"kind": crossing.kind, "layout": "crossing", crossing.face_beside(axis): crossing.level}
        keys |= {"diameter": crossing.diameter, "voltage": crossing.voltage}
        if position in pairs:
            index, number, _ = typed[pairs[position]]
        else:
            index = along[max(bisect_right(along, crossing.at, key=lambda own: stands[own].station) - 1, 0)]
            number, name = len(lists[index]), f"crossing-at-{name_at(crossing.at)}"
            name += f"-{number + 1}" * any(own.id == name for own in lists[index])
            at = min(max(crossing.at - stands[index].station, 0.0), stands[index].advance)
            lists[index].append(route.Neighbour(id=name, at=at))
        own = lists[index][number]
        lacking = {
            key: value for key, value in keys.items() if value is not None and getattr(own, key) is None
        }
        lists[index][number] = own.replaced(lacking)
        changed.add(index)
    return [
        item._replace(data=item.data.replaced({"neighbours": lists[index]})) if index in changed else item
        for index, item in enumerate(items)
    ]
