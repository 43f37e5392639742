"""The measurements that curves are fitted to, sorted into systems."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

import pandas as pd

from fickian._base.constants import ATMOSPHERE
from fickian.compounds.compound import Compound
from fickian.compounds.identify import from_smiles
from fickian.media.amounts import read_amount
from fickian.media.mixing import mix
from fickian.model.measured_systems import species
from training.measurements import read

# Ion mobilities train the general model only, and the mean of two ions' D is not the salt's.
_NOT_FOR_CURVES = ("ion", "ion_mean", "battery")
# Gammell's two diols are five to sixty times faster than their viscosities allow.
_UNFIT_SOURCES = r"ionize|^Gammell \(1972\)"
# In K. Colder than this, water was measured only under pressure or in emulsions.
_COLDEST_WATER = 250.0
_COMPILATION = re.compile(r" \[via (.*), (10\.\S+)\]")
_MOST_NAMED = 3


class System(NamedTuple):
    """A trace of ``solute`` in the ``liquids``, or without one their mutual diffusion."""

    solute: Compound | None
    liquids: tuple[Compound, ...]

    @property
    def compounds(self) -> tuple[Compound, ...]:
        return (self.solute, *self.liquids) if self.solute else self.liquids

    @property
    def kind(self) -> str:
        if not self.solute:
            return "salt" if self.liquids[0].is_ionic else "mutual"
        if len(self.liquids) > 1:
            return "tracer" if self.solute in self.liquids else "blend"
        if self.liquids[0].is_ionic:
            return "ionic solvent"
        if self.liquids[0].smiles == "O=C=O":
            return "in CO2"
        return "self" if self.solute == self.liquids[0] else "dilute"

    @property
    def mass_ratio(self) -> float:
        return self.liquids[0].molar_mass / self.liquids[-1].molar_mass


class Systems:
    """Rows of T, P, x, D, paper and source by system, in whatever way each row wrote it."""

    def __init__(self) -> None:
        self._first_seen: dict[tuple, System] = {}
        self._rows: dict[System, list[dict]] = defaultdict(list)

    def add(self, system: System, row: dict) -> None:
        solute = system.solute and species(system.solute.smiles)
        liquids = [species(liquid.smiles) for liquid in system.liquids]
        known = self._first_seen.setdefault((solute, frozenset(liquids)), system)
        is_reversed = species(known.liquids[0].smiles) != liquids[0]
        self._rows[known].append(row | {"x": 1 - row["x"]} if is_reversed else row)

    def __iter__(self) -> Iterator[tuple[System, pd.DataFrame]]:
        for system, rows in list(self._rows.items()):
            table = pd.DataFrame(rows)
            # Two compilations may quote one point.
            rounded = [table["T"].round(), table["x"].round(4), table["D"].map("{:.2e}".format)]
            first = table.groupby(["paper", "P", *rounded])["source"].transform("first")
            yield system, table[table["source"] == first].reset_index(drop=True)


def measurements() -> Systems:
    systems = Systems()
    for row in _rows().to_dict("records"):
        system, x = _system_of(row)
        # A mixture's table may give a pure end, which the dilute curves are for.
        if len(system.liquids) == 1 or 0 < x < 1:
            P = ATMOSPHERE if pd.isna(row["P_Pa"]) else row["P_Pa"]
            point = {"T": row["T_K"], "P": P, "x": x, "D": row["D_m2_s"]}
            systems.add(system, point | {"paper": paper_of(row["source"]), "source": row["source"]})
    return systems


def _rows() -> pd.DataFrame:
    first_hand = [
        read(f"{name}.csv") for name in ("dilute", "self", "further", "mutual", "solutions")
    ]
    rows = pd.concat([*first_hand, *_compiled()], ignore_index=True).dropna(subset="source")
    is_unfit = rows["regime"].isin(_NOT_FOR_CURVES) | rows["source"].str.contains(_UNFIT_SOURCES)
    return rows[~is_unfit]


def _compiled() -> Iterator[pd.DataFrame]:
    """Second-hand rows. Points on another's curve are used, and named so, only where checked.

    The chlorides start within 1 % of the Nernst-Haskell value from conductances, and oxygen lies
    between the two other sources.
    """
    for name in ("dilute", "mutual"):
        yield read(f"compiled/{name}.csv").query("basis == 'measured'")
    yield read("compiled/self.csv").query(f"smiles == 'O' and T_K > {_COLDEST_WATER}")
    oxygen = read("compiled/dilute.csv").query("solute == 'oxygen'")
    yield oxygen.assign(source=oxygen["source"] + " (their published fit)")
    salts = read("compiled/solutions.csv").query("basis == 'third-party fit'")
    yield salts.assign(source=salts["source"] + ", as fitted by a third party")


def _system_of(row: dict) -> tuple[System, float]:
    """With the mole fraction of its first liquid."""
    solute, solvent = from_smiles(row["solute_smiles"]), from_smiles(row["solvent_smiles"])
    if pd.notna(row["solvent2_smiles"]):
        return System(solute, (from_smiles(row["solvent2_smiles"]), solvent)), row["x_solvent2"]
    if pd.notna(row["c_solute"]):
        x = mix([(solute, read_amount(row["c_solute"]))], solvent).fractions[-1]
        return System(None, (solute, solvent)), float(x)
    if pd.notna(row["x_solute"]):
        labelled = solute if row["regime"] == "tracer" else None
        return System(labelled, (solute, solvent)), row["x_solute"]
    return System(solute, (solvent,)), 1.0


def paper_of(source: str) -> str:
    """The DOI, or else the first author and the year, which compilations spell alike."""
    author, year = re.match(r"[^ ,]+", source), re.search(r"\b(19|20)\d\d\b", source)
    return f"{author[0]} {year[0]}" if author and year and "doi:" not in author[0] else source


def citation(rows: pd.DataFrame) -> str:
    """Each paper once. Many from one compilation are cited by its DOI, which lists them."""
    named, compiled = [], defaultdict(list)
    for source in rows.drop_duplicates("paper")["source"]:
        if match := _COMPILATION.search(source):
            compiled[f"via {match[1]}, doi:{match[2]}"].append(source[: match.start()])
        else:
            named.append(source)
    return "; ".join([*named, *(f"{_listed(papers)} {via}" for via, papers in compiled.items())])


def _listed(papers: Iterable[str]) -> str:
    papers = list(papers)
    return ", ".join(papers) if len(papers) <= _MOST_NAMED else f"{len(papers)} papers"
