"""The solved states of one part, and the largest of each figure among them."""

from collections.abc import Callable

import numpy as np

from checker.methods.beam.arrays import Floats, Points
from checker.methods.beam.frame import Frame
from checker.methods.beam.mesh import Mesh
from checker.methods.beam.soil import Soil
from checker.methods.beam.solver import State, load_cycle, require_held

# High friction governs the axial stress, and low friction the bends.
FRICTION_SHARES = (1.0, 0.5)
STATES = 3 * len(FRICTION_SHARES)


def _at_rest(mesh: Mesh) -> State:
    nodes = np.zeros(mesh.node_count, dtype=complex)
    return State(nodes, np.zeros(0), np.zeros((2, 0)), nodes)


class Solution:
    """Arrays with a row for each state hold hot, cold and hot again at full friction, and then at half."""

    def __init__(self, mesh: Mesh, on_state: Callable[[], None]) -> None:
        self.mesh, properties = mesh, mesh.properties
        states = [] if mesh.element_count else [_at_rest(mesh)] * STATES
        if not states:
            frame, soils = Frame(mesh), [Soil(mesh, share) for share in FRICTION_SHARES]
            require_held(mesh, soils[0])
            for state in (state for soil in soils for state in load_cycle(frame, soil)):
                states.append(state)
                on_state()
        self.movements: Points = np.array([state.movements for state in states])
        self.reactions: dict[int, Points] = {
            node: np.array([state.reactions[node] for state in states]) for node in mesh.fixed
        }
        self.tensions: Floats = np.array([state.tension for state in states])
        moments = np.array([state.moments for state in states])
        # At each end of each element, for each friction.
        bending = np.abs(moments[2::3] - moments[1::3]) / properties.section_modulus
        axial = np.abs(self.tensions[2::3] - self.tensions[1::3]) / properties.area
        self.bending_range: Floats = bending.max(axis=0)
        self.stress_range: Floats = (properties.stress_factor * bending.max(axis=1) + axial).max(axis=0)
        self.straight_range: Floats = (bending.max(axis=1) + axial).max(axis=0) * (1 - properties.is_elbow)
        self.axial_stress: Floats = np.abs(self.tensions).max(axis=0) / properties.area
