"""The values in each pure component, on which blends and solutions build, with their curves."""

from fickian._base.constants import ATMOSPHERE
from fickian._base.provenance import Property
from fickian._base.types import Values
from fickian.compounds.compound import Compound
from fickian.media.liquid import Liquid
from fickian.model.constants import Constants
from fickian.model.dilute import dilute_in
from fickian.model.measured import Point, Prediction, refined
from fickian.model.measured_systems import find_curve


def measured_in(
    solute: Compound,
    solvent: Liquid,
    conditions: tuple[Values, Values | None],
    viscosity: Property,
    constants: Constants,
    *,
    is_ours: bool,
) -> Property:
    """``dilute_in`` at (T, P), by its curve if it has one. The viscosity may be the user's."""
    T, P = conditions

    def predict(point: Point, viscosity: Property | None = None) -> Prediction:
        viscosity = viscosity or solvent.viscosity_in_mixtures(point.T, point.pressure)
        D = dilute_in(solute, solvent.compound, point.T, viscosity, constants)
        return Prediction(D, viscosity.value)

    point = Point(T, ATMOSPHERE if P is None else P)
    here = predict(point, viscosity)
    if not (match := find_curve(solute, (solvent.compound,))):
        return here.D
    D = refined(match.curve, point, here, predict, is_ours=is_ours)
    return here.D._replace(value=D.value, sigma=D.sigma, source=match.curve.description)
