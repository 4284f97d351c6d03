"""Finds the batches that make a finding worse. A trial is a whole check, so all findings share each one."""

from bisect import bisect_left
from collections.abc import Callable, Collection, Generator, Iterator, Mapping, Sequence
from itertools import chain, count, islice
from typing import TypeVar

from checker.fixing.details import Batch
from checker.network.elements import Tee
from checker.network.graph import Network
from checker.reading import KeyPath

K = TypeVar("K")
# It yields the batches to leave out, and is told whether its finding is still worse.
Search = Generator[list[Batch], bool, list[Batch]]
_MOST_TRIALS = 12


class Neighbourhood:
    """The batches in their order along the pipe, with each branch at its tee."""

    def __init__(self, network: Network | None, batches: Sequence[Batch]) -> None:
        self.positions: dict[KeyPath, int] = {}
        numbers = count(1)
        for root in network.roots if network else ():
            self.positions[root.conditions.path] = next(numbers)
            waiting = list(reversed(root.elements))
            while waiting:
                self.positions.setdefault((element := waiting.pop()).path, next(numbers))
                if network and isinstance(element, Tee) and element is not network.line_of(element).first:
                    branch = network.branch(element)
                    self.positions[branch.conditions.path] = next(numbers)
                    waiting += reversed(branch.elements)
        self.rounds: dict[int, list[tuple[int, Batch]]] = {}
        for batch in sorted(batches, key=lambda batch: self.position(batch.holder)):
            self.rounds.setdefault(batch.round, []).append((self.position(batch.holder), batch))

    def position(self, path: KeyPath) -> int:
        """Return the place of the nearest entry that holds the path; zero if that is not on a route."""
        holders = (path[:depth] for depth in range(len(path), 0, -1))
        return next((self.positions[holder] for holder in holders if holder in self.positions), 0)

    def at(self, position: int, round_: int) -> list[Batch]:
        placed = self.rounds.get(round_, [])
        first, last = (bisect_left(placed, position + step, key=lambda entry: entry[0]) for step in (0, 1))
        return [batch for _, batch in placed[first:last]]

    def _outwards(self, position: int, round_: int) -> Iterator[Batch]:
        placed = self.rounds[round_]
        before = (after := bisect_left(placed, position, key=lambda entry: entry[0])) - 1
        while before >= 0 or after < len(placed):
            if before < 0 or (after < len(placed) and placed[after][0] + placed[before][0] <= 2 * position):
                yield placed[after][1]
                after += 1
            else:
                yield placed[before][1]
                before -= 1

    def suspects(self, path: KeyPath, subject: str, round_: int) -> Iterator[Batch]:
        """Yield every batch, the likeliest first, for a finding that has been worse since a round."""
        position = self.position(path)
        # An element's pipeline may have the batch of that round, and lie far from it in the order.
        own = self.at(position, round_) or self.at(self.position(path[:2]), round_)
        own.sort(key=lambda batch: all(detail.subject != subject for detail in batch.details.values()))
        rounds = sorted(self.rounds, key=lambda number: abs(number - round_))
        others = (batch for number in rounds for batch in self._outwards(position, number))
        return chain(own, (batch for batch in others if batch not in own))


def search(suspects: Iterator[Batch]) -> Search:
    """Return the fewest of the first suspects without which the finding is no worse."""
    known, guilty = list(islice(suspects, 1)), list[Batch]()
    too_few = 0
    while (yield known):
        too_few = len(known)
        if not (more := list(islice(suspects, too_few))):
            return known
        known = known + more
    while True:
        while len(known) - too_few > 1:
            middle = (too_few + len(known)) // 2
            if (yield guilty + known[:middle]):
                too_few = middle
            else:
                known = known[:middle]
        guilty, known, too_few = guilty + known[-1:], known[:-1], 0
        if not known or not (yield guilty):
            return guilty


def culprits(
    searches: Mapping[K, Search], worse_without: Callable[[set[Batch]], Collection[K] | None]
) -> dict[K, list[Batch]]:
    """Return the guilty batches of each finding. `worse_without` gives the findings that stay worse, or None
    if the design is then invalid."""
    left_out, going = {key: next(own) for key, own in searches.items()}, dict(searches)
    enough: dict[K, list[Batch]] = {}
    for _ in range(_MOST_TRIALS):
        worse = worse_without({batch for batches in left_out.values() for batch in batches})
        for key, own in list(going.items()):
            if not (is_worse := worse is None or key in worse):
                enough[key] = left_out[key]
            try:
                left_out[key] = own.send(is_worse)
            except StopIteration as end:
                left_out[key] = enough[key] = end.value
                del going[key]
        if not going:
            break
    return left_out | enough
