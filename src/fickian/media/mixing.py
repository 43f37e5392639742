"""From amounts in any measure to mole fractions, and back. Every amount may be an array."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache

import numpy as np

from fickian._base.checks import common_shape, require
from fickian._base.constants import ROOM_TEMPERATURE
from fickian._base.types import Values
from fickian.compounds.compound import CACHE_SIZE, Compound
from fickian.compounds.volumes import mcgowan_volume
from fickian.errors import InputError, MethodError
from fickian.media.amounts import FRACTIONS, Amount, Measure
from fickian.media.contraction import contraction
from fickian.media.liquid import liquid
from fickian.media.liquids import fitted
from fickian.media.medium import MAX_COMPONENTS, Medium, normalised
from fickian.media.solutions.solutes import is_solid

_BY_VOLUME = (Measure.VOLUME_FRACTION, Measure.MOLARITY, Measure.MASS_CONCENTRATION)
_BY_MASS = (Measure.MASS_FRACTION, Measure.MASS_CONCENTRATION, Measure.MASS_RATIO)
_WATER_MASS = 0.018015  # kg/mol
# A liquid's volume over its McGowan volume, within about 12 %.
_LOOSENESS = 1.22
# A density curve is followed this many K past its data, as to ethylene carbonate at 25 °C.
_MARGIN_T = 25.0
_ITERATIONS, _TOLERANCE = 60, 1e-12


def mix(
    additives: Sequence[tuple[Compound | Medium, Amount]], solvent: Compound | Medium
) -> Medium:
    """The additives in a solvent that makes up the rest. Its components come first."""
    common_shape(**{str(getattr(part, "name", "")): amount.value for part, amount in additives})
    parts = [_as_medium(solvent), *(_as_medium(part) for part, _ in additives)]
    amounts = [_dry(part, amount) for part, amount in additives]
    measures = {amount.measure for amount in amounts}
    for part, amount in zip(parts[1:], amounts, strict=True):
        if part.components == parts[0].components and part.is_pure:
            raise InputError(f"{part.name} is named twice, as an additive and as its solvent")
        if amount.measure is Measure.VOLUME_FRACTION:
            _refuse_solid(part)
    volumes = [_own_volume(part) if measures & {*_BY_VOLUME} else 0.0 for part in parts]
    if Measure.VOLUME_FRACTION not in measures:
        # From below, or the first guess at a strong acid would leave no room for its water.
        volumes[1:] = [0.5 * volume for volume in volumes[1:]]
    added: Values = 0.0
    for _ in range(_ITERATIONS):
        moles = _moles(parts, amounts, volumes, added)
        medium = _combined(parts, moles)
        if not measures & {Measure.MOLARITY, Measure.MASS_CONCENTRATION}:
            break
        # What the parts' own volumes leave unexplained, per mole of the medium.
        before, added = added, molar_volume(medium) - _dot(normalised(moles), volumes)
        if np.all(np.abs(added - before) <= _TOLERANCE * volumes[0]):
            break
    return _annotated(medium, parts, measures)


def blend(parts: Sequence[tuple[Compound | Medium, Values]], measure: Measure) -> Medium:
    """A ratio such as 70:30, by amount, mass or volume."""
    media, moles = [_as_medium(part) for part, _ in parts], []
    if measure not in FRACTIONS:
        raise InputError("a ratio is by volume (v/v), by mass (w/w) or by amount (mol/mol)")
    require(sum(share for _, share in parts) > 0, "a ratio needs a part above zero")
    for medium, (_, share) in zip(media, parts, strict=True):
        if measure is Measure.VOLUME_FRACTION:
            _refuse_solid(medium)
            moles.append(share / molar_volume(medium))
        else:
            moles.append(share / (medium.molar_mass if measure is Measure.MASS_FRACTION else 1))
    return _annotated(_combined(media, moles), media, {measure})


def amount_of(medium: Medium, compound: Compound, measure: Measure) -> Values:
    """In SI units. The solvent of a molality or a mass ratio is the base without the compound."""
    shares, liquids = medium.shares, medium.base.components
    amount = shares[compound] * (compound.molar_mass if measure in _BY_MASS else 1)
    if measure is Measure.MOLE_FRACTION:
        return amount
    if measure is Measure.MASS_FRACTION:
        return amount / medium.molar_mass
    if measure is Measure.VOLUME_FRACTION:
        _refuse_solid(Medium.pure(compound))
        volumes = {part: shares[part] * _pure_volume(part)[0] for part in {*liquids, compound}}
        return volumes[compound] / sum(volumes.values())
    if measure in _BY_VOLUME:
        return amount / molar_volume(medium)
    solvent = sum(shares[part] * part.molar_mass for part in liquids if part != compound)
    require(solvent > 0, f"{compound.name} has no {measure.value} where there is no solvent")
    return amount / solvent


def molar_volume(medium: Medium) -> Values:
    """In m³/mol at 25 °C, as every measure by volume takes it."""
    volumes = {part: medium.shares[part] * _pure_volume(part)[0] for part in medium.base.components}
    lost = contraction(volumes).value if len(volumes) > 1 else 0.0
    return sum(volumes.values()) - lost + medium.dissolved_volume(ROOM_TEMPERATURE).value


def _moles(
    parts: list[Medium], amounts: list[Amount], volumes: list[Values], added: Values
) -> list[Values]:
    """Of the solvent and each additive. Every measure is a linear equation in them."""
    masses, count = [part.molar_mass for part in parts], len(parts)
    poured = [True, *map(_is_liquid, parts[1:])]
    wholes: dict[Measure, list[Values]] = {
        Measure.MOLE_FRACTION: [1.0] * count,
        Measure.MASS_FRACTION: masses,
        Measure.VOLUME_FRACTION: [
            volume * flag for volume, flag in zip(volumes, poured, strict=True)
        ],
        Measure.MOLARITY: [volume + added for volume in volumes],
        Measure.MOLALITY: [masses[0], *[0.0] * (count - 1)],
    }
    wholes[Measure.MASS_CONCENTRATION] = wholes[Measure.MOLARITY]
    wholes[Measure.MASS_RATIO] = wholes[Measure.MOLALITY]
    shape = np.broadcast_shapes(*map(np.shape, [*masses, *(a.value for a in amounts), added]))
    # The first equation says that there is one mole in all.
    equations = np.ones((*shape, count, count))
    for i, (value, measure) in enumerate(amounts, 1):
        itself = (
            volumes[i]
            if measure is Measure.VOLUME_FRACTION
            else masses[i]
            if measure in _BY_MASS
            else 1.0
        )
        for j, whole in enumerate(wholes[measure]):
            equations[..., i, j] = (i == j) - value * whole / itself
    too_much = f"the amounts add up to more than 100 %, which leaves no {parts[0].name}"
    require(np.abs(np.linalg.det(equations)) > 1e-12, too_much)
    moles = np.linalg.inv(equations)[..., 0]
    require((moles > -1e-9).all(axis=-1), too_much)
    return list(np.moveaxis(moles.clip(0), -1, 0)) if shape else moles.clip(0).tolist()


def _combined(parts: Sequence[Medium], moles: Sequence[Values]) -> Medium:
    shares: dict[Compound, Values] = {}
    total = sum(moles)
    for part, amount in zip(parts, moles, strict=True):
        for compound, x in part.shares.items():
            shares[compound] = shares.get(compound, 0.0) + x * amount / total
    shape = np.broadcast_shapes(*map(np.shape, shares.values()))
    medium = Medium(tuple(shares), tuple(shares.values()), shape)
    if len(medium.base.components) > MAX_COMPONENTS:
        raise InputError(f"a medium has up to {MAX_COMPONENTS} liquids; leave out the least")
    return medium


def _annotated(medium: Medium, parts: Sequence[Medium], measures: set[Measure]) -> Medium:
    """With what was said of its parts. A buffer keeps its pH unless another disagrees."""
    warnings = [text for part in parts for text in part.warnings]
    if measures & {*_BY_VOLUME}:
        warnings += [
            f"the density of {part.name} is estimated from its structure, so amounts by volume "
            "may be 15 % off"
            for part in medium.base.components
            if not _pure_volume(part)[1] and np.max(medium.shares[part]) > 0.01
        ]
    pH = {part.pH for part in parts} - {None}
    return replace(
        medium,
        reading=tuple(dict.fromkeys(line for part in parts for line in part.reading)),
        warnings=tuple(dict.fromkeys(warnings)),
        pH=pH.pop() if len(pH) == 1 else None,
    )


def _as_medium(part: Compound | Medium) -> Medium:
    for compound in part.components if isinstance(part, Medium) else (part,):
        if compound.charge:
            raise InputError(f"{compound.name} is an ion; name the whole salt, as in '10 mM NaCl'")
    return part if isinstance(part, Medium) else Medium.pure(part)


def _dry(part: Compound | Medium, amount: Amount) -> Amount:
    """Part of a hydrate's mass is water."""
    hydration = part.hydration if isinstance(part, Compound) else 0.0
    if not hydration or amount.measure not in _BY_MASS:
        return amount
    share = part.molar_mass / (part.molar_mass + hydration * _WATER_MASS)
    return amount._replace(value=amount.value * share)


def _is_liquid(part: Medium) -> bool:
    return not (part.is_pure and is_solid(part.components[0]))


def _refuse_solid(part: Medium) -> None:
    if not _is_liquid(part):
        raise InputError(
            f"{part.name} is a solid, so it has no share by volume; give it in % w/v, wt% or mol/L"
        )


def _own_volume(part: Medium) -> Values:
    """For a solid it is only a start, which the iteration corrects."""
    if _is_liquid(part):
        return molar_volume(part)
    return 0.5 * float(mcgowan_volume(part.components[0]).value)


@lru_cache(maxsize=CACHE_SIZE)
def _pure_volume(compound: Compound) -> tuple[float, bool]:
    """The molar volume at 25 °C, and whether it rests on measurements."""
    T = ROOM_TEMPERATURE
    curve = not compound.is_water and fitted.volume_piece(compound.protonated())
    if curve and curve.T_min - _MARGIN_T <= T <= curve.T_max + _MARGIN_T:
        return math.exp(curve.ln(T)), True  # Spares the import of thermo.
    try:
        if not liquid(compound).range.is_supercritical(1.1 * T):
            return float(liquid(compound).molar_volume(T).value), True
    except MethodError:
        pass
    return _LOOSENESS * float(mcgowan_volume(compound).value), False


def _dot(shares: Sequence[Values], values: Sequence[Values]) -> Values:
    return sum(share * value for share, value in zip(shares, values, strict=True))
