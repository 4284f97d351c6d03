"""Flow, temperature and pressure along the supply and return pipes."""

from collections.abc import Mapping

from checker.methods.heat.lines import LineLoss
from checker.methods.hydraulics.supply import Supply
from checker.methods.hydraulics.whole_network import WholeNetwork
from checker.network.graph import Network
from checker.network.lines import Line


def analyse(network: Network, losses: Mapping[Line, LineLoss]) -> dict[Line, Supply]:
    """Return the flow in each line. A network is solved when one of its lines is first asked about."""
    wholes = {root: WholeNetwork(root, network, losses) for root in network.roots}
    return {line: Supply(line, wholes[network.root_of(line)]) for line in network.lines.values()}
