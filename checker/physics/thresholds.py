"""The thresholds that define the manual's method. They decide what a leg or a loop is, and which factor
a formula takes, so no config changes them. `check explain` shows those that bear on a rule."""

from typing import NamedTuple


class Threshold(NamedTuple):
    # SI, and the unit to show it in.
    value: float
    unit: str
    # With `{}` for the value.
    meaning: str
    # The kinds of subject, facts and functions that rest on it.
    bears_on: tuple[str, ...]


EXPANSION_ANGLE = Threshold(
    45,
    "deg",
    "A prefabricated bend of {} or more is a free end (manual 1.11.1).",
    (
        "run",
        "restrained_run",
        "span",
        "leg",
        "arm",
        "padded",
        "u_loop",
        "is_free_end",
        "longer_run",
        "movement",
        "load_share",
    ),
)
SOME_WELDS = Threshold(
    0.1,
    "%",
    "From {} of welds radiographed, the weld factor in compression is 1, not 0.9. Above that share, the "
    "factor in tension is 0.8, not 0.6 (manual 1.7).",
    ("compression_weld_factor", "tension_weld_factor"),
)
ALL_WELDS = Threshold(
    1.0,
    "%",
    "In tension the weld factor is 1 only with {} radiographed (manual 1.7).",
    ("tension_weld_factor",),
)
TWIN_CHANGE_CAP = Threshold(
    60,
    "K",
    "For a twin's friction length, each pipe's change of temperature counts up to {} (manual 3.5.2).",
    ("twin_friction_stress", "stress_limit", "friction_length", "load_share"),
)
U_LOOP_RUNS = Threshold(
    2,
    "",
    "Four expansion bends that turn left, right, right, left, or the mirror of that, are a U loop if no "
    "inner run is over {} times the arm needed (our interpretation).",
    ("u_loop",),
)
THRESHOLDS = (EXPANSION_ANGLE, SOME_WELDS, ALL_WELDS, TWIN_CHANGE_CAP, U_LOOP_RUNS)
