"""Which runs the method covers."""

import math

from checker.gaps import OutOfRange
from checker.language import tr, word
from checker.methods.manual.corners import nearby
from checker.methods.manual.layout import Layout
from checker.methods.manual.push import main_spring, push_range
from checker.methods.manual.resistance import end_force, open_near_balance
from checker.methods.manual.runs import Run
from checker.methods.manual.scope.errors import SLACK, Kinked, LooseRun, NeedsAnalysis, corner_gap, shown
from checker.network.elements import BranchStart, Joint, Segment, Terminal, Transition
from checker.network.slopes import SlopeChange
from checker.physics import thresholds
from checker.physics.bedding import buckling_load, uplift_resistance

_BONDED = ("single", "twin", "ppr")


def check_run(layout: Layout, run: Run) -> None:
    conditions = run.conditions
    conditions.require_bends()
    if run.buried and conditions.system not in _BONDED:
        raise OutOfRange(
            tr(
                "the manual's method is for bonded pipe in the soil, and this is {system} pipe",
                system=conditions.system,
            ),
            tr("use a pre-insulated system, or set `placement` if the pipe lies in a channel"),
        )
    if conditions.system == "site_insulated" and conditions.supply_temperature > thresholds.HOTTEST.value:
        raise OutOfRange(
            tr(
                "the manual's figures for steel hold up to {limit}",
                limit=shown(thresholds.HOTTEST.value, "°C"),
            ),
            tr("have the expansion calculated, and record that in a waiver"),
        )
    for end in (run.start, run.end):
        if type(end) is Terminal and end not in layout.network.joined_ends:
            raise OutOfRange(
                tr("nothing says what holds the pipe at {title}", title=end.title),
                tr(
                    "{id} the route with an anchor, or with a wall_entry or open_end and its `travel`",
                    id=word(end.id),
                ),
            )
    if run.kinks:
        _check_kinks(layout, run)
    goes_on = isinstance(run.start, BranchStart) and isinstance(layout.inlet, Transition)
    if goes_on or (isinstance(run.end, Joint) and isinstance(run.line.elements[-1], Transition)):
        raise LooseRun(
            tr("the run goes on in another pipeline"), tr("put an anchor directly before the transition")
        )
    if isinstance(run.end, Joint):
        raise NeedsAnalysis(
            tr("the run ends in a tee, which resists it"), tr("put an anchor into the main near the tee")
        )
    if run.is_exposed:
        _check_balance(run)
        _check_buckling(layout, run)


def _too_sharp(kink: SlopeChange, limit: float, where: str) -> OutOfRange:
    angle, most = shown(abs(kink.kink), "deg"), shown(limit, "deg")
    if kink.after.lie or any(bend.is_vertical for bend in kink.bends):
        reason = tr(
            "the slope changes by {angle} at chainage {at:.2f} m; the manual covers {limit}{text}",
            angle=angle,
            at=kink.station,
            limit=most,
            text=where,
        )
        return Kinked(reason, tr("flatten the slope, or use a prefabricated bend of 45° to 90°"))
    reason = tr(
        "the rises of {id} and {id2} imply a bend of {angle} that the route does not state; the "
        "manual covers {limit}{text}",
        id=kink.before.id,
        id2=kink.after.id,
        angle=angle,
        limit=most,
        text=where,
    )
    return Kinked(reason, tr("flatten the slope, or put the bend into the route"))


def _check_kinks(layout: Layout, run: Run) -> None:
    forces: dict[Segment, float] = {}
    for kink in run.kinks:
        is_held = kink.before.buried and kink.after.buried
        limit = (thresholds.SLIGHT_ANGLE if is_held else thresholds.OPEN_DEFLECTION).value
        if abs(kink.kink) > limit * SLACK:
            raise _too_sharp(kink, limit, "" if is_held else tr(" out of the soil"))
        # Most crests bear even the blocked force, which spares working out the true one.
        if is_held and (kink.is_crest or kink.kink < 0) and _lifts(kink, _most_compression(run)):
            forces = forces or dict(zip(run.segments, _compressions(layout, run), strict=True))
            _check_crest(kink, max(forces.get(kink.before, 0.0), forces.get(kink.after, 0.0)))
    if corner := layout.corners(run).get(None):
        what = tr(
            "the changes of slope from chainage {start}",
            start=shown(run.line.position(corner.start).station, "m"),
        )
        raise corner_gap(what, corner, max(map(nearby, run.sizes)))


def _crest_angle(kink: SlopeChange) -> float:
    return -kink.angle if kink.is_crest else -kink.kink


def _held_angle(kink: SlopeChange, force: float) -> float:
    """Return the angle of the sharpest crest that the soil at a kink holds down under a thrust, in
    degrees."""
    pipe, cover = kink.after.pipe, min(kink.before.covers[1], kink.after.covers[0])
    casing = pipe.casing_diameter
    weight = uplift_resistance(
        min(part.conditions.soil_density for part in kink[:2]), cover + casing / 2, casing
    )
    held = weight * 2 * math.pi * math.sqrt(pipe.rigidity / force) / thresholds.BUCKLING_SAFETY.value
    return math.degrees(held / force)


def _lifts(kink: SlopeChange, force: float) -> bool:
    return force > 0 and _crest_angle(kink) > _held_angle(kink, force) * SLACK


def _check_crest(kink: SlopeChange, force: float) -> None:
    if _lifts(kink, force):
        figures = {"angle": shown(_crest_angle(kink), "deg"), "force": shown(force, "kN")}
        raise Kinked(
            tr(
                "the pipe has a crest of {angle} at chainage {at:.2f} m, where a thrust of {force} may "
                "lift the soil",
                at=kink.station,
                **figures,
            )
            if kink.after.lie
            else tr(
                "{id} and {id2} meet in a crest of {angle}, where a thrust of {force} may lift the soil",
                id=kink.before.id,
                id2=kink.after.id,
                **figures,
            ),
            tr(
                "lay the crest deeper, or round it off in steps of {held}",
                held=shown(_held_angle(kink, force), "deg", "down"),
            ),
        )


def _check_balance(run: Run) -> None:
    if run.free_start and run.free_end and (loose := open_near_balance(run)):
        growth = run.loading.expansion * run.loading.working_change * sum(part.length for part in loose)
        if growth > thresholds.LOOSE_GROWTH.value * SLACK:
            raise LooseRun(
                tr(
                    "{id} lies out of the soil where no friction decides which end takes its growth of "
                    "{growth}",
                    id=loose[0].id,
                    growth=shown(growth, "mm"),
                ),
                tr(
                    "put an anchor into the run from {title} to {title2}",
                    title=run.start.title,
                    title2=run.end.title,
                ),
            )


def _blocked_force(run: Run) -> float:
    return run.loading.blocked_stress * max(segment.pipe.area for segment in run.segments)


def _end_thrust(run: Run) -> float:
    return max(end_force(run, end, 0) for end in (run.start, run.end))


def _most_compression(run: Run) -> float:
    """Return a force that no segment's compression exceeds, in N."""
    return max(_blocked_force(run), _end_thrust(run))


def _compressions(layout: Layout, run: Run) -> list[float]:
    """Return the compression in each segment when it is hot, in N: what friction and the ends can build up,
    at most the blocked force."""
    forces = run.forces
    bounds = [_blocked_force(run)] * len(forces)
    for leg in layout.legs[run]:
        if isinstance(leg.free_end, BranchStart):
            continue
        force, order = end_force(run, leg.free_end, leg.movement), range(len(forces))
        for index in order if leg.side == "after" else reversed(order):
            force += forces[index]
            bounds[index] = min(bounds[index], force)
    if isinstance(run.start, BranchStart) and run.free_start:
        force = push_range(run, main_spring(layout.main, layout.inlet))
        for index, own in enumerate(forces):
            force += own
            bounds[index] = min(bounds[index], force)
    thrust = _end_thrust(run)
    return [max(bound, thrust) for bound in bounds]


def _check_buckling(layout: Layout, run: Run) -> None:
    for segment, force in zip(run.segments, _compressions(layout, run), strict=True):
        if segment.buried:
            continue
        pipe, span = segment.pipe, layout.line.free_spans[segment]
        load = pipe.count * buckling_load(run.conditions.material, pipe.outside_diameter, pipe.wall, span)
        if force * thresholds.BUCKLING_SAFETY.value > load * SLACK:
            longest = span * (load / (force * thresholds.BUCKLING_SAFETY.value)) ** 0.5
            raise NeedsAnalysis(
                tr(
                    "{id} lies free for {span} under a thrust of up to {force}, and may buckle",
                    id=segment.id,
                    span=shown(span, "m"),
                    force=shown(force, "kN"),
                ),
                tr(
                    "add `supports` that guide the pipe, at most {longest} apart. Or lower the thrust "
                    "with an anchor or an expansion bend",
                    longest=shown(longest, "m", "down"),
                ),
            )
