"""The beam model on its own."""

from checker.methods.beam.model import BeamModel
from checker.methods.loads import Loading
from tests.helpers import element, network_of


class Solved:
    """Gives each figure of an element as the largest in its trials."""

    def __init__(self, network, fineness=1):
        loadings = {line: Loading(line, network) for line in network.lines.values()}
        self.model = BeamModel(network, loadings, fineness)
        self.anchor_force = self.model.anchor_force

    def __getattr__(self, figure):
        return lambda part: max(getattr(trial, figure)(part) for trial in self.model.analysis(part).trials)


def solved(route, *others, fineness=1, **keys):
    """The model, and the elements by their labels, which for the main lack `main/`."""
    network = network_of(route, *others, **keys)
    parts = (part for line in network.lines.values() for part in line.elements)
    return Solved(network, fineness), {part.label.removeprefix("main/"): part for part in parts}


def pads(length, *layers):
    return {"length": length, "layers": list(layers)}


def wall(name):
    return element("wall_entry", name)
