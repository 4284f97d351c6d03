"""Flow, temperature and pressure along the supply pipes."""

from collections.abc import Mapping

from checker.methods.heat.lines import LineLoss
from checker.methods.hydraulics.supply import Supply
from checker.network.lines import Line, Network


def analyse(network: Network, losses: Mapping[Line, LineLoss]) -> dict[Line, Supply]:
    supplies: dict[Line, Supply] = {}
    supplies.update({line: Supply(losses[line], network, supplies) for line in network.lines.values()})
    return supplies
