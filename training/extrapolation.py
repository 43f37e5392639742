"""Fit data/extrapolation.json: how far a curve errs when it is carried past its measurements.

Each of our curves is cut down to a window around room temperature, as measurements usually are,
extrapolated from there, and compared with the whole curve and thermo's good ones.
"""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from fickian.compounds.compound import Compound
from fickian.compounds.constants import constants
from fickian.estimation.method import Z_90
from fickian.media.liquids import critical, curves, fitted, library
from fickian.media.liquids.curves import QUANTITY, VISCOSITY, VOLUME, Piece
from training.liquid_curves import compound_of
from training.measurements import write_constants

_WINDOW = (293.0, 333.0)  # K


def _molecular_liquids() -> list[Compound]:
    return [
        each for each in map(compound_of, fitted.rows("viscosity")) if each and not each.is_ionic
    ]


def _whole_curve(compound: Compound, unit: str) -> list[Piece]:
    """Ours, carried on by thermo's good ones."""
    if unit == VISCOSITY:
        first, further = fitted.viscosity_piece(compound), library.viscosity_pieces(compound)
    else:
        first, further = fitted.volume_piece(compound), library.volume_pieces(compound)
    good = [piece for piece in further if piece.sigma <= library.VISCOSITY_CURVES["VDI_PPDS"]]
    return curves.joined(first, good, unit) if first and first.is_curve else []


def trials(unit: str, side: str) -> Iterator[tuple[float, float]]:
    """The extrapolated change in the logarithm, and its error."""
    for compound in _molecular_liquids():
        if not (pieces := _whole_curve(compound, unit)):
            continue
        ours = min(pieces, key=lambda piece: piece.sigma)
        low, high = max(ours.T_min, _WINDOW[0]), min(ours.T_max, _WINDOW[1])
        Tc = constants(compound).critical_temperature or np.inf
        hottest = min(pieces[-1].T_max, critical.START * Tc)
        edge, end = (low, pieces[0].T_min) if side == "colder" else (high, hottest)
        if high - low < 15 or (edge - end if side == "colder" else end - edge) < 20:
            continue
        line = curves.line_beyond([replace(ours, T_min=low, T_max=high)], edge, unit)
        T = np.linspace(edge, end, 6)[1:]
        actual = np.log(curves.evaluate(pieces, T, unit).value)
        yield from zip(np.abs(line(T) - line(edge)), line(T) - actual, strict=True)


def share_and_power(change: np.ndarray, error: np.ndarray) -> tuple[float, float]:
    """The standard error is share·change^power, and 90 % of the errors lie within its interval."""
    power = max(np.polyfit(np.log(change), np.log(np.abs(error) + 1e-3 * change), 1)[0], 1.0)
    return np.quantile(np.abs(error) / change**power, 0.9) / Z_90, power


def critical_approach() -> tuple[float, float]:
    """The amplitude that suits the reference fluids best, and the error as a share of a change."""
    references = []
    for compound in _molecular_liquids():
        _, _, Tc, Pc, _ = constants(compound)
        pieces = library.viscosity_pieces(compound)
        if Tc and Pc and pieces and pieces[0].T_max > 0.99 * Tc:
            T = np.linspace(critical.START, 0.99, 7) * Tc
            references.append((compound, T, pieces[0].ln(T)))

    def errors(amplitude: float) -> np.ndarray:
        shares = [
            (critical.approach(compound, T[0], ln[0], amplitude)(T) - ln)[1:] / (ln[1:] - ln[0])
            for compound, T, ln in references
        ]
        return np.abs(shares)

    amplitude = min(np.arange(1, 3, 0.02), key=lambda amplitude: errors(amplitude).mean())
    return amplitude, np.quantile(errors(amplitude), 0.9) / Z_90


def main() -> None:
    errors = {
        QUANTITY[unit]: {
            side: share_and_power(*np.array(list(trials(unit, side))).T)
            for side in ("colder", "hotter")
        }
        for unit in (VISCOSITY, VOLUME)
    }
    write_constants("extrapolation", errors | {"critical": critical_approach()})
    print("extrapolation.json: written")


if __name__ == "__main__":
    main()
