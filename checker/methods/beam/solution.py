"""The solved states of one part, and the largest of each figure among them."""

import math
from collections.abc import Callable

import numpy as np

from checker.methods.beam.arrays import Floats, Vectors
from checker.methods.beam.frame import Frame
from checker.methods.beam.mesh import Mesh
from checker.methods.beam.soil import Soil, Springs, laws_of
from checker.methods.beam.solver import State, load_cycle, require_held

# High friction governs the axial stress, and low friction the bends.
FRICTION_SHARES = (1.0, 0.5)
STATES = 3 * len(FRICTION_SHARES)
_STEEPEST_TO_LIFT = math.sin(math.radians(45)) - 1e-6
# Of 1 − P/P_c: at the critical thrust and beyond, the lift is taken as a hundred times the first-order one.
_LEAST_RESERVE = 1e-4


def _states(mesh: Mesh, on_state: Callable[[float], None]) -> list[State]:
    if not mesh.element_count:
        return [
            State(np.zeros((mesh.node_count, 3)), np.zeros((0, 6)), np.zeros((len(mesh.fixed), 3)))
        ] * STATES
    frame, states, ways = Frame(mesh), [], (1, -1) if mesh.imposed else (1,)
    require_held(mesh, springs := Springs(frame))
    for way, share in ((way, share) for way in ways for share in FRICTION_SHARES):
        for state in load_cycle(frame, Soil(springs, share), way):
            states.append(state)
            on_state(1 / len(ways))
    return states


class Solution:
    """Arrays with a row for each state hold hot, cold and hot again at full friction, and then at half.
    Behind a tie-in, all of that follows once more with the existing main moving the other way."""

    def __init__(self, mesh: Mesh, on_state: Callable[[float], None]) -> None:
        """`on_state` is told each share of one state that is solved."""
        self.mesh, properties, states = mesh, mesh.properties, _states(mesh, on_state)
        self.movements: Vectors = np.array([state.movements for state in states])
        reactions = np.array([state.reactions for state in states])
        self.reactions: dict[int, Vectors] = {
            node: reactions[:, index] for index, node in enumerate(mesh.fixed)
        }
        self.tensions: Floats = np.array([state.forces[:, 0] for state in states])
        pairs = zip(states[1::3], states[2::3], strict=True)
        ranges = np.abs([hot.forces - cold.forces for cold, hot in pairs]).transpose(2, 0, 1)
        axial, twist = ranges[0] / properties.area, ranges[1] / properties.section_modulus
        # At each end of each element, for each cycle.
        bending = np.hypot(ranges[2:4], ranges[4:]) / properties.section_modulus
        self.bending_range: Floats = np.hypot(bending, twist).max(axis=1)
        worst = bending.max(axis=0)
        self.stress_range: Floats = np.hypot(properties.stress_factor * worst + axial, twist).max(axis=0)
        self.straight_range: Floats = np.hypot(worst + axial, twist).max(axis=0) * (1 - properties.is_elbow)
        self.axial_stress: Floats = np.abs(self.tensions).max(axis=0) / properties.area
        self.lift, self.lift_limit = self._lifts()

    def _lifts(self) -> tuple[Floats, Floats]:
        """Return each element's movement upwards, as its thrust enlarges it, and that at which the soil above
        it yields. The limit is infinite for one that is steep or out of the soil."""
        mesh, properties = self.mesh, self.mesh.properties
        lifts, limits = np.zeros(mesh.element_count), np.full(mesh.element_count, np.inf)
        own = np.flatnonzero(
            (properties.resistance[:, 1] > 0) & (np.abs(mesh.axes[:, 0, 2]) < _STEEPEST_TO_LIFT)
        )
        law = laws_of(properties, own)
        limits[own] = law.first_width[1] + law.second_width[1]
        critical = 2 * np.sqrt(properties.rigidity[own] * properties.resistance[own, 1] / limits[own])
        ends = (self.movements[:, nodes[own]] for nodes in (mesh.starts, mesh.ends))
        upwards = np.maximum(*(np.einsum("sei,ei->se", movements, mesh.axes[own, 2]) for movements in ends))
        reserve = np.clip(1 + self.tensions[:, own] / critical, _LEAST_RESERVE, 1)
        lifts[own] = (upwards / np.sqrt(reserve)).max(axis=0, initial=0)
        return lifts, limits
