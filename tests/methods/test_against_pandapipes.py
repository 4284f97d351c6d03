"""The circuit against the figures of `tools/pandapipes_figures.py`."""

import json

import pytest
import yaml
from pytest import approx

from tests.helpers import ROOT, checked, needs_shared
from tools import flow_graphs
from tools.pandapipes_figures import networks

FIGURES = json.loads((ROOT / "tests/data/flow-figures.json").read_text(encoding="utf-8"))


def ours(graph):
    """In the order of pandapipes: all of the supply, and then all of the return."""
    written = flow_graphs.written(graph)
    file = checked(yaml.safe_dump(written.design), select=["pump-head"])
    circuit = file.extras.subjects("pipeline")[0].hydraulics.found.whole.circuit
    links = {link.element.label: index for index, link in enumerate(circuit.links) if link.length}
    at = {node.id: junction for node, junction in circuit.pipework.junction_of.items()} | {"N0": 0}
    junctions = [at[f"N{number}"] for number in range(len(graph.nodes))]
    straights = [written.straights[index] for index in range(len(graph.pipes))]
    solution = circuit.solution
    streams = {solution.supply: -101_325, solution.back: flow_graphs.PRESSURE - flow_graphs.HEAD}
    return {
        "flows": [way * own.flows[links[label]] for own in streams for label, way, _ in straights],
        "pressures": [own.pressures[one] + shift for own, shift in streams.items() for one in junctions],
        "temperatures": [own.at[one] for own in streams for one in junctions],
    }


@pytest.mark.parametrize(
    "name", ["tree", "two rings", "two sources", pytest.param("dhnx", marks=needs_shared)]
)
def test_flows_pressures_and_temperatures(name):
    found, expected = ours(networks()[name]), FIGURES[name]
    # A pipe that nearly stands still has no meaningful share.
    assert found["flows"] == approx(expected["flows"], rel=0.01, abs=0.002)
    assert found["pressures"] == approx(expected["pressures"], abs=1000)
    assert found["temperatures"] == approx(expected["temperatures"], abs=0.2)
