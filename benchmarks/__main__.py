"""Prints the time and peak memory of each command, and exits with 1 if a target is missed."""

import argparse
import json
import os
import re
import shutil
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

from benchmarks.layouts import estate
from benchmarks.networks import SHAPES, network
from benchmarks.profiles import FORMS
from benchmarks.timing import MISSES, cell, cost, in_turn, ratio, timed, tool
from benchmarks.town import write_town

_HERE = Path(__file__).resolve().parent
_TARGETS = {20: 0.35, 1000: 0.4, 10_000: 0.75}
_BATCH = 500


def _write(path: Path, elements: int, shape: str = "pipelines") -> str:
    # In another process: a child's peak memory starts from its parent's.
    with path.open("w") as file:
        command = [sys.executable, "-m", "benchmarks.networks", str(elements), "--shape", shape]
        subprocess.run(command, stdout=file, check=True, cwd=_HERE.parent)
    return str(path)


def _spectral() -> list[str]:
    return [tool("spectral"), "lint", "--ruleset", str(_HERE / "spectral.yaml")]


def rivals(folder: Path, repeats: int) -> None:
    schema = [tool("check-jsonschema"), "--schemafile", str(_HERE.parent / "schemas" / "design.schema.json")]
    print(
        "| Elements | check | Spectral | Ratio | Target | check-jsonschema | Ratio | Default | Ratio |\n"
        + "|---" * 9
        + "|"
    )
    (quiet := folder / "without-opinion").mkdir()
    (quiet / ".check.yaml").write_text("second_opinion: false\n")
    for elements, target in _TARGETS.items():
        file = _write(folder / "network.yaml", elements)
        copy = str(shutil.copy(file, quiet))
        commands = [[tool("check"), copy], [*_spectral(), file], [*schema, file], [tool("check"), file]]
        ours, first, second, whole = in_turn(commands, repeats)
        cells = (
            cell(ours),
            cell(first),
            ratio(ours, first, f"Spectral, {elements:,} elements", target),
            target,
            cell(second),
            ratio(ours, second),
            cell(whole),
            ratio(whole, first),
        )
        print(f"| {elements:,} | {' | '.join(map(str, cells))} |", flush=True)


def growth(folder: Path, repeats: int, *options: str) -> None:
    print("| Shape | 10,000 elements | 100,000 elements | Ratio |\n" + "|---" * 4 + "|")
    for shape in SHAPES:
        files = [_write(folder / f"{elements}.yaml", elements, shape) for elements in (10_000, 100_000)]
        small, large = in_turn([[tool("check"), file, *options] for file in files], min(repeats, 3))
        print(f"| {shape} | {cell(small)} | {cell(large)} | {ratio(large, small)} |", flush=True)


def walking(folder: Path, repeats: int) -> None:
    growth(folder, repeats, "--rules", str(_HERE / "walking.rules.yaml"))


def levels(folder: Path, repeats: int) -> None:
    def written(elements: int, shape: str, form: str) -> list[str]:
        path = folder / f"{elements}-{form}.yaml"
        command = [sys.executable, "-m", "benchmarks.profiles", str(path), str(elements), shape, form]
        subprocess.run(command, check=True, cwd=_HERE.parent)
        return [tool("check"), str(path)]

    print(
        "| Shape | Without | From a file | Ratio | Typed | Ratio | Ten times the file's | Ratio |\n"
        + "|---" * 8
        + "|"
    )
    for shape in SHAPES[:2]:
        plain, named, typed = in_turn([written(10_000, shape, form) for form in FORMS], repeats)
        large = [timed(written(100_000, shape, "file"))]
        growth = large[0].seconds / statistics.median(run.seconds for run in named)
        cells = (
            cell(plain),
            cell(named),
            ratio(named, plain, f"Levels from a file, {shape}", 1.5),
            cell(typed),
            ratio(typed, plain, f"Typed levels, {shape}", 1.5),
            cell(large),
        )
        print(f"| {shape} | {' | '.join(cells)} | {growth:.1f} |", flush=True)


def batch(folder: Path, repeats: int) -> None:
    (designs := folder / "batch").mkdir()
    for seed in range(_BATCH):
        (designs / f"{seed:03}.yaml").write_text(network(100, seed=seed))
    command = [tool("check"), str(designs), "--no-second-opinion"]
    one_core = [tool("taskset"), "--cpu-list", str(min(os.sched_getaffinity(0))), *command]
    alone, shared = in_turn([one_core, command], min(repeats, 3))
    print(f"| Files | One core | {len(os.sched_getaffinity(0))} cores | Ratio |\n" + "|---" * 4 + "|")
    print(f"| {_BATCH} of 100 elements | {cell(alone)} | {cell(shared)} | {ratio(shared, alone)} |")


def beam(folder: Path, repeats: int) -> None:
    def written(blocks: int, is_anchored: bool) -> str:
        (path := folder / f"estate-{blocks}.yaml").write_text(estate(blocks, is_anchored=is_anchored))
        return str(path)

    print("| Estate | 450 m | Spectral | Ratio | 10 km | 100 km | Ratio |\n" + "|---" * 7 + "|")
    for name, is_anchored in (("An anchor every 150 m", True), ("All in one part", False)):
        file = written(3, is_anchored)
        small, rival = in_turn([[tool("check"), file], [*_spectral(), file]], repeats)
        middle, large = (
            [timed([tool("check"), written(blocks, is_anchored), "--pack", "beam-model"])]
            for blocks in (67, 667)
        )
        cells = (
            cell(small),
            cell(rival),
            ratio(small, rival, f"{name}, 450 m", 1.5),
            cell(middle),
            cost(large, f"{name}, 100 km", 180, 2048),
            ratio(large, middle),
        )
        print(f"| {name} | {' | '.join(cells)} |", flush=True)


def rings(folder: Path, repeats: int) -> None:
    print("| Pipes | check | pandapipes | Ratio |\n" + "|---" * 4 + "|")
    for count in (500, 10_000):
        with (path := folder / "town.yaml").open("w") as file:
            subprocess.run([sys.executable, "-m", "tools.flow_graphs", str(count)], stdout=file, check=True)
        rival = [
            os.environ.get("PANDAPIPES_PYTHON", sys.executable),
            "-m",
            "tools.pandapipes_figures",
            str(count),
        ]
        timed(rival, (0,))
        ours, theirs = in_turn([[tool("check"), str(path)], rival], repeats)
        share = ratio(ours, theirs, f"pandapipes, {count:,} pipes", 1)
        print(f"| {count:,} | {cell(ours)} | {cell(theirs)} | {share} |", flush=True)


def drying(folder: Path, repeats: int) -> None:
    subprocess.run([sys.executable, "-m", "benchmarks.week_log", str(folder)], check=True, cwd=_HERE.parent)
    command = [tool("check"), str(folder / "week.yaml")]
    print("| A week at one reading a second | Cost |\n|---|---|")
    for name, options in (("Text", []), ("With the protocol", ["--format", f"html={folder / 'week.html'}"])):
        runs = [timed([*command, *options], (0,)) for _ in range(min(repeats, 3))]
        print(f"| {name} | {cost(runs, f'A drying log: {name}', 10, 500)} |", flush=True)


def reviewing(folder: Path, repeats: int) -> None:
    print("| Shape | check | check diff | Ratio | With two departures | Ratio |\n" + "|---" * 6 + "|")
    for shape in SHAPES[:2]:
        old, new, departing = (
            _write(folder / "old.yaml", 10_000, shape),
            folder / "new.yaml",
            folder / "other.yaml",
        )
        text = Path(old).read_text()
        # Without ids, all elements must be aligned. About one straight in thirty gets another cover.
        Path(old).write_text(bare := re.sub(r"id: [SB]\d+, ", "", text))
        new.write_text(bare.replace("cover: 0.75 m", "cover: 0.35 m"))
        departing.write_text(
            bare.replace("pipelines:", "  soil: {density: 1500, friction: 0.35}\npipelines:", 1)
        )
        commands = [old], ["diff", old, str(new)], [str(departing)]
        plain, diff, twice = in_turn([[tool("check"), *own] for own in commands], repeats)
        cells = (
            cell(plain),
            cell(diff),
            ratio(diff, plain, f"check diff, {shape}", 2.5),
            cell(twice),
            ratio(twice, plain, f"Departures, {shape}", 2),
        )
        print(f"| {shape} | {' | '.join(cells)} |", flush=True)


def importing(folder: Path, repeats: int) -> None:
    write_town(path := folder / "town.geojson")
    options = [
        "--root",
        "0,0",
        "--neighbour-layer",
        "cables=power_cable",
        "--force",
        "-o",
        str(folder / "town.yaml"),
    ]
    # Each round imports the town, and then updates it from one with a moved corner.
    town = json.loads(path.read_text())
    pipes = [one for one in town["features"] if "cables" not in one["properties"].values()]
    pipes[-1]["geometry"]["coordinates"][-1][0] += 1
    (revised := folder / "revised.geojson").write_text(json.dumps(town))
    first = [tool("check"), "import", str(path), *options]
    runs, updates = in_turn([first, [*first[:2], str(revised), "--update", options[-1]]], min(repeats, 3))
    print(f"10,050 pipes and 100,000 segments of cable: {cost(runs, 'The import', 60)}")
    print(f"Their update: {cell(updates)}, {ratio(updates, runs, 'The update', 2)} of the import")


def _costly(folder: Path, name: str, size: int = 0) -> str:
    path = folder / f"{name}-{size}.{'dxf' if name == 'wood' else 'yaml'}"
    command = [sys.executable, "-m", "benchmarks.costly_inputs", name, str(path), str(size)]
    subprocess.run(command, check=True, cwd=_HERE.parent)
    return str(path)


def fixing(folder: Path, repeats: int) -> None:
    rules = ["--rules", _costly(folder, "short-pads")]
    cases = [("without-details", (1000, 10_000), options) for options in ([], rules)]
    print("| Design | Elements | check | check fix | Ratio |\n" + "|---" * 5 + "|")
    for name, sizes, options in (*cases, ("harmful-tees", (130, 520), [])):
        for size in sizes:
            file, checks, fixes = _costly(folder, name, size), [], []
            for _ in range(min(repeats, 3)):
                checks.append(timed([tool("check"), file, *options]))
                fixes.append(
                    timed([tool("check"), "fix", str(shutil.copy(file, folder / "copy.yaml")), *options])
                )
            cells = (
                name + ", short pads" * bool(options),
                size,
                cell(checks),
                cell(fixes),
                ratio(fixes, checks, f"check fix, {name}, {size}", 30 if name == "harmful-tees" else 10),
            )
            print(f"| {' | '.join(map(str, cells))} |", flush=True)


def limits(folder: Path, repeats: int) -> None:
    wood = [tool("prlimit"), f"--as={2 * 2**30}", tool("check"), "import", _costly(folder, "wood")]
    commands = {"wood": [*wood, "--layer", "HEAT_DN80", "--force", "-o", str(folder / "wood.yaml")]}
    for name in ("values-in-blocks", "values-in-brackets", "values-in-json", "nodes"):
        commands[name] = [
            tool("check"),
            _costly(folder, name),
            *["--pack", "beam-model"] * (name == "nodes"),
        ]
    print("| Input | Cost |\n|---|---|")
    for name, command in commands.items():
        codes = (2,) if name.startswith("values") else (0, 1)
        runs = [timed(command, codes) for _ in range(min(repeats, 3))]
        shown = cost(runs, name, 30) if name == "wood" else cost(runs, name, 3, 500)
        print(f"| {name} | {shown} |", flush=True)


def main() -> None:
    parts = {
        part.__name__: part
        for part in (
            rivals,
            growth,
            walking,
            levels,
            batch,
            beam,
            rings,
            drying,
            reviewing,
            importing,
            fixing,
            limits,
        )
    }
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("--only", choices=parts)
    parser.add_argument("--repeats", type=int, default=7)
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        for name, part in parts.items():
            if arguments.only in (None, name):
                part(Path(folder), arguments.repeats)
                print()
    if MISSES:
        raise SystemExit("\n".join(MISSES))


if __name__ == "__main__":
    main()
