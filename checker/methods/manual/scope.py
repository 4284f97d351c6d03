"""What the manual's method covers. Each function raises `OutOfRange`, with the reason and a way out,
for anything else. `physics.thresholds` words the same conditions for `check explain`."""

from checker.gaps import OutOfRange
from checker.methods.manual.corners import Corner, nearby
from checker.methods.manual.layout import Layout
from checker.methods.manual.push import main_spring, push_range
from checker.methods.manual.resistance import end_force, open_near_balance
from checker.methods.manual.runs import Run, is_expansion_bend
from checker.network.elements import Anchor, Bellows, Bend, BranchStart, End, Node, Segment, Tee, Terminal
from checker.physics import friction, thresholds
from checker.physics.bedding import buckling_load
from checker.units import unit
from checker.units.display import Rounding, show

_BONDED = ("single", "twin", "ppr")
_SLACK = 1 + 1e-9


def _shown(value: float, symbol: str, rounding: Rounding = "nearest") -> str:
    return show(value, unit(symbol), rounding)


def _corner(what: str, corner: Corner, window: float) -> OutOfRange:
    return OutOfRange(
        f"{what} add up to {_shown(corner.angle, 'deg')} within {_shown(corner.end - corner.start, 'm')}, "
        "and "
        f"so act as one corner; the manual covers {_shown(corner.limit, 'deg')}",
        f"set them {_shown(window, 'm', 'up')} apart, or use one padded bend of 60° to 90°",
    )


def check_run(layout: Layout, run: Run) -> None:
    conditions = run.conditions
    conditions.require_bends()
    if run.buried and conditions.system not in _BONDED:
        raise OutOfRange(
            f"the manual's method is for bonded pipe in the soil, and this is {conditions.system} pipe",
            "use a pre-insulated system, or set `placement` if the pipe lies in a channel",
        )
    if conditions.system == "site_insulated" and conditions.supply_temperature > thresholds.HOTTEST.value:
        raise OutOfRange(
            f"the manual's figures for steel hold up to {_shown(thresholds.HOTTEST.value, '°C')}",
            "have the expansion calculated, and record that in a waiver",
        )
    for end in (run.start, run.end):
        if type(end) is Terminal:
            raise OutOfRange(
                f"nothing says what holds the pipe at {end.title}",
                f"{end.id} the route with an anchor, or with a wall_entry or open_end and its `travel`",
            )
    if run.kinks:
        _check_kinks(layout, run)
    if run.is_exposed:
        _check_balance(run)
        _check_buckling(layout, run)


def _check_kinks(layout: Layout, run: Run) -> None:
    for kink in run.kinks:
        is_held = kink.before.buried and kink.after.buried
        limit = (thresholds.SLIGHT_ANGLE if is_held else thresholds.OPEN_DEFLECTION).value
        if abs(kink.angle) > limit * _SLACK:
            raise OutOfRange(
                f"the rises of {kink.before.id} and {kink.after.id} imply a bend of "
                f"{_shown(abs(kink.angle), 'deg')} that the route does not state; the manual covers "
                f"{_shown(limit, 'deg')}{'' if is_held else ' out of the soil'}",
                "flatten the slope, or put the bend into the route",
            )
    if corner := layout.corners(run).get(None):
        what = f"the changes of slope from chainage {_shown(corner.start, 'm')}"
        raise _corner(what, corner, max(map(nearby, run.sizes)))


def _check_balance(run: Run) -> None:
    if run.free_start and run.free_end and (loose := open_near_balance(run)):
        growth = run.loading.expansion * run.loading.working_change * sum(part.length for part in loose)
        if growth > thresholds.LOOSE_GROWTH.value * _SLACK:
            raise OutOfRange(
                f"{loose[0].id} lies out of the soil where no friction decides which end takes its growth of "
                f"{_shown(growth, 'mm')}",
                f"put an anchor into the run from {run.start.title} to {run.end.title}",
            )


def _compressions(layout: Layout, run: Run) -> list[float]:
    """In each segment when it is hot: what friction and the ends can build up, at most the blocked force."""
    pieces = run.pieces
    bounds = [run.loading.blocked_stress * max(piece.area for piece in pieces)] * len(pieces)
    for leg in layout.legs[run]:
        if isinstance(leg.free_end, BranchStart):
            continue
        force, order = end_force(run, leg.free_end, leg.movement), range(len(pieces))
        for index in order if leg.side == "after" else reversed(order):
            force += pieces[index].force
            bounds[index] = min(bounds[index], force)
    if isinstance(run.start, BranchStart) and not run.free_end:
        tee = layout.network.feeders[layout.line]
        force = push_range(run, main_spring(layout.main, tee))
        for index, piece in enumerate(pieces):
            force += piece.force
            bounds[index] = min(bounds[index], force)
    thrust = max(end_force(run, end, 0) for end in (run.start, run.end))
    return [max(bound, thrust) for bound in bounds]


def _check_buckling(layout: Layout, run: Run) -> None:
    for segment, force in zip(run.segments, _compressions(layout, run), strict=True):
        if segment.buried:
            continue
        pipe, span = segment.pipe, layout.line.free_spans[segment]
        load = pipe.count * buckling_load(run.conditions.material, pipe.outside_diameter, pipe.wall, span)
        if force * thresholds.BUCKLING_SAFETY.value > load * _SLACK:
            longest = span * (load / (force * thresholds.BUCKLING_SAFETY.value)) ** 0.5
            raise OutOfRange(
                f"{segment.id} lies free for {_shown(span, 'm')} under a thrust of up to "
                f"{_shown(force, 'kN')}, "
                "and may buckle",
                f"give it `supports` that guide it, at most {_shown(longest, 'm', 'down')} apart, or "
                "relieve it "
                "with an anchor or an expansion bend",
            )


def _in_soil(node: Node) -> bool:
    return all(segment.buried for segment in (node.before, node.after) if segment)


def check_bend(layout: Layout, bend: Bend) -> None:
    if is_expansion_bend(bend):
        _check_expansion_bend(bend)
        return
    data = bend.data
    if not _in_soil(bend) and data.angle > thresholds.OPEN_DEFLECTION.value * _SLACK:
        raise OutOfRange(
            f"a bend of {_shown(data.angle, 'deg')} is no expansion bend, and no soil holds it against the "
            "thrust",
            "move it into the soil, or use a prefabricated bend of 60° to 90°",
        )
    if data.pads and any(side and side.layers for side in (data.pads.before, data.pads.after)):
        raise OutOfRange(
            "a slight bend counts as straight only where the soil holds it, and this one has pads",
            "remove its pads, or use a prefabricated bend of 60° to 90°",
        )
    if bend.make == "curved" and data.radius is not None:
        _check_curve(layout, bend, data.radius)
    run = layout.run_of[bend]
    if corner := layout.corners(run).get(bend):
        raise _corner("the bends here", corner, max(map(nearby, run.sizes)))


def _check_curve(layout: Layout, bend: Bend, radius: float) -> None:
    force = layout.loading.blocked_stress * bend.pipe.area
    for segment, _ in bend.buried_sides():
        if radius * _SLACK < (least := force / bend.bed_in(segment).resistance):
            raise OutOfRange(
                f"the soil cannot hold a curve of {_shown(radius, 'm')} radius against the thrust",
                f"widen the radius to {_shown(least, 'm', 'up')}",
            )


def _check_expansion_bend(bend: Bend) -> None:
    data = bend.data
    # In the soil, the manual's rules on angles judge the rest.
    if not bend.buried and not thresholds.FULL_BEND.value <= data.angle <= thresholds.SHARPEST_BEND.value:
        raise OutOfRange(
            f"the manual has no arm for a bend of {_shown(data.angle, 'deg')} out of the soil",
            "use a bend of 60° to 90°",
        )
    if data.radius is not None:
        diameter = bend.pipe.outside_diameter
        least, most = (limit.value * diameter for limit in (thresholds.TIGHTEST_BEND, thresholds.WIDEST_BEND))
        if not least <= data.radius <= most:
            raise OutOfRange(
                f"the manual's arms hold for a usual bend, not for a radius of {_shown(data.radius, 'm')}",
                f"use a radius of {_shown(least, 'm', 'up')} to {_shown(most, 'm', 'down')}, or correct "
                "`make`",
            )


def check_tee(main: Layout, tee: Tee) -> None:
    branch = main.branch(tee)
    run = branch.runs[0]
    main.line.conditions.require_bends()
    if not isinstance(run.start, BranchStart) or not run.pieces:
        return
    if tee.style == "parallel":
        _check_parallel(main, tee, run)
    elif tee.conditions.material == "steel":
        _check_push(main, tee, run)
    elif run.conditions.material == "steel":
        raise OutOfRange(
            "the manual has no method for a steel branch that pushes a PP-R main",
            "start the branch with an anchor, or have the tee calculated and record that in a waiver",
        )


def _check_parallel(main: Layout, tee: Tee, run: Run) -> None:
    loading = run.loading
    if run.conditions.material != "steel":
        return
    strain = loading.expansion * (loading.moving_temperature - loading.lowest_temperature)
    movement = strain * run.length / 2 if run.free_end else strain * run.length + main.shift(tee).total
    if movement > (limit := thresholds.PARALLEL_GIVE.value) * _SLACK:
        raise OutOfRange(
            f"the branch, up to {run.end.title}, moves {_shown(movement, 'mm')} against the short offset of "
            "the "
            f"parallel tee; the manual's layout gives it up to {_shown(limit, 'mm')}",
            f"turn the branch away with a bend within {_shown(2 * limit / max(strain, 1e-9), 'm', 'down')} "
            "of the tee",
        )


def _check_push(main: Layout, tee: Tee, run: Run) -> None:
    spring = main_spring(main, tee)
    force = push_range(run, spring)
    stress, limit = force * spring.lever / tee.pipe.section_modulus, thresholds.TEE_BENDING.value
    fix = "put an expansion bend or an anchor into the branch nearer to the tee"
    if stress > limit * _SLACK:
        raise OutOfRange(
            f"the branch grows over {_shown(run.length, 'm')} and pushes the main sideways, which bends it "
            "by "
            f"about {_shown(stress, 'MPa')}; the manual's tee reaches {_shown(limit, 'MPa')}",
            fix if run.free_end else "move the branch's anchor nearer to the tee, or put a bend before it",
        )
    loading = run.loading
    if run.free_end or run.conditions.material != "steel":
        return
    if loading.blocked_stress > run.conditions.allowable_stress * _SLACK:
        area = min(piece.area for piece in run.pieces)
        if force / area + friction.peak_stress(run.pieces) > run.conditions.allowable_stress:
            raise OutOfRange(
                f"the branch is jammed between the stiff main and {run.end.title}",
                "put an expansion bend between the tee and that anchor",
            )
    if held := _held_near(main, tee, thresholds.HELD_MAIN.value * 4 * spring.lever):
        raise OutOfRange(
            f"the branch grows from {run.end.title} into a main that {held.title} keeps from giving way",
            "put an expansion bend between the tee and the branch's anchor, or move the tee",
        )


def _neighbours(layout: Layout, node: Node, distance: float) -> list[Node]:
    elements, found = layout.line.elements, []
    for step in (-1, 1):
        index = node.index + step
        while 0 <= index < len(elements):
            element = elements[index]
            if not isinstance(element, Segment):
                if abs(element.chainage - node.chainage) * _SLACK >= distance:
                    break
                found.append(element)
            index += step
    return found


def _held_near(layout: Layout, node: Node, distance: float) -> Node | None:
    holds = (near for near in _neighbours(layout, node, distance) if isinstance(near, Anchor | End))
    return next((near for near in holds if near.data.type != "open_end"), None)


def check_end(layout: Layout, end: Node) -> None:
    if end in layout.run_of and end.data.type == "open_end":
        raise OutOfRange(
            "the route goes on beyond this open end",
            "start a new pipeline here if the pipe is cut, or else make it a wall_entry or a bellows",
        )


def check_compensator(layout: Layout, compensator: Node) -> None:
    system = compensator.conditions.system
    if system == "ppr" or (system == "twin" and isinstance(compensator, Bellows)):
        raise OutOfRange(
            f"the manual has no such compensator for {system} pipe",
            "use expansion bends, or ask the manufacturer",
        )
    distance = nearby(compensator.pipe)
    for near in _neighbours(layout, compensator, distance) if isinstance(compensator, Bellows) else ():
        if isinstance(near, Bend | Tee):
            raise OutOfRange(
                f"a bellows must move along its axis only, and {near.title} beside it pushes it sideways",
                f"keep them {_shown(distance, 'm', 'up')} apart",
            )
