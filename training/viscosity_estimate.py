"""Fit data/viscosity.json and data/ionic_viscosity.json: viscosity from the structure.

They learn from our own curves and from thermo's better ones, and from rougher values where those
cover new ground. Their errors come from leaving out whole liquids.
"""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from fickian._base.kernel import KernelModel
from fickian.compounds.compound import Compound
from fickian.compounds.identify import from_smiles
from fickian.compounds.structure import structure
from fickian.media.liquids import curves, estimated, fitted, library
from fickian.media.liquids.curves import VISCOSITY
from fickian.model.features import describe, ln_stokes_einstein
from training import viscosity_errors
from training.boiling_point import listed_compounds
from training.folds import FOLDS, fold_of, solute_fold
from training.gaussian_process import Settings, System, Trained
from training.liquid_curves import compound_of, second_hand_points
from training.measurements import OUT_OF_FOLD, read, write_constants
from training.viscosity_errors import Trial

SETTINGS = Settings(sizes=(0.2, 0.25, 0.15), noise=0.004, length=8.0, iterations=16)
_FOLDS = 3
# The standard error in Walther's variable of each kind of value.
_SIGMA = {"measured": 0.0, "compiled": 0.015, "implied": 0.025}
# Each liquid that the model keeps costs every estimate time and memory.
_MOST_COMPILED = 200
_OUTLIER = 4.0  # standard errors


class Sample(NamedTuple):
    """``tested`` adds points too hot or too cold to learn from, at which it may still be asked."""

    compound: Compound
    T: np.ndarray
    ln_viscosity: np.ndarray
    kind: str
    tested: tuple[np.ndarray, np.ndarray] | None = None


def measured() -> Iterator[Sample]:
    """Up to three points of each liquid, below its boiling point."""
    from chemicals import viscosity

    tables = (viscosity.mu_data_Perrys_8E_2_313, viscosity.mu_data_VDI_PPDS_7)
    numbers = sorted({cas for table in (*tables, viscosity.mu_data_VN3) for cas in table.index})
    ours = filter(None, map(compound_of, fitted.rows("viscosity")))
    for compound in dict.fromkeys([*ours, *(listed for _, listed in listed_compounds(numbers))]):
        if not (pieces := _measured_pieces(compound)):
            continue
        Tb = np.inf if compound.is_ionic else estimated.boiling_point(compound)
        low, high = pieces[0].T_min, min(pieces[-1].T_max, 1.05 * Tb)
        low = low if compound.is_ionic else max(low, 0.42 * Tb)
        if low <= high:
            count = 1 + (high - low > 5) + (high - low > 70)
            T = np.geomspace(low, high, 12)[[1, 10, 5][:count]].clip(low, high)
            whole = np.linspace(pieces[0].T_min, min(pieces[-1].T_max, 1.35 * Tb), 5)
            ln, ln_whole = (np.log(curves.evaluate(pieces, t, VISCOSITY).value) for t in (T, whole))
            yield Sample(compound, T, ln, "measured", (whole, ln_whole))


def _measured_pieces(compound: Compound) -> list[curves.Piece]:
    if compound.protonated() != compound or not estimated.can_estimate(compound):
        return []
    curve = fitted.viscosity_piece(compound)
    further = [] if compound.is_ionic else library.viscosity_pieces(compound)
    first = curve if curve and (curve.is_curve or not further) else None
    return curves.joined(first, further, VISCOSITY)


def implied_by_diffusion() -> Iterator[Sample]:
    """Rough viscosities of unmeasured liquids, from their self-diffusion by Stokes and Einstein.

    Nothing else shows the model how viscous large, rigid molecules are. Chains are left out:
    they diffuse up to twice as fast as spheres would.
    """
    self_diffusion = read("self.csv").sort_values("T_K", kind="stable")
    for smiles, points in self_diffusion.groupby("smiles"):
        compound = from_smiles(smiles)
        groups = structure(compound)
        is_compact = groups.rotatable_bonds < groups.heavy_atoms / 3
        if is_compact and estimated.can_estimate(compound) and not _measured_pieces(compound):
            T, D = points.iloc[sorted({0, len(points) - 1})][["T_K", "D_m2_s"]].to_numpy().T
            molecule = describe(compound)
            ln_viscosity = ln_stokes_einstein(molecule, molecule) + np.log(T / D)
            yield Sample(compound, T, ln_viscosity, "implied")


def compiled(taken: set[str]) -> Iterator[Sample]:
    """One second-hand point of each further liquid. ``taken`` holds the others' skeletons."""
    for compound, _ in second_hand_points():
        piece = fitted.compiled_piece(compound)
        is_new = _skeleton(compound) not in taken and not compound.is_ionic
        if piece and is_new and estimated.can_estimate(compound):
            T = np.array([(piece.T_min + piece.T_max) / 2])
            yield Sample(compound, T, piece.ln(T), "compiled")


def _skeleton(compound: Compound) -> str:
    return compound.inchikey[:14]


def _system(sample: Sample) -> System:
    features, reference = estimated.describe(sample.compound)
    terms = [np.ones_like(sample.T), *estimated.temperature_terms(sample.T, reference)]
    y = curves.to_walther(sample.ln_viscosity)
    return System(features, np.column_stack(terms), y, extra_variance=_SIGMA[sample.kind] ** 2)


class Estimator:
    """The model for some samples. Only the measured ones set its variances and lengths."""

    def __init__(self, samples: list[Sample]) -> None:
        by_kind = {kind: [each for each in samples if each.kind == kind] for kind in _SIGMA}
        self._trained = Trained(list(map(_system, by_kind["measured"])), SETTINGS)
        self._implied = by_kind["implied"]
        self._compiled = self._most_novel(by_kind["compiled"])

    def constants(self, without_fold: int | None = None) -> dict[str, Any]:
        """A fold of the diffusion model must not see its own solutes' self-diffusion."""
        implied = [each for each in self._implied if solute_fold(each.compound) != without_fold]
        return self._trained.constants(list(map(_system, [*self._compiled, *implied])))

    def _most_novel(self, samples: list[Sample]) -> list[Sample]:
        """Those furthest from the measured liquids, but for any that can hardly be right."""
        model, novelties = KernelModel(self._trained.constants()), {}
        for place, sample in enumerate(samples):
            ln, novelty = estimated.ln_viscosity(sample.compound, model)
            error = curves.to_walther(ln(sample.T)) - curves.to_walther(sample.ln_viscosity)
            if abs(error[0]) < _OUTLIER * novelty:
                novelties[place] = round(novelty, 6)
        return [samples[place] for place in sorted(novelties, key=novelties.get)[-_MOST_COMPILED:]]


def left_out(samples: list[Sample]) -> Iterator[Trial]:
    """Each liquid as estimated by a model that was fitted without it."""
    folds = [fold_of(_skeleton(sample.compound), _FOLDS) for sample in samples]
    for fold in range(_FOLDS):
        kept = [sample for sample, its in zip(samples, folds, strict=True) if its != fold]
        model = KernelModel(Estimator(kept).constants())
        for sample in (sample for sample, its in zip(samples, folds, strict=True) if its == fold):
            T, actual = sample.tested or (sample.T, sample.ln_viscosity)
            ln, novelty = estimated.ln_viscosity(sample.compound, model)
            terms = estimated.error_terms(sample.compound, ln, novelty)(T)
            yield Trial(sample.compound, sample.kind, T, ln(T), actual, terms)


def every_sample() -> list[Sample]:
    samples = [*measured(), *implied_by_diffusion()]
    return [*samples, *compiled({_skeleton(sample.compound) for sample in samples})]


def main() -> None:
    every = every_sample()
    for name, ionic in (("viscosity", False), ("ionic_viscosity", True)):
        chosen = [sample for sample in every if sample.compound.is_ionic == ionic]
        trials, estimator = list(left_out(chosen)), Estimator(chosen)
        write_constants(name, estimator.constants() | viscosity_errors.fit(trials))
        print(f"{name}.json, out of fold:\n{viscosity_errors.report(trials)}")
        for fold in range(0 if ionic else FOLDS):
            unseen = [t for t in trials if t.kind != "implied" or solute_fold(t.compound) != fold]
            constants = estimator.constants(fold) | viscosity_errors.fit(unseen)
            write_constants(f"{name}_{fold}", constants, OUT_OF_FOLD)


if __name__ == "__main__":
    main()
