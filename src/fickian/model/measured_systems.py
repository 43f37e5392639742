"""Which systems have a measured curve, however their compounds are written or ordered."""

from collections.abc import Iterable, Mapping
from functools import lru_cache
from itertools import permutations
from typing import Any, NamedTuple

from rdkit import Chem

from fickian import data
from fickian.compounds.compound import CACHE_SIZE, Compound
from fickian.compounds.names.molecules import Mol, inchikey_of, parse_smiles, pattern
from fickian.model.measured import Curve, Range

# Anomeric carbon, its hydroxyl and the ring's oxygen; then the open chain's carbonyl end.
_SUGAR_RING, _SUGAR_CHAIN = "[CX4;$(C@C[OH])]([OH])@[OX2]", "O=CC([OH])C[OX2]"


class Species(NamedTuple):
    """What tells two compounds apart for diffusion. Both keys are InChIKeys.

    Isotopologues and diastereomers differ. Mirror images do not, nor do a sugar's ring and chain
    forms, which interconvert. ``stereo`` is empty where none is drawn, or none would matter.
    """

    skeleton: str
    stereo: str
    is_sugar: bool

    def may_be(self, other: "Species") -> bool:
        """Undrawn stereochemistry fits any, but for a sugar, whose isomers are all common."""
        undrawn = "" in (self.stereo, other.stereo) and not self.is_sugar
        return self.skeleton == other.skeleton and (self.stereo == other.stereo or undrawn)


class Match(NamedTuple):
    """A curve, and the index of the medium's component that is the curve's first liquid."""

    curve: Curve
    first: int


@lru_cache(maxsize=CACHE_SIZE)
def find_curve(solute: Compound | None, liquids: tuple[Compound, ...]) -> Match | None:
    """That of a trace of the solute in the liquids, or without one of their mutual diffusion."""
    records = data.read_json("measured.json").get(shelf(solute, liquids), ())
    # The very stereoisomer comes before one that it may be.
    for is_same in (Species.__eq__, Species.may_be) if records else ():
        for record in records:
            stored = [species(smiles) for smiles in record["smiles"]]
            for order in permutations(range(len(liquids))):
                asked = [solute] * bool(solute) + [liquids[index] for index in order]
                if all(is_same(species(a.smiles), b) for a, b in zip(asked, stored, strict=True)):  # type: ignore[union-attr]
                    return Match(curve_from(record), order[0])
    return None


def shelf(solute: Compound | None, liquids: Iterable[Compound]) -> str:
    """The key of a system's curves. Formulas cost nothing, and rule out nearly every question."""
    medium = " + ".join(sorted(liquid.formula for liquid in liquids))
    return f"{solute.formula} in {medium}" if solute else medium


def curve_from(record: Mapping[str, Any]) -> Curve:
    fields = {name: value for name, value in record.items() if name != "smiles"}
    fields["coefficients"] = tuple(map(tuple, record["coefficients"]))
    fields["ranges"] = tuple(Range(*map(tuple, limits)) for limits in record["ranges"])
    return Curve(**fields)


@lru_cache(maxsize=CACHE_SIZE)
def species(smiles: str) -> Species:
    mol = _with_sugar_opened(parse_smiles(smiles))
    flat = Chem.Mol(mol)
    Chem.RemoveStereochemistry(flat)
    skeleton, drawn = inchikey_of(flat), Chem.MolToSmiles(mol)
    is_sugar = mol.HasSubstructMatch(pattern(_SUGAR_CHAIN))
    if drawn.replace("@@", "@").count("@") < 2 and not {"/", "\\"} & set(drawn):
        return Species(skeleton, "", is_sugar)
    mirrored = parse_smiles(drawn.replace("@", "@@").replace("@@@@", "@"))
    return Species(skeleton, min(inchikey_of(mol), inchikey_of(mirrored)), is_sugar)


def _with_sugar_opened(mol: Mol) -> Mol:
    if not (match := mol.GetSubstructMatch(pattern(_SUGAR_RING))):
        return mol
    carbon, hydroxyl, ring_oxygen = match
    chain = Chem.RWMol(mol)
    chain.RemoveBond(carbon, ring_oxygen)
    chain.GetBondBetweenAtoms(carbon, hydroxyl).SetBondType(Chem.BondType.DOUBLE)
    chain.GetAtomWithIdx(carbon).SetChiralTag(Chem.ChiralType.CHI_UNSPECIFIED)
    chain.UpdatePropertyCache(strict=False)
    return parse_smiles(Chem.MolToSmiles(chain)) or mol
