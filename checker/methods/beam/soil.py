"""The springs at the two ends of each element: friction along it, soil and pads across it, and guides."""

import numpy as np

from checker.methods.beam.arrays import Floats, Indexes, Points
from checker.methods.beam.mesh import Mesh
from checker.physics.bedding import YIELD_SHARE
from checker.physics.bends import PAD_CURVE

# Friction is fully there after this much slip.
SLIP = 0.001
_GUIDE_STIFFNESS = 1e12
# Of its secant: what a spring that has yielded still offers the solver, so that no part floats away.
_LEAST_TANGENT = 1e-4


class Soil:
    """A movement or a force is along + i·across, in the spring's own directions."""

    def __init__(self, mesh: Mesh, friction_share: float, slip: float = SLIP) -> None:
        properties, buried = mesh.properties, np.flatnonzero(mesh.properties.resistance)
        guides = np.array(mesh.guides, dtype=np.intp).reshape(-1, 2)
        both = np.concatenate([buried, buried])
        self.nodes: Indexes = np.concatenate([mesh.starts[buried], mesh.ends[buried], guides[:, 0]])
        self.directions: Points = mesh.directions[np.concatenate([both, guides[:, 1]])]
        share, casing, most = mesh.lengths[both] / 2, properties.casing[both], properties.resistance[both]
        (first_pressure, first_strain), (second_pressure, second_strain) = PAD_CURVE
        soil_give, pads = YIELD_SHARE * casing / most, properties.thickness[both] / casing
        first_give = soil_give + pads * first_strain / first_pressure
        second_give = soil_give + pads * (second_strain - first_strain) / (second_pressure - first_pressure)
        knee = np.minimum(first_pressure * casing, most)

        def with_guides(values: Floats, of_a_guide: float) -> Floats:
            return np.concatenate([values, np.full(len(guides), of_a_guide)])

        self.slip = slip
        self.grip = with_guides(friction_share * properties.friction[both] * share / slip, 0.0)
        # Across, the law has two slopes, each over its own width of movement, and is then level.
        self.first_slope = with_guides(share / first_give, _GUIDE_STIFFNESS)
        self.first_width = with_guides(knee * first_give, 1e3)
        self.second_slope = with_guides(share / second_give, 0.0)
        self.second_width = with_guides((most - knee) * second_give, 0.0)
        # Friction's memory: how far each spring has slid.
        self.slid = np.zeros(len(self.nodes))

    def local(self, movements: Points) -> Points:
        return movements[self.nodes] * self.directions.conj()

    def forces(self, local: Points) -> Points:
        """With which the pipe presses on the soil."""
        along = self.grip * np.clip(local.real - self.slid, -self.slip, self.slip)
        first = np.clip(local.imag, -self.first_width, self.first_width)
        second = np.clip(local.imag - first, -self.second_width, self.second_width)
        found: Points = along + 1j * (self.first_slope * first + self.second_slope * second)
        return found

    def tangents(self, local: Points) -> tuple[Floats, Floats]:
        stretched, aside = np.abs(local.real - self.slid), np.abs(local.imag)
        sliding = _LEAST_TANGENT * self.slip / np.maximum(stretched, self.slip)
        along = self.grip * np.where(stretched <= self.slip * (1 + 1e-9), 1.0, sliding)
        width = self.first_width + self.second_width
        yielded = _LEAST_TANGENT * self.first_slope * self.first_width / np.maximum(aside, width)
        beyond = np.where(aside <= width, self.second_slope, yielded)
        return along, np.where(aside <= self.first_width, self.first_slope, beyond)

    def remember(self, local: Points) -> None:
        self.slid = np.clip(self.slid, local.real - self.slip, local.real + self.slip)
