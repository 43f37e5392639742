"""Jethani's own methods for organic liquids, as named methods."""

from fickian import correlations
from fickian._base.provenance import Property
from fickian._base.types import Values
from fickian.compounds.compound import Compound
from fickian.compounds.structure import structure
from fickian.errors import MethodError
from fickian.estimation import lookups
from fickian.estimation.lookups import DIFFUSION, VOLUME, family
from fickian.estimation.method import Catalogue
from fickian.estimation.question import Question
from fickian.media import unifac
from fickian.media.liquid import liquid
from fickian.media.liquids.estimated import listed_boiling_point
from fickian.mixtures._composition import binary
from fickian.model.constants import packaged
from fickian.model.dilute import dilute_in

METHODS = Catalogue("dilute")
CITATION = "Jethani, PhD thesis, Oklahoma State University (1985)"
# Carbon numbers and temperatures of the data behind each series.
_FITTED = {"n-alkane": ((5, 18), (185, 440)), "1-alcohol": ((1, 8), (268, 338))}
_WILSON = ("solute_wilson_energy", "solvent_wilson_energy")


@METHODS.add(
    "jethani",
    kind="self",
    inputs=(),
    range="n-alkanes C5-C18 at 185-440 K; 1-alcohols C1-C8 at 268-338 K",
    citation=CITATION,
)
def _group_contribution(q: Question) -> Values:
    series, carbons = family(q.solvent), structure(q.solvent).carbons
    if series not in _FITTED or q.solvent != q.solvent.protonated():
        raise MethodError("its group contributions are for n-alkanes and 1-alcohols")
    (fewest, most), temperatures = _FITTED[series]
    if not fewest <= carbons <= most:
        q.warn(f"jethani was fitted to {series}s of {fewest} to {most} carbons")
    lookups.warn_outside(q, *temperatures, f"jethani was fitted to {series}s from")
    q.record("carbons", Property(float(carbons), "", f"of the {series}"))
    return correlations.jethani_self(q.T, carbons=carbons, series=series)


@METHODS.add(
    "jethani",
    inputs=(
        "viscosity",
        "T_ref",
        "viscosity_ref",
        "solvent_self_diffusion",
        "ln_gamma",
        *_WILSON,
        "solute_molar_volume",
        "solvent_molar_volume",
        "coordination_number",
    ),
    range="equation 2-10: organic pairs; ln γ∞ and the solvent's own D are taken at T_ref",
    citation=CITATION,
)
def _equation_2_10(q: Question) -> Values:
    lookups.molecular(q)
    if q.solvent.is_water or q.solute.is_water:
        raise MethodError("it is for organic pairs, and was not tested with water")
    T_ref = q.use("T_ref", "K", lambda: _reference_temperature(q))
    at_reference = correlations.jethani_dilute(
        solvent_self_diffusion=q.use(
            "solvent_self_diffusion", DIFFUSION, lambda: _self_diffusion(q.solvent, T_ref)
        ),
        ln_gamma=q.use("ln_gamma", "", lambda: _ln_gamma(q, T_ref)),
        coordination_number=q.use("coordination_number", "", lambda: _coordination(q)),
    )
    return correlations.scale_temperature(
        q.T,
        viscosity=q.viscosity(),
        D_ref=at_reference,
        T_ref=T_ref,
        viscosity_ref=q.use("viscosity_ref", "Pa·s", lambda: liquid(q.solvent).viscosity(T_ref)),
    )


def _reference_temperature(q: Question) -> Property:
    """Jethani's nominal choice, unless the user's numbers can only be meant at T itself."""
    if {"solvent_self_diffusion", "ln_gamma"} & q.given.keys():
        return Property(q.T, "K", "the temperature asked for")
    listed = filter(None, map(listed_boiling_point, (q.solute, q.solvent)))
    if usable := [T for T in listed if liquid(q.solvent).range.contains(T)]:
        return Property(min(usable), "K", "the lower boiling point at which the solvent is liquid")
    return Property(q.T, "K", "the temperature asked for")


def _self_diffusion(solvent: Compound, T: Values) -> Property:
    series, carbons = family(solvent), structure(solvent).carbons
    if series == "n-alkane" and 5 <= carbons <= 18:
        by_groups = correlations.jethani_self(T, carbons=carbons, series=series)
        return Property(by_groups, DIFFUSION, "Jethani's group contribution, at T_ref")
    D = dilute_in(solvent, solvent, T, liquid(solvent).viscosity(T), packaged())
    return D._replace(source="our recommended model, at T_ref", notices=())


def _ln_gamma(q: Question, T: Values) -> Property:
    if not q.given.keys() & set(_WILSON):
        model = unifac.unifac((q.solute, q.solvent))
        ln_gamma = model.ln_gamma(binary(0.0), T)[..., 0]
        return Property(ln_gamma[()], "", f"{model.source}, at T_ref")

    def molar_volume(role: str, compound: Compound) -> Values:
        return q.use(f"{role}_molar_volume", VOLUME, lambda: liquid(compound).molar_volume(T))

    ln_gamma = correlations.wilson_ln_gamma(
        T,
        solute_molar_volume=molar_volume("solute", q.solute),
        solvent_molar_volume=molar_volume("solvent", q.solvent),
        **{name: q.use(name, "J/mol") for name in _WILSON},
    )
    return Property(ln_gamma, "", "Wilson's equation, at T_ref")


def _coordination(q: Question) -> Property:
    Z = correlations.coordination_number(
        solute_volume=lookups.boiling_volume(q.solute).value,
        solvent_volume=lookups.boiling_volume(q.solvent).value,
    )
    return Property(Z, "", "10·(VA/VB)^(1/3), from Le Bas volumes")
