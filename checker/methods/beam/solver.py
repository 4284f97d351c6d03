"""Heating, cooling and reheating, each to equilibrium by Newton's method with a line search.

Every spring resists more, or no less, the further it is moved. So each step minimises a convex energy,
and a search along Newton's direction cannot lead astray.
"""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from checker.gaps import OutOfRange
from checker.language import tr
from checker.methods.beam.arrays import Floats, Vectors, lengths_of
from checker.methods.beam.frame import Frame, movements_of
from checker.methods.beam.soil import Soil, Springs
from checker.methods.beam.structure import Structure
from checker.physics.materials import STEEL

# Each change of temperature is taken in the first of these series of steps. If some pipe then slides to and
# fro by more than `_TURNING_BACK`, the way matters, and it is taken again in the second. Without an anchor
# it always does.
INCREMENTS: tuple[tuple[float, ...], ...] = ((0.25, 1.0), tuple((step / 12) ** 1.5 for step in range(1, 13)))
_TURNING_BACK = 1e-4
MOST_ITERATIONS = 200
_MOST_SEARCHES = 30
# Of the force in blocked pipe: what may be left over at one node, and in the whole part.
_TOLERANCE, _BALANCE = 1e-6, 1e-3
# The same on the way to a temperature. Such a step only sets what the friction remembers.
_ON_THE_WAY = 1e-4
_LARGEST_MOVEMENT = 1.0
_ASK = tr("anchor the pipe, or have it calculated and record that in a waiver")


class State(NamedTuple):
    # Seven digits are enough here, and the states of a long part are large.
    movements: NDArray[np.float32]
    # As `Frame.section_forces` gives them.
    forces: NDArray[np.float32]
    # From outside, on each fixed node in turn.
    reactions: Vectors


class _Load(NamedTuple):
    strain: Floats
    thrust: Floats
    # The share of the movements that existing mains impose; negative for the other way.
    imposed: float

    def towards(self, other: "_Load", share: float) -> "_Load":
        return _Load(
            self.strain + (other.strain - self.strain) * share,
            self.thrust + (other.thrust - self.thrust) * share,
            self.imposed + (other.imposed - self.imposed) * share,
        )


def require_held(structure: Structure, springs: Springs) -> None:
    """Raise `OutOfRange` unless each body between bellows has an anchor, or springs against every shift and
    turn."""
    is_solid, body = structure.properties.is_bellows == 0, np.zeros(structure.node_count, dtype=np.intp)
    if not is_solid.all():
        from scipy.sparse import coo_array, csgraph

        ends = structure.starts[is_solid], structure.ends[is_solid]
        graph = coo_array((np.ones(len(ends[0])), ends), (len(body), len(body)))
        body = csgraph.connected_components(graph, directed=False)[1].astype(np.intp)
    held = set(body[structure.fixed].tolist()) | set(body[springs.nodes[springs.friction > 0]].tolist())
    for loose in set(body.tolist()) - held:
        guides = body[springs.nodes] == loose
        across, arms = structure.axes[springs.elements[guides], 1:], structure.points[springs.nodes[guides]]
        motions = np.concatenate([across, np.cross(arms[:, None], across)], axis=2).reshape(-1, 6)
        if len(motions) < 6 or np.linalg.matrix_rank(motions, tol=1e-3) < 6:
            raise OutOfRange(tr("neither soil nor an anchor holds this part of the network"), _ASK)


class _Step:
    """The way to one temperature."""

    def __init__(self, frame: Frame, soil: Soil, load: _Load) -> None:
        self.frame, self.soil, self.strain, self.thrust = frame, soil, load.strain, load.thrust
        properties = frame.structure.properties
        strains = np.abs(properties.hot_strain) + np.abs(properties.cold_strain)
        self.scale = max(float((STEEL.modulus * properties.area * strains + properties.thrust).max()), 1e3)

    def unbalanced(self, state: Floats) -> tuple[Floats, Floats]:
        """Return the forces and moments that each node needs from outside, in N and N·m, and the movement of
        each spring, in m."""
        frame, soil = self.frame, self.soil
        local = soil.springs.local(state)
        on_soil = soil.springs.gathered(soil.forces(local))
        return frame.nodal_forces(state, self.strain, self.thrust) + on_soil, local

    def _searched(self, state: Floats, step: Floats, slope: float) -> tuple[Floats, Floats, Floats]:
        """Return the state along `step` at which the energy's slope has nearly gone, with what `unbalanced`
        gives for it. It is found by false position."""
        (low, at_low), (high, at_high), share = (0.0, slope), (1.0, 0.0), 1.0
        for _ in range(_MOST_SEARCHES):
            moved = state + share * step
            left, local = self.unbalanced(moved)
            found = float(left @ step)
            if abs(found) <= 0.1 * -slope or (share == 1 and found < 0):
                break
            if found > 0:
                high, at_high = share, found
            else:
                low, at_low = share, found
            share = low + (high - low) * min(max(at_low / (at_low - at_high), 0.1), 0.9)
        return moved, left, local

    def solve(self, state: Floats, tolerance: float) -> tuple[Floats, Floats, Floats]:
        """Return the state in equilibrium, with what `unbalanced` gives for it."""
        frame, soil = self.frame, self.soil
        left, local = self.unbalanced(state)
        for _ in range(MOST_ITERATIONS):
            if np.abs(left * frame.is_free).max() <= tolerance * self.scale:
                return state, left, local
            try:
                step = frame.matrix.solved(soil.springs.band(soil.tangents(local)), -left)
            except ArithmeticError:
                break
            slope = float(left @ step)
            if not slope < 0:
                break
            state, left, local = self._searched(state, step, slope)
            if not np.abs(movements_of(state)).max() < 1e3 * _LARGEST_MOVEMENT:
                break
        raise OutOfRange(tr("the beam model finds no equilibrium"), _ASK)

    def accepted(self, state: Floats, left: Floats, local: Floats) -> State:
        structure, soil, movements = self.frame.structure, self.soil, movements_of(state)
        # The anchors and the soil must balance on their own, whatever the steel between them does.
        outer = (left * (1 - self.frame.is_free) - soil.springs.gathered(soil.forces(local))).reshape(-1, 6)
        arms = structure.points
        moment = (np.cross(arms, outer[:, :3]) + outer[:, 3:]).sum(axis=0) / max(lengths_of(arms).max(), 1.0)
        # A ring may miss its joint by what rounding explains, and that gap would count as a lever.
        moment *= not len(structure.junctions)
        if not max(lengths_of(outer[:, :3].sum(axis=0)), lengths_of(moment)) <= _BALANCE * self.scale:
            raise OutOfRange(tr("the beam model's solution is not in equilibrium"), _ASK)
        if lengths_of(movements).max() > _LARGEST_MOVEMENT:
            raise OutOfRange(
                tr(
                    "the pipe moves over {largest_movement:g} m, too far for the beam model",
                    largest_movement=_LARGEST_MOVEMENT,
                ),
                _ASK,
            )
        forces = self.frame.section_forces(state, self.strain, self.thrust)
        return State(
            movements.astype(np.float32), forces.astype(np.float32), movements_of(left)[structure.fixed]
        )


class _Change(NamedTuple):
    """The way from one temperature to another."""

    state: Floats
    # What each step added to the state, by the shares of the way between which it lies. They only serve as
    # guesses, and in full precision would be the largest arrays of all.
    steps: dict[tuple[float, float], NDArray[np.float32]]
    end: State


def _change(
    frame: Frame,
    soil: Soil,
    start: Floats,
    loads: tuple[_Load, _Load],
    reverse: dict[tuple[float, float], NDArray[np.float32]],
) -> _Change:
    """Solve the change from one load to another. Each step starts from a guess, from which Newton's method
    needs few iterations. Reheating nearly mirrors cooling, whose steps are in `reverse` and are used up. Else
    a step goes on like the last."""
    slid, structure = soil.slid, frame.structure
    for shares in INCREMENTS if len(structure.fixed) else INCREMENTS[-1:]:
        state, rate, steps, soil.slid, travelled = start, 0 * start, {}, slid, 0 * slid
        for last, share in pairwise((0.0, *shares)):
            load, before = loads[0].towards(loads[1], share), soil.slid
            mirrored = reverse.pop((last, share), None)
            guess = state + (rate * (share - last) if mirrored is None else -mirrored)
            movements_of(guess)[structure.fixed] = structure.imposed * load.imposed
            step = _Step(frame, soil, load)
            reached, left, local = step.solve(guess, _ON_THE_WAY if share < 1 else _TOLERANCE)
            steps[last, share] = (reached - state).astype(np.float32)
            state, rate = reached, (reached - state) / (share - last)
            soil.remember(local)
            travelled += np.abs(soil.slid - before)
        if (travelled - np.abs(soil.slid - slid))[0, soil.grip > 0].max(initial=0) <= _TURNING_BACK:
            break
    return _Change(state, steps, step.accepted(state, left, local))


def load_cycle(frame: Frame, soil: Soil, way: float = 1) -> Iterator[State]:
    """Yield the states hot, cold, and hot again. With a `way` of -1, existing mains move backwards."""
    properties = frame.structure.properties
    none = 0 * properties.thrust
    hot, cold = _Load(properties.hot_strain, properties.thrust, way), _Load(properties.cold_strain, none, 0)
    state, steps, end = _change(frame, soil, np.zeros(frame.size), (_Load(none, none, 0), hot), {})
    steps.clear()
    yield end
    state, steps, end = _change(frame, soil, state, (hot, cold), {})
    yield end
    yield _change(frame, soil, state, (cold, hot), steps).end
