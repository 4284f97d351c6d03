"""A symmetric matrix of nodes in a row, held by node, column and distance below the diagonal."""

import numpy as np
from scipy.linalg.lapack import dpbtrf

from checker.methods.beam.arrays import Floats

BAND = 12
# The entries of a block's lower triangle.
ROWS, COLUMNS = np.tril_indices(6)


def diagonal_blocks(band: Floats) -> Floats:
    """Return the lower triangle of each node's own block."""
    blocks = np.zeros((len(band), 6, 6))
    blocks[:, ROWS, COLUMNS] = band[:, COLUMNS, ROWS - COLUMNS]
    return blocks


def factored(band: Floats) -> Floats:
    """Return Cholesky's factor as LAPACK takes it. It overwrites the band, and raises `ArithmeticError` if a
    node is loose."""
    factor, failed = dpbtrf(band.reshape(-1, BAND).T, lower=1, overwrite_ab=1)
    if failed:
        raise ArithmeticError
    return np.asarray(factor, dtype=float)
