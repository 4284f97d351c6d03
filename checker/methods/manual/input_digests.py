"""Which of the design's data a result can rest on, as digests."""

from bisect import bisect_right
from functools import cached_property

from checker.design.digest import digest
from checker.methods.manual.layout import Layout
from checker.network.elements import Element, Segment, Tee
from checker.network.lines import Line

# An arm in a Z takes the leg two runs away, and a U loop ends three runs after its first.
_RUNS_AROUND = 3
# Keys that bear on no other element's results.
_OF_THE_PIPELINE = {"route", "trench", "flow"}
_OF_THE_ELEMENT = {
    "neighbours",
    "traffic",
    "slab",
    "block",
    "calculation",
    "travel",
    "equivalent_length",
    "flow",
}


def _from_file(line: Line) -> list[object]:
    """Return the rows of a profile's file, without their numbers; an empty list for a line without such a
    file."""
    survey = line.profile.survey if line.profile else None
    return [[row[1:] for row in (*survey.rows, *survey.crossings)]] if survey and survey.file else []


class InputDigests:
    def __init__(self, layout: Layout, others: "dict[str, InputDigests]") -> None:
        self.layout, self.line, self.others = layout, layout.line, others
        self._runs: dict[int, str] = {}

    @cached_property
    def terms(self) -> str:
        """The digest of the conditions that hold along the pipeline."""
        conditions = self.line.conditions
        return digest(conditions.data, conditions.season, *_from_file(self.line), without=_OF_THE_PIPELINE)

    @cached_property
    def _whole_tree(self) -> str:
        lines = self.layout.network.downstream([self.line])
        return digest(*((line.conditions.data, line.conditions.season, *_from_file(line)) for line in lines))

    @cached_property
    def whole(self) -> str:
        """The digest of the pipeline, and of its whole tree where flows or heights tie them together."""
        network, line = self.layout.network, self.line
        if line in network.flowing or line.heights != (0, 0):
            return self.others[network.root_of(line).id]._whole_tree
        return digest(line.conditions.data, line.conditions.season, *_from_file(line))

    @cached_property
    def _starts(self) -> list[int]:
        return [run.start.index for run in self.layout.runs]

    def _index_of(self, element: Element) -> int:
        return max(bisect_right(self._starts, element.index) - 1, 0)

    def _own_runs(self, middle: int) -> list[Element]:
        runs = self.layout.runs[max(middle - _RUNS_AROUND, 0) : middle + _RUNS_AROUND + 1]
        return list(self.line.elements[max(runs[0].start.index, 0) : runs[-1].end.index + 1])

    def _own(self, middle: int) -> str:
        if middle not in self._runs:
            parts = self._own_runs(middle)
            self._runs[middle] = digest(
                self.terms, parts[0].pipe.data, *(part.data for part in parts), without=_OF_THE_ELEMENT
            )
        return self._runs[middle]

    def around(self, element: Element) -> str:
        """Return the digest of the data on which an element's results rest. A straight stands alone. A
        fitting, and what is named after one, rests on the runs around it."""
        if isinstance(element, Segment):
            return digest(self.terms, element.pipe.data, element.data)
        middle, network = self._index_of(element), self.layout.network
        found = [digest(element.data), self._own(middle)]
        if isinstance(element, Tee):
            found.append(self.others[element.branch_id]._own(0))
        if self.line.is_branch and middle <= _RUNS_AROUND:
            main = self.others[network.main(self.line).id]
            found.append(main._own(main._index_of(network.feeders[self.line])))
        return digest(*found)
