"""Folds for cross-validation. A fold depends on nothing but its key, so every stage agrees."""

import zlib
from collections.abc import Callable, Iterator, Sequence
from typing import TypeVar

from fickian.compounds.compound import Compound
from fickian.compounds.names.formulas import count_elements, hill_formula

FOLDS = 10
Item = TypeVar("Item")


def fold_of(key: str, count: int = FOLDS) -> int:
    return zlib.crc32(key.encode()) % count


def solute_fold(solute: Compound) -> int:
    """Isomers and charge states share a fold: glucose must not vouch for galactose, nor an acid
    for its anion. A salt has the fold of its largest ion.
    """
    largest = max(solute.protonated().fragments(), key=lambda ion: (ion.molar_mass, ion.smiles))
    if not largest.charge:
        return fold_of(largest.formula)
    atoms = count_elements(largest.formula)
    atoms["H"] = atoms.get("H", 0) - largest.charge
    formula = "".join(f"{element}{count}" for element, count in atoms.items() if count > 0)
    return fold_of(hill_formula(formula) or "H")


def split(
    items: Sequence[Item], key: Callable[[Item], str], count: int
) -> Iterator[tuple[list[Item], list[Item]]]:
    """For each fold, the items outside it and those in it."""
    folds = [fold_of(key(item), count) for item in items]
    for fold in sorted(set(folds)):
        inside = [item_fold == fold for item_fold in folds]
        yield (
            [item for item, is_in in zip(items, inside, strict=True) if not is_in],
            [item for item, is_in in zip(items, inside, strict=True) if is_in],
        )


def pair_key(first: Compound, second: Compound) -> str:
    """The same whichever is named first, and for heavy water as for water."""
    return " ".join(sorted(compound.protonated().smiles for compound in (first, second)))
