"""The supply or the return of a network, as numbers for each link."""

from dataclasses import dataclass, field

from checker.gaps import Gap, require
from checker.language import tr
from checker.methods.heat.lines import LineLoss
from checker.methods.heat.segments import SegmentLoss
from checker.methods.hydraulics.pipework import Link
from checker.network.elements import Segment
from checker.network.lines import Line
from checker.network.pipes import Pipe
from checker.physics import flow

# In metres. It stands in for a bore that is not known, and every value that follows from it has a gap.
_ANY_BORE = 0.1


@dataclass
class Side:
    """The supply or the return of a network, as numbers for each link. A link loses `conductance` × (t −
    `ambient` − `share` × the other pipe's t), in W."""

    is_return: bool
    pipes: list[Pipe] = field(default_factory=list)
    bores: list[float] = field(default_factory=list)
    roughness: list[float] = field(default_factory=list)
    conductance: list[float] = field(default_factory=list)
    ambient: list[float] = field(default_factory=list)
    share: list[float] = field(default_factory=list)
    # The links of lines that have no such pipe.
    absent: set[int] = field(default_factory=set)
    # By link: why its friction, or its cooling, cannot be had.
    friction_gaps: dict[int, Gap] = field(default_factory=dict)
    cooling_gaps: dict[int, Gap] = field(default_factory=dict)

    def add(self, link: Link, loss: LineLoss, exists: bool) -> None:
        index = len(self.pipes)
        self.pipes.append(link.pipe.returning or link.pipe if self.is_return else link.pipe)
        try:
            bore, roughness = self._bore(self.pipes[-1], link.line)
        except Gap as gap:
            bore, roughness, self.friction_gaps[index] = _ANY_BORE, 0.0, gap
        cooling = (0.0, 0.0, 0.0)
        if not exists:
            self.absent.add(index)
        elif link.length and isinstance(link.element, Segment):
            try:
                cooling = self._cooling(link.element, link.length, loss)
            except Gap as gap:
                self.cooling_gaps[index] = gap
        self.bores.append(bore)
        self.roughness.append(roughness)
        self.conductance.append(cooling[0])
        self.ambient.append(cooling[1])
        self.share.append(cooling[2])

    @staticmethod
    def _bore(pipe: Pipe, line: Line) -> tuple[float, float]:
        conditions = line.conditions
        conditions.require_bends()
        bore, roughness = pipe.inside_diameter, conditions.need(conditions.data.roughness, "roughness")
        require(
            roughness <= flow.ROUGHEST * bore,
            tr("Colebrook's equation holds for a roughness up to 5 % of the bore"),
        )
        return bore, roughness

    def _cooling(self, segment: Segment, length: float, line: LineLoss) -> tuple[float, float, float]:
        """Return a link's `conductance` in W/K, `ambient` in °C and `share`, with the same surcharge for
        fittings as the heat loss that is reported. A surface in the air has the resistance of the design
        temperature."""
        loss, service = line.segments[segment], line.service
        own, other = (
            (service.return_, service.supply) if self.is_return else (service.supply, service.return_)
        )
        if self.is_return and segment.pipe.returning:
            loss = SegmentLoss(segment, service, segment.pipe.returning)
        resistance, towards, share = loss.cooling(own(None), other)
        conductance = length * (1 + line.surcharge(segment.placement)) / resistance
        return conductance, towards - share * other(None) if share else towards, share
