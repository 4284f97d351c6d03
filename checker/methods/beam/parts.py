"""Anchors cut the network into parts that do not feel each other. A part is a tree of stretches."""

import math
from dataclasses import dataclass, field
from itertools import pairwise

from checker.gaps import OutOfRange
from checker.language import tr
from checker.network.elements import Anchor, Bend, Element, End, Joint, Node, Segment, Tee, TieIn, Transition
from checker.network.graph import Network
from checker.network.lines import Line
from checker.physics.thresholds import HOTTEST, SLIGHT_ANGLE


@dataclass(eq=False)
class Stretch:
    """The elements of one line between two anchors, or an anchor and an end; the anchors included."""

    line: Line
    elements: list[Segment | Node]
    # The tee at which it starts.
    feeder: Tee | None = None
    part: list["Stretch"] = field(default_factory=list, repr=False)

    @property
    def inlet(self) -> Tee | None:
        """The tee, transition or tie-in at which it starts."""
        return self.elements[0] if isinstance(self.elements[0], TieIn) else self.feeder

    @property
    def segments(self) -> list[Segment]:
        return [element for element in self.elements if isinstance(element, Segment)]

    @property
    def length(self) -> float:
        return self.elements[-1].end_chainage - self.elements[0].chainage


def stretches_of(network: Network) -> dict[Element, list[Stretch]]:
    """For each element; only an anchor can lie in two. In a part, each stretch comes after its main's."""
    found: dict[Element, list[Stretch]] = {}
    for line in network.downstream(network.roots):
        stretch = Stretch(line, [], network.feeders.get(line))
        stretch.part = found[stretch.feeder][0].part if stretch.feeder else []
        stretch.part.append(stretch)
        for element in line.elements:
            stretch.elements.append(element)
            found[element] = [stretch]
            is_inner = element is not line.elements[-1] and (line.is_branch or element.index > 0)
            if isinstance(element, Anchor) and is_inner:
                stretch = Stretch(line, [element])
                stretch.part.append(stretch)
                found[element].append(stretch)
    return found


def check_within_model(stretch: Stretch) -> None:
    """Raises a gap for what the model does not hold for, or lacks."""
    line, conditions, segments = stretch.line, stretch.line.conditions, stretch.segments
    conditions.require_bends()
    if conditions.material != "steel":
        raise OutOfRange(tr("the beam model is for steel, and {id} is PP-R", id=line.id))
    if conditions.need(conditions.laying.method, "laying.method") == "cold":
        raise OutOfRange(
            tr("the beam model is elastic, and the steel of {id} yields in cold laying", id=line.id)
        )
    if conditions.system not in ("single", "twin") and any(segment.buried for segment in segments):
        raise OutOfRange(tr("the beam model needs bonded pipe in the soil, and {id} is not", id=line.id))
    if conditions.supply_temperature > HOTTEST.value:
        raise OutOfRange(tr("the beam model's steel holds up to {limit:g} °C", limit=HOTTEST.value))
    if (
        stretch.feeder
        and (stretch.feeder.pipe.count != line.pipes[0].count)
        and isinstance(stretch.feeder, Transition)
        and not isinstance(line.first, Anchor)
    ):
        raise OutOfRange(tr("the beam model cannot join a twin pipe to a pair of pipes"))
    slopes = [0.0] * bool(stretch.feeder) + [segment.start.slope for segment in segments]
    steps = (abs(after - before) for before, after in pairwise(slopes))
    if conditions.system == "twin" and max(steps, default=0) > SLIGHT_ANGLE.value + 1e-4:
        raise OutOfRange(
            tr(
                "the beam model takes a twin as one pipe, and {id} bends vertically by more than {limit:g}°",
                id=line.id,
                limit=SLIGHT_ANGLE.value,
            )
        )
    for element in stretch.elements:
        _check_element(line, element)
    for end, element in ((line.first, stretch.elements[0]), (line.last, stretch.elements[-1])):
        is_reached = abs(end.index - element.index) == 1 and not isinstance(element, Anchor)
        if (
            is_reached
            and not isinstance(end, Anchor | End | Joint)
            and not (line.is_branch and end is line.first)
        ):
            raise OutOfRange(tr("nothing says what holds {id} at {title}", id=line.id, title=end.title))


def _check_element(line: Line, element: Element) -> None:
    if isinstance(element, TieIn):
        _ = element.style, element.movement
    elif isinstance(element, Bend):
        _ = element.turn
        if not math.cos(math.radians(element.data.angle)) > -0.99:
            raise OutOfRange(tr("{title} turns the pipe back on itself", title=element.title))
    elif isinstance(element, Tee) and not isinstance(element, Transition):
        _ = element.style, element.need(element.data.side, "side")
    elif element.data.type == "open_end" and element not in (line.first, line.last):
        raise OutOfRange(tr("the route goes on beyond {title}", title=element.title))
