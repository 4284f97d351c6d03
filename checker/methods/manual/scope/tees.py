"""Which tees the method covers."""

from checker.gaps import OutOfRange
from checker.language import tr
from checker.methods.manual.corners import nearby
from checker.methods.manual.layout import Layout
from checker.methods.manual.push import longest_branch, main_spring, moment_of_others, push_range
from checker.methods.manual.runs import Run
from checker.methods.manual.scope.errors import SLACK, NeedsAnalysis, Skewed, shown
from checker.methods.manual.scope.fittings import check_casing_pipes
from checker.methods.manual.tees import Junction
from checker.network.elements import BranchStart, Joint, Tee, TieIn
from checker.physics import friction, thresholds


def _way(tee: Tee) -> tuple[object, ...]:
    return tee.data.side, tee.data.style, tee.data.angle or 90


def _check_room(main: Layout, tee: Tee) -> None:
    for other in main.line.near(tee, tee.pipe.outside_diameter) if tee.data.side else ():
        if isinstance(other, Tee) and TieIn not in (type(tee), type(other)) and _way(other) == _way(tee):
            raise OutOfRange(
                tr("its branch and that of {title} take the same space", title=other.title),
                tr("set the tees apart"),
            )


def _check_in_line(tie_in: TieIn, run: Run) -> None:
    if run.restrained and tie_in.movement > 0:
        raise OutOfRange(
            tr("the existing main pushes the new pipe straight into {title}", title=run.end.title),
            tr("put an expansion bend between them"),
        )


def check_tee(main: Layout, tee: Tee) -> None:
    branch = main.branch(tee)
    run = branch.runs[0]
    main.line.conditions.require_bends()
    if isinstance(tee, TieIn) and tee.style == "in_line":
        _check_in_line(tee, run)
        return
    if run.is_exposed and any(segment.data.casing_pipe for segment in run.segments):
        junction = Junction(main, tee)
        check_casing_pipes(junction.arm_segments, junction.needed_arm(junction.movement))
    if tee.data.style == "in_plane":
        _check_room(main, tee)
    if tee.is_oblique and abs(90 - (tee.data.angle or 90)) > 90 - thresholds.FLATTEST_TEE.value + 1e-6:
        raise OutOfRange(
            tr("the branch leaves at so flat an angle that no usual tee fits"),
            tr("use a parallel tee, or have the tee calculated and record that in a waiver"),
        )
    if tee.is_oblique:
        raise Skewed(
            tr("the manual's branches leave at a right angle"), tr("turn the branch with a bend instead")
        )
    if isinstance(main.line.last, Joint) and tee.after is None:
        raise Skewed(
            tr("the main ends here and pushes into its branches"),
            tr("put an anchor into the main near the tee"),
        )
    if not isinstance(run.start, BranchStart) or not run.pieces:
        return
    if tee.style == "in_plane":
        raise NeedsAnalysis(
            tr("the manual has no tee in the plane of its main"), tr("use an elevated or a parallel tee")
        )
    if tee.style == "parallel":
        _check_parallel(main, tee, run)
    elif tee.conditions.material == "steel":
        _check_push(main, tee, run)
    elif run.conditions.material == "steel":
        raise OutOfRange(
            tr("the manual has no method for a steel branch that pushes a PP-R main"),
            tr("start the branch with an anchor, or have the tee calculated and record that in a waiver"),
        )
    _check_room(main, tee)


def _check_parallel(main: Layout, tee: Tee, run: Run) -> None:
    loading = run.loading
    if run.conditions.material != "steel":
        return
    strain = loading.expansion * (loading.moving_temperature - loading.lowest_temperature)
    movement = (
        strain * run.length / 2 if run.free_end else strain * run.length + main.branch(tee).dragged.total
    )
    if movement > (limit := thresholds.PARALLEL_GIVE.value) * SLACK:
        raise NeedsAnalysis(
            tr(
                "the branch, up to {title}, moves {movement} against the short offset of the parallel tee; "
                "the manual's layout gives it up to {limit}",
                title=run.end.title,
                movement=shown(movement, "mm"),
                limit=shown(limit, "mm"),
            ),
            tr(
                "turn the branch away with a bend within {limit} of the tee",
                limit=shown(2 * limit / max(strain, 1e-09), "m", "down"),
            ),
        )
    if run.length > (longest := nearby(run.segments[0].pipe)) * SLACK:
        movement += main.loading.stroke(main.branch(tee).dragged.service)
        if movement > thresholds.PARALLEL_DRAG.value * SLACK:
            raise NeedsAnalysis(
                tr(
                    "the soil holds {length} of branch beside the main, so the short offset of the parallel "
                    "tee takes much of {movement}",
                    length=shown(run.length, "m"),
                    movement=shown(movement, "mm"),
                ),
                tr(
                    "turn the branch away with a bend within {longest} of the tee",
                    longest=shown(longest, "m", "down"),
                ),
            )


def _check_push(main: Layout, tee: Tee, run: Run) -> None:
    spring, limit, modulus = main_spring(main, tee), thresholds.TEE_BENDING.value, tee.pipe.section_modulus
    force, others = push_range(run, spring), moment_of_others(main, tee, spring)

    def cure(most: float) -> str:
        length = shown(longest_branch(run, spring, most), "m", "down")
        what = (
            tr("turn the branch with an expansion bend")
            if run.free_end
            else tr("move the branch's anchor to")
        )
        return tr("{what} well within {length} of the tee", what=what, length=length) + tr(
            ", or set the tees further apart"
        ) * bool(others)

    if (stress := (force * spring.lever + others) / modulus) > limit * SLACK:
        raise NeedsAnalysis(
            tr(
                "the branch grows over {length} and pushes the main sideways, which bends it by about "
                "{stress}; the manual's tee reaches {limit}",
                length=shown(run.length, "m"),
                stress=shown(stress, "MPa"),
                limit=shown(limit, "MPa"),
            ),
            cure((limit * modulus - others) / spring.lever),
        )
    conditions = run.conditions
    if run.free_end or conditions.material != "steel":
        return
    area, allowable = min(piece.area for piece in run.pieces), conditions.allowable_stress
    rubbed = friction.peak_stress(run.pieces)
    if (stress := min(run.loading.blocked_stress, force / area + rubbed)) > allowable * SLACK:
        raise NeedsAnalysis(
            tr(
                "the branch is jammed between the stiff main and {title}, at about {stress}",
                title=run.end.title,
                stress=shown(stress, "MPa"),
            ),
            cure((allowable - rubbed) * area),
        )
