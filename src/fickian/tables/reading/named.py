"""The solute or the medium that a cell names."""

import datetime
import re
from contextlib import suppress

from fickian.compounds.compound import Compound
from fickian.compounds.identify import identify
from fickian.errors import CompoundError
from fickian.estimation.compositions import read_medium
from fickian.estimation.conditions import Solute, read_compound, read_solute
from fickian.media.medium import Medium

_DATE = re.compile(
    r"\d{4}-\d\d-\d\d([ T].*)?|\d{1,4}([/.])\d{1,2}\2\d{1,4}( .*)?|\d\d?-\d\d?-\d{4}"
    r"|\d\d?[- ][A-Z][a-z]{2}[- ]\d{2,4}"
)
# A CAS number without its hyphens, or a date as a spreadsheet counts it.
_DIGITS = re.compile(r"(\d{5,10})(?:\.0)?")
_DAY_ZERO = datetime.date(1899, 12, 30)


def solute(text: str) -> Solute:
    return read_solute(_undated(text))


def compound(text: str) -> Compound:
    return read_compound(_undated(text))


def medium(text: str) -> Medium:
    return read_medium(_undated(text))


def _undated(text: str) -> str:
    """The text, unless it is what a spreadsheet makes of a CAS number: a date, or its count."""
    if not text[:1].isdigit():
        return text
    if match := _DIGITS.fullmatch(text):
        digits = match[1]
        cas = f"{digits[:-3]}-{digits[-3:-1]}-{digits[-1]}"
        if len(digits) > 7 or (_is_on_record(cas) and not _is_on_record(_as_date(digits))):
            return cas
    elif not _DATE.fullmatch(text):
        return text
    raise CompoundError(
        f"{text!r} looks like a CAS number that a spreadsheet turned into a date; format the "
        "column as text and enter it again, with its hyphens"
    )


def _as_date(digits: str) -> str:
    """The CAS number that a spreadsheet would store as this count of days."""
    with suppress(OverflowError):
        date = _DAY_ZERO + datetime.timedelta(int(digits))
        return f"{date.year % 100 if date.year < 2000 else date.year}-{date.month:02}-{date.day}"
    return ""


def _is_on_record(cas: str) -> bool:
    with suppress(CompoundError):
        return re.fullmatch(r"\d+-\d\d-\d", cas) is not None and bool(identify(cas))
    return False
