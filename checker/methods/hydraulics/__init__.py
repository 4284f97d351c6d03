"""Flow, temperature and pressure along the supply and return pipes."""

from collections.abc import Mapping

from checker.methods.heat.lines import LineLoss
from checker.methods.hydraulics.circuit import Circuit
from checker.methods.hydraulics.supply import Supply
from checker.methods.hydraulics.tree import Tree
from checker.network.graph import Network
from checker.network.lines import Line


def analyse(network: Network, losses: Mapping[Line, LineLoss]) -> dict[Line, Supply]:
    """A tree is solved when one of its lines is first asked about."""
    circuits: dict[Line, Circuit] = {}

    def circuit_of(line: Line) -> Circuit:
        if line not in circuits:
            tree = Tree(network.root_of(line), network, losses)
            circuits.update(dict.fromkeys(tree.lines, Circuit(tree)))
        return circuits[line]

    return {line: Supply(line, circuit_of) for line in network.lines.values()}
