"""The inverse question: how large is what diffuses at this rate?"""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from fickian._base.checks import common_shape, first_of, require
from fickian._base.constants import ROOM_TEMPERATURE
from fickian._base.numeric import hypot
from fickian._base.provenance import Property, texts_of
from fickian._base.types import Values
from fickian.compounds.compound import Compound
from fickian.compounds.macromolecules import PROTEIN, SPHERE, Macromolecule, read_family
from fickian.errors import FickianError, InputError
from fickian.estimation.compositions import Solvent, read_medium
from fickian.estimation.conditions import Solute, read_conditions, read_positive, read_solute
from fickian.estimation.estimate import Answer, Estimate
from fickian.estimation.medium_question import MediumQuestion
from fickian.estimation.method import RECOMMENDED, Z_90
from fickian.estimation.routing import Router
from fickian.estimation.worksheet import GIVEN
from fickian.model.macromolecules import radius_in
from fickian.model.radii import stokes_einstein
from fickian.model.sizing import Ladder, chain_ladder, molecule_ladder

#: The standard error of ln D in a careful measurement, by judgement.
_MEASUREMENT_SIGMA = 0.02
# In kg/mol: the molecules that the model was fitted to.
_LIGHTEST, _HEAVIEST = 0.016, 1.5
# In m. Hydrogen in a syrup has a Stokes radius over the first; a grain has the second.
_SMALLEST_RADIUS, _LARGEST_RADIUS = 2e-13, 1e-3
_SUSPECT_REFERENCE, _IMPOSSIBLE_REFERENCE = 1.5, 10.0


@dataclass(slots=True, kw_only=True, eq=False)
class Size(Answer):
    """The size that a measured ``D`` implies, each with its 90 % interval.

    The hydrodynamic radius is in m, and is that of the sphere with this D by Stokes-Einstein. The
    molar mass is in kg/mol. With a candidate, ``fits`` is "monomer", "dimer", "monomer or dimer" or
    "neither", and ``aggregation_number`` is how many of it together would have this D.
    """

    D: Values
    hydrodynamic_radius: Values
    hydrodynamic_radius_low: Values
    hydrodynamic_radius_high: Values
    molar_mass: Values
    molar_mass_low: Values
    molar_mass_high: Values
    fits: Any = None
    aggregation_number: Values | None = None

    @property
    def warnings(self) -> list[str]:
        return texts_of(self.notices)


def size(
    D: Any,
    solvent: Solvent,
    T: Any = ROOM_TEMPERATURE,
    *,
    P: Any = None,
    viscosity: Any = None,
    protein: bool = False,
    polymer: str | None = None,
    reference: tuple[str, Any] | None = None,
    candidate: str | None = None,
) -> Size:
    """The hydrodynamic radius and the molar mass of what has this measured D.

    Parameters
    ----------
    D
        In m²/s, or as text with its unit. It may be an array, like the conditions.
    protein, polymer
        Say that it is a folded protein, or this polymer (or "unfolded protein", "DNA"). Otherwise
        it is taken for an ordinary organic molecule.
    reference
        An internal reference and its D in the same sample, as ``("TMS", 2.9e-9)``. It cancels
        errors of the viscosity, the temperature and the instrument's calibration.
    candidate
        A solute that it may be, to test whether D fits its monomer or its dimer.

    The other arguments are those of ``dilute``.

    Examples
    --------
    >>> print(f"{size(4.9e-12, 'water', viscosity='0.89 cP').hydrodynamic_radius:.1e}")
    5.0e-08
    """
    measured = read_positive(D, "m²/s", "D")
    conditions = read_conditions(T, P, viscosity, None)
    common_shape(D=measured, T=conditions.T, P=conditions.P, **conditions.given)
    suspect = None if candidate is None else read_solute(candidate, "candidate")
    family = _family(protein, polymer, suspect)
    q = Router(RECOMMENDED).setting(MediumQuestion, read_medium(solvent)).ask(conditions)
    q.viscosity()
    common_shape(D=measured, medium=np.empty(q.medium.shape))
    observed = Property(measured, "m²/s", GIVEN, _MEASUREMENT_SIGMA)
    mu = q.used["viscosity"]
    if reference is not None:
        observed, mu = _calibrated(q, observed, reference), mu._replace(sigma=0.0)
    radius = _radius(q, observed, mu)
    ladder = _ladder(q, family, mu).with_error(observed.sigma)
    ln_D = np.log(observed.value)
    mass, low, high = (np.exp(ladder.ln_mass_at(ln_D, z * Z_90)) for z in (0, -1, 1))
    _check_mass(q, family, mass)
    factor = np.exp(Z_90 * radius.sigma)
    fields: dict[str, Any] = {
        "D": measured,
        "hydrodynamic_radius": radius.value,
        "hydrodynamic_radius_low": radius.value / factor,
        "hydrodynamic_radius_high": radius.value * factor,
        "molar_mass": mass,
        "molar_mass_low": low,
        "molar_mass_high": high,
    }
    if suspect is not None:
        fields |= _judged(q, suspect, observed, mu, ladder)
    shape = np.shape(mass)
    fields = {name: _shaped(values, shape) for name, values in fields.items()}
    title = f"size of {family or 'an organic molecule'} in {q.medium.name}"
    return Size(**fields, method=RECOMMENDED, title=title, **q.summary())


def _family(protein: bool, polymer: str | None, candidate: Solute | None) -> str | None:
    if protein and polymer is not None:
        raise InputError("it is a protein or a polymer, not both", field="polymer")
    try:
        said = PROTEIN if protein else None if polymer is None else read_family(polymer)
    except FickianError as error:
        error.field = "polymer"
        raise
    if not isinstance(candidate, Macromolecule):
        return said
    if candidate.family == SPHERE:
        raise InputError("a sphere has no molar mass; compare the radii", field="candidate")
    if said not in (None, candidate.family):
        raise InputError(f"the candidate {candidate} is no {said}", field="candidate")
    return candidate.family


def _expected(q: MediumQuestion, solute: Solute, mu: Property) -> Property:
    """Our D of a known solute in the same sample, with the error that ``mu`` has."""
    conditions = read_conditions(q.T, q.P, mu.value, None)
    estimate: Estimate = Router(RECOMMENDED).dilute(solute, q.medium, conditions)
    known = {notice.text for notice in q.notices} | {"the given viscosity is taken to be that at P"}
    q.notices += [notice for notice in estimate.notices if notice.text not in known]
    sigma = hypot(np.log(estimate.high / estimate.value) / Z_90, mu.sigma)
    return Property(estimate.value, "m²/s", f"ours for {estimate.species}", sigma)


def _calibrated(q: MediumQuestion, observed: Property, reference: Any) -> Property:
    """D as it would be in a sample in which the reference has the D that we expect of it."""
    if not (isinstance(reference, tuple | list) and len(reference) == 2):
        raise InputError("a reference is a pair, such as ('TMS', 2.9e-9)", field="reference")
    solute = read_solute(reference[0], "reference")
    measured = read_positive(reference[1], "m²/s", "reference")
    expected = _expected(q, solute, q.used["viscosity"]._replace(sigma=0.0))
    common_shape(D=observed.value, reference=measured, conditions=expected.value)
    q.record("reference_D", Property(measured, "m²/s", GIVEN))
    q.record("reference_expected_D", expected)
    off = abs(np.log(expected.value / measured))
    text = f"the D of the reference {solute} is far from ours; check its unit, the solvent and T"
    require(off < math.log(_IMPOSSIBLE_REFERENCE), text)
    q.warn(text, off > math.log(_SUSPECT_REFERENCE) + 2 * expected.sigma)
    sigma = hypot(expected.sigma, math.sqrt(2) * _MEASUREMENT_SIGMA)
    return observed._replace(value=observed.value * expected.value / measured, sigma=sigma)


def _radius(q: MediumQuestion, D: Property, mu: Property) -> Property:
    radius = stokes_einstein(q.T, mu.value, D.value)
    impossible = (radius < _SMALLEST_RADIUS) | (radius > _LARGEST_RADIUS)
    if np.any(impossible):
        raise _wrong_unit(
            f"would have a radius of {first_of(radius, impossible):.1g} m", impossible
        )
    return Property(radius, "m", "Stokes-Einstein", hypot(D.sigma, mu.sigma))


def _ladder(q: MediumQuestion, family: str | None, mu: Property) -> Ladder:
    if family:
        return chain_ladder(family, q.medium, q.T, mu)
    ln_thickening = np.log(q.medium.relative_viscosity(q.T, q.P).value)
    return molecule_ladder(q.medium, q.T, mu, ln_thickening, q.constants)


def _check_mass(q: MediumQuestion, family: str | None, mass: Values) -> None:
    if np.any(too_light := mass < (0.05 if family else 0.0005)):
        raise _wrong_unit(f"is faster than any {family or 'molecule'} here", too_light)
    if family:
        law = radius_in(family, mass, q.medium, q.T)
        q.record("radius_by_law", law)
        return
    q.warn("so small a molecule's D says little of its mass", mass < _LIGHTEST)
    q.warn(
        "this is heavier than the molecules that the model was fitted to; if it is a protein or a "
        "polymer, say so, and if it is a particle, go by the radius",
        mass > _HEAVIEST,
    )


def _wrong_unit(what: str, where: Any) -> InputError:
    message = f"something with this D {what}; check its unit (a bare number is m²/s)"
    return InputError(message, where, field="D")


def _judged(
    q: MediumQuestion, candidate: Solute, observed: Property, mu: Property, ladder: Ladder
) -> dict[str, Any]:
    """A dimer is as much slower than the candidate as a typical solute of twice the mass is."""
    if isinstance(candidate, Compound) and candidate.is_metal:
        raise InputError(f"{candidate} is a metal, not a molecule", field="candidate")
    monomer = _expected(q, candidate, mu)
    ln_mass = ladder.ln_mass_at(np.log(monomer.value))
    dimer = np.exp(ladder.ln_D_at(ln_mass + math.log(2)))
    q.record("monomer_D", monomer)
    q.record("dimer_D", monomer._replace(value=dimer, source="by the size of two of them"))
    tolerance = Z_90 * hypot(monomer.sigma, observed.sigma)
    as_monomer, as_dimer = (
        abs(np.log(observed.value / D)) <= tolerance for D in (monomer.value, dimer)
    )
    verdicts = np.array(["neither", "monomer", "dimer", "monomer or dimer"], dtype=object)
    number = np.exp(ladder.ln_mass_at(np.log(observed.value)) - ln_mass)
    return {"fits": verdicts[1 * as_monomer + 2 * as_dimer], "aggregation_number": number}


def _shaped(values: Any, shape: tuple[int, ...]) -> Any:
    return np.array(np.broadcast_to(values, shape)) if shape else np.asarray(values).item()
