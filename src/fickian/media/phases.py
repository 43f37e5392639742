"""Whether several components make one liquid at the conditions asked."""

from collections.abc import Callable
from itertools import combinations

import numpy as np

from fickian._base.checks import any_of, first_of, require
from fickian._base.numeric import stacked
from fickian._base.provenance import Notice, narrowed
from fickian._base.types import BoolArray, FloatArray, Mask, Values
from fickian.compounds.compound import Compound
from fickian.compounds.structure import structure
from fickian.errors import MethodError, NotLiquidError
from fickian.media import unifac
from fickian.media.blend_viscosity import interaction
from fickian.media.liquid import Liquid

OWN_MODEL = "give your own activity model (`fickian methods vignes` lists the inputs)"
# The most that we answer for, in mole fraction, of solids and gases together and of a solid salt.
_MOST_DISSOLVED, _MOST_SALT = 0.5, 0.02
_TRACE = 1e-3
# UNIFAC foresees more splits than there are. We refuse only if one survives scaling its ln γ by
# this much, or by the second for a pair that was measured as one liquid at other temperatures.
_TRUST, _TRUST_IF_MEASURED = 0.87, 0.7
_MARGIN_T = 10.0
# Without UNIFAC: above this log P a compound hardly mixes with water.
_OILY_LOG_P, _MOST_IN_OIL = 1.5, 0.1
_ITERATIONS = 12
# Everyday solvents that mix with water in all proportions, though UNIFAC says that they split:
# tert-butanol, butyric acid, ethyl lactate, the picolines and hexylene glycol.
_MIX_WITH_WATER = frozenset({
    "CC(C)(C)O", "CCCC(=O)O", "CCOC(=O)C(C)O", "Cc1ccccn1", "Cc1cccnc1", "Cc1ccncc1",
    "CC(O)CC(C)(C)O",
})  # fmt: skip


class Phases:
    """The components at one composition and set of conditions."""

    def __init__(
        self, liquids: tuple[Liquid, ...], x: FloatArray, T: Values, P: Values | None
    ) -> None:
        self.liquids, self.x, self.T, self.P = liquids, x, T, P
        self.components = tuple(pure.compound for pure in liquids)
        self.name = " + ".join(component.name for component in self.components)
        self.molten = stacked(np.asarray(pure.range.is_molten(T), dtype=float) for pure in liquids)
        self.notices: list[Notice] = []

    def check(self, test_split: bool) -> list[Notice]:
        """The warnings at these conditions; NotLiquidError where there is no single liquid."""
        self._check_dissolved()
        self._check_main_liquid()
        if test_split:
            self._check_miscible()
        return [notice for notice in self.notices if any_of(notice.where)]

    def _warn(self, text: str, where: Mask) -> None:
        self.notices.append(Notice(text, where))

    def _check_dissolved(self) -> None:
        dissolved = self.x * (1 - self.molten)
        for j, pure in enumerate(self.liquids):
            name, x, is_gas = pure.compound.name, dissolved[..., j], pure.range.is_gas(self.T)
            too_much = (dissolved.sum(axis=-1) > _MOST_DISSOLVED) & (x == dissolved.max(axis=-1))
            if any_of(too_much):
                T = first_of(self.T, too_much)
                hint = (
                    f"did you mean {T:g}C?" if T < 150 else "we answer up to a mole fraction of 0.5"
                )
                raise NotLiquidError(f"{name} is not liquid at {T:g} K; {hint}", too_much)
            if pure.compound.is_ionic:
                message = f"we answer for a salt such as {name} up to x = {_MOST_SALT} only"
                require(x <= _MOST_SALT, message, MethodError)
            solid = f"{name} is a solid when pure: check that so much dissolves"
            self._warn(solid, (x > _TRACE) & np.logical_not(is_gas))
            if self.P is None:
                gas = f"{name} is a gas when pure: it may take pressure to keep it dissolved"
                self._warn(gas, (self.x[..., j] > _TRACE) & is_gas)
            critical = f"{name} is near or past its critical point: D may be twofold too high"
            self._warn(
                critical, (self.x[..., j] > 0.05) & pure.range.is_supercritical(1.1 * self.T)
            )

    def _check_main_liquid(self) -> None:
        """Its own warnings hold for the mixture."""
        shares = self.x * self.molten
        for j, pure in enumerate(self.liquids):
            if any_of(is_main := shares[..., j] == shares.max(axis=-1)):
                T = np.where(is_main, self.T, first_of(self.T, is_main))[()]
                self.notices.extend(narrowed(pure.range.check(T, self.P), is_main))

    def _check_miscible(self) -> None:
        trust = stacked(_trust(*pair, self.T) for pair in combinations(self.components, 2)).max(-1)
        if not trust.any():
            return
        try:
            model = unifac.unifac(self.components)
        except MethodError:
            self._check_oil_and_water()
            return
        doubtful = splits(self.x, lambda x: model.ln_gamma(x, self.T)) & (trust > 0)
        if doubtful.any():
            split = splits(self.x, lambda x: trust[..., None] * model.ln_gamma(x, self.T))
            # UNIFAC knows little of how much of a solid dissolves.
            has_solid = np.logical_not(self.molten).any(axis=-1)
            split &= ~(has_solid & (self.x.max(axis=-1) > 0.99))
            refuse_split(self.name, split, f"by {unifac.SOURCE}")
            self._warn(f"{self.name} is near a split into two liquids, or just past it", doubtful)

    def _check_oil_and_water(self) -> None:
        water = self.x @ np.array([each.is_water for each in self.components], dtype=float)
        oil = self.x @ np.array([_is_oily(each) for each in self.components], dtype=float)
        # A third, polar component may well dissolve both.
        split = (water + oil > 0.9) & (water > _MOST_IN_OIL) & (oil > _MOST_IN_OIL / 2)
        refuse_split(self.name, split, "so much of it does not dissolve in water")
        unchecked = f"without UNIFAC parameters we cannot check that {self.name} is one liquid"
        self._warn(unchecked, (self.x * self.molten > _TRACE).sum(axis=-1) > 1)


def splits(X: FloatArray, ln_gamma: Callable[[FloatArray], FloatArray]) -> BoolArray:
    """Michelsen's tangent-plane test, with a trial phase that starts from each pure component."""
    ln_gamma_feed, split = ln_gamma(X), np.zeros(X.shape[:-1], dtype=bool)
    for pure in np.eye(X.shape[-1]):
        ln_gamma_trial = ln_gamma(np.broadcast_to(pure, X.shape))
        for _ in range(_ITERATIONS):
            amounts = X * np.exp(np.minimum(ln_gamma_feed - ln_gamma_trial, 200))
            total = amounts.sum(axis=-1)
            trial, before = amounts / total[..., None], ln_gamma_trial
            ln_gamma_trial = ln_gamma(trial)
            split |= (trial * (ln_gamma_trial - before)).sum(axis=-1) - np.log(total) < -1e-4
    return split


def _trust(first: Compound, second: Compound, T: Values) -> Values:
    """Zero for a pair that surely mixes."""
    for water, cosolvent in ((first, second), (second, first)):
        groups = structure(cosolvent)
        is_like_water = groups.hydrogen_bonding == "network" and groups.log_p < 0
        if water.is_water and (is_like_water or cosolvent.protonated().smiles in _MIX_WITH_WATER):
            return 0.0
    pair = interaction(first, second)
    if not pair.is_miscible:
        return _TRUST
    measured = (pair.T_range[0] - _MARGIN_T <= T) & (pair.T_range[1] + _MARGIN_T >= T)
    return np.where(measured, 0.0, _TRUST_IF_MEASURED)


def _is_oily(compound: Compound) -> bool:
    groups = structure(compound)
    if compound.is_ionic or compound.is_water:
        return False
    return (
        groups.hydrogen_bonding in ("none", "weak donor")
        or groups.log_p > _OILY_LOG_P + groups.donors
    )


def refuse_split(name: str, split: BoolArray, why: str) -> None:
    require(
        ~split,
        f"{name} splits into two liquids at this composition ({why}), so it has no single D; "
        f"ask for either phase or, if you know that it mixes, {OWN_MODEL}",
        NotLiquidError,
    )
