"""How one solute's D in one solvent follows temperature and viscosity."""

import math
from typing import NamedTuple

from fickian._base.constants import CENTIPOISE, ROOM_TEMPERATURE
from fickian._base.numeric import exp, log
from fickian._base.provenance import Notice, Property
from fickian._base.types import Values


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
        p, w = self.viscosity_exponent, self.temperature_exponent
        # In place where it can be: a million temperatures cost mostly allocation.
        ln_viscosity = log(viscosity.value)
        ln_viscosity -= math.log(CENTIPOISE) + self.reference_ln_viscosity
        ln_D = log(T)
        ln_D *= w
        ln_D += self.ln_prefactor - p * self.reference_ln_viscosity - w * math.log(ROOM_TEMPERATURE)
        ln_D = ln_D - p * ln_viscosity
        ln_viscosity *= self.sigma_per_ln_viscosity
        ln_viscosity *= ln_viscosity
        sigma = (ln_viscosity + (self.sigma**2 + (p * viscosity.sigma) ** 2)) ** 0.5
        return Property(exp(ln_D), "m²/s", self.source, sigma, self.notices)


def ln_prefactor_of(ln_stokes_einstein: float) -> float:
    """ln D at 298.15 K and 1 mPa·s, from ln(D·μ/T)."""
    return ln_stokes_einstein + math.log(ROOM_TEMPERATURE / CENTIPOISE)
