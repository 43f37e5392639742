"""Numbers that carry their source, and warnings that carry the points they apply to."""

from collections.abc import Iterable
from typing import NamedTuple

from fickian._base.checks import any_of
from fickian._base.types import Mask, Values


class Notice(NamedTuple):
    """A warning, and the points of an array to which it applies.

    The text never quotes a point's own T, P or x, so that a row of a table gets the same words
    whichever rows are computed with it.
    """

    text: str
    where: Mask = True


def narrowed(notices: Iterable[Notice], where: Mask) -> tuple[Notice, ...]:
    """The notices as far as they apply to these points."""
    each = (Notice(text, points & where) for text, points in notices)
    return tuple(notice for notice in each if any_of(notice.where))


def texts_of(notices: Iterable[Notice]) -> list[str]:
    """Each warning once, in order."""
    return list(dict.fromkeys(notice.text for notice in notices))


class Credit(NamedTuple):
    """The sources of measurements, and the points of an answer that rest on them."""

    source: str
    where: Mask = True


class Input(NamedTuple):
    """A number that went into an answer: its value, its SI unit and where it came from."""

    value: Values
    unit: str
    source: str


class Property(NamedTuple):
    """A looked-up or estimated number. ``sigma`` is the standard error of its logarithm."""

    value: Values
    unit: str
    source: str
    sigma: Values = 0.0
    notices: tuple[Notice, ...] = ()
