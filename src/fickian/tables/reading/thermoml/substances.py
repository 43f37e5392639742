"""The compounds of a ThermoML file, and the ways in which its data refer to them."""

import math
import re
from collections.abc import Iterator
from contextlib import suppress
from copy import deepcopy
from functools import cached_property
from xml.etree.ElementTree import Element

from fickian.compounds.compound import Compound
from fickian.compounds.identify import identify
from fickian.errors import CompoundError
from fickian.tables.reading.thermoml.documents import number, text

_NUMBERS = ("nCompIndex", "nOrgNum", "nCASRNum")
_NAMES = ("sCommonName", "sIUPACName", "sCASName")
# The averages of a polymer's molar mass, from the nearest to that which diffusion sees.
_AVERAGES = ("MassAvg", "ViscosityAvg", "PeakAvg", "NumberAvg", "ZAvg")
_BASES = {"mass": "w/w", "volume": "v/v", "mole": "mol/mol", "number": "mol/mol"}


class Substance:
    """One listed compound. It is identified only if diffusion data refer to it."""

    def __init__(self, element: Element, listed: "Substances") -> None:
        self._element, self._listed = deepcopy(element), listed

    @cached_property
    def compound(self) -> Compound | None:
        """None for a polymer, whose structure is its monomer's, and for a mixture."""
        if any(self._has(tag) for tag in ("polymer", "MulticomponentSubstance")):
            return None
        for identifier in self._identifiers():
            with suppress(CompoundError):
                if self._charge in (None, (compound := identify(identifier)).charge):
                    return compound
        return None

    @cached_property
    def name(self) -> str:
        """Text that a table reads as this substance, or else refuses."""
        name = next(self._texts(*_NAMES), "")
        if self.compound:
            return name or self.compound.name
        if self._has("polymer"):
            if math.isnan(self.molar_mass):
                return f"{name} (polymer of unknown molar mass)".strip()
            kind = "protein" if self._has("biomaterial") else _polymer_name(name)
            return f"{kind} {self.molar_mass:g} kDa"
        if self._charge:
            return f"{text(self._element, 'sFormulaMolec') or name}{self._charge:+d}"
        return self._ratio() or name or next(self._identifiers(), "unnamed compound")

    @cached_property
    def molar_mass(self) -> float:
        """In kg/mol; NaN if it is unknown."""
        for path in (f"polymer/n{average}MolMass" for average in _AVERAGES):
            if self._has(path):
                return number(self._element, path) / 1000
        return self.compound.molar_mass if self.compound else math.nan

    @property
    def _charge(self) -> int | None:
        return int(number(self._element, "ion/nCharge")) if self._has("ion/nCharge") else None

    def _identifiers(self) -> Iterator[str]:
        """From the most exact to the least."""
        for inchi in self._texts("sStandardInChI"):
            yield f"InChI={inchi.removeprefix('InChI=')}"
        yield from (f"smiles:{smiles}" for smiles in self._texts("sSmiles"))
        yield from self._texts("sStandardInChIKey")
        yield from (f"{n[:-3]}-{n[-3:-1]}-{n[-1]}" for n in self._texts("RegNum/nCASRNum"))
        yield from self._texts(*_NAMES)
        # A name that we do not know may be any isomer of the formula.
        if self._charge or not any(self._texts(*_NAMES)):
            charge = f"{self._charge:+d}" if self._charge else ""
            yield from (f"formula:{formula}{charge}" for formula in self._texts("sFormulaMolec"))

    def _ratio(self) -> str:
        """A mixture that is listed as one substance, as a medium's text."""
        mixture = self._element.find("MulticomponentSubstance")
        if mixture is None:
            return ""
        basis = _BASES.get(mixture.get("compositionBasis", "").lower().partition(" ")[0])
        parts = [
            (self._listed.named_by(c), text(c, "nAmount")) for c in mixture.findall("Component")
        ]
        names = [part.compound.name for part, amount in parts if part and part.compound and amount]
        if not (basis and 1 < len(names) == len(parts)):
            return ""
        return f"{':'.join(names)} {':'.join(amount for _, amount in parts)} {basis}"

    def _has(self, path: str) -> bool:
        return self._element.find(path) is not None

    def _texts(self, *paths: str) -> Iterator[str]:
        elements = (element for path in paths for element in self._element.iterfind(path))
        return filter(None, ((element.text or "").strip() for element in elements))


class Substances:
    """The listed compounds. Data refer to one by its index, its registry number or its CAS's."""

    def __init__(self) -> None:
        self._by_number: dict[tuple[str, str], Substance] = {}

    def add(self, element: Element) -> None:
        self._by_number |= dict.fromkeys(_numbers(element), Substance(element, self))

    def named_by(self, element: Element | None) -> Substance | None:
        return next(iter(self.all_named_by(element)), None)

    def all_named_by(self, element: Element | None) -> list[Substance]:
        known = (self._by_number.get(key) for key in _numbers(element))
        return list(dict.fromkeys(filter(None, known)))


def _numbers(element: Element | None) -> Iterator[tuple[str, str]]:
    for child in () if element is None else (*element, *element.iterfind("RegNum/*")):
        if child.tag in _NUMBERS:
            yield child.tag, (child.text or "").strip().lstrip("+0")


def _polymer_name(name: str) -> str:
    """Without a nominal molar mass, such as that of "PEG 4000"."""
    bare = re.sub(r"[\s-]*\d[\d,.]*\s*(?:k|k?Da)?$", "", name)
    return "PEG" if re.fullmatch(r"(?i)poly\W*ethylene\W*glycol\W*", bare) else bare or "polymer"
