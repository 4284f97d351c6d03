"""One part as plain arrays, which is all that the solver needs."""

from hashlib import sha256
from typing import NamedTuple

import numpy as np

from checker.methods.beam.arrays import Floats, Indexes, Vectors
from checker.methods.beam.properties import Properties

# The depth of the nodes on rings, and on the ways that lead to rings.
IN_RINGS = -1


class Structure(NamedTuple):
    # For each node: where it lies, and how many tees lie on the way to it.
    points: Vectors
    depths: Indexes
    # For each element. Its axes are three rows: along it, to its left, and across it upwards.
    starts: Indexes
    ends: Indexes
    lengths: Floats
    axes: Vectors
    properties: Properties
    # Each fixed node, and how an existing main moves it when hot.
    fixed: Indexes
    imposed: Vectors
    # A node in each row, with the element across which it is held.
    guides: Indexes
    # The nodes at which rings fork or are joined.
    junctions: Indexes

    @property
    def node_count(self) -> int:
        return len(self.points)

    @property
    def element_count(self) -> int:
        return len(self.lengths)

    def digest(self) -> bytes:
        """Return a hash that is equal for equal structures, whatever their last digits are."""
        found = sha256()
        for values in (
            own for field in self for own in (field if isinstance(field, Properties) else [field])
        ):
            rounded = (np.round(values, 9) + 0.0).astype(np.float32) if values.dtype.kind == "f" else values
            found.update(repr(values.shape).encode() + rounded.tobytes())
        return found.digest()
