"""The later correlations for a dilute solute, with their rules for associating molecules."""

from fickian import correlations
from fickian._base.constants import ROOM_TEMPERATURE
from fickian._base.provenance import Property
from fickian._base.types import Values
from fickian.compounds.compound import Compound
from fickian.compounds.constants import constants
from fickian.compounds.structure import structure
from fickian.errors import FickianError, MethodError
from fickian.estimation import lookups
from fickian.estimation.lookups import family, molecular, volume
from fickian.estimation.method import Catalogue
from fickian.estimation.methods.dilute import volumes
from fickian.estimation.question import Question
from fickian.media.liquid import liquid

METHODS = Catalogue("dilute")
_VOLUMES = ("viscosity", "solute_volume", "solvent_volume")
_WITH_TENSIONS = (*_VOLUMES, "solute_surface_tension", "solvent_surface_tension")
_ACIDS_STAY_SINGLE_IN = ("O", "CO", "CCCCO")  # water, methanol and butanol
_MONOHYDRIC = ("alcohol", "1-alcohol")
# Nakanishi's factors as a solute and as a solvent, and the first of them in a more polar solvent.
_NAKANISHI = {"O": (2.8, 2.8, 1.8), "CO": (2.2, 2.0, 1.5), "CCO": (2.5, 2.0, 1.5)}


def _doubled_volume(q: Question) -> Values:
    """Tyn and Calus take water, and acids in most solvents, as dimers."""
    in_solvent = q.solvent.protonated().smiles not in _ACIDS_STAY_SINGLE_IN
    doubled = q.solute.is_water or (family(q.solute) == "acid" and in_solvent)
    return volume(q, "solute", q.solute, doubled=doubled and not q.solvent.is_water)


def _associated(q: Question) -> dict[str, Values]:
    """The inputs of Tyn and Calus, after their association rules."""
    molecular(q)
    viscosity = q.viscosity()

    def solvent_volume() -> Property:
        le_bas = lookups.boiling_volume(q.solvent)
        nonpolar = structure(q.solute).hydrogen_bonding in ("none", "weak donor")
        if not (nonpolar and family(q.solvent) in _MONOHYDRIC):
            return le_bas
        source = f"{le_bas.source}, times 8·viscosity in mPa·s"
        return le_bas._replace(value=le_bas.value * 8e3 * viscosity, source=source)

    return {
        "viscosity": viscosity,
        "solute_volume": _doubled_volume(q),
        "solvent_volume": q.use("solvent_volume", lookups.VOLUME, solvent_volume),
        "solute_surface_tension": lookups.surface_tension(q, "solute", q.solute),
        "solvent_surface_tension": lookups.surface_tension(q, "solvent", q.solvent),
    }


def _aqueous(q: Question) -> dict[str, Values]:
    molecular(q)
    return {"viscosity": q.viscosity(), "solute_volume": volume(q, "solute", q.solute)}


@METHODS.add(
    "tyn-calus",
    inputs=_WITH_TENSIONS,
    range="solvents below about 25 mPa·s, with its association rules",
    citation="Tyn and Calus, J. Chem. Eng. Data 20, 106 (1975)",
)
def _tyn_calus(q: Question) -> Values:
    inputs = _associated(q)
    q.warn("tyn-calus is not meant for solvents above 25 mPa·s", inputs["viscosity"] > 25e-3)
    return correlations.tyn_calus(q.T, **inputs)


@METHODS.add(
    "hayduk-minhas",
    inputs=_WITH_TENSIONS,
    range="three forms: in water (to 651 cm³/mol), n-alkane pairs, and other solvents",
    citation="Hayduk and Minhas, Can. J. Chem. Eng. 60, 295 (1982)",
)
def _hayduk_minhas(q: Question) -> Values:
    if q.solvent.is_water:
        inputs = _aqueous(q)
        q.warn("hayduk-minhas runs low for so large a solute", inputs["solute_volume"] > 300e-6)
        return correlations.hayduk_minhas_aqueous(q.T, **inputs)
    if family(q.solute) == family(q.solvent) == "n-alkane" and structure(q.solute).carbons > 4:
        return correlations.hayduk_minhas_alkanes(q.T, **_aqueous(q))
    return correlations.hayduk_minhas_organic(q.T, **_associated(q))


@METHODS.add(
    "hayduk-laudie",
    inputs=("viscosity", "solute_volume"),
    range="non-electrolytes in water",
    citation="Hayduk and Laudie, AIChE J. 20, 611 (1974)",
)
def _hayduk_laudie(q: Question) -> Values:
    if not q.solvent.is_water:
        raise MethodError("it is for water as the solvent")
    return correlations.hayduk_laudie(**_aqueous(q))


@METHODS.add(
    "siddiqi-lucas",
    inputs=_VOLUMES,
    range="two forms, for water and for organic solvents; water and acids count as dimers",
    citation="Siddiqi and Lucas, Can. J. Chem. Eng. 64, 839 (1986)",
)
def _siddiqi_lucas(q: Question) -> Values:
    if q.solvent.is_water:
        return correlations.siddiqi_lucas_aqueous(q.T, **_aqueous(q))
    molecular(q)
    _doubled_volume(q)
    return correlations.siddiqi_lucas_organic(q.T, **volumes(q))


@METHODS.add(
    "lusis-ratcliff",
    inputs=_VOLUMES,
    range="organic solvents",
    citation="Lusis and Ratcliff, Can. J. Chem. Eng. 46, 385 (1968)",
)
def _lusis_ratcliff(q: Question) -> Values:
    if q.solvent.is_water:
        raise MethodError("it is for organic solvents")
    return correlations.lusis_ratcliff(q.T, **volumes(q))


@METHODS.add(
    "nakanishi",
    inputs=(
        "viscosity",
        "solute_volume_25C",
        "solvent_volume_25C",
        "solute_interaction",
        "association",
        "solute_shape",
        "solvent_shape",
    ),
    range="non-electrolytes, with factors for associating ones",
    citation="Nakanishi, Ind. Eng. Chem. Fundam. 17, 253 (1978)",
)
def _nakanishi(q: Question) -> Values:
    molecular(q)
    alone, _, in_polar = _nakanishi_factors(q.solute)
    more_polar = _nakanishi_factors(q.solvent)[1] >= 2 and not q.is_self

    def factor(name: str, value: float) -> Values:
        return q.use(name, "", lambda: Property(value, "", "Nakanishi's table"))

    def shape(compound: Compound) -> float:
        is_chain = family(compound) == "n-alkane" and 5 <= structure(compound).carbons <= 12
        return 0.7 if is_chain else 1.0

    return correlations.nakanishi(
        q.T,
        viscosity=q.viscosity(),
        solute_volume_25C=q.use("solute_volume_25C", lookups.VOLUME, lambda: _at_25C(q.solute)),
        solvent_volume_25C=q.use("solvent_volume_25C", lookups.VOLUME, lambda: _at_25C(q.solvent)),
        solute_interaction=factor("solute_interaction", in_polar if more_polar else alone),
        association=factor("association", _nakanishi_factors(q.solvent)[1]),
        solute_shape=factor("solute_shape", shape(q.solute)),
        solvent_shape=factor("solvent_shape", shape(q.solvent)),
    )


def _nakanishi_factors(compound: Compound) -> tuple[float, float, float]:
    if factors := _NAKANISHI.get(compound.protonated().smiles):
        return factors
    if family(compound) in _MONOHYDRIC:
        return 1.5, 1.8, 1.5
    if family(compound) in ("polyol", "acid"):
        return 2.0, 2.0, 2.0
    very_polar = family(compound) in ("amide", "nitrile", "nitro") or structure(compound).oxo_groups
    return (1.5, 1.0, 1.5) if very_polar else (1.0, 1.0, 1.0)


def _at_25C(compound: Compound) -> Property:
    """The liquid's volume, or Nakanishi's share of the boiling-point volume for a solid or gas."""
    is_gas = (constants(compound).boiling_point or 1e3) < ROOM_TEMPERATURE
    is_gas |= compound.formula == "CO2"  # It has no normal boiling point.
    if not is_gas and liquid(compound).range.contains(ROOM_TEMPERATURE):
        try:
            return liquid(compound).molar_volume(ROOM_TEMPERATURE)
        except FickianError:
            pass  # Without a density it is treated as a solid is.
    le_bas, share = lookups.boiling_volume(compound), 1.065 if is_gas else 0.894
    return le_bas._replace(value=share * le_bas.value, source=f"{le_bas.source}, times {share}")
