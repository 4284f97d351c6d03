"""The facts of a pipeline that follow from where it lies: its heights, and the ring that it closes."""

import math
from pathlib import PurePath

from checker.design.levels import Mention
from checker.gaps import OutOfRange
from checker.language import tr
from checker.network import elements
from checker.network.lines import Line
from checker.network.space import Vec3
from checker.subjects.facts import Subject, Words, fact
from checker.subjects.study import Study


class PipelineInSpace(Subject):
    line: Line
    study: Study

    @fact("m")
    def top(self) -> float:
        """The height of the pipeline's highest point over the start of its root."""
        return self.line.heights[1]

    @fact("m")
    def fall(self) -> float:
        """The depth of the pipeline's lowest point below the inlet that sets its pressure; zero if it lies
        higher."""
        return max(0.0, self.study.network.sources[self.line].first.start.height - self.line.heights[0])

    @fact("m")
    def climb(self) -> float:
        """The height of the pipeline's highest point over the inlet that sets its pressure; negative if it
        lies lower."""
        return self.line.heights[1] - self.study.network.sources[self.line].first.start.height

    @fact("m")
    def deepest_underside(self) -> float:
        """The greatest depth from the surface to the bottom of the casing."""
        buried = (part for part in self.line.segments if part.buried)
        depths = (cover + part.pipe.casing_diameter for part in buried for _, cover in part.cover_points)
        return max(depths, default=0)

    @fact(Words())
    def unused_in_profile(self) -> str:
        """The columns and sheets of its profile's file that hold something and are not read."""
        if not self.line.profile:
            return ""
        survey = self.line.profile.survey
        notes = (f"{text[:60]} ({PurePath(survey.file).name}:{row})" for row, _, text, _ in survey.mentions)
        return ", ".join((*survey.unused, *notes))

    @fact(Words())
    def unanswered_in_profile(self) -> str:
        """The cables, pipes and roads that its profile's file only mentions, and the route lacks there."""
        if not self.line.profile:
            return ""
        lacking = (own for own in self.line.profile.survey.mentions if own.kind and not self._has(own))
        return ", ".join(f"{own.text[:60]} ({own.at:g} m)" for own in lacking)

    def _has(self, mention: Mention) -> bool:
        near = (
            one.data
            for one in self.line.segments
            if one.start.station - 1 <= mention.at <= one.end.station + 1
        )
        if mention.kind == "road":
            return any(
                one.traffic or one.casing_pipe or one.placement not in (None, "buried") for one in near
            )
        return any(own.kind == mention.kind for one in near for own in one.neighbours or ())

    @fact(bool)
    def shape_known(self) -> bool:
        """Whether every turn and side in the pipeline's tree is stated."""
        network = self.study.network
        return network.root_of(self.line) not in network.with_guesses

    def _ring_ends(self) -> tuple[Vec3, Vec3]:
        network = self.study.network
        joint = network.ring_joint(self.line)
        if network.root_of(joint.line) is not network.root_of(self.line):
            raise OutOfRange(tr("the joint lies in another network, whose position is not known"))
        return self.line.last.start.place, joint.place

    @fact("m")
    def ring_gap(self) -> float:
        """The distance between the pipeline's end and the element at which it closes a ring."""
        return round(math.dist(*self._ring_ends()), 3)

    @fact("m")
    def ring_step(self) -> float:
        """The part of `ring_gap` that lies in height."""
        end, joint = self._ring_ends()
        return round(abs(end.z - joint.z), 3)

    @fact(bool)
    def ring_levels_meet(self) -> bool:
        """Whether the pipeline closes its ring at an anchor, and levels give the height of both."""
        joint = self.study.network.ring_joint(self.line).element
        return isinstance(joint, elements.Anchor) and None not in (joint.level, self.line.last.level)

    @fact(bool)
    def ring_joint_fixed(self) -> bool:
        """Whether the element at which the pipeline closes a ring is an anchor, or within a metre of one."""
        return self.study.network.ring_joint(self.line).anchor is not None

    @fact(bool)
    def ring_ends_in_weld(self) -> bool:
        """Whether the ring meets the end of a route, in line or in a stated bend. Any other joint is a
        tee."""
        return self.study.network.ring_joint(self.line).is_weld

    @fact("deg")
    def ring_corner_angle(self) -> float:
        """The angle of the bends that lie within 0.1 m of the ring's joint, where that is a tee."""
        joint = self.study.network.ring_joint(self.line)
        return 0.0 if joint.is_weld else joint.line.angle_at(joint.chainage)
