"""The kinds of array in the model. A point, a direction or a force is a row of x, y and z."""

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.float64]
Vectors: TypeAlias = NDArray[np.float64]
Indexes: TypeAlias = NDArray[np.intp]
UP = np.array([0.0, 0.0, 1.0])


def lengths_of(vectors: Vectors) -> Floats:
    found: Floats = np.sqrt(np.einsum("...i,...i", vectors, vectors))
    return found


def level(heading: complex) -> Vectors:
    """Return the level vector of a direction in plan."""
    return np.array([heading.real, heading.imag, 0.0])


def axes_of(directions: Vectors, lefts: Vectors) -> Vectors:
    """Return three rows for each direction: along it, level to its left, and across it upwards.

    A vertical pipe has no left of its own, and takes that of `lefts`.
    """
    sides = np.stack([-directions[:, 1], directions[:, 0], np.zeros(len(directions))], axis=1)
    spare = lefts - directions * np.einsum("ij,ij->i", lefts, directions)[:, None]
    sides = np.where(lengths_of(sides)[:, None] > 1e-3, sides, spare)
    sides /= lengths_of(sides)[:, None]
    return np.stack([directions, sides, np.cross(directions, sides)], axis=1)
