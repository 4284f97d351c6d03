"""What rules may ask about the sizes that would mend a finding, each as a sentence."""

from typing import TYPE_CHECKING

from checker.language import joined, tr
from checker.network.lines import Line
from checker.network.pipes import Pipe
from checker.subjects.facts import Query, Subject, Words, query
from checker.subjects.study import Study
from checker.units import unit
from checker.units.display import show

if TYPE_CHECKING:
    from checker.methods.hydraulics.sizing import Advice
    from checker.methods.hydraulics.supply import Supply

_MOST_NAMED = 12


def _change(pipe: Pipe, size: str) -> str:
    if pipe.path[-1] == "return_pipe":
        return tr("{size} as the return of {owner}", size=size, owner=pipe.label)
    if "route" in pipe.path:
        return tr("{size} from {owner} on", size=size, owner=pipe.label)
    if any(element.type == "reducer" for element in pipe.conditions.data.route):
        return tr("{size} for {owner} up to its first reducer", size=size, owner=pipe.label)
    return tr("{size} for {owner}", size=size, owner=pipe.label)


def advice_in_words(advice: "Advice", symbol: str) -> str:
    changes = [_change(pipe, size.name) for pipe, size in advice.sizes.items()]
    if len(changes) > _MOST_NAMED:
        changes[_MOST_NAMED:] = [tr("{count} more", count=len(changes) - _MOST_NAMED)]
    sizes, value = joined(", ", changes), show(advice.value, unit(symbol))
    if not changes:
        return tr("no larger size was found that helps.")
    if not advice.is_enough:
        return tr(
            "all the sizes that were tried are too small. With {sizes}, the result is {value}.",
            sizes=sizes,
            value=value,
        )
    if advice.is_tried:
        return tr(
            "use {sizes}. With these sizes, the recalculated network gives {value}.", sizes=sizes, value=value
        )
    return tr(
        "use {sizes}. With the same flows, the result is {value}. The network was not recalculated with "
        "these sizes.",
        sizes=sizes,
        value=value,
    )


class PipelineSizes(Subject):
    line: Line
    study: Study

    @property
    def _flow(self) -> "Supply":
        return self.study.hydraulics[self.line]

    @query(Query(("m/s",), Words()))
    def size_for_speed(self, most: float) -> str:
        """The smallest sizes with which the water in the pipeline does not exceed the given speed."""
        from checker.methods.hydraulics.sizing import speed_with

        return self.kept(
            ("speed", most),
            lambda: advice_in_words(self._flow.whole.sizing.widened(self.line, speed_with, most), "m/s"),
        )

    @query(Query(("Pa/m",), Words()))
    def size_for_gradient(self, most: float) -> str:
        """The smallest sizes with which the friction loss of the pipeline's water does not exceed the given
        gradient."""
        from checker.methods.hydraulics.sizing import gradient_with

        return advice_in_words(self._flow.whole.sizing.widened(self.line, gradient_with, most), "Pa/m")

    @query(Query(("m/s", "m/s"), Words()))
    def size_for_least_speed(self, least: float, most: float) -> str:
        """The largest size with which the speed of the pipeline's slowest water lies between the two given
        speeds."""
        advice = self._flow.whole.sizing.narrowed(self.line, least, most)
        if advice.is_enough:
            return advice_in_words(advice, "m/s")
        return tr(
            "no size of the catalogue gives that speed all along {id}. Put a reducer where its flow "
            "drops, or accept the slow water.",
            id=self.line.id,
        )

    @query(Query(("kPa",), Words()))
    def size_for_head(self, most: float) -> str:
        """The smallest sizes found with which the pipeline and all that it feeds need no more than the given
        head at its start."""
        flow = self._flow
        if most <= flow.least_head:
            return tr(
                "lower what the consumer needs. It alone needs all of this head, so no larger pipe helps."
            )
        return advice_in_words(flow.whole.sizing.for_head(flow.head_in, most, self.line), "kPa")
