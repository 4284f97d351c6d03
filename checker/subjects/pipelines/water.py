"""The facts of a pipeline that follow from the water in its network."""

from checker.methods.manual.layout import Layout
from checker.network.lines import Line
from checker.subjects.facts import Subject, fact
from checker.subjects.study import Study


class PipelineWater(Subject):
    line: Line
    study: Study
    layout: Layout

    @fact("°C")
    def lowest_return(self) -> float:
        """The pipeline's return temperature, or that of a cooler mix of the returns which flow through it."""
        return self.layout.loading.return_range[0]

    @fact("°C")
    def highest_return(self) -> float:
        """The pipeline's return temperature, or that of a warmer mix of the returns which flow through it."""
        return self.layout.loading.return_range[1]

    @fact(bool)
    def has_further_source(self) -> bool:
        """Whether the pipeline's network has a `source`."""
        return self.study.network.root_of(self.line) in self.study.network.with_sources

    @fact(bool)
    def has_shut_valve(self) -> bool:
        """Whether a valve is `shut` on the pipeline, or on the way from its root."""
        return self.line in self.study.network.behind_shut_valves

    @fact(bool)
    def is_relieved_by_height(self) -> bool:
        """Whether the pipeline, or one that feeds it, is designed for less pressure than the source gives, as
        it starts high above that."""
        own, source = self.line.conditions.pressure.operating, self.study.network.sources[self.line]
        return own is not None and own < (source.conditions.pressure.operating or 0)

    @fact("m")
    def test_fall(self) -> float:
        """The depth of the pipeline's lowest point below the inlet at which its test is read: its own, or
        that of the pipelines before it with the same test pressure."""
        return max(0.0, self.study.network.tested_from[self.line].first.start.height - self.line.heights[0])

    def _has_own(self, key: str) -> bool:
        own, root = self.line.conditions.pressure, self.study.network.root_of(self.line).conditions.pressure
        return self.line.is_branch and key in own.typed_keys and getattr(own, key) != getattr(root, key)

    @fact(bool)
    def has_own_head(self) -> bool:
        """Whether the pipeline is a branch whose `pressure.pump_head` differs from its root's."""
        return self._has_own("pump_head")

    @fact(bool)
    def has_own_return_pressure(self) -> bool:
        """Whether the pipeline is a branch whose `pressure.return` differs from its root's."""
        return self._has_own("return_")
