"""From a drawn structure to a compound: what is refused, and what is taken as something else."""

from collections import Counter
from dataclasses import replace
from math import gcd

from rdkit import Chem
from rdkit.Chem import rdqueries

from fickian.compounds.acidity import acid_sites, base_sites
from fickian.compounds.compound import Compound
from fickian.compounds.names import metals, protons, sugars, table
from fickian.compounds.names.molecules import Mol, inchikey_of, is_metal, parse_smiles, pattern
from fickian.compounds.names.standard import standardise
from fickian.compounds.structure import structure
from fickian.errors import CompoundError

_UNPAIRED = rdqueries.NumRadicalElectronsGreaterQueryAtom(0)
# Nitroxides, the oxides of nitrogen and chlorine, hydrazyls such as DPPH, and radical ions.
_LASTING_RADICAL = "[$([OX1]-[#7,Cl,O-]),$([#7]~[#7,#8]),$(Cl~O),!+0]"
# What drugs crystallise with: ethanol, methanol, 2-propanol, acetone, DMSO and propylene glycol.
_SOLVATE_FORMULAS = frozenset({"C2H6O", "CH4O", "C3H8O", "C3H6O", "C2H6OS", "C3H8O2"})
_SMALLEST_SOLVATED = 20  # heavy atoms
_WEAKEST_SALT_FORMER = 6.0  # pKa


def read_structure(mol: Mol, smiles: str) -> Compound:
    """The compound that was drawn as ``smiles`` and parsed into ``mol``."""
    if "*" in smiles or "#0" in smiles:
        raise CompoundError(f"{smiles!r} has a wildcard atom: give the whole structure")
    try:
        compound = Compound.from_mol(standardise(mol, smiles))
    except ValueError as error:
        raise CompoundError(f"{smiles!r} has an impossible valence: check its charges") from error
    if compound.smiles in table.by_smiles():
        return compound
    if "." in compound.smiles:
        return _read_fragments(compound, smiles)
    if "[" in compound.smiles:
        compound = known_complex(compound)
        if element := _fleeting_radical(compound):
            return compound.warned(
                f"this is a radical, with an unpaired electron on {element}: in a SMILES an atom "
                "in brackets has only the hydrogens written there"
            )
    return _stereoisomer(compound) or compound


def read_loose(mol: Mol) -> Compound:
    """The compound of an InChI or a record, both of which take a complex ion apart."""
    try:
        mol = metals.as_one_ion(protons.displaced_by_metal(mol))
    except ValueError as error:
        raise CompoundError("this complex is in pieces: give a SMILES with its bonds") from error
    return read_structure(mol, Chem.MolToSmiles(mol))


def known_complex(compound: Compound) -> Compound:
    """Our entry for a metal complex, whose bonds and charges everybody draws differently."""
    entries = table.by_formula().get(compound.formula, ())
    if len(entries) != 1 or "." in entries[0].smiles:
        return compound
    known = Compound.from_entry(entries[0])
    has_metal = any(map(is_metal, known.mol.GetAtoms()))
    is_same = has_metal and _ligand_sizes(known) == _ligand_sizes(compound)
    return known if is_same else compound


def _ligand_sizes(compound: Compound) -> list[int]:
    """The number of atoms in each ligand, which tells isomers such as Et2Zn and MePrZn apart."""
    ligands = Chem.RWMol(compound.mol)
    for atom in reversed(list(filter(is_metal, compound.mol.GetAtoms()))):
        ligands.RemoveAtom(atom.GetIdx())
    return sorted(map(len, Chem.GetMolFrags(ligands)))


def without_water(compound: Compound, hydration: float) -> Compound:
    """The compound, with the warning that it stands for its hydrate."""
    dry = compound.formula if compound.name == compound.smiles else compound.name
    warning = f"the hydrate is taken as {dry}, without its water"
    return replace(compound, hydration=hydration).warned(warning)


def _fleeting_radical(compound: Compound) -> str | None:
    """The element with an unpaired electron, unless the radical is of a kind that lasts."""
    for atom in compound.mol.GetAtomsMatchingQuery(_UNPAIRED):
        lasting = compound.mol.GetSubstructMatches(pattern(_LASTING_RADICAL))
        on_metal = any(is_metal(neighbour) for neighbour in atom.GetNeighbors())
        if not (is_metal(atom) or on_metal or (atom.GetIdx(),) in lasting):
            return str(atom.GetSymbol())
    return None


def _read_fragments(whole: Compound, smiles: str) -> Compound:
    """A salt, a hydrate or a solvate; anything else is a mixture."""
    if (known := known_complex(whole)) != whole:
        return known
    if (salt := protons.displaced_by_metal(whole.mol)) is not whole.mol:
        warning = "the metal beside the acid is taken to stand for its salt"
        return read_structure(salt, Chem.MolToSmiles(salt)).warned(warning)
    parts = Counter(map(known_complex, whole.fragments()))
    if solvents := _solvents_of_crystallisation(parts):
        return _without_solvents(parts, solvents)
    if whole.charge:
        raise CompoundError(
            f"the charges in {smiles!r} do not cancel: give a whole salt or a single ion, "
            "and draw a complex or an ion pair with its bonds to the metal"
        )
    neutral = [part for part in parts if not part.charge]
    if not neutral and not any(map(_fleeting_radical, parts)):
        return _salt(parts)
    # An acid salt, or an adduct of a weak acid and a weak base: some are liquids.
    acids = [part for part in neutral if _is_acid(part)]
    if neutral and acids == neutral and len(neutral) < len(parts):
        return whole
    bases = [part for part in parts if part not in acids and base_sites(part.mol)]
    if len(parts) == len(neutral) == 2 and acids and bases:
        return whole.warned(f"{smiles} is taken as the salt of its acid and base")
    raise CompoundError(
        f"{smiles!r} is a mixture of separate molecules, not one compound: "
        "give each by itself, with its mole fraction"
    )


def _is_acid(compound: Compound) -> bool:
    return any(site.pKa < _WEAKEST_SALT_FORMER for site in acid_sites(compound.mol))


def _salt(ions: Counter[Compound]) -> Compound:
    compound = Compound.from_mol(parse_smiles(_one_unit(ions)))
    cations_first = sorted(ions, key=lambda ion: (-ion.charge, ion.smiles))
    entries = [table.by_smiles().get(ion.smiles) for ion in cations_first]
    words = [entry.in_salts.split("|")[0] or entry.name for entry in entries if entry]
    return compound.or_named(" ".join(words)) if len(words) == len(entries) else compound


def _one_unit(parts: Counter[Compound]) -> str:
    """The SMILES of the smallest formula unit."""
    units = gcd(*parts.values())
    return ".".join(part.smiles for part, count in parts.items() for _ in range(count // units))


def _solvents_of_crystallisation(parts: Counter[Compound]) -> list[Compound]:
    """Salts and large or very polar solids have them; ethanol with water is a mixture."""
    largest = max(parts, key=lambda part: part.molar_mass)
    counts = structure(largest)
    is_large = counts.heavy_atoms >= _SMALLEST_SOLVATED and counts.count("[#7,#8]") > 1
    is_solid = is_large or counts.count("[#7,#8]") >= 4 or any(part.charge for part in parts)
    return [
        part
        for part in parts
        if (is_solid and part.smiles == "O") or (is_large and part.formula in _SOLVATE_FORMULAS)
    ]


def _without_solvents(parts: Counter[Compound], solvents: list[Compound]) -> Compound:
    dry = Counter({part: count for part, count in parts.items() if part not in solvents})
    smiles = _one_unit(dry)
    compound = read_structure(parse_smiles(smiles), smiles)
    for solvent in solvents:
        if solvent.smiles == "O":
            compound = without_water(compound, parts[solvent] / gcd(*dry.values()))
        else:
            compound = compound.warned(f"the solvate is taken without its {solvent.name}")
    return compound


def _stereoisomer(compound: Compound) -> Compound | None:
    """Our entry for a structure drawn without stereochemistry, or for its mirror image.

    Mirror images diffuse alike; other stereoisomers do not, so one is chosen only for a drawing
    that says nothing, and only if we know no second.
    """
    entries = table.by_formula().get(compound.formula)
    if not entries:
        return None
    ring = sugars.as_pyranose(compound.mol)
    if ring and (sugar := table.by_inchikey().get(inchikey_of(ring))):
        return Compound.from_entry(sugar)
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
