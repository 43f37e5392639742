"""Everyday buffers: an amount of one is shared between its acid and its salts by the pH.

The pKa are those that hold at 25 °C and an ionic strength near 0.1 mol/L, recalled and not checked.
They move only the ionic strength, and the viscosity by a few tenths of a percent.
"""

import re
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from fickian.compounds.compound import Compound
from fickian.compounds.identify import from_smiles

# A form with a smaller share than this is left out.
_LEAST = 0.01


class Buffer(NamedTuple):
    """``forms`` are SMILES from the most acid to the most basic, with M for the ``metal``.

    ``is_salt`` is set where the name means one salt unless a pH or the word "buffer" goes with it.
    """

    name: str
    forms: tuple[str, ...]
    pKa: tuple[float, ...]
    usual_pH: float
    is_salt: bool = False
    metal: str = "[Na+]"

    def shares(self, pH: float) -> list[tuple[Compound, float]]:
        """Of each form, by Henderson and Hasselbalch."""
        weights = 10 ** np.cumsum([0.0, *(pH - pKa for pKa in self.pKa)])
        weights[weights < _LEAST * weights.sum()] = 0.0
        shares = zip(self.forms, weights / weights.sum(), strict=True)
        return [(self._compound(smiles), float(share)) for smiles, share in shares if share]

    def _compound(self, smiles: str) -> Compound:
        compound = from_smiles(smiles.replace("M", self.metal))
        unnamed = f"{self.name} {'salt' if '.' in smiles else 'acid'}"
        return replace(compound.or_named(unnamed), warnings=())


def _sulfonate(name: str, amine: str, pKa: float) -> Buffer:
    return Buffer(name, (f"{amine}S(=O)(=O)O", f"{amine}S(=O)(=O)[O-].M"), (pKa,), pKa)


_PHOSPHATES = ("OP(=O)(O)O", "OP(=O)(O)[O-].M", "OP(=O)([O-])[O-].M.M", "[O-]P(=O)([O-])[O-].M.M.M")
_CITRATES = (
    "OC(=O)CC(O)(CC(=O)O)C(=O)O",
    "OC(=O)CC(O)(CC(=O)O)C(=O)[O-].M",
    "OC(=O)CC(O)(CC(=O)[O-])C(=O)[O-].M.M",
    "[O-]C(=O)CC(O)(CC(=O)[O-])C(=O)[O-].M.M.M",
)
_CARBONATES = ("OC(=O)[O-].M", "[O-]C(=O)[O-].M.M")
_BUFFERS = {
    buffer.name.lower(): buffer
    for buffer in (
        Buffer("phosphate", _PHOSPHATES, (2.0, 6.85, 11.7), 7.0),
        Buffer("Tris", ("[NH3+]C(CO)(CO)CO.[Cl-]", "NC(CO)(CO)CO"), (8.1,), 7.5),
        _sulfonate("HEPES", "OCCN1CCN(CC1)CC", 7.5),
        _sulfonate("MOPS", "O1CCN(CC1)CCC", 7.2),
        _sulfonate("MES", "O1CCN(CC1)CC", 6.1),
        Buffer("acetate", ("CC(=O)O", "CC(=O)[O-].M"), (4.65,), 4.7, is_salt=True),
        Buffer("citrate", _CITRATES, (2.9, 4.35, 5.7), 5.0, is_salt=True),
        Buffer("carbonate", _CARBONATES, (9.9,), 9.6, is_salt=True),
        Buffer("bicarbonate", _CARBONATES, (9.9,), 8.3, is_salt=True),
        Buffer("borate", ("OB(O)O", "O[B-](O)(O)O.M"), (9.1,), 8.5, is_salt=True),
    )
}
_SYNONYMS = {"PB": "phosphate", "Pi": "phosphate", "Trizma": "tris"}
_NAME = re.compile(
    rf"(?P<metal>(?i:sodium|potassium|na|k))?[ -]?"
    rf"(?P<kind>(?i:{'|'.join(_BUFFERS)})|{'|'.join(_SYNONYMS)})"
    r"(?i:(?:[ ·./-]?\(?(?P<titrant>hcl|cl|naoh|koh|na|k)\)?)?(?P<buffer>[ -]buffer)?)"
)


def find(name: str, has_pH: bool) -> Buffer | None:
    name = re.sub(
        r"^(Na|K)(?:H2PO4 ?[/-] ?\1(?:2HPO4)|2HPO4 ?[/-] ?\1H2PO4)", r"\1 phosphate", name
    )
    if not (match := _NAME.fullmatch(name)):
        return None
    buffer = _BUFFERS[_SYNONYMS.get(match["kind"], match["kind"].lower())]
    if buffer.is_salt and match["metal"] and not (match["buffer"] or has_pH):
        return None
    if (match["metal"] or match["titrant"] or "").lower().startswith(("k", "pot")):
        return buffer._replace(name=f"potassium {buffer.name}", metal="[K+]")
    return buffer
