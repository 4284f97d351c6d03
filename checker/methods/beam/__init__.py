"""The network as an elastic beam in space, on soil springs. It supplies facts and judges nothing."""

from collections.abc import Iterable, Mapping

from checker.methods.beam.model import BeamModel
from checker.methods.manual.loading import Loading
from checker.network.elements import Element
from checker.network.graph import Network
from checker.network.lines import Line


def analyse(
    network: Network, loadings: Mapping[Line, Loading], wanted: Iterable[Element] = (), fineness: float = 1
) -> BeamModel:
    """Solves the parts that hold the `wanted` elements at once, and any other when it is asked for."""
    model = BeamModel(network, loadings, fineness)
    model.solve(wanted)
    return model
