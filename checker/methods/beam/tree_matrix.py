"""Solves the equations of nodes that form a tree, each with six freedoms.

The nodes of a stretch are a band, which LAPACK factors from its far end. What is left at its near end is
added to its tee. So all stretches at one depth are solved in one call, and nothing fills in.
"""

from typing import NamedTuple

import numpy as np
from scipy.linalg.lapack import dpbtrf, dtbtrs

from checker.methods.beam.arrays import Floats, Indexes

BAND = 12
# The entries of a block's lower triangle.
ROWS, COLUMNS = np.tril_indices(6)


class _Depth(NamedTuple):
    """The nodes at one depth, and the stretches among them that hang on a tee."""

    nodes: slice
    # For each of those: its last node, that of its tee, and the block between the two.
    lasts: Indexes
    tees: Indexes
    couplings: Floats


class TreeMatrix:
    """Its band is held by node, column and distance below the diagonal."""

    def __init__(
        self, depths: Indexes, starts: Indexes, ends: Indexes, strains: Floats, law: Floats, fixed: list[int]
    ) -> None:
        """Each element leads from `starts` to `ends`, and its matrix is strainsᵀ·law·strains."""

        def block(row: int, column: int) -> Floats:
            first, second = (strains[:, :, 6 * end : 6 * end + 6] for end in (row, column))
            found: Floats = first.transpose(0, 2, 1) @ law @ second
            return found

        count = len(depths)
        self.order = np.lexsort((np.arange(count), depths))[::-1]
        self.place = np.argsort(self.order)
        self.is_free = np.ones(count)
        self.is_free[fixed] = 0
        first, last = self.place[starts], self.place[ends]
        self.band = np.zeros((count, 6, BAND))
        for end, places in enumerate((first, last)):
            np.add.at(
                self.band, (places[:, None], COLUMNS, ROWS - COLUMNS), block(end, end)[:, ROWS, COLUMNS]
            )
        # A fixed node is joined to no other, and has no load.
        couplings = block(1, 0) * (self.is_free[starts] * self.is_free[ends])[:, None, None]
        is_inner = depths[starts] == depths[ends]
        rows, columns = np.divmod(np.arange(36), 6)
        self.band[last[is_inner, None], rows, 6 + columns - rows] = couplings[is_inner][:, rows, columns]
        bounds = np.flatnonzero(np.diff(depths[self.order], prepend=-1, append=-1))
        hanging = np.flatnonzero(~is_inner)
        hanging = hanging[np.argsort(last[hanging])]
        cuts = np.searchsorted(last[hanging], bounds)
        self.depths = [
            _Depth(slice(start, stop), last[own], first[own], couplings[own])
            for start, stop, own in zip(bounds[:-1], bounds[1:], np.split(hanging, cuts[1:-1]), strict=True)
        ]

    def solved(self, added: Floats, loads: Floats) -> Floats:
        """Return the movements, with `added` on the band. Raises `ArithmeticError` if a node is loose."""
        band = added.reshape(self.band.shape)
        band += self.band
        right, factored = (loads.reshape(-1, 6) * self.is_free[:, None])[self.order], []
        for nodes, lasts, tees, couplings in self.depths:
            factor, failed = dpbtrf(band[nodes].reshape(-1, BAND).T, lower=1, overwrite_ab=1)
            if failed:
                raise ArithmeticError
            right[nodes] = dtbtrs(factor, right[nodes].reshape(-1, 1), uplo="L")[0].reshape(-1, 6)
            if len(lasts):
                corners = np.zeros((len(lasts), 6, 6))
                blocks = factor.T.reshape(-1, 6, BAND)[lasts - nodes.start]
                corners[:, ROWS, COLUMNS] = blocks[:, COLUMNS, ROWS - COLUMNS]
                couplings = np.asarray(np.linalg.solve(corners, couplings), dtype=float)
                passed_on = couplings.transpose(0, 2, 1) @ couplings
                np.subtract.at(band, (tees[:, None], COLUMNS, ROWS - COLUMNS), passed_on[:, ROWS, COLUMNS])
                np.subtract.at(right, tees, np.einsum("nij,ni->nj", couplings, right[lasts]))
            factored.append((factor, couplings))
        for (nodes, lasts, tees, _), (factor, couplings) in zip(
            self.depths[::-1], factored[::-1], strict=True
        ):
            right[lasts] -= np.einsum("nij,nj->ni", couplings, right[tees])
            right[nodes] = dtbtrs(factor, right[nodes].reshape(-1, 1), uplo="L", trans="T")[0].reshape(-1, 6)
        found: Floats = right[self.place].ravel()
        return found
