"""The published rules for mixtures without association, as named methods."""

import numpy as np

from fickian import correlations, mixtures
from fickian._base.numeric import stacked
from fickian._base.provenance import Property
from fickian._base.types import FloatArray, Values
from fickian.errors import MethodError
from fickian.estimation import activity, lookups
from fickian.estimation.lookups import DIFFUSION, VOLUME
from fickian.estimation.method import Catalogue
from fickian.estimation.methods.dilute import dimerises
from fickian.estimation.question import Question
from fickian.model.blends import tracer_in

METHODS = Catalogue("mutual")
_ENDS = ("dilute_ij", "viscosity_i", *activity.INPUTS)
_TRACERS = ("tracer_i", "viscosity", *_ENDS)
_MATRIX = ("molar_volume_i", *_ENDS)
# No measured matrices test these rules. This is about the error of Vignes's, to which they reduce.
_MATRIX_SIGMA = 0.5
_LIU = "Liu, Bardow and Vlugt, Ind. Eng. Chem. Res. 50, 10350 (2011)"
_PERKINS = "Perkins and Geankoplis, Chem. Eng. Sci. 24, 1035 (1969)"


def _factor(q: Question) -> FloatArray:
    if len(q.indices) > 2:
        raise MethodError("it is for two components; use recommended, or ask for the Fick matrix")
    return activity.stable_factor(q)[..., 0, 0]


def _ends(q: Question) -> FloatArray:
    return stacked([q.dilute(0, 1).value, q.dilute(1, 0).value])


def _tracer(q: Question, i: int) -> Values:
    def look_up() -> Property:
        in_each = [q.dilute(i, j) for j in q.indices]
        return tracer_in(q.medium.components[i], q.medium, in_each, q.viscosities(), q.constants)

    return q.positive(f"tracer_{i + 1}", DIFFUSION, look_up).value


def _tracers(q: Question) -> FloatArray:
    return stacked(_tracer(q, i) for i in q.indices)


@METHODS.add(
    "vignes",
    inputs=_ENDS,
    range="nearly ideal pairs; weak where molecules associate",
    citation="Vignes, Ind. Eng. Chem. Fundam. 5, 189 (1966)",
)
def _vignes(q: Question) -> Values:
    return mixtures.vignes(q.medium.x[..., 0], dilute=_ends(q), thermodynamic_factor=_factor(q))


@METHODS.add(
    "leffler-cullinan",
    inputs=("viscosity", *_ENDS),
    range="as vignes, with the mixture's viscosity",
    citation="Leffler and Cullinan, Ind. Eng. Chem. Fundam. 9, 84 (1970)",
)
def _leffler_cullinan(q: Question) -> Values:
    return mixtures.leffler_cullinan(
        q.medium.x[..., 0],
        dilute=_ends(q),
        pure_viscosities=q.pure_viscosities(),
        viscosity=q.viscosity(),
        thermodynamic_factor=_factor(q),
    )


@METHODS.add(
    "darken",
    inputs=_TRACERS,
    range="pairs without association, from their tracer coefficients",
    citation="Darken, Trans. AIME 175, 184 (1948)",
)
def _darken(q: Question) -> Values:
    return mixtures.darken(q.medium.x[..., 0], tracers=_tracers(q), thermodynamic_factor=_factor(q))


@METHODS.add(
    "moggridge",
    inputs=_TRACERS,
    range="non-ideal pairs, also near a consolute point; weak if one dimerises",
    citation="Moggridge, Chem. Eng. Sci. 71, 226 (2012)",
)
def _moggridge(q: Question) -> Values:
    return mixtures.moggridge(
        q.medium.x[..., 0], tracers=_tracers(q), thermodynamic_factor=_factor(q)
    )


@METHODS.add(
    "hartley-crank",
    inputs=("viscosity", "friction_i", *_ENDS),
    range="pairs whose friction coefficients do not vary with composition",
    citation="Hartley and Crank, Trans. Faraday Soc. 45, 801 (1949)",
)
def _hartley_crank(q: Question) -> Values:
    def friction(i: int, j: int) -> Values:
        def look_up() -> Property:
            D, viscosity = q.dilute(i, j).value, q.pure_viscosity(j).value
            f = mixtures.friction_coefficient(q.T, tracer=D, viscosity=viscosity)
            return Property(f, "m", f"from dilute_{i + 1}{j + 1}")

        return q.use(f"friction_{i + 1}", "m", look_up)

    return mixtures.hartley_crank(
        q.medium.x[..., 0],
        T=q.T,
        viscosity=q.viscosity(),
        frictions=stacked([friction(0, 1), friction(1, 0)]),
        thermodynamic_factor=_factor(q),
    )


@METHODS.add(
    "bearman",
    inputs=("molar_volume_i", *_TRACERS),
    range="regular solutions of molecules alike in size and shape",
    citation="Bearman, J. Phys. Chem. 65, 1961 (1961)",
)
def _bearman(q: Question) -> Values:
    def volume(j: int) -> Values:
        pure = q.medium.liquids[j]
        return q.use(f"molar_volume_{j + 1}", VOLUME, lambda: pure.molar_volume(q.T, q.P))

    return correlations.bearman(
        q.medium.x[..., 0],
        tracer=_tracer(q, 0),
        solute_molar_volume=volume(0),
        solvent_molar_volume=volume(1),
        thermodynamic_factor=_factor(q),
    )


@METHODS.add(
    "perkins-geankoplis",
    kind="mixed-solvent",
    inputs=("viscosity", "viscosity_i", "dilute_i"),
    range="from the solute's D in each pure solvent",
    citation=_PERKINS,
)
def _perkins_geankoplis(q: Question) -> Values:
    return mixtures.perkins_geankoplis(
        q.medium.x,
        dilute=stacked(D.value for D in q.in_each()),
        pure_viscosities=q.pure_viscosities(),
        viscosity=q.viscosity(),
    )


@METHODS.add(
    "wilke-chang",
    kind="mixed-solvent",
    inputs=("viscosity", "viscosity_i", "solute_volume", "association_i"),
    range="with the mole-fraction mean of association factor times molar mass",
    citation=_PERKINS,
)
def _wilke_chang(q: Question) -> Values:
    if any(compound.is_ionic for compound in (q.solute, *q.medium.components)):
        raise MethodError("it is for neutral molecules; use recommended")

    def association(j: int) -> Values:
        return q.use(
            f"association_{j + 1}", "", lambda: lookups.association(q.medium.components[j])
        )

    doubled = dimerises(q.solute, *q.medium.components)
    return correlations.wilke_chang_mixed(
        q.T,
        x=q.medium.x,
        viscosity=q.viscosity(),
        solvent_molar_masses=[compound.molar_mass for compound in q.medium.components],
        associations=stacked(map(association, q.indices)),
        solute_volume=lookups.volume(q, "solute", q.solute, doubled=doubled),
    )


@METHODS.add(
    "liu-bardow-vlugt",
    kind="tracer",
    inputs=("viscosity_i", "dilute_i"),
    range="weakly associating mixtures: 1/D* = Σ x_j/D_j",
    citation=_LIU,
)
def _predictive_tracer(q: Question) -> Values:
    row = stacked(D.value for D in q.in_each())
    rows = np.repeat(row[..., None, :], len(q.medium.components), axis=-2)
    return mixtures.predictive_tracers(q.medium.x, dilute=rows)[..., 0]


def _matrix(q: Question, maxwell_stefan: FloatArray) -> Property:
    matrix = mixtures.fick_from_maxwell_stefan(
        q.medium.x,
        maxwell_stefan=maxwell_stefan,
        thermodynamic_factor=activity.stable_factor(q),
    )
    return Property(matrix, DIFFUSION, "", _MATRIX_SIGMA)


@METHODS.add(
    "wesselingh-krishna",
    kind="fick-matrix",
    inputs=_MATRIX,
    range="Vignes's rule for each pair",
    citation="Wesselingh and Krishna, Mass Transfer (1990)",
)
def _wesselingh_krishna(q: Question) -> Property:
    return _matrix(q, mixtures.wesselingh_krishna(q.medium.x, dilute=q.dilute_matrix()))


@METHODS.add(
    "kooijman-taylor",
    kind="fick-matrix",
    inputs=_MATRIX,
    range="Vignes's rule with the other components' share in each pair's friction",
    citation="Kooijman and Taylor, Ind. Eng. Chem. Res. 30, 1217 (1991)",
)
def _kooijman_taylor(q: Question) -> Property:
    return _matrix(q, mixtures.kooijman_taylor(q.medium.x, dilute=q.dilute_matrix()))


@METHODS.add(
    "liu-bardow-vlugt",
    kind="fick-matrix",
    inputs=_MATRIX,
    range="the multicomponent Darken rule, for weakly associating mixtures",
    citation=_LIU,
)
def _liu_bardow_vlugt(q: Question) -> Property:
    tracers = mixtures.predictive_tracers(q.medium.x, dilute=q.dilute_matrix(with_self=True))
    return _matrix(q, mixtures.liu_bardow_vlugt(q.medium.x, tracers=tracers))
