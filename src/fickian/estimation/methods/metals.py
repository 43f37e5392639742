"""Liquid metals, as named methods. No organic correlation is ever applied to them."""

import numpy as np

from fickian import correlations, data
from fickian._base.constants import CALORIE
from fickian._base.numeric import hypot, log
from fickian._base.provenance import Notice, Property
from fickian._base.types import Values
from fickian.compounds.constants import constants
from fickian.errors import MethodError
from fickian.estimation import metal_table
from fickian.estimation.lookups import DIFFUSION
from fickian.estimation.measured import with_curve
from fickian.estimation.method import Catalogue, Prediction, with_interval
from fickian.estimation.methods.jethani import CITATION
from fickian.estimation.question import Question
from fickian.model import metals

METHODS = Catalogue("metal")
_SELF = "solvent_self_diffusion"
_EQUATION_2_6 = (_SELF, "excess_gibbs", "coordination_number")
_EQUATION_2_4 = (_SELF, "activity_slope", "excess_gibbs", "excess_gibbs_x")
_SCREENED = {"excess_charge": "", "screening": "1/m", "spacing": "m"}
_NEEDS_PARAMETERS = "needs your own parameters, which the sources at hand do not give"
_SIGMA = 0.22  # of Jethani's two equations on his 20 pairs, in ln D
_AT_TABLE = 2.0  # K; within this of a row of the table, the answer is that measurement


def _check_metals(q: Question) -> None:
    if not (q.solute.is_metal and q.solvent.is_metal):
        raise MethodError(
            f"we have no method for {q.title}: those for liquid metals need two metals, and no "
            "organic correlation applies to one; for a metal's ion, write its charge (Na+)"
        )
    q.notices.extend(q.medium.check_state(q.T, q.P))


def _solvent(q: Question) -> Values:
    """The solvent's self-diffusion, once it is clear that this is a question about metals."""
    _check_metals(q)
    return q.use(_SELF, DIFFUSION, lambda: metal_table.self_diffusion(q.solvent, q.T))


def _check_pair(q: Question, *needed: str) -> None:
    """Name at once every number that the table lacks."""
    if not (q.solute.is_metal and q.solvent.is_metal) or metal_table.row_of(q.solute, q.solvent):
        return
    tabulated = (_SELF, "coordination_number") if metal_table.rows_of(q.solvent) else ()
    try:
        q.require_given(*(name for name in needed if name not in tabulated))
    except MethodError as error:
        raise MethodError(
            f"{q.title} is not in our table, so {error}. excess_gibbs is the solute's "
            "partial excess Gibbs energy at infinite dilution in J/mol; coordination_number is the "
            f"solvent's, about 10; {_SELF} is in m²/s"
        ) from None


def _from_table(q: Question, column: str, unit: str, factor: float = 1.0) -> Property:
    row = metal_table.row_of(q.solute, q.solvent)
    if row is None:
        raise MethodError(f"{q.title} is not in our table")
    away = np.abs(q.T - float(row["T_K"])) > 25
    warning = f"the data for {q.title} are for {row['T_K']} K"
    notices = (Notice(warning, away),) if away.any() else ()
    return Property(float(row[column]) * factor, unit, metal_table.SOURCE, notices=notices)


def _around(q: Question, D: Values, sigma: Values) -> Prediction:
    return with_interval(D, hypot(sigma, q.used[_SELF].sigma))


def _warn_if_solute_is_solid(q: Question) -> None:
    if Tm := constants(q.solute).melting_point:
        q.warn(f"Jethani's equations assume a liquid solute; it melts at {Tm:.0f} K", Tm > q.T)


@METHODS.add(
    "recommended",
    inputs=tuple(dict.fromkeys(_EQUATION_2_6 + _EQUATION_2_4)),
    range="any two metals: measured values where known, else corresponding states",
    citation=CITATION,
)
def _recommended(q: Question) -> Prediction:
    if "activity_slope" in q.given or "excess_gibbs_x" in q.given:
        return _equation_2_4(q)
    row = metal_table.row_of(q.solute, q.solvent)
    if q.given.keys() - {"viscosity", _SELF} or (_SELF in q.given and (row or q.is_self)):
        return _equation_2_6(q)
    if row and q.uses_curves:
        return _tabulated_pair(q, row)
    _check_metals(q)
    D = with_curve(q, _estimated)
    if q.is_self:
        for listed in metal_table.rows_of(q.solvent):
            _credit(q, listed, "D_solvent_self_source")
    return with_interval(D.value, D.sigma)


def _tabulated_pair(q: Question, row: dict[str, str]) -> Prediction:
    D_self, tabulated = _solvent(q), float(row["D_solvent_self_1e5_cm2_s"])
    ratio = _from_table(q, "D_1e5_cm2_s", "", 1 / tabulated)
    q.record("measured_ratio", ratio._replace(source=f"{row['D_source']}, in {ratio.source}"))
    _credit(q, row, "D_source")
    return _around(q, D_self * ratio.value, 0.5 * log(q.T / float(row["T_K"])))


def _credit(q: Question, row: dict[str, str], column: str) -> None:
    q.credit(
        f"{row[column]}, in {metal_table.SOURCE}", np.abs(q.T - float(row["T_K"])) <= _AT_TABLE
    )


def _estimated(q: Question) -> Property:
    """The solvent's self-diffusion, tabulated or else estimated, times the solute's ratio."""
    fitted = data.read_json("metals.json")

    def look_up() -> Property:
        if q.uses_curves and metal_table.rows_of(q.solvent):
            return metal_table.self_diffusion(q.solvent, q.T)
        return metals.self_diffusion(q.solvent, q.T, fitted)

    D_self = q.positive(_SELF, DIFFUSION, look_up)
    if q.is_self:
        return D_self
    ratio = metals.solute_ratio(q.solute, q.solvent, fitted)
    q.record("estimated_ratio", ratio)
    return D_self._replace(value=D_self.value * ratio.value, sigma=hypot(D_self.sigma, ratio.sigma))


@METHODS.add(
    "jethani",
    inputs=_EQUATION_2_6,
    range="equation 2-6, from the solute's excess Gibbs energy",
    citation=CITATION,
)
def _equation_2_6(q: Question) -> Prediction:
    if q.is_self:
        return _around(q, _solvent(q), 0.0 if _SELF not in q.given else 0.05)
    _check_pair(q, *_EQUATION_2_6)
    D_self = _solvent(q)
    _warn_if_solute_is_solid(q)

    def coordination() -> Property:
        row = metal_table.rows_of(q.solvent)[0]
        return Property(float(row["Z_solvent"]), "", metal_table.SOURCE)

    D = correlations.jethani_metal(
        q.T,
        solvent_self_diffusion=D_self,
        excess_gibbs=q.use(
            "excess_gibbs",
            "J/mol",
            lambda: _from_table(q, "G_excess_inf_cal_mol", "J/mol", CALORIE),
        ),
        coordination_number=q.use("coordination_number", "", coordination),
    )
    return _around(q, D, _SIGMA)


@METHODS.add(
    "jethani-alpha",
    inputs=_EQUATION_2_4,
    range="equation 2-4, from ∂ln γ/∂ln x, or from excess Gibbs energies by the alpha function",
    citation=CITATION,
)
def _equation_2_4(q: Question) -> Prediction:
    if q.is_self:
        raise MethodError("it is for a solute in another metal")
    _check_pair(q, _SELF, *["excess_gibbs"] * ("activity_slope" not in q.given))
    D_self = _solvent(q)
    _warn_if_solute_is_solid(q)

    def slope() -> Property:
        if "excess_gibbs" not in q.given:
            return _from_table(q, "dlngamma_dlnx", "")
        x = q.table("excess_gibbs_x", "") if "excess_gibbs_x" in q.given else 0.0
        G = q.table("excess_gibbs", "J/mol")
        activity_slope = correlations.alpha_function_slope(q.T, x=x, excess_gibbs=G)
        return Property(activity_slope, "", "the alpha function")

    D = correlations.jethani_metal_slope(
        solvent_self_diffusion=D_self, activity_slope=q.use("activity_slope", "", slope)
    )
    return _around(q, D, _SIGMA)


def _screened(q: Question, **more: str) -> dict[str, Values]:
    return {_SELF: _solvent(q), **q.needs(**_SCREENED, **more)}


@METHODS.add(
    "leak-swalin",
    inputs=(_SELF, *_SCREENED, "force_constant"),
    range=f"the fluctuation model; {_NEEDS_PARAMETERS}",
    citation="Leak and Swalin, Trans. Metall. Soc. AIME 230, 426 (1964)",
)
def _leak_swalin(q: Question) -> Prediction:
    return _around(q, correlations.leak_swalin(**_screened(q, force_constant="N/m")), _SIGMA)


@METHODS.add(
    "swalin-leak",
    inputs=(_SELF, *_SCREENED, "fluctuation"),
    range=f"the critical-fluctuation model; {_NEEDS_PARAMETERS}",
    citation="Swalin and Leak, Acta Metall. 13, 471 (1965)",
)
def _swalin_leak(q: Question) -> Prediction:
    return _around(q, correlations.swalin_leak(q.T, **_screened(q, fluctuation="m")), 0.35)


@METHODS.add(
    "swalin-leak-hole",
    inputs=(_SELF, *_SCREENED),
    range=f"the hole model; {_NEEDS_PARAMETERS}",
    citation="Swalin and Leak, Acta Metall. 13, 471 (1965)",
)
def _swalin_leak_hole(q: Question) -> Prediction:
    return _around(q, correlations.swalin_leak_hole(q.T, **_screened(q)), _SIGMA)


@METHODS.add(
    "gupta",
    inputs=(_SELF, *_SCREENED, "fluctuation"),
    range=_NEEDS_PARAMETERS,
    citation="Gupta, Acta Metall. 14, 297 (1966)",
)
def _gupta(q: Question) -> Prediction:
    return _around(q, correlations.gupta(q.T, **_screened(q, fluctuation="m")), 0.35)
