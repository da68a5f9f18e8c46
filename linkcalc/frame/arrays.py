"""Names for the array types that the formulas take and return."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

FloatArray: TypeAlias = NDArray[np.float64]
BoolArray: TypeAlias = NDArray[np.bool_]
IndexArray: TypeAlias = NDArray[np.intp]

# A float or an array of them. Formulas broadcast, so their result has the shape of their arguments,
# which a union cannot express without a cast at every call.
Floats: TypeAlias = Any
