"""Formulas as plain functions of SI floats; temperatures are °C and angles degrees."""
