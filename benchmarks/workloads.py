"""Seeded inputs for the speed benchmark."""

from itertools import product
from pathlib import Path

import numpy as np
import pandas as pd

import fickian
from fickian import data

_CORES = (
    "O=C(N{a})c1ccc({b})cc1{c}",
    "O=S(=O)(N{a})c1cc({b})ccc1{c}",
    "O=C1N({a})CCN1c1cc({b})nc({c})c1",
    "C({a})n1cnc2c({b})nc({c})nc21",
    "OC({a})C1CCN(CC1)c1cc({b})cc({c})c1",
)
_GROUPS = (
    "C", "CC(C)C", "CCO", "CCOC", "C(F)(F)F", "C#N", "C(=O)O", "C(=O)OCC", "CC(=O)NC", "CCN(C)C",
    "C7CC7", "C7CCCCC7", "CN7CCOCC7", "c7ccccc7", "c7ccc(Cl)cc7", "c7ccncc7", "c7cccs7",
    "Cc7ccc(OC)cc7",
)  # fmt: skip
_SOLVENTS = (
    "water", "methanol", "ethanol", "acetone", "acetonitrile", "toluene", "heptane", "DMF",
    "ethyl acetate", "1-butanol",
)  # fmt: skip


def drug_like_smiles(count: int) -> list[str]:
    """Distinct molecules of about 25 heavy atoms: five cores with three substituents each."""
    every = [
        core.format(a=a, b=b, c=c) for core in _CORES for a, b, c in product(_GROUPS, repeat=3)
    ]
    return [every[index] for index in np.random.default_rng(0).permutation(len(every))[:count]]


def write_screening(path: Path, smiles: list[str]) -> None:
    frame = pd.DataFrame({"solute_smiles": smiles, "solvent": "water", "T_K": 298.15})
    frame.to_csv(path, index=False)


def write_many_rows(path: Path, rows: int) -> None:
    """Rows in random order over 1,000 pairs, each at a temperature of its own."""
    random = np.random.default_rng(0)
    frame = pd.DataFrame(
        {
            "solute_smiles": random.choice(drug_like_smiles(100), rows),
            "solvent": random.choice(_SOLVENTS, rows),
            "T_K": random.uniform(285, 325, rows).round(3),
        }
    )
    frame.to_csv(path, index=False)


def media() -> list[str]:
    """A hundred: brines, syrups and blends at five strengths each."""
    dissolved = (
        "NaCl", "KCl", "LiCl", "CaCl2", "MgCl2", "Na2SO4", "KNO3", "KOH", "NH4Cl", "sucrose",
        "glucose", "urea",
    )  # fmt: skip
    liquids = ("methanol", "ethanol", "acetonitrile", "glycerol", "DMSO", "MEA", "ethylene glycol")
    return [
        *(f"{c} M {name}" for name in dissolved for c in (0.05, 0.1, 0.2, 0.4, 0.6)),
        *(f"{w} wt% {name}" for name in liquids for w in (10, 20, 30, 50, 70)),
        *("PBS", "saline", "seawater", "0.1 M TBAPF6 in acetonitrile", "137 mM NaCl + 2.7 mM KCl"),
    ]


def pure_solvents() -> list[str]:
    """The first hundred of our table that have a measured viscosity from 285 to 325 K."""
    solvents: list[str] = []
    for row in data.read_csv("names.csv"):
        try:
            answer = fickian.dilute("phenol", row["name"], [285, 325])
        except fickian.FickianError:
            continue
        if "our fit" in answer.inputs["viscosity"].source and not answer.warnings:
            solvents.append(row["name"])
        if len(solvents) == 100:
            break
    return solvents


def write_solvents(path: Path, solvents: list[str], rows: int) -> None:
    """Ten solutes in each of these, each row at a temperature of its own."""
    random = np.random.default_rng(0)
    frame = pd.DataFrame(
        {
            "solute_smiles": random.choice(drug_like_smiles(10), rows),
            "solvent": random.choice(solvents, rows),
            "T_K": random.uniform(290, 320, rows).round(3),
        }
    )
    frame.to_csv(path, index=False)


def write_wide(path: Path, extra_columns: int) -> None:
    """300 molecules with that many descriptors."""
    descriptors = np.random.default_rng(0).normal(size=(300, extra_columns)).round(4)
    frame = pd.DataFrame(
        {"solute_smiles": drug_like_smiles(300), "solvent": "water", "T_K": 298.15}
    )
    frame.join(pd.DataFrame(descriptors).add_prefix("descriptor_")).to_csv(path, index=False)
