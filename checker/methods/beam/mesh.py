"""One part in one trial, as nodes and elements."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from checker.gaps import OutOfRange
from checker.language import tr
from checker.methods.beam.arrays import Floats, Indexes, Vectors, axes_of, level
from checker.methods.beam.centre_line import main_heading, pose_of
from checker.methods.beam.node_positions import NodePositions, estimated_nodes
from checker.methods.beam.parts import Part, Stretch, UnknownEnd, mains_of
from checker.methods.beam.properties import Properties, endless, properties_of
from checker.methods.beam.structure import IN_RINGS, Structure
from checker.methods.beam.trials import Guess, Trial
from checker.methods.loads import Loading
from checker.network.elements import Node, Tee, TieIn
from checker.network.lines import Line

MOST_NODES = 1_000_000


class Placed(NamedTuple):
    """A stretch in the mesh: the mesh's number of each of its nodes, and of its first element."""

    node_positions: NodePositions
    nodes: Indexes
    offset: int

    def shifted(self, elements: slice) -> slice:
        return slice(elements.start + self.offset, elements.stop + self.offset)

    def node_at(self, chainage: float) -> int:
        return int(self.nodes[self.node_positions.node_at(chainage)])


class Mesh(NamedTuple):
    structure: Structure
    placed: Mapping[Stretch, Placed]
    trial: Trial


class _Chain(NamedTuple):
    """Elements in a row. The first node is new too, unless the chain hangs on another."""

    nodes: Indexes
    new_points: Vectors
    depth: int
    lengths: Floats
    axes: Vectors
    properties: Properties


class _Builder:
    def __init__(self, part: Part, trial: Trial) -> None:
        self.part, self.trial, self.mains = part, trial, mains_of(part.stretches)
        self.placed: dict[Stretch, Placed] = {}
        self.chains: list[_Chain] = []
        self.chain_of: dict[Stretch, _Chain] = {}
        self.fixed: dict[int, Vectors] = {}
        self.guides: list[tuple[int, int]] = []
        self.node_count = self.element_count = 0
        self.in_rings: set[Stretch] = set()
        waiting = [stretch for weld in part.welds for stretch in weld[:2]]
        for stretch in waiting:
            if stretch not in self.in_rings:
                self.in_rings.add(stretch)
                waiting += [self.mains[stretch]] if stretch.feeder else []

    def _add_chain(
        self, on: int | None, depth: int, points: Vectors, elements: tuple[Floats, Vectors, Properties]
    ) -> _Chain:
        """Add a chain of elements to the mesh, and return it. `on` is the node that it hangs on, or None if
        it starts with a new one."""
        hangs = int(on is not None)
        nodes = np.arange(len(points)) + self.node_count - hangs
        nodes[:hangs] = on or 0
        self.chains.append(_Chain(nodes, points[hangs:], depth, *elements))
        self.node_count += len(points) - hangs
        self.element_count += len(points) - 1
        return self.chains[-1]

    def _fix(self, node: int) -> None:
        self.fixed.setdefault(node, np.zeros(3))

    def add(self, stretch: Stretch, loading: Loading, fineness: float) -> None:
        on, depth, origin, offset = None, 0, np.array(stretch.elements[0].start.place), self.element_count
        if tee := stretch.feeder:
            main = self.placed[self.mains[stretch]]
            on, origin = (
                main.node_at(tee.chainage),
                main.node_positions.points[main.node_positions.node_at(tee.chainage)],
            )
            depth = self.chain_of[self.mains[stretch]].depth + 1
        node_positions = NodePositions(stretch, self.trial, fineness, origin)
        elements = node_positions.lengths, node_positions.axes, properties_of(node_positions, loading)
        depth = IN_RINGS if stretch in self.in_rings else depth
        chain = self.chain_of[stretch] = self._add_chain(on, depth, node_positions.points, elements)
        self.placed[stretch] = Placed(node_positions, chain.nodes, offset)
        self._hold(self.placed[stretch])

    def _hold(self, placed: Placed) -> None:
        node_positions, count = placed.node_positions, len(placed.nodes)
        stretch, guided = node_positions.stretch, list(node_positions.supports)
        for chainage in stretch.holds:
            self._fix(placed.node_at(chainage))
        for element in (element for element in stretch.elements if isinstance(element, Node)):
            if isinstance(element, TieIn):
                heading = main_heading(element, stretch.line, self.trial)
                way = (
                    node_positions.axes[0, 0] if element.style == "in_line" and count > 1 else level(heading)
                )
                self.fixed[int(placed.nodes[0])] = way * element.movement
            elif element.kind.in_beam == "fixed":
                self._fix(placed.node_at(element.chainage))
            elif element.kind.in_beam == "guided":
                guided.append(element.chainage)
        for index in map(node_positions.node_at, guided if count > 1 else ()):
            self.guides.append((int(placed.nodes[index]), placed.offset + min(index, count - 2)))

    def settle(self, end: UnknownEnd, guess: Guess) -> None:
        node_positions, nodes, _ = self.placed[end.stretch]
        index = {-1: 0, 1: len(nodes) - 1}.get(end.way, node_positions.node_at(end.element.chainage))
        chain, beside = self.chain_of[end.stretch], min(index, len(nodes) - 2)
        if guess is Guess.FIXED:
            self.fixed.setdefault(int(nodes[index]), np.array(end.carried) @ node_positions.axes[beside, :2])
        if guess is not Guess.ENDLESS:
            return
        direction, left = node_positions.axes[beside, 0] * end.way, node_positions.axes[beside, 1]
        if isinstance(end.element, Tee) and not end.way:
            pose = pose_of(self.trial.network.branch(end.element).elements[0], self.trial)
            direction, left = np.array(pose.direction), level(1j * pose.heading)
        lengths, properties = endless(chain.properties, beside)
        points = node_positions.points[index] + np.append(0, np.cumsum(lengths))[:, None] * direction
        axes, offset = np.repeat(axes_of(direction[None], left[None]), len(lengths), 0), self.element_count
        added = self._add_chain(int(nodes[index]), chain.depth + 1, points, (lengths, axes, properties))
        self._fix(int(added.nodes[-1]))
        if not properties.resistance.any():
            self.guides += [(node, offset + own) for own, node in enumerate(added.nodes[1:].tolist())]

    def _welded(self) -> tuple[Indexes, Indexes]:
        """Return each node's number once the last of a ring is one with its joint, and the junctions."""
        same, joints = np.arange(self.node_count), []
        for ring, other, chainage in self.part.welds:
            joints.append(self.placed[other].node_at(chainage))
            first, second = sorted(same[[self.placed[ring].nodes[-1], joints[-1]]])
            same[same == second] = first
        forks = [int(self.placed[stretch].nodes[0]) for stretch in self.in_rings if stretch.feeder]
        numbers = (np.cumsum(same == np.arange(self.node_count)) - 1)[same]
        return numbers, np.unique(numbers[joints + forks])

    def mesh(self) -> Mesh:
        chains, (numbers, junctions) = self.chains, self._welded()
        kept = np.unique(numbers, return_index=True)[1]
        points = np.concatenate([chain.new_points for chain in chains])[kept]
        fixed = {int(numbers[node]): movement for node, movement in self.fixed.items()}
        guides = np.array(self.guides, dtype=np.intp).reshape(-1, 2)
        guides[:, 0] = numbers[guides[:, 0]]
        structure = Structure(
            points=points - points[0],
            depths=np.concatenate([np.full(len(chain.new_points), chain.depth) for chain in chains])[kept],
            starts=numbers[np.concatenate([chain.nodes[:-1] for chain in chains])],
            ends=numbers[np.concatenate([chain.nodes[1:] for chain in chains])],
            lengths=np.concatenate([chain.lengths for chain in chains]),
            axes=np.concatenate([chain.axes for chain in chains]),
            properties=Properties(
                *map(np.concatenate, zip(*(one.properties for one in chains), strict=True))
            ),
            fixed=np.array(list(fixed), dtype=np.intp),
            imposed=np.array(list(fixed.values())).reshape(-1, 3),
            guides=guides,
            junctions=junctions,
        )
        placed = {stretch: own._replace(nodes=numbers[own.nodes]) for stretch, own in self.placed.items()}
        return Mesh(structure, placed, self.trial)


def mesh_of(part: Part, trial: Trial, loadings: Mapping[Line, Loading], fineness: float) -> Mesh:
    if fineness * sum(map(estimated_nodes, part.stretches)) > MOST_NODES:
        raise OutOfRange(
            tr("the beam model takes up to {most_nodes:,} nodes between anchors", most_nodes=MOST_NODES),
            tr("divide the network with anchors"),
        )
    builder = _Builder(part, trial)
    for stretch in part.stretches:
        builder.add(stretch, loadings[stretch.line], fineness)
    for end, guess in zip(part.unknown_ends, trial.guesses, strict=True):
        builder.settle(end, guess)
    return builder.mesh()
