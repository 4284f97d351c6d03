"""The graph of a design: which pipeline leads to which, and at which element.

It is made from ids alone, so the input checks can ask for its faults before any value is known to be valid.
"""

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from typing import NamedTuple


class Step(NamedTuple):
    """An entry of a route."""

    entry: int
    kind: str | None
    id: str
    # The id of the pipeline that it feeds.
    feeds: str | None = None


class Outline(NamedTuple):
    """A pipeline, with its place in the design's list."""

    entry: int
    id: str
    steps: Sequence[Step]
    closes_ring_at: str | None


class Edge(NamedTuple):
    """A connection of two pipelines: `pipeline` starts at `step` of `main`. At the joint of a ring, it ends
    there."""

    main: Outline
    step: Step
    pipeline: str
    closes_ring: bool = False


class Topology:
    def __init__(self, outlines: Iterable[Outline]) -> None:
        self.outlines = list(outlines)
        self.names = {outline.id for outline in self.outlines}
        # By the id of the branch.
        self.feeders: dict[str, Edge] = {}
        # Those that name no pipeline, and those that name one which is fed already.
        self.strays: list[Edge] = []
        self.repeats: list[Edge] = []
        for outline in self.outlines:
            for step in outline.steps:
                if step.feeds:
                    edge = Edge(outline, step, step.feeds)
                    if step.feeds not in self.names:
                        self.strays.append(edge)
                    elif self.feeders.setdefault(step.feeds, edge) is not edge:
                        self.repeats.append(edge)

    @cached_property
    def places(self) -> dict[str, tuple[Outline, Step]]:
        """The entries of all routes, each with its pipeline, by `pipeline/id`."""
        return {f"{own.id}/{step.id}": (own, step) for own in self.outlines for step in own.steps}

    @cached_property
    def rings(self) -> dict[str, Edge]:
        """The joints of the rings, by the id of the pipeline that closes each. A ring that names no element
        is left out."""
        return {
            own.id: Edge(*self.places[own.closes_ring_at], own.id, closes_ring=True)
            for own in self.outlines
            if own.closes_ring_at and own.closes_ring_at in self.places
        }

    def from_the_roots(self) -> list[Outline]:
        """The pipelines, each after its main."""
        by_id = {outline.id: outline for outline in self.outlines}
        order = [outline for outline in self.outlines if outline.id not in self.feeders]
        for outline in order:
            order.extend(by_id[step.feeds] for step in outline.steps if step.feeds)
        return order

    def cycles(self) -> Iterator[list[str]]:
        """The ids of pipelines that feed each other in a circle, each before its main."""
        visited_from: dict[str, str] = {}
        for start in self.feeders:
            name, trail = start, []
            while name in self.feeders and name not in visited_from:
                visited_from[name] = start
                trail.append(name)
                name = self.feeders[name].main.id
            if visited_from.get(name) == start and name in trail:
                yield trail[trail.index(name) :]
