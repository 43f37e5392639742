"""Hard-sphere and free-volume theory, as named methods."""

import numpy as np

from fickian import correlations
from fickian._base.constants import ANGSTROM, AVOGADRO, CM3_PER_MOL
from fickian._base.provenance import Property
from fickian._base.types import Values
from fickian.compounds.structure import structure
from fickian.correlations.hard_sphere import in_back_fit_range
from fickian.errors import MethodError
from fickian.estimation import diameters, lookups
from fickian.estimation.diameters import CHENS_TABLE
from fickian.estimation.lookups import VOLUME, family, molar_mass, molar_volume
from fickian.estimation.method import Catalogue
from fickian.estimation.question import Question

METHODS = Catalogue("dilute")
_CHEN = "Chen, Davis and Evans, J. Chem. Phys. 77, 2540 (1982)"
_SPHERES = (
    "solvent_molar_volume",
    "solute_diameter",
    "solvent_diameter",
    "solute_molar_mass",
    "solvent_molar_mass",
)
_ALKANES = ("n-alkane", "branched alkane", "cycloalkane")
#: By carbon number, in cm³/mol: those that Matthews and Akgerman fitted on. Newer ones break it.
OLDER_CRITICAL_VOLUMES = {7: 432, 8: 492, 10: 603, 12: 713, 14: 830, 16: 930}
_SMOOTH = (
    "the interval holds for our diameter, from the viscosity; with a molecule's true diameter, "
    "smooth spheres are about twice too fast"
)
_FITTED_GASES, _OTHER_GASES = ("H2", "CO", "CO2"), ("N2", "O2", "NO", "N2O")


def _spheres(q: Question, theory: str) -> dict[str, Values]:
    lookups.molecular(q)
    if structure(q.solvent).donors:
        raise MethodError("hard-sphere theory fails in solvents with hydrogen bonds")
    volume = molar_volume(q, "solvent_molar_volume", q.solvent)
    mass = molar_mass(q, "solvent", q.solvent)

    def solvent() -> Property:
        tabulated = diameters.chens(q.solute, q.solvent, q.T) if theory == "rough" else None
        return tabulated or diameters.from_viscosity(theory, q.T, q.viscosity(), volume, mass)

    def solute() -> Property:
        return q.used["solvent_diameter"] if q.is_self else diameters.of_solute(q.solute)

    return {
        "solvent_molar_volume": volume,
        "solvent_diameter": q.use("solvent_diameter", "m", solvent),
        "solute_diameter": q.use("solute_diameter", "m", solute),
        "solute_molar_mass": molar_mass(q, "solute", q.solute),
        "solvent_molar_mass": mass,
    }


@METHODS.add(
    "enskog",
    inputs=(*_SPHERES, "viscosity"),
    range="smooth spheres without correlated collisions",
    citation=_CHEN,
)
def _enskog(q: Question) -> Values:
    q.warn(_SMOOTH, "solvent_diameter" in q.given)
    return correlations.enskog(q.T, **_spheres(q, "enskog"))


@METHODS.add(
    "rough-hard-sphere",
    inputs=(*_SPHERES, "coupling", "viscosity"),
    range="solvents without hydrogen bonds, at V/V0 above 1.5",
    citation=_CHEN,
)
def _rough_hard_sphere(q: Question) -> Values:
    spheres = _spheres(q, "rough")
    usual = Property(0.78 if structure(q.solute).atoms == 1 else 0.70, "", "Chen, Davis and Evans")
    density = correlations.reduced_density(
        solvent_molar_volume=spheres["solvent_molar_volume"],
        solvent_diameter=spheres["solvent_diameter"],
    )
    q.warn("the solvent is denser than rough-hard-sphere theory is meant for", density > 0.965)
    C = _correction(q, density, spheres)
    return q.use("coupling", "", lambda: usual) * C * correlations.enskog(q.T, **spheres)


def _correction(q: Question, density: Values, spheres: dict[str, Values]) -> Values:
    """Our back-fit where it holds and Chen's diameters go with it; elsewhere the published F12."""
    sizes = spheres["solute_diameter"] / spheres["solvent_diameter"]
    masses = spheres["solute_molar_mass"] / spheres["solvent_molar_mass"]
    rho, sizes, masses = np.broadcast_arrays(density, sizes, masses)
    chens = all(q.used[f"{role}_diameter"].source == CHENS_TABLE for role in ("solute", "solvent"))
    back_fit = np.asarray(in_back_fit_range(rho, sizes, masses) & chens)
    C, sources = np.empty(rho.shape), []
    for name, source, where in (
        ("back-fit", "our own back-fit to Chen's Table III", back_fit),
        ("f12", "F12 of Magalhães and others", ~back_fit),
    ):
        if where.any():
            sources.append(source)
            try:
                C[where] = correlations.enskog_correction(
                    rho[where],
                    diameter_ratio=sizes[where],
                    mass_ratio=masses[where],
                    correction=name,
                )
            except MethodError as error:
                at_fault = np.zeros_like(where)
                at_fault[where] = error.where
                raise MethodError(str(error), at_fault) from None
    q.record("correction", Property(C[()], "", "; ".join(sources)))
    return C[()]


@METHODS.add(
    "chen-davis-evans",
    inputs=("viscosity", "solute_radius"),
    range="the D·μ^p form: solutes of radius 1.9-4.3 Å in C8-C14 alkanes at 298-433 K",
    citation=_CHEN,
)
def _chen_davis_evans(q: Question) -> Values:
    lookups.molecular(q)
    if family(q.solvent) not in _ALKANES:
        raise MethodError("it is for alkanes as the solvent")

    def bondi() -> Property:
        diameter = diameters.bondi(q.solute)
        return diameter._replace(value=diameter.value / 2)

    viscosity, radius = q.viscosity(), q.use("solute_radius", "m", bondi)
    if not 8 <= structure(q.solvent).carbons <= 14:
        q.warn("chen-davis-evans was fitted to alkanes of 8 to 14 carbons")
    outside = (radius < 1.85 * ANGSTROM) | (radius > 4.3 * ANGSTROM)
    q.warn("chen-davis-evans was fitted to solutes of radius 1.9 to 4.3 Å", outside)
    lookups.warn_outside(q, 298, 433, "chen-davis-evans was fitted from")
    return correlations.chen_davis_evans(q.T, viscosity=viscosity, solute_radius=radius)


@METHODS.add(
    "matthews-akgerman",
    inputs=(*_SPHERES[:4], "critical_volume"),
    range="n-alkanes, light gases and noble gases in C7-C16 n-alkanes",
    citation="Matthews and Akgerman, J. Chem. Phys. 87, 2285 (1987)",
)
def _matthews_akgerman(q: Question) -> Values:
    if family(q.solvent) != "n-alkane":
        raise MethodError("it is for n-alkanes as the solvent")
    solute_class = _solute_class(q)

    def older_critical_volume() -> Property:
        if not 7 <= (carbons := structure(q.solvent).carbons) <= 16:
            raise MethodError("it was fitted on the critical volumes of C7 to C16")
        Vc = np.interp(carbons, list(OLDER_CRITICAL_VOLUMES), list(OLDER_CRITICAL_VOLUMES.values()))
        between = "" if carbons in OLDER_CRITICAL_VOLUMES else ", interpolated"
        source = f"the older value it was fitted on{between}"
        return Property(float(Vc) * CM3_PER_MOL, VOLUME, source)

    return correlations.matthews_akgerman(
        q.T,
        critical_volume=q.use("critical_volume", VOLUME, older_critical_volume),
        solvent_molar_volume=molar_volume(q, "solvent_molar_volume", q.solvent),
        solute_molar_mass=molar_mass(q, "solute", q.solute),
        solute_diameter=q.use("solute_diameter", "m", lambda: diameters.bondi(q.solute)),
        solvent_diameter=q.use("solvent_diameter", "m", lambda: diameters.bondi(q.solvent)),
        solute_class=solute_class,
    )


def _solute_class(q: Question) -> str:
    formula = q.solute.protonated().formula
    if formula == "CH4":
        q.warn("matthews-akgerman overpredicts methane by about 67 %")
        return "gas"
    if formula in _OTHER_GASES:
        q.warn("the constants of matthews-akgerman for gases were fitted to H2, CO and CO2")
    if formula in _FITTED_GASES + _OTHER_GASES:
        return "gas"
    if family(q.solute) == "n-alkane" and not 7 <= structure(q.solute).carbons <= 16:
        q.warn("matthews-akgerman was fitted to alkane solutes of 8 to 16 carbons")
    if family(q.solute) in ("n-alkane", "noble gas"):
        return family(q.solute)
    raise MethodError("it is for n-alkanes, light gases and noble gases as the solute")


@METHODS.add(
    "dymond",
    kind="self",
    inputs=("molar_volume", "diameter", "molar_mass", "viscosity"),
    range="smooth spheres at V/V0 from 1.5 to 2, without coupling",
    citation="Dymond, J. Chem. Phys. 60, 969 (1974)",
)
def _dymond(q: Question) -> Values:
    lookups.molecular(q)
    if structure(q.solvent).donors:
        raise MethodError("hard-sphere theory fails in liquids with hydrogen bonds")
    volume = molar_volume(q, "molar_volume", q.solvent)
    mass = molar_mass(q, "", q.solvent)

    def from_viscosity() -> Property:
        return diameters.from_viscosity("smooth", q.T, q.viscosity(), volume, mass)

    diameter = q.use("diameter", "m", from_viscosity)
    q.warn(_SMOOTH, "diameter" in q.given)
    close_packed = AVOGADRO * diameter**3 / 2**0.5
    loose = volume / close_packed
    q.warn("dymond was fitted for V/V0 from 1.5 to 2", (loose < 1.5) | (loose > 2))
    return correlations.dymond_self(
        q.T, molar_volume=volume, close_packed_volume=close_packed, molar_mass=mass
    )
