"""Ions and salts from their limiting conductances, as named methods."""

from fickian import correlations
from fickian._base.provenance import Property
from fickian._base.types import Values
from fickian.compounds import conductances
from fickian.compounds.compound import Compound
from fickian.errors import MethodError
from fickian.estimation.method import Catalogue
from fickian.estimation.question import Question
from fickian.model.ions import WATER_VISCOSITY, dissociates, ions_of

METHODS = Catalogue("dilute")
_RANGE = "conductances for water at 25 °C are carried to T by Walden's rule, or give your own at T"


def _ion(q: Question, name: str, ion: Compound) -> Values:
    def by_walden() -> Property:
        at_25C = conductances.conductance(ion) if q.solvent.is_water else None
        if at_25C is None:
            raise MethodError(f"no conductance of {ion.name} in {q.solvent.name} is known")
        walden = WATER_VISCOSITY / q.viscosity()
        q.warn("Walden's rule is rough so far from 25 °C", (walden > 1.5) | (walden < 0.67))
        return at_25C._replace(value=at_25C.value * walden)

    conductance = q.use(name, conductances.UNIT, by_walden)
    return correlations.nernst_einstein(q.T, conductance=conductance, charge=ion.charge)


@METHODS.add(
    "nernst-einstein",
    inputs=("viscosity", "conductance"),
    range=f"one ion; {_RANGE}",
    citation="Nernst, Z. Phys. Chem. 2, 613 (1888)",
    sigma=0.04,
)
def _nernst_einstein(q: Question) -> Values:
    if not q.solute.charge or len(ions_of(q.solute)) > 1:
        raise MethodError("it is for a single ion")
    return _ion(q, "conductance", q.solute)


@METHODS.add(
    "nernst-haskell",
    inputs=("viscosity", "cation_conductance", "anion_conductance"),
    range=f"one fully dissociated salt; {_RANGE}",
    citation="Nernst, Z. Phys. Chem. 2, 613 (1888); Haskell, Phys. Rev. 27, 145 (1908)",
    sigma=0.04,
)
def _nernst_haskell(q: Question) -> Values:
    if not dissociates(q.solute, q.solvent) or len(ions := ions_of(q.solute)) == 1:
        raise MethodError("it is for a salt")
    (cation, _, plus), (anion, _, minus) = ions
    return correlations.nernst_haskell(
        cation_diffusion=_ion(q, "cation_conductance", cation),
        anion_diffusion=_ion(q, "anion_conductance", anion),
        cation_charge=plus,
        anion_charge=minus,
    )
