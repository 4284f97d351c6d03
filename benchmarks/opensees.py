"""Times the beam model's solution of the 450 m estate against that of OpenSees, on one core each."""

import statistics
import time
from itertools import count

import yaml

from benchmarks.layouts import Entry, estate
from checker import check_text
from checker.engine.evaluation import Evaluation
from checker.methods.beam import solving
from checker.methods.beam.model import BeamModel
from checker.methods.loads import Loading
from checker.network.elements import Bend
from tools.opensees_figures import figures

_PIPES = {100: (114.3, 3.6, 200), 40: (48.3, 2.6, 110)}


def _spelt_out(design: Entry) -> Entry:
    """Return the design with each pipe's dimensions and each element's id written out. The OpenSees script
    knows no catalogue, and names nothing by itself."""
    numbers = count(1)
    for line in design["pipelines"]:
        sizes = _PIPES[line["pipe"]["dn"]]
        line["pipe"] = dict(zip(("outside_diameter", "wall", "casing_diameter"), sizes, strict=True))
        line["route"] = [entry | {"id": f"E{next(numbers)}"} for entry in line["route"]]
    return design


def _stress_ranges(text: str) -> tuple[float, dict[str, float]]:
    """Return the seconds from the network to the figures, and each bend's range in Pa."""
    extras = check_text(text, select=["cover-minimum"]).files[0].extras
    assert isinstance(extras, Evaluation)
    network = extras.study.network
    solving.kept.clear()
    start = time.perf_counter()
    model = BeamModel(network, {line: Loading(line, network) for line in network.lines.values()})
    bends = (one for line in network.lines.values() for one in line.elements if isinstance(one, Bend))
    found = {f"stress_range {one.label}": model.analysis(one).trials[0].stress_range(one) for one in bends}
    return time.perf_counter() - start, found


def main() -> None:
    design = _spelt_out(yaml.safe_load(estate(3)))
    runs = [_stress_ranges(yaml.safe_dump(design)) for _ in range(5)]
    ours, start = statistics.median(seconds for seconds, _ in runs), time.perf_counter()
    expected = figures(design["pipelines"])
    theirs = time.perf_counter() - start
    worst = max(abs(value / expected[name] - 1) for name, value in runs[0][1].items())
    print("| The beam model | OpenSees | Ratio | Largest difference in a bend's range |\n" + "|---" * 4 + "|")
    print(f"| {ours:.2f} s | {theirs:.0f} s | {theirs / ours:.0f} | {worst:.1%} |")
    if theirs < 10 * ours:
        raise SystemExit("The ratio misses the target of 10.")


if __name__ == "__main__":
    main()
