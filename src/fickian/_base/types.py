"""Type names shared by every layer."""

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

FloatArray: TypeAlias = NDArray[np.float64]
BoolArray: TypeAlias = NDArray[np.bool_]

# One point stays a Python float from end to end: NumPy's overhead would dominate a solver's loop.
Values: TypeAlias = float | FloatArray
Mask: TypeAlias = bool | np.bool_ | BoolArray
