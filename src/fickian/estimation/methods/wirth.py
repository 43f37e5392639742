"""Wirth's association theory as a named method: his six systems, or the user's reactions."""

from collections.abc import Mapping
from string import ascii_uppercase
from typing import Any, NamedTuple

import numpy as np

from fickian import mixtures
from fickian._base.constants import BOLTZMANN, ROOM_TEMPERATURE
from fickian._base.numeric import stacked
from fickian._base.provenance import Property, narrowed
from fickian._base.types import FloatArray, Values
from fickian._base.units import to_si
from fickian.compounds.identify import identify
from fickian.errors import InputError, MethodError
from fickian.estimation.lookups import DIFFUSION
from fickian.estimation.method import Catalogue
from fickian.estimation.question import Question
from fickian.estimation.wirth_systems import (
    CITATION,
    MOBILITY_UNIT,
    SYSTEMS,
    System,
    measured_viscosity,
)
from fickian.estimation.worksheet import GIVEN, how_to_give
from fickian.media.liquid import VISCOSITY, liquid
from fickian.model.constants import packaged
from fickian.model.dilute import dilute_in

METHODS = Catalogue("mutual")
_INPUTS = ("viscosity", "viscosity_i", "K", "reactions", "frictions", "species_diffusion")
_SIGMA = 0.12  # His largest errors on his own data are about 20 %.
_FACTS: dict[str, Any] = {
    "range": "benzene, chloroform, butanone or acetic acid with CCl4; ether with chloroform, also "
    "in CCl4; any other system from your reactions",
    "citation": CITATION,
    "sigma": _SIGMA,
}
_REACTIONS = 'reactions map to their K, as in "2A = A2: 5.6; A + B = AB: 2"; A is named first'


class _Liquid(NamedTuple):
    """The chemical model at the question's composition, with components in the question's order."""

    model: mixtures.Association
    x: FloatArray
    species_diffusion: FloatArray
    factor: Values = 1.0  # of a regular solution, where nothing associates


@METHODS.add("wirth", inputs=_INPUTS, **_FACTS)
def _mutual(q: Question) -> Values:
    model, x, d, factor = _liquid(q)
    return model.mutual(x, species_diffusion=d) * factor


@METHODS.add("wirth", kind="tracer", inputs=_INPUTS, **_FACTS)
def _tracer(q: Question) -> Values:
    model, x, d, _ = _liquid(q)
    return model.tracers(x, species_diffusion=d)[..., q.medium.components.index(q.solute)]


@METHODS.add("wirth", kind="fick-matrix", inputs=(*_INPUTS, "molar_volume_i"), **_FACTS)
def _matrix(q: Question) -> Property:
    model, x, d, factor = _liquid(q)
    matrix = model.fick_matrix(x, species_diffusion=d, frame="molar")
    return Property(matrix * np.expand_dims(factor, (-1, -2)), DIFFUSION, "", _SIGMA)


def _liquid(q: Question) -> _Liquid:
    x = q.medium.x[..., 0] if len(q.medium.components) == 2 else q.medium.x
    if "reactions" in q.given:
        model = mixtures.Association(_given_reactions(q), len(q.medium.components))
        return _Liquid(model, x, _given_diffusion(q, model))
    system, places = _system_of(q)
    letters = str.maketrans("ABC"[: len(places)], "".join(ascii_uppercase[i] for i in places))
    reactions = {system.reaction.translate(letters): _K(q, system)} if system.reaction else {}
    model = mixtures.Association(reactions, len(places))
    x_A = q.medium.x[..., places[0]]
    q.warn(f"Wirth's constants hold up to x = {system.highest_x} of acid", x_A > system.highest_x)
    q.positive("viscosity", VISCOSITY, lambda: _viscosity(q, system, places))
    if q.given.keys() & {"frictions", "species_diffusion"}:
        d = _given_diffusion(q, model)
    else:
        frictions = _frictions(system)
        order = [*map(places.index, q.indices), *range(len(places), len(frictions))]
        for species, index in zip(model.species, order, strict=True):
            q.record(f"friction_{species}", frictions[index])
        d = _from_frictions(q, stacked(frictions[index].value for index in order))
    factor = 1 - system.nonideality * ROOM_TEMPERATURE / q.T * x_A * (1 - x_A)
    if system.nonideality:
        q.record("thermodynamic_factor", Property(factor, "", "Wirth's regular solution"))
    return _Liquid(model, x, d, factor)


def _system_of(q: Question) -> tuple[System, list[int]]:
    """His system, and where each of its components stands in the question."""
    for system in SYSTEMS:
        compounds = list(map(identify, system.components))
        if set(compounds) == set(q.medium.components):
            return system, list(map(q.medium.components.index, compounds))
    raise MethodError(f"{q.medium.name} is not one of his six systems; {how_to_give('reactions')}")


def _K(q: Question, system: System) -> Values:
    def look_up() -> Property:
        if system.enthalpy is not None:
            K = mixtures.vant_hoff(
                q.T, K_ref=system.K, T_ref=ROOM_TEMPERATURE, enthalpy=system.enthalpy
            )
            return Property(K, "", f"Wirth, for {system.reaction}, by van 't Hoff")
        q.warn(
            "Wirth gives K at 25 °C only; it is held constant", np.abs(q.T - ROOM_TEMPERATURE) > 1
        )
        return Property(system.K, "", f"Wirth, for {system.reaction}")

    return q.use("K", "", look_up)


def _viscosity(q: Question, system: System, places: list[int]) -> Property:
    """His measurements where he has any, carried to other conditions as our own estimate varies."""
    ours = q.our_viscosity()
    covered = len(places) == 2 or abs(q.medium.x[..., places[2]] - 0.5) < 0.01
    if system.viscosity_table is None or not np.any(covered):
        return ours._replace(source=f"Wirth gives none, so it is our estimate: {ours.source}")
    at_25C = q.medium.viscosity(ROOM_TEMPERATURE, None).value
    measured = measured_viscosity(system, q.medium.x[..., places[0]]) * ours.value / at_25C
    source = f"Wirth's Table {system.viscosity_table}, and our estimate away from its conditions"
    value = np.where(covered, measured, ours.value)[()]
    return Property(value, VISCOSITY, source, 0.02, narrowed(ours.notices, np.logical_not(covered)))


def _frictions(system: System) -> list[Property]:
    thermal = BOLTZMANN * ROOM_TEMPERATURE / MOBILITY_UNIT
    given = [Property(thermal / m, "m", "from Wirth's tracer data") for m in system.mobilities if m]
    if None not in system.mobilities:
        return given
    dilute, pure = (
        _estimated_friction(system.components[0], name) for name in system.components[::-1]
    )
    dimer = mixtures.dimer_friction(system.K, dilute=dilute, pure=pure)
    source = "Wirth gives none, so it is derived from our recommended model"
    return [Property(dilute, "m", source), *given, Property(dimer, "m", source)]


def _estimated_friction(solute: str, solvent: str) -> Values:
    T, medium = ROOM_TEMPERATURE, identify(solvent)
    viscosity = liquid(medium).viscosity(T)
    D = dilute_in(identify(solute), medium, T, viscosity, packaged()).value
    return mixtures.friction_coefficient(T, tracer=D, viscosity=viscosity.value)


def _from_frictions(q: Question, frictions: FloatArray) -> FloatArray:
    each: FloatArray = np.expand_dims(BOLTZMANN * q.T / q.viscosity(), -1) / frictions
    return each


def _given_reactions(q: Question) -> dict[str, Values]:
    reactions = q.given["reactions"]
    if isinstance(reactions, str) and all(":" in part for part in reactions.split(";")):
        reactions = dict(part.split(":", 1) for part in reactions.split(";"))
    if not isinstance(reactions, Mapping):
        raise InputError(_REACTIONS)
    constants = {str(text).strip(): to_si(K, "", f"K of {text}") for text, K in reactions.items()}
    q.record("reactions", Property(float(len(constants)), "", GIVEN))
    for text, K in constants.items():
        q.record(f"K of {text}", Property(K, "", GIVEN))
    return constants


def _given_diffusion(q: Question, model: mixtures.Association) -> FloatArray:
    name = "species_diffusion" if "species_diffusion" in q.given else "frictions"
    listed = f"one value for each of {', '.join(model.species)}"
    if name not in q.given:
        raise MethodError(f"it needs frictions or species_diffusion, {listed}; {how_to_give(name)}")
    values = q.table(name, "m" if name == "frictions" else DIFFUSION)
    if values.shape != (len(model.species),) or values.min() <= 0:
        raise InputError(f"{name} must be positive, with {listed}")
    return _from_frictions(q, values) if name == "frictions" else values
