"""The constants that training fits. Every function of the model is handed them."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any

from fickian import data
from fickian._base.kernel import KernelModel


@dataclass(frozen=True, eq=False)
class Constants:
    """Each field is the file of that name in ``data``. Laws are cached by its identity."""

    diffusion: KernelModel
    ions: Mapping[str, Any]
    ionic_solvents: Mapping[str, float]
    intervals: Mapping[str, float]
    concentrated: Mapping[str, float]
    dissolved: Mapping[str, float]
    #: For one fold: the packaged estimator of viscosities has seen self-diffusion data.
    viscosity_estimator: KernelModel | None = None


@cache
def packaged() -> Constants:
    names = ("ions", "ionic_solvents", "intervals", "concentrated", "dissolved")
    return Constants(data.kernel_model("diffusion"), *(data.read_json(f"{n}.json") for n in names))
