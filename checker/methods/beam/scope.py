"""What lies outside the model, or lacks the data for it."""

import math

from checker.gaps import Gap, Missing, OutOfRange
from checker.language import tr
from checker.methods.loads import Loading
from checker.network.elements import Anchor, Bellows, Bend, Element, Node, Segment, Tee, TieIn, Transition
from checker.network.graph import Network
from checker.network.lines import Line
from checker.network.rings import RingJoint
from checker.physics.thresholds import HOTTEST, SLIGHT_ANGLE


class OtherPipe(OutOfRange):
    """The gap for a kind of pipe that the model is not made for, so that no further data would help."""

    def __init__(self, reason: str) -> None:
        super().__init__(reason, tr("have this pipe calculated by other means, and record that in a waiver"))


def check_line(loading: Loading) -> None:
    line, conditions = loading.line, loading.conditions
    conditions.require_bends()
    if conditions.material != "steel":
        raise OtherPipe(tr("the beam model is for steel, and {id} is PP-R", id=line.id))
    if conditions.need(conditions.laying.method, "laying.method") == "cold":
        raise OtherPipe(
            tr("the beam model is elastic, and the steel of {id} yields in cold laying", id=line.id)
        )
    if conditions.supply_temperature > HOTTEST.value:
        raise OtherPipe(tr("the beam model's steel holds up to {limit:g} °C", limit=HOTTEST.value))
    _ = loading.fixing_temperature, loading.moving_temperature, loading.lowest_temperature


def _check_segment(line: Line, segment: Segment) -> None:
    system = line.conditions.system
    if segment.buried and system not in ("single", "twin"):
        raise OtherPipe(tr("the beam model needs bonded pipe in the soil, and {id} is not", id=line.id))
    _ = segment.pipe.rigidity
    if segment.buried:
        _ = segment.cover_points, segment.pipe.casing_diameter


def _check_pads(fitting: Bend | Tee) -> None:
    """Raise `Missing` if a fitting's pads lack `absorbs`. Layers tell nothing where the maker has none."""
    stated = getattr(fitting.data, "pads", None)
    for side in ("before", "after") if isinstance(fitting, Bend) else ("",):
        pads = getattr(stated, side, None) if side else stated
        if pads and pads.length and pads.absorbs is None:
            key = ".".join(
                filter(None, ("pads", fitting.pad_key(side) if isinstance(fitting, Bend) else "", "absorbs"))
            )
            hint = tr(
                "give {owner} `{key}`, the movement that its maker's pads take", owner=fitting.label, key=key
            )
            raise Missing(key, fitting.label, (*fitting.path, *key.split(".")), hint)


def check_element(loading: Loading, element: Element) -> None:
    line = loading.line
    if isinstance(element, Bend | Tee) and not element.conditions.maker.pads:
        _check_pads(element)
    if isinstance(element, Segment):
        _check_segment(line, element)
    elif isinstance(element, TieIn):
        _ = element.style, element.movement
    elif isinstance(element, Bellows):
        _ = loading.highest_pressure, element.pipe.inside_diameter
    elif isinstance(element, Bend) and not math.cos(math.radians(element.data.angle)) > -0.99:
        raise OutOfRange(
            tr("{title} turns the pipe back on itself", title=element.title),
            tr("give it an `angle` of at most 170°"),
        )
    elif element.data.type == "open_end" and element not in (line.first, line.last):
        raise OutOfRange(
            tr("the route goes on beyond {title}", title=element.title),
            tr("make it a `wall_entry`, or end the route there"),
        )


def steep_in_a_twin(line: Line, segments: list[Segment]) -> dict[Element, Gap]:
    """Return the segments of a twin that follow a sharp change of slope, each with its gap."""
    found: dict[Element, Gap] = {}
    if line.conditions.system != "twin" or not segments:
        return found
    slope = 0.0 if line.is_branch and segments[0] is line.segments[0] else segments[0].start.slope
    for segment in segments:
        if abs(segment.start.slope - slope) > SLIGHT_ANGLE.value + 1e-4:
            found[segment] = OtherPipe(
                tr(
                    "the beam model takes a twin as one pipe, and {id} bends vertically by more than "
                    "{limit:g}°",
                    id=line.id,
                    limit=SLIGHT_ANGLE.value,
                )
            )
        slope = segment.start.slope
    return found


def check_branch(tee: Tee, branch: Line) -> None:
    """Raises a gap if the model cannot join the branch to its tee."""
    if not isinstance(tee, Transition):
        _ = tee.style
    elif tee.pipe.count != branch.pipes[0].count and not isinstance(branch.first, Anchor):
        raise OtherPipe(tr("the beam model cannot join a twin pipe to a pair of pipes"))


def check_joint(joint: RingJoint, network: Network) -> None:
    """Raises a gap if it is not known where, or at what angle, the ring meets its joint."""
    own, other = network.way_to(joint.ring), network.way_to(joint.line)
    if own[-1] is not other[-1]:
        raise OutOfRange(tr("the joint lies in another network, whose position is not known"))
    shared = set(own) & set(other)
    fork = next(line for line in own if line in shared)
    for line in (line for line in (*own, *other) if line.is_guessed and (line is fork or line not in shared)):
        line.conditions.require_bends()
        for node in line.elements:
            check_way(node)


def lacks_way(element: Element) -> bool:
    """Return whether the element is a bend without its `turn`, or a tee without a `side` that matters."""
    if isinstance(element, Bend):
        return element.data.turn is None and element.data.angle > 0
    if not isinstance(element, Tee) or isinstance(element, Transition) or element.data.side:
        return False
    # An existing main is moved each way in any case.
    return not isinstance(element, TieIn) or element.is_oblique or element.data.style == "parallel"


def check_way(element: Element) -> None:
    if lacks_way(element):
        raise missing_way(element)


def missing_way(element: Element) -> Gap:
    return element.missing("turn" if isinstance(element, Bend) else "side")


def loose_end(line: Line, end: Node) -> Gap:
    return OutOfRange(
        tr("nothing says what holds {id} at {title}", id=line.id, title=end.title),
        tr("end the route with an `anchor`, a `wall_entry` or an `open_end`"),
    )
