"""Fit the models that ``fickian._base.kernel`` evaluates.

y = Σ_k c_k(system)·φ_k(point) + noise. Each c_k has a Gaussian-process prior: a constant, a term
linear in the features, a Matérn term with one length per feature, and a part that belongs to the
system alone. Variances and lengths maximise the marginal likelihood under weak priors. Systems
that the others predict badly are then given less weight, as some measurements are simply wrong.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from scipy import linalg, optimize, sparse

from fickian._base.kernel import matern, squared_distances
from training.measurements import rounded


class System(NamedTuple):
    """The points of one liquid or pair. Systems of one ``kind`` share a scatter."""

    features: Mapping[str, float]
    terms: np.ndarray  # points × coefficients
    y: np.ndarray
    kind: int = 0
    extra_variance: float = 0.0
    point_variances: np.ndarray | float = 0.0


@dataclass(frozen=True)
class Settings:
    """``sizes`` are the coefficients' expected sizes, and ``noise`` that of a point's error.

    With ``wild_points``, single points are discounted as whole systems are, and a system's scatter
    in slope turns about its own mean, so that an error of slope is not taken for one of height.
    """

    sizes: Sequence[float]
    noise: float
    length: float = 5.0
    #: Features that begin so start from half of that length.
    finer: tuple[str, ...] = ()
    length_spread: float = 1.0
    linear_spread: float = 1.0
    iterations: int = 40
    degrees_of_freedom: float = 4.0
    wild_points: bool = False


class Trained:
    """Variances and lengths fitted to some systems."""

    def __init__(self, systems: Sequence[System], settings: Settings) -> None:
        self._systems, self._settings = systems, settings
        self._problem = problem = _Problem(systems, settings)
        self._parameters = problem.prior_mean
        for iterations in (settings.iterations, settings.iterations // 2):
            self._parameters = optimize.minimize(
                problem.loss,
                self._parameters,
                jac=True,
                method="L-BFGS-B",
                bounds=optimize.Bounds(problem.prior_mean - 9, problem.prior_mean + 9),
                options={"maxiter": iterations},
            ).x
            problem.discount_outliers(self._parameters)

    def constants(self, more: Sequence[System] = ()) -> dict[str, Any]:
        """The constants of a ``KernelModel``. ``more`` systems inform it, but not its variances."""
        problem = self._problem
        if more:
            problem = _Problem([*self._systems, *more], self._settings, len(self._systems))
            problem.discount[: len(self._systems)] = self._problem.discount
            problem.discount_outliers(self._parameters)
        return rounded(problem.constants(self._parameters))


def fit(systems: Sequence[System], settings: Settings) -> dict[str, Any]:
    return Trained(systems, settings).constants()


class _Variances(NamedTuple):
    relevance: np.ndarray  # per feature: 1/length²
    slope: np.ndarray  # per feature: its share of the linear term
    linear: np.ndarray  # per coefficient, as are the next two
    local: np.ndarray
    scatter: np.ndarray
    kind: np.ndarray  # per kind of system: a factor on ``scatter``
    noise: np.ndarray


class _Problem:
    def __init__(
        self, systems: Sequence[System], settings: Settings, scaled_on: int | None = None
    ) -> None:
        names = list(systems[0].features)
        raw = np.array([[system.features[name] for name in names] for system in systems])
        mean, scale = raw[:scaled_on].mean(axis=0), raw[:scaled_on].std(axis=0)
        varies = scale > 1e-9
        self.names = [name for name, keep in zip(names, varies, strict=True) if keep]
        self.mean, self.scale = mean[varies], scale[varies]
        # Rounded as they are shipped, so that the weights fit the shipped centres.
        self.z = ((raw[:, varies] - self.mean) / self.scale).round(3)
        self.owner = np.repeat(np.arange(len(systems)), [len(system.y) for system in systems])
        self.starts = np.searchsorted(self.owner, np.arange(len(systems)))
        self.terms = np.vstack([system.terms for system in systems])
        self.y = np.concatenate([system.y for system in systems])
        self.kinds = np.array([system.kind for system in systems])
        self.extra = np.array([system.extra_variance for system in systems])
        self.settings = settings
        self.discount, self.point_discount = np.ones(len(systems)), np.ones(len(self.y))
        self.point_variances = np.concatenate(
            [np.broadcast_to(system.point_variances, len(system.y)) for system in systems]
        )
        self.scatter_terms = self.terms.copy()
        if settings.wild_points:
            means = np.array([system.terms.mean(axis=0) for system in systems])
            self.scatter_terms[:, 1:] -= means[self.owner, 1:]
        #: The pairs of points that belong to one system.
        self.siblings = np.nonzero(self.owner[:, None] == self.owner)
        #: For each term, the matrix that sums its products over each system's points.
        self.sums = [
            sparse.csr_array((term, (self.owner, np.arange(len(term))))) for term in self.terms.T
        ]

        size, features = np.square(settings.sizes), len(self.names)
        self.constant = 100 * size
        mean = _Variances(
            (settings.length / np.array([1 + n.startswith(settings.finer) for n in self.names]))
            ** -2.0,
            np.full(features, 1 / features),
            size,
            size / 4,
            size / 25,
            np.ones(self.kinds.max() + 1),
            np.array([settings.noise**2]),
        )
        spreads = (2 * settings.length_spread, 2 * settings.linear_spread, 2, 2, 2, 2, 2)
        self.splits = np.cumsum([len(part) for part in mean])[:-1]
        self.prior_mean = np.log(np.concatenate(mean))
        self.prior_spread = np.repeat(spreads, [len(part) for part in mean])

    def variances(self, parameters: np.ndarray) -> _Variances:
        return _Variances(*np.split(np.exp(parameters), self.splits))

    def kernels(self, v: _Variances) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """Between systems: squared distances, the linear kernel and each system's scatter."""
        near = self.z * np.sqrt(v.relevance)
        scatter = v.kind[self.kinds] * self.discount
        return squared_distances(near, near), (self.z * v.slope) @ self.z.T, scatter

    def covariance(self, v: _Variances) -> np.ndarray:
        distance, linear, scatter = self.kernels(v)
        total = (self.terms * self.constant) @ self.terms.T
        for kernel, sizes in ((linear, v.linear), (matern(distance), v.local)):
            total += kernel[self.owner][:, self.owner] * ((self.terms * sizes) @ self.terms.T)
        i, j = self.siblings
        system, intercept = self.owner[i], self.terms[:, 0]
        total[i, j] += scatter[system] * (
            (self.scatter_terms[i] * self.scatter_terms[j]) @ v.scatter
        )
        total[i, j] += self.extra[system] * intercept[i] * intercept[j]
        total[np.diag_indices_from(total)] += v.noise * self.point_discount + self.point_variances
        return total

    def loss(self, parameters: np.ndarray) -> tuple[float, np.ndarray]:
        """Minus the log posterior, and its gradient."""
        v = self.variances(parameters)
        precision, half_log_determinant = _invert(self.covariance(v))
        weights = precision @ self.y
        sensitivity = 0.5 * (precision - np.outer(weights, weights))
        per_term = np.array([by_system @ (by_system @ sensitivity).T for by_system in self.sums])

        distance, linear, scatter = self.kernels(v)
        decay = np.exp(-np.sqrt(3 * np.maximum(distance, 0)))
        local = -1.5 * decay * np.tensordot(v.local, per_term, 1)
        spread = local.sum(axis=1) @ self.z**2 - ((local @ self.z) * self.z).sum(axis=0)
        diagonals = np.array([self._within(sensitivity, term) for term in self.scatter_terms.T])
        gradient = _Variances(
            2 * spread,
            ((np.tensordot(v.linear, per_term, 1) @ self.z) * self.z).sum(axis=0),
            np.tensordot(per_term, linear),
            np.tensordot(per_term, matern(distance)),
            diagonals @ scatter,
            np.bincount(self.kinds, (v.scatter @ diagonals) * self.discount, len(v.kind)),
            np.array([np.diag(sensitivity) @ self.point_discount]),
        )
        away = (parameters - self.prior_mean) / self.prior_spread
        loss = 0.5 * self.y @ weights + half_log_determinant + 0.5 * away @ away
        return loss, np.concatenate(gradient) * np.exp(parameters) + away / self.prior_spread

    def _within(self, matrix: np.ndarray, term: np.ndarray) -> np.ndarray:
        """The quadratic form of a term over each system's own points."""
        i, j = self.siblings
        return np.bincount(self.owner[i], matrix[i, j] * term[i] * term[j])

    def discount_outliers(self, parameters: np.ndarray) -> None:
        """One step towards Student-t scatter, from the error made when each system is left out."""
        precision, _ = _invert(self.covariance(self.variances(parameters)))
        weights, freedom = precision @ self.y, self.settings.degrees_of_freedom
        surprise = (self.sums[0] @ weights) ** 2 / self._within(precision, self.terms[:, 0])
        self.discount = (freedom + self.discount * surprise) / (freedom + 1)
        if self.settings.wild_points:
            surprise = weights**2 / np.diag(precision)
            self.point_discount = (freedom + self.point_discount * surprise) / (freedom + 1)

    def constants(self, parameters: np.ndarray) -> dict[str, Any]:
        v = self.variances(parameters)
        weights = linalg.solve(self.covariance(v), self.y, assume_a="pos")
        per_system = np.add.reduceat(self.terms * weights[:, None], self.starts)
        slopes = (self.z * v.slope).T @ per_system * v.linear
        return {
            "features": self.names,
            "mean": self.mean,
            "scale": self.scale,
            "relevance": np.sqrt(v.relevance),
            "linear": np.vstack([per_system.sum(axis=0) * self.constant, slopes]),
            "linear_variance": v.slope * v.linear[0],
            "local_variance": v.local[0],
            "system_sigma": np.sqrt(v.scatter[0] * v.kind[0]),
            "kind_sigmas": np.sqrt(v.scatter[0] * v.kind + v.noise[0]),
            "scatter": v.scatter[0] * self.kernels(v)[2] + self.extra + v.noise[0],
            "centres": self.z,
            "weights": per_system * v.local,
        }


def _invert(matrix: np.ndarray) -> tuple[np.ndarray, float]:
    factor = linalg.cholesky(matrix, lower=True, check_finite=False)
    lower = linalg.lapack.dpotri(factor, lower=True)[0]
    return lower + np.tril(lower, -1).T, float(np.log(np.diag(factor)).sum())
