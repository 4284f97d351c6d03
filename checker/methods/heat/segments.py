"""Heat loss of a segment, without the surcharge for fittings."""

import math
from collections.abc import Callable
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from checker.gaps import OutOfRange
from checker.language import tr
from checker.lazy import Lazy, derived
from checker.methods.heat.service import Service
from checker.network.elements import Segment
from checker.network.pipes import Pipe
from checker.physics import heat_loss
from checker.physics.materials import MATERIALS, PE_CONDUCTIVITY, STEEL

# It iterates, and a kelvin hardly changes it, so pipes of one size share the result.
_radiating = lru_cache(maxsize=4096)(heat_loss.radiating_resistance)


class Cooling(NamedTuple):
    """The law by which a pipe cools: it loses (t − `towards`)/`resistance`, in W/m. Its neighbour shifts
    `towards`."""

    resistance: float
    towards: float
    # By how much `towards` rises with each kelvin of the neighbour.
    share: float = 0.0


def _beside(mean: float, difference: float, other: float, ambient: float) -> Cooling:
    """Return the cooling of one of two pipes, given the resistances to their mean temperature and to half
    their difference."""
    own, shared = (1 / difference + 1 / mean) / 2, (1 / difference - 1 / mean) / 2
    return Cooling(1 / own, ambient + shared / own * (other - ambient), shared / own)


def _mean_depth(covers: list[tuple[float, float]], radius: float) -> float:
    """Return the mean depth of the axis, in m. Each piece counts at its least cover, and by its logarithm,
    like the soil's resistance."""
    total = sum(
        (end - start) * math.log(min(first, last) + radius)
        for (start, first), (end, last) in pairwise(covers)
    )
    return math.exp(total / covers[-1][0])


class SegmentLoss(Lazy):
    def __init__(
        self, segment: Segment, service: Service, pipe: Pipe | None = None, *, at_worst: bool = False
    ) -> None:
        """Set up the loss of a segment. With `at_worst`, it is the loss at the segment's least cover, and not
        its mean."""
        self.segment, self.service, self.at_worst = segment, service, at_worst
        self.pipe, self.conditions = pipe or segment.pipe, segment.conditions

    @derived
    def pipe_resistance(self) -> float:
        pipe, conditions = self.pipe, self.conditions
        system = conditions.system
        if system == "twin":
            raise OutOfRange(tr("the two pipes of a twin share their insulation"))
        spiro = system == "spiro" or (system == "ppr" and conditions.usual_placement != "buried")
        layers = (
            (pipe.inside_diameter, pipe.outside_diameter, MATERIALS[conditions.material].conductivity),
            (pipe.outside_diameter, pipe.casing_bore, pipe.insulation_conductivity),
            (pipe.casing_bore, pipe.casing_diameter, STEEL.conductivity if spiro else PE_CONDUCTIVITY),
        )
        return sum(heat_loss.layer_resistance(*layer) for layer in layers)

    @property
    def twin_shape(self) -> tuple[float, float, float]:
        pipe = self.pipe
        return pipe.outside_diameter, pipe.need(pipe.data.gap, "gap"), pipe.casing_diameter

    @derived
    def in_soil(self) -> tuple[float, float]:
        """The resistances to the mean temperature of two pipes, and to half their difference, in m·K/W."""
        conditions = self.conditions
        soil = conditions.need(conditions.soil.conductivity, "soil.conductivity")
        casing = self.pipe.casing_diameter
        covers = self.segment.soil_points
        if len(covers) == 2 or self.at_worst:
            depth = min(cover for _, cover in covers) + casing / 2
        else:
            depth = _mean_depth(covers, casing / 2)
        if conditions.system == "twin":
            shape, foam = self.twin_shape, self.pipe.insulation_conductivity
            difference = heat_loss.twin_insulation(*shape, foam, (foam - soil) / (foam + soil))[1]
            return heat_loss.twin_resistance(*shape, depth, foam, soil), difference
        own = self.pipe_resistance + heat_loss.soil_resistance(depth, casing, soil)
        mutual = (
            heat_loss.mutual_resistance(depth, self.pipe.pair_spacing, soil) if self.service.pipes == 2 else 0
        )
        return own + mutual, own - mutual

    def surface(self, inside: float, own: float, ambient: float) -> float:
        casing, conditions, wind = self.pipe.casing_diameter, self.conditions, 0.0
        if self.segment.placement == "channel":
            plain = heat_loss.surface_resistance(heat_loss.CHANNEL_COEFFICIENT, casing)
        else:
            wind = conditions.need(conditions.data.wind_speed, "wind_speed")
            plain = heat_loss.air_resistance(inside, casing, own - ambient, wind)
        emissivity = conditions.need(conditions.data.emissivity, "emissivity")
        radiating = _radiating(inside, casing, round(own), ambient, wind, emissivity)
        return heat_loss.governing_resistance(inside, plain, radiating)

    def cooling(
        self, own: float, neighbour: Callable[[int | None], float], month: int | None = None
    ) -> Cooling:
        """Return the cooling of the pipe at the temperature `own`. The `neighbour`'s temperature is asked for
        only where it matters."""
        ambient = self.service.ambient(self.segment.placement, month)
        if self.segment.buried:
            other = neighbour(month) if self.service.pipes == 2 else ambient
            return _beside(*self.in_soil, other, ambient)
        if self.conditions.system != "twin":
            return Cooling(self.pipe_resistance + self.surface(self.pipe_resistance, own, ambient), ambient)
        other = neighbour(month)
        mean, difference = heat_loss.twin_insulation(*self.twin_shape, self.pipe.insulation_conductivity, -1)
        return _beside(
            mean + 2 * self.surface(mean / 2, (own + other) / 2, ambient), difference, other, ambient
        )

    @derived
    def return_temperature(self) -> float:
        """The return temperature, in °C: that of the water which flows in the segment, or else the
        pipeline's."""
        service = self.service
        flowing = service.return_in(self.segment, self.at_worst) if service.return_in else None
        return service.return_(None) if flowing is None else flowing

    def _return(self, month: int | None) -> float:
        is_stated = month is not None and self.service.season.return_
        return self.service.return_(month) if is_stated else self.return_temperature

    @derived
    def at_design(self) -> float:
        """The heat loss per metre of trench at the design temperatures, in W/m."""
        return self._loss(None)

    def per_metre(self, month: int | None = None) -> float:
        return self.at_design if month is None else self._loss(month)

    def _loss(self, month: int | None) -> float:
        service, loss = self.service, 0.0
        back = (
            SegmentLoss(self.segment, service, self.pipe.returning, at_worst=self.at_worst)
            if self.pipe.returning
            else self
        )
        pairs = ((self, service.supply, self._return), (back, self._return, service.supply))
        for pipe, temperature, neighbour in pairs[: service.pipes]:
            own = temperature(month)
            resistance, towards, _ = pipe.cooling(own, neighbour, month)
            loss += (own - towards) / resistance
        return loss
