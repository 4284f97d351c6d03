"""What the subjects of one design share. Each part is imported and built when it is first asked for."""

from collections.abc import Collection
from functools import cached_property
from typing import TYPE_CHECKING

from checker.design.loading import Design
from checker.design.sourced import Assumptions

if TYPE_CHECKING:
    from checker.methods.beam.model import BeamModel
    from checker.methods.deciding import Decisions
    from checker.methods.heat.lines import LineLoss
    from checker.methods.hydraulics.supply import Supply
    from checker.methods.manual.layout import Layout
    from checker.methods.manual.reliance import Reliance
    from checker.network.graph import Network
    from checker.network.lines import Line


class Study:
    def __init__(self, design: Design, packs: Collection[str] = ()) -> None:
        """`packs` names the optional packs that are switched on."""
        self.design, self.assumptions = design, Assumptions()
        self.wants_second_opinion = "beam-model" in packs

    @cached_property
    def network(self) -> "Network":
        from checker.network.loading import network_of

        return network_of(self.design, self.assumptions)

    @cached_property
    def manual(self) -> "dict[Line, Layout]":
        from checker.methods import manual

        return manual.analyse(self.network)

    @cached_property
    def decisions(self) -> "Decisions":
        from checker.methods.deciding import Decisions

        return Decisions(self.network, self.manual)

    @cached_property
    def beam(self) -> "BeamModel":
        from checker.methods import beam

        network, decided = self.network, self.decisions.by_beam
        lines = [line for line in network.lines.values() if line in network.held]
        wanted = [
            part for line in lines for part in line.elements if self.wants_second_opinion or part in decided
        ]
        return beam.analyse(network, {line: layout.loading for line, layout in self.manual.items()}, wanted)

    @property
    def has_beam(self) -> bool:
        """Whether anything has asked for the beam model."""
        return "beam" in vars(self)

    @cached_property
    def reliance(self) -> "dict[str, Reliance]":
        from checker.methods.manual.reliance import Reliance

        found: dict[str, Reliance] = {}
        found.update({line.id: Reliance(layout, found) for line, layout in self.manual.items()})
        return found

    @cached_property
    def heat(self) -> "dict[Line, LineLoss]":
        from checker.methods import heat

        return heat.analyse(self.network)

    @cached_property
    def hydraulics(self) -> "dict[Line, Supply]":
        from checker.methods import hydraulics

        return hydraulics.analyse(self.network, self.heat)
