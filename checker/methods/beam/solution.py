"""The largest of each figure in the states of a part."""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from checker.methods.beam.arrays import Floats, Vectors
from checker.methods.beam.frame import Frame
from checker.methods.beam.soil import Soil, Springs, laws_of
from checker.methods.beam.solver import State, load_cycle, require_held
from checker.methods.beam.structure import Structure
from checker.physics.materials import STEEL

# High friction governs the axial stress, and low friction the bends.
FRICTION_SHARES = (1.0, 0.5)
STATES = 3 * len(FRICTION_SHARES)
_STEEPEST_TO_LIFT = math.sin(math.radians(45)) - 1e-6
# Of 1 − P/P_c: at the critical thrust and beyond, the lift is taken as a hundred times the first-order one.
_LEAST_RESERVE = 1e-4


class Cycle(NamedTuple):
    """One heating, cooling and reheating."""

    # 1, or -1 where existing mains move backwards.
    way: int
    friction_share: float


def cycles_of(structure: Structure) -> list[Cycle]:
    ways = (1, -1) if structure.imposed.any() else (1,)
    return [Cycle(way, share) for way in ways for share in FRICTION_SHARES]


def states_of(structure: Structure, cycles: Sequence[Cycle], on_state: Callable[[], None]) -> list[State]:
    """Return three states for each cycle. `on_state` is called after each."""
    if not structure.element_count:
        movements, forces = (np.zeros(shape, np.float32) for shape in ((structure.node_count, 3), (0, 6)))
        return [State(movements, forces, np.zeros((len(structure.fixed), 3)))] * 3 * len(cycles)
    with np.errstate(all="ignore"):
        frame, states = Frame(structure), []
        require_held(structure, springs := Springs(frame))
        for way, share in cycles:
            for state in load_cycle(frame, Soil(springs, share), way):
                states.append(state)
                on_state()
    return states


class Solution:
    """The results of one solved structure. Arrays with a row for each state hold hot, cold and hot again at
    full friction, and then at half. Behind a tie-in, all of that follows once more with the existing main
    moving the other way."""

    def __init__(self, structure: Structure, states: list[State]) -> None:
        properties = structure.properties
        self.movements: Vectors = np.array([state.movements for state in states], dtype=float)
        reactions = np.array([state.reactions for state in states])
        self.reactions: dict[int, Vectors] = {
            node: reactions[:, index] for index, node in enumerate(structure.fixed.tolist())
        }
        self.tensions: Floats = np.array([state.forces[:, 0] for state in states], dtype=float)
        pairs = zip(states[1::3], states[2::3], strict=True)
        ranges = np.abs([hot.forces - cold.forces for cold, hot in pairs]).transpose(2, 0, 1)
        axial, twist = ranges[0] / properties.area, ranges[1] / properties.section_modulus
        # At each end of each element, for each cycle.
        bending = np.hypot(ranges[2:4], ranges[4:]) / properties.section_modulus
        # For each node, in the worst of the elements that meet in it.
        self.bending_range: Floats = np.zeros(structure.node_count)
        ends = np.stack([structure.starts, structure.ends])
        np.maximum.at(self.bending_range, ends, np.hypot(bending, twist).max(axis=1))
        worst = bending.max(axis=0)
        self.stress_range: Floats = np.hypot(properties.stress_factor * worst + axial, twist).max(axis=0)
        self.straight_range: Floats = np.hypot(worst + axial, twist).max(axis=0) * (1 - properties.is_elbow)
        forces = np.maximum(np.abs(self.tensions).max(axis=0), self._peaks(structure))
        self.axial_stress: Floats = forces / properties.area
        self.lift, self.lift_limit = self._lifts(structure)

    def _peaks(self, structure: Structure) -> Floats:
        """Return the largest thrust at each element's ends in the first heating, in N. An element has only
        its mean, which misses the peak where the pipe slides away to both sides."""
        properties, ends = structure.properties, np.stack([structure.starts, structure.ends])
        reached = np.tile(properties.friction * structure.lengths / 2 - self.tensions[0], 2)
        count, total = (np.bincount(ends.ravel(), own, structure.node_count) for own in (None, reached))
        peak = np.where(count == 2, total / 2, 0)[ends].max(axis=0)
        # Beside the point that stands still, friction is not yet full. That takes give / (locked − N) off the
        # peak N.
        stiffness = STEEL.modulus * properties.area
        locked, give = (
            stiffness * properties.hot_strain,
            properties.friction * properties.slip * stiffness / 2,
        )
        found: Floats = (peak + locked - np.sqrt((peak - locked) ** 2 + 4 * give)) / 2
        return found

    def _lifts(self, structure: Structure) -> tuple[Floats, Floats]:
        """Return each element's movement upwards, as its thrust enlarges it, and that at which the soil above
        it yields, in m. The limit is infinite for one that is steep or out of the soil."""
        properties = structure.properties
        lifts, limits = np.zeros(structure.element_count), np.full(structure.element_count, np.inf)
        own = np.flatnonzero(
            (properties.resistance[:, 1] > 0) & (np.abs(structure.axes[:, 0, 2]) < _STEEPEST_TO_LIFT)
        )
        law = laws_of(properties, own)
        limits[own] = law.first_width[1] + law.second_width[1]
        critical = 2 * np.sqrt(properties.rigidity[own] * properties.resistance[own, 1] / limits[own])
        ends = (self.movements[:, nodes[own]] for nodes in (structure.starts, structure.ends))
        upwards = np.maximum(
            *(np.einsum("sei,ei->se", movements, structure.axes[own, 2]) for movements in ends)
        )
        reserve = np.clip(1 + self.tensions[:, own] / critical, _LEAST_RESERVE, 1)
        lifts[own] = (upwards / np.sqrt(reserve)).max(axis=0, initial=0)
        return lifts, limits
