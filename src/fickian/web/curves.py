"""The page's plots: D over a range, without the points that have no answer."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any

import numpy as np

from fickian._base.constants import ROOM_TEMPERATURE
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
    return curve | {"formula": str(formula), "formula_warnings": formula.warnings}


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
    asked: dict[str, Any] = {"T": read_one(T, "K", "T"), "P": P, "method": method}
    if isinstance(species, Compound) and concentration:
        medium = with_solute(species, read_concentration(concentration), medium)
    if varied:
        return _along(read_compound(varied, "varied"), species, medium, asked)
    if isinstance(species, Compound) and concentration:
        return _along(species, species, medium, asked)
    if isinstance(species, Compound) and medium.is_pure:
        with suppress(FickianError):
            if "." not in species.smiles:  # Of a gas or a solid, few amounts would dissolve.
                Medium.pure(species).check_state(asked["T"], None)
            return _along(species, species, medium, asked)
    return _along(_second_component(medium), species, medium, asked)


def _second_component(medium: Medium) -> Compound:
    """What there is most of after the solvent; for a pure liquid, one that mixes with most."""
    if medium.is_pure:
        ethanol = read_compound("ethanol")
        return read_compound("water") if medium.components[0].protonated() == ethanol else ethanol
    ranked = sorted(medium.shares, key=lambda c: (c.is_water, medium.shares[c] * c.molar_mass))
    return next((compound for compound in ranked[::-1] if compound in medium.dissolved), ranked[-2])


def _along(
    varied: Compound, species: Solute, medium: Medium, asked: dict[str, Any]
) -> dict[str, Any]:
    shares = {compound: x for compound, x in medium.shares.items() if compound != varied}
    if not shares:
        raise InputError(f"the medium is all {varied.name}; name something to add", field="varied")
    rest = Medium(tuple(shares), normalised(shares.values()), pH=medium.pH)
    is_mutual = varied == species

    def ask(fraction: FloatArray) -> Estimate:
        if is_mutual and rest.is_pure:
            return api.mutual(varied, rest, concentration=(fraction, "kg/kg"), **asked)
        mixture = mix([(varied, Amount(fraction, Measure.MASS_FRACTION))], rest)
        if isinstance(species, Compound) and species in mixture.components:
            return api.tracer(species, mixture, **asked)
        return api.dilute(species, mixture, **asked)

    present = amount_of(medium, varied, Measure.MASS_FRACTION) if varied in medium.shares else 0.0
    # What is dissolved is shown around its present amount; a liquid over the whole range.
    widest = min(max(2 * float(present), 0.1), 1.0) if varied in medium.dissolved else 1.0
    curve, estimate = _curve(ask, 0.0, widest)
    return curve | {"varied": varied.name, "present": present, "title": estimate.title}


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
