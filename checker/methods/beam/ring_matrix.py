"""Solves the nodes that lie on rings, once all that hangs on them has been taken into them.

Between junctions, the nodes are chains. All chains are factored as one band, and what they leave is a small
sparse matrix of the junctions alone.
"""

import numpy as np
from scipy.linalg.lapack import dtbtrs
from scipy.sparse import coo_array
from scipy.sparse.linalg import splu

from checker.methods.beam.arrays import Floats, Indexes
from checker.methods.beam.band import diagonal_blocks, factored


class RingMatrix:
    """The equations of the nodes on rings. Nodes are named by their place in the band, which starts with the
    far end of each chain."""

    def __init__(
        self, count: int, junctions: Indexes, firsts: Indexes, lasts: Indexes, blocks: Floats
    ) -> None:
        """Divide the nodes into chains between junctions. The elements that touch a junction lead from
        `firsts` to `lasts`. `blocks` has the rows of the last node and the columns of the first."""
        self.junctions = junctions
        # One more stands for none.
        number = np.full(count, len(junctions))
        number[junctions] = np.arange(len(junctions))
        leaves, arrives = number[firsts] < len(junctions), number[lasts] < len(junctions)
        far, near, direct = arrives & ~leaves, leaves & ~arrives, leaves & arrives
        self.far = firsts[far], blocks[far].transpose(0, 2, 1)
        self.near = lasts[near], blocks[near]
        self.direct = number[lasts[direct]], number[firsts[direct]], blocks[direct]
        self.bounds = np.unique([0, count, *self.far[0], *self.near[0] + 1, *junctions, *junctions + 1])
        # For each chain: the junctions at its far and at its near end.
        self.beside = np.full((len(self.bounds) - 1, 2), len(junctions))
        for side, (nodes, others) in enumerate(((firsts[far], lasts[far]), (lasts[near], firsts[near]))):
            self.beside[np.searchsorted(self.bounds, nodes, side="right") - 1, side] = number[others]

    def solved(self, band: Floats, right: Floats) -> Floats:
        """Return each node's movement and turn, in m and radians. The band is overwritten."""
        own = diagonal_blocks(band[self.junctions])
        own += np.triu(own.transpose(0, 2, 1), 1)
        factor = factored(band)
        columns = np.zeros((13, len(right), 6))
        for start, (nodes, blocks) in ((0, self.far), (6, self.near)):
            columns[start : start + 6, nodes] = blocks.transpose(2, 0, 1)
        columns[12] = right
        reduced = dtbtrs(factor, columns.reshape(13, -1).T, uplo="L", overwrite_b=1)[0]
        chains = np.split(reduced, 6 * self.bounds[1:-1])
        moved = self._junctions_solved(own, right, np.array([chain.T @ chain for chain in chains]))
        left = [
            chain[:, 12] - chain[:, :12] @ ends
            for chain, ends in zip(chains, moved[self.beside].reshape(-1, 12), strict=True)
        ]
        found: Floats = dtbtrs(factor, np.concatenate(left)[:, None], uplo="L", trans="T")[0].reshape(-1, 6)
        found[self.junctions] = moved[:-1]
        return found

    def _junctions_solved(self, own: Floats, right: Floats, products: Floats) -> Floats:
        """Return the movement of each junction, and then a row of zeros for none."""
        count, (lasts, firsts, direct) = len(own), self.direct
        loads = np.concatenate([right[self.junctions], np.zeros((1, 6))])
        np.subtract.at(loads, self.beside, products[:, :12, 12].reshape(-1, 2, 6))
        entries = [(np.arange(count), np.arange(count), own), (lasts, firsts, direct)]
        entries.append((firsts, lasts, direct.transpose(0, 2, 1)))
        taken = -products[:, :12, :12].reshape(-1, 2, 6, 2, 6)
        entries += [(self.beside[:, a], self.beside[:, b], taken[:, a, :, b]) for a in (0, 1) for b in (0, 1)]
        rows, columns, blocks = map(np.concatenate, zip(*entries, strict=True))
        inside = np.indices((6, 6))
        places = tuple(
            (6 * nodes[:, None, None] + at).ravel() for nodes, at in zip((rows, columns), inside, strict=True)
        )
        matrix = coo_array((blocks.ravel(), places), (loads.size, loads.size)).tocsc()[:-6, :-6]
        try:
            return np.append(splu(matrix).solve(loads[:-1].ravel()), np.zeros(6)).reshape(-1, 6)
        except RuntimeError:
            raise ArithmeticError from None
