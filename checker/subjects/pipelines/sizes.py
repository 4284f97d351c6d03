"""What rules may ask about the sizes that would mend a finding, each as a sentence."""

from typing import TYPE_CHECKING

from checker.language import joined, tr
from checker.network.lines import Line
from checker.subjects.facts import Query, Subject, Words, query
from checker.subjects.study import Study
from checker.units import unit
from checker.units.display import show

if TYPE_CHECKING:
    from checker.methods.hydraulics.sizing import Advice
    from checker.methods.hydraulics.supply import Supply

_MOST_NAMED = 12


def _sentence(advice: "Advice", symbol: str) -> str:
    changes = [
        tr("{size} as the return of {owner}", size=size.name, owner=pipe.label)
        if pipe.path[-1] == "return_pipe"
        else tr("{size} from {owner} on", size=size.name, owner=pipe.label)
        if "route" in pipe.path
        else tr("{size} for {owner}", size=size.name, owner=pipe.label)
        for pipe, size in advice.sizes.items()
    ]
    if len(changes) > _MOST_NAMED:
        changes[_MOST_NAMED:] = [tr("{count} more", count=len(changes) - _MOST_NAMED)]
    sizes, value = joined(", ", changes), show(advice.value, unit(symbol))
    if not changes:
        return tr("no larger size was found that helps.")
    if not advice.is_enough:
        return tr("no sizes that were tried are enough; {sizes} gives {value}.", sizes=sizes, value=value)
    if advice.is_tried:
        return tr("use {sizes}. Tried on the network, that gives {value}.", sizes=sizes, value=value)
    return tr(
        "use {sizes}. That gives {value} at the same flows, and was not tried.", sizes=sizes, value=value
    )


class PipelineSizes(Subject):
    line: Line
    study: Study

    @property
    def _flow(self) -> "Supply":
        return self.study.hydraulics[self.line]

    @query(Query(("m/s",), Words()))
    def size_for_speed(self, most: float) -> str:
        """The smallest sizes with which the water in it is no faster."""
        from checker.methods.hydraulics.sizing import speed_with

        return self.kept(
            ("speed", most),
            lambda: _sentence(self._flow.whole.sizing.widened(self.line, speed_with, most), "m/s"),
        )

    @query(Query(("Pa/m",), Words()))
    def size_for_gradient(self, most: float) -> str:
        """The smallest sizes with which the friction of its water is no steeper."""
        from checker.methods.hydraulics.sizing import gradient_with

        return _sentence(self._flow.whole.sizing.widened(self.line, gradient_with, most), "Pa/m")

    @query(Query(("m/s", "m/s"), Words()))
    def size_for_least_speed(self, least: float, most: float) -> str:
        """The largest size with which the speed of its slowest water lies between the two."""
        advice = self._flow.whole.sizing.narrowed(self.line, self._flow.slowest.segment.pipe, least, most)
        if advice.is_enough:
            return _sentence(advice, "m/s")
        return tr(
            "no one size gives that speed all along {id}. Step the size down with reducers, or accept it.",
            id=self.line.id,
        )

    @query(Query(("kPa",), Words()))
    def size_for_head(self, most: float) -> str:
        """The smallest sizes found with which it and all that it feeds need no more head at its start."""
        flow = self._flow
        if most <= flow.least_head:
            return tr("no size helps, as a consumer alone needs that much.")
        return _sentence(flow.whole.sizing.for_head(flow.head_in, most, self.line), "kPa")
