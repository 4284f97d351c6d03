"""Looks for a change with which a place passes: pads, a larger radius, an anchor, or a longer arm.

A bend's stress does not fall steadily with any of them, so a few steps are tried, and none is bisected.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

from checker.methods.beam.analysis import Analysis
from checker.methods.beam.candidates import NEAR_MISS, candidates
from checker.methods.beam.changes import Change
from checker.methods.beam.pad_sizes import fitted, softened
from checker.methods.beam.sites import Site
from checker.methods.beam.window import WIDE, Tried, Window
from checker.methods.loads import Loading
from checker.network.elements import Element
from checker.network.lines import Line

_MOST_FITTINGS = 4
# A change helps if it leaves less than this share of the excess.
_GAIN = 0.97


class Verdict(NamedTuple):
    # The largest share of a limit that fails at the place, those of its pads aside; zero if none does.
    excess: float
    lacks_pads: bool
    # The neighbours that it harms: beyond what pads can mend, and only in their pads.
    harmed: Sequence[str] = ()
    to_pad: Sequence[str] = ()

    @property
    def is_cured(self) -> bool:
        return not (self.excess or self.lacks_pads)

    @property
    def passes(self) -> bool:
        return self.is_cured and not self.harmed


class Attempt(NamedTuple):
    tried: Tried
    verdict: Verdict


class Search:
    def __init__(
        self,
        site: Site,
        analysis: Analysis,
        loadings: Mapping[Line, Loading],
        failing: Sequence[Element],
        judge: Callable[[Tried], Verdict],
    ) -> None:
        """Prepare the search at a site. `failing` are the elements of the place that have findings."""
        self.site, self.analysis, self.loadings, self.judge = site, analysis, loadings, judge
        self.around = [one for one in (site.centre, *site.fittings, *failing) if one in site.figures.placed]
        self.window = self._window([])

    def _window(self, further: Sequence[Element]) -> Window:
        figures = self.site.figures
        around = [*self.around, *(one for one in further if one in figures.placed)]
        return Window(figures, self.analysis.part, self.loadings, around)

    def _attempt(self, change: Change, window: Window, *, is_for_pads: bool = False) -> Attempt | None:
        """Return the attempt with a change; None if the model cannot solve it. Its pads are fitted to the
        movements that result, as long as that is all that it lacks."""
        found = None
        for _ in range(_MOST_FITTINGS):
            if not (tried := window.tried(change)):
                break
            found = Attempt(tried, self.judge(tried))
            if not found.verdict.lacks_pads or (found.verdict.excess and not is_for_pads):
                break
            if (change := fitted(self.site, tried)) == tried.change:
                break
        return found

    @cached_property
    def designed(self) -> Attempt:
        tried = Tried(Change(), self.site.figures, {one: one for one in self.around})
        return Attempt(tried, self.judge(tried))

    @cached_property
    def padded(self) -> Attempt:
        """The place with pads that take its movements, or else as it is designed."""
        tried, verdict = self.designed
        if not verdict.lacks_pads or (change := fitted(self.site, tried)) == tried.change:
            return self.designed
        return self._attempt(change, self.window, is_for_pads=True) or self.designed

    @cached_property
    def _softer(self) -> list[Attempt]:
        """The attempts with pads beyond what the movements ask for. The softest is the last."""
        tried, verdict = self.padded
        found: list[Attempt] = []
        for is_thickest in (False, True)[verdict.excess > NEAR_MISS :]:
            change = softened(self.site, tried, is_thickest=is_thickest)
            is_new = change != tried.change and all(change != one.tried.change for one in found)
            if is_new and not any(one.verdict.passes for one in found):
                found += filter(None, [self._attempt(change, self.window)])
        return found

    def confirmed(self, attempt: Attempt) -> Attempt:
        """Return the attempt as a wider window shows it, which has more of the neighbours that it can
        harm."""
        around = [*self.around, *attempt.tried.change.anchors]
        tried = Window(self.site.figures, self.analysis.part, self.loadings, around, WIDE).tried(
            attempt.tried.change
        )
        return Attempt(tried, self.judge(tried)) if tried else attempt

    def with_pads(self) -> Iterator[Attempt]:
        yield self.padded
        if not self.padded.verdict.passes:
            yield from self._softer

    def attempts(self) -> Iterator[Attempt]:
        """Yield the attempts, from the least change to the largest."""
        yield from self.with_pads()
        excess = self.padded.verdict.excess
        # Pads let a slight bend move, which can raise its stress.
        bases = [self.designed] * (self.designed.verdict.excess < _GAIN * excess) + [self.padded]
        bases += [one for one in self._softer[-1:] if one.verdict.excess < _GAIN * excess]
        for tried, verdict in bases:
            for change, further in candidates(self.site, verdict.excess):
                window = self._window(further) if further else self.window
                if found := self._attempt(change._replace(pads=tried.change.pads), window):
                    yield found
