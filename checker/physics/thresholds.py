"""The thresholds that define the manual's method. They decide what a leg or a loop is, what it covers and
which factor a formula takes, so no config changes them. `check explain` shows those that bear on a rule."""

from typing import NamedTuple


class Threshold(NamedTuple):
    # SI, and the unit to show it in.
    value: float
    unit: str
    # With `{}` for the value.
    meaning: str
    # The kinds of subject, facts and functions that rest on it; `kind.fact` where only one kind's does.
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
BARE_SHARE = Threshold(
    0.15,
    "%",
    "An arm that starts out of the soil needs no pads if only its last {} lie in soil (manual 1.10.1).",
    ("padded.in_soil", "branch_arm.in_soil"),
)

# The scope of the method, by the kind of subject. Each is our interpretation.
_RUN, _BEND, _TEE, _COMPENSATOR = (f"{kind}.covered" for kind in ("run", "bend", "tee", "compensator"))
HOTTEST = Threshold(
    150,
    "°C",
    "A run is covered if it is single, twin or PP-R pipe wherever it is buried, is at most {} hot, and "
    "ends at anchors, expansion bends, bellows, a tee, or the route's wall entry or open end.",
    (_RUN,),
)
FRICTION_SCATTER = Threshold(
    0.25,
    "%",
    "Pipe out of the soil may grow to either free end of its run if it lies near the virtual anchor: within "
    "{} "
    "of a leg's friction, and half of what an arm or bellows resists. Its growth then counts at both ends.",
    (_RUN, "movement", "absorbed"),
)
LOOSE_GROWTH = Threshold(0.02, "mm", "A run is covered if that growth is at most {}.", (_RUN,))
BUCKLING_SAFETY = Threshold(
    1.5,
    "",
    "Pipe out of the soil is covered if Euler's load of its span is {} times the thrust that friction, arms "
    "and bellows can build up. At a crest, the soil over a buckling length must hold the uplift by as much.",
    (_RUN,),
)
SLIGHT_ANGLE = Threshold(
    15,
    "deg",
    "Slight bends without pads, and the changes of slope that `rise` or levels imply, are covered if those "
    "near each other add up to at most {}. A curved pipe needs a radius at which the soil holds it.",
    (_RUN, _BEND),
)
SHARPEST_BEND = Threshold(
    90, "deg", "With an expansion bend near them, they may add up to {}.", (_RUN, _BEND)
)
NEARBY = Threshold(6, "m", "Near is closer than {}.", (_RUN, _BEND, _TEE, _COMPENSATOR))
NEARBY_DIAMETERS = Threshold(
    20, "", "On large pipe it is closer than {} diameters of the steel.", (_RUN, _BEND, _TEE, _COMPENSATOR)
)
OPEN_DEFLECTION = Threshold(
    3, "deg", "Out of the soil, a slight bend or a change of slope is covered up to {}.", (_RUN, _BEND)
)
FULL_BEND = Threshold(
    60,
    "deg",
    "Out of the soil, an expansion bend is covered from {} to 90°, if no guide holds the arm where it bends.",
    (_BEND,),
)
OBLIQUE_BEND = Threshold(
    75, "deg", "An expansion bend of 60° up to below {} is covered only if little moves into it.", (_BEND,)
)
OBLIQUE_STROKE = Threshold(0.06, "mm", "That is {} from its two legs together, from cold to hot.", (_BEND,))
TIGHTEST_BEND = Threshold(
    1, "", "An expansion bend that states a radius is covered from {} diameter of the steel.", (_BEND,)
)
WIDEST_BEND = Threshold(6, "", "It is covered up to a radius of {} diameters.", (_BEND,))
TEE_BENDING = Threshold(
    330e6,
    "MPa",
    "An elevated tee is covered if the branch's growth bends the main, as a beam on an elastic bed, over a "
    "range of at most {}: what a plane model finds at the manual's own example (1.11.4).",
    (_TEE,),
)
TEE_NEIGHBOURS = Threshold(
    4,
    "",
    "Anchors, wall entries and other tees within {} decay lengths of that bed count too. A branch that runs "
    "straight to an anchor must also stay within its allowable stress.",
    (_TEE,),
)
FLATTEST_TEE = Threshold(
    30,
    "deg",
    "A tee in the plane, one at the end of its main, and an oblique one of {} or more go to the beam model.",
    (_TEE,),
)
SLOPE_TOLERANCE = Threshold(
    5,
    "deg",
    "A vertical bend is covered in single pipes, if the slopes beside it differ by its angle within {}.",
    (_BEND,),
)
PARALLEL_GIVE = Threshold(
    0.01,
    "mm",
    "A parallel tee is covered if the pipe beside the main moves at most {} against it: half its growth or, "
    "if it ends at an anchor, all of that and the main's movement.",
    (_TEE,),
)
PARALLEL_DRAG = Threshold(
    0.04,
    "mm",
    "If that pipe is longer than what counts as near, the soil holds it back. Then it is covered up to {} of "
    "that and the main's movement together, from cold to hot.",
    (_TEE,),
)
JOINT_SPACING = Threshold(
    6,
    "m",
    "Changes of slope that lie closer than {} share one joint, so they are added up.",
    ("slope_change",),
)
RISER_SLOPE = Threshold(
    30,
    "deg",
    "A straight that slopes by {} or more and rises directly into pipe that is not buried needs cover only "
    "at its lower end.",
    ("straight.cover",),
)
MOST_WAYS = Threshold(
    16,
    "",
    "Between anchors, the beam model tries each missing `turn` and `side` both ways, up to {} combinations.",
    ("beam",),
)
UNKNOWN_MOVEMENT = Threshold(
    0.1,
    "mm",
    "A main or a fitting that it leaves out is tried as moving the pipe beside it by {}, each way.",
    ("beam",),
)
JOINT_REACH = Threshold(
    0.35,
    "m",
    "A crossing is at a listed joint if its edge lies within {} of it. That is ours.",
    ("at_joint",),
)
MOST_TRIALS = Threshold(36, "", "Together with unknown ends, it makes up to {} trials.", ("beam",))
TRIALS_AGREE = Threshold(
    0.05, "%", "It decides an element only if its figures in those trials differ by under {}.", ("beam",)
)
LONGEST_SECOND_OPINION = Threshold(
    10_000, "m", "Unless it is asked, it gives its second opinion on up to {} of pipe.", ("by_beam",)
)
THRESHOLDS = tuple(value for value in list(globals().values()) if isinstance(value, Threshold))
