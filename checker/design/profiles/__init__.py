"""Reads a longitudinal profile from a CSV file or a workbook."""
