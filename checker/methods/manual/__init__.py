"""The method of the Wehotherm design manual 6/2014: runs, legs and arms."""

from checker.methods.loads import FlowOf
from checker.methods.manual.layout import Layout
from checker.network.graph import Network
from checker.network.lines import Line


def analyse(network: Network, flow_of: FlowOf | None = None) -> dict[Line, Layout]:
    layouts: dict[Line, Layout] = {}
    layouts.update({line: Layout(line, network, layouts, flow_of) for line in network.lines.values()})
    return layouts
