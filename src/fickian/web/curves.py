"""The page's plots: D over a range, without the points that have no answer."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any

import numpy as np

from fickian._base.constants import ATMOSPHERE, ROOM_TEMPERATURE
from fickian._base.types import FloatArray
from fickian.compounds.compound import Compound
from fickian.errors import FickianError, InputError
from fickian.estimation import api, arguments
from fickian.estimation.compositions import read_concentration, read_medium, with_solute
from fickian.estimation.conditions import Solute, read_compound, read_one, read_solute
from fickian.estimation.estimate import Estimate
from fickian.media.amounts import Amount, Measure
from fickian.media.medium import Medium, normalised
from fickian.media.mixing import amount_of, mix

_POINTS = 41


def against_temperature(
    solute: str,
    solvent: str,
    start: str,
    stop: str,
    concentration: str | None = None,
    P: str | None = None,
    method: str = "recommended",
    anchors: list[str] | None = None,
) -> dict[str, Any]:
    """With a concentration it is the mutual coefficient, which takes no anchor."""

    def ask(T: FloatArray) -> Estimate:
        if concentration:
            return api.mutual(solute, solvent, T=T, concentration=concentration, P=P, method=method)
        anchor = arguments.read_anchors(anchors)
        return api.dilute(solute, solvent, T, P=P, method=method, anchor=anchor)

    ends = read_one(start, "K", "start"), read_one(stop, "K", "stop")
    if ends[0] >= ends[1]:
        raise InputError("the range must go from a lower temperature to a higher", field="stop")
    curve, estimate = _curve(ask, *ends)
    formula = estimate.formula()
    return curve | {
        "expression": formula.expression,
        "terms": str(formula).partition("\nwith ")[2],
        "formula_warnings": formula.warnings,
    }


def against_composition(
    solute: str,
    solvent: str,
    varied: str | None = None,
    concentration: str | None = None,
    T: Any = ROOM_TEMPERATURE,
    P: str | None = None,
    method: str = "recommended",
) -> dict[str, Any]:
    """Along the mass fraction of ``varied``. If that is the solute, D is the mutual coefficient."""
    species, medium = read_solute(solute), read_medium(solvent)
    kelvin = read_one(T, "K", "T")
    asked = {"T": kelvin, "P": P, "method": method}
    chosen = read_compound(varied, "varied") if varied else None
    if isinstance(species, Compound) and species not in medium.components:
        if chosen == species or (concentration and not chosen):
            return _along_solute(species, medium, concentration, asked)
        if not chosen and medium.is_pure and (curve := _binary(species, medium, asked)):
            return curve
    chosen = chosen or _second_component(medium, kelvin)
    return _along_medium(chosen, species, medium, concentration, asked)


def _binary(species: Compound, medium: Medium, asked: dict[str, Any]) -> dict[str, Any] | None:
    """The mutual coefficient of a salt's solutions, or of two liquids that mix in any ratio."""
    is_salt = "." in species.smiles
    if is_salt or _is_liquid(species, asked["T"]):
        with suppress(FickianError):
            curve = _along_solute(species, medium, None, asked)
            return curve if is_salt or not curve["left_out"] else None
    return None


def _is_liquid(compound: Compound, T: float) -> bool:
    try:
        return not Medium.pure(compound).check_state(T, ATMOSPHERE)
    except FickianError:
        return False


def _second_component(medium: Medium, T: float) -> Compound:
    """What there is most of after the solvent; for a pure liquid, one that mixes with most."""
    if not medium.is_pure:
        shares = medium.shares
        ranked = sorted(shares, key=lambda part: (part.is_water, shares[part] * part.molar_mass))
        return next((part for part in ranked[::-1] if part in medium.dissolved), ranked[-2])
    solvent, ethanol = medium.components[0], read_compound("ethanol")
    added = read_compound("water") if solvent.protonated() == ethanol else ethanol
    if not (_is_liquid(solvent, T) and _is_liquid(added, T)):
        raise InputError(f"name something to add to the {solvent.name}", field="varied")
    return added


def _along_solute(
    species: Compound, medium: Medium, concentration: str | None, asked: dict[str, Any]
) -> dict[str, Any]:
    def ask(fraction: FloatArray) -> Estimate:
        return api.mutual(species, medium, concentration=(fraction, "kg/kg"), **asked)

    typed = concentration and read_concentration(concentration)
    curve = _along(species, with_solute(species, typed, medium) if typed else medium, ask)
    return curve | {"caption": f"The mutual coefficient of {species.name} and {medium.name}."}


def _along_medium(
    varied: Compound,
    species: Solute,
    medium: Medium,
    concentration: str | None,
    asked: dict[str, Any],
) -> dict[str, Any]:
    shares = {compound: x for compound, x in medium.shares.items() if compound != varied}
    if not shares:
        raise InputError(f"the medium is all {varied.name}; name something to add", field="varied")
    rest = Medium(tuple(shares), normalised(shares.values()), pH=medium.pH)

    def ask(fraction: FloatArray) -> Estimate:
        mixture = mix([(varied, Amount(fraction, Measure.MASS_FRACTION))], rest)
        if concentration and isinstance(species, Compound):
            return api.mutual(species, mixture, concentration=concentration, **asked)
        return api.dilute(species, mixture, **asked)

    others = rest.name if rest.is_pure else "the medium's other components, in their own ratio"
    return _along(varied, medium, ask) | {"caption": f"The rest is {others}."}


def _along(
    varied: Compound, medium: Medium, ask: Callable[[FloatArray], Estimate]
) -> dict[str, Any]:
    present = amount_of(medium, varied, Measure.MASS_FRACTION) if varied in medium.shares else 0.0
    # What is dissolved is shown around its present amount; a liquid over the whole range.
    widest = min(max(2 * float(present), 0.1), 1.0) if varied in medium.dissolved else 1.0
    curve, estimate = _curve(ask, 0.0, widest)
    return curve | {"varied": varied.name, "present": present, "species": estimate.species}


def _curve(
    ask: Callable[[FloatArray], Estimate], start: float, stop: float
) -> tuple[dict[str, Any], Estimate]:
    along = np.linspace(start, stop, _POINTS)
    places, estimate, reasons = _answerable(ask, along)
    if places[-1] - places[0] < _POINTS / 2:
        # Most of the range has no answer: spend the points on the rest.
        start, stop = along[max(places[0] - 1, 0)], along[min(places[-1] + 1, _POINTS - 1)]
        along = np.linspace(start, stop, _POINTS)
        places, estimate, reasons = _answerable(ask, along)
    if places.size < 3:
        raise InputError(f"there is nothing to plot, as {reasons[0]}")
    columns = (places, along[places], estimate.value, estimate.low, estimate.high, estimate.basis)
    keys = ("place", "x", "D", "low", "high", "basis")
    rows = zip(*(np.asarray(column).tolist() for column in columns), strict=True)
    points = [dict(zip(keys, row, strict=True)) for row in rows]
    return {"points": points, "warnings": estimate.warnings, "left_out": reasons}, estimate


def _answerable(
    ask: Callable[[FloatArray], Estimate], along: FloatArray
) -> tuple[Any, Estimate, list[str]]:
    """The places in ``along`` that have an answer, that answer, and why the others have none."""
    places = np.arange(len(along))
    reasons: list[str] = []
    while True:
        try:
            return places, ask(along[places]), reasons
        except FickianError as error:
            if np.shape(error.where)[:1] != places.shape:
                raise
            bad = np.reshape(error.where, (places.size, -1)).any(axis=1)
            if bad.all() or not bad.any():
                raise
            places = places[~bad]
            reasons.append(str(error))
