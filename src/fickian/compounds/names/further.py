"""Our further names: approved drugs, dyes, probes, metabolites, pollutants and radicals.

Their tables are read only for a name that the everyday table lacks.
"""

import re
from dataclasses import replace

from fickian.compounds.compound import Compound
from fickian.compounds.names import catalogue, table
from fickian.compounds.names.long_tail import from_record
from fickian.compounds.names.spelling import fold

# The tables write a drug's salt as its US label does.
_LABEL_SPELLINGS = (
    (r"[ ,·•.-]*\bhcl$", " hydrochloride"),
    (r"[ ,·•.-]*\bhbr$", " hydrobromide"),
    (r"(mes|bes|tos|cams|naps)ilate$", r"\1ylate"),
    (r" salt$", ""),
    (r"^((?:di|tri)?(?:sodium|potassium|calcium|magnesium)) (.+)", r"\2 \1"),
)


def read(text: str) -> Compound | None:
    label = text.lower()
    for spelling, usual in _LABEL_SPELLINGS:
        label = re.sub(spelling, usual, label)
    entries = table.by_name(table.FURTHER)
    entry = entries.get(fold(text)) or entries.get(fold(label))
    return from_entry(entry) if entry else None


def from_entry(entry: table.Entry) -> Compound | None:
    """A row without a structure points to a record of the chemicals package."""
    if entry.smiles:
        return Compound.from_entry(table.by_smiles().get(entry.smiles, entry))
    record = catalogue.with_cas(entry.cas)
    return replace(from_record(record, entry.name), name=entry.name) if record else None
