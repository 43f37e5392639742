"""The measured curves and the estimate for metals, tested: ``python -m benchmarks.measured``."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from fickian import data
from fickian._base.provenance import Property
from fickian.errors import FickianError
from fickian.estimation.conditions import read_conditions
from fickian.estimation.method import Z_90
from fickian.estimation.routing import Router
from fickian.media.medium import Medium
from fickian.model.measured import Curve, Point, Prediction, refined
from fickian.model.metals import self_diffusion, solute_ratio
from training import metals
from training.measured import fitted
from training.measured_fit import fit_curve, point_of, residuals
from training.measured_rows import System, measurements

Fitted = list[tuple[System, pd.DataFrame, Curve]]
# A sample of a much-measured system's papers is enough, and each costs a fit.
_MOST_LEFT_OUT = 10


def _line(label: str, tests: list[tuple[object, np.ndarray, np.ndarray]]) -> str:
    """From (system, errors of ln D, their sigmas). Each system counts once."""
    table = pd.DataFrame(
        (
            str(system),
            np.abs(np.expm1(errors)).mean(),
            np.mean(abs(errors) <= Z_90 * sigma),
            np.mean(np.sinh(Z_90 * sigma)),
        )
        for system, errors, sigma in tests
    )
    error, inside, width = (100 * table.groupby(0).mean()).to_numpy().T
    figures = f"{error.mean():.1f} | {inside.mean():.0f} | {np.median(width):.0f}"
    return f"| {label} | {error.size} | {figures} |"


def in_sample(curves: Fitted) -> Iterator[str]:
    for kind in sorted({system.kind for system, _, _ in curves}):
        tests = [
            (system, -residuals(curve, system, rows), curve.sigma)
            for system, rows, curve in curves
            if system.kind == kind
        ]
        yield _line(f"{kind}, in sample", tests)


def leaving_out_a_paper(curves: Fitted) -> str:
    """The paper's points that lie inside the range of the curve through the others."""
    tests = []
    for system, rows, _ in curves:
        papers = rows["paper"].unique()
        for paper in papers[:: 1 + len(papers) // _MOST_LEFT_OUT]:
            if not (curve := fit_curve(system, rows[rows["paper"] != paper])):
                continue
            held_out = rows[rows["paper"] == paper]
            point = point_of(held_out)
            gaps = np.min([curve.distance(point, span.nearest(point)) for span in curve.ranges], 0)
            if (gaps < 0.01).any():
                tests.append(
                    (system, -residuals(curve, system, held_out[gaps < 0.01]), curve.sigma)
                )
    return _line("a paper left out, out of sample", tests)


def beyond_the_range(curves: Fitted) -> Iterator[str]:
    """A curve through the colder or the warmer half of a wide range, tried on the other half."""
    carried, predicted = [], []
    for system, rows, _ in curves:
        if system.kind not in ("self", "dilute") or np.ptp(rows["T"]) < 60 or rows["P"].max() > 2e6:
            continue

        def predict(point: Point, system: System = system) -> Prediction:
            conditions = read_conditions(point.T, None, None, None)
            D = Router("predicted").dilute(system.solute, Medium.pure(*system.liquids), conditions)
            return Prediction(Property(D.value, "", "", np.log(D.high / D.value) / Z_90), np.nan)

        is_cold = rows["T"] <= rows["T"].median()
        for half in (is_cold, ~is_cold):
            point, D = point_of(rows[~half]), rows["D"][~half].to_numpy()
            try:
                here = predict(point)
            except FickianError:
                continue
            if curve := fit_curve(system, rows[half]):
                value, sigma, _ = refined(curve, point, here, predict, is_ours=True)
                carried.append((system, np.log(value / D), sigma))
                predicted.append((system, np.log(here.D.value / D), here.D.sigma))
    yield _line("beyond the range, out of the curve's sample", carried)
    yield _line("the same points by `predicted`, in sample", predicted)


def liquid_metals() -> Iterator[str]:
    """Corresponding states alone, with the solvent's every row left out of the fit."""
    rows, constants = metals.measurements(), data.read_json("metals.json")
    rows["error"] = metals.errors_out_of_sample(rows)
    tests: dict[bool, list] = {True: [], False: []}
    for symbols, pair in rows.groupby(["solute", "solvent"]):
        solute, solvent = map(metals.element, symbols)
        sigma = self_diffusion(solvent, pair["T_K"].to_numpy(), constants).sigma
        if solute != solvent:
            sigma = np.hypot(sigma, solute_ratio(solute, solvent, constants).sigma)
        tests[solute == solvent].append((symbols, pair["error"].to_numpy(), sigma))
    yield _line("metals, self-diffusion, out of sample", tests[True])
    yield _line("metals, pairs, out of sample", tests[False])


def main() -> None:
    curves = list(fitted(measurements()))
    lines = sum(1 for _ in metals.published_lines())
    print(
        f"{len(curves)} systems have a fitted curve, and {lines} pairs of metals a published line\n"
    )
    print("| Test | Systems | Error, % | Inside, % | Half-width, % |\n" + "| --- " * 5 + "|")
    print(*in_sample(curves), leaving_out_a_paper(curves), sep="\n")
    print(*beyond_the_range(curves), *liquid_metals(), sep="\n")


if __name__ == "__main__":
    main()
