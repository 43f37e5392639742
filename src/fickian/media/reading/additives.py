"""One name with its amount, as what goes into a medium."""

import math
import re
from dataclasses import replace
from typing import NamedTuple

from fickian._base.constants import ROOM_TEMPERATURE
from fickian.compounds.compound import Compound
from fickian.compounds.identify import identify
from fickian.errors import InputError
from fickian.media.amounts import FRACTIONS, UNITS_HINT, Amount, Measure, amount_in, bare_percent
from fickian.media.medium import Medium
from fickian.media.mixing import blend, mix
from fickian.media.reading import buffers, recipes
from fickian.media.reading.marks import Quantity
from fickian.media.solutions import solubility
from fickian.media.solutions.solutes import ions_from
from fickian.media.solutions.sources import WATER

_PROTONS = {"O=S(=O)(O)O": 2, "O=P(O)(O)O": 3}
# Materials whose names end in a number.
_GRADED = "(?i)peg|poly|tween|span|brij|dextran|ficoll"
# Three thirds are written 33.3 %.
_ROUNDING = 0.002


class Additive(NamedTuple):
    """A buffer has several ``parts``."""

    parts: list[tuple[Compound | Medium, Amount]]
    label: str
    reading: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()


def compound(name: str) -> Compound:
    if example := recipes.VAGUE.get(recipes.key_of(name)):
        raise InputError(f"{name!r} fits many media; say what is in it, as in {example!r}")
    if re.match(r"[-\d.,]+ |.* [\d.,]+(?: \S+)?$", name) and not re.match(_GRADED, name):
        raise InputError(
            f"{name!r} has a number without a unit that we know; {UNITS_HINT} (mind the letter "
            "case: M is mol/L, mM is mmol/L and m is mol/kg)"
        )
    if (named := identify(name, solvent=True)).is_metal:
        raise InputError(f"{named.name} is a metal; name its salt, as in '0.1 M NaCl'")
    return named


def additive(name: str, quantity: Quantity, pH: float | None) -> Additive:
    if buffer := buffers.find(name, pH is not None):
        return _buffer(buffer, amount_from(quantity, name), pH)
    solute = compound(name)
    amount = _normality(solute, quantity) if quantity.unit == "N" else amount_from(quantity, name)
    warnings = ("m is read as mol/kg; write M for mol/L",) if quantity.unit == "m" else ()
    hydrate = f"·{solute.hydration:g}H2O" if solute.hydration else ""
    return Additive([(solute, amount)], f"{amount} {solute.name}{hydrate}", warnings=warnings)


def saturated(name: str) -> Additive:
    solute = compound(name)
    ratio = float(solubility.most_dissolved(solute, WATER, ROOM_TEMPERATURE))
    if math.isinf(ratio):
        raise InputError(f"we do not know how much {solute.name} dissolves; give its amount")
    amount = Amount(ratio / solute.molar_mass, Measure.MOLALITY)
    reading = f"saturated: as in water at 25 °C, {amount.value:.3g} mol/kg ({solubility.SOURCE})"
    return Additive([(solute, amount)], f"{amount.value:.3g} mol/kg {solute.name}", (reading,))


def amount_from(quantity: Quantity, name: str) -> Amount:
    if quantity.is_bare_percent and quantity.number < 100:
        raise bare_percent(f"{quantity.number:g}", name)
    # All of it is all of it in any measure.
    return amount_in(quantity.number, "wt%" if quantity.is_bare_percent else quantity.unit)


def _normality(solute: Compound, quantity: Quantity) -> Amount:
    ions = ions_from(solute, True)
    charge = sum(number * ion.charge for ion, number in ions.items() if ion.charge > 0)
    if not (equivalents := _PROTONS.get(solute.smiles, charge)):
        raise InputError(f"the normality of {solute.name} depends on the reaction; give mol/L")
    return amount_in(quantity.number / equivalents, "M")


def _buffer(buffer: buffers.Buffer, amount: Amount, pH: float | None) -> Additive:
    if amount.measure not in (Measure.MOLARITY, Measure.MOLALITY):
        raise InputError(f"a buffer is an acid with its salt, so give {buffer.name} in mM or mol/L")
    label, level = f"{amount} {buffer.name}", buffer.usual_pH if pH is None else pH
    shares = buffer.shares(level)
    forms = " + ".join(f"{100 * share:.0f} % {form.name}" for form, share in shares)
    warning = f"no pH is given for {buffer.name}: it is taken as a buffer at pH {level:g}"
    return Additive(
        [(form, amount._replace(value=amount.value * share)) for form, share in shares],
        label,
        (f"{label} at pH {level:g}: {forms} (by recalled pKa)",),
        (warning,) if pH is None else (),
    )


def dissolve(additives: list[Additive], solvent: Medium | None) -> Medium:
    """Without a solvent it is water, unless the fractions leave no room for any."""
    if solvent is None:
        solvent, additives = _implied_solvent(additives)
    if not additives:
        return solvent
    medium = mix([part for added in additives for part in added.parts], solvent)
    return replace(
        medium,
        label=f"{' + '.join(added.label for added in additives)} in {solvent.name}",
        reading=(*(line for added in additives for line in added.reading), *medium.reading),
        warnings=(*(text for added in additives for text in added.warnings), *medium.warnings),
    )


def _implied_solvent(additives: list[Additive]) -> tuple[Medium, list[Additive]]:
    """With the additives that are no part of it."""
    for measure in FRACTIONS:
        shares = [added for added in additives if added.parts[0][1].measure is measure]
        parts = [(part, amount.value) for added in shares for part, amount in added.parts]
        total = sum(float(value) for _, value in parts)
        if abs(total - 1) < (_ROUNDING if len(parts) > 1 else 1e-12):
            label = " + ".join(added.label for added in shares) if len(parts) > 1 else ""
            rest = [added for added in additives if added not in shares]
            return replace(blend(parts, measure), label=label), rest
        if any(part == WATER for part, _ in parts):
            raise InputError(
                f"the {measure.value}s add up to {100 * total:g} %, with water among them; make "
                "them 100 %, or name the solvent after 'in'"
            )
    return Medium.pure(WATER), additives
