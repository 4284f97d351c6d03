"""Which bends, ends and compensators the method covers."""

import math

from checker.gaps import OutOfRange
from checker.language import tr
from checker.methods.manual.arms import Arm
from checker.methods.manual.corners import nearby
from checker.methods.manual.layout import Layout
from checker.methods.manual.resistance import within
from checker.methods.manual.scope.errors import SLACK, NeedsAnalysis, corner_gap, shown
from checker.network.arms import is_expansion_bend
from checker.network.elements import Bellows, Bend, Node, Segment, Tee
from checker.physics import thresholds


def _in_soil(node: Node) -> bool:
    return all(segment.buried for segment in (node.before, node.after) if segment)


def check_bend(layout: Layout, bend: Bend) -> None:
    if bend.is_vertical:
        _check_vertical(bend)
    if is_expansion_bend(bend):
        _check_expansion_bend(layout, bend)
        return
    data = bend.data
    if not _in_soil(bend) and data.angle > thresholds.OPEN_DEFLECTION.value * SLACK:
        raise NeedsAnalysis(
            tr(
                "a bend of {angle} is no expansion bend, and no soil holds it against the thrust",
                angle=shown(data.angle, "deg"),
            ),
            tr("move the bend into the soil, or use a prefabricated bend of 60° to 90°"),
        )
    if data.pads and any(side and side.layers for side in (data.pads.before, data.pads.after)):
        raise NeedsAnalysis(
            tr("a slight bend counts as straight only where the soil holds it, and this one has pads"),
            tr("remove its pads, or use a prefabricated bend of 60° to 90°"),
        )
    if bend.make == "curved" and data.radius is not None:
        _check_curve(layout, bend, data.radius)
    run = layout.run_of[bend]
    if corner := layout.corners(run).get(bend):
        raise corner_gap(tr("the bends here"), corner, max(map(nearby, run.sizes)))


def _misfit(bend: Bend, before: Segment, after: Segment) -> float:
    """Return the angle between the slope that a vertical bend leads to and that of the straight after it, in
    degrees."""
    onward = math.radians(before.end.slope + bend.stated_angle * (1 if bend.turn == "up" else -1))
    return abs(math.degrees(math.asin(math.sin(onward))) - after.slope)


def _check_vertical(bend: Bend) -> None:
    if bend.conditions.system == "twin" and is_expansion_bend(bend):
        raise OutOfRange(
            tr("the pipes of a twin lie one over the other, so it hardly gives way in a vertical bend"),
            tr(
                "anchor the pipe on both sides of the bend. Have the bend calculated, and record the "
                "result in a waiver"
            ),
        )
    before, after = bend.before, bend.after
    if before and after and _misfit(bend, before, after) > thresholds.SLOPE_TOLERANCE.value:
        raise OutOfRange(
            tr("the slopes of {id} and {id2} do not fit this bend", id=before.id, id2=after.id),
            tr("correct the bend, or their `rise` or levels"),
        )


def check_casing_pipes(arm: list[Segment], needed: float) -> None:
    for segment, _ in within(arm, needed / SLACK):
        if segment.data.casing_pipe:
            raise OutOfRange(
                tr(
                    "the casing pipe of {id} holds the pipe within the {needed} of arm that must bend",
                    id=segment.id,
                    needed=shown(needed, "m"),
                ),
                tr("start the casing pipe beyond the arm"),
            )


def _check_curve(layout: Layout, bend: Bend, radius: float) -> None:
    force = layout.loading.blocked_stress * bend.pipe.area
    for segment, _ in bend.buried_sides():
        if radius * SLACK < (least := force / bend.bed_in(segment).resistance):
            raise NeedsAnalysis(
                tr(
                    "the soil cannot hold a curve of {radius} radius against the thrust",
                    radius=shown(radius, "m"),
                ),
                tr("widen the radius to {least}", least=shown(least, "m", "up")),
            )


def _check_expansion_bend(layout: Layout, bend: Bend) -> None:
    data = bend.data
    exposed = [run for run in layout.runs_beside(bend) if run.is_exposed]
    if exposed and any(part.data.casing_pipe for run in exposed for part in run.segments):
        for arm in (Arm(layout, bend, side) for side in ("before", "after")):
            check_casing_pipes(arm.segments, arm.needed)
    # In the soil, the manual's rules on angles judge the rest.
    if not bend.buried and not thresholds.FULL_BEND.value <= data.angle <= thresholds.SHARPEST_BEND.value:
        raise NeedsAnalysis(
            tr("the manual has no arm for a bend of {angle} out of the soil", angle=shown(data.angle, "deg")),
            tr("use a bend of 60° to 90°"),
        )
    if thresholds.FULL_BEND.value <= data.angle < thresholds.OBLIQUE_BEND.value:
        stroke = layout.loading.stroke(sum(leg.movement for leg in layout.legs_into(bend)))
        if stroke > (most := thresholds.OBLIQUE_STROKE.value) * SLACK:
            raise NeedsAnalysis(
                tr(
                    "its legs push {stroke} into a bend of only {angle}, which is too stiff for the "
                    "manual's arms beyond {most}",
                    stroke=shown(stroke, "mm"),
                    angle=shown(data.angle, "deg"),
                    most=shown(most, "mm"),
                ),
                tr(
                    "use a bend of {limit} or more, or shorten its legs",
                    limit=shown(thresholds.OBLIQUE_BEND.value, "deg"),
                ),
            )
    if exposed:
        for side in ("before", "after"):
            _check_guides(Arm(layout, bend, side))
    if data.radius is not None:
        diameter = bend.pipe.outside_diameter
        least, most = (limit.value * diameter for limit in (thresholds.TIGHTEST_BEND, thresholds.WIDEST_BEND))
        if not least <= data.radius <= most:
            raise NeedsAnalysis(
                tr(
                    "the manual's arms hold for a usual bend, not for a radius of {radius}",
                    radius=shown(data.radius, "m"),
                ),
                tr(
                    "use a radius of {least} to {most}, or correct `make`",
                    least=shown(least, "m", "up"),
                    most=shown(most, "m", "down"),
                ),
            )


def _check_guides(arm: Arm) -> None:
    distance = 0.0
    for segment in arm.segments:
        spacing = segment.guide_spacing
        if spacing and distance + spacing < min(arm.needed, arm.length) / SLACK:
            raise NeedsAnalysis(
                tr(
                    "the supports of {id} guide the pipe within the {needed} of arm that must bend",
                    id=segment.id,
                    needed=shown(arm.needed, "m"),
                ),
                tr(
                    "if the pipe can slide sideways on the supports, set `guided: false`. Otherwise move "
                    "the guides off the arm"
                ),
            )
        distance += segment.length


def check_end(layout: Layout, end: Node) -> None:
    if end in layout.run_of and end.data.type == "open_end":
        raise OutOfRange(
            tr("the route goes on beyond this open end"),
            tr(
                "if the pipe is cut here, start a new pipeline. Otherwise change the open end to a "
                "wall_entry or a bellows"
            ),
        )


def check_compensator(layout: Layout, compensator: Node) -> None:
    system = compensator.conditions.system
    if system == "ppr" or (system == "twin" and isinstance(compensator, Bellows)):
        raise OutOfRange(
            tr("the manual has no such compensator for {system} pipe", system=system),
            tr("use expansion bends, or ask the manufacturer"),
        )
    distance = nearby(compensator.pipe)
    for near in layout.line.near(compensator, distance) if isinstance(compensator, Bellows) else ():
        if isinstance(near, Bend | Tee):
            raise OutOfRange(
                tr(
                    "a bellows must move along its axis only, and {title} beside it pushes it sideways",
                    title=near.title,
                ),
                tr("keep them {distance} apart", distance=shown(distance, "m", "up")),
            )
