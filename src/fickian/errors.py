"""The exceptions that fickian raises. Each message names the cause and the way out."""

from collections.abc import Iterable
from typing import Any

__all__ = [
    "CompoundError",
    "FickianError",
    "FileError",
    "FitError",
    "InputError",
    "MethodError",
    "NotLiquidError",
]


class FickianError(ValueError):
    """A question that has no answer.

    ``where`` marks the points at fault when only some points of an array are, so that a table
    can still answer the others. It is None when the fault is in the question as a whole.
    ``field`` names the argument at fault, such as "solute" or "T", if it is one alone.
    ``suggestions`` are texts that may have been meant in its place.
    """

    def __init__(
        self,
        message: str,
        where: Any = None,
        *,
        field: str | None = None,
        suggestions: Iterable[str] = (),
    ) -> None:
        super().__init__(message)
        self.where = where
        self.field = field
        self.suggestions = tuple(suggestions)


class InputError(FickianError):
    """A number, unit or option that cannot be used."""


class CompoundError(FickianError):
    """A compound that is unknown or ambiguous."""


class NotLiquidError(FickianError):
    """Conditions at which the medium is not one stable liquid."""


class MethodError(FickianError):
    """A method that does not apply, lacks an input or has left its physical range."""


class FitError(FickianError):
    """Measurements that do not determine the constants asked for."""


class FileError(FickianError):
    """A file that cannot be read or written."""
