"""Times whole processes, and holds the figures against their targets. Needs Linux."""

import os
import shutil
import statistics
import subprocess
import sys
import time
from pathlib import Path
from typing import NamedTuple

_HERE = Path(__file__).resolve().parent
# A sentence for each target that has been missed.
MISSES: list[str] = []


class Run(NamedTuple):
    seconds: float
    megabytes: float


def tool(name: str) -> str:
    folders = [
        str(Path(sys.executable).parent),
        str(_HERE / "node_modules" / ".bin"),
        os.environ.get("PATH", ""),
    ]
    if found := shutil.which(name, path=os.pathsep.join(folders)):
        return found
    raise SystemExit(f"{name} is not installed; see docs/performance.md.")


def timed(command: list[str], codes: tuple[int, ...] = (0, 1)) -> Run:
    # An installed package has its bytecode.
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONDONTWRITEBYTECODE"}
    start = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, env=environment)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode not in codes:
        raise SystemExit(f"{' '.join(command)} ended with {process.returncode}.")
    return Run(time.perf_counter() - start, usage.ru_maxrss / 1024)


def in_turn(commands: list[list[str]], repeats: int) -> list[list[Run]]:
    """The runs of each command, after one round that warms the disk cache."""
    rounds = [[timed(command) for command in commands] for _ in range(repeats + 1)]
    return [list(runs) for runs in zip(*rounds[1:], strict=True)]


def cell(runs: list[Run]) -> str:
    return (
        f"{statistics.median(run.seconds for run in runs):.2f} s, {max(run.megabytes for run in runs):.0f} MB"
    )


def hold(name: str, figure: float, target: float | None) -> None:
    if target is not None and figure > target:
        MISSES.append(f"{name}: {figure:.3g} misses the target of {target:g}.")


def ratio(ours: list[Run], theirs: list[Run], name: str = "", target: float | None = None) -> str:
    """Return the median ratio of the times as a cell, and hold that against the target."""
    found = round(statistics.median(a.seconds / b.seconds for a, b in zip(ours, theirs, strict=True)), 2)
    hold(name, found, target)
    return f"{found:.2f}"


def cost(runs: list[Run], name: str, seconds: float, megabytes: float | None = None) -> str:
    """Return the cell of the runs, and hold their time and memory against the targets."""
    hold(f"{name}, in s", statistics.median(run.seconds for run in runs), seconds)
    hold(f"{name}, in MB", max(run.megabytes for run in runs), megabytes)
    return cell(runs)
