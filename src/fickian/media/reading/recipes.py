"""Media that go by a name. The recipes are the usual ones, recalled and not checked."""

import re
from typing import NamedTuple

from fickian.media.solutions import seawater


class Recipe(NamedTuple):
    """``text`` is "number unit name", joined by " + ", in water unless a ``solvent`` is given."""

    name: str
    synonyms: str
    text: str
    pH: float | None = None
    solvent: str = ""

    @property
    def reading(self) -> str:
        if self is SEAWATER:
            return "seawater: 35 g/kg of artificial sea salt (Kester et al. 1967; recalled)"
        solvent = self.solvent and f" in {self.solvent}"
        return f"{self.name}: {self.text}{solvent} (the usual recipe, recalled)"


SEAWATER = Recipe(
    "seawater",
    "ocean water|artificial seawater|synthetic seawater|standard seawater|natural seawater|ASW",
    " + ".join(f"{3.5 * share} wt% {smiles}" for smiles, share in seawater.SHARES.items()),
    8.1,
)
SALINE = Recipe("saline", "normal saline|physiological saline|isotonic saline", "9 g/L NaCl")
PBS = Recipe(
    "PBS",
    "phosphate-buffered saline|phosphate buffer saline",
    "137 mM NaCl + 2.7 mM KCl + 10 mM Na2HPO4 + 1.8 mM KH2PO4",
    7.4,
)
RECIPES = (
    SEAWATER,
    SALINE,
    PBS,
    Recipe(
        "DPBS",
        "Dulbecco's PBS|Dulbecco's phosphate-buffered saline",
        "138 mM NaCl + 2.7 mM KCl + 8.1 mM Na2HPO4 + 1.5 mM KH2PO4",
        7.2,
    ),
    Recipe("TBS", "Tris-buffered saline", "150 mM NaCl + 50 mM Tris", 7.6),
    Recipe("D5W", "", "50 g/L glucose"),
    Recipe("HBS", "HEPES-buffered saline", "150 mM NaCl + 10 mM HEPES", 7.4),
    Recipe(
        "HBSS",
        "Hanks'|Hanks' balanced salt",
        "138 mM NaCl + 5.3 mM KCl + 1.26 mM CaCl2 + 0.49 mM MgCl2 + 0.41 mM MgSO4 + "
        "0.34 mM Na2HPO4 + 0.44 mM KH2PO4 + 4.2 mM NaHCO3 + 5.6 mM glucose",
        7.4,
    ),
    Recipe("Ringer's solution", "Ringer|Ringer's", "147 mM NaCl + 4 mM KCl + 2.25 mM CaCl2"),
    Recipe(
        "lactated Ringer's",
        "Ringer's lactate|Ringer lactate|lactated Ringer",
        "103 mM NaCl + 28 mM sodium lactate + 4 mM KCl + 1.4 mM CaCl2",
        6.5,
    ),
    Recipe(
        "Krebs-Henseleit buffer",
        "Krebs|Krebs-Henseleit",
        "118 mM NaCl + 4.7 mM KCl + 2.5 mM CaCl2 + 1.2 mM MgSO4 + 1.2 mM KH2PO4 + "
        "25 mM NaHCO3 + 11 mM glucose",
        7.4,
    ),
    Recipe(
        "Tyrode's solution",
        "Tyrode",
        "137 mM NaCl + 2.7 mM KCl + 1.8 mM CaCl2 + 1 mM MgCl2 + 0.2 mM Na2HPO4 + "
        "12 mM NaHCO3 + 5.5 mM glucose",
        7.4,
    ),
    Recipe(
        "aCSF",
        "artificial cerebrospinal fluid|artificial CSF",
        "124 mM NaCl + 3 mM KCl + 2 mM CaCl2 + 1.3 mM MgSO4 + 1.25 mM NaH2PO4 + "
        "26 mM NaHCO3 + 10 mM glucose",
        7.4,
    ),
    Recipe("LP30", "", "1 M LiPF6", solvent="EC:DMC 1:1 w/w"),
    Recipe("LP40", "", "1 M LiPF6", solvent="EC:DEC 1:1 w/w"),
    Recipe("LP57", "", "1 M LiPF6", solvent="EC:EMC 3:7 w/w"),
)
NAMES = tuple(recipe.name for recipe in RECIPES)

#: Names that fit many media, and an example of how to say which.
VAGUE = {
    "brine": "3 mol/kg NaCl",
    "saltwater": "seawater",
    "brackishwater": "seawater 10 g/kg",
    "buffer": "50 mM phosphate pH 7",
    "electrolyte": "0.1 M KCl",
    "syrup": "60 wt% sucrose",
}


def key_of(name: str) -> str:
    """One spelling for "Ringer's solution" and "ringers", and for "sea water" and "Seawater"."""
    return re.sub(r" (?:buffer|solution)$|[\W_]", "", name.lower())


def find(name: str) -> Recipe | None:
    return None if name == "PbS" else _BY_KEY.get(key_of(name))


_BY_KEY = {
    key_of(name): recipe
    for recipe in RECIPES
    for name in filter(None, (recipe.name, *recipe.synonyms.split("|")))
}
