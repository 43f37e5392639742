"""Fit data/viscosity.json and data/ionic_viscosity.json: viscosity from the structure.

They learn from our own curves and from thermo's better ones. Their errors come from leaving out
whole liquids.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from fickian._base.kernel import KernelModel
from fickian.compounds.compound import Compound
from fickian.compounds.identify import from_smiles
from fickian.estimation.method import Z_90
from fickian.media.liquids import curves, estimated, fitted, library
from fickian.model.features import describe, ln_stokes_einstein
from training.boiling_point import listed_compounds
from training.folds import FOLDS, solute_fold, split
from training.gaussian_process import Settings, System, Trained, fit
from training.liquid_curves import compound_of
from training.measurements import OUT_OF_FOLD, read, write_constants

SETTINGS = Settings(sizes=(0.2, 0.25, 0.15), noise=0.004, length=8.0, iterations=24)
_FOLDS = 3
_IMPLIED_SIGMA = 0.025
_SIGMA_PER_LN_VISCOSITY = 0.12  # of the change in ln viscosity from the reference temperature


class Sample(NamedTuple):
    compound: Compound
    T: np.ndarray
    ln_viscosity: np.ndarray
    sigma: float = 0.0  # in Walther's variable


def samples() -> Iterator[Sample]:
    """Up to three points of each liquid, below its boiling point."""
    from chemicals import viscosity

    tables = (viscosity.mu_data_Perrys_8E_2_313, viscosity.mu_data_VDI_PPDS_7)
    numbers = sorted({cas for table in (*tables, viscosity.mu_data_VN3) for cas in table.index})
    ours = filter(None, map(compound_of, fitted.rows("viscosity")))
    for compound in dict.fromkeys([*ours, *(listed for _, listed in listed_compounds(numbers))]):
        pieces = _measured_pieces(compound)
        if not pieces:
            continue
        Tb = np.inf if compound.is_ionic else estimated.boiling_point(compound)
        low, high = pieces[0].T_min, min(pieces[-1].T_max, 1.05 * Tb)
        low = low if compound.is_ionic else max(low, 0.42 * Tb)
        if low <= high:
            count = 1 + (high - low > 5) + (high - low > 70)
            T = np.geomspace(low, high, 12)[[1, 10, 5][:count]].clip(low, high)
            yield Sample(compound, T, np.log(curves.evaluate(tuple(pieces), T, "Pa·s").value))


def _measured_pieces(compound: Compound) -> list[curves.Piece]:
    if compound.protonated() != compound or not estimated.can_estimate(compound):
        return []
    curve = fitted.viscosity_piece(compound)
    library_curves = [] if compound.is_ionic else library.viscosity_pieces(compound)
    first = (
        curve
        if curve and (curve.T_max > curve.T_min or not library_curves)
        else next(iter(library_curves), None)
    )
    return curves.join(first, library_curves, "Pa·s") if first else []


def implied_by_diffusion() -> Iterator[Sample]:
    """Rough viscosities of unmeasured liquids, from their self-diffusion by Stokes and Einstein.

    Nothing else shows the model how thick large, rigid molecules are.
    """
    measured = read("self.csv").sort_values("T_K", kind="stable")
    for smiles, points in measured.groupby("smiles"):
        compound = from_smiles(smiles)
        if not _measured_pieces(compound) and estimated.can_estimate(compound):
            T, D = points.iloc[sorted({0, len(points) - 1})][["T_K", "D_m2_s"]].to_numpy().T
            molecule = describe(compound)
            yield Sample(
                compound, T, ln_stokes_einstein(molecule, molecule) + np.log(T / D), _IMPLIED_SIGMA
            )


def _system(sample: Sample) -> System:
    features, reference = estimated.describe(sample.compound)
    terms = [np.ones_like(sample.T), *estimated.temperature_terms(sample.T, reference)]
    y = curves.to_walther(sample.ln_viscosity)
    return System(features, np.column_stack(terms), y, extra_variance=sample.sigma**2)


def _calibrate(chosen: list[Sample]) -> tuple[dict[str, float], float]:
    """The constants that make the standard errors hold, and the median error in %, out of fold."""
    plain = {"calibration": 1.0, "sigma_per_ln_viscosity": _SIGMA_PER_LN_VISCOSITY}
    errors, ratios = [], []
    for kept, left_out in split(chosen, lambda sample: sample.compound.inchikey[:14], _FOLDS):
        model = KernelModel(fit([_system(sample) for sample in kept], SETTINGS) | plain)
        for sample in left_out:
            estimate = estimated.viscosity_piece(sample.compound, model).evaluate(sample.T, "Pa·s")
            error = np.log(estimate.value) - sample.ln_viscosity
            errors.append(np.abs(np.expm1(error)).mean())
            ratios.extend(np.abs(error) / estimate.sigma)
    factor = float(np.quantile(ratios, 0.9)) / Z_90
    return {
        "calibration": factor,
        "sigma_per_ln_viscosity": factor * _SIGMA_PER_LN_VISCOSITY,
    }, 100 * float(np.median(errors))


def main() -> None:
    every = list(samples())
    for name, ionic in (("viscosity", False), ("ionic_viscosity", True)):
        chosen = [sample for sample in every if sample.compound.is_ionic == ionic]
        calibration, error = _calibrate(chosen)
        trained = Trained([_system(sample) for sample in chosen], SETTINGS)
        implied = [] if ionic else list(implied_by_diffusion())
        write_constants(name, trained.constants(list(map(_system, implied))) | calibration)
        print(f"{name}.json: {len(chosen)} liquids, median error {error:.1f} % out of fold")
        # Each fold of the diffusion model gets an estimator that has not seen that fold's solutes.
        for fold in range(0 if ionic else FOLDS):
            kept = [_system(sample) for sample in implied if solute_fold(sample.compound) != fold]
            write_constants(f"{name}_{fold}", trained.constants(kept) | calibration, OUT_OF_FOLD)


if __name__ == "__main__":
    main()
