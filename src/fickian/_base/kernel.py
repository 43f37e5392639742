"""Prediction from a fitted Gaussian process, with NumPy alone.

Each of our statistical models has the form y = Σ c_k(features)·φ_k(conditions). The coefficients
c_k depend on the molecules only, so they are predicted once and serve any number of conditions.
Each is linear in the features plus a Matérn term that dies out away from the training systems.
``training/gaussian_process.py`` fits them.
"""

import math
from collections.abc import Mapping
from functools import cached_property
from operator import itemgetter
from typing import Any

import numpy as np

from fickian._base.types import FloatArray

_NEIGHBOURS = 3


def matern(squared_distance: FloatArray) -> FloatArray:
    """The Matérn 3/2 correlation."""
    r = np.sqrt(3 * np.maximum(squared_distance, 0.0))
    return np.asarray((1 + r) * np.exp(-r))


def squared_distances(a: FloatArray, b: FloatArray) -> FloatArray:
    return np.asarray((a * a).sum(axis=1)[:, None] + (b * b).sum(axis=1) - 2 * a @ b.T)


class KernelModel:
    """A fitted model, from the constants that the training wrote."""

    def __init__(self, constants: Mapping[str, Any]) -> None:
        self.constants = constants
        self.features: list[str] = constants["features"]
        self._mean, self._scale = np.array(constants["mean"]), np.array(constants["scale"])
        self._linear = np.array(constants["linear"])
        self._weights = np.array(constants["weights"])
        self._centres = np.array(constants["centres"])
        self._relevance = np.array(constants["relevance"])
        self._near = self._centres * self._relevance
        # One product with (near, |near|², 1) gives three times each squared distance.
        squares = (self._near**2).sum(axis=1)
        self._expanded = 3 * np.vstack([-2 * self._near.T, np.ones_like(squares), squares])
        self._pick = itemgetter(*self.features)
        self._prior = np.array(constants["linear_variance"])

    def predict(self, features: Mapping[str, float]) -> tuple[list[float], float]:
        """The coefficients, and the standard error of the first, which grows away from the data."""
        z, correlation, coefficients = self._evaluate(features)
        local, weighted = self.constants["local_variance"], z * self._prior
        covariance = local * correlation + self._centres @ weighted + 1.0
        variance = local + z @ weighted + 1.0 - covariance @ (self._precision @ covariance)
        return coefficients, float(max(variance, 0.0) ** 0.5)

    def predict_with_distance(self, features: Mapping[str, float]) -> tuple[list[float], float]:
        """The coefficients, and how far the nearest training systems are, from 0 to 1.

        The distance stands in for the standard error, which costs the square of their number.
        """
        _, correlation, coefficients = self._evaluate(features)
        correlation.partition(-_NEIGHBOURS)
        return coefficients, math.sqrt(1 - sum(correlation[-_NEIGHBOURS:].tolist()) / _NEIGHBOURS)

    def _evaluate(
        self, features: Mapping[str, float]
    ) -> tuple[FloatArray, FloatArray, list[float]]:
        z = (np.array(self._pick(features)) - self._mean) / self._scale
        near = z * self._relevance
        # ``matern`` in the fewest steps, as a screen comes here for every solute.
        r = np.sqrt(abs(np.concatenate([near, (near @ near, 1.0)]) @ self._expanded))
        correlation = (1 + r) / np.exp(r)
        coefficients = self._linear[0] + z @ self._linear[1:] + correlation @ self._weights
        return z, correlation, coefficients.tolist()

    @cached_property
    def _precision(self) -> FloatArray:
        # Rebuilt here as it would take megabytes to ship. Each system counts as one measurement.
        local = self.constants["local_variance"] * matern(squared_distances(self._near, self._near))
        linear = (self._centres * self._prior) @ self._centres.T + 1.0
        return np.asarray(np.linalg.inv(local + linear + np.diag(self.constants["scatter"])))
