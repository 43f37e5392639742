"""How fast does this solute diffuse in this liquid?

``__all__`` here and in ``correlations``, ``mixtures``, ``laboratory`` and ``plots`` is the
supported interface. Every other name is private.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from fickian._base.version import __version__
from fickian.errors import (
    CompoundError,
    FickianError,
    FileError,
    FitError,
    InputError,
    MethodError,
    NotLiquidError,
)

if TYPE_CHECKING:
    from fickian import correlations, laboratory, mixtures, plots
    from fickian.estimation.api import dilute, fick_matrix, mutual, self_diffusion, tracer
    from fickian.estimation.comparison import Comparison, compare
    from fickian.estimation.estimate import Estimate
    from fickian.estimation.formula import Formula
    from fickian.estimation.matrix import FickMatrix
    from fickian.estimation.size import Size, size
    from fickian.tables.predict import predict_table
    from fickian.tables.reading.thermoml import read_thermoml

__all__ = [
    "Comparison",
    "CompoundError",
    "Estimate",
    "FickMatrix",
    "FickianError",
    "FileError",
    "FitError",
    "Formula",
    "InputError",
    "MethodError",
    "NotLiquidError",
    "Size",
    "__version__",
    "compare",
    "correlations",
    "dilute",
    "fick_matrix",
    "laboratory",
    "mixtures",
    "mutual",
    "plots",
    "predict_table",
    "read_thermoml",
    "self_diffusion",
    "size",
    "tracer",
]

# Names load on first use, so that the plain equations do not wait for RDKit or pandas.
_SUBPACKAGES = ("correlations", "laboratory", "mixtures", "plots")
_HOMES = {
    **dict.fromkeys(["dilute", "self_diffusion", "mutual", "tracer"], "estimation.api"),
    **dict.fromkeys(["Comparison", "compare"], "estimation.comparison"),
    **dict.fromkeys(["Size", "size"], "estimation.size"),
    "fick_matrix": "estimation.api",
    "Formula": "estimation.formula",
    "Estimate": "estimation.estimate",
    "FickMatrix": "estimation.matrix",
    "predict_table": "tables.predict",
    "read_thermoml": "tables.reading.thermoml",
}

if not TYPE_CHECKING:  # Hidden so that a type checker still reports a misspelt name.

    def __getattr__(name: str) -> Any:
        if name in _SUBPACKAGES:
            return import_module(f"fickian.{name}")
        if name not in _HOMES:
            raise AttributeError(f"module 'fickian' has no attribute {name!r}")
        globals()[name] = getattr(import_module(f"fickian.{_HOMES[name]}"), name)
        return globals()[name]

    def __dir__() -> list[str]:
        return __all__
