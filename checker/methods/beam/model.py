"""Solves the parts that are asked for, and tells what their trials decide."""

from collections.abc import Iterable, Iterator, Mapping
from itertools import product

from checker.gaps import Gap, OutOfRange
from checker.language import tr
from checker.methods.beam.agreement import forces_agree
from checker.methods.beam.analysis import Analysis
from checker.methods.beam.arrays import lengths_of
from checker.methods.beam.figures import Figures, Profile
from checker.methods.beam.mesh import Mesh, mesh_of
from checker.methods.beam.partition import Partition, regions_of
from checker.methods.beam.parts import Part
from checker.methods.beam.solving import solutions_of
from checker.methods.loads import Loading
from checker.network.elements import Anchor, Element
from checker.network.graph import Network
from checker.network.lines import Line


class BeamModel:
    """The beam model of a network, solved part by part. A figure that cannot be had raises a gap that names
    the cause."""

    def __init__(self, network: Network, loadings: Mapping[Line, Loading], fineness: float = 1) -> None:
        self.network, self.loadings, self.fineness = network, loadings, fineness
        # Only an anchor can lie in two of each.
        self._regions: dict[Element, list[Part]] = {}
        self._analyses: dict[Element, list[Analysis]] = {}
        self._partitions: dict[Part, Partition] = {}
        for region in regions_of(network):
            for element in dict.fromkeys(region.elements):
                self._regions.setdefault(element, []).append(region)

    def analyses_of(self, element: Element) -> list[Analysis]:
        """Return the analyses of the parts in which the element lies, solved or not."""
        for region in (region for region in self._regions[element] if region not in self._partitions):
            self._partitions[region] = Partition(region, self.network, self.loadings)
            for part in self._partitions[region].parts:
                analysis = Analysis(part, self.network)
                for own in dict.fromkeys(part.elements):
                    self._analyses.setdefault(own, []).append(analysis)
        return self._analyses.get(element, [])

    def solve(self, analyses: Iterable[Analysis]) -> None:
        waiting = list(dict.fromkeys(analyses))
        while jobs := [(one, mesh) for one in waiting for mesh in self._meshes(one)]:
            solutions = solutions_of([mesh.structure for _, mesh in jobs])
            for (analysis, mesh), solution in zip(jobs, solutions, strict=True):
                if isinstance(solution, Gap):
                    analysis.failure = solution
                else:
                    analysis.trials.append(Figures(mesh, solution))

    def _meshes(self, analysis: Analysis) -> list[Mesh]:
        try:
            return [
                mesh_of(analysis.part, one, self.loadings, self.fineness) for one in analysis.next_trials()
            ]
        except Gap as gap:
            analysis.failure = gap.with_traceback(None)
            return []

    def outside(self, element: Element) -> Gap | None:
        """Return why the element is left out of the model; None if it is not."""
        self.analyses_of(element)
        gaps = (self._partitions[region].gap_of(element) for region in self._regions[element])
        return next(filter(None, gaps), None)

    def gap_of(self, element: Element) -> Gap | None:
        """Return why the model does not decide the element; None if it does."""
        if gap := self.outside(element):
            return gap
        analyses = self._analyses[element]
        self.solve(one for one in analyses if not (one.trials or one.failure))
        return next(filter(None, (one.gap_of(element) for one in analyses)), None)

    def analysis(self, element: Element) -> Analysis:
        """Return the analysis that decides the element. Raise its gap if none does."""
        if gap := self.gap_of(element):
            raise gap.with_traceback(None)
        return self._analyses[element][0]

    def anchor_force(self, anchor: Element) -> float:
        """Return the net force of one pipe on an anchor, from the parts on its two sides, in N."""
        if not isinstance(anchor, Anchor):
            raise OutOfRange(tr("only an anchor has this"))
        self.analysis(anchor)
        analyses = self._analyses[anchor]
        sides = [[figures.reaction(anchor) for figures in one.trials] for one in analyses]
        forces = [float(lengths_of(sum(own[1:], own[0])).max()) for own in product(*sides)]
        if not forces_agree(forces):
            raise next(one for one in analyses if not one.is_certain).doubt_near(anchor).with_traceback(None)
        return max(forces) / anchor.pipe.count

    def profiles(self, line: Line) -> Iterator[Profile]:
        """Yield the profiles of the line's stretches that have been solved, and are wholly decided."""
        for analysis in dict.fromkeys(
            one for element in line.elements for one in self._analyses.get(element, ())
        ):
            for stretch in analysis.stretches.get(line, ()) if analysis.trials else ():
                if stretch.segments and not any(map(analysis.gap_of, stretch.elements)):
                    yield analysis.trials[0].profile(stretch)
