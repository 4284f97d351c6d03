"""One way from the source to each junction, and the loops that the other links close."""

from collections.abc import Collection, Sequence
from functools import cached_property
from typing import NamedTuple

from checker.methods.hydraulics.pipework import Link


class Step(NamedTuple):
    """A step along a link from one junction to the next. `sign` is 1 if the link runs from the parent to the
    child, and else −1."""

    parent: int
    child: int
    link: int
    sign: int


class SpanningTree:
    def __init__(self, junctions: int, links: Sequence[Link], shut: frozenset[int]) -> None:
        self.junctions, self.links, self.shut = junctions, links, shut
        self.ways: list[list[Step]] = [[] for _ in range(junctions)]
        for index, link in enumerate(links):
            self.ways[link.start].append(Step(link.start, link.end, index, 1))
            self.ways[link.end].append(Step(link.end, link.start, index, -1))
        # Each after the step to its parent.
        self.steps: list[Step] = []
        self._depths = [0] + [-1] * (junctions - 1)
        live = self._grow([0], shut)
        self.is_live = [depth >= 0 for depth in self._depths]
        self.live_steps = self.steps[:]
        # What is shut off still stands under the pressure of the water before the valve.
        if len(live) < junctions:
            self._grow(live, ())

    def _grow(self, reached: list[int], shut: Collection[int]) -> list[int]:
        depths = self._depths
        for junction in reached:
            for step in self.ways[junction]:
                if depths[step.child] < 0 and step.link not in shut:
                    depths[step.child] = depths[junction] + 1
                    self.steps.append(step)
                    reached.append(step.child)
        return reached

    @cached_property
    def chords(self) -> list[int]:
        """The open links that close a loop each."""
        used = {step.link for step in self.steps}.union(self.shut)
        return [
            index for index, link in enumerate(self.links) if index not in used and self.is_live[link.start]
        ]

    @cached_property
    def loops(self) -> list[dict[int, int]]:
        """The loop of each chord: its links, with 1 for those that run the chord's way round, and else −1."""
        step_to = {step.child: step for step in self.steps} if self.chords else {}
        found = []
        for chord in self.chords:
            loop, back, ahead = {chord: 1}, self.links[chord].start, self.links[chord].end
            while back != ahead:
                if self._depths[back] >= self._depths[ahead]:
                    back, _, link, sign = step_to[back]
                    loop[link] = sign
                else:
                    ahead, _, link, sign = step_to[ahead]
                    loop[link] = -sign
            found.append(loop)
        return found

    @cached_property
    def in_rings(self) -> set[int]:
        """The links of all loops."""
        return set().union(*self.loops)

    @cached_property
    def meshes(self) -> list[set[int]]:
        """The links of each group of loops whose flows depend on each other."""
        found: list[set[int]] = []
        for loop in self.loops:
            touched = [mesh for mesh in found if not mesh.isdisjoint(loop)]
            found = [mesh for mesh in found if mesh.isdisjoint(loop)]
            largest = max(touched, key=len, default=set[int]())
            largest.update(loop, *(mesh for mesh in touched if mesh is not largest))
            found.append(largest)
        return found

    def flows_for(self, drawn: list[float]) -> list[float]:
        """Return the flow in each link, in kg/s, if the chords carry none. `drawn` is by junction."""
        beyond, flows = drawn[:], [0.0] * len(self.links)
        for parent, child, link, sign in reversed(self.live_steps):
            beyond[parent] += beyond[child]
            flows[link] = sign * beyond[child]
        return flows
