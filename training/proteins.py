"""Fit data/proteins.json: the hydrodynamic radius of a folded protein as a power of its mass.

The masses in the table are recalled by a model; its diffusion coefficients are published.
"""

import numpy as np

from fickian._base.types import FloatArray
from fickian.compounds.identify import identify
from fickian.compounds.macromolecules import read_macromolecule
from fickian.media.liquid import liquid
from fickian.model.radii import stokes_einstein
from training.measurements import read, write_constants

# The table holds compact proteins with solved crystals; others scatter more. By judgement.
_SHAPE_SIGMA = 0.05
# Larger globular proteins have the same density, so the law is trusted to this many kDa.
_LARGEST = 700.0


def proteins() -> tuple[FloatArray, FloatArray]:
    """ln of each molar mass in kg/mol, and of its hydrodynamic radius in m."""
    table = read("compiled/proteins.csv")
    T = table["T_K"].to_numpy()
    viscosity = liquid(identify("water")).viscosity(T).value
    masses = [read_macromolecule(text).molar_mass for text in table["solute"]]
    return np.log(masses), np.log(stokes_einstein(T, viscosity, table["D_m2_s"].to_numpy()))


def left_out_errors() -> FloatArray:
    """ln of predicted over measured D, by a fit without that protein."""
    ln_mass, ln_radius = proteins()
    fits = (
        np.polyfit(np.delete(ln_mass, i), np.delete(ln_radius, i), 1) for i in range(len(ln_mass))
    )
    return ln_radius - [np.polyval(fit, at) for fit, at in zip(fits, ln_mass, strict=True)]


def main() -> None:
    ln_mass, ln_radius = proteins()
    exponent, intercept = np.polyfit(ln_mass, ln_radius, 1)
    errors = left_out_errors()
    constants = {
        "radius_at_1_kDa": np.exp(intercept),
        "exponent": exponent,
        "sigma": np.hypot(np.sqrt(np.mean(errors**2)), _SHAPE_SIGMA),
        "masses": [np.floor(np.exp(ln_mass.min())) - 1, _LARGEST],
    }
    write_constants("proteins", constants)
    mean = 100 * np.abs(np.expm1(errors)).mean()
    print(f"proteins.json: {len(errors)} proteins, mean error {mean:.1f} % leaving each out")


if __name__ == "__main__":
    main()
