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
# Of ln D among molecules of one mass, from the scatter of the measured ones. Outside water,
# hydrogen bonds slow some and not others; heavy atoms make any faster than its mass says.
_BONDING_SIGMA, _HEAVY_ATOM_SIGMA = 0.1, 0.15
# Those hold at 200 g/mol. The more atoms a molecule has, the more its make-up averages out.
_MAKE_UP = (0.2 / np.clip(_MOLECULES, 0.1, 1.0)) ** 0.4


class Ladder(NamedTuple):
    """ln D and its standard error at rising molar masses, which run along the first axis.

    ``faster_sigma`` is a further error on the fast side alone.
    """

    ln_mass: FloatArray
    ln_D: FloatArray
    sigma: FloatArray
    faster_sigma: FloatArray

    def ln_mass_at(self, ln_D: Values, sigmas: float = 0.0) -> Values:
        """Where the curve, moved by so many standard errors, has this ln D."""
        sigma = np.hypot(self.sigma, self.faster_sigma) if sigmas > 0 else self.sigma
        return _along(-(self.ln_D + sigmas * sigma), self._masses(), -ln_D)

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
    ln_D: list[Values] = []
    sigma: list[Values] = []
    for mass in _MOLECULES.tolist():
        each = [
            molecules.typical_law(mass, part, constants).at(T, viscosity)
            for part in base.components
        ]
        ln_D.append(sum(shares[..., j] * np.log(D.value) for j, D in enumerate(each)))
        sigma.append(sum(shares[..., j] * D.sigma for j, D in enumerate(each)))
    medium_sigma = hypot(_BLEND_SIGMA * evenness(shares), _DISSOLVED_SIGMA * ln_thickening)
    not_water = shares @ np.array([not part.is_water for part in base.components])
    sigma = [
        hypot(hypot(of_law, medium_sigma), _BONDING_SIGMA * not_water * make_up)
        for of_law, make_up in zip(sigma, _MAKE_UP, strict=True)
    ]
    return _ladder(_MOLECULES, ln_D, sigma, _HEAVY_ATOM_SIGMA * _MAKE_UP)


def chain_ladder(family: str, medium: Medium, T: Values, viscosity: Property) -> Ladder:
    """For a protein, a polymer or a nucleic acid."""
    radii = [radius_in(family, mass, medium, T) for mass in _CHAINS.tolist()]
    ln_D = [np.log(stokes_einstein(T, viscosity.value, R.value)) for R in radii]
    return _ladder(_CHAINS, ln_D, [hypot(R.sigma, viscosity.sigma) for R in radii], 0 * _CHAINS)


def _ladder(
    masses: FloatArray, ln_D: Sequence[Values], sigma: Sequence[Values], faster_sigma: FloatArray
) -> Ladder:
    rows = np.array(np.broadcast_arrays(*ln_D, *sigma, *faster_sigma))
    return Ladder(np.log(masses), *np.split(rows, 3))


def _along(rising: FloatArray, values: FloatArray, at: Values) -> Values:
    """Linear interpolation down the first axis, which goes on straight past its ends."""
    steps = np.moveaxis(rising, 0, -1), np.moveaxis(values, 0, -1)
    x, y, target = np.broadcast_arrays(*steps, np.expand_dims(at, -1))
    below = (x <= target).sum(axis=-1, keepdims=True).clip(1, x.shape[-1] - 1) - 1
    x0, x1, y0, y1 = (np.take_along_axis(a, below + i, -1)[..., 0] for a in (x, y) for i in (0, 1))
    return y0 + (y1 - y0) * (at - x0) / (x1 - x0)  # type: ignore[no-any-return]
