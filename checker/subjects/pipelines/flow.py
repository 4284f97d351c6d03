"""The facts of flow."""

import math
from contextlib import suppress
from typing import TYPE_CHECKING

from checker.gaps import Gap
from checker.language import tr
from checker.subjects.facts import Facts, Query, Words, fact, query

if TYPE_CHECKING:
    from checker.methods.hydraulics.supply import Supply


class Hydraulics(Facts):
    """The design flow through a pipeline. Pressures are gauge."""

    def __init__(self, found: "Supply") -> None:
        self.found = found

    @fact("kg/s")
    def mass_flow(self) -> float:
        """The mass flow at the inlet: all that the pipeline and its branches take. It is negative if it flows
        out into the main."""
        return self.found.inflow

    @fact("m/s")
    def lowest_speed(self) -> float:
        """The lowest speed in the straights in which anything flows. Those of a ring count only if the
        pipeline has no others."""
        return self.found.slowest.value

    @fact(Words())
    def slowest(self) -> str:
        """The id of the straight with the lowest speed."""
        return self.found.slowest.segment.id

    @fact("m/s")
    def highest_speed(self) -> float:
        """The highest speed in any straight, and in a return of its own size."""
        return self.found.fastest.value

    @fact(Words())
    def fastest(self) -> str:
        """The id of the straight with the highest speed."""
        return self.found.fastest.segment.id

    @query(Query(("m/s",), Words()))
    def size_for(self, most: float) -> str:
        """The smallest size in which the fastest flow would not exceed the given speed, if its density stayed
        the same."""
        from checker.methods.hydraulics.sizing import sizes_for

        fastest = self.found.fastest
        bore = fastest.segment.pipe.inside_diameter * math.sqrt(fastest.value / most)
        sizes = []
        with suppress(Gap):
            sizes = [size.name for size in sizes_for(fastest.segment.pipe) if size.bore >= bore]
        return sizes[0] if sizes else tr("a bore of {bore} mm", bore=math.ceil(bore * 1000))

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
        """The lowest temperature where anything is drawn from the pipeline. A dead end counts only if nothing
        flows at all."""
        return self.found.end_temperature

    @fact("MPa")
    def end_pressure(self) -> float:
        """The lowest pressure where anything is drawn from the pipeline; a full vacuum where gas or steam
        does not get there. A dead end counts only if nothing flows at all."""
        return self.found.end_pressure

    @fact("MPa")
    def highest_pressure(self) -> float:
        """The highest pressure anywhere along the route."""
        return self.found.highest_pressure

    @fact(Words())
    def overloaded(self) -> str:
        """The id of the element in which the pressure runs out, or nothing."""
        element = self.found.overloaded
        return element.id if element else ""

    @fact("MPa")
    def critical_pressure(self) -> float:
        """The pressure where the water comes nearest to boiling."""
        return self.found.critical_pressure

    @fact("°C")
    def critical_temperature(self) -> float:
        """The temperature where the water comes nearest to boiling; without data for heat loss, the supply
        temperature."""
        return self.found.nearest_to_boiling.temperature

    @fact("K")
    def superheat(self) -> float:
        """The least margin of steam over its saturation temperature; below zero it condenses."""
        return self.found.superheat

    @fact("MPa")
    def lowest_pressure(self) -> float:
        """The lowest pressure in the supply, anywhere along the route."""
        return self.found.lowest_pressure

    @fact("°C")
    def lowest_temperature(self) -> float:
        """The lowest temperature in the supply; a dead end cools to what is around it."""
        return self.found.coldest.state.temperature

    @fact(Words())
    def coldest(self) -> str:
        """The id of the straight in which the supply is coldest."""
        return self.found.coldest.segment.id

    @fact(bool)
    def coldest_flows(self) -> bool:
        """Whether anything flows where the supply is coldest."""
        return bool(self.found.coldest.mass_flow)

    @fact("K")
    def inlet_superheat(self) -> float:
        """The margin of steam over its saturation temperature at the inlet."""
        return self.found.steam_profile.inlet_superheat

    @fact("kg/h")
    def condensate(self) -> float:
        """The condensate that must be drained from steam along the route."""
        return self.found.condensate

    @fact("kPa")
    def pump_head(self) -> float:
        """The pump head that the pipeline's whole tree needs: the most that both pipes and a consumer take
        together."""
        return self.found.whole.worst.head

    @fact(Words())
    def worst_consumer(self) -> str:
        """The consumer or end of the pipeline's tree that needs `pump_head`."""
        return self.found.whole.worst.node.label

    @fact("MPa")
    def least_return_pressure(self) -> float:
        """The least return pressure at the source with which the return of the pipeline's tree, standing or
        flowing, neither boils nor draws air."""
        return self.found.whole.least_return_pressure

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
        """Whether a consumer, or the pipeline's own end, draws anything."""
        return self.found.is_drawn_from

    @fact(bool)
    def flows_outside_rings(self) -> bool:
        """Whether anything flows in a straight of the pipeline that is no part of a ring."""
        return self.found.flows_outside_rings

    @fact(bool)
    def serves(self) -> bool:
        """Whether anything is drawn from the pipeline, or passed on to a branch."""
        return self.found.serves

    @fact("°C")
    def least_cooled_supply(self) -> float:
        """The supply temperature at the consumer where it is least above the return."""
        return self.found.least_cooled[0]

    @fact("°C")
    def least_cooled_return(self) -> float:
        """The return temperature of the consumer where the supply is least above it."""
        return self.found.least_cooled[1]

    @fact(Words())
    def least_cooled(self) -> str:
        """The id of the consumer where the supply is least above the return."""
        return self.found.least_cooled[2].id

    @fact("°C")
    def highest_temperature(self) -> float:
        """The highest temperature in the supply, from any source."""
        return self.found.highest_temperature

    @fact("°C")
    def lowest_return_temperature(self) -> float:
        """The lowest temperature in the return, after it has mixed and cooled."""
        return self.found.coldest_return.state.temperature

    @fact(Words())
    def coldest_return(self) -> str:
        """The id of the straight in which the return is coldest."""
        return self.found.coldest_return.segment.id

    @fact(bool)
    def coldest_return_flows(self) -> bool:
        """Whether anything flows where the return is coldest."""
        return bool(self.found.coldest_return.mass_flow)

    @fact("MPa")
    def critical_return_rise(self) -> float:
        """The pressure of the flowing return over that at the source, where it comes nearest to boiling."""
        return self.found.return_nearest_to_boiling.pressure

    @fact("°C")
    def critical_return_temperature(self) -> float:
        """The temperature of the flowing return where it comes nearest to boiling."""
        return max(self.found.return_nearest_to_boiling.temperature, 0)

    @fact("kPa")
    def inlet_head(self) -> float:
        """The head that the pipeline and its branches need between supply and return at its start."""
        return self.found.head_in(self.found.whole.circuit.solution)[0]

    @fact("kPa")
    def source_head(self) -> float:
        """The head that the source gives: as stated, or else the most with which the return stays full."""
        return self.found.whole.head

    @fact("kg/s")
    def held_flow(self) -> float:
        """The mass flow that the start of the network feeds, beside any further sources."""
        circuit = self.found.whole.circuit
        circuit.require_flows(circuit.root)
        return circuit.solution.held_flow

    @fact(bool)
    def is_fed_one_way(self) -> bool:
        """Whether all the water for the pipeline and its branches passes its start."""
        return self.found.is_fed_one_way

    @fact(Words())
    def cut_off(self) -> str:
        """The ids of the pipeline's consumers and sources that shut valves part from the network, or
        nothing."""
        return ", ".join(node.id for node in self.found.cut_off)
