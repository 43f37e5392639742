"""Fit data/boiling_point.json: group contributions to a power of the normal boiling point."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from fickian.compounds.compound import Compound
from fickian.compounds.constants import constants_of_cas
from fickian.compounds.identify import identify
from fickian.errors import FickianError
from fickian.media.liquids.descriptors import group_counts
from fickian.media.liquids.estimated import BOILING_POWER
from training.measurements import write_constants


def listed_compounds(numbers: list[str]) -> Iterator[tuple[str, Compound]]:
    """The molecular compounds among these CAS numbers."""
    for cas in numbers:
        try:
            compound = identify(cas)
        except FickianError:
            continue
        if not (compound.is_ionic or compound.is_metal or compound.protonated() != compound):
            yield cas, compound


def main() -> None:
    from chemicals.miscdata import CRC_organic_data

    listed = list(listed_compounds(CRC_organic_data["Tb"].dropna().index.tolist()))
    counts = pd.DataFrame([group_counts(compound) for _, compound in listed])
    Tb = np.array([constants_of_cas(cas).boiling_point or np.nan for cas, _ in listed])
    counts, Tb = counts[np.isfinite(Tb)], Tb[np.isfinite(Tb)]
    design = counts.to_numpy() / (Tb[:, None] / 100) ** BOILING_POWER
    trust = np.ones(len(Tb))
    for _ in range(30):  # A Cauchy loss: some of these were measured under vacuum.
        weighted = design.T * trust
        weights = np.linalg.solve(weighted @ design + 1e-6 * np.eye(len(weighted)), weighted.sum(1))
        trust = 1 / (1 + ((design @ weights - 1) / 0.15) ** 2)
    error = np.median(np.abs(Tb * (np.abs(design @ weights) ** (1 / BOILING_POWER) - 1)))
    write_constants("boiling_point", {"contributions": dict(zip(counts, weights, strict=True))})
    print(f"boiling_point.json: {len(Tb)} compounds, median error {error:.0f} K in sample")


if __name__ == "__main__":
    main()
