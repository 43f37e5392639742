"""Build data/names.csv, our table of compounds.

Its rows come from everyday_names.csv, from homologous series, from the founding papers' tables
and from the compounds of the ThermoML viscosity files. Where two give one name to different
structures, the earlier wins.
"""

import csv
import gzip
import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from rdkit import Chem

from fickian.compounds.names.molecules import formula_of, inchikey_of, parse_smiles, standardise
from fickian.compounds.names.spelling import GREEK, fold, tidy
from fickian.compounds.names.table import Entry
from training.measurements import CONSTANTS, FOLDER

EVERYDAY = Path(__file__).with_name("everyday_names.csv")
STEMS = (
    "meth", "eth", "prop", "but", "pent", "hex", "hept", "oct", "non", "dec", "undec", "dodec",
    "tridec", "tetradec", "pentadec", "hexadec", "heptadec", "octadec", "nonadec", "eicos",
)  # fmt: skip


class Listing(NamedTuple):
    """What one source says of one compound."""

    name: str
    smiles: str
    synonyms: str = ""
    cas: str = ""
    in_salts: str = ""


def everyday() -> Iterator[Listing]:
    lines = EVERYDAY.read_text(encoding="utf-8").splitlines()
    for row in csv.reader((line for line in lines[1:] if line[0] != "#"), delimiter=";"):
        yield Listing(*row)


def chains() -> Iterator[Listing]:
    """n-Alkanes, 1-alcohols and fatty acids from five carbons up."""
    for carbons, stem in enumerate(STEMS[4:], start=5):
        chain = "C" * carbons
        yield Listing(f"{stem}ane", chain, f"n-C{carbons}")
        yield Listing(f"1-{stem}anol", f"{chain}O", f"{stem}anol|{stem}an-1-ol|{stem}yl alcohol")
        yield Listing(f"{stem}anoic acid", f"{chain}(=O)O")


def cations() -> Iterator[Listing]:
    """The cations of ionic liquids, by the length of their side chain."""
    for n, stem in enumerate(STEMS[1:18], start=2):
        chain, alkyl = "C" * n, f"{stem}yl"
        yield Listing(
            f"1-{alkyl}-3-methylimidazolium",
            f"{chain}n1cc[n+](C)c1",
            f"1-methyl-3-{alkyl}imidazolium|3-{alkyl}-1-methylimidazolium"
            f"|1-n-{alkyl}-3-methylimidazolium|C{n}mim|C{n}C1im|C1C{n}im",
        )
        yield Listing(
            f"1-{alkyl}-2,3-dimethylimidazolium",
            f"{chain}n1cc[n+](C)c1C",
            f"C{n}mmim|C{n}dmim|C{n}C1C1im|C{n}C1mim",
        )
        yield Listing(
            f"1-{alkyl}pyridinium",
            f"{chain}[n+]1ccccc1",
            f"N-{alkyl}pyridinium|{alkyl}pyridinium|C{n}py",
        )
        for ring, size, short in (("pyrrolidinium", 4, "pyr"), ("piperidinium", 5, "pip")):
            # C4mpy is a pyridinium to some and a pyrrolidinium to others, so it is left out.
            yield Listing(
                f"1-{alkyl}-1-methyl{ring}",
                f"{chain}[N+]1(C){'C' * size}1",
                f"1-methyl-1-{alkyl}{ring}|N-{alkyl}-N-methyl{ring}|N-methyl-N-{alkyl}{ring}"
                f"|{short}1{n}|C{n}m{short}|C{n}C1{short}"
                + (f"|C{n}mpyrr|C{n}C1pyrr" if short == "pyr" else ""),
            )


def tabulated() -> Iterator[Listing]:
    """Every compound that the papers' tables or the viscosity files give with a SMILES."""
    columns = [(role, f"{role}_smiles") for role in ("solute", "solvent", "compound")]
    columns += [(f"name{suffix}", f"smiles{suffix}") for suffix in ("", "1", "2")]
    viscosities = [FOLDER / "viscosity_pure.csv.gz", FOLDER / "viscosity_binary.csv.gz"]
    for path in [*sorted((CONSTANTS / "papers").glob("*.csv")), *viscosities]:
        with (gzip.open if path.suffix == ".gz" else open)(path, "rt", encoding="utf-8") as file:
            pairs = {
                (row[name], row[smiles])
                for row in csv.DictReader(file)
                for name, smiles in columns
                if row.get(smiles)
            }
        for name, smiles in sorted(pairs):
            yield Listing(_with_greek_letters(tidy(name)), smiles)


def _with_greek_letters(name: str) -> str:
    letters = {word: letter for letter, word in GREEK.items()}
    return re.sub(r"\.([a-z]+)\.", lambda match: letters.get(match[1], match[0]), name)


def merge(listings: list[Listing]) -> list[Entry]:
    """One entry for each InChIKey, drawn and named as its first listing has it."""
    entries: dict[str, Entry] = {}
    owners: dict[str, str] = {}
    for listing in listings:
        mol = standardise(parse_smiles(listing.smiles), listing.smiles)
        key = inchikey_of(mol)
        names = []
        for name in filter(None, [listing.name, *listing.synonyms.split("|")]):
            if fold(name) not in owners:
                names.append(name)
            elif owners[fold(name)] != key:
                print(f"{name!r} is not given to {listing.smiles}: another structure has it")
            owners.setdefault(fold(name), key)
        if key in entries:
            known = entries[key]
            entries[key] = known._replace(synonyms="|".join(known.names[1:] + names))
        elif names:
            identity = (Chem.MolToSmiles(mol), formula_of(mol), key, listing.cas)
            entries[key] = Entry(names[0], *identity, "|".join(names[1:]), listing.in_salts)
    return list(entries.values())


def main() -> None:
    entries = merge([*everyday(), *chains(), *cations(), *tabulated()])
    with (CONSTANTS / "names.csv").open("w", encoding="utf-8", newline="") as file:
        csv.writer(file, lineterminator="\n").writerows([Entry._fields, *entries])
    print(f"names.csv: {len(entries)} compounds")


if __name__ == "__main__":
    main()
