"""The load on an anchor (manual 1.12)."""

from checker.gaps import OutOfRange
from checker.language import tr
from checker.methods.manual.layout import Layout
from checker.methods.manual.push import main_spring, push_range
from checker.methods.manual.resistance import end_force
from checker.methods.manual.runs import Run
from checker.network.elements import Anchor, Bellows, BranchStart, Segment
from checker.network.pipes import Pipe


def larger_pipe(anchor: Anchor) -> Pipe:
    pipes = [segment.pipe for segment in (anchor.before, anchor.after) if segment]
    return pipes[0] if pipes[0] is pipes[-1] else max(pipes, key=lambda pipe: pipe.area)


def axis_depth(anchor: Anchor) -> float:
    depths = [cover + segment.pipe.casing_diameter / 2 for segment, cover in anchor.buried_sides()]
    if not depths:
        raise OutOfRange(tr("the anchor is not buried"))
    return min(depths)


def load_share(layout: Layout, anchor: Anchor) -> float:
    def pull(run: Run | None, segment: Segment | None) -> float:
        if not (run and run.segments and segment):
            return 0.0
        run.conditions.require_bends()
        if run.restrained:
            return segment.pipe.area / larger_pipe(anchor).area
        leg, full = layout.legs[run][0], layout.loading.stress_limit * segment.pipe.area
        # A leg without any friction length, as a twin with no change of temperature, counts in full.
        if not full or not leg.friction_length:
            share = 1.0
        elif run.is_exposed:
            share = min(1.0, sum(piece.force for piece in leg.pieces) / full)
        else:
            share = min(1.0, leg.length / leg.friction_length)
        if full and isinstance(leg.free_end, Bellows):
            share += end_force(run, leg.free_end, 0) / full
        return share * segment.pipe.area / larger_pipe(anchor).area

    def doubt(run: Run | None) -> float:
        """Return the share of a full load with which a tee may push back on its branch. The tee is not
        trusted to do so."""
        if not (run and run.segments and isinstance(run.start, BranchStart) and layout.loading.stress_limit):
            return 0.0
        if run.restrained:
            return 0.0
        spring = main_spring(layout.main, layout.inlet)
        return push_range(run, spring) / (layout.loading.stress_limit * larger_pipe(anchor).area)

    is_shared = anchor is layout.line.last and anchor is not layout.line.elements[-1]
    if is_shared or anchor in layout.network.anchors_in_joints:
        raise OutOfRange(
            tr("two pipelines of different design load this anchor"),
            tr("have the block calculated, and name that in the anchor's `calculation`"),
        )
    before, after = layout.run_before.get(anchor), layout.run_after.get(anchor)
    first, second = pull(before, anchor.before), pull(after, anchor.after)
    return max(abs(first - second), max(first, min(first + doubt(before), 1.0)) - second)
