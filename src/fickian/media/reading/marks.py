"""Finding the amounts and ratios in a medium's text.

Each is replaced by one character of Unicode's private area, so that the "/" of mol/L and the ":"
of 70:30 are out of the way when the rest is split into names.
"""

import re
from typing import NamedTuple

from fickian.errors import InputError
from fickian.media.amounts import BASIS, NUMBER, PERCENT, UNIT, Measure, basis_of, read_number

_FIRST, _MOST = 0xE000, 64
MARK = "[\ue000-\ue0ff]"
# A digit inside a name, as in H2O, DMSO-d6 or 1,4-dioxane, starts no number.
_START = r"(?<![\w.])(?<![^A-Za-z\d]\d,)(?<![^A-Za-z]\d\d,)(?<!^\d,)(?<!^\d\d,)"
_SHARE = r"\d+(?:\.\d+)?%?"
# Salinity, normality and the strength of a stock, as in 10x PBS, are amounts in text alone.
_OTHER_UNITS = r"(?i:psu|ppt)(?![a-z])|[xX×](?![a-z])|N(?![A-Za-z,'-])"
_PATTERN = (
    rf"(?<![A-Za-z])(?i:(?:at |buffered at |adjusted to )?pH) ?[=:~]? ?(?P<pH>{NUMBER})"
    rf"|{_START}(?P<ratio>{_SHARE}(?: ?[:/] ?{_SHARE})+|\d+(?:-\d+)+(?= ?\(?[vw]/[vw]))"
    rf"(?![\d.]*(?:,\d|-[a-z]{{4}}))"
    rf"(?: ?(?P<of>(?:% ?\(?)?{BASIS}(?:[ -]?{PERCENT})?|[wv] ?%))?"
    rf"|(?:(?<![^ (=:])(?P<minus>-)|{_START})(?P<number>{NUMBER})[ -]?"
    rf"(?P<unit>{UNIT}|{_OTHER_UNITS})(?P<water>(?<=g) (?:of )?(?:water|H2O)\b)?"
    rf"|(?<![^\s(\[,;])(?P<basis>(?:% ?)?{BASIS}(?:[ -]?%)?)(?![^\s)\],;.])"
)
_BRACKETS = {"(": ")", "[": "]", "{": "}"}


class Quantity(NamedTuple):
    number: float
    unit: str

    @property
    def is_bare_percent(self) -> bool:
        return bool(re.fullmatch(PERCENT, self.unit))

    @property
    def is_multiple(self) -> bool:
        return self.unit in ("x", "X", "×")


class Ratio(NamedTuple):
    shares: tuple[float, ...]
    measure: Measure | None


class Marked:
    """``text`` has a mark for each quantity and ratio, and has lost its pH."""

    def __init__(self, text: str) -> None:
        self.quantities: dict[str, Quantity] = {}
        self.ratios: dict[str, Ratio] = {}
        self.pH: float | None = None
        self._unused_basis = ""
        self.text = re.sub(_PATTERN, self._mark, re.sub(MARK, "?", text))
        if self._unused_basis and not self._settle(self._unused_basis) and self.quantities:
            raise InputError(
                f"{self._unused_basis!r} in {text!r} belongs to no percentage or ratio"
            )

    def _mark(self, match: re.Match[str]) -> str:
        if match["pH"]:
            self._set_pH(read_number(match["pH"]))
            return " "
        if basis := match["basis"]:
            if not self._settle(basis):
                self._unused_basis = basis
            return " "
        if (count := len(self.quantities) + len(self.ratios)) == _MOST:
            raise InputError(f"a medium has up to {_MOST} amounts; leave out the least")
        mark = chr(_FIRST + count)
        if match["ratio"]:
            shares = tuple(map(float, re.findall(r"[\d.]+", match["ratio"])))
            self.ratios[mark] = Ratio(shares, basis_of(match["of"] or ""))
        else:
            number = read_number(match["number"]) * (-1 if match["minus"] else 1)
            unit, water = match["unit"], match["water"] or ""
            if water and not _is_per_water(match):
                self.quantities[mark] = Quantity(number, unit)
                return mark + water
            self.quantities[mark] = Quantity(number, unit + water)
        return mark

    def _set_pH(self, pH: float) -> None:
        if not 0 <= pH <= 14 or self.pH not in (None, pH):
            raise InputError(f"a medium has one pH, between 0 and 14; check the pH {pH:g}")
        self.pH = pH

    def _settle(self, basis: str) -> bool:
        """Give a loose "v/v" to the percentages and ratios that lack one. Whether any did."""
        unit = f"% {re.sub(PERCENT, '', basis).strip()}"
        percents = [mark for mark, quantity in self.quantities.items() if quantity.is_bare_percent]
        ratios = [mark for mark, ratio in self.ratios.items() if ratio.measure is None]
        for mark in percents:
            self.quantities[mark] = self.quantities[mark]._replace(unit=unit)
        for mark in ratios:
            self.ratios[mark] = self.ratios[mark]._replace(measure=basis_of(basis))
        return bool(percents or ratios)


def _is_per_water(match: re.Match[str]) -> bool:
    """As in "NaCl 36 g/100 g water", but not in "ethanol with 10 g/kg water"."""
    before, after = match.string[: match.start()], match.string[match.end() :]
    has_name_before = not re.search(r"(?:^|[+;]|\b(?:with|and|containing|in)) ?$", before)
    return has_name_before or bool(re.match(r" (?!in |and |with |\+)", after))


def name_in(item: str) -> str:
    return bare(re.sub(MARK, " ", item))


def bare(text: str) -> str:
    """Without the punctuation around it, and the brackets that held an amount or the whole."""
    before = None
    while text != before:
        before, text = text, " ".join(re.sub(r"[(\[{][\s,;]*[)\]}]", " ", text).split())
        text = re.sub(r"^(?:[ ,;:=/.)\]}]|-(?!\d))+|(?:[ ,;:=/.(\[{]| -)+$", "", text)
        for opening, closing in _BRACKETS.items():
            surplus = text.count(opening) - text.count(closing)
            if surplus > 0 and text[0] == opening:
                text = text[1:]
            elif surplus:
                text = " ".join(text.rsplit(opening if surplus > 0 else closing, 1))
        if re.fullmatch(r"\([^()]*\)", text):
            text = text[1:-1]
    return text
