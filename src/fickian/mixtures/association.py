"""The chemical model of an associating liquid, and diffusion in it.

After Wirth (PhD thesis, Michigan State University, 1968), generalised to any set of reactions.
Monomers and clusters mix ideally, and each diffuses through the medium with its own coefficient.
"""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from fickian._base.checks import finite, non_negative, positive, require
from fickian._base.constants import GAS_CONSTANT
from fickian._base.types import FloatArray
from fickian.errors import InputError, MethodError
from fickian.mixtures._composition import binary, composition, each
from fickian.mixtures._reactions import formation_constants, name_of
from fickian.mixtures.frames import convert_fick_matrix

_ITERATIONS, _LONGEST_STEP, _TOLERANCE = 200, 2.0, 1e-13


class _Equilibrium(NamedTuple):
    X: FloatArray
    monomer_ratio: FloatArray  # each monomer's true mole fraction over X
    fractions: FloatArray  # of each species
    moles: FloatArray  # of species per mole of components
    shares: FloatArray  # [i, s]: the share of component i that is in species s


class Association:
    """A liquid whose components A, B, C … form clusters.

    ``reactions`` maps each independent reaction to its K on the mole-fraction scale. ``species``
    then names the monomers and clusters in the order that every list of values follows. For two
    components ``x`` is the mole fraction of A; for more, its last axis lists them all.

    >>> model = Association({"2A = A2": 5, "A2 + A = A3": 4, "A + B = AB": 2})
    >>> model.species
    ('A', 'B', 'A2', 'A3', 'AB')
    >>> print(f"{model.mutual(0.3, species_diffusion=[2e-9, 1.5e-9, 1e-9, 7e-10, 9e-10]):.6g}")
    1.18765e-09
    """

    def __init__(self, reactions: Mapping[str, ArrayLike], components: int = 2) -> None:
        if not isinstance(reactions, Mapping):
            raise InputError('reactions must map each reaction to its K, as in {"2A = A2": 5.6}')
        require(2 <= components <= 26, "there must be 2 to 26 components")
        clusters = formation_constants(reactions, components)
        self.components = components
        self._counts = np.array([*np.eye(components, dtype=int), *clusters])
        self._K = np.stack(np.broadcast_arrays(*[1.0] * components, *clusters.values()), axis=-1)
        self.species = tuple(name_of(tuple(counts)) for counts in self._counts)

    @classmethod
    def dimer(cls, K: ArrayLike) -> "Association":
        """Wirth's type (a): 2A ⇌ A2, and B is inert."""
        return cls({"2A = A2": K})

    @classmethod
    def complex(cls, K: ArrayLike) -> "Association":
        """Wirth's type (b): A + B ⇌ AB."""
        return cls({"A + B = AB": K})

    @classmethod
    def complex_in_inert(cls, K: ArrayLike) -> "Association":
        """Wirth's type (c): A + B ⇌ AB, and C is inert."""
        return cls({"A + B = AB": K}, components=3)

    def fractions(self, x: ArrayLike) -> FloatArray:
        """The true mole fraction of each species."""
        return self._at(x).fractions

    def pseudo_fractions(self, x: ArrayLike) -> FloatArray:
        """Moles of each species per mole of components."""
        state = self._at(x)
        return state.fractions * state.moles[..., None]

    def activity_coefficients(self, x: ArrayLike) -> FloatArray:
        """γ of each component, which is 1 in its own pure liquid."""
        pure = [self._solve(X).monomer_ratio[..., i] for i, X in enumerate(self._pure())]
        return self._at(x).monomer_ratio / np.stack(pure, axis=-1)

    def activities(self, x: ArrayLike) -> FloatArray:
        return self._composition(x) * self.activity_coefficients(x)

    def thermodynamic_factor(self, x: ArrayLike) -> FloatArray:
        """Γ = dln a_A/dln x_A of a binary; for more components, the matrix Γ_ij."""
        factor = _independent(self._response(self._at(x), np.eye(self.components)))
        return factor[..., 0, 0] if self.components == 2 else factor

    def tracers(self, x: ArrayLike, *, species_diffusion: ArrayLike) -> FloatArray:
        """Each component's tracer coefficient: the mean over the species that hold it.

        ``species_diffusion`` lists kT/(μ·f) of each species at this composition's viscosity.
        """
        d = each("species_diffusion", species_diffusion, len(self.species))
        tracers: FloatArray = (self._at(x).shares * d[..., None, :]).sum(axis=-1)
        return tracers

    def mutual(self, x: ArrayLike, *, species_diffusion: ArrayLike) -> FloatArray:
        """The mutual coefficient of a binary."""
        if self.components != 2:
            raise InputError("more than two components have no one coefficient; use fick_matrix")
        return self.fick_matrix(x, species_diffusion=species_diffusion, frame="molar")[..., 0, 0]

    def fick_matrix(
        self,
        x: ArrayLike,
        *,
        species_diffusion: ArrayLike,
        frame: str = "volume",
        molar_volumes: ArrayLike | None = None,
        molar_masses: ArrayLike | None = None,
    ) -> FloatArray:
        """The Fick matrix in a frame of ``convert_fick_matrix``, the last component dependent."""
        state = self._at(x)
        d = each("species_diffusion", species_diffusion, len(self.species))
        medium = self._response(state, (state.shares * d[..., None, :]) @ self._counts)
        molar = medium - state.X[..., :, None] * medium.sum(axis=-2, keepdims=True)
        return convert_fick_matrix(
            _independent(molar),
            x=state.X,
            source="molar",
            frame=frame,
            molar_volumes=molar_volumes,
            molar_masses=molar_masses,
        )

    def heat_of_mixing(self, x: ArrayLike, *, enthalpies: ArrayLike) -> FloatArray:
        """H^E in J/mol, from each cluster's enthalpy of formation from monomers in J/mol."""
        clusters = len(self.species) - self.components
        H = each("enthalpies", np.atleast_1d(enthalpies), clusters, finite)

        def heat(state: _Equilibrium) -> FloatArray:
            total: FloatArray = (state.fractions[..., self.components :] * H).sum(axis=-1)
            return total * state.moles

        mixed = self._at(x)
        unmixed = sum(mixed.X[..., i] * heat(self._solve(X)) for i, X in enumerate(self._pure()))
        return heat(mixed) - unmixed

    def _pure(self) -> FloatArray:
        return np.eye(self.components)

    def _composition(self, x: ArrayLike) -> FloatArray:
        return binary(x) if self.components == 2 else composition(x, self.components)

    def _at(self, x: ArrayLike) -> _Equilibrium:
        return self._solve(self._composition(x))

    def _solve(self, X: FloatArray) -> _Equilibrium:
        """Newton's method. The unknowns are ratios to X, so that nothing divides by X = 0."""
        count, points = self.components, np.broadcast_shapes(X.shape[:-1], self._K.shape[:-1])
        X = np.broadcast_to(X, (*points, count))
        unknowns, jacobian = (
            np.zeros((*points, count + 1)),
            np.zeros((*points, count + 1, count + 1)),
        )
        jacobian[..., :count, count] = 1
        for _ in range(_ITERATIONS):
            state = self._state(X, np.exp(unknowns[..., :count]), np.exp(unknowns[..., count]))
            rows = np.concatenate([state.shares, state.fractions[..., None, :]], axis=-2)
            totals = rows.sum(axis=-1, keepdims=True)
            residuals = np.log(totals)
            if not np.abs(residuals).max(initial=0) > _TOLERANCE:
                return state
            jacobian[..., :count] = rows @ self._counts / totals
            step = np.linalg.solve(jacobian, -residuals)[..., 0]
            unknowns += step / np.maximum(
                np.abs(step).max(axis=-1, keepdims=True) / _LONGEST_STEP, 1
            )
        raise MethodError("the association equilibrium does not settle; check the constants")

    def _state(self, X: FloatArray, ratio: FloatArray, moles: FloatArray) -> _Equilibrium:
        z = X * ratio
        fractions = self._K * np.prod(z[..., None, :] ** self._counts, axis=-1)
        one_fewer = np.maximum(self._counts - np.eye(self.components, dtype=int)[:, None, :], 0)
        rest = self._K[..., None, :] * np.prod(z[..., None, None, :] ** one_fewer, axis=-1)
        shares = self._counts.T * rest * (ratio * moles[..., None])[..., None]
        return _Equilibrium(X, ratio, fractions, moles, shares)

    def _response(self, state: _Equilibrium, L: FloatArray) -> FloatArray:
        """G in X_i·Σ L_ij·dln a_j = Σ G_ij·dX_j, written so that it holds at X = 0."""
        inverse = np.linalg.inv(state.shares @ self._counts)
        y = inverse.sum(axis=-1)
        carried = state.X * (L * y[..., None, :]).sum(axis=-1)
        carried = carried / (state.X * y).sum(axis=-1, keepdims=True)
        response: FloatArray = (inverse @ L).mT - carried[..., :, None] * y[..., None, :]
        return response


def _independent(matrix: FloatArray) -> FloatArray:
    return matrix[..., :-1, :-1] - matrix[..., :-1, -1:]


def vant_hoff(
    T: ArrayLike, *, K_ref: ArrayLike, T_ref: ArrayLike, enthalpy: ArrayLike
) -> FloatArray:
    """K at T from its value at T_ref. The enthalpy, in J/mol, is negative for bonds."""
    colder = 1 / positive("T", T) - 1 / positive("T_ref", T_ref)
    factor = np.exp(-finite("enthalpy", enthalpy) / GAS_CONSTANT * colder)
    return non_negative("K_ref", K_ref) * factor


def dimer_friction(K: ArrayLike, *, dilute: ArrayLike, pure: ArrayLike) -> FloatArray:
    """The dimer's friction coefficient in type (a), from A's apparent ones when dilute and pure.

    Each of those is the ``friction_coefficient`` of A's tracer at that end; the dilute one is the
    monomer's.
    """
    s = np.sqrt(1 + 4 * positive("K", K))
    return _friction((s / positive("pure", pure) - 1 / positive("dilute", dilute)) / (s - 1))


def complex_friction(K: ArrayLike, *, dilute: ArrayLike, pure: ArrayLike) -> FloatArray:
    """The complex's friction coefficient in type (b), from one component's apparent ones.

    The pure one is its monomer's. Wirth averages the results from the two components.
    """
    bound = positive("K", K)
    return _friction(
        ((bound + 1) / positive("dilute", dilute) - 1 / positive("pure", pure)) / bound
    )


def _friction(mobility: FloatArray) -> FloatArray:
    message = "these intercepts leave the cluster no positive mobility; check them and K"
    require(mobility > 0, message, MethodError)
    return 1 / mobility
