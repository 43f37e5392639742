"""The published correlations for a dilute solute, as named methods."""

import numpy as np

from fickian import correlations
from fickian._base.constants import ROOM_TEMPERATURE, ZERO_CELSIUS
from fickian._base.provenance import Property
from fickian._base.types import Values
from fickian.compounds.compound import Compound
from fickian.compounds.identify import identify
from fickian.compounds.structure import structure
from fickian.errors import MethodError
from fickian.estimation import lookups
from fickian.estimation.lookups import family, molar_mass, molecular, volume
from fickian.estimation.method import Catalogue
from fickian.estimation.question import Question
from fickian.media.liquid import liquid
from fickian.media.liquids import library

METHODS = Catalogue("dilute")
_VOLUMES = ("viscosity", "solute_volume", "solvent_volume")
_MASSES = ("solute_molar_mass", "solvent_molar_mass")
_HEATS = ("solute_latent_heat", "solvent_latent_heat")


def volumes(q: Question) -> dict[str, Values]:
    """The three inputs that most correlations take."""
    molecular(q)
    return {
        "viscosity": q.viscosity(),
        "solute_volume": volume(q, "solute", q.solute),
        "solvent_volume": volume(q, "solvent", q.solvent),
    }


def _latent_heats(q: Question) -> dict[str, Values]:
    return {
        "solute_latent_heat": lookups.latent_heat(q, "solute", q.solute),
        "solvent_latent_heat": lookups.latent_heat(q, "solvent", q.solvent),
    }


def dimerises(solute: Compound, *solvents: Compound) -> bool:
    """Wilke and Chang doubled the volume of acids in the unassociated solvents of their table."""
    protic = any(structure(solvent).donors for solvent in solvents)
    return family(solute) == "acid" and not protic


@METHODS.add(
    "wilke-chang",
    inputs=("viscosity", "solute_volume", "solvent_molar_mass", "association"),
    range="mid-sized solutes; acids count as dimers in solvents without OH or NH",
    citation="Wilke and Chang, AIChE J. 1, 264 (1955)",
)
def _wilke_chang(q: Question) -> Values:
    molecular(q)
    return correlations.wilke_chang(
        q.T,
        viscosity=q.viscosity(),
        solute_volume=volume(q, "solute", q.solute, doubled=dimerises(q.solute, q.solvent)),
        solvent_molar_mass=molar_mass(q, "solvent", q.solvent),
        association=q.use("association", "", lambda: lookups.association(q.solvent)),
    )


@METHODS.add(
    "stokes-einstein",
    inputs=("viscosity", "solute_volume", "solute_radius"),
    range="solutes far larger than the solvent; a sphere of the Le Bas volume",
    citation="Einstein, Ann. Phys. 17, 549 (1905), as used by Wilke and Chang",
)
def _stokes_einstein(q: Question) -> Values:
    def sphere() -> Property:
        molecular(q)
        radius = lookups.sphere_radius(volume(q, "solute", q.solute))
        return Property(radius, "m", "a sphere of the solute's volume")

    viscosity, radius = q.viscosity(), q.use("solute_radius", "m", sphere)
    return correlations.stokes_einstein(q.T, viscosity=viscosity, solute_radius=radius)


@METHODS.add(
    "othmer-thakar",
    inputs=("viscosity_20C", "water_viscosity", "solute_volume", "latent_heat_ratio"),
    range="best in water; over 30 % low in unassociated solvents",
    citation="Othmer and Thakar, Ind. Eng. Chem. 45, 589 (1953)",
)
def _othmer_thakar(q: Question) -> Values:
    molecular(q)
    water, at_20C = identify("water"), ZERO_CELSIUS + 20

    def solvent_at_20C() -> Property:
        if not liquid(q.solvent).range.contains(at_20C):
            raise MethodError(f"{q.solvent.name} is not liquid at 20 °C")
        return liquid(q.solvent).viscosity(at_20C)

    def water_at_T() -> Property:
        if not np.all(inside := liquid(water).range.contains(q.T)):
            raise MethodError("water is not liquid at this temperature", np.logical_not(inside))
        return liquid(water).viscosity(q.T)

    def heat_ratio() -> Property:
        # The ratio hardly changes with T, and is known for the most liquids at 25 °C.
        of_solvent, of_water = (
            library.latent_heat(each, ROOM_TEMPERATURE) for each in (q.solvent, water)
        )
        if of_solvent is None or of_water is None:
            raise MethodError(f"no heat of vaporisation is known for {q.solvent.name}")
        return Property(of_solvent.value / of_water.value, "", of_solvent.source)

    return correlations.othmer_thakar(
        viscosity_20C=q.use("viscosity_20C", "Pa·s", solvent_at_20C),
        water_viscosity=q.use("water_viscosity", "Pa·s", water_at_T),
        solute_volume=volume(q, "solute", q.solute),
        latent_heat_ratio=q.use("latent_heat_ratio", "", heat_ratio),
    )


@METHODS.add(
    "scheibel",
    inputs=_VOLUMES,
    range="non-electrolytes, with its exceptions for small solutes",
    citation="Scheibel, Ind. Eng. Chem. 46, 2007 (1954)",
)
def _scheibel(q: Question) -> Values:
    solvent = {"O": "water", "c1ccccc1": "benzene"}.get(q.solvent.protonated().smiles, "other")
    return correlations.scheibel(q.T, solvent=solvent, **volumes(q))


@METHODS.add(
    "sitaraman",
    inputs=("viscosity", "solute_volume", *_MASSES, *_HEATS),
    range="non-electrolytes, water as the solute included",
    citation="Sitaraman, Ibrahim and Kuloor, J. Chem. Eng. Data 8, 198 (1963)",
)
def _sitaraman(q: Question) -> Values:
    molecular(q)
    return correlations.sitaraman(
        q.T,
        viscosity=q.viscosity(),
        solute_volume=volume(q, "solute", q.solute),
        solute_molar_mass=molar_mass(q, "solute", q.solute),
        solvent_molar_mass=molar_mass(q, "solvent", q.solvent),
        **_latent_heats(q),
    )


@METHODS.add(
    "reddy-doraiswamy",
    inputs=(*_VOLUMES, "solvent_molar_mass"),
    range="non-electrolytes in thin solvents",
    citation="Reddy and Doraiswamy, Ind. Eng. Chem. Fundam. 6, 77 (1967)",
)
def _reddy_doraiswamy(q: Question) -> Values:
    return correlations.reddy_doraiswamy(
        q.T, **volumes(q), solvent_molar_mass=molar_mass(q, "solvent", q.solvent)
    )


@METHODS.add(
    "king",
    inputs=(*_VOLUMES, *_HEATS),
    range="non-electrolytes in thin solvents",
    citation="King, Hsueh and Mao, J. Chem. Eng. Data 10, 348 (1965)",
)
def _king(q: Question) -> Values:
    inputs = volumes(q)
    q.warn("king is not meant for viscous solvents", inputs["viscosity"] > 5e-3)
    return correlations.king(q.T, **inputs, **_latent_heats(q))


@METHODS.add(
    "lo",
    inputs=("solvent_self_diffusion",),
    range="an n-alkane in another, at 25 °C only",
    citation="Lo, J. Chem. Eng. Data 19, 236 (1974)",
    sigma=0.15,
)
def _lo(q: Question) -> Values:
    if not family(q.solute) == family(q.solvent) == "n-alkane":
        raise MethodError("it is for one n-alkane in another")
    if np.any(away := np.abs(q.T - ROOM_TEMPERATURE) > 2.5):
        raise MethodError("it has no temperature term, and holds at 25 °C only", away)
    carbons = structure(q.solvent).carbons
    if carbons < 5:
        raise MethodError("it is for solvents from pentane up")

    def self_diffusion() -> Property:
        D = correlations.jethani_self(q.T, carbons=carbons, series="n-alkane")
        return Property(D, lookups.DIFFUSION, "Jethani's group contribution")

    return correlations.lo(
        solvent_self_diffusion=q.use("solvent_self_diffusion", lookups.DIFFUSION, self_diffusion),
        solute_carbons=structure(q.solute).carbons,
        solvent_carbons=carbons,
    )


@METHODS.add(
    "segwe",
    inputs=("viscosity", *_MASSES),
    range="organics up to 1.5 kDa without atoms heavier than chlorine",
    citation="Evans and others, Anal. Chem. 90, 3987 (2018)",
)
def _segwe(q: Question) -> Values:
    molecular(q)
    light = {"H", "B", "C", "N", "O", "F", "Si", "P", "S", "Cl", "He", "Ne"}
    if structure(q.solute).elements.keys() - light or q.solute.molar_mass > 1.5:
        q.warn("segwe is meant for solutes up to 1.5 kDa without atoms heavier than chlorine")
    return correlations.segwe(
        q.T,
        viscosity=q.viscosity(),
        solute_molar_mass=molar_mass(q, "solute", q.solute),
        solvent_molar_mass=molar_mass(q, "solvent", q.solvent),
    )
