"""What rules may name: subjects and their facts, fetched from the design, the network and the methods.

The module named after a section of the design has `subjects(design, study)`, which yields them.
"""
