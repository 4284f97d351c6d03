"""The smallest sizes of pipe that would meet a limit, each tried on the whole network."""

import math
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import NamedTuple, TypeAlias

from checker import catalogue
from checker.gaps import Gap
from checker.methods.hydraulics.circuit import Circuit
from checker.methods.hydraulics.sides import Side
from checker.methods.hydraulics.solution import Solution
from checker.methods.hydraulics.stream import Stream
from checker.network.lines import Line
from checker.network.pipes import Pipe
from checker.physics.flow import pressure_gradient

# Links times solutions: what the trials for one kind of finding may cost in a network, about two seconds.
_MOST_WORK = 30_000
_MOST_TRIALS = 40
# A pump head that is not enough is an error, and gets these at any size.
_LEAST_TRIALS = 8
# Of a bore: a size that differs by less is the same.
_SAME = 0.02


class Size(NamedTuple):
    name: str
    bore: float


Sizes: TypeAlias = Mapping[Pipe, Size]
# What a link would have with some bore, at the flow that it has now.
Measure: TypeAlias = Callable[[Stream, int, float], float]


class Advice(NamedTuple):
    """Advised sizes of pipe, and the `value` that they give. Unless `is_tried`, that holds at the flows as
    they are."""

    sizes: Sizes
    value: float
    is_enough: bool
    is_tried: bool = True


def sizes_for(pipe: Pipe) -> list[Size]:
    """Return the sizes in a pipe's catalogue, from the smallest. A size without a wall keeps the pipe's
    own."""
    conditions = pipe.conditions
    if conditions.system == "ppr":
        return [
            Size(f"PP-R {one.outside_diameter * 1000:g}", one.outside_diameter - 2 * (one.wall or 0))
            for one in catalogue.ppr_carriers()
        ]
    sizes, system = conditions.maker.catalogue, conditions.system
    carriers = sorted(sizes.carriers(system).items())
    if (grade := pipe.data.insulation_class) and pipe.known.dn and sizes.casing(system, pipe.known.dn, grade):
        carriers = [(dn, one) for dn, one in carriers if sizes.casing(system, dn, grade)]
    return [Size(f"DN {dn}", one.outside_diameter - 2 * (one.wall or pipe.wall)) for dn, one in carriers]


def speed_with(stream: Stream, index: int, bore: float) -> float:
    return stream.speed(index) * (stream.side.bores[index] / bore) ** 2


def gradient_with(stream: Stream, index: int, bore: float) -> float:
    mean, table = stream.mean[index], stream.table
    fluid = table.density(mean), table.viscosity(mean)
    return pressure_gradient(abs(stream.flows[index]), *fluid, bore, stream.side.roughness[index])


def _resized(side: Side, sizes: Sizes) -> Side:
    bores = [
        sizes[pipe].bore if pipe in sizes else bore for pipe, bore in zip(side.pipes, side.bores, strict=True)
    ]
    return replace(side, bores=bores)


def _larger(pipe: Pipe, sizes: Sizes) -> list[Size]:
    bore = sizes[pipe].bore if pipe in sizes else pipe.inside_diameter
    return [size for size in sizes_for(pipe) if size.bore > bore * (1 + _SAME)]


class Sizing:
    """The search for sizes of pipe in one network. A trial changes the bores, and the heat loss stays that of
    the pipe as designed."""

    def __init__(self, circuit: Circuit, solution: Solution) -> None:
        self.circuit, self.solution = circuit, solution
        self.solutions = _MOST_WORK // len(circuit.links)
        self._ranks: dict[Measure, dict[Line, int]] = {}

    def _tried(self, sizes: Sizes) -> Solution | None:
        case = self.solution.case
        try:
            return self.circuit.solve(
                case._replace(supply=_resized(case.supply, sizes), back=_resized(case.back, sizes))
            )
        except Gap:
            return None

    def _values(
        self, solution: Solution, line: Line, measure: Measure, sizes: Sizes
    ) -> dict[Pipe, list[float]]:
        """Return the value of `measure` in each straight in which anything flows, by its pipe."""
        found: dict[Pipe, list[float]] = {}
        for index in self.circuit.pipework.links_of[line]:
            link = self.circuit.links[index]
            has_own = measure is speed_with and link.pipe.returning and line in self.circuit.paired
            if link.length or (measure is speed_with and link.element.data.type == "reducer"):
                for stream in (solution.supply, solution.back)[: 2 if has_own else 1]:
                    if stream.flows[index]:
                        pipe = stream.side.pipes[index]
                        bore = sizes[pipe].bore if pipe in sizes else stream.side.bores[index]
                        found.setdefault(pipe, []).append(measure(stream, index, bore))
        return found

    def _highest(self, solution: Solution, line: Line, measure: Measure, sizes: Sizes) -> dict[Pipe, float]:
        return {pipe: max(own) for pipe, own in self._values(solution, line, measure, sizes).items()}

    def _is_tried(self, line: Line, measure: Measure) -> bool:
        """Return whether new sizes for a line are tried on the network. In a large network only the worst
        lines are, at some three trials each."""
        lines = self.circuit.pipework.lines
        if 3 * len(lines) <= self.solutions:
            return True
        if measure not in self._ranks:
            worst = {
                one: max(self._highest(self.solution, one, measure, {}).values(), default=0) for one in lines
            }
            self._ranks[measure] = {
                one: rank for rank, one in enumerate(sorted(lines, key=lambda one: -worst[one]))
            }
        return 3 * (self._ranks[measure][line] + 1) <= self.solutions

    def widened(self, line: Line, measure: Measure, most: float) -> Advice:
        """Return the smallest sizes that bring a line's `measure` down to `most`. In a ring a wider pipe
        draws more of the flow, so it may take several trials."""
        sizes: dict[Pipe, Size] = {}
        solution, is_tried = self.solution, self._is_tried(line, measure)
        for _ in range(_MOST_TRIALS):
            before = dict(sizes)
            for pipe, value in self._highest(solution, line, measure, sizes).items():
                for size in _larger(pipe, sizes) if value > most else ():
                    sizes[pipe] = size
                    if self._highest(solution, line, measure, sizes)[pipe] <= most:
                        break
            if sizes == before or not is_tried:
                break
            found = self._tried(sizes)
            solution, is_tried = found or solution, found is not None
        value = max(self._highest(solution, line, measure, sizes).values(), default=0.0)
        return Advice(sizes, value, value <= most, is_tried)

    def narrowed(self, line: Line, least: float, most: float) -> Advice:
        """Return the largest sizes that bring the speed in each slow pipe outside a ring up to `least`, and
        nowhere above `most`, both in m/s. A pipe for which there is none stays as it is."""
        circuit, sizes = self.circuit, dict[Pipe, Size]()
        ringed = {
            circuit.links[one].pipe
            for one in circuit.pipework.links_of[line]
            if one in circuit.opened.in_rings
        }

        def speeds(solution: Solution, sizes: Sizes) -> dict[Pipe, list[float]]:
            found = self._values(solution, line, speed_with, sizes).items()
            return {pipe: own for pipe, own in found if pipe in line.pipes}

        slow = [pipe for pipe, own in speeds(self.solution, {}).items() if min(own) < least]
        for pipe in (one for one in slow if one not in ringed):
            smaller = [one for one in sizes_for(pipe) if one.bore < pipe.inside_diameter * (1 - _SAME)]
            for size in reversed(smaller):
                if min(own := speeds(self.solution, {pipe: size})[pipe]) >= least:
                    sizes |= {pipe: size} if max(own) <= most else {}
                    break
        tried = self._tried(sizes) if sizes and self.solutions >= 3 else None
        after = speeds(tried or self.solution, sizes).items()
        value = min((min(own) for pipe, own in after if pipe not in ringed), default=0.0)
        is_enough = value >= least and circuit.links[self._slowest_outside(line)].pipe not in ringed
        return Advice(sizes, value, is_enough, tried is not None)

    def _slowest_outside(self, line: Line) -> int:
        circuit, supply = self.circuit, self.solution.supply
        own = (one for one in circuit.pipework.links_of[line] if one not in circuit.opened.in_rings)
        return min((one for one in own if supply.flows[one] and circuit.links[one].length), key=supply.speed)

    def for_head(self, need_in: Callable[[Solution], tuple[float, int]], most: float, within: Line) -> Advice:
        """Return the sizes found to bring the head down to `most`, in Pa, by widening the pipe that loses
        most on the way to the worst consumer, step by step. `need_in` gives the head and that consumer's
        junction. Only `within` and what it feeds are changed."""
        sizes: dict[Pipe, Size] = {}
        solution, trials = self.solution, min(max(self.solutions, _LEAST_TRIALS), _MOST_TRIALS)
        lines = set(self.circuit.network.downstream([within]))
        head, junction = need_in(solution)
        while head > most and trials:
            losses = self._losses(solution, junction, lines, sizes)
            if sum(losses.values()) < head - most:
                break
            # Each step is to gain its part, so that a long way needs few trials.
            wanted = (head - most) / 2
            for pipe in sorted(losses, key=lambda own: -losses[own]):
                before = sizes[pipe].bore if pipe in sizes else pipe.inside_diameter
                sizes[pipe] = _larger(pipe, sizes)[0]
                if (wanted := wanted - losses[pipe] * (1 - (before / sizes[pipe].bore) ** 5)) <= 0:
                    break
            if not (found := self._tried(sizes)):
                break
            solution, trials, (head, junction) = found, trials - 1, need_in(found)
        for pipe in list(sizes) if head <= most else ():
            while trials and pipe in sizes:
                smaller = [one for one in _larger(pipe, {}) if one.bore < sizes[pipe].bore]
                less = (
                    sizes | {pipe: smaller[-1]}
                    if smaller
                    else {own: size for own, size in sizes.items() if own is not pipe}
                )
                trials, found = trials - 1, self._tried(less) if less else None
                if (value := need_in(found)[0] if found else math.inf) > most:
                    break
                sizes, head = less, value
        return Advice(sizes, head, head <= most)

    def _losses(self, solution: Solution, junction: int, lines: set[Line], sizes: Sizes) -> dict[Pipe, float]:
        """Return what each pipe that can still be widened loses on the way to a junction, in Pa."""
        found: dict[Pipe, float] = {}
        for index in solution.way_to(junction):
            link = self.circuit.links[index]
            for stream in (solution.supply, solution.back) if link.line in lines else ():
                pipe, length = stream.side.pipes[index], link.fittings.length_in(stream.side.bores[index])
                found[pipe] = found.get(pipe, 0.0) + abs(stream.gradients[index]) * (link.length + length)
        return {pipe: loss for pipe, loss in found.items() if loss and _larger(pipe, sizes)}
