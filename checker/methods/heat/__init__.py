"""Heat loss: per metre, in total and over a year."""

from checker.methods.heat.lines import LineLoss
from checker.methods.heat.service import ReturnIn
from checker.network.graph import Network
from checker.network.lines import Line


def analyse(network: Network, return_in: ReturnIn | None = None) -> dict[Line, LineLoss]:
    return {line: LineLoss(line, return_in) for line in network.lines.values()}
