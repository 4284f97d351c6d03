"""The method of the Wehotherm design manual 6/2014: runs, legs and arms."""

from checker.methods.manual.layout import Layout
from checker.network.graph import Network
from checker.network.lines import Line


def analyse(network: Network) -> dict[Line, Layout]:
    layouts: dict[Line, Layout] = {}
    layouts.update({line: Layout(line, network, layouts) for line in network.lines.values()})
    return layouts
