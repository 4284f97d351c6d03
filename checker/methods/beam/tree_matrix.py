"""Solves the equations of nodes that form a tree, or nearly one. Each has six freedoms.

The nodes of a stretch are a band, which LAPACK factors from its far end. What is left at its near end is
added to its tee. So all stretches at one depth are solved in one call, and nothing fills in. Rings come last.
"""

from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from scipy.linalg.lapack import dtbtrs

from checker.methods.beam.arrays import Floats, Indexes
from checker.methods.beam.band import BAND, COLUMNS, ROWS, diagonal_blocks, factored
from checker.methods.beam.structure import IN_RINGS, Structure

if TYPE_CHECKING:
    from checker.methods.beam.ring_matrix import RingMatrix


class _Depth(NamedTuple):
    """The nodes at one depth, and the stretches among them that hang on a tee."""

    nodes: slice
    # For each of those: its last node, that of its tee, and the block between the two.
    lasts: Indexes
    tees: Indexes
    couplings: Floats


class TreeMatrix:
    def __init__(self, structure: Structure, strains: Floats, law: Floats) -> None:
        """Assemble the band. The matrix of each element is strainsᵀ·law·strains."""
        depths, starts, ends = structure.depths, structure.starts, structure.ends

        def block(row: int, column: int) -> Floats:
            first, second = (strains[:, :, 6 * end : 6 * end + 6] for end in (row, column))
            found: Floats = first.transpose(0, 2, 1) @ law @ second
            return found

        count = len(depths)
        self.order = np.lexsort((np.arange(count), depths))[::-1]
        self.place = np.argsort(self.order)
        self.is_free = np.ones(count)
        self.is_free[structure.fixed] = 0
        first, last = self.place[starts], self.place[ends]
        self.band = np.zeros((count, 6, BAND))
        for end, places in enumerate((first, last)):
            np.add.at(
                self.band, (places[:, None], COLUMNS, ROWS - COLUMNS), block(end, end)[:, ROWS, COLUMNS]
            )
        # A fixed node is joined to no other, and has no load.
        couplings = block(1, 0) * (self.is_free[starts] * self.is_free[ends])[:, None, None]
        hangs = depths[starts] != depths[ends]
        at_junction = ~hangs & (np.isin(starts, structure.junctions) | np.isin(ends, structure.junctions))
        is_inner = ~hangs & ~at_junction
        rows, columns = np.divmod(np.arange(36), 6)
        self.band[last[is_inner, None], rows, 6 + columns - rows] = couplings[is_inner][:, rows, columns]
        bounds = np.flatnonzero(np.diff(depths[self.order], prepend=IN_RINGS - 1, append=IN_RINGS - 1))
        hanging = np.flatnonzero(hangs)
        hanging = hanging[np.argsort(last[hanging])]
        cuts = np.searchsorted(last[hanging], bounds)
        self.depths = [
            _Depth(slice(start, stop), last[own], first[own], couplings[own])
            for start, stop, own in zip(bounds[:-1], bounds[1:], np.split(hanging, cuts[1:-1]), strict=True)
        ]
        self.rings: tuple[slice, RingMatrix] | None = None
        if depths.min() == IN_RINGS:
            from checker.methods.beam import ring_matrix

            nodes = self.depths.pop().nodes
            junctions, firsts, lasts = (
                places - nodes.start
                for places in (self.place[structure.junctions], first[at_junction], last[at_junction])
            )
            rings = ring_matrix.RingMatrix(
                count - nodes.start, junctions, firsts, lasts, couplings[at_junction]
            )
            self.rings = nodes, rings

    def solved(self, added: Floats, loads: Floats) -> Floats:
        """Return each node's movement and turn, in m and radians, with `added` on the band. Raise
        `ArithmeticError` if a node is loose."""
        band = added.reshape(self.band.shape)
        band += self.band
        right, factors = (loads.reshape(-1, 6) * self.is_free[:, None])[self.order], []
        for nodes, lasts, tees, couplings in self.depths:
            factor = factored(band[nodes])
            right[nodes] = dtbtrs(factor, right[nodes].reshape(-1, 1), uplo="L")[0].reshape(-1, 6)
            if len(lasts):
                corners = diagonal_blocks(factor.T.reshape(-1, 6, BAND)[lasts - nodes.start])
                couplings = np.asarray(np.linalg.solve(corners, couplings), dtype=float)
                passed_on = couplings.transpose(0, 2, 1) @ couplings
                np.subtract.at(band, (tees[:, None], COLUMNS, ROWS - COLUMNS), passed_on[:, ROWS, COLUMNS])
                np.subtract.at(right, tees, np.einsum("nij,ni->nj", couplings, right[lasts]))
            factors.append((factor, couplings))
        if self.rings:
            nodes, rings = self.rings
            right[nodes] = rings.solved(band[nodes], right[nodes])
        for (nodes, lasts, tees, _), (factor, couplings) in zip(
            self.depths[::-1], factors[::-1], strict=True
        ):
            right[lasts] -= np.einsum("nij,nj->ni", couplings, right[tees])
            right[nodes] = dtbtrs(factor, right[nodes].reshape(-1, 1), uplo="L", trans="T")[0].reshape(-1, 6)
        found: Floats = right[self.place].ravel()
        return found
