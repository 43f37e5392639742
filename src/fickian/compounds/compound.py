"""A chemical compound: its structure, and the names and numbers that identify it."""

import re
from dataclasses import dataclass, field, replace
from functools import cached_property

from rdkit import Chem
from rdkit.Chem import rdMolDescriptors

from fickian._base.constants import G_PER_MOL
from fickian.compounds.names import catalogue, table
from fickian.compounds.names.molecules import (
    Mol,
    formula_of,
    inchikey_of,
    is_metal,
    parse_smiles,
    without_isotopes,
)

#: Compounds kept by each cache, which bounds its memory.
CACHE_SIZE = 4096

_ISOTOPE = re.compile(r"\[\d")


@dataclass(frozen=True)
class Compound:
    """One compound. Two are equal if their canonical SMILES are, whatever they were called.

    ``warnings`` say where the text that named it was read by a guess or a stand-in. ``hydration``
    is the number of water molecules that the text gave with it, which a mass of the solid includes.
    """

    name: str = field(compare=False)
    smiles: str
    warnings: tuple[str, ...] = field(default=(), compare=False)
    hydration: float = field(default=0.0, compare=False)

    @classmethod
    def from_entry(cls, entry: table.Entry) -> "Compound":
        return cls(entry.name, entry.smiles)

    @classmethod
    def from_mol(cls, mol: Mol) -> "Compound":
        """The compound of our table with this structure, or else one named by its SMILES."""
        smiles, formula = Chem.MolToSmiles(mol), formula_of(mol)
        if entry := table.find_structure(mol, smiles, formula):
            return cls.from_entry(entry)
        compound = cls(smiles, smiles)
        # Spares a second parse, which would cost as much as everything else in a large batch.
        vars(compound).update(mol=mol, formula=formula)
        return compound

    def or_named(self, name: str) -> "Compound":
        """The compound under this name, unless our table has given it one."""
        return replace(self, name=name) if self.name == self.smiles else self

    def warned(self, *warnings: str) -> "Compound":
        return replace(self, warnings=(*self.warnings, *warnings)) if warnings else self

    def __str__(self) -> str:
        return self.name

    def __hash__(self) -> int:
        return hash(self.smiles)

    @cached_property
    def mol(self) -> Mol:
        """The RDKit molecule. It is shared: copy it before changing it."""
        return parse_smiles(self.smiles)

    @cached_property
    def formula(self) -> str:
        """The Hill formula with any charge after it, as O4S-2; deuterium is D."""
        return formula_of(self.mol)

    @cached_property
    def molar_mass(self) -> float:
        """In kg/mol."""
        # Rounded, or the order of the atoms in the user's SMILES would show in the last digit.
        return round(float(rdMolDescriptors._CalcMolWt(self.mol)), 6) * G_PER_MOL

    @cached_property
    def inchikey(self) -> str:
        entry = table.by_smiles().get(self.smiles)
        return entry.inchikey if entry else inchikey_of(self.mol)

    @cached_property
    def cas(self) -> str | None:
        """The CAS number under which the chemicals package files this structure, if any."""
        entry = table.by_inchikey().get(self.inchikey)
        record = entry if entry and entry.cas else catalogue.with_inchikey(self.inchikey)
        return record.cas if record else None

    @cached_property
    def charge(self) -> int:
        return int(Chem.GetFormalCharge(self.mol)) if "[" in self.smiles else 0

    @cached_property
    def is_ionic(self) -> bool:
        """Whether it is an ion or a salt, even one written as a neutral acid and base."""
        return "." in self.smiles or self.charge != 0

    @cached_property
    def is_water(self) -> bool:
        """Light or heavy."""
        return self.protonated().smiles == "O"

    @cached_property
    def is_metal(self) -> bool:
        """Whether it is a neutral atom of a metal or a semimetal."""
        lone_atom = self.smiles[0] == "[" and self.mol.GetNumAtoms(onlyExplicit=False) == 1
        return lone_atom and not self.charge and is_metal(self.mol.GetAtomWithIdx(0))

    @property
    def is_radical(self) -> bool:
        """Whether a non-metal has an unpaired electron."""
        atoms = self.mol.GetAtoms() if "[" in self.smiles else ()
        return any(atom.GetNumRadicalElectrons() and not is_metal(atom) for atom in atoms)

    def fragments(self) -> tuple["Compound", ...]:
        """The ions of a salt, each as often as it occurs; a molecule is its own only fragment."""
        if "." not in self.smiles:
            return (self,)
        return tuple(Compound.from_mol(parse_smiles(part)) for part in self.smiles.split("."))

    def protonated(self) -> "Compound":
        """The same compound without isotope labels."""
        if not _ISOTOPE.search(self.smiles):
            return self
        return Compound.from_mol(without_isotopes(self.mol))
