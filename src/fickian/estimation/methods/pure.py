"""The published rules for self-diffusion, as named methods."""

from fickian import correlations
from fickian._base.provenance import Property
from fickian._base.types import Values
from fickian.compounds import constants as tabulated
from fickian.compounds.structure import structure
from fickian.errors import MethodError
from fickian.estimation import lookups
from fickian.estimation.lookups import DIFFUSION, VOLUME, family, molar_volume
from fickian.estimation.method import Catalogue
from fickian.estimation.question import Question

METHODS = Catalogue("self")
_TWO_POINTS = {"T1": "K", "D1": DIFFUSION, "T2": "K", "D2": DIFFUSION}
_CURVES = ("reduced_temperatures", "first_curve", "second_curve")


def _flow(q: Question) -> dict[str, Values]:
    if structure(q.solvent).donors:
        q.warn("this method is poor for liquids with hydrogen bonds")
    return {"viscosity": q.viscosity(), "molar_volume": molar_volume(q, "molar_volume", q.solvent)}


@METHODS.add(
    "dullien",
    inputs=("viscosity", "molar_volume", "critical_volume"),
    range="liquids without hydrogen bonds",
    citation="Dullien, AIChE J. 18, 62 (1972)",
)
def _dullien(q: Question) -> Values:
    Vc = q.use("critical_volume", VOLUME, lambda: lookups.critical_volume(q.solvent))
    return correlations.dullien(q.T, **_flow(q), critical_volume=Vc)


@METHODS.add(
    "vadovic-colver",
    inputs=("viscosity", "molar_volume", "melting_volume"),
    range="liquids without hydrogen bonds",
    citation="Vadovic and Colver, AIChE J. 18, 1264 (1972)",
)
def _vadovic_colver(q: Question) -> Values:
    at_melting = q.use("melting_volume", VOLUME, lambda: lookups.melting_volume(q.solvent))
    return correlations.vadovic_colver(q.T, **_flow(q), melting_volume=at_melting)


@METHODS.add(
    "tyn-calus",
    inputs=("molar_volume", "constitution"),
    range="n-alkanes C5-C12 and C14-C18, 1-alcohols C1-C4 and C8; others need `constitution`",
    citation="Tyn and Calus, Trans. Inst. Chem. Eng. 53, 44 (1975)",
)
def _tyn_calus(q: Question) -> Values:
    def from_bonds() -> Property:
        carbons = structure(q.solvent).carbons
        value = correlations.tyn_calus_constitution(carbons, series=family(q.solvent))
        return Property(value, "", "bond increments backed out of Jethani's tables")

    return correlations.tyn_calus_self(
        q.T,
        constitution=q.use("constitution", "", from_bonds),
        molar_volume=molar_volume(q, "molar_volume", q.solvent),
    )


@METHODS.add(
    "van-geet-adamson",
    inputs=("activation_energy",),
    range="n-alkanes at 223-573 K, with Ertl and Dullien's activation energy for C5-C20",
    citation="Van Geet and Adamson, Ind. Eng. Chem. 57(7), 62 (1965)",
)
def _van_geet_adamson(q: Question) -> Values:
    if family(q.solvent) != "n-alkane":
        raise MethodError("it is for n-alkanes")

    def energy() -> Property:
        if not 5 <= (carbons := structure(q.solvent).carbons) <= 20:
            raise MethodError("its activation energy is known for 5 to 20 carbons")
        return Property(correlations.ertl_dullien_energy(carbons), "J/mol", "Ertl and Dullien")

    lookups.warn_outside(q, 223, 573, "van-geet-adamson is meant for")
    return correlations.van_geet_adamson(
        q.T, activation_energy=q.use("activation_energy", "J/mol", energy)
    )


@METHODS.add(
    "holz",
    inputs=(),
    range="water at 273-373 K",
    citation="Holz, Heil and Sacco, Phys. Chem. Chem. Phys. 2, 4740 (2000)",
)
def _holz(q: Question) -> Values:
    if q.solvent.smiles != "O":
        raise MethodError("it is for ordinary water")
    lookups.warn_outside(q, 273, 373, "holz was fitted from")
    return correlations.holz(q.T)


@METHODS.add(
    "tyn",
    inputs=tuple(_TWO_POINTS),
    range="the Dühring rule, 273-373 K; needs two of your measurements",
    citation="Tyn, Processing 22, 25 (1976)",
    sigma=0.05,
)
def _tyn(q: Question) -> Values:
    points = q.needs(**_TWO_POINTS)
    lookups.warn_outside(q, 273, 373, "tyn is meant for")
    return correlations.tyn_duhring(q.T, **points)


@METHODS.add(
    "riazi-daubert",
    inputs=("critical_diffusion", "acentric_factor", *_CURVES, "critical_temperature"),
    range="needs your readings of the paper's two curves, and D at the critical point",
    citation="Riazi and Daubert, AIChE J. 26, 386 (1980)",
    sigma=0.1,
)
def _riazi_daubert(q: Question) -> Values:
    def critical() -> Property:
        if Tc := tabulated.constants(q.solvent).critical_temperature:
            return Property(Tc, "K", tabulated.SOURCE)
        raise MethodError(f"no critical temperature is known for {q.solvent.name}")

    q.require_given("critical_diffusion", "acentric_factor", *_CURVES)
    return correlations.riazi_daubert(
        q.T,
        **q.needs(critical_diffusion=DIFFUSION, acentric_factor=""),
        **{name: q.table(name, "") for name in _CURVES},
        critical_temperature=q.use("critical_temperature", "K", critical),
    )
