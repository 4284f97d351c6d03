import sys

import pytest

from benchmarks import __main__ as benchmark
from benchmarks import timing


@pytest.mark.parametrize(("seconds", "misses"), [(0.35, 0), (0.4, 1), (0.76, 3)])
def test_a_missed_target_ends_the_benchmark_with_an_error(monkeypatch, seconds, misses):
    monkeypatch.setattr(sys, "argv", ["benchmarks", "--only", "rivals"])
    monkeypatch.setattr(benchmark, "tool", str)
    monkeypatch.setattr(
        timing, "timed", lambda command: timing.Run(seconds if command[0] == "check" else 1, 0)
    )
    timing.MISSES.clear()
    try:
        benchmark.main()
        told = []
    except SystemExit as stop:
        told = stop.code.splitlines()
    assert len(told) == misses
