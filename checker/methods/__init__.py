"""The ways of calculating. Each package has `analyse`, a function from the network to its own results.

A result is worked out when it is first asked for, and raises a gap where the design does not allow it.
"""
