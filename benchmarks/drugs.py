"""How many approved drugs are answered in water: ``python -m benchmarks.drugs``. Needs datamol.

Our table of drugs is made from this same list, so the figure by name measures coverage of it.
"""

import math
from collections import defaultdict

import fickian
from training.drugs import approved

_SAME = 0.01


def in_water(text: str) -> float | str:
    """D, or the reason for the refusal."""
    try:
        return float(fickian.dilute(text, "water").value)
    except fickian.FickianError as error:
        return str(error)


def kind_of_refusal(reason: str) -> str:
    for words, kind in (
        ("mixture of separate", "a mixture of molecules"),
        ("not one ion", "a salt of more than two kinds of ion, or an adduct"),
        ("do not cancel", "charges that do not cancel"),
        ("unknown compound", "an unknown name"),
    ):
        if words in reason:
            return kind
    return "other"


def main() -> None:
    drugs = approved()
    answers = [(name, in_water(name), in_water(f"smiles:{smiles}")) for name, smiles in drugs]
    rest = defaultdict(list)
    for column, way in ((1, "name"), (2, "SMILES")):
        refused = [row for row in answers if isinstance(row[column], str)]
        print(f"by {way}: {1 - len(refused) / len(drugs):.1%} of {len(drugs)} answered")
        for row in refused:
            rest[f"refused by {way}, {kind_of_refusal(str(row[column]))}"].append(row[0])
    both = [row for row in answers if isinstance(row[1], float) and isinstance(row[2], float)]
    rest["name and SMILES differ"] = differing = [
        name for name, *D in both if not math.isclose(*D, rel_tol=_SAME)
    ]
    print(f"the two agree within 1 % for {1 - len(differing) / len(both):.1%} of {len(both)}")
    for kind, names in rest.items():
        print(f"\n{kind} ({len(names)}): {'; '.join(names)}")


if __name__ == "__main__":
    main()
