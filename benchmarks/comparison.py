"""The manual's method against the beam model, on random layouts that the manual covers and passes."""

import statistics
from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from benchmarks.layouts import random_layout
from checker import check_text

LAYOUTS = 1500


def _figures(subjects: Any, is_preheated: bool) -> Iterator[tuple[str, float]]:
    laid = ", preheated" * is_preheated
    for end in subjects("sliding"):
        yield "Movement of an end or bellows over the manual's, mm", (end.beam.movement - end.movement) * 1e3
    for arm in subjects("arm"):
        own = arm.movement + (arm.pushed if "branch_arm" in arm.kinds else 0)
        sideways = arm.bend.beam.sideways_after if arm.side == "after" else arm.bend.beam.sideways_before
        yield "Movement into pads over the manual's, mm", (sideways - own) * 1e3
    for anchor in subjects("anchor"):
        share = anchor.beam.anchor_force / (150e6 * anchor.larger_pipe.area) - anchor.load_share
        yield "Anchor force over the manual's, % of a full load", share * 100
    for straight in subjects("straight"):
        yield "Axial stress, MPa", straight.beam.axial_stress / 1e6
    for bend in subjects("bend"):
        kind = "an expansion" if bend.is_free_end else "a slight"
        yield f"Stress range in {kind} bend{laid}, MPa", bend.beam.stress_range / 1e6
    for tee in subjects("tee"):
        yield "Bending range at a tee, MPa", tee.beam.tee_bending / 1e6


def compared(count: int) -> tuple[int, dict[str, list[float]]]:
    """How many of the layouts pass, and their figures."""
    passed, found = 0, defaultdict[str, list[float]](list)
    for seed in range(count):
        text = random_layout(seed)
        file = check_text(text, ignore=["tee-cover"]).files[0]
        if (
            file.verdict == "pass"
            and file.extras
            and not any(e.beam_decides for e in file.extras.subjects("element"))
        ):
            passed += 1
            for name, value in _figures(file.extras.subjects, "preheat_temperature" in text):
                found[name].append(value)
    return passed, found


def main() -> None:
    passed, found = compared(LAYOUTS)
    print(
        f"{passed} of {LAYOUTS} layouts.\n\n| Figure | Count | Median | 95 % | Largest |\n" + "|---" * 5 + "|"
    )
    for name, values in sorted(found.items()):
        marks = (
            statistics.median(values),
            statistics.quantiles(values, n=20, method="inclusive")[-1],
            max(values),
        )
        print(f"| {name} | {len(values)} | {' | '.join(str(round(mark)) for mark in marks)} |")


if __name__ == "__main__":
    main()
