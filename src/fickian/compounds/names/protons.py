"""Protons put where a solution has them, in a drawing of several pieces.

An amine drawn beside HCl is a salt. H⁺ beside carbonate is carbonic acid, and ammonium beside
hydroxide is ammonia.
"""

import re
from collections import Counter
from itertools import permutations
from math import lcm

from rdkit import Chem

from fickian.compounds.acidity import (
    STRONG,
    Site,
    acid_sites,
    base_sites,
    shift_protons,
    with_protons,
)
from fickian.compounds.names.molecules import Mol, is_metal, parse_smiles, pattern

_ANION = "[O-,S-,S-2,O-2,Se-,N-,n-,C-,F-,Cl-,Br-,I-;!$(*[+;!$([N+](~O)(~O)~O);!$([Cl,Br,I])])]"
_NEUTRALISERS = (("[H+]", _ANION, 1), ("[2H+]", _ANION, 1), ("[OH-]", "[#7+;!H0]", -1))
# A base takes a proton from an acid whose pKa lies no further above its own than this.
_MARGIN = 1.0
_SECOND_PROTON = 3.0  # Of the common acids only sulfuric gives up a second proton unasked.
_BARE_METAL = re.compile(r"\[(?:(Li|Na|K)H?|(Mg|Ca|Sr|Ba)(?:H2)?)\]")


def displaced_by_metal(mol: Mol) -> Mol:
    """The salt that a registry draws as its whole acid beside a metal; else the same object."""
    pieces = [_BARE_METAL.sub(_as_cation, piece) for piece in Chem.MolToSmiles(mol).split(".")]
    parts: list[Mol] = list(map(parse_smiles, pieces)) if len(pieces) > 1 else []
    if None in parts:
        return mol
    cations = [p for p in parts if p.GetNumAtoms() == 1 and is_metal(p.GetAtomWithIdx(0))]
    acids = [part for part in parts if part not in cations and Chem.MolToSmiles(part) != "O"]
    if len(set(map(Chem.MolToSmiles, acids))) != 1 or Chem.GetFormalCharge(acids[0]):
        return mol
    protons, left = divmod(sum(map(Chem.GetFormalCharge, cations)), len(acids))
    if left or not 0 < protons <= len(acid_sites(acids[0])):
        return mol
    ions = [with_protons(part, -protons) if part in acids else part for part in parts]
    return parse_smiles(".".join(map(Chem.MolToSmiles, ions)))


def _as_cation(metal: re.Match[str]) -> str:
    return f"[{metal[1]}+]" if metal[1] else f"[{metal[2]}+2]"


def settled(pieces: list[str]) -> list[str]:
    """The canonical SMILES of the pieces, after the protons have moved."""
    counts = Counter(pieces)
    for ion, partner, step in _NEUTRALISERS:
        while counts[ion] and _neutralise(counts, ion, partner, step):
            pass
    return list(_as_ions(+counts).elements())


def _neutralise(counts: Counter[str], ion: str, partner: str, step: int) -> bool:
    """Use up one H⁺ or OH⁻ on the most highly charged partner; False if there is none."""
    mols: dict[str, Mol] = {piece: parse_smiles(piece) for piece in +counts}
    for piece in sorted(mols, key=lambda piece: step * Chem.GetFormalCharge(mols[piece])):
        match = mols[piece].GetSubstructMatch(pattern(partner))
        if match and step * Chem.GetFormalCharge(mols[piece]) < 0:
            counts.subtract([ion, piece])
            shifted = shift_protons(mols[piece], [match[0]], step, deuterium=ion == "[2H+]")
            counts[Chem.MolToSmiles(shifted)] += 1
            return True
    return False


def _as_ions(counts: Counter[str]) -> Counter[str]:
    """The strongest neutral acid gives its protons to the strongest base, if that is enough."""
    mols = {piece: parse_smiles(piece) for piece in sorted(counts)}
    pairs = [
        (bases[0].pKa - acids[0].pKa, acid, base, acids, bases)
        for acid, base in permutations(mols, 2)
        if not Chem.GetFormalCharge(mols[acid]) and Chem.GetFormalCharge(mols[base]) >= 0
        if (acids := acid_sites(mols[acid])) and (bases := base_sites(mols[base]))
        if _transfers(acids[0], bases[0])
    ]
    if not pairs:
        return counts
    _, acid, base, acids, bases = max(pairs)
    given, taken = _protons_each(counts[acid], counts[base], acids, bases)
    ions = counts - Counter({acid: counts[acid], base: counts[base]})
    ions[_shifted(mols[base], taken)] += counts[base]
    ions[_shifted(mols[acid], -given)] += counts[base] * taken // given
    return ions


def _protons_each(
    acid_count: int, base_count: int, acids: list[Site], bases: list[Site]
) -> tuple[int, int]:
    """The protons that each acid gives and each base takes. Acid in excess of that is dropped."""
    protons = lcm(acid_count, base_count)
    given, taken = protons // acid_count, protons // base_count
    if given > len(acids) or taken > len(bases):
        return 1, 1
    if taken > 1 and not _transfers(acids[given - 1], bases[taken - 1]):
        return 1, 1
    twice = acids[2 * given - 1 :], bases[2 * taken - 1 :]
    if all(twice) and twice[0][0].pKa < _SECOND_PROTON < twice[1][0].pKa - _SECOND_PROTON:
        return 2 * given, 2 * taken
    return given, taken


def _transfers(acid: Site, base: Site) -> bool:
    return acid.pKa < STRONG or acid.pKa - base.pKa <= _MARGIN


def _shifted(mol: Mol, protons: int) -> str:
    return str(Chem.MolToSmiles(with_protons(mol, protons)))
