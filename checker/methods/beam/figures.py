"""The figures of each element in one trial."""

from functools import cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from checker.gaps import OutOfRange
from checker.language import tr
from checker.methods.beam.arrays import Floats, Vectors, axes_of, lengths_of
from checker.methods.beam.centre_line import leg_of
from checker.methods.beam.mesh import Mesh, Placed
from checker.methods.beam.node_positions import is_padded_upwards
from checker.methods.beam.parts import Stretch
from checker.methods.beam.properties import bellows_element
from checker.methods.beam.solution import STATES, Solution
from checker.network.arms import reach_among
from checker.network.elements import Bellows, Bend, Element, Segment, Tee, TieIn
from checker.network.lines import Line


class Profile(NamedTuple):
    """The figures along one stretch: the first five for each node, the rest for each element between two."""

    chainages: list[float]
    points: list[complex]
    # When first hot, at the lower friction: in plan, and upwards.
    deformation: list[complex]
    rise: list[float]
    movement: list[float]
    compression: list[float]
    tension: list[float]
    stress_range: list[float]

    @property
    def middles(self) -> list[float]:
        return [(start + end) / 2 for start, end in pairwise(self.chainages)]


def _in_plan(vectors: Vectors) -> list[complex]:
    found: list[complex] = (vectors[:, 0] + 1j * vectors[:, 1]).tolist()
    return found


def _end_of_arm(line: Line, arm: list[Segment], first: Segment, way: int) -> float:
    """Return the chainage of an arm's end, in m, or that of a slight bend on it, which answers for the pipe
    beyond."""
    onward = (segment for segment in arm if way * segment.index >= way * first.index)
    beside = ((one, line.elements[one.index + way : one.index + way + 1]) for one in onward)
    last = next((one for one, nodes in beside if any(isinstance(node, Bend) for node in nodes)), arm[-1])
    return last.end_chainage if way > 0 else last.chainage


class Across(NamedTuple):
    """The movements of an arm where it first meets soil, in metres."""

    # In the plane of its bend, where its pads act.
    sideways: float = 0.0
    # What the pads there absorb, whichever bend they are of, and the movement where those end.
    pads: float = 0.0
    beyond_pads: float = 0.0
    # At right angles to that, and what the pads of other bends absorb in this direction.
    crosswise: float = 0.0
    crosswise_pads: float = 0.0


class Figures:
    """The figures of each element in one trial. Each is the largest over all states, in SI units."""

    def __init__(self, mesh: Mesh, solution: Solution) -> None:
        self.mesh, self.structure, self.solution = mesh, mesh.structure, solution
        self.placed: dict[Element, Placed] = {
            element: placed for stretch, placed in mesh.placed.items() for element in stretch.elements
        }
        self.branches = {stretch.inlet: placed for stretch, placed in mesh.placed.items() if stretch.inlet}
        self._ending: dict[Element, Placed] = {
            stretch.elements[-1]: placed for stretch, placed in reversed(list(mesh.placed.items()))
        }
        # One rule asks for five figures of each arm.
        self.across = cache(self._across)

    def elements_of(self, element: Element) -> tuple[Placed, slice]:
        """Return the placed stretch in which an element lies, and the elements of the mesh that stand for
        it."""
        placed = self.placed[element]
        if isinstance(element, Tee) and element.style in ("elevated", "parallel"):
            placed = self.branches[element]
        node_positions = placed.node_positions
        if arc := node_positions.arc_of.get(element):
            return placed, placed.shifted(node_positions.elements_around(arc.chainage, arc.tangent))
        # An elevated tee's riser takes the first piece of its branch, and counts with that straight.
        start = (
            node_positions.line.start
            if node_positions.line.riser and element is node_positions.segments[0]
            else element.chainage
        )
        found = node_positions.elements_between(start, element.end_chainage)
        return placed, placed.shifted(
            found if found.stop > found.start else node_positions.elements_around(element.chainage)
        )

    def node_of(self, element: Element) -> int:
        placed = self.placed[element]
        return int(placed.nodes[0]) if isinstance(element, TieIn) else placed.node_at(element.chainage)

    def movement(self, element: Element) -> float:
        placed, movements = self.placed[element], self.solution.movements
        if isinstance(element, Bellows):
            index = bellows_element(placed.node_positions, element)
            start, end = (movements[:, node] for node in placed.nodes[index : index + 2])
            properties, own = self.structure.properties, placed.offset + index
            strains = np.resize([properties.hot_strain[own], properties.cold_strain[own]], 3)
            opening = (end - start) @ self.structure.axes[own, 0]
            return float(
                np.abs(opening - np.resize(strains, len(opening)) * self.structure.lengths[own]).max()
            )
        nodes = placed.nodes[placed.node_positions.nodes_between(element.chainage, element.end_chainage)]
        return float(
            lengths_of(movements[:, [self.node_of(element)] if isinstance(element, Tee) else nodes]).max()
        )

    def axial_stress(self, element: Element) -> float:
        return float(self.solution.axial_stress[self.elements_of(element)[1]].max(initial=0))

    def compression(self, element: Element) -> float:
        """Return the largest compressive force in one pipe, in N."""
        thrusts = -self.solution.tensions[:, self.elements_of(element)[1]]
        return round(float(thrusts.max(initial=0)), 3) / element.pipe.count

    def stress_ranges(self, element: Element) -> Floats:
        """Return the range of stress in each mesh element that stands for the element, in Pa."""
        solution = self.solution
        ranges = solution.straight_range if isinstance(element, Segment) else solution.stress_range
        return ranges[self.elements_of(element)[1]]

    def stress_range(self, element: Element) -> float:
        return float(self.stress_ranges(element).max(initial=0))

    def lift_shares(self, element: Element) -> Floats:
        """Return the lift divided by its limit, for each mesh element that stands for the element; -1 where
        there is no limit."""
        solution, own = self.solution, self.elements_of(element)[1]
        shares: Floats = solution.lift[own] / solution.lift_limit[own] - np.isinf(solution.lift_limit[own])
        return shares

    def lift(self, element: Element) -> tuple[float, float]:
        """Return the movement upwards where that is nearest to its limit, and that limit, in m; zeros if
        there is no limit."""
        shares = self.lift_shares(element)
        if not len(shares) or shares.max() < 0:
            return 0.0, 0.0
        worst = self.elements_of(element)[1].start + int(shares.argmax())
        return round(float(self.solution.lift[worst]), 7), float(self.solution.lift_limit[worst])

    def peak(self, element: Element, values: Floats) -> tuple[float, float]:
        """Return the largest of `values`, which has one for each of the element's mesh elements, and its
        chainage, in m."""
        if not len(values):
            return 0.0, element.chainage
        placed, own = self.elements_of(element)
        return float(values.max()), float(
            placed.node_positions.middles[own.start - placed.offset + values.argmax()]
        )

    def tee_bending(self, tee: Element) -> float:
        if not isinstance(tee, Tee):
            raise OutOfRange(tr("only a tee has this"))
        return float(self.solution.bending_range[self.node_of(tee)])

    def joint_bending(self, last: Element) -> float:
        """Return the range of bending stress at the joint that follows the last straight of a ring, in Pa."""
        return float(self.solution.bending_range[self.placed[last].nodes[-1]])

    def joint_sideways(self, last: Element) -> float:
        """Return the movement of a ring's end into the soil, in m; zero if pads there absorb it."""
        placed, structure = self.placed[last], self.structure
        node, own = placed.nodes[-1], placed.offset + len(placed.nodes) - 2
        meeting = np.flatnonzero((structure.starts == node) | (structure.ends == node))
        # As at any tee, the pipe that goes through is left to its own rules.
        pipes = meeting if len(meeting) == 2 else np.array([own])
        pipes = pipes[structure.properties.friction[pipes] > 0]
        moved = np.abs(structure.axes[pipes, 1:] @ self.solution.movements[:, node].T).max(axis=2)
        return float(moved[moved > structure.properties.thickness[pipes]].max(initial=0))

    def reaction(self, anchor: Element) -> Vectors:
        """Return the forces between this part and an anchor, in N, by way of the existing mains and then by
        state."""
        # A ring can bring both its sides into one part.
        nodes = {
            placed.node_at(anchor.chainage)
            for placed in (self.placed[anchor], self._ending.get(anchor))
            if placed
        }
        found: Vectors = np.sum([self.solution.reactions[node] for node in nodes], axis=0)
        return found.reshape(-1, STATES, 3)

    def _across(self, element: Element, side: str) -> Across:
        """Return the movements of the arm on one side of a bend, or of the branch after a tee; zeros if no
        such arm meets soil."""
        way = 1 if side == "after" else -1
        if isinstance(element, Tee) and side == "after":
            placed, index = self.branches[element], -1
        elif isinstance(element, Bend):
            placed = self.placed[element]
            index = element.index - placed.node_positions.stretch.elements[0].index
        else:
            return Across()
        node_positions, solution = placed.node_positions, self.solution
        arm = reach_among(node_positions.stretch.elements, index, way)[0]
        if (first := next((segment for segment in arm if segment.buried), None)) is None:
            return Across()
        leg = leg_of(first, self.mesh.trial)
        at = first.chainage if side == "after" else first.end_chainage
        node = node_positions.node_at(
            max(at, node_positions.line.riser.end) if node_positions.line.riser else at
        )
        arc = node_positions.arc_of.get(element)
        axes = axes_of(leg.direction[None], leg.left[None])
        padded = int(is_padded_upwards(axes, arc.normal if arc and isinstance(element, Bend) else None)[0])

        def moved(index: int) -> list[float]:
            found: list[float] = (
                np.abs(solution.movements[:, placed.nodes[index]] @ axes[0, 1:].T).max(axis=0).tolist()
            )
            return found

        # An arc has the pads of both its arms, so an arm's own are those beyond it.
        last = _end_of_arm(node_positions.stretch.line, arm, first, way)
        start = node_positions.chainages[node]
        if arc and arc.is_prefabricated:
            start = way * max(way * start, way * arc.chainage + arc.tangent)
        own = np.arange(
            *node_positions.elements_between(*sorted((start, last))).indices(len(node_positions.lengths))
        )[::way]
        own = own if len(own) else np.array([min(node, len(node_positions.lengths) - 1)])
        properties = self.structure.properties
        thickness = properties.thickness[placed.offset + own]
        bare = own[(thickness[:, padded] == 0) & (properties.friction[placed.offset + own] > 0)]
        ends = bare[:1] + (way < 0) if thickness[0, padded] else []
        beyond = max((moved(index)[padded] for index in ends), default=0.0)
        pads, movements = thickness[0].tolist(), moved(node)
        return Across(movements[padded], pads[padded], beyond, movements[1 - padded], pads[1 - padded])

    def profile(self, stretch: Stretch) -> Profile:
        placed, solution = self.mesh.placed[stretch], self.solution
        movements = solution.movements[:, placed.nodes]
        own = placed.shifted(slice(0, len(placed.nodes) - 1))
        forces = solution.tensions[:, own] / stretch.line.pipes[0].count
        return Profile(
            placed.node_positions.chainages.tolist(),
            _in_plan(placed.node_positions.points),
            _in_plan(movements[STATES - 3]),
            movements[STATES - 3, :, 2].tolist(),
            lengths_of(movements).max(axis=0).tolist(),
            forces.min(axis=0).tolist(),
            forces.max(axis=0).tolist(),
            solution.stress_range[own].tolist(),
        )
