"""The facts of flow."""

from typing import TYPE_CHECKING

from checker.subjects.facts import Facts, Words, fact

if TYPE_CHECKING:
    from checker.methods.hydraulics.supply import Supply


class Hydraulics(Facts):
    """The design flow through a pipeline. Pressures are gauge."""

    def __init__(self, found: "Supply") -> None:
        self.found = found

    @fact("kg/s")
    def mass_flow(self) -> float:
        """At the inlet: its own demands, those of its branches, and steam's condensate."""
        return self.found.flows[0]

    @fact("m/s")
    def lowest_speed(self) -> float:
        """In the straights in which anything flows."""
        return self.found.slowest.value

    @fact(Words())
    def slowest(self) -> str:
        """The id of the straight with the lowest speed."""
        return self.found.slowest.segment.id

    @fact("m/s")
    def highest_speed(self) -> float:
        """In any straight."""
        return self.found.fastest.value

    @fact(Words())
    def fastest(self) -> str:
        """The id of the straight with the highest speed."""
        return self.found.fastest.segment.id

    @fact("Pa/m")
    def gradient(self) -> float:
        """The highest friction loss per metre of straight."""
        return self.found.steepest.value

    @fact(Words())
    def steepest(self) -> str:
        """The id of the straight with the highest gradient."""
        return self.found.steepest.segment.id

    @fact("°C")
    def end_temperature(self) -> float:
        """The lowest where anything is drawn from it. A dead end counts only if nothing flows at all."""
        return self.found.end_temperature

    @fact("MPa")
    def end_pressure(self) -> float:
        """Likewise; a full vacuum where gas or steam does not get there."""
        return self.found.end_pressure

    @fact("MPa")
    def highest_pressure(self) -> float:
        """Anywhere along the route."""
        return self.found.highest_pressure

    @fact(Words())
    def overloaded(self) -> str:
        """The id of the element in which the pressure runs out, or nothing."""
        element = self.found.overloaded
        return element.id if element else ""

    @fact("MPa")
    def critical_pressure(self) -> float:
        """Where water comes nearest to boiling."""
        return self.found.critical_pressure

    @fact("°C")
    def critical_temperature(self) -> float:
        """At the same place; without data for heat loss, the supply temperature."""
        return self.found.nearest_to_boiling.temperature

    @fact("K")
    def superheat(self) -> float:
        """The least margin of steam over its saturation temperature; below zero it condenses."""
        return self.found.superheat

    @fact("MPa")
    def lowest_pressure(self) -> float:
        """In the supply, anywhere along the route."""
        return self.found.lowest_pressure

    @fact("°C")
    def lowest_temperature(self) -> float:
        """In the supply; a dead end cools to what is around it."""
        return self.found.coldest.state.temperature

    @fact(Words())
    def coldest(self) -> str:
        """The id of the straight in which that is."""
        return self.found.coldest.segment.id

    @fact(bool)
    def coldest_flows(self) -> bool:
        """Whether anything flows there."""
        return bool(self.found.coldest.mass_flow)

    @fact("K")
    def inlet_superheat(self) -> float:
        """Of steam, over its saturation temperature at the inlet."""
        return self.found.steam_course.inlet_superheat

    @fact("kg/h")
    def condensate(self) -> float:
        """What must be drained from steam along the route."""
        return self.found.condensate

    @fact("kPa")
    def pump_head(self) -> float:
        """What its whole tree needs: the most that both pipes and a consumer take together."""
        return self.found.circuit.worst.head

    @fact(Words())
    def worst_consumer(self) -> str:
        """The consumer or end of its tree that needs that head."""
        return self.found.circuit.worst.node.label

    @fact("MPa")
    def least_return_pressure(self) -> float:
        """At the source, so that the standing return of its tree neither boils nor draws air."""
        return self.found.circuit.least_return_pressure

    @fact(Words())
    def coldest_delivery(self) -> str:
        """The id of the element that gets `end_temperature`."""
        return self.found.coldest_delivery.segment.id

    @fact(Words())
    def weakest_delivery(self) -> str:
        """The id of the element that gets `end_pressure`."""
        return self.found.weakest_delivery.segment.id

    @fact(bool)
    def is_drawn_from(self) -> bool:
        """Whether a consumer, or its own end, draws anything."""
        return self.found.is_drawn_from
