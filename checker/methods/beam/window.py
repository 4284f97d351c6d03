"""The pipe near one place, cut out of its part where it stands still, so that a change is quick to try."""

import math
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from functools import cache
from typing import NamedTuple

import numpy as np

from checker.gaps import Gap
from checker.methods.beam.arrays import Floats, lengths_of
from checker.methods.beam.changes import Change
from checker.methods.beam.figures import Figures
from checker.methods.beam.mesh import mesh_of
from checker.methods.beam.parts import Part, Stretch, Weld, mains_of
from checker.methods.beam.solution import STATES
from checker.methods.beam.solving import solutions_of
from checker.methods.loads import Loading
from checker.network.elements import Element, Node, Segment, Tee, TieIn, Transition
from checker.network.lines import Line

# In metres along the pipe: no cut is nearer to the place, and a small branch that is further is left out.
_NEAR = 10.0
# The same for the window in which a change that passes is tried once more.
WIDE = 40.0
# Pipe stands still where its movement changes sign, or is below the first of these. It may move by the
# second across itself, and by the third in any state.
_NONE, _ACROSS, _AT_ALL = 5e-5, 1e-3, 5e-3
_CLEAR_OF_FITTINGS = 1.0


class Tried(NamedTuple):
    change: Change
    figures: Figures
    # What stands for each element in these figures.
    stand_ins: Mapping[Element, Element]


def still_places(figures: Figures, stretch: Stretch) -> Floats:
    """Return the chainages at which fixing the buried pipe would change next to nothing, in m."""
    placed = figures.mesh.placed[stretch]
    node_positions, movements = placed.node_positions, figures.solution.movements[:, placed.nodes]
    stroke, along = movements[STATES - 1] - movements[STATES - 2], node_positions.axes[:, 0]
    first, last = ((own * along).sum(axis=1) for own in (stroke[:-1], stroke[1:]))
    crosses, largest = first * last < 0, lengths_of(movements).max(axis=0)
    share = np.divide(first, first - last, out=np.zeros(len(first)), where=crosses)
    places = node_positions.chainages[:-1] + share * np.diff(node_positions.chainages)
    places = places[
        (crosses | (np.abs(first) < _NONE))
        & (lengths_of(stroke[:-1] - first[:, None] * along) < _ACROSS)
        & (np.minimum(largest[:-1], largest[1:]) < _AT_ALL)
        & (figures.structure.properties.friction[placed.shifted(slice(0, len(first)))] > 0)
    ]
    ends = [stretch.elements[0].chainage, stretch.elements[-1].end_chainage]
    fittings = np.sort([*ends, *(one.chainage for one in stretch.elements if isinstance(one, Node))])
    before, after = (np.searchsorted(fittings, places + way * _CLEAR_OF_FITTINGS) for way in (-1, 1))
    found: Floats = places[before == after]
    return found


class Window:
    def __init__(
        self,
        figures: Figures,
        part: Part,
        loadings: Mapping[Line, Loading],
        around: Iterable[Element],
        near: float = _NEAR,
    ) -> None:
        """Cut out all that is near to any element of `around`. `figures` are those of the whole part."""
        self.figures, self.part, self.loadings, self.near = figures, part, loadings, near
        self._mains = mains_of(part.stretches)
        self._branches: dict[Element | None, Stretch] = {own.feeder: own for own in self._mains}
        self._still = cache(lambda stretch: still_places(figures, stretch))
        # The chainages at which each stretch is cut; infinite where it is not.
        self.cuts: dict[Stretch, tuple[float, float]] = {}
        waiting = [
            (figures.placed[one].node_positions.stretch, at, 0.0)
            for one in around
            for at in {one.chainage, one.end_chainage}
        ]
        nearest: dict[tuple[Stretch, float], float] = {}
        for stretch, at, distance in waiting:
            if distance < nearest.get((stretch, at), math.inf):
                nearest[stretch, at] = distance
                waiting += self._widen(stretch, at, distance)

    def _widen(self, stretch: Stretch, at: float, distance: float) -> Iterator[tuple[Stretch, float, float]]:
        """Widen the window around a chainage, and yield the places on other stretches to which that leads,
        each with its distance, in m."""
        still, reach = self._still(stretch), max(self.near - distance, 0)
        start = float(still[still < at - reach].max(initial=-math.inf))
        end = float(still[still > at + reach].min(initial=math.inf))
        known = self.cuts.get(stretch, (start, end))
        self.cuts[stretch] = min(start, known[0]), max(end, known[1])
        onward = (
            [(self._mains[stretch], stretch.feeder.chainage, 0.0)] * (start < 0) if stretch.feeder else []
        )
        for tee in stretch.elements:
            if (branch := self._branches.get(tee)) and start < tee.chainage < end:
                is_large = isinstance(tee, Transition) or 2 * branch.line.pipes[0].area > tee.pipe.area
                onward += [(branch, 0.0, tee.chainage)] * (is_large or abs(tee.chainage - at) <= reach)
        for ring, other, chainage in self.part.welds:
            onward += [(other, chainage, ring.line.length)] * (ring is stretch and end == math.inf)
            onward += [(ring, ring.line.length, chainage)] * (other is stretch and start < chainage < end)
        return ((other, there, distance + abs(here - at)) for other, there, here in onward)

    def _has(self, stretch: Stretch, start: float, end: float) -> bool:
        first, last = self.cuts.get(stretch, (math.inf, -math.inf))
        return end > first and start < last

    def _is_joined(self, tee: Element) -> bool:
        branch = self._branches.get(tee)
        if not (branch and self._has(branch, 0, 0)):
            return False
        return self._has(self._mains[branch], tee.chainage, tee.chainage)

    def _piece(self, stretch: Stretch, change: Change, stand_ins: dict[Element, Element]) -> Stretch:
        """Return the stretch's piece in the window, changed and as a line of its own. Its elements enter
        `stand_ins`."""
        kept = [
            one
            for one in stretch.elements
            if self._has(stretch, one.chainage, one.end_chainage)
            and (not isinstance(one, Tee) or isinstance(one, TieIn) or self._is_joined(one))
        ]
        elements = [change.applied_to(one, index, stretch.line) for index, one in enumerate(kept)]
        stand_ins.update(zip(kept, elements, strict=True))
        feeder = stand_ins.get(stretch.feeder) if stretch.feeder else None
        assert feeder is None or isinstance(feeder, Tee)
        segments = tuple(one for one in elements if isinstance(one, Segment))
        line = replace(stretch.line, elements=tuple(elements), segments=segments or stretch.line.segments)
        holds = [at for at in self.cuts[stretch] if math.isfinite(at)]
        holds += [one.chainage + distance for one, distance in change.anchors.items() if one in kept]
        return Stretch(line, elements, feeder, holds=[change.moved(at, stretch.line) for at in holds])

    def tried(self, change: Change) -> Tried | None:
        """Return the window's figures with a change; None if the model cannot solve it."""
        stand_ins: dict[Element, Element] = {}
        pieces = {one: self._piece(one, change, stand_ins) for one in self.part.stretches if one in self.cuts}
        part = Part(list(pieces.values()))
        for ring, other, chainage in self.part.welds:
            if ring.elements[-1] in stand_ins and self._has(other, chainage, chainage):
                pieces[other].joints.append(chainage)
                part.welds.append(Weld(pieces[ring], pieces[other], chainage))
        loadings = {piece.line: self.loadings[stretch.line] for stretch, piece in pieces.items()}
        try:
            mesh = mesh_of(part, self.figures.mesh.trial.as_drawn(), loadings, 1)
        except Gap:
            return None
        (solution,) = solutions_of([mesh.structure])
        return None if isinstance(solution, Gap) else Tried(change, Figures(mesh, solution), stand_ins)
