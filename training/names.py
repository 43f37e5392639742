"""Build data/names.csv and data/names_further.csv, our tables of compounds.

The first's rows come from everyday_names.csv, from homologous series, from the founding papers'
tables and from the compounds of the ThermoML viscosity files. Where two give one name to different
structures, the earlier wins. Our own lists are model-written, so each row must pass a check.
"""

import csv
import gzip
import re
from collections.abc import Iterator
from itertools import product
from pathlib import Path
from typing import NamedTuple

from rdkit import Chem

from fickian.compounds.names import catalogue
from fickian.compounds.names.by_formula import hill_readings
from fickian.compounds.names.formulas import count_elements
from fickian.compounds.names.molecules import formula_of, inchikey_of, parse_smiles
from fickian.compounds.names.spelling import GREEK, fold, tidy
from fickian.compounds.names.standard import standardise
from fickian.compounds.names.table import Entry
from training.measurements import CONSTANTS, FOLDER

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
    formula: str = ""

    @property
    def names(self) -> list[str]:
        return list(filter(None, [self.name, *self.synonyms.split("|")]))


def rows_of(name: str) -> Iterator[list[str]]:
    lines = Path(__file__).with_name(name).read_text(encoding="utf-8").splitlines()
    return csv.reader((line for line in lines[1:] if line[0] != "#"), delimiter=";")


def written(name: str) -> list[Listing]:
    """The rows of one of our own lists, once every structure is confirmed."""
    listings = [Listing(*row) for row in rows_of(name)]
    if doubtful := [row.name for row in listings if row.smiles and not is_confirmed(row)]:
        raise ValueError(f"neither a formula nor a record confirms {'; '.join(doubtful)}")
    return listings


def is_confirmed(listing: Listing) -> bool:
    """Whether the structure has the formula written beside it, or else is that of its record."""
    mol = parse_smiles(listing.smiles)
    if listing.formula:
        return formula_of(mol) in hill_readings(listing.formula)
    names = [*listing.names, formula_of(mol)] if mol.GetNumHeavyAtoms() < 2 else listing.names
    return any(record.inchikey[:14] == inchikey_of(mol)[:14] for record in records_named(names))


def records_named(names: list[str]) -> Iterator[catalogue.Record]:
    for name, tier in product(names, range(len(catalogue.TIERS))):
        yield from catalogue.with_name(name, tier)
        yield from catalogue.with_formula(name, tier)


def phosphates() -> Iterator[Listing]:
    """As bottles and recipes name them."""
    for metal, cation in (("sodium", "[Na+]"), ("potassium", "[K+]"), ("ammonium", "[NH4+]")):
        for count, prefix, acid in (
            (1, "mono", "dihydrogen "),
            (2, "di", "hydrogen "),
            (3, "tri", ""),
        ):
            anion = "O=P" + "([O-])" * count + "(O)" * (3 - count)
            basic = f"{metal} phosphate {prefix}basic"
            yield Listing(
                f"{prefix.removeprefix('mono')}{metal} {acid}phosphate",
                ".".join([anion, *[cation] * count]),
                f"{prefix}{metal} phosphate|{basic}|{basic.replace('ate ', 'ate, ')}"
                f"|{prefix}basic {metal} phosphate",
            )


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
        drawn = parse_smiles(listing.smiles)
        inchikey, mol = inchikey_of(drawn), standardise(drawn, listing.smiles)
        key = inchikey or listing.smiles  # InChI has no dative bonds.
        names = []
        for name in listing.names:
            if fold(name) not in owners:
                names.append(name)
            elif owners[fold(name)] != key:
                print(f"{name!r} is not given to {listing.smiles}: another structure has it")
            owners.setdefault(fold(name), key)
        if key in entries:
            known = entries[key]
            entries[key] = known._replace(synonyms="|".join(known.names[1:] + names))
        elif names:
            identity = (Chem.MolToSmiles(mol), formula_of(mol), inchikey, listing.cas)
            entries[key] = Entry(names[0], *identity, "|".join(names[1:]), listing.in_salts)
    return list(entries.values())


def further(everyday: list[Entry]) -> list[Entry]:
    """The further names. One that the everyday table has must mean the same there."""
    listings = [with_refrigerant_prefixes(row) for row in written("further_names.csv")]
    entries = merge([row for row in listings if row.smiles])
    entries += [pointer(row) for row in listings if not row.smiles]
    formulas = {fold(name): entry.formula for entry in everyday for name in entry.names}
    for entry in entries:
        for name in entry.names:
            if formulas.get(fold(name), entry.formula) != entry.formula:
                raise ValueError(f"{name!r} means another compound in the everyday table")
    return entries


def pointer(listing: Listing) -> Entry:
    """An entry with only the CAS number of the record that has the listing's name and formula."""
    formula = hill_readings(listing.formula)[0]
    records = [record for record in records_named([listing.name]) if record.formula == formula]
    if len({record.inchikey[:14] for record in records}) != 1:
        raise ValueError(f"{len(records)} records have {listing.name} as {formula}")
    return Entry(listing.name, "", formula, "", records[0].cas, listing.synonyms, "")


def with_refrigerant_prefixes(listing: Listing) -> Listing:
    """R11 is also CFC-11 and Freon 11: the prefix follows from the elements."""
    numbers = re.findall(r"(?:^|\|)R(C?\d[^|]*)", listing.synonyms)
    atoms = count_elements(formula_of(parse_smiles(listing.smiles))) if numbers else {}
    if "F" not in atoms:
        return listing
    prefix = (
        "H" * ("H" in atoms) + "C" * ("Cl" in atoms) + ("FO" if "=" in listing.smiles else "FC")
    )
    prefixes = ("PFC" if prefix == "FC" else prefix, "Freon")
    names = [f"{word}-{number}" for word in prefixes for number in numbers]
    return listing._replace(synonyms="|".join([listing.synonyms, *names]))


def write(name: str, entries: list[Entry]) -> None:
    with (CONSTANTS / name).open("w", encoding="utf-8", newline="") as file:
        csv.writer(file, lineterminator="\n").writerows([Entry._fields, *entries])
    print(f"{name}: {len(entries)} compounds")


def main() -> None:
    entries = merge(
        [*written("everyday_names.csv"), *phosphates(), *chains(), *cations(), *tabulated()]
    )
    write("names.csv", entries)
    write("names_further.csv", further(entries))


if __name__ == "__main__":
    main()
