"""The exceptions that fickian raises. Each message names the cause and the way out."""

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
    """

    def __init__(self, message: str, where: Any = None) -> None:
        super().__init__(message)
        self.where = where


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
