"""Writes tests/data/flow-figures.json: what pandapipes finds for the networks of `flow_graphs`. Given a
number of pipes, it only solves a town of that size, for the benchmark. Needs the extra `pandapipes`."""

import json
import math
import sys
from pathlib import Path
from typing import Any

from tools import flow_graphs as graphs
from tools.flow_graphs import Graph

ROOT = Path(__file__).resolve().parent.parent
DHNX = ROOT.parent / "shared" / "third-party" / "dhnx_pipes.geojson"
_KELVIN, _BAR = 273.15, 1e5


def networks() -> dict[str, Graph]:
    found = {
        "tree": graphs.tree(),
        "two rings": graphs.two_rings(),
        "two sources": graphs.two_rings(second_source=True),
    }
    return found | ({"dhnx": graphs.from_map(DHNX, 32506649.76 + 6005108.49j)} if DHNX.exists() else {})


def _conductance(diameter: float, wall: float) -> float:
    """Return the thermal conductance of steel, insulation and a surface of 8 W/m²K, in W/mK. Both sizes are
    in mm."""
    outside = diameter + 2 * graphs.INSULATION
    layers = (
        math.log(diameter / (diameter - 2 * wall)) / 52 + math.log(outside / diameter) / graphs.CONDUCTIVITY
    )
    return (1 + graphs.SURCHARGE) / (layers / (2 * math.pi) + 1000 / (8 * math.pi * outside))


def solved(graph: Graph, bores: dict[int, int], mode: str) -> Any:
    """Return the solved pandapipes net. Its junctions and pipes are those of the supply, and then those of
    the return."""
    import pandapipes as pp

    net, count = pp.create_empty_network(fluid="water"), len(graph.nodes)
    heights = [node.height for node in graph.nodes]
    for warmth in (graphs.SUPPLY, graphs.RETURN):
        pp.create_junctions(net, count, 10, warmth + _KELVIN, heights)
    sizes = [graphs.STEEL[pipe.dn] for pipe in graph.pipes]
    inside = [diameter - 2 * wall for diameter, wall in sizes]
    # Fittings add to the friction, and lose no heat.
    lengths = [pipe.length + bores[index] * inside[index] / 1000 for index, pipe in enumerate(graph.pipes)]
    per_area = [
        _conductance(*size) * pipe.length / length / (math.pi * size[0] / 1000)
        for pipe, size, length in zip(graph.pipes, sizes, lengths, strict=True)
    ]
    for shift in (0, count):
        starts, ends = ([pipe[end] + shift for pipe in graph.pipes] for end in (0, 1))
        kilometres, outside = [length / 1000 for length in lengths], [diameter for diameter, _ in sizes]
        pp.create_pipes_from_parameters(
            net,
            starts,
            ends,
            kilometres,
            inside,
            outside,
            0.03,
            u_w_per_m2k=per_area,
            text_k=graphs.AROUND + _KELVIN,
        )
    pp.create_circ_pump_const_pressure(
        net, count, 0, graphs.PRESSURE / _BAR, graphs.HEAD / _BAR, graphs.SUPPLY + _KELVIN
    )
    taps = [(number, node) for number, node in enumerate(graph.nodes) if node.mass > 0]
    at = [number for number, _ in taps]
    pp.create_heat_consumers(
        net,
        at,
        [number + count for number in at],
        controlled_mdot_kg_per_s=[node.mass for _, node in taps],
        treturn_k=[node.temperature + _KELVIN for _, node in taps],
    )
    for number, node in enumerate(graph.nodes):
        if node.heat:
            pp.create_heat_consumer(
                net, number, number + count, node.heat, treturn_k=node.temperature + _KELVIN
            )
        elif node.mass < 0:
            pp.create_sink(net, number + count, -node.mass)
            pp.create_source(net, number, -node.mass)
            pp.create_ext_grid(net, number, t_k=node.temperature + _KELVIN, type="t")
    pp.pipeflow(net, mode=mode, friction_model="colebrook", iter=100, max_iter_colebrook=100)
    return net


def _bores(graph: Graph) -> dict[int, int]:
    return {index: bores for index, (_, _, bores) in graphs.written(graph).straights.items()}


def figures(graph: Graph) -> dict[str, list[float]]:
    """Return the flows in kg/s by pipe, and the pressures in Pa and temperatures in °C by node."""
    net = solved(graph, _bores(graph), "bidirectional")
    return {
        "flows": [round(value, 5) for value in net.res_pipe.mdot_from_kg_per_s],
        "pressures": [round(value * _BAR) for value in net.res_junction.p_bar],
        "temperatures": [round(value - _KELVIN, 3) for value in net.res_junction.t_k],
    }


def main() -> None:
    if sys.argv[1:]:
        town = graphs.town(int(sys.argv[1]))
        # Its faster mode, in which the temperatures do not act back on the flows.
        print(solved(town, dict.fromkeys(range(len(town.pipes)), 0), "sequential").res_junction.p_bar.min())
        return
    lines = (f"{json.dumps(name)}: {json.dumps(figures(graph))}" for name, graph in networks().items())
    (ROOT / "tests/data/flow-figures.json").write_text("{\n" + ",\n".join(lines) + "\n}\n", encoding="utf-8")


if __name__ == "__main__":
    main()
