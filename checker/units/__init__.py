"""Dimensions, units and quantities. Values are SI, but temperatures are °C and angles degrees."""

from checker.units.dimension import NUMBER, TEMPERATURE, TEMPERATURE_DIFFERENCE, Dimension
from checker.units.parsing import QuantityError, parse_number, parse_quantity, split_quantity
from checker.units.table import Unit, describe, find_unit, json_unit, json_unit_of, unit, usual_unit

__all__ = [
    "NUMBER",
    "TEMPERATURE",
    "TEMPERATURE_DIFFERENCE",
    "Dimension",
    "QuantityError",
    "Unit",
    "describe",
    "find_unit",
    "json_unit",
    "json_unit_of",
    "parse_number",
    "parse_quantity",
    "split_quantity",
    "unit",
    "usual_unit",
]
