"""Whether the trials of a part give an element the same figures."""

from collections.abc import Iterator, Sequence

import numpy as np

from checker.methods.beam.arrays import Floats
from checker.methods.beam.figures import Figures
from checker.network.elements import Anchor, Bend, Element, Segment, Tee
from checker.physics.thresholds import TRIALS_AGREE

# A figure counts as no smaller than these, as a share of nothing tells nothing. In m, Pa and N; for the lift,
# as a share of its limit.
_MOVEMENT, _STRESS, _FORCE, _LIFT = 2e-3, 20e6, 10e3, 0.2


def _scaled(figures: Figures, element: Element) -> Iterator[float]:
    """Yield each figure that is shown or judged on the element, divided by its least size."""
    yield figures.stress_range(element) / _STRESS
    if isinstance(element, Segment):
        yield figures.axial_stress(element) / _STRESS
        yield figures.lift_shares(element).max(initial=0) / _LIFT
        if (
            element.conditions.data.closes_ring_at
            and element is figures.placed[element].node_positions.stretch.line.segments[-1]
        ):
            yield from (figures.joint_bending(element) / _STRESS, figures.joint_sideways(element) / _MOVEMENT)
        return
    yield figures.movement(element) / _MOVEMENT
    for side in ("before", "after") if isinstance(element, Bend | Tee) else ():
        across = figures.across(element, side)
        yield from (own / _MOVEMENT for own in (across.sideways, across.beyond_pads, across.crosswise))
    if isinstance(element, Tee):
        yield figures.tee_bending(element) / _STRESS


def agree(trials: Sequence[Figures], element: Element) -> bool:
    """Return whether the trials give the element the same figures. An anchor has only its force, which
    `forces_agree` compares."""
    if len(trials) == 1 or isinstance(element, Anchor):
        return True
    return _are_alike(np.array([list(_scaled(figures, element)) for figures in trials]))


def forces_agree(forces: Sequence[float]) -> bool:
    return _are_alike(np.array(forces) / _FORCE)


def _are_alike(values: Floats) -> bool:
    """Return whether the trials agree in every figure. `values` has a row for each trial."""
    return bool((np.ptp(values, axis=0) < TRIALS_AGREE.value * np.maximum(values.min(axis=0), 1)).all())
