"""The facts of a network with one stretch of its rings shut."""

from typing import TYPE_CHECKING

from checker.language import joined, tr
from checker.network.lines import Line
from checker.subjects.facts import Facts, Query, Subject, Words, fact, query
from checker.subjects.pipelines.sizes import advice_in_words
from checker.subjects.study import Study

if TYPE_CHECKING:
    from checker.methods.hydraulics import outages

_MOST_NAMED = 5


class Outage(Facts):
    """A network with each stretch of its rings shut in turn. Each value is that of the worst case."""

    def __init__(self, found: "outages.Outage", shortest: float) -> None:
        self.found, self.shortest = found, shortest

    @staticmethod
    def _case(worst: "outages.Worst") -> str:
        stretch = worst.stretch.name if worst.stretch else ""
        return tr("With {stretch} shut, {consumer}", stretch=stretch, consumer=worst.place)

    @fact("")
    def cut_off_count(self) -> float:
        """The number of consumers that lie inside a stretch, and so are shut off with it."""
        return len(self.found.cut_off(self.shortest))

    @fact(Words())
    def cut_off(self) -> str:
        """The first few consumers that are shut off, each with its stretch."""
        found = self.found.cut_off(self.shortest)
        named = [
            tr("{consumer} with {stretch}", consumer=one, stretch=stretch)
            for one, stretch in found[:_MOST_NAMED]
        ]
        return joined("; ", named + ["…"] * (len(found) > _MOST_NAMED))

    @fact("kPa")
    def head_needed(self) -> float:
        """The pump head needed in the worst outage."""
        return self.found.head.value

    @fact(Words())
    def head_case(self) -> str:
        """The stretch and the consumer that need `head_needed`."""
        return self._case(self.found.head)

    @fact(bool)
    def serves_any(self) -> bool:
        """Whether any consumer on a ring stays connected with a stretch shut."""
        return bool(self.found.head.place)

    @fact("MPa")
    def pressure_delivered(self) -> float:
        """The supply pressure where it lies closest to `pressure_needed`."""
        return self.found.low_pressure.value

    @fact("MPa")
    def pressure_needed(self) -> float:
        """The pressure needed at the place of `pressure_delivered`: a consumer's `min_end_pressure`, or that
        at which the water boils or draws air."""
        return self.found.low_pressure.limit

    @fact(Words())
    def pressure_case(self) -> str:
        """The shut stretch and the consumer that give `pressure_delivered`."""
        return self._case(self.found.low_pressure)

    @fact("MPa")
    def pressure_reached(self) -> float:
        """The supply pressure where a further source drives it closest to `pressure_allowed`."""
        return self.found.high_pressure.value

    @fact("MPa")
    def pressure_allowed(self) -> float:
        """The pressure allowed at the place of `pressure_reached`: the rating, or else the operating pressure
        with the weight of the water."""
        return self.found.high_pressure.limit

    @fact(Words())
    def high_pressure_case(self) -> str:
        """The shut stretch and the place that give `pressure_reached`."""
        return self._case(self.found.high_pressure)

    @fact("MPa")
    def return_rise(self) -> float:
        """The pressure of the return over that at the start, where a further source draws it lowest."""
        return self.found.return_pressure.value

    @fact("MPa")
    def return_needed(self) -> float:
        """The pressure at which the water boils or draws air, at the place of `return_rise`."""
        return self.found.return_pressure.limit

    @fact(Words())
    def return_case(self) -> str:
        """The shut stretch and the place that give `return_rise`."""
        return self._case(self.found.return_pressure)

    @fact("°C")
    def temperature_delivered(self) -> float:
        """The supply temperature at the consumer where it lies closest to `temperature_needed`."""
        return self.found.temperature.value

    @fact("°C")
    def temperature_needed(self) -> float:
        """The temperature needed at the consumer of `temperature_delivered`: `min_end_temperature`, or its
        return if that is warmer."""
        return self.found.temperature.limit

    @fact(Words())
    def temperature_case(self) -> str:
        """The shut stretch and the consumer that give `temperature_delivered`."""
        return self._case(self.found.temperature)


class PipelineOutages(Subject):
    line: Line
    study: Study

    @fact(bool)
    def has_rings(self) -> bool:
        """Whether a pipeline of its network closes a ring."""
        return self.study.network.root_of(self.line) in self.study.network.ringed

    def _asking(self) -> list[Line]:
        lines = self.study.network.downstream([self.line])
        return [one for one in lines if "load_in_outage" in one.conditions.requirements.typed_keys]

    @fact(bool)
    def states_outage_load(self) -> bool:
        """Whether the pipeline, or one that it feeds, has the key `requirements.load_in_outage`."""
        return bool(self._asking())

    @fact("%")
    def outage_load(self) -> float:
        """The highest `requirements.load_in_outage` of the pipeline and those that it feeds; zero if none
        states one."""
        asking = (one.conditions for one in self._asking())
        return max(
            (one.need(one.requirements.load_in_outage, "requirements.load_in_outage") for one in asking),
            default=0.0,
        )

    @query(Query(("%", "m"), Outage))
    def outage(self, share: float, shortest: float) -> Outage:
        """The outages of the pipeline's network at the given share of every load. A stretch up to the given
        length is a consumer's own."""
        whole = self.study.hydraulics[self.line].whole
        return self.kept(("outage", share, shortest), lambda: Outage(whole.outage(share), shortest))

    @query(Query(("%", "m", "kPa"), Words()))
    def size_for_outage(self, share: float, shortest: float, most: float) -> str:
        """The smallest sizes found with which the worst outage needs no more than the given head. The share
        and the length are those of `outage`."""
        return advice_in_words(self.outage(share, shortest).found.sizes_for(most), "kPa")
