"""The figures of each element, from the solution of its part."""

from collections.abc import Iterable, Iterator, Mapping
from functools import partial
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from checker import progress
from checker.design.route import Pads
from checker.gaps import Gap, OutOfRange
from checker.language import tr
from checker.methods.beam.course import pad_thickness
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


class BeamModel:
    """Each figure is the largest over all states. One that cannot be had raises the gap of its part."""

    def __init__(self, network: Network, loadings: Mapping[Line, Loading], fineness: float) -> None:
        self.network, self._loadings, self._fineness = network, loadings, fineness
        self._stretches = stretches_of(network)
        # By the first stretch of the part.
        self._solutions: dict[Stretch, Solution | Gap] = {}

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
                        self._solutions[first] = Solution(mesh, partial(advance, length))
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
        if isinstance(element, Tee) and element.style == "parallel":
            placed = self._branch(element)
        course = placed.course
        if arc := course.arc_of.get(element):
            return solution, placed.shifted(course.elements_around(arc.chainage, arc.tangent))
        found = course.elements_between(element.chainage, element.end_chainage)
        return solution, placed.shifted(
            found if found.stop > found.start else course.elements_around(element.chainage)
        )

    def movement(self, element: Element) -> float:
        solution, placed = self._of(element)
        course = placed.course
        if isinstance(element, Bellows):
            index = bellows_element(course, element)
            start, end = solution.movements[:, placed.nodes[index : index + 2]].T
            mesh, own = solution.mesh, placed.offset + index
            strains = np.resize([mesh.properties.hot_strain[own], mesh.properties.cold_strain[own]], 3)
            opening = ((end - start) * mesh.directions[own].conj()).real
            return float(np.abs(opening - np.tile(strains, STATES // 3) * mesh.lengths[own]).max())
        nodes = placed.nodes[course.nodes_between(element.chainage, element.end_chainage)]
        return float(np.abs(solution.movements[:, nodes]).max())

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
        total = np.sum([found.reactions[found.mesh.node_of[anchor]] for found in solutions], axis=0)
        return float(np.abs(total).max()) / anchor.pipe.count

    def sideways(self, element: Element, side: str) -> float:
        """Across the arm on one side of a bend, or after a tee across its branch, where it first meets
        soil."""
        line, index = self.network.line_of(element), element.index
        if isinstance(element, Tee) and side == "after":
            line, index = self.network.branch(element), -1
        elif not isinstance(element, Bend):
            return 0.0
        self.require(element)
        arm = reach(line, index, 1 if side == "after" else -1)[0]
        if (first := next((segment for segment in arm if segment.buried), None)) is None:
            return 0.0
        solution, placed = self._of(first)
        node = placed.nodes[placed.course.node_at(first.chainage if side == "after" else first.end_chainage)]
        return float(np.abs((solution.movements[:, node] * first.start.heading.conjugate()).imag).max())

    def pads(self, element: Element, side: str) -> float:
        """What the pads there absorb."""
        return pad_thickness(_pads_at(element, side))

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
                    placed.course.points.tolist(),
                    movements[STATES - 3].tolist(),
                    np.abs(movements).max(axis=0).tolist(),
                    forces.min(axis=0).tolist(),
                    forces.max(axis=0).tolist(),
                    solution.stress_range[own].tolist(),
                )
