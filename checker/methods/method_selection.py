"""Which method decides what: the manual's within its scope, and the beam model where that can go further."""

from collections.abc import Callable, Iterator, Mapping
from typing import TypeVar

from checker.gaps import Gap, OutOfRange
from checker.language import tr
from checker.methods.manual import scope
from checker.methods.manual.layout import Layout
from checker.methods.manual.runs import Run
from checker.network.arms import reach
from checker.network.elements import (
    Anchor,
    Bellows,
    Bend,
    BranchStart,
    Element,
    End,
    Joint,
    Node,
    OneTimeCompensator,
    Segment,
    Tee,
    Transition,
)
from checker.network.graph import Network
from checker.network.lines import Line
from checker.network.rings import RingJoint

T = TypeVar("T", bound=Run | Node)


class OtherMaker(OutOfRange):
    """The gap for another maker's pipe, which the manual is not about."""


def _with_neighbours(line: Line, node: Node) -> list[Element]:
    """Return a node with the pipe on each side up to the next fitting, however that is cut into straights."""
    found: list[Element] = [node]
    for segment, step in ((node.before, -1), (node.after, 1)):
        index = segment.index if segment else -1
        while 0 <= index < len(line.elements) and isinstance(line.elements[index], Segment):
            found.append(line.elements[index])
            index += step
    return found


def _elements_of(run: Run) -> list[Element]:
    return list(run.line.elements[max(run.start.index, 0) : run.end.index + 1])


def _arms_of(run: Run) -> Iterator[Element]:
    """Yield the elements that bend when the run moves into a bend at its end."""
    for end, step in ((run.start, -1), (run.end, 1)):
        if isinstance(end, Bend):
            segments, stop = reach(run.line, end.index, step)
            yield from [*segments, stop] if stop else segments


def _with_arms(run: Run) -> list[Element]:
    return [*_elements_of(run), *_arms_of(run)]


class Decisions:
    def __init__(self, network: Network, layouts: Mapping[Line, Layout]) -> None:
        # Why the manual's method does not cover a run or a node, and what the beam model judges in its place.
        self.gaps: dict[Run | Node, Gap] = {}
        self.referred: dict[Run | Node, list[Element]] = {}
        # The runs for which the manual's method does not know the movements.
        self.loose: set[Run] = set()
        for line, layout in layouts.items():
            if line in network.held:
                self._decide(layout)
        # The manual's movements hold only where all pipe that hangs together is of its maker.
        others = {network.root_of(line) for line in layouts if line.conditions.maker.method == "beam"}
        for line, layout in layouts.items() if others else ():
            if line in network.held and network.root_of(line) in others:
                self._leave_to_the_model(layout)
        joints = [one for one in network.joints.values() if not one.stands_still and one.ring in network.held]
        for joint in joints:
            self._refer_ring(layouts[joint.ring], joint.ring.length, joint)
            self._refer_ring(layouts[joint.line], joint.chainage, joint)
        self.by_beam = {element for elements in self.referred.values() for element in elements}
        # The last straight of a ring answers for the joint.
        self.by_beam |= {joint.ring.segments[-1] for joint in joints}

    def _try(self, check: Callable[[Layout, T], None], layout: Layout, subject: T) -> Gap | None:
        try:
            check(layout, subject)
        except Gap as gap:
            self.gaps[subject] = gap.with_traceback(None)
            return gap
        return None

    def _decide(self, layout: Layout) -> None:
        for run in (run for run in layout.runs if run.segments):
            gap = self._try(scope.check_run, layout, run)
            if isinstance(gap, scope.LooseRun):
                self._refer_loose(layout, run)
            elif isinstance(gap, scope.Kinked):
                # The model takes a twin as one round pipe, which it is not when it bends up or down.
                if run.conditions.data.system != "twin":
                    self.referred[run] = _with_arms(run)
            elif isinstance(gap, scope.NeedsAnalysis) and isinstance(run.end, Joint):
                self.referred[run] = _with_arms(run)
            elif isinstance(gap, scope.NeedsAnalysis):
                self.referred[run] = [segment for segment in run.segments if not segment.buried]
        for node in layout.line.elements:
            if isinstance(node, Bend):
                if isinstance(self._try(scope.check_bend, layout, node), scope.NeedsAnalysis):
                    arms = (reach(layout.line, node.index, step)[0] for step in (-1, 1))
                    exposed = [segment for arm in arms for segment in arm if not segment.buried]
                    self.referred[node] = [*_with_neighbours(layout.line, node), *exposed]
            elif isinstance(node, Transition):
                if isinstance(self._try(scope.check_transition, layout, node), scope.NeedsAnalysis):
                    self.referred[node] = _with_neighbours(layout.line, node)
            elif isinstance(node, Tee):
                gap = self._try(scope.check_tee, layout, node)
                if isinstance(gap, scope.Skewed):
                    self.referred[node] = [
                        *_with_arms(layout.run_of.get(node, layout.runs[0])),
                        *_with_arms(layout.branch(node).runs[0]),
                    ]
                elif isinstance(gap, scope.NeedsAnalysis):
                    self.referred[node] = [
                        *_with_neighbours(layout.line, node),
                        *layout.branch(node).runs[0].segments,
                    ]
            elif isinstance(node, End):
                self._try(scope.check_end, layout, node)
            elif isinstance(node, Bellows | OneTimeCompensator):
                self._try(scope.check_compensator, layout, node)

    def _leave_to_the_model(self, layout: Layout) -> None:
        is_manuals = layout.line.conditions.maker.method == "manual"
        for run in (run for run in layout.runs if run.segments):
            # Between two ends that only slide, the manual's bound on their travel holds for any pipe.
            if not is_manuals and not (
                isinstance(self.gaps.get(run), scope.LooseRun) and run not in self.loose
            ):
                self.loose.add(run)
            self.referred[run] = _elements_of(run)
        for subject in () if is_manuals else (*layout.runs, *layout.line.elements):
            if not isinstance(subject, Segment):
                self.gaps[subject] = OtherMaker(tr("its maker leaves it to the beam model"))
                self.referred.setdefault(subject, [subject] if isinstance(subject, Node) else [])

    def _refer_ring(self, layout: Layout, chainage: float, joint: RingJoint) -> None:
        """Refer the runs that meet in a ring's joint to the beam model, unless no method covers them
        anyway."""
        for run in layout.runs:
            if not (run.segments and run.start.chainage <= chainage <= run.end.chainage):
                continue
            if chainage in (end.chainage for end in (run.start, run.end) if isinstance(end, Anchor)):
                continue
            if run in self.referred or run not in self.gaps:
                self.gaps[run] = scope.LooseRun(
                    tr("the ring of {id} is joined in this run", id=joint.ring.id),
                    tr("put an anchor at the joint, and another anchor at the end of the ring's route"),
                )
                self._refer_loose(layout, run, is_in_ring=True)

    def _refer_loose(self, layout: Layout, run: Run, *, is_in_ring: bool = False) -> None:
        """Refer a run to the beam model, with all that its movement reaches: arms, and the first run of each
        branch."""
        found = self.referred[run] = []
        waiting = [(layout, run)]
        for owner, moving in waiting:
            # Between two ends that only slide, the least difference of friction sends all growth to one of
            # them, so no model can do better than the manual's bound.
            if is_in_ring or any(isinstance(end, Bend | Joint | BranchStart) for end in (run.start, run.end)):
                self.loose.add(moving)
            found += _with_arms(moving)
            for tee in (
                one for one in _elements_of(moving) if isinstance(one, Tee) and one is not owner.line.first
            ):
                first = owner.branch(tee).runs[0]
                if tee.data.style in ("elevated", "in_plane"):
                    found += _elements_of(first)
                else:
                    waiting.append((owner.branch(tee), first))
