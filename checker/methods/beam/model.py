"""The figures of each element, from the solution of its part."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import cache, partial
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from checker import progress
from checker.design.route import Pads
from checker.gaps import Gap, OutOfRange
from checker.language import tr
from checker.methods.beam.arrays import Vectors, axes_of, lengths_of
from checker.methods.beam.centre_line import leg_of
from checker.methods.beam.course import is_padded_upwards
from checker.methods.beam.mesh import Mesh, Placed, bellows_element
from checker.methods.beam.parts import Stretch, stretches_of
from checker.methods.beam.solution import STATES, Solution
from checker.methods.manual.loading import Loading
from checker.methods.manual.runs import reach
from checker.network.elements import Anchor, Bellows, Bend, Element, Segment, Tee
from checker.network.graph import Network
from checker.network.lines import Line


class Profile(NamedTuple):
    """Along one stretch: the first four for each node, the rest for each element between two."""

    chainages: list[float]
    points: list[complex]
    # When first hot, at the lower friction.
    deformation: list[complex]
    movement: list[float]
    compression: list[float]
    tension: list[float]
    stress_range: list[float]

    @property
    def middles(self) -> list[float]:
        return [(start + end) / 2 for start, end in pairwise(self.chainages)]


def _pads_at(element: Element, side: str) -> Pads | None:
    if isinstance(element, Bend) and (pads := element.data.pads):
        return pads.after if side == "after" else pads.before
    return element.data.pads if isinstance(element, Tee) and side == "after" else None


def _advance_by(advance: Callable[[float], None], length: float, share: float) -> None:
    advance(length * share)


def _in_plan(vectors: Vectors) -> list[complex]:
    found: list[complex] = (vectors[:, 0] + 1j * vectors[:, 1]).tolist()
    return found


def _end_of_arm(line: Line, arm: list[Segment], first: Segment, way: int) -> float:
    """Return the chainage of its end, or of a slight bend on it, which answers for the pipe beyond."""
    onward = (segment for segment in arm if way * segment.index >= way * first.index)
    beside = ((one, line.elements[one.index + way : one.index + way + 1]) for one in onward)
    last = next((one for one, nodes in beside if any(isinstance(node, Bend) for node in nodes)), arm[-1])
    return last.end_chainage if way > 0 else last.chainage


class Across(NamedTuple):
    """How an arm moves where it first meets soil, in metres."""

    # In the plane of its bend, where its pads act.
    sideways: float = 0.0
    # What the pads there absorb, whichever bend they are of, and the movement where those end.
    pads: float = 0.0
    beyond_pads: float = 0.0
    # At right angles to that, and what the pads of other bends absorb in this direction.
    crosswise: float = 0.0
    crosswise_pads: float = 0.0


class BeamModel:
    """Each figure is the largest over all states. One that cannot be had raises the gap of its part."""

    def __init__(self, network: Network, loadings: Mapping[Line, Loading], fineness: float) -> None:
        self.network, self._loadings, self._fineness = network, loadings, fineness
        self._stretches = stretches_of(network)
        # By the first stretch of the part.
        self._solutions: dict[Stretch, Solution | Gap] = {}
        # One rule asks for five figures of each arm.
        self.across = cache(self._across)

    def solve(self, elements: Iterable[Element]) -> None:
        parts = {stretch.part[0]: None for element in elements for stretch in self._stretches[element]}
        lengths = {
            first: sum(s.length for s in first.part) for first in parts if first not in self._solutions
        }
        with progress.task(tr("Beam model"), STATES * sum(lengths.values())) as advance:
            for first, length in lengths.items():
                try:
                    with np.errstate(all="ignore"):
                        mesh = Mesh(first.part, self._loadings, self._fineness)
                        self._solutions[first] = Solution(mesh, partial(_advance_by, advance, length))
                except Gap as gap:
                    self._solutions[first] = gap.with_traceback(None)

    def _solution(self, stretch: Stretch) -> tuple[Solution, Placed]:
        if stretch.part[0] not in self._solutions:
            self.solve(stretch.elements)
        found = self._solutions[stretch.part[0]]
        if isinstance(found, Gap):
            raise found.with_traceback(None)
        return found, found.mesh.placed[stretch]

    def _of(self, element: Element) -> tuple[Solution, Placed]:
        return self._solution(self._stretches[element][0])

    def require(self, element: Element) -> None:
        for stretch in self._stretches[element]:
            self._solution(stretch)

    def _branch(self, tee: Tee) -> Placed:
        return self._of(self.network.branch(tee).elements[0])[1]

    def _elements(self, element: Element) -> tuple[Solution, slice]:
        """Those of the mesh that stand for it."""
        solution, placed = self._of(element)
        if isinstance(element, Tee) and element.style in ("elevated", "parallel"):
            placed = self._branch(element)
        course = placed.course
        if arc := course.arc_of.get(element):
            return solution, placed.shifted(course.elements_around(arc.chainage, arc.tangent))
        # An elevated tee's riser takes the first piece of its branch, and counts with that straight.
        start = course.line.start if course.line.riser and element is course.segments[0] else element.chainage
        found = course.elements_between(start, element.end_chainage)
        return solution, placed.shifted(
            found if found.stop > found.start else course.elements_around(element.chainage)
        )

    def movement(self, element: Element) -> float:
        solution, placed = self._of(element)
        course = placed.course
        if isinstance(element, Bellows):
            index = bellows_element(course, element)
            start, end = (solution.movements[:, node] for node in placed.nodes[index : index + 2])
            mesh, own = solution.mesh, placed.offset + index
            strains = np.resize([mesh.properties.hot_strain[own], mesh.properties.cold_strain[own]], 3)
            opening = (end - start) @ mesh.axes[own, 0]
            return float(np.abs(opening - np.resize(strains, len(opening)) * mesh.lengths[own]).max())
        nodes = placed.nodes[course.nodes_between(element.chainage, element.end_chainage)]
        nodes = np.array([solution.mesh.node_of[element]]) if isinstance(element, Tee) else nodes
        return float(lengths_of(solution.movements[:, nodes]).max())

    def axial_stress(self, element: Element) -> float:
        solution, own = self._elements(element)
        return float(solution.axial_stress[own].max(initial=0))

    def compression(self, element: Element) -> float:
        """In one pipe."""
        solution, own = self._elements(element)
        return round(float((-solution.tensions[:, own]).max(initial=0)), 3) / element.pipe.count

    def stress_range(self, element: Element) -> float:
        solution, own = self._elements(element)
        ranges = solution.straight_range if isinstance(element, Segment) else solution.stress_range
        return float(ranges[own].max(initial=0))

    def lift(self, element: Element) -> tuple[float, float]:
        """Return the movement upwards where that is nearest to its limit, and that limit; zeros for none."""
        solution, own = self._elements(element)
        shares = solution.lift[own] / solution.lift_limit[own] - np.isinf(solution.lift_limit[own])
        if not len(shares) or shares.max() < 0:
            return 0.0, 0.0
        worst = own.start + int(shares.argmax())
        return round(float(solution.lift[worst]), 7), float(solution.lift_limit[worst])

    def tee_bending(self, tee: Element) -> float:
        """The worst of the pipes that meet in it."""
        if not isinstance(tee, Tee):
            raise OutOfRange(tr("only a tee has this"))
        solution, placed = self._of(tee)
        node, ranges = solution.mesh.node_of[tee], [0.0]
        for near in (
            placed.shifted(placed.course.elements_around(tee.chainage)),
            (branch := self._branch(tee)).shifted(branch.course.elements_around(-np.inf)),
        ):
            for side, nodes in enumerate((solution.mesh.starts, solution.mesh.ends)):
                ranges += solution.bending_range[side, near][nodes[near] == node].tolist()
        return max(ranges)

    def anchor_force(self, anchor: Element) -> float:
        """On one pipe: what the parts on its two sides leave over."""
        if not isinstance(anchor, Anchor):
            raise OutOfRange(tr("only an anchor has this"))
        solutions = [self._solution(stretch)[0] for stretch in self._stretches[anchor]]
        # A part behind a tie-in has its states twice.
        sides = [found.reactions[found.mesh.node_of[anchor]].reshape(-1, STATES, 3) for found in solutions]
        return float(lengths_of(sum(sides[1:], sides[0])).max()) / anchor.pipe.count

    def _across(self, element: Element, side: str) -> Across:
        """Of the arm on one side of a bend, or after a tee of its branch."""
        line, index = self.network.line_of(element), element.index
        if isinstance(element, Tee) and side == "after":
            line, index = self.network.branch(element), -1
        elif not isinstance(element, Bend):
            return Across()
        self.require(element)
        arm = reach(line, index, 1 if side == "after" else -1)[0]
        if (first := next((segment for segment in arm if segment.buried), None)) is None:
            return Across()
        solution, placed = self._of(first)
        course, leg = placed.course, leg_of(first)
        at = first.chainage if side == "after" else first.end_chainage
        node = course.node_at(max(at, course.line.riser.end) if course.line.riser else at)
        arc = course.arc_of.get(element)
        axes = axes_of(leg.direction[None], leg.left[None])
        padded = int(is_padded_upwards(axes, arc.normal if arc and isinstance(element, Bend) else None)[0])

        def moved(index: int) -> list[float]:
            found: list[float] = (
                np.abs(solution.movements[:, placed.nodes[index]] @ axes[0, 1:].T).max(axis=0).tolist()
            )
            return found

        # An arc has the pads of both its arms, so an arm's own are those beyond it.
        way = 1 if side == "after" else -1
        last = _end_of_arm(line, arm, first, way)
        start = course.chainages[node]
        if arc and arc.is_prefabricated:
            start = way * max(way * start, way * arc.chainage + arc.tangent)
        own = np.arange(*course.elements_between(*sorted((start, last))).indices(len(course.lengths)))[::way]
        own = own if len(own) else np.array([min(node, len(course.lengths) - 1)])
        properties = solution.mesh.properties
        thickness = properties.thickness[placed.offset + own]
        bare = own[(thickness[:, padded] == 0) & (properties.friction[placed.offset + own] > 0)]
        ends = bare[:1] + (way < 0) if thickness[0, padded] else []
        beyond = max((moved(index)[padded] for index in ends), default=0.0)
        pads, movements = thickness[0].tolist(), moved(node)
        return Across(movements[padded], pads[padded], beyond, movements[1 - padded], pads[1 - padded])

    def has_profiles(self, element: Element, side: str) -> bool:
        pads = _pads_at(element, side)
        return bool(pads and "profile" in (pads.layers or ()))

    def profiles(self, line: Line) -> Iterator[Profile]:
        """Of the stretches that have been solved."""
        for stretch in dict.fromkeys(one for element in line.elements for one in self._stretches[element]):
            solution = self._solutions.get(stretch.part[0])
            if isinstance(solution, Solution) and len((placed := solution.mesh.placed[stretch]).nodes) > 1:
                movements = solution.movements[:, placed.nodes]
                own = placed.shifted(slice(0, len(placed.nodes) - 1))
                forces = solution.tensions[:, own] / line.pipes[0].count
                yield Profile(
                    placed.course.chainages.tolist(),
                    _in_plan(placed.course.points),
                    _in_plan(movements[STATES - 3]),
                    lengths_of(movements).max(axis=0).tolist(),
                    forces.min(axis=0).tolist(),
                    forces.max(axis=0).tolist(),
                    solution.stress_range[own].tolist(),
                )
