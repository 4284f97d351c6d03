"""The steel as a plane frame: each node moves along x and y and turns."""

import numpy as np
from scipy.sparse import csc_array
from scipy.sparse.linalg import splu

from checker.methods.beam.arrays import Floats, Indexes, Points
from checker.methods.beam.mesh import Mesh
from checker.physics.materials import STEEL

# Of the pipe's: a bellows keeps a trace of stiffness, so that the equations always have a solution.
_BELLOWS_STIFFNESS = 1e-9


def movements_of(state: Floats) -> Points:
    found: Points = state[0::3] + 1j * state[1::3]
    return found


def _element_matrices(mesh: Mesh, axial: Floats) -> Floats:
    """Bᵀ·k·B, where B takes an element's six movements to its stretch and to the turn of each end."""
    cos, sin, length = mesh.directions.real, mesh.directions.imag, mesh.lengths
    zero, one = 0 * cos, 0 * cos + 1
    chord = [sin / length, -cos / length, zero, -sin / length, cos / length, zero]
    rows = [
        [-cos, -sin, zero, cos, sin, zero],
        np.subtract([zero, zero, one, zero, zero, zero], chord),
        np.subtract([zero, zero, zero, zero, zero, one], chord),
    ]
    bending = 2 * mesh.properties.rigidity / length
    stiffness = [[axial / length, zero, zero], [zero, 2 * bending, bending], [zero, bending, 2 * bending]]
    strains, law = np.moveaxis(np.array(rows), 2, 0), np.moveaxis(np.array(stiffness), 2, 0)
    matrices: Floats = strains.transpose(0, 2, 1) @ law @ strains
    return matrices


class Frame:
    """A state holds three numbers for each node."""

    def __init__(self, mesh: Mesh) -> None:
        self.mesh, self.size, properties = mesh, 3 * mesh.node_count, mesh.properties
        self.axial = STEEL.modulus * properties.area * np.where(properties.is_bellows, _BELLOWS_STIFFNESS, 1)
        is_free = np.ones((mesh.node_count, 3), dtype=bool)
        is_free[mesh.fixed] = False
        # Backwards, so that each node is eliminated before the one that leads to it and nothing fills in.
        self.free: Indexes = np.flatnonzero(is_free)[::-1]
        self._number = np.full(self.size, -1)
        self._number[self.free] = np.arange(len(self.free))
        ends = np.stack([mesh.starts, mesh.ends], axis=1)
        numbers = self._number[(3 * ends[:, :, None] + np.arange(3)).reshape(-1, 6)]
        rows, columns = np.repeat(numbers, 6, axis=1).ravel(), np.tile(numbers, 6).ravel()
        kept, count = (rows >= 0) & (columns >= 0), len(self.free)
        values = _element_matrices(mesh, self.axial).ravel()[kept]
        places = rows[kept].astype(np.int32), columns[kept].astype(np.int32)
        self._matrix = csc_array((values, places), shape=(count, count))
        self._matrix.sum_duplicates()
        self._steel = self._matrix.data.copy()
        self._loose = np.flatnonzero(is_free[:, 0])
        self._slots = self._spring_slots()

    def _spring_slots(self) -> list[Indexes]:
        """Where xx, xy, yx and yy of each free node stand among the matrix's values."""
        matrix, count = self._matrix, len(self.free)
        keys = np.repeat(np.arange(count), np.diff(matrix.indptr)) * count + matrix.indices
        x, y = self._number[3 * self._loose], self._number[3 * self._loose + 1]
        return [np.searchsorted(keys, a * count + b) for a, b in ((x, x), (x, y), (y, x), (y, y))]

    def section_forces(self, state: Floats, strain: Floats) -> tuple[Floats, Floats, Floats]:
        """In each element: the tension, and the moment on its start and on its end."""
        mesh, movements, turns = self.mesh, movements_of(state), state[2::3]
        relative = (movements[mesh.ends] - movements[mesh.starts]) * mesh.directions.conj() / mesh.lengths
        first, last = turns[mesh.starts] - relative.imag, turns[mesh.ends] - relative.imag
        bending = 2 * mesh.properties.rigidity / mesh.lengths
        return (
            self.axial * (relative.real - strain),
            bending * (2 * first + last),
            bending * (first + 2 * last),
        )

    def gathered(self, nodes: Indexes, forces: Points) -> Floats:
        """Forces on nodes, summed into the shape of a state."""
        total = np.zeros(self.size)
        total[0::3] = np.bincount(nodes, forces.real, self.mesh.node_count)
        total[1::3] = np.bincount(nodes, forces.imag, self.mesh.node_count)
        return total

    def nodal_forces(self, state: Floats, strain: Floats, thrust: Floats) -> Floats:
        """What it takes from outside to hold the steel in this state."""
        mesh = self.mesh
        tension, first, last = self.section_forces(state, strain)
        on_end = (tension - thrust - 1j * (first + last) / mesh.lengths) * mesh.directions
        nodes = np.concatenate([mesh.starts, mesh.ends])
        total = self.gathered(nodes, np.concatenate([-on_end, on_end]))
        total[2::3] = np.bincount(nodes, np.concatenate([first, last]), mesh.node_count)
        return total

    def solved(
        self, loads: Floats, nodes: Indexes, directions: Points, along: Floats, across: Floats
    ) -> Floats:
        """The movement under `loads`, with linear springs at `nodes`."""
        cos, sin = directions.real, directions.imag
        mixed = (along - across) * cos * sin
        springs = (along * cos**2 + across * sin**2, mixed, mixed, along * sin**2 + across * cos**2)
        self._matrix.data[:] = self._steel
        for slots, values in zip(self._slots, springs, strict=True):
            self._matrix.data[slots] += np.bincount(nodes, values, self.mesh.node_count)[self._loose]
        factors = splu(self._matrix, permc_spec="NATURAL", diag_pivot_thresh=0, relax=1, panel_size=1)
        step = np.zeros(self.size)
        step[self.free] = factors.solve(loads[self.free])
        return step
