"""Solves many structures at once: each only once, and on all cores where that pays."""

from collections import OrderedDict
from collections.abc import Callable, Iterator, Sequence
from functools import partial

from checker import cores, progress
from checker.gaps import OutOfRange
from checker.language import tr
from checker.methods.beam.solution import Cycle, Solution, cycles_of, states_of
from checker.methods.beam.solver import State
from checker.methods.beam.structure import Structure

# About what one cycle takes for a node, and the most nodes of which each core can hold a frame.
_SECONDS, _LARGEST_TO_SHARE = 6e-5, 150_000
# The nodes of the solutions that are kept, so that `--watch` and `fix` solve only the parts that changed.
_MOST_KEPT = 500_000
kept: OrderedDict[bytes, Solution] = OrderedDict()
Job = tuple[Structure, list[Cycle]]


def _states(job: Job, on_state: Callable[[], None] = lambda: None) -> list[State] | OutOfRange:
    try:
        return states_of(*job, on_state)
    except OutOfRange as gap:
        return gap.with_traceback(None)


def _solved(structures: list[Structure]) -> Iterator[Solution | OutOfRange]:
    sizes = [structure.node_count for structure in structures]
    cycles = list(map(cycles_of, structures))
    total = sum(3 * size * len(own) for size, own in zip(sizes, cycles, strict=True))
    with progress.task(tr("Beam model"), total) as advance:
        jobs = [(structure, [one]) for structure, own in zip(structures, cycles, strict=True) for one in own]
        may_share = cores.mappers and max(sizes) <= _LARGEST_TO_SHARE
        shared = cores.mappers[0](_states, jobs, _SECONDS * total / 3) if may_share else None
        for structure, own in zip(structures, cycles, strict=True):
            if shared:
                pieces = [next(shared) for _ in own]
                advance(3 * structure.node_count * len(own))
            else:
                pieces = [_states((structure, own), partial(advance, structure.node_count))]
            gap = next((piece for piece in pieces if isinstance(piece, OutOfRange)), None)
            states = [state for piece in pieces if isinstance(piece, list) for state in piece]
            yield gap or Solution(structure, states)


def solutions_of(structures: Sequence[Structure]) -> list[Solution | OutOfRange]:
    """Return the solution of each structure, or why it has none."""
    digests = [structure.digest() for structure in structures]
    found: dict[bytes, Solution | OutOfRange] = {own: kept.pop(own) for own in digests if own in kept}
    if new := {own: one for own, one in zip(digests, structures, strict=True) if own not in found}:
        found |= zip(new, _solved(list(new.values())), strict=True)
    kept.update((own, one) for own, one in found.items() if isinstance(one, Solution))
    excess = sum(solution.movements.shape[1] for solution in kept.values()) - _MOST_KEPT
    while excess > 0:
        excess -= kept.popitem(last=False)[1].movements.shape[1]
    return [found[own] for own in digests]
