"""Which species diffuses when a solute meets a medium."""

import numpy as np

from fickian.compounds.compound import Compound
from fickian.compounds.ionisation import mostly_ionised
from fickian.media.medium import Medium
from fickian.model.ions import dissociates, ions_of


def species_in(solute: Compound, medium: Medium) -> Compound:
    """The solute as written, unless the medium's electrolyte frees a salt's ions of each other."""
    if medium.pH is not None and (group := mostly_ionised(solute, medium.pH)):
        return solute.warned(
            f"at pH {medium.pH:g} the {group} of {solute.name} is mostly ionised, going by typical "
            "pKa values; D is for the form as written"
        )
    present = [ion for ion, x in medium.ions.items() if np.any(x)]
    if not present or not any(dissociates(solute, liquid) for liquid in medium.base.components):
        return solute
    ions = [ion for ion, _, _ in ions_of(solute)]
    if len(ions) == 1:
        return solute
    lacking = [ion for ion in ions if ion not in present]
    ion = max(lacking or ions, key=lambda each: (each.mol.GetNumHeavyAtoms(), each.molar_mass))
    why = "the one that the medium lacks" if len(lacking) == 1 else "the larger"
    if solute.name != solute.smiles:
        ion = ion.or_named(f"the {'cation' if ion.charge > 0 else 'anion'} of {solute.name}")
    return ion.warned(*solute.warnings).warned(
        f"in an electrolyte the ions of {solute.name} diffuse apart: D is that of {ion.name}, {why}"
    )
