"""Our model read backwards: the molar mass that gives a measured D."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from fickian._base.numeric import hypot
from fickian._base.provenance import Property
from fickian._base.types import FloatArray, Values
from fickian.media.blend_viscosity import size_fractions
from fickian.media.medium import Medium
from fickian.model import molecules
from fickian.model.blends import evenness
from fickian.model.constants import Constants
from fickian.model.macromolecules import radius_in
from fickian.model.radii import stokes_einstein

# In kg/mol, from hydrogen to a colloid. Steps of a factor of 1.5 lose under 1 % between them.
_MOLECULES = np.geomspace(0.002, 2000, 35)
_CHAINS = np.geomspace(0.1, 1e6, 41)
# The error of ln D in an even blend, and for each factor e that solutes add to the viscosity.
_BLEND_SIGMA, _DISSOLVED_SIGMA = 0.07, 0.12


class Ladder(NamedTuple):
    """ln D and its standard error at rising molar masses, which run along the first axis."""

    ln_mass: FloatArray
    ln_D: FloatArray
    sigma: FloatArray

    def ln_mass_at(self, ln_D: Values, sigmas: float = 0.0) -> Values:
        """Where the curve, moved by so many standard errors, has this ln D."""
        return _along(-(self.ln_D + sigmas * self.sigma), self._masses(), -ln_D)

    def ln_D_at(self, ln_mass: Values) -> Values:
        return _along(self._masses(), self.ln_D, ln_mass)

    def with_error(self, sigma: Values) -> "Ladder":
        return self._replace(sigma=np.hypot(self.sigma, sigma))

    def _masses(self) -> FloatArray:
        return np.broadcast_to(self.ln_mass, self.ln_D.T.shape).T


def molecule_ladder(
    medium: Medium, T: Values, viscosity: Property, ln_thickening: Values, constants: Constants
) -> Ladder:
    """For a typical organic molecule. ``ln_thickening`` is ln of the viscosity over the base's."""
    base = medium.base
    shares = np.ones(1) if base.is_pure else size_fractions(base.components, base.x)
    ln_D, sigma = [], []
    for mass in _MOLECULES.tolist():
        each = [
            molecules.typical_law(mass, part, constants).at(T, viscosity)
            for part in base.components
        ]
        ln_D.append(sum(shares[..., j] * np.log(D.value) for j, D in enumerate(each)))
        sigma.append(sum(shares[..., j] * D.sigma for j, D in enumerate(each)))
    medium_sigma = hypot(_BLEND_SIGMA * evenness(shares), _DISSOLVED_SIGMA * ln_thickening)
    return _ladder(_MOLECULES, ln_D, [hypot(part, medium_sigma) for part in sigma])


def chain_ladder(family: str, medium: Medium, T: Values, viscosity: Property) -> Ladder:
    """For a protein, a polymer or a nucleic acid."""
    radii = [radius_in(family, mass, medium, T) for mass in _CHAINS.tolist()]
    ln_D = [np.log(stokes_einstein(T, viscosity.value, R.value)) for R in radii]
    return _ladder(_CHAINS, ln_D, [hypot(R.sigma, viscosity.sigma) for R in radii])


def _ladder(masses: FloatArray, ln_D: Sequence[Values], sigma: Sequence[Values]) -> Ladder:
    rows = np.array(np.broadcast_arrays(*ln_D, *sigma))
    return Ladder(np.log(masses), *np.split(rows, 2))


def _along(rising: FloatArray, values: FloatArray, at: Values) -> Values:
    """Linear interpolation down the first axis, which goes on straight past its ends."""
    steps = np.moveaxis(rising, 0, -1), np.moveaxis(values, 0, -1)
    x, y, target = np.broadcast_arrays(*steps, np.expand_dims(at, -1))
    below = (x <= target).sum(axis=-1, keepdims=True).clip(1, x.shape[-1] - 1) - 1
    x0, x1, y0, y1 = (np.take_along_axis(a, below + i, -1)[..., 0] for a in (x, y) for i in (0, 1))
    return y0 + (y1 - y0) * (at - x0) / (x1 - x0)  # type: ignore[no-any-return]
