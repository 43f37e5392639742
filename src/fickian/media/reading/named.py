"""A named medium at some strength: "10x PBS", "3 % saline", "seawater 20 g/kg"."""

from collections.abc import Callable
from dataclasses import replace

from fickian.errors import InputError
from fickian.media.amounts import FRACTIONS, Amount, Measure, amount_in
from fickian.media.medium import Medium
from fickian.media.mixing import amount_of, mix
from fickian.media.reading.additives import additive, amount_from, dissolve
from fickian.media.reading.marks import Quantity
from fickian.media.reading.recipes import PBS, SALINE, SEAWATER, Recipe

# Grams in a kilogram of seawater for each unit of salinity.
_SALINITIES = {"psu": 35.16504 / 35, "ppt": 1.0}
# In mol/m³. Bottles say either for the same recipe.
_PHOSPHATE_IN_PBS = (10.0, 12.0)
# A larger percentage by mass is no salinity: it is that of the medium in a blend.
_SATURATED = 0.27

Reader = Callable[[str], Medium]


def is_strength(recipe: Recipe, quantity: Quantity) -> bool:
    """Whether the amount says how strong the medium is, and not how much of it there is."""
    if quantity.is_multiple or quantity.unit.lower() in _SALINITIES:
        return True
    if recipe is SALINE and quantity.is_bare_percent:
        return True
    amount = amount_from(quantity, recipe.name)
    if recipe in (SEAWATER, SALINE) and amount.measure is Measure.MASS_FRACTION:
        return "%" not in quantity.unit or bool(amount.value < _SATURATED)
    return amount.measure not in FRACTIONS


def medium(recipe: Recipe, strength: Quantity | None, read: Reader) -> Medium:
    usual = replace(_mixed(recipe, read), label=recipe.name, reading=())
    if strength is None or (strength.is_multiple and strength.number == 1):
        made = usual
    elif recipe is SEAWATER:
        made = _seawater(usual, strength)
    elif strength.is_multiple:
        made = _scaled(usual, Measure.MOLARITY, strength.number)
        made = replace(made, label=f"{strength.number:g}x {recipe.name}")
    elif recipe is SALINE:
        made = read(
            f"{strength.number} {'% w/v' if strength.is_bare_percent else strength.unit} NaCl"
        )
    elif recipe is PBS and amount_from(strength, "PBS").measure is Measure.MOLARITY:
        made = _pbs(usual, amount_from(strength, "PBS"), read)
    else:
        raise InputError(
            f"{recipe.name} has no amount in {strength.unit}; give its strength, as in "
            f"'0.5x {recipe.name}'"
        )
    return replace(made, reading=(recipe.reading, *made.reading), pH=recipe.pH)


def _mixed(recipe: Recipe, read: Reader) -> Medium:
    """Without the grammar, which takes longer to compile than all the rest of an answer."""
    parts = (part.split(" ", 2) for part in recipe.text.split(" + "))
    added = [additive(name, Quantity(float(n), unit), recipe.pH) for n, unit, name in parts]
    return dissolve(added, read(recipe.solvent) if recipe.solvent else None)


def made_up_in(medium: Medium, water: Medium) -> Medium:
    """The same moles of solutes in another water, as for PBS in D2O."""
    molarities = {part: amount_of(medium, part, Measure.MOLARITY) for part in medium.dissolved}
    made = mix([(part, Amount(c, Measure.MOLARITY)) for part, c in molarities.items()], water)
    label = f"{medium.name} in {water.name}"
    return replace(made, label=label, reading=medium.reading, pH=medium.pH)


def _seawater(usual: Medium, strength: Quantity) -> Medium:
    grams = 35.0 if strength.is_multiple else _SALINITIES.get(strength.unit.lower())
    amount = amount_in(strength.number * grams, "g/kg") if grams else amount_from(strength, "salt")
    if amount.measure not in (Measure.MASS_FRACTION, Measure.MASS_CONCENTRATION):
        raise InputError("give the salinity of seawater in g/kg or psu, as in 'seawater 20 g/kg'")
    made = _scaled(usual, amount.measure, float(amount.value) / _total(usual, amount.measure))
    return replace(made, label=f"seawater {1000 * _total(made, Measure.MASS_FRACTION):.4g} g/kg")


def _pbs(usual: Medium, phosphate: Amount, read: Reader) -> Medium:
    """Some mean a stronger stock by 0.1 M PBS, and electrochemists a buffer without the salt."""
    if _PHOSPHATE_IN_PBS[0] <= round(float(phosphate.value), 6) <= _PHOSPHATE_IN_PBS[1]:
        return usual
    text = f"{phosphate} phosphate + 137 mM NaCl + 2.7 mM KCl"
    guess = f"{phosphate} PBS is taken as {text}; write yours out if it differs"
    return replace(read(f"{text} pH 7.4"), label=f"PBS of {phosphate} phosphate", warnings=(guess,))


def _total(medium: Medium, measure: Measure) -> float:
    return float(sum(amount_of(medium, solute, measure) for solute in medium.dissolved))


def _scaled(medium: Medium, measure: Measure, factor: float) -> Medium:
    if factor < 0:
        raise InputError(f"the strength of {medium.name} must be zero or positive, not {factor:g}")
    amounts = {solute: amount_of(medium, solute, measure) for solute in medium.dissolved}
    return mix([(part, Amount(factor * amounts[part], measure)) for part in amounts], medium.base)
