"""What the subjects of one design share. Each part is imported and built when it is first asked for."""

from functools import cached_property
from typing import TYPE_CHECKING

from checker.design.loading import Design
from checker.design.sourced import Assumptions

if TYPE_CHECKING:
    from checker.methods.heat.lines import LineLoss
    from checker.methods.hydraulics.supply import Supply
    from checker.methods.manual.layout import Layout
    from checker.methods.manual.reliance import Reliance
    from checker.network.lines import Line, Network


class Study:
    def __init__(self, design: Design) -> None:
        self.design, self.assumptions = design, Assumptions()

    @cached_property
    def network(self) -> "Network":
        from checker.network.building import build_network

        sections = self.design.sections
        return build_network(sections.get("pipelines", ()), sections.get("seasons", ()), self.assumptions)

    @cached_property
    def manual(self) -> "dict[Line, Layout]":
        from checker.methods import manual

        return manual.analyse(self.network)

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
