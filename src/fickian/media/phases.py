"""Whether several components make one liquid at the conditions asked."""

from collections.abc import Callable, Sequence
from functools import partial
from itertools import combinations

import numpy as np

from fickian._base.checks import any_of, first_of, require
from fickian._base.numeric import stacked
from fickian._base.provenance import Notice, narrowed
from fickian._base.types import BoolArray, FloatArray, Mask, Values
from fickian.compounds.compound import Compound
from fickian.compounds.structure import structure
from fickian.errors import NotLiquidError
from fickian.media import miscibility, unifac
from fickian.media.liquid import Liquid
from fickian.media.solutions.state import warmed

OWN_MODEL = "give your own activity model (`fickian methods vignes` lists the inputs)"
# The most that we answer for, in mole fraction, of solids and gases together.
_MOST_DISSOLVED = 0.5
_TRACE, _MAJOR = 1e-3, 0.25
# A third liquid beyond this share may well dissolve a pair that splits on its own.
_LITTLE = 0.1
# Without UNIFAC: the most of an oil in a polar liquid, and of that in an inert and a polar oil.
_MOST_OIL, _MOST_IN_INERT_OIL, _MOST_IN_POLAR_OIL = 0.05, 0.1, 0.5
_ITERATIONS, _TINY = 12, 1e-300


class Phases:
    """The components at one composition and set of conditions."""

    def __init__(
        self, liquids: tuple[Liquid, ...], x: FloatArray, T: Values, P: Values | None
    ) -> None:
        self.liquids, self.x, self.T, self.P = liquids, x, T, P
        self.components = tuple(pure.compound for pure in liquids)
        self.name = " + ".join(component.name for component in self.components)
        self._T_if_pure = [self._warmed(j) for j in range(len(liquids))]
        each = zip(liquids, self._T_if_pure, strict=True)
        self.molten = stacked(np.asarray(pure.range.is_molten(K), dtype=float) for pure, K in each)
        self.notices: list[Notice] = []

    def check(self, test_split: bool) -> list[Notice]:
        """The warnings at these conditions; NotLiquidError where there is no single liquid."""
        self._check_dissolved()
        self._check_main_liquid()
        if test_split:
            self._check_miscible()
        return [notice for notice in self.notices if any_of(notice.where)]

    def _warmed(self, j: int) -> Values:
        """The others lower a main liquid's freezing point. A minor one has its solubility."""
        others = {each: self.x[..., k] for k, each in enumerate(self.components) if k != j}
        T = warmed(self.components[j], others, self.T)
        return T if T is self.T else np.where(self.x[..., j] > _MAJOR, T, self.T)[()]

    def _warn(self, text: str, where: Mask) -> None:
        self.notices.append(Notice(text, where))

    def _check_dissolved(self) -> None:
        dissolved = self.x * (1 - self.molten)
        for j, pure in enumerate(self.liquids):
            name, x, is_gas = pure.compound.name, dissolved[..., j], pure.range.is_gas(self.T)
            too_much = (dissolved.sum(axis=-1) > _MOST_DISSOLVED) & (x == dissolved.max(axis=-1))
            if any_of(too_much):
                T = first_of(self.T, too_much)
                most = "for a solid or a gas we answer up to a mole fraction of 0.5"
                hint = f"did you mean {T:g}C?" if T < 150 else most
                raise NotLiquidError(f"{name} is not liquid at {T:g} K; {hint}", too_much)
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
        for j, (pure, T) in enumerate(zip(self.liquids, self._T_if_pure, strict=True)):
            if any_of(is_main := shares[..., j] == shares.max(axis=-1)):
                where_main = np.where(is_main, T, first_of(T, is_main))[()]
                self.notices.extend(narrowed(pure.range.check(where_main, self.P), is_main))

    def _check_miscible(self) -> None:
        doubtful = [
            (i, j)
            for i, j in combinations(range(len(self.components)), 2)
            if not np.all(miscibility.mixing(self.components[i], self.components[j], self.T).sure)
        ]
        if not doubtful:
            return
        grouped = [j for j, compound in enumerate(self.components) if unifac.has_groups(compound)]
        by_unifac = self.x[..., grouped].sum(axis=-1) > 1 - _LITTLE
        for i, j in doubtful:
            can_tell = miscibility.unifac_can_tell(self.components[i], self.components[j])
            self._check_by_structure(i, j, ~(by_unifac & can_tell))
        if any(i in grouped and j in grouped for i, j in doubtful):
            self._check_by_unifac(grouped, by_unifac)

    def _check_by_unifac(self, grouped: list[int], where: BoolArray) -> None:
        components = tuple(self.components[j] for j in grouped)
        pairs = list(combinations(components, 2))
        firm, wary = zip(
            *(miscibility.unifac_weights(*pair, self.T) for pair in pairs), strict=True
        )
        least = stacked(miscibility.least_factor(*pair, self.T) for pair in pairs)
        where = where & (stacked(wary) * (1 - least) > 1).any(axis=-1)
        for i, j in combinations(grouped, 2):
            where = where & ~self._is_measured_as_one(i, j)
        if not where.any():
            return
        x = self.x[..., grouped] + _TINY
        x /= x.sum(axis=-1, keepdims=True)
        near = where & splits(x, partial(_weighted_ln_gamma, components, wary, self.T))
        if near.any():
            split = near & splits(x, partial(_weighted_ln_gamma, components, firm, self.T))
            # UNIFAC knows little of how much of a solid dissolves.
            has_solid = np.logical_not(self.molten).any(axis=-1)
            split = split & ~(has_solid & (self.x.max(axis=-1) > 0.99))
            split = split & ~self._is_wet_alcohol()
            refuse_split(self.name, split, f"by {unifac.unifac(components).source}")
            self._warn(f"{self.name} is near a split into two liquids, or just past it", near)

    def _check_by_structure(self, i: int, j: int, where: BoolArray) -> None:
        if not where.any():
            return
        pair = self.components[i], self.components[j]
        known = miscibility.mixing(*pair, self.T)
        where = where & ~(self._is_measured_as_one(i, j) | known.sure)
        alone = self.x[..., i] + self.x[..., j] > 1 - _LITTLE
        for oil, polar in ((i, j), (j, i)):
            if miscibility.is_oil_and_polar(self.components[oil], self.components[polar]):
                is_polar = structure(self.components[oil]).hydrogen_bonding != "none"
                most = _MOST_IN_POLAR_OIL if is_polar else _MOST_IN_INERT_OIL
                in_gap = (self.x[..., oil] > _MOST_OIL) & (self.x[..., polar] > most)
                split = where & alone & in_gap & np.logical_not(known.likely)
                refuse_split(self.name, split, "by their structures, they hardly mix")
        both = np.minimum(*((self.x * self.molten)[..., k] for k in (i, j))) > _TRACE
        unchecked = f"UNIFAC does not cover {self.name}: we cannot check that it is one liquid"
        self._warn(unchecked, where & both)

    def _is_wet_alcohol(self) -> BoolArray:
        water = self.x @ np.array([each.is_water for each in self.components], dtype=float)
        held = np.array([miscibility.water_held_by(each) for each in self.components])
        alone = water + self.x @ (held > 0) > 1 - _LITTLE
        is_wet: BoolArray = alone & (water * (1 - water) < self.x @ held) & (water > 0)
        return is_wet

    def _is_measured_as_one(self, i: int, j: int) -> BoolArray:
        x, pair = self.x[..., [i, j]], (self.components[i], self.components[j])
        alone: BoolArray = x.sum(axis=-1) > 1 - _TRACE
        return alone & miscibility.is_measured_as_one(*pair, x, self.T)


def _weighted_ln_gamma(
    components: tuple[Compound, ...], weights: Sequence[Values], T: Values, x: FloatArray
) -> FloatArray:
    """UNIFAC's ln γ with a weight on each pair's excess Gibbs energy, spread by Kohler's rule."""
    ln_gamma = unifac.unifac(components).ln_gamma(x, T)
    if len(components) == 2:
        return np.asarray(ln_gamma * np.expand_dims(weights[0], -1))
    for (i, j), weight in zip(combinations(range(len(components)), 2), weights, strict=True):
        amounts = x[..., [i, j]] + _TINY
        share = amounts.sum(axis=-1, keepdims=True)
        binary = unifac.unifac((components[i], components[j])).ln_gamma(amounts / share, T)
        gibbs = (amounts / share * binary).sum(axis=-1, keepdims=True)
        change = np.expand_dims(weight - 1, -1)
        ln_gamma -= change * share**2 * gibbs
        ln_gamma[..., [i, j]] += change * share * (binary + gibbs)
    return ln_gamma


def splits(X: FloatArray, ln_gamma: Callable[[FloatArray], FloatArray]) -> BoolArray:
    """Michelsen's tangent-plane test, with a trial phase that starts from each pure component."""
    ln_gamma_feed, split = ln_gamma(X), np.zeros(X.shape[:-1], dtype=bool)

    def ln_gamma_of_trial(trial: FloatArray) -> FloatArray:
        values = ln_gamma(trial)
        ln_ratio = np.log((trial + _TINY) / (X + _TINY)) + values - ln_gamma_feed
        split[...] |= (trial * ln_ratio).sum(axis=-1) < -1e-8
        return values

    for pure in np.eye(X.shape[-1]):
        # Near a consolute point the iteration is too slow, and a small step tells.
        ln_gamma_of_trial(X + 0.02 * (pure - X))
        trial = np.broadcast_to(pure, X.shape)
        for _ in range(_ITERATIONS):
            amounts = X * np.exp(np.minimum(ln_gamma_feed - ln_gamma_of_trial(trial), 200))
            trial = amounts / amounts.sum(axis=-1, keepdims=True)
    return split


def refuse_split(name: str, split: BoolArray, why: str) -> None:
    require(
        ~split,
        f"{name} splits into two liquids at this composition ({why}), so it has no single D; "
        f"ask for either phase or, if you know that it mixes, {OWN_MODEL}",
        NotLiquidError,
    )
