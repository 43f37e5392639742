"""A pure liquid: its viscosity and volume, from the best source at each temperature."""

import math
from dataclasses import replace
from functools import cached_property, lru_cache

import numpy as np

from fickian._base.checks import any_of, require
from fickian._base.constants import ATMOSPHERE
from fickian._base.kernel import KernelModel
from fickian._base.numeric import span
from fickian._base.provenance import Notice, Property, narrowed
from fickian._base.types import Values
from fickian.compounds.compound import Compound
from fickian.errors import MethodError, NotLiquidError
from fickian.media.liquids import curves, estimated, fitted, library
from fickian.media.liquids.curves import Piece
from fickian.media.liquids.pressure import NEGLIGIBLE, Compression
from fickian.media.liquids.state import LiquidRange

VISCOSITY, VOLUME = "Pa·s", "m³/mol"
# In Pa·s. Beyond it a liquid is close to a glass, and no method holds.
_GLASSY_VISCOSITY = 1e5
# A library curve this many of our estimate's standard errors away is a wrong row of its table.
_SUSPECT = 3.5
# Viswanath and Natarajan's tables are often right, and now and then off by half.
_WEAK, _UNCONFIRMED_SIGMA = library.VISCOSITY_CURVES["DUTT_PRASAD"], 0.15
_ISOTOPE_SIGMA = 0.03
# In Pa·s. Dissolved, a solid thickens water about as Einstein's spheres do, whatever its melt does.
_LEAST_VISCOSITY, _DISSOLVED_GAS, _DISSOLVED_SOLID, _SUPERCOOLED = 3e-5, 1e-4, 0.05, 1e3
_NOTIONAL_SIGMA = 0.7


class Liquid:
    """Our own curve comes first, then thermo's, then an extrapolation or an estimate."""

    def __init__(self, compound: Compound, estimator: KernelModel | None = None) -> None:
        if compound.charge:
            raise NotLiquidError(f"{compound.name} is an ion, not a liquid; name the whole salt")
        self.compound, self._estimator = compound, estimator
        self._fitted = fitted.viscosity_piece(compound)
        self._parent = compound.protonated()
        self._parent_liquid = self if self._parent == compound else liquid(self._parent, estimator)
        self.range = LiquidRange(compound, self._fitted or fitted.viscosity_piece(self._parent))

    def viscosity(self, T: Values, P: Values | None = None) -> Property:
        """In Pa·s. Without P it is that at ambient or saturation pressure."""
        low, high = span(T)
        first = self._first_piece
        if first and first.T_min <= low and high <= first.T_max:
            viscosity = first.evaluate(T, VISCOSITY)  # Spares the import of thermo.
        else:
            viscosity = curves.evaluate(self._viscosity_pieces, T, VISCOSITY)
            message = f"{self.compound.name} is a solid or a glass there; raise the temperature"
            require(viscosity.value < _GLASSY_VISCOSITY, message, NotLiquidError)
        return viscosity if P is None else self._compression.apply(viscosity, T, P)

    def viscosity_in_mixtures(self, T: Values, P: Values | None = None) -> Property:
        """The viscosity that it brings to a mixture, even where on its own it is no liquid."""
        is_solid, is_liquid = self.range.is_solid_when_warm, self.range.is_molten(T)
        try:
            with np.errstate(over="ignore", invalid="ignore"):
                viscosity = curves.evaluate(self._viscosity_pieces, T, VISCOSITY)
        except MethodError as error:
            guess = np.where(self.range.is_gas(T), _DISSOLVED_GAS, _DISSOLVED_SOLID)[()]
            notice = Notice(f"{error}, so a guess stands in", is_liquid)
            return Property(guess, VISCOSITY, "a guess", 2 * _NOTIONAL_SIGMA, (notice,))
        value = np.clip(
            viscosity.value, _LEAST_VISCOSITY, _DISSOLVED_SOLID if is_solid else _SUPERCOOLED
        )
        value = np.where(is_liquid & (viscosity.value < _GLASSY_VISCOSITY), viscosity.value, value)[
            ()
        ]
        sigma = np.where(value == viscosity.value, np.fmin(viscosity.sigma, 1), _NOTIONAL_SIGMA)[()]
        viscosity = viscosity._replace(value=value, sigma=sigma)
        if P is not None:
            # The model of pressure knows nothing of a compound past its critical point.
            P = np.where(self.range.is_supercritical(T), ATMOSPHERE, P)[()]
            viscosity = self._compression.apply(viscosity, T, P)
        return viscosity._replace(notices=narrowed(viscosity.notices, is_liquid))

    def molar_volume(self, T: Values, P: Values | None = None) -> Property:
        """In m³/mol; MethodError without a measured density, or under pressure."""
        if P is not None and any_of(high := P > 2 * NEGLIGIBLE):
            raise MethodError(f"the volume of {self.compound.name} under pressure is unknown", high)
        if not self._volume_pieces:
            raise MethodError(f"no measured density of {self.compound.name} is known")
        return curves.evaluate(self._volume_pieces, T, VOLUME)

    @property
    def has_measured_viscosity(self) -> bool:
        return bool(self._first_piece or self._fitted or self._measured_pieces)

    @cached_property
    def _first_piece(self) -> Piece | None:
        """The curve that needs no library."""
        if self._fitted and self._fitted.T_max > self._fitted.T_min:
            return self._fitted
        parent = self._parent != self.compound and self._parent_liquid._first_piece
        return self._with_isotopes(parent) if parent else None

    @cached_property
    def _measured_pieces(self) -> list[Piece]:
        if self._parent != self.compound:
            further = list(map(self._with_isotopes, self._parent_liquid._measured_pieces))
            if self._first_piece is not self._fitted or not self._fitted:
                return further
        else:
            further = self._library_pieces()
        first = self._first_piece or next(iter(further), None)
        return curves.join(first, further, VISCOSITY) if first else []

    @cached_property
    def _viscosity_pieces(self) -> tuple[Piece, ...]:
        if self._measured_pieces:
            what = f"the viscosity of {self.compound.name}"
            return curves.extrapolated(self._measured_pieces, VISCOSITY, what)
        if self._parent != self.compound:
            return tuple(map(self._with_isotopes, self._parent_liquid._viscosity_pieces))
        estimate = estimated.viscosity_piece(self.compound, self._estimator)
        if self._fitted:
            return self._through_point(estimate, self._fitted)
        estimated.refuse_glass_former(self.compound)
        return (estimate,)

    def _library_pieces(self) -> list[Piece]:
        pieces = [] if self.compound.is_ionic else library.viscosity_pieces(self.compound)
        if self._first_piece:
            return pieces
        pieces = [piece for piece in pieces if self._is_credible(piece)]
        if pieces and pieces[0].sigma > _WEAK and not self._fitted:
            warning = f"the viscosity of {self.compound.name} rests on a table with known errors"
            return [replace(piece, sigma=_UNCONFIRMED_SIGMA, warning=warning) for piece in pieces]
        return pieces

    def _is_credible(self, piece: Piece) -> bool:
        """Whether a library curve agrees with our one measured point, or else with our estimate."""
        if (point := self._fitted) and piece.T_min <= point.T_min <= piece.T_max:
            return bool(np.abs(piece.ln(point.T_min) - point.ln(point.T_min)) < 0.25)
        is_reference = piece.sigma <= library.VISCOSITY_CURVES["REFPROP_FIT"]
        if is_reference or not estimated.can_estimate(self.compound):
            return True
        estimate = estimated.viscosity_piece(self.compound, self._estimator)
        for share in (0.25, 0.75):
            T = piece.T_min + share * (piece.T_max - piece.T_min)
            expected = estimate.evaluate(T, VISCOSITY)
            if np.abs(piece.ln(T) - estimate.ln(T)) > max(_SUSPECT * float(expected.sigma), 0.4):
                return False
        return True

    def _through_point(self, estimate: Piece, point: Piece) -> tuple[Piece, ...]:
        """The estimated curve, moved onto the one temperature at which there is a measurement."""
        T, at_point = point.T_min, float(point.ln(point.T_min))
        moved = estimate.shifted(at_point - float(estimate.ln(T)))
        moved = replace(
            moved, sigma=point.sigma, source=point.source, origin=at_point, sigma_per_ln=0.25
        )
        warning = f"the viscosity of {self.compound.name} is extrapolated from data at {T:.0f} K"
        near = replace(moved, T_min=T - fitted.MARGIN, T_max=T + fitted.MARGIN, warning="")
        return near, replace(moved, warning=warning)

    def _with_isotopes(self, piece: Piece) -> Piece:
        """Deuteration thickens an organic liquid about in proportion to its molar mass."""
        ratio = self.compound.molar_mass / self._parent.molar_mass
        return replace(
            piece.shifted(math.log(ratio)),
            sigma=math.hypot(piece.sigma, _ISOTOPE_SIGMA),
            origin=piece.origin + math.log(ratio),
            source=f"{self._parent.name} times the ratio of molar masses; {piece.source}",
        )

    @cached_property
    def _volume_pieces(self) -> tuple[Piece, ...]:
        parent = self._parent  # Isotopes change the molar volume by under half a percent.
        pieces = library.volume_pieces(parent)
        curve = fitted.volume_piece(parent)
        first = curve if curve and curve.T_max > curve.T_min else next(iter(pieces), None)
        if first is None:
            return ()
        joined = curves.join(first, pieces, VOLUME)
        return curves.extrapolated(joined, VOLUME, f"the density of {self.compound.name}")

    @cached_property
    def _compression(self) -> Compression:
        return Compression(self.compound)


def liquid(compound: Compound, estimator: KernelModel | None = None) -> Liquid:
    """The compound as a liquid. Its curves are built once."""
    return _liquid(compound, compound.name, estimator)


@lru_cache(maxsize=2048)
def _liquid(compound: Compound, name: str, estimator: KernelModel | None) -> Liquid:
    """The name is part of the key because warnings quote it."""
    return Liquid(compound, estimator)
