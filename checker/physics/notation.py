"""How a calculation sheet writes names and functions. Nothing here decides a result: a sheet uses a written
form only where it gives the function's own value."""

from typing import NamedTuple

from checker.physics.materials import GRAVITY, MATERIALS

# By a name, or by its part after the last dot. An underscore starts the index.
_NAMES = {
    "A": "area limiting_area cross_section floor_area wall_area exchanger_area",
    "B": "width",
    "a": "clearance",
    "e": "gap casing_gap",
    "h_p": "pavement",
    "Bi": "biot biot_number",
    "D": "casing_diameter largest_buried_casing",
    "DN": "dn largest_dn",
    "E": "modulus",
    "F": "limiting_friction mean_friction friction_force",
    "F_cr": "critical buckling_load",
    "F_Σ": "total_friction",
    "Fo": "fourier fourier_number",
    "H": "axis_depth depth height",
    "L": "length",
    "L_ef": "effective_length",
    "L_k": "moving_length",
    "L_max": "friction_length",
    "L_min": "free_arm",
    "I": "second_moment",
    "N": "load_cycles fatigue_cycles",
    "Q_e": "heat_needed",
    "Q_s": "heat_stored",
    "R": "radius",
    "R_p": "pipe_resistance",
    "R_t": "mutual_resistance",
    "R_z": "soil_resistance",
    "U": "u_value decree_u_value",
    "c": "heat_capacity",
    "d": "outside_diameter",
    "d_i": "inside_diameter bore",
    "g": "gravity",
    "h": "cover",
    "h_b": "branch_cover",
    "k": "arm_constant coefficient",
    "p": "operating",
    "p_max": "highest_pressure",
    "p_s": "saturation_pressure",
    "q": "inflow",
    "s": "wall",
    "t_0": "fixing_temperature",
    "t_1": "supply",
    "t_2": "return",
    "t_z": "ground",
    "t_min": "lowest_temperature",
    "t_p": "preheat_temperature",
    "t_s": "saturation_temperature",
    "w": "welds_radiographed",
    "z": "weld_factor",
    "z_+": "tension_weld_factor",
    "z_−": "compression_weld_factor",
    "ΔL": "movement absorbed service_movement free_expansion",
    "ΔL_Σ": "total_movement total_absorbed",
    "Δs": "wall_tolerance",
    "Δt": "temperature_range working_change",
    "Δt_+": "heating",
    "Δt_−": "cooling",
    "α": "expansion_coefficient",
    "λ": "conductivity insulation_conductivity",
    "μ": "friction",
    "ρ": "density",
    "σ_+": "tension",
    "σ_F": "friction_stress",
    "σ_lim": "stress_limit",
    "σ_max": "allowable_stress",
    "σ_t": "hoop hoop_stress",
    "σ_x": "axial axial_stress",
    "σ_−": "compression",
    "φ": "angle",
    "R_e": "yield_strength twin_yield_strength",
    "γ": "safety_factor fatigue_safety_factor",
}
SYMBOLS = {name: symbol for symbol, names in _NAMES.items() for name in names.split()}
# For any other name: an index by a word in it, and a letter by the unit in which its value is held.
INDEXES = dict.fromkeys(("max", "most", "longest", "highest", "largest", "allowed", "steepest"), "max")
INDEXES |= dict.fromkeys(("min", "minimum", "least", "shortest", "lowest", "smallest", "needed"), "min")
INDEXES |= {"table": "tab", "full": "tab"}
LETTERS = {
    "": "k",
    "m": "L",
    "m2": "A",
    "m3": "V",
    "kg": "m",
    "s": "τ",
    "°C": "t",
    "K": "Δt",
    "deg": "φ",
    "V": "U",
    "currency": "C",
    "N": "F",
    "N/m": "F",
    "Pa": "p",
    "Pa/m": "R",
    "J": "Q",
    "J/m": "Q",
    "J/m3": "Q",
    "W": "P",
    "W/m": "q",
    "W/m2": "q",
    "W/mK": "λ",
    "kg/m3": "ρ",
    "kg/s": "ṁ",
    "m3/s": "V̇",
    "m/s": "v",
}


def constants(material: str) -> dict[str, tuple[float, str]]:
    """Return the constants that a written form may use, each with its SI value and the unit to show it in. A
    form may also use its arguments, `pi`, and `sin_x` for an argument `x`."""
    own = MATERIALS[material]
    return {
        "expansion_coefficient": (own.expansion, "1/K"),
        "modulus": (own.modulus, "GPa"),
        "arm_constant": (own.arm_constant, ""),
        "gravity": (GRAVITY, "N/kg"),
    }


class Written(NamedTuple):
    """The written forms of a function: expressions in its parameters. The first that gives its value is
    shown."""

    forms: tuple[str, ...]
    steps: tuple[tuple[str, str], ...] = ()


def _as(*forms: str, **steps: str) -> Written:
    return Written(forms, tuple(steps.items()))


WRITTEN = {
    "biot_number": _as("coefficient * thickness / (2 * conductivity)"),
    "body_heat": _as("capacity * density * abs(change)"),
    "buckling_load": _as(
        "pi ** 2 * modulus * second_moment / span ** 2",
        second_moment="pi * (outside_diameter ** 4 - (outside_diameter - 2 * wall) ** 4) / 64",
    ),
    "compressor_flow": _as(
        "throughput / mixing_ratio + throughput * air / share * (1 / bulk - (1 - share) / particle)"
    ),
    "conveying_energy": _as("power * (loaded + idle * (1 - loaded)) / throughput"),
    "daily_efficiency": _as("daily_heat / (daily_heat + loss * 24 h)"),
    "equivalent_stress": _as(
        "abs(axial)",
        "sqrt(hoop ** 2 + axial ** 2 - hoop * axial)",
        "abs(hoop)",
        axial="(hoop / 2 + thermal) / weld_factor",
    ),
    "evaporation_time": _as("shortfall / inflow"),
    "exchanger_area": _as("duty / (coefficient * difference)"),
    "fatigue_cycles": _as("(5000 MPa / stress_range) ** 4"),
    "fourier_number": _as("conductivity * time / (capacity * density * (thickness / 2) ** 2)"),
    "free_arm": _as("arm_constant * sqrt(outside_diameter * movement) / sin_angle"),
    "free_expansion": _as("expansion_coefficient * length * change"),
    "friction_force": _as("friction * density * gravity * depth * pi * casing_diameter"),
    "friction_length": _as("stress * area / force"),
    "fuel_saving": _as("heat_saved * fuel_per_heat * fuel_price"),
    "hoop_stress": _as("pressure * outside_diameter / (2 * wall)"),
    "infrared_demand": _as("basic * (1 + heat_up) * (1 + construction) * (1 + position)"),
    "loaded_share": _as("share + throughput / flow * (1 / mixing_ratio + air / particle) * (1 - share)"),
    "melt_time": _as(
        "shortfall / inflow * frozen_share * (1 - frozen_share)", frozen_share="334 kJ/kg / 2500 kJ/kg"
    ),
    "payback_time": _as("investment / yearly_saving * 365 d"),
    "plates_for": _as("ceil(area / plate_area)"),
    "pressure_thrust": _as("pressure * pi * bore ** 2 / 4"),
    "pressurising_share": _as("1 - throughput / filling_rate - switching"),
    "room_demand": _as("transmission * (1 + interruption + orientation) + ventilation"),
    "tee_arm": _as("bend_arm", "1.25 * bend_arm"),
    "temperature_allowance": _as("allowable_stress * weld_factor / (expansion_coefficient * modulus)"),
    "thermal_stress": _as("expansion_coefficient * modulus * change"),
    "traffic_cover": _as("0.17 m * sqrt(axle_load / 1 t)"),
    "vapour_from_soil_heat": _as("inflow * length / 2500 kJ/kg"),
    "wall_area": _as("pi * (outside_diameter - wall) * wall"),
    "water_heat": _as("volume * 1000 kg/m3 * 4186.8 J/kgK * rise"),
}
