"""From a file of measurements to a fit, with what the file lacks looked up by name."""

from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache, partial
from typing import Any, NamedTuple

import numpy as np

from fickian import laboratory
from fickian._base.numeric import stacked
from fickian._base.provenance import texts_of
from fickian._base.types import FloatArray
from fickian.compounds.compound import Compound
from fickian.compounds.constants import constants
from fickian.compounds.structure import structure
from fickian.errors import FickianError, FileError, FitError, InputError
from fickian.estimation.compositions import Typed, with_solute
from fickian.estimation.conditions import read_positive
from fickian.laboratory import Fit
from fickian.media.amounts import Amount, Measure
from fickian.media.medium import Medium
from fickian.tables.reading import columns as c
from fickian.tables.reading import named
from fickian.tables.reading.measurements import Measurements
from fickian.tables.reading.reader import Source

_COLUMNS = (
    c.SOLUTE, c.SOLVENT, c.SOLVENT2, c.KIND, c.TEMPERATURE, c.PRESSURE, c.MEASURED, c.VISCOSITY,
    c.MOLAR_VOLUME, *c.AMOUNTS, c.CARBONS, c.CRITICAL, c.ACTIVITY_1, c.ACTIVITY_2,
)  # fmt: skip
_PROPERTIES = {"viscosity": c.VISCOSITY, "molar_volume": c.MOLAR_VOLUME}
_SAME_WITHIN = {"K": 1.0, "": 0.02}
_SAME_PRESSURE = 2e6  # Pa


class Choices(NamedTuple):
    solute: str | None = None
    solvent: str | None = None
    reaction: str | None = None
    K: float | None = None


class FileFit:
    def __init__(self, source: Source, choices: Choices) -> None:
        self.file, self.choices = Measurements(source, _COLUMNS), choices
        self.warnings = self.file.warnings
        for column, name in ((c.SOLUTE, choices.solute), (c.SOLVENT, choices.solvent)):
            if name and self.file.has(column):
                wanted, texts = _key(name), self.file.texts(column)
                if not any(kept := [_key(text) == wanted for text in texts]):
                    raise FileError(f"no row of {source} has the {column.name} {name}")
                self.file.keep(kept)

    def fit(self, model: str) -> Fit:
        if (name := model.lower()) not in MODELS:
            raise InputError(f"there is no model {model!r}; the models are {', '.join(MODELS)}")
        if name != "association" and (self.choices.reaction or self.choices.K is not None):
            raise InputError("--reaction and --hold-k are for the model association")
        return MODELS[name](self)

    def conditions_at(self, fit: Fit, T: Any) -> dict[str, FloatArray]:
        """What the fit needs in order to predict at another temperature."""
        if "T" not in fit.conditions or "carbons" in fit.conditions:
            raise InputError(f"-T is not enough to predict with {fit.model}; use Fit.predict")
        kelvin = np.atleast_1d(read_positive(T, "K", "T"))
        conditions = {"T": kelvin}
        for name in fit.conditions.keys() - conditions.keys():
            if len(solvents := set(self.solvents(name))) > 1:
                raise InputError("-T predicts for one solvent; choose it with --solvent")
            conditions[name] = self._look_up(solvents.pop(), name, kelvin, None)
        return conditions

    def solvent_property(self, name: str) -> FloatArray:
        if self.file.has(_PROPERTIES[name]):
            return self.file.numbers(_PROPERTIES[name])
        if self.file.has(c.SOLVENT2) or self._is_concentrated():
            raise FitError(f"this is a mixture, so give its {_PROPERTIES[name].name} in a column")
        T, solvents = self.file.numbers(c.TEMPERATURE), self.solvents(name)
        P = self.file.numbers(c.PRESSURE) if self.file.has(c.PRESSURE) else None
        values = np.empty(T.shape)
        for solvent in dict.fromkeys(solvents):
            rows = np.array([each is solvent for each in solvents])
            values[rows] = self._look_up(solvent, name, T[rows], None if P is None else P[rows])
        return values

    def solvents(self, needed_for: str) -> list[Medium]:
        """One for each row, and the same one for a liquid however it is written."""
        if self.choices.solvent:
            return [named.medium(self.choices.solvent)] * len(self.file.frame)
        names = self.file.texts(c.SOLVENT)
        if c.says_the_solvent(self.file.headings):
            names = [
                name or solute
                for name, solute in zip(names, self.file.texts(c.SOLUTE), strict=True)
            ]
        if not all(names):
            raise FileError(
                f"to find the {needed_for.replace('_', ' ')}, name the solvent with --solvent or "
                "in a column solvent, or give the values in a column of their own"
            )
        media = {_key(name): named.medium(name) for name in set(names)}
        return [media[_key(name)] for name in names]

    def require_one(self, *columns: c.Column) -> None:
        """Refuse to draw one line through the points of several systems."""
        for column in filter(self.file.has, columns):
            if column.unit is not None:
                if self._varies(column):
                    raise FitError(f"{column.name} varies, and this model has no term for it")
            elif len(names := {_key(text): text for text in self.file.texts(column)}) > 1:
                listed = ", ".join(text.removeprefix("smiles:") for text in [*names.values()][:8])
                can_choose = column in (c.SOLUTE, c.SOLVENT)
                way = f"choose one with --{column.name}" if can_choose else "fit each on its own"
                raise FitError(f"the file has more than one {column.name} ({listed}); {way}")

    def _varies(self, column: c.Column) -> bool:
        values = self.file.numbers(column, in_any_measure=True)
        within = 0.02 * values.max() if column is c.C_SOLUTE else _SAME_WITHIN[column.unit or ""]
        return bool(np.ptp(values) > within)

    def _is_concentrated(self) -> bool:
        x, amount = (
            self.file.numbers(column, in_any_measure=True) if self.file.has(column) else np.zeros(1)
            for column in (c.X_SOLUTE, c.C_SOLUTE)
        )
        return bool(((x > 0.02) & (x < 1)).any() or amount.any())

    def _look_up(self, solvent: Medium, name: str, T: FloatArray, P: Any) -> FloatArray:
        if not solvent.is_pure:
            solvent = replace(solvent, shape=T.shape)
        notices = solvent.check_state(T, P)
        if name == "viscosity":
            looked_up = solvent.viscosity(T, P)
        else:
            density = solvent.density(T, P)
            looked_up = density._replace(value=solvent.molar_mass / density.value)
        self.warnings += [text for part in solvent.components for text in part.warnings]
        self.warnings += solvent.warnings
        self.warnings += texts_of([*notices, *looked_up.notices])
        return np.broadcast_to(looked_up.value, T.shape)


@lru_cache(maxsize=1024)
def _key(text: str) -> str:
    """One key for a compound's synonyms. Any other text stands for itself."""
    try:
        return named.compound(text).smiles
    except FickianError:
        return text if text[:1].isdigit() else text.lower()  # 1 M is not 1 m.


_SYSTEM = (c.SOLVENT, c.SOLVENT2, *c.AMOUNTS)


def _arrhenius(work: FileFit, over_T: bool) -> Fit:
    work.require_one(c.SOLUTE, *_SYSTEM)
    if work.file.has(c.PRESSURE) and np.ptp(P := work.file.numbers(c.PRESSURE)) > _SAME_PRESSURE:
        work.warnings.append(
            f"the pressure varies from {P.min() / 1e6:.3g} to {P.max() / 1e6:.3g} MPa, and this "
            "model has no term for it: its effect is in the constants and the residuals"
        )
    T, D = map(work.file.numbers, (c.TEMPERATURE, c.MEASURED))
    return laboratory.fit_arrhenius(T, D=D, over_T=over_T)


def _free_volume(work: FileFit, power: float, quantity: str) -> Fit:
    work.require_one(*[c.SOLUTE] * (quantity == "D" or not work.file.has(c.SOLVENT)), *_SYSTEM)
    measured = work.file.numbers(c.MEASURED) if quantity == "D" else work.solvent_property(quantity)
    return laboratory.fit_free_volume(
        work.file.numbers(c.TEMPERATURE),
        molar_volume=work.solvent_property("molar_volume"),
        power=power,
        **{quantity: measured},
    )


def _viscosity_power(work: FileFit) -> Fit:
    work.require_one(c.SOLUTE)
    T, D = map(work.file.numbers, (c.TEMPERATURE, c.MEASURED))
    return laboratory.fit_viscosity_power(T, viscosity=work.solvent_property("viscosity"), D=D)


def _series(work: FileFit) -> Fit:
    file = work.file
    is_complete = file.has(c.CARBONS) and file.has(c.CRITICAL)
    names = [] if is_complete else file.texts(c.SOLUTE if file.has(c.SOLUTE) else c.SOLVENT)
    if not all(names):
        raise FileError("the series needs the columns carbons and Tc_K, or each liquid's name")
    liquids = list(map(named.compound, names))

    def given_or(column: c.Column, look_up: Callable[[Compound], Any]) -> Any:
        return file.numbers(column) if file.has(column) else list(map(look_up, liquids))

    carbons = given_or(c.CARBONS, lambda member: structure(member).carbons)
    if len(set(liquids)) > len(set(carbons)):
        raise FitError("two liquids have the same carbon number; fit one series at a time")
    Tc = given_or(c.CRITICAL, lambda member: constants(member).critical_temperature)
    known = {float(n): float(kelvin) for n, kelvin in zip(carbons, Tc, strict=True) if kelvin}
    T, D = map(file.numbers, (c.TEMPERATURE, c.MEASURED))
    return laboratory.fit_geometric_series(T, carbons=carbons, D=D, critical_temperatures=known)


def _association(work: FileFit) -> Fit:
    file, reaction, K = work.file, work.choices.reaction, work.choices.K
    if reaction is None:
        raise InputError('name the reaction, with A as the solute: --reaction "A + B = AB"')
    work.require_one(c.SOLUTE, c.SOLVENT, c.TEMPERATURE)
    x = file.numbers(c.X_SOLUTE)
    if file.has(c.MEASURED):
        T = float(file.numbers(c.TEMPERATURE).mean())
        kinds = {text.lower() for text in file.texts(c.KIND)}
        if kinds >= {"tracer", "mutual"}:
            raise FitError("the file has both tracer and mutual coefficients; fit each on its own")
        return laboratory.fit_association_to_diffusion(
            x,
            T=T,
            D=file.numbers(c.MEASURED),
            viscosity=_mixture_viscosity(work, x, T),
            reaction=reaction,
            quantity="tracer_1" if "tracer" in kinds else "mutual",
            K=K,
        )
    if K is not None:
        raise InputError("K is all that activities or pressures fit; leave out --hold-k")
    if file.has(c.ACTIVITY_1) or not file.has(c.PRESSURE):
        both = stacked(map(file.numbers, (c.ACTIVITY_1, c.ACTIVITY_2)))
        return laboratory.fit_association_to_activities(x, activities=both, reaction=reaction)
    P = file.numbers(c.PRESSURE)
    if not ((x == 0).any() and (x == 1).any()):
        raise FitError(
            "total pressures need those of the pure liquids too: add rows at x = 0 and 1"
        )
    pure = [P[x == 1].mean(), P[x == 0].mean()]
    return laboratory.fit_association_to_pressures(
        x, pressure=P, pure_pressures=pure, reaction=reaction
    )


def _mixture_viscosity(work: FileFit, x: FloatArray, T: float) -> Any:
    if work.file.has(c.VISCOSITY):
        return work.file.numbers(c.VISCOSITY)
    if not (solute := work.choices.solute or work.file.texts(c.SOLUTE)[0]):
        raise FileError("give the mixture's viscosity_Pa_s in a column, or name solute and solvent")
    amount = Typed(Amount(x, Measure.MOLE_FRACTION))
    medium = with_solute(named.compound(solute), amount, work.solvents("viscosity")[0])
    viscosity = medium.viscosity(T, None)
    work.warnings += [notice.text for notice in viscosity.notices]
    return viscosity.value


MODELS: dict[str, Callable[[FileFit], Fit]] = {
    "arrhenius": partial(_arrhenius, over_T=False),
    "arrhenius-over-t": partial(_arrhenius, over_T=True),
    "batschinski-hildebrand": partial(_free_volume, power=1.0, quantity="D"),
    "batschinski-hildebrand-viscosity": partial(_free_volume, power=1.0, quantity="viscosity"),
    "dymond": partial(_free_volume, power=0.5, quantity="D"),
    "dymond-viscosity": partial(_free_volume, power=0.5, quantity="viscosity"),
    "viscosity-power": _viscosity_power,
    "geometric-series": _series,
    "association": _association,
}
