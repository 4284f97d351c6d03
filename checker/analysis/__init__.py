"""Subjects and their facts: what a designer should not have to type.

The module named after a section of the design has `subjects(design, study)`, which yields them.
"""
