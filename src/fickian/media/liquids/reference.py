"""A fluid's viscosity and density over T and P, from training/reference_fluids.py."""

from collections.abc import Mapping
from functools import cache
from typing import Any

import numpy as np

from fickian import data
from fickian._base.numeric import exp
from fickian._base.types import FloatArray, Values


class Surface:
    """Logarithms on a grid of T, and of P above a boundary that follows the vapour pressure.

    Along that boundary a fluid changes fastest, so the grid can be finest there. Outside the grid
    the value at its edge is given: the fluid's range refuses such conditions.
    """

    def __init__(self, constants: Mapping[str, Any]) -> None:
        self.constants = constants
        self.T = np.array(constants["T_K"])
        self._above = np.array(constants["P_above_boundary_Pa"])
        self._ln_boundary = np.log(constants["boundary_Pa"])
        self.tables = {name: np.array(constants[f"ln_{name}"]) for name in ("viscosity", "density")}

    def boundary(self, T: Values) -> Values:
        """In Pa."""
        return exp(np.interp(T, self.T, self._ln_boundary))

    def ln(self, quantity: str, T: Values, above_boundary: Values) -> Values:
        table = self.tables[quantity]
        (i, along_T), (j, along_P) = _cell(self.T, T), _cell(self._above, above_boundary)
        colder, warmer = (
            table[row, j] + along_P * (table[row, j + 1] - table[row, j]) for row in (i, i + 1)
        )
        return _plain(colder + along_T * (warmer - colder))

    def melting_point(self, P: Values) -> Values:
        return _plain(np.interp(P, self.constants["melting_P_Pa"], self.constants["melting_T_K"]))


@cache
def surface(name: str) -> Surface:
    return Surface(data.read_json(f"{name}.json"))


def _cell(nodes: FloatArray, x: Values) -> tuple[Any, Values]:
    """The index of the node below x, and the share of the way to the next."""
    position = np.interp(x, nodes, np.arange(len(nodes), dtype=float))
    index = np.minimum(position.astype(int), len(nodes) - 2)
    return index, position - index


def _plain(values: Any) -> Values:
    return np.asarray(values) if np.ndim(values) else float(values)
