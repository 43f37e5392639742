"""How one solute's D in one solvent follows temperature and viscosity."""

import math
from typing import NamedTuple

from fickian._base.constants import CENTIPOISE, ROOM_TEMPERATURE
from fickian._base.numeric import exp, in_blocks, log
from fickian._base.provenance import Notice, Property
from fickian._base.types import Values

_LN_CENTIPOISE, _LN_ROOM_TEMPERATURE = math.log(CENTIPOISE), math.log(ROOM_TEMPERATURE)


class PowerLaw(NamedTuple):
    """ln D = ln_prefactor + temperature_exponent·ln(T/298.15 K) − viscosity_exponent·ln(μ/mPa·s).

    The standard error of ln D is ``sigma`` at ``reference_ln_viscosity``, and grows away from it.
    """

    ln_prefactor: float
    viscosity_exponent: float
    temperature_exponent: float
    sigma: float
    sigma_per_ln_viscosity: float
    source: str
    reference_ln_viscosity: float = 0.0
    notices: tuple[Notice, ...] = ()

    def bounded(self) -> "PowerLaw":
        """Whatever a model says far from its data, D falls with viscosity and rises with T."""
        return self._replace(
            viscosity_exponent=min(max(self.viscosity_exponent, 0.3), 1.05),
            temperature_exponent=max(self.temperature_exponent, 0.2),
        )

    def at(self, T: Values, viscosity: Property) -> Property:
        """D, with the viscosity's own error in its standard error."""
        mu, mu_sigma = viscosity.value, viscosity.sigma
        is_one = type(T) is type(mu) is float
        D, sigma = self._at(T, mu, mu_sigma) if is_one else in_blocks(self._at, T, mu, mu_sigma)
        return Property(D, "m²/s", self.source, sigma, self.notices)

    def _at(self, T: Values, mu: Values, mu_sigma: Values) -> tuple[Values, Values]:
        p, w = self.viscosity_exponent, self.temperature_exponent
        ln_viscosity = log(mu) - _LN_CENTIPOISE
        ln_D = w * log(T) - p * ln_viscosity + (self.ln_prefactor - w * _LN_ROOM_TEMPERATURE)
        growth = self.sigma_per_ln_viscosity * (ln_viscosity - self.reference_ln_viscosity)
        return exp(ln_D), (growth * growth + (self.sigma**2 + (p * mu_sigma) ** 2)) ** 0.5


def ln_prefactor_of(ln_stokes_einstein: float) -> float:
    """ln D at 298.15 K and 1 mPa·s, from ln(D·μ/T)."""
    return ln_stokes_einstein + _LN_ROOM_TEMPERATURE - _LN_CENTIPOISE
