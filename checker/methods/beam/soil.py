"""The springs at the two ends of each element: friction along and around it, soil and pads across it, and
guides."""

from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array, vstack

from checker.methods.beam.arrays import Floats, Indexes
from checker.methods.beam.band import BAND
from checker.methods.beam.frame import Frame, sparse_rows
from checker.methods.beam.properties import Properties
from checker.physics.bends import PAD_CURVE

_GUIDE_STIFFNESS = 1e12
# Of its secant: what a spring that has yielded still offers the solver, so that no part floats away.
_LEAST_TANGENT = 1e-4


class Law(NamedTuple):
    """Soil and pads in series, per metre: two slopes, each over its own width of movement, then level."""

    first_slope: Floats
    first_width: Floats
    second_slope: Floats
    second_width: Floats


def laws_of(properties: Properties, elements: Indexes) -> Law:
    """Return three rows for these buried elements: to the side, above and below."""
    casing, most = properties.casing[elements], properties.resistance[elements].T
    (first_pressure, first_strain), (second_pressure, second_strain) = PAD_CURVE
    soil_give, pads = (
        properties.yield_movement[elements].T / most,
        properties.thickness[elements].T[[0, 1, 1]] / casing,
    )
    first_give = soil_give + pads * first_strain / first_pressure
    second_give = soil_give + pads * (second_strain - first_strain) / (second_pressure - first_pressure)
    knee = np.minimum(first_pressure * casing, most)
    return Law(1 / first_give, knee * first_give, 1 / second_give, (most - knee) * second_give)


class Springs:
    """The springs of a frame, and where they act. A movement or a force has four rows: along the pipe, around
    its casing, to its left, and across it upwards."""

    def __init__(self, frame: Frame) -> None:
        structure, properties = frame.structure, frame.structure.properties
        buried = np.flatnonzero(properties.resistance[:, 0])
        guides = structure.guides
        both = np.concatenate([buried, buried])
        self.nodes: Indexes = np.concatenate([structure.starts[buried], structure.ends[buried], guides[:, 0]])
        self.elements, share = np.concatenate([both, guides[:, 1]]), structure.lengths[both] / 2

        def with_guides(values: Floats, of_a_guide: float) -> Floats:
            return np.concatenate([values, np.full((*values.shape[:-1], len(guides)), of_a_guide)], axis=-1)

        self.friction = with_guides(properties.friction[both] * share, 0.0)
        self.slip = with_guides(properties.slip[both], 1.0)
        law = laws_of(properties, both)
        whole = (
            with_guides(law.first_slope * share, _GUIDE_STIFFNESS),
            with_guides(law.first_width, 1e3),
            with_guides(law.second_slope * share, 0.0),
            with_guides(law.second_width, 0.0),
        )
        self.left_and_up, self.right_and_down = (
            Law(*(own[rows] for own in whole)) for rows in np.s_[:2, ::2]
        )
        # The second row acts on the node's turn. Each is built apart, as all at once would double the memory.
        rows = [self._row(frame, axis, first) for axis, first in ((0, 0), (0, 3), (1, 0), (2, 0))]
        self._local, to_band = (vstack(own, format="csr") for own in zip(*rows, strict=True))
        self._gather, self._to_band = self._local.T, to_band.T

    def _row(self, frame: Frame, axis: int, first: int) -> tuple[csr_array, csr_array]:
        """Return the matrix that takes a state to the springs' movement about or along one of their axes, and
        the one that takes their stiffness to the band. `first` is the first of the node's three freedoms."""
        ways = frame.structure.axes[self.elements, axis]
        if first:
            ways *= frame.structure.properties.casing[self.elements, None] / 2
        rows, columns = np.tril_indices(3)
        slots = (6 * frame.matrix.place[self.nodes, None] + first + columns) * BAND + rows - columns
        return (
            sparse_rows(ways, 6 * self.nodes[:, None] + first + np.arange(3), frame.size),
            sparse_rows(ways[:, rows] * ways[:, columns], slots, frame.size * BAND),
        )

    def local(self, state: Floats) -> Floats:
        found: Floats = (self._local @ state).reshape(4, -1)
        return found

    def gathered(self, forces: Floats) -> Floats:
        """Return the forces and moments of the springs, in N and N·m, summed into the shape of a state."""
        found: Floats = self._gather @ forces.ravel()
        return found

    def band(self, stiffness: Floats) -> Floats:
        """Return what springs of this stiffness add to the frame's matrix."""
        found: Floats = self._to_band @ stiffness.ravel()
        return found


class Soil:
    """The springs at one share of the friction, with its memory."""

    def __init__(self, springs: Springs, friction_share: float, slip: float | None = None) -> None:
        self.springs, self.slip = springs, slip or springs.slip
        self.grip = friction_share * springs.friction / self.slip
        # How far each spring has slid, along the pipe and around it.
        self.slid = np.zeros((2, len(springs.nodes)))

    def _law(self, across: Floats) -> Law:
        is_positive, springs = across > 0, self.springs
        pairs = zip(springs.left_and_up, springs.right_and_down, strict=True)
        return Law(*(np.where(is_positive, first, second) for first, second in pairs))

    def forces(self, local: Floats) -> Floats:
        """Return the forces with which the pipe presses on the soil, in N."""
        friction = self.grip * np.minimum(np.maximum(local[:2] - self.slid, -self.slip), self.slip)
        law, aside = self._law(local[2:]), np.abs(local[2:])
        first = np.minimum(aside, law.first_width)
        pressed = law.first_slope * first + law.second_slope * np.minimum(aside - first, law.second_width)
        return np.concatenate([friction, np.copysign(pressed, local[2:])])

    def tangents(self, local: Floats) -> Floats:
        stretched, law, aside = np.abs(local[:2] - self.slid), self._law(local[2:]), np.abs(local[2:])
        sliding = _LEAST_TANGENT * self.slip / np.maximum(stretched, self.slip)
        friction = self.grip * np.where(stretched <= self.slip * (1 + 1e-9), 1.0, sliding)
        width = law.first_width + law.second_width
        yielded = _LEAST_TANGENT * law.first_slope * law.first_width / np.maximum(aside, width)
        beyond = np.where(aside <= width, law.second_slope, yielded)
        return np.concatenate([friction, np.where(aside <= law.first_width, law.first_slope, beyond)])

    def remember(self, local: Floats) -> None:
        self.slid = np.clip(self.slid, local[:2] - self.slip, local[:2] + self.slip)
