"""The flows round the loops of one pipe, by Newton's method. Only a network with a ring imports this."""

import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array

from checker.methods.hydraulics.sides import Side
from checker.methods.hydraulics.spanning_tree import SpanningTree
from checker.methods.hydraulics.state import unsettled
from checker.methods.hydraulics.water_table import COLDEST, WaterTable
from checker.physics.flow import LAMINAR_LIMIT, RAMP_START
from checker.physics.materials import GRAVITY

Array = NDArray[np.float64]
_MOST_STEPS, _MOST_HALVINGS = 100, 40
# In Pa round a loop.
_CLOSED = 1e-4
# While the weights still change, a loop need close only to this share of that change.
_OF_THE_LAG = 0.02
# In kg/s. Less is the rounding error of a link that stands still.
_STANDING = 1e-9


def _colebrook(reynolds: Array, relative: Array) -> tuple[Array, Array]:
    """Return Darcy's factor, and the slope of its logarithm over that of Re."""
    root = -2 * np.log10(relative / 3.7 + 5.74 / reynolds**0.9)
    for _ in range(3):
        inside = relative / 3.7 + 2.51 * root / reynolds
        slope = 2 / math.log(10) * 2.51 / reynolds / inside
        root -= (root + 2 * np.log10(inside)) / (1 + slope)
    return root**-2, -2 * slope / (1 + slope)


class LoopFlows:
    def __init__(self, tree: SpanningTree, side: Side, heights: Sequence[float], table: WaterTable) -> None:
        self.links = sorted(tree.in_rings)
        column = {link: index for index, link in enumerate(self.links)}
        starts = np.cumsum([0, *map(len, tree.loops)])
        columns = np.array([column[link] for loop in tree.loops for link in loop])
        signs = np.array([sign for loop in tree.loops for sign in loop.values()], dtype=float)
        self.loops = csr_array((signs, columns, starts), shape=(len(tree.loops), len(self.links)))
        self.crossed = self.loops.T.tocsr()
        own = [tree.links[index] for index in self.links]
        self.bores = self._of(side.bores)
        self.relative = self._of(side.roughness) / self.bores
        self.lengths = np.array([link.length + link.fittings.metres for link in own])
        self.lengths += np.array([link.fittings.bores for link in own]) * self.bores
        self.rises = np.array([heights[link.end] - heights[link.start] for link in own])
        self._degrees = np.arange(len(table.densities)) + COLDEST
        self._densities, self._viscosities = np.array(table.densities), np.array(table.viscosities)
        self.round = np.zeros(len(tree.loops))
        self.weights: Array | None = None
        self._last_change, self._damping = np.zeros(len(own)), np.ones(len(own))
        # It shrinks, as the weights of several links can also swing together.
        self._boldest = 1.0
        # In Pa: by how much the weight of the water in a link differs from the one that was taken.
        self.lag = 0.0
        self.is_frozen = False

    def _of(self, values: list[float]) -> Array:
        return np.fromiter(map(values.__getitem__, self.links), float, len(self.links))

    def _friction(self, flows: Array) -> tuple[Array, Array]:
        """Return each link's loss in Pa, and its slope over the flow."""
        reynolds = np.abs(flows) * self._per_flow
        factor, exponent = _colebrook(np.maximum(reynolds, LAMINAR_LIMIT), self.relative)
        low = 64 / RAMP_START
        ramp = (factor - low) / (LAMINAR_LIMIT - RAMP_START)
        in_ramp = reynolds < LAMINAR_LIMIT
        factor = np.where(in_ramp, low + ramp * (reynolds - RAMP_START), factor)
        steepness = np.where(in_ramp, 2 * factor + ramp * reynolds, (2 + exponent) * factor)
        is_laminar, laminar = reynolds <= RAMP_START, 64 / self._per_flow
        losses = np.where(is_laminar, laminar, factor * np.abs(flows)) * flows * self._scale
        return losses, np.where(is_laminar, laminar, steepness * np.abs(flows)) * self._scale

    def _weigh(self, weights: Array) -> Array:
        """Return the weight of the water to take in each link, in Pa, damped towards `weights`. Slow water
        that cools on a slope turns its own flow back and forth, unless its weight follows gently."""
        if self.weights is not None and self.is_frozen:
            return self.weights
        if self.weights is not None:
            change = weights - self.weights
            has_turned = change * self._last_change < 0
            self._damping = np.where(
                has_turned, self._damping / 2, np.minimum(self._damping * 1.25, self._boldest)
            )
            self._boldest = max(self._boldest * 0.97, 0.15)
            self._last_change, self.lag = change, float(np.abs(change).max())
            weights = self.weights + self._damping * change
        self.weights = weights
        return weights

    def freeze(self) -> None:
        """Keep the weights as they are."""
        self.is_frozen, self.lag = True, 0.0

    def balance(self, flows: list[float], temperatures: list[float]) -> None:
        """Add the flows round the loops to those of the tree. `temperatures` are each link's mean."""
        base, mean = self._of(flows), self._of(temperatures)
        density = np.interp(mean, self._degrees, self._densities)
        self._per_flow = 4 / (math.pi * self.bores * np.interp(mean, self._degrees, self._viscosities))
        self._scale = 8 * self.lengths / (density * math.pi**2 * self.bores**5)
        drive = self.loops @ self._weigh(density * GRAVITY * self.rises)
        losses, slopes = self._friction(base + self.crossed @ self.round)
        excess = self.loops @ losses + drive
        for _ in range(_MOST_STEPS):
            if np.abs(excess).max() <= _CLOSED + _OF_THE_LAG * self.lag + 1e-10 * np.abs(losses).max():
                break
            scaled = self.loops.copy()
            scaled.data *= slopes[scaled.indices] + 1e-9
            step = np.linalg.solve((scaled @ self.crossed).toarray(), -excess)
            descent = excess @ step
            # The losses rise with the flows, so a step is too long only if it overshoots by much.
            for _ in range(_MOST_HALVINGS):
                losses, slopes = self._friction(base + self.crossed @ (self.round + step))
                excess = self.loops @ losses + drive
                if excess @ step <= -descent / 2:
                    break
                step, descent = step / 2, descent / 2
            self.round += step
        else:
            raise unsettled()
        self.largest_loss = float((abs(self.loops) @ np.abs(losses)).max())
        found = base + self.crossed @ self.round
        found[np.abs(found) < _STANDING] = 0
        for link, value in zip(self.links, found.tolist(), strict=True):
            flows[link] = value
