"""Loads rule files and evaluates them on subjects. It knows no pipes."""
