"""From a drawn structure to a compound: what is refused, and what is taken as something else."""

import re
from functools import reduce
from itertools import permutations

from rdkit import Chem
from rdkit.Chem import rdqueries

from fickian.compounds.compound import Compound
from fickian.compounds.names import table
from fickian.compounds.names.molecules import Mol, inchikey_of, is_metal, pattern, standardise
from fickian.compounds.structure import structure
from fickian.errors import CompoundError

_UNPAIRED = rdqueries.NumRadicalElectronsGreaterQueryAtom(0)
# Nitroxides, the oxides of nitrogen and chlorine, hydrazyls such as DPPH, and radical ions.
_LASTING_RADICAL = "[$([OX1]-[#7,Cl,O-]),$([#7]~[#7,#8]),$(Cl~O),!+0]"
_ACID = "[$([OH][C,S,P,N,Cl]=O),$([OH][Cl+3]),$([F,Cl,Br,I;H1]),$([NH](S=O)[S,C]=O)]"
_BASE = "[$([#7;+0;!$(N#*)]),$([O-][S,C]=O)]"
_PROTONATED_BASE = re.compile(r"[Nn]@*H\d?\+")


def read_structure(mol: Mol, smiles: str) -> Compound:
    """The compound that was drawn as ``smiles`` and parsed into ``mol``."""
    if "*" in smiles or "#0" in smiles:
        raise CompoundError(f"{smiles!r} has a wildcard atom: give the whole structure")
    try:
        mol = standardise(mol, smiles)
    except ValueError as error:
        raise CompoundError(f"{smiles!r} has an impossible valence: check its charges") from error
    compound = Compound.from_mol(mol)
    if compound.smiles in table.by_smiles():
        return _keep_ions(compound, mol) if "." in smiles else compound
    if "." in compound.smiles:
        return _read_fragments(compound, smiles)
    _refuse_radicals(compound, smiles)
    return _stereoisomer(compound) or compound


def salt(ions: list[Compound]) -> Compound:
    """The salt of these ions, each listed as often as it occurs."""
    mol = reduce(Chem.CombineMols, [ion.mol for ion in ions])
    Chem.SanitizeMol(mol)
    compound = Compound.from_mol(mol)
    if compound.name != compound.smiles:
        return _keep_ions(compound, mol)
    cations_first = sorted(set(ions), key=lambda ion: (-ion.charge, ion.smiles))
    entries = [table.by_smiles().get(ion.smiles) for ion in cations_first]
    words = [entry.in_salts.split("|")[0] or entry.name for entry in entries if entry]
    return compound.or_named(" ".join(words)) if len(words) == len(entries) else compound


def _keep_ions(known: Compound, mol: Mol) -> Compound:
    """Our table has protic salts as acid and base; one that was given as ions stays so."""
    given = Chem.MolToSmiles(mol)
    if _PROTONATED_BASE.search(given) and not _PROTONATED_BASE.search(known.smiles):
        return Compound(known.name, given)
    return known


def _refuse_radicals(compound: Compound, smiles: str) -> None:
    if "[" not in compound.smiles:
        return
    for atom in compound.mol.GetAtomsMatchingQuery(_UNPAIRED):
        lasting = compound.mol.GetSubstructMatches(pattern(_LASTING_RADICAL))
        on_metal = any(is_metal(neighbour) for neighbour in atom.GetNeighbors())
        if not (is_metal(atom) or on_metal or (atom.GetIdx(),) in lasting):
            raise CompoundError(
                f"{smiles!r} is a radical that would not last in solution: an atom in brackets "
                f"has only the hydrogens written there, so check its {atom.GetSymbol()}"
            )


def _read_fragments(whole: Compound, smiles: str) -> Compound:
    """A salt, a hydrate, or one of our metal complexes in pieces; anything else is a mixture."""
    parts = whole.fragments()
    dry = [part for part in parts if part.smiles != "O"]
    # Salts and very polar solids have hydrates; ethanol with water is a mixture.
    if 0 < len(dry) < len(parts) and (len(dry) > 1 or structure(dry[0]).count("[#7,#8]") >= 4):
        text = ".".join(part.smiles for part in dry)
        return without_water(read_structure(Chem.MolFromSmiles(text), text))
    if 0 < len(dry) < len(parts):
        raise _mixture_error(smiles)
    if any(is_metal(atom) for atom in whole.mol.GetAtoms()) and (known := _complex(whole, smiles)):
        return known
    if whole.charge:
        raise CompoundError(
            f"the charges in {smiles!r} do not cancel: give a whole salt or a single ion, "
            "and draw a complex with its bonds to the metal"
        )
    for part in parts:
        _refuse_radicals(part, smiles)
    neutral = {part for part in parts if not part.charge}
    if not neutral:
        return salt(list(parts))
    if len(neutral) < len(set(parts)):
        has_metal_ion = any(part.charge > 0 and part.mol.GetNumAtoms() == 1 for part in parts)
        if all(_has(part, _ACID) or (has_metal_ion and _has(part, "[#7,#8]")) for part in neutral):
            return whole
    elif len(neutral) == 2 and _are_acid_and_base(neutral):
        return whole.warned(f"{smiles} is taken as the salt of its acid and base")
    raise _mixture_error(smiles)


def _mixture_error(smiles: str) -> CompoundError:
    return CompoundError(
        f"{smiles!r} is a mixture of separate molecules, not one compound: "
        "give each by itself, with its mole fraction"
    )


def _has(compound: Compound, smarts: str) -> bool:
    return bool(compound.mol.HasSubstructMatch(pattern(smarts)))


def _are_acid_and_base(pair: set[Compound]) -> bool:
    return any(_has(acid, _ACID) and _has(base, _BASE) for acid, base in permutations(pair))


def without_water(compound: Compound) -> Compound:
    """The compound, with the warning that it stands for its hydrate."""
    return compound.warned(f"the hydrate is taken as {compound.name}, without its water")


def _complex(whole: Compound, smiles: str) -> Compound | None:
    """Databases draw ferrocene and ferricyanide as loose ions, which would diffuse as a salt."""
    for entry in table.by_formula().get(whole.formula, ()):
        if entry.smiles.count(".") < whole.smiles.count("."):
            return Compound.from_entry(entry)
    if _has(whole, "[c-;r5]1cccc1") or _has(whole, "[C-]#[O+]"):
        raise CompoundError(f"{smiles!r} is a complex in pieces: draw its bonds to the metal")
    return None


def _stereoisomer(compound: Compound) -> Compound | None:
    """Our entry for a structure drawn without stereochemistry, or for its mirror image.

    Mirror images diffuse alike; other stereoisomers do not, so one is chosen only for a drawing
    that says nothing, and only if we know no second.
    """
    entries = table.by_formula().get(compound.formula)
    if not entries:
        return None
    skeleton = _flat_key(compound.mol)
    alike = [entry for entry in entries if entry.inchikey[:14] == skeleton[:14]]
    known = [Compound.from_entry(entry) for entry in alike]
    known = [isomer for isomer in known if _flat_key(isomer.mol) == skeleton]
    stereo = [element.type for element in Chem.FindPotentialStereo(Chem.Mol(compound.mol))]
    if known and stereo == [Chem.StereoType.Atom_Tetrahedral]:
        chosen = min(known, key=lambda isomer: "@" in isomer.smiles)
        if "@" not in chosen.smiles:
            return chosen
        return chosen.warned(f"taken as {chosen.name}: mirror images diffuse alike")
    if len(known) == 1 and compound.inchikey == skeleton:
        return known[0].warned(f"the structure has no stereochemistry: it is taken as {known[0]}")
    return None


def _flat_key(mol: Mol) -> str:
    flat = Chem.Mol(mol)
    Chem.RemoveStereochemistry(flat)
    return inchikey_of(flat)
