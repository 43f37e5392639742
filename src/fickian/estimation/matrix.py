"""The Fick matrix as an answer."""

from dataclasses import dataclass

import numpy as np

from fickian import mixtures
from fickian._base.numeric import stacked
from fickian._base.provenance import Notice, Property, texts_of
from fickian._base.types import FloatArray, Values
from fickian._base.units import from_si
from fickian.compounds.volumes import mcgowan_volume
from fickian.errors import MethodError
from fickian.estimation.engine import run
from fickian.estimation.estimate import Answer
from fickian.estimation.method import Z_90, Method
from fickian.estimation.question import Question
from fickian.media.liquid import VOLUME

_LIQUID_OVER_MCGOWAN = 1.2  # typical of solvents at room temperature


@dataclass(slots=True, kw_only=True, eq=False)
class FickMatrix(Answer):
    """The Fick coefficients of a mixture. The last component is the dependent one.

    Attributes
    ----------
    value, low, high
        m²/s. The last two axes are D_ij: the flux of i that the gradient of j drives. No
        measurements of whole matrices test the interval; it is carried over from binaries.
    frame
        "volume", "molar", "mass" or "solvent", as in ``mixtures.convert_fick_matrix``.
    components, x
        Their names, and their mole fractions along the last axis.
    """

    value: FloatArray
    low: FloatArray
    high: FloatArray
    frame: str
    components: tuple[str, ...]
    x: FloatArray

    @property
    def eigenvalues(self) -> FloatArray:
        """In m²/s, in rising order. They are the same in every frame."""
        return np.sort(np.linalg.eigvals(self.value).real, axis=-1)

    @property
    def warnings(self) -> list[str]:
        return texts_of(self.notices)

    def to(self, unit: str) -> Values:
        """The matrix as plain numbers in another unit, such as ``"cm^2/s"``."""
        return from_si(self.value, "m²/s", unit)


def answer_matrix(q: Question, method: Method, frame: str) -> FickMatrix:
    """``method`` computes a Property: the matrix in the molar frame, and the error of its scale."""
    volumes = stacked(_molar_volume(q, j) for j in q.indices) if frame == "volume" else None
    molar = run(q, method)
    value = mixtures.convert_fick_matrix(
        molar.value,
        x=q.medium.x,
        source="molar",
        frame=frame,
        molar_masses=[compound.molar_mass for compound in q.medium.components],
        molar_volumes=volumes,
    )
    # A cross term may be near zero by chance, so its error also has a share of the main terms.
    count, shares = value.shape[-1], q.medium.x[..., :-1, None]
    typical = np.trace(value, axis1=-2, axis2=-1)[..., None, None] / count
    size = np.abs(value) + (1 - np.eye(count)) * 2 * shares * (1 - shares) * typical
    spread = Z_90 * np.expand_dims(molar.sigma, (-1, -2))
    return FickMatrix(
        value=value,
        low=value + size * np.expm1(-spread),
        high=value + size * np.expm1(spread),
        frame=frame,
        components=tuple(compound.name for compound in q.medium.components),
        method=method.name,
        title=f"Fick matrix of {q.medium.name}",
        x=q.medium.x,
        **q.summary(),
    )


def _molar_volume(q: Question, j: int) -> Values:
    """Only the ratios count, so the pure liquids at ambient pressure stand for partial volumes."""
    compound, pure = q.medium.components[j], q.medium.liquids[j]

    def look_up() -> Property:
        try:
            if np.all(pure.range.is_molten(q.T)):
                return pure.molar_volume(q.T)
        except MethodError:
            pass
        warning = Notice(f"the molar volume of {compound.name} is estimated from its structure")
        estimate = _LIQUID_OVER_MCGOWAN * mcgowan_volume(compound).value
        return Property(estimate, VOLUME, "from McGowan's volume", notices=(warning,))

    return q.positive(f"molar_volume_{j + 1}", VOLUME, look_up).value
