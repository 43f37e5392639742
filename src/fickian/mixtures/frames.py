"""Reference frames, after Wirth (PhD thesis, Michigan State University, 1968).

A frame with weights w is the one in which Σ w·J = 0: molar masses for "mass", ones for "molar",
partial molar volumes for "volume", and the last component alone for "solvent". The medium frame
moves with the bulk flow and has no such rule.
"""

import numpy as np
from numpy.typing import ArrayLike

from fickian._base.checks import finite, non_negative, require
from fickian._base.types import FloatArray
from fickian.errors import InputError
from fickian.mixtures._composition import binary, composition, each, square

FRAMES = ("volume", "molar", "mass", "solvent")


def convert_fluxes(
    fluxes: ArrayLike,
    *,
    concentrations: ArrayLike,
    frame: str,
    molar_masses: ArrayLike | None = None,
    molar_volumes: ArrayLike | None = None,
) -> FloatArray:
    """Molar fluxes in ``frame``, from those in any other, the medium's included.

    J_i − C_i·Σ w·J/Σ w·C, with fluxes in mol/(m²·s) and concentrations in mol/m³.
    """
    J = np.atleast_1d(finite("fluxes", fluxes))
    C = each("concentrations", concentrations, J.shape[-1], non_negative)
    w = _weights(frame, J.shape[-1], molar_masses, molar_volumes)
    converted: FloatArray = J - C * ((w * J).sum(axis=-1) / _weighted(w, C))[..., None]
    return converted


def medium_velocity(medium_fluxes: ArrayLike, *, molar_volumes: ArrayLike) -> FloatArray:
    """The medium's velocity in the volume frame, in m/s: −Σ V·J of the fluxes through it."""
    J = np.atleast_1d(finite("medium_fluxes", medium_fluxes))
    velocity: FloatArray = -(each("molar_volumes", molar_volumes, J.shape[-1]) * J).sum(axis=-1)
    return velocity


def frame_factor(
    x: ArrayLike, *, frame: str, molar_volumes: ArrayLike, molar_masses: ArrayLike | None = None
) -> FloatArray:
    """φ in J_A = −φ·D·∇C_A for a binary in ``frame``, where D is that of the volume frame.

    >>> print(f"{frame_factor(0.3, frame='molar', molar_volumes=[104e-6, 81e-6]):.5f}")
    1.08519
    """
    X, V = binary(x), each("molar_volumes", molar_volumes, 2)
    w = _weights(frame, 2, molar_masses, V)
    factor: FloatArray = w[..., 1] * _weighted(V, X) / (V[..., 1] * _weighted(w, X))
    return factor


def convert_fick_matrix(
    matrix: ArrayLike,
    *,
    x: ArrayLike,
    source: str,
    frame: str,
    molar_masses: ArrayLike | None = None,
    molar_volumes: ArrayLike | None = None,
) -> FloatArray:
    """A Fick matrix of the ``source`` frame in another. Its eigenvalues do not change.

    The last component n is the dependent one. Each frame pairs its flux with its own gradient:

    - "volume": J_i = −Σ D_ij·∇C_j
    - "molar": J_i = −C·Σ D_ij·∇x_j
    - "mass": j_i = −ρ·Σ D_ij·∇w_j, in mass fluxes and mass fractions
    - "solvent": J_i = −C_n·Σ D_ij·∇(x_j/x_n)
    """
    X = composition(x)
    D = square("matrix", matrix, X.shape[-1] - 1, finite)
    old, new = (_from_molar(name, X, molar_masses, molar_volumes) for name in (source, frame))
    change = new @ np.linalg.inv(old)
    converted: FloatArray = change @ D @ np.linalg.inv(change)
    return converted


def _from_molar(
    frame: str, X: FloatArray, masses: ArrayLike | None, volumes: ArrayLike | None
) -> FloatArray:
    """The matrix that turns the molar frame's fluxes, and its gradients, into the frame's."""
    count = X.shape[-1]
    w = _weights(frame, count, masses, volumes)
    relative = (w[..., :-1] - w[..., -1:]) / _weighted(w, X)[..., None]
    matrix: FloatArray = np.eye(count - 1) - X[..., :-1, None] * relative[..., None, :]
    return matrix * w[..., :-1, None] if frame == "mass" else matrix


def _weights(
    frame: str, count: int, masses: ArrayLike | None, volumes: ArrayLike | None
) -> FloatArray:
    if frame not in FRAMES:
        raise InputError(f"the frame must be one of {', '.join(FRAMES)}, not {frame!r}")
    if frame == "mass":
        return each("molar_masses", masses, count)
    if frame == "volume":
        return each("molar_volumes", volumes, count)
    return np.ones(count) if frame == "molar" else np.eye(count)[-1]


def _weighted(w: FloatArray, amounts: FloatArray) -> FloatArray:
    total: FloatArray = (w * amounts).sum(axis=-1)
    require(total > 0, "the solvent frame needs some of the last component; choose another frame")
    return total
