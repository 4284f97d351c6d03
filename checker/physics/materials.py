"""Constants of the Wehotherm design manual 6/2014 (1.5, 1.7, 1.8.1, 4.4, 4.7)."""

from typing import NamedTuple

GRAVITY = 9.81
ATMOSPHERE = 101_325.0
ZERO_CELSIUS = 273.15
COLD_WATER_DENSITY = 1000.0
AIR_GAS_CONSTANT = 287.04


class Material(NamedTuple):
    expansion: float
    modulus: float
    conductivity: float
    # The constant k in the free arm k·√(d·ΔL). For steel it is fitted to the manual's examples.
    arm_constant: float


STEEL = Material(expansion=1.2e-5, modulus=206e9, conductivity=52, arm_constant=61)
PPR = Material(expansion=1.5e-4, modulus=750e6, conductivity=0.24, arm_constant=30)
MATERIALS = {"steel": STEEL, "ppr": PPR}
PE_CONDUCTIVITY = 0.43
