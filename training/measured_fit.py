"""One system's curve: a robust polynomial with an offset for each paper, and its range."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations, product
from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy.interpolate import PchipInterpolator

from fickian._base.constants import ATMOSPHERE, ROOM_TEMPERATURE
from fickian.media.liquid import liquid
from fickian.model.measured import Curve, Point, Range
from training.measured_rows import System, citation

FEWEST_POINTS = 3
# Standard deviations of ln D. A paper's points scatter about its own offset by the first; papers
# differ by the second where a system has too few to tell. Gas uptake in ionic liquids is far worse.
_SCATTER = 0.02
_BETWEEN_PAPERS = {"self": 0.06, "mutual": 0.04, "salt": 0.02, "ionic solvent": 0.25}
_USUAL_BETWEEN_PAPERS, _PRIOR_PAPERS = 0.04, 2
# Factors on that spread, by judgement: a paper's own table is surer than a compilation's reading
# of its plot, and early work, from before the calibrations of the 1970s, is less sure.
_TRUST, _EARLY_YEAR = (0.75, 2.0), 1973
# A paper's error drifts by its spread over this much of ln T.
_SLOPE_LN_T = 0.15
# With this many papers, their consensus is worth as much as the scatter of any one.
_MANY_PAPERS = 30
# Papers on one self-diffusion point differ by about 4 %, so no 90 % interval is narrower.
_LEAST_SIGMA = 0.025
# A point this far from the curve in ln D, and by this many times the usual, is a slip.
_SLIP, _SLIP_SIGMAS = 0.2, 6.0
# The spreads of T, in K, that can show each further power; and of P, in Pa, a slope.
_SPREADS_T, _LEAST_SPREAD_P = (3.0, 24.0, 70.0, 110.0), 5e6
# Between its points a curve may be this many times less sure (in variance) than one point.
_MOST_LEVERAGE = 3.0
# A corner of a range needs a point within this distance, of which 0.2 is about 27 K or 50 MPa.
_CORNER = 0.2


class _Trial(NamedTuple):
    misfit: float
    penalty: float
    curve: Curve


def fit_curve(system: System, rows: pd.DataFrame) -> Curve | None:
    """None for too few points. It has fewer coefficients than there are points."""
    if len(rows) < FEWEST_POINTS:
        return None
    curve = _best_shape(system, rows)
    errors = np.abs(residuals(curve, system, rows))
    is_slip = errors > max(_SLIP, _SLIP_SIGMAS * 1.4826 * np.median(errors))
    if is_slip.any():
        # With only one other paper, nothing says which of the two has slipped.
        kept = rows[~is_slip]
        if kept["paper"].nunique() >= min(2, rows["paper"].nunique()):
            return fit_curve(system, kept)
    return replace(curve, sigma=_sigma(curve, system, rows))


def residuals(curve: Curve, system: System, rows: pd.DataFrame) -> np.ndarray:
    """ln(measured/fitted)."""
    point = point_of(rows)
    return np.log(rows["D"].to_numpy()) - curve.ln_D(point, _viscosity(curve, system, point))


def point_of(rows: pd.DataFrame) -> Point:
    return Point(*(rows[name].to_numpy(dtype=float) for name in Point._fields))


def _viscosity(curve: Curve, system: System, point: Point) -> np.ndarray:
    if curve.variable != "viscosity":
        return np.ones_like(point.T)
    return liquid(system.liquids[0]).viscosity(point.T, point.P).value


def _best_shape(system: System, rows: pd.DataFrame) -> Curve:
    blank = Curve(
        coefficients=(),
        ranges=(),
        sigma=0.0,
        points=len(rows),
        papers=rows["paper"].nunique(),
        source=citation(rows),
        variable=_variable(system),
        mass_ratio=system.mass_ratio,
    )
    blank = replace(blank, ranges=_ranges(blank, rows))
    trials = [
        trial
        for curve in _coordinates(blank, system, rows)
        for trial in _trials(curve, system, rows)
    ]
    closest = min(trials, key=lambda trial: trial.misfit * trial.penalty)

    def largest_error(trial: _Trial) -> float:
        return float(np.abs(residuals(trial.curve, system, rows)).max())

    def score(trial: _Trial) -> float:
        return (trial.misfit + (_swing(trial.curve, rows) / _SCATTER) ** 2) * trial.penalty

    # A smoother curve may take its place, but not by giving up a point.
    allowed, bar = largest_error(closest) + 2 * _SCATTER, score(closest)
    rivals = (t for t in trials if t.misfit * t.penalty <= bar and largest_error(t) <= allowed)
    return min(rivals, key=score).curve


def _variable(system: System) -> str:
    if len(system.liquids) > 1:
        return "composition"
    return "viscosity" if system.kind == "in CO2" else "pressure"


def _coordinates(curve: Curve, system: System, rows: pd.DataFrame) -> list[Curve]:
    """Mole fraction, mass fraction, and for steep ends their roots and a stretched fraction."""
    if curve.variable != "composition":
        return [curve]
    # A root suits ions, and an alcohol's steep end; a short stretch of molecules is straight.
    powers = (1.0, 0.5) if system.kind == "salt" or np.ptp(rows["x"]) > 0.5 else (1.0,)
    choices = [*product((1.0, curve.mass_ratio), powers), (5.0, 1.0)]
    return [replace(curve, stretch=stretch, power=power) for stretch, power in choices]


def _shapes(curve: Curve, rows: pd.DataFrame) -> Iterator[tuple[int, ...]]:
    """How many powers of 1/T go with each power of the second variable."""
    in_T = 1 + min(rows["T"].round().nunique() - 1, np.searchsorted(_SPREADS_T, np.ptp(rows["T"])))
    if curve.variable == "composition":
        in_s = min(max(rows["x"].nunique() - 1, 2), 6)
    else:
        in_s = 4 if np.ptp(rows["P"]) > _LEAST_SPREAD_P else 1
    shapes = (
        (first, *(width if power <= crossed else 1 for power in range(1, terms)))
        for first, terms, crossed in product(range(1, in_T + 1), range(1, in_s + 1), range(4))
        for width in range(1, min(first, 2 if curve.variable == "composition" else 4) + 1)
    )
    return (shape for shape in dict.fromkeys(shapes) if sum(shape) < len(rows))


def _trials(curve: Curve, system: System, rows: pd.DataFrame) -> Iterator[_Trial]:
    """Each shape that stays tame between the points, and in which D rises with T."""
    measured, grid = point_of(rows), _grid(curve)
    at_points, at_grid = (
        (ROOM_TEMPERATURE / point.T - 1, curve.coordinate(point, _viscosity(curve, system, point)))
        for point in (measured, grid)
    )
    papers, ln_D = _paper_effects(system, rows), np.log(rows["D"].to_numpy())
    for shape in _shapes(curve, rows):
        design, between = _design(shape, *at_points), _design(shape, *at_grid)
        scale = np.abs(design).max(axis=0)
        design, between = design / scale, between / scale
        if np.linalg.matrix_rank(design) < sum(shape):
            continue
        if (np.square(between @ np.linalg.pinv(design)).sum(axis=1)).max() > _MOST_LEVERAGE:
            continue
        coefficients, misfit = _robust_fit(design, papers, ln_D)
        if np.diff((between @ coefficients).reshape(grid.T.shape), axis=-1).min() < -1e-9:
            continue
        # Generalised cross-validation, with a floor under which a closer fit earns nothing.
        terms, count = sum(shape), len(rows)
        penalty = (1 + 1 / (count + 30)) ** terms / (1 - terms / (count + 0.5)) ** 2
        by_power = np.split(coefficients / scale, np.cumsum(shape)[:-1])
        yield _Trial(
            misfit + 0.1, penalty, replace(curve, coefficients=tuple(map(tuple, by_power)))
        )


def _swing(curve: Curve, rows: pd.DataFrame) -> float:
    """How far ln D strays between the compositions measured, as a root mean square.

    A polynomial can meet every point and still swing in a wide gap. It is compared there with a
    shape-preserving line through its own values.
    """
    if len(x := np.unique(rows["x"].round(3))) < FEWEST_POINTS:
        return 0.0
    middles, T = (x[1:] + x[:-1]) / 2, float(rows["T"].median())
    at_x, at_middles = (curve.ln_D(Point(T, x=each), 1.0) + 0 * each for each in (x, middles))
    return float(np.sqrt(np.mean((PchipInterpolator(x, at_x)(middles) - at_middles) ** 2)))


def _design(shape: tuple[int, ...], u: np.ndarray, s: np.ndarray) -> np.ndarray:
    columns = [u**i * s**j for j, count in enumerate(shape) for i in range(count)]
    return np.column_stack([column.ravel() for column in columns])


def _grid(curve: Curve) -> Point:
    """Points all over the ranges, with T rising along the last axis."""
    share, steps = np.linspace(0, 1, 25)[:, None], np.linspace(0, 1, 9)
    grids = [
        np.broadcast_arrays(
            T[0] + np.ptp(T) * steps, P[0] + np.ptp(P) * share, x[0] + np.ptp(x) * share**2
        )
        for T, P, x in curve.ranges
    ]
    return Point(*np.concatenate(grids, axis=1))


def _paper_effects(system: System, rows: pd.DataFrame) -> np.ndarray:
    """Columns for each paper's own offset and slope in T, one standard deviation in size."""
    is_first_hand = rows["source"].str.startswith("doi:")
    is_early = rows["paper"].str.extract(r" (\d{4})$")[0].astype(float) < _EARLY_YEAR
    spread = _between_papers(system) * np.select([is_first_hand, is_early], _TRUST, 1.0)
    offsets = pd.get_dummies(rows["paper"]).to_numpy() * spread[:, None]
    if rows["paper"].nunique() < FEWEST_POINTS:
        return offsets  # Too few to tell whose slope is off.
    ln_T = np.log(rows["T"])
    from_middle = (ln_T - ln_T.groupby(rows["paper"]).transform("mean")).to_numpy()
    slopes = offsets * from_middle[:, None] / _SLOPE_LN_T
    return np.c_[offsets, slopes[:, slopes.any(axis=0)]]


def _robust_fit(
    design: np.ndarray, papers: np.ndarray, ln_D: np.ndarray
) -> tuple[np.ndarray, float]:
    """Pseudo-Huber regression with random effects, so that a long table counts as one paper."""
    count, terms = papers.shape[1], design.shape[1]
    priors = np.c_[np.zeros((count, terms)), np.eye(count)]
    matrix = np.r_[np.c_[design, papers] / _SCATTER, priors]
    target = np.r_[ln_D / _SCATTER, np.zeros(count)]
    weights = np.ones_like(target)
    for _ in range(8):
        solution = np.linalg.lstsq(matrix * weights[:, None], target * weights)[0]
        scaled = np.hypot(1, (target - matrix @ solution) / 1.5)
        weights = scaled**-0.5
    return solution[:terms], 2 * 1.5**2 * float((scaled - 1).sum()) / len(ln_D)


def _between_papers(system: System) -> float:
    return _BETWEEN_PAPERS.get(system.kind, _USUAL_BETWEEN_PAPERS)


def _sigma(curve: Curve, system: System, rows: pd.DataFrame) -> float:
    """Against one more paper: its offset, the error of our mean, the scatter and the swing."""
    errors = pd.Series(residuals(curve, system, rows), rows.index)
    by_paper = errors.groupby(rows["paper"])
    offsets = by_paper.mean().abs()
    # Among many papers a few are far off, and a 90 % interval need not hold those.
    offsets = offsets.clip(upper=offsets.quantile(0.9, interpolation="higher"))
    prior = _PRIOR_PAPERS * _between_papers(system) ** 2
    between = (np.square(offsets).sum() + prior) / (curve.papers - 1 + _PRIOR_PAPERS)
    freedom = max(curve.points - sum(map(len, curve.coefficients)) - curve.papers + 1, 1)
    scatter = np.square(errors - by_paper.transform("mean")).sum() / freedom
    further_paper = (between + scatter) / (1 + (curve.papers - 1) / _MANY_PAPERS)
    variance = further_paper + between / curve.papers + _swing(curve, rows) ** 2
    return max(float(np.sqrt(variance)), _LEAST_SIGMA)


def _ranges(curve: Curve, rows: pd.DataFrame) -> tuple[Range, ...]:
    """Each paper's, joined wherever that takes in no corner far from every measurement."""
    if curve.variable == "viscosity":
        # A dense gas thins as it warms: a low pressure is in range only as far as it was measured.
        steps = rows.groupby(rows["T"].round())["P"].min()
        groups = [rows[(rows["T"].round() <= T) & (rows["P"] >= P)] for T, P in steps.items()]
    elif _has_corners(curve, rows):
        return (_span(rows),)
    elif curve.variable == "pressure":
        is_compressed = rows.groupby("paper")["P"].transform("max") > _LEAST_SPREAD_P
        groups = [group for _, group in rows.groupby(is_compressed)]
    else:
        groups = [group for _, group in rows.groupby("paper")]
    while pair := next(_joinable(curve, groups), None):
        joined = pd.concat([groups.pop(pair[1]), groups.pop(pair[0])])
        groups.append(joined)
    return tuple(map(_span, groups))


def _joinable(curve: Curve, groups: list[pd.DataFrame]) -> Iterator[tuple[int, int]]:
    for i, j in combinations(range(len(groups)), 2):
        joined = pd.concat([groups[i], groups[j]])
        is_nested = _span(joined) in (_span(groups[i]), _span(groups[j]))
        if is_nested or (curve.variable != "viscosity" and _has_corners(curve, joined)):
            yield i, j


def _has_corners(curve: Curve, rows: pd.DataFrame) -> bool:
    corners, measured = product(*_span(rows)), point_of(rows)
    return all(curve.distance(Point(*corner), measured).min() < _CORNER for corner in corners)


def _span(rows: pd.DataFrame) -> Range:
    T, P, x = ((float(part.min()), float(part.max())) for part in point_of(rows))
    # A few MPa that only keep a gas dissolved, or the liquid from boiling, count as none.
    return Range(T, (P[0] if P[0] > _LEAST_SPREAD_P else 0.0, max(P[1], ATMOSPHERE)), x)
