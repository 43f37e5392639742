"""Which source gives a liquid's viscosity and volume at each temperature.

Our own curve comes first, then thermo's, then an extrapolation or an estimate.
"""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

from fickian._base.kernel import KernelModel
from fickian._base.numeric import excess, hypot
from fickian._base.types import Values
from fickian.compounds.compound import Compound
from fickian.errors import MethodError
from fickian.media.liquids import (
    critical,
    curves,
    descriptors,
    estimated,
    everyday,
    fitted,
    library,
)
from fickian.media.liquids.curves import VISCOSITY, VOLUME, Curve, Piece

# A library curve this many of our estimate's standard errors away is a wrong row of its table.
_SUSPECT = 3.5
# Viswanath and Natarajan's tables are often right, and now and then off by half.
_WEAK, _UNCONFIRMED_SIGMA = library.VISCOSITY_CURVES["DUTT_PRASAD"], 0.15
# A second-hand point is doubted as far as it lies beyond this many standard errors of the estimate.
_CONFIRMED_WITHIN = 2.0
# A rigid molecule's curve is doubted by this share of its rise above 5 mPa·s. thermo's for
# o-terphenyl is half of what its self-diffusion implies at the melting point.
_GLASS_SHARE, _LN_THIN = 0.5, math.log(5e-3)
_ISOTOPE_SIGMA = 0.03
_TYPICAL_SLOPE_ERROR = 0.4
# Organic liquids expand by about this share per K, over their boiling point in K.
_EXPANSION, _IONIC_EXPANSIVITY, _EXPANSION_ERROR = 0.43, 6e-4, 0.2


class ViscositySources:
    """One liquid's viscosity at ambient or saturation pressure."""

    def __init__(self, compound: Compound, estimator: KernelModel | None) -> None:
        self._compound, self._estimator = compound, estimator
        self._parent = compound.protonated()
        is_labelled = self._parent != compound
        self._of_parent = ViscositySources(self._parent, estimator) if is_labelled else None
        self._fitted = fitted.viscosity_piece(compound) or fitted.compiled_piece(compound)

    def curve(self) -> Curve:
        return Curve(self._first, lambda: self._pieces, VISCOSITY)

    @property
    def measured_somewhere(self) -> Piece | None:
        """A range, or one temperature, at which it was measured as a liquid."""
        return self._of_parent.measured_somewhere if self._of_parent else self._fitted

    @property
    def is_measured(self) -> bool:
        if self._of_parent:
            return self._of_parent.is_measured
        return bool(self._fitted or self._measured)

    @cached_property
    def _first(self) -> Piece | None:
        """The curve that needs no library."""
        if self._of_parent:
            return self._of_parent._first and self._with_isotopes(self._of_parent._first)
        return self._fitted if self._fitted and self._fitted.is_curve else None

    @cached_property
    def _measured(self) -> list[Piece]:
        further = everyday.pieces(self._compound, VISCOSITY)
        if further is None:
            further = self._library_pieces()
        return curves.joined(self._first, further, VISCOSITY)

    @cached_property
    def _pieces(self) -> tuple[Piece, ...]:
        if self._of_parent:
            return tuple(map(self._with_isotopes, self._of_parent._pieces))
        pieces: Sequence[Piece]
        if self._measured:
            pieces = curves.extrapolated(self._measured, VISCOSITY, self._compound.name)
            pieces = [each if each is self._first else self._near_glass(each) for each in pieces]
        else:
            pieces = self._through_point(self._fitted) if self._fitted else [self._estimate]
        data_end = max((piece.T_max for piece in pieces if piece.T_max < math.inf), default=0.0)
        return tuple(critical.with_approach(self._compound, pieces, data_end))

    @cached_property
    def _estimate(self) -> Piece:
        # The stand-in is a model of molecular liquids.
        estimator = None if self._compound.is_ionic else self._estimator
        return estimated.viscosity_piece(self._compound, estimator)

    def _library_pieces(self) -> list[Piece]:
        pieces = [] if self._compound.is_ionic else library.viscosity_pieces(self._compound)
        if self._first:
            return pieces
        pieces = list(filter(self._is_credible, pieces))
        if pieces and pieces[0].sigma > _WEAK and not self._fitted:
            return list(map(self._unconfirmed, pieces))
        return pieces

    def _near_glass(self, piece: Piece) -> Piece:
        """Large, rigid molecules thicken faster in the cold than a table's formula or a line."""
        if self._compound.is_ionic or not (rigidity := descriptors.rigidity(self._compound)):
            return piece

        def further_sigma(T: Values) -> Values:
            doubt = _GLASS_SHARE * rigidity * excess(piece.ln(T), _LN_THIN)
            return hypot(piece.further_sigma(T), doubt) if piece.further_sigma else doubt

        return replace(piece, further_sigma=further_sigma)

    def _unconfirmed(self, piece: Piece) -> Piece:
        """Where our estimate is too rough to rule a weak curve out, either may be the wrong one."""
        gap = 0.0
        if estimated.can_estimate(self._compound):
            gap = self._beyond_estimate(piece, (piece.T_min + piece.T_max) / 2, 0.0)
        warning = f"the viscosity of {self._compound.name} rests on a table with known errors"
        return replace(piece, sigma=math.hypot(_UNCONFIRMED_SIGMA, gap / 2), warning=warning)

    def _is_credible(self, piece: Piece) -> bool:
        """Whether a library curve agrees with our one measured point, or else with our estimate."""
        if (point := self._fitted) and piece.T_min <= point.T_min <= piece.T_max:
            return abs(float(piece.ln(point.T_min) - point.ln(point.T_min))) < 0.25
        is_reference = piece.sigma <= library.VISCOSITY_CURVES["REFPROP_FIT"]
        if is_reference or not estimated.can_estimate(self._compound):
            return True
        quartiles = (piece.T_min + share * (piece.T_max - piece.T_min) for share in (0.25, 0.75))
        return all(self._beyond_estimate(piece, T, _SUSPECT) == 0 for T in quartiles)

    def _beyond_estimate(self, piece: Piece, T: float, standard_errors: float) -> float:
        """By how much, in ln viscosity, the piece lies outside the band around our estimate."""
        band = max(standard_errors * float(self._estimate.evaluate(T, VISCOSITY).sigma), 0.4)
        return max(abs(float(piece.ln(T) - self._estimate.ln(T))) - band, 0.0)

    def _through_point(self, point: Piece) -> tuple[Piece, ...]:
        """The estimated curve, moved onto the one temperature at which there is a measurement."""
        T, name = point.T_min, self._compound.name
        if not estimated.can_estimate(self._compound):
            slope = curves.walther_line(T, float(point.ln(T)))
            return curves.through_point(point, slope, _TYPICAL_SLOPE_ERROR, VISCOSITY, name)
        if point.source == fitted.COMPILED and (
            doubt := self._beyond_estimate(point, T, _CONFIRMED_WITHIN)
        ):
            warning = f"the one listed viscosity of {name} is far from what its structure suggests"
            point = replace(point, sigma=math.hypot(_UNCONFIRMED_SIGMA, doubt), warning=warning)
        share = estimated.slope_error(self._compound)
        return curves.through_point(point, self._estimate.ln, share, VISCOSITY, name)

    def _with_isotopes(self, piece: Piece) -> Piece:
        """Unless measured, deuteration thickens a liquid about in proportion to its molar mass."""
        if (point := self._fitted) and self._of_parent:
            parent = self._of_parent.curve().at(point.T_min).value
            offset = float(point.ln(point.T_min)) - math.log(parent)
            source = f"{point.source}, with the temperature dependence of {self._parent.name}"
            sigma = point.sigma
        else:
            offset = math.log(self._compound.molar_mass / self._parent.molar_mass)
            source = f"{self._parent.name} times the ratio of molar masses; {piece.source}"
            sigma = _ISOTOPE_SIGMA
        return replace(piece.shifted(offset), sigma=math.hypot(piece.sigma, sigma), source=source)


def volume_curve(compound: Compound) -> Curve:
    """The molar volume at ambient or saturation pressure."""
    parent = compound.protonated()  # Isotopes change it by under half a percent.
    measured = fitted.volume_piece(parent)
    first = measured if measured and measured.is_curve else None

    def pieces() -> tuple[Piece, ...]:
        further = everyday.pieces(parent, VOLUME)
        further = library.volume_pieces(parent) if further is None else further
        if known := curves.joined(first, further, VOLUME):
            return curves.extrapolated(known, VOLUME, compound.name)
        if (point := measured or library.volume_point(parent)) is None:
            raise MethodError(f"no measured density of {compound.name} is known")
        expansivity = _IONIC_EXPANSIVITY
        if not parent.is_ionic:
            expansivity = _EXPANSION / estimated.boiling_point(parent)

        def expansion(T: Values) -> Values:
            return expansivity * T

        return curves.through_point(point, expansion, _EXPANSION_ERROR, VOLUME, compound.name)

    return Curve(first, pieces, VOLUME)
