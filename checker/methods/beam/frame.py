"""The steel as a frame in space. A state holds six numbers for each node: its movement, and then its turn."""

import numpy as np
from scipy.sparse import csr_array

from checker.methods.beam.arrays import Floats, Indexes, Vectors
from checker.methods.beam.structure import Structure
from checker.methods.beam.tree_matrix import TreeMatrix
from checker.physics.materials import STEEL

# Of the pipe's: a bellows keeps a trace of stiffness, so that the equations always have a solution.
_BELLOWS_STIFFNESS = 1e-9
# G·J over E·I, with G = E/2.6 and J = 2·I.
_TORSION = 2 / 2.6


def movements_of(state: Floats) -> Vectors:
    return state.reshape(-1, 6)[:, :3]


def sparse_rows(values: Floats, columns: Indexes, width: int) -> csr_array:
    """Return the matrix that has, in each row, its `values` at its `columns`."""
    is_kept = values != 0
    starts = np.concatenate([[0], np.cumsum(is_kept.sum(axis=-1))]).astype(np.int32)
    kept_columns = np.broadcast_to(columns.astype(np.int32), values.shape)[is_kept]
    return csr_array((values[is_kept], kept_columns, starts), (len(starts) - 1, width))


def _strains(structure: Structure) -> Floats:
    """Return the matrices that take an element's twelve freedoms to its stretch, its twist, and the turn of
    each end against its chord, about its left and then about its upward axis."""
    along, left, up = structure.axes.transpose(1, 0, 2)
    lengths, none = structure.lengths[:, None], 0 * along
    rows = [[-along, none, along, none], [none, -along, none, along]]
    for axis, chord in ((left, -up / lengths), (up, left / lengths)):
        rows += [[chord, axis, -chord, none], [chord, none, -chord, axis]]
    return np.stack([np.concatenate(row, axis=1) for row in rows], axis=1)


class Frame:
    def __init__(self, structure: Structure) -> None:
        self.structure, self.size, properties = structure, 6 * structure.node_count, structure.properties
        self.axial = STEEL.modulus * properties.area * np.where(properties.is_bellows, _BELLOWS_STIFFNESS, 1)
        law = np.zeros((structure.element_count, 6, 6))
        law[:, 0, 0], law[:, 1, 1] = self.axial, _TORSION * properties.rigidity
        bending = (properties.rigidity / properties.flexibility)[:, None, None]
        law[:, 2:4, 2:4] = law[:, 4:, 4:] = bending * np.array([[4, 2], [2, 4]])
        law /= structure.lengths[:, None, None]
        strains = _strains(structure)
        ends = np.stack([structure.starts, structure.ends], axis=1)
        freedoms = (6 * ends[:, :, None] + np.arange(6)).reshape(-1, 1, 12)
        self._strains = sparse_rows(strains, freedoms, self.size)
        self._law = sparse_rows(
            law, np.arange(6 * structure.element_count).reshape(-1, 1, 6), 6 * structure.element_count
        )
        self._gather = self._strains.T
        self.matrix = TreeMatrix(structure, strains, law)
        self.is_free = np.repeat(self.matrix.is_free, 6)

    def section_forces(self, state: Floats, strain: Floats, thrust: Floats) -> Floats:
        """Return for each element the tension, in N, and in N·m the torque and the moments on its start and
        its end, about its left and then about its upward axis."""
        forces: Floats = (self._law @ (self._strains @ state)).reshape(-1, 6)
        forces[:, 0] -= self.axial * strain + thrust
        return forces

    def nodal_forces(self, state: Floats, strain: Floats, thrust: Floats) -> Floats:
        """Return the forces and moments from outside that hold the steel in this state, in N and N·m."""
        found: Floats = self._gather @ self.section_forces(state, strain, thrust).ravel()
        return found
