"""The kinds of array in the model. A point, a direction or a force in the plane is a complex number."""

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.float64]
Points: TypeAlias = NDArray[np.complex128]
Indexes: TypeAlias = NDArray[np.intp]
