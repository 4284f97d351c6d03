"""Heat loss: per metre, in total and over a year."""

from checker.methods.heat.lines import LineLoss
from checker.network.graph import Network
from checker.network.lines import Line


def analyse(network: Network) -> dict[Line, LineLoss]:
    return {line: LineLoss(line) for line in network.lines.values()}
