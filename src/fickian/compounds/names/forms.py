"""Names made of a parent's name and a word for its form: a hydrate, a salt, an ion.

Each reader is handed the function that reads the parent's name.
"""

import re
from collections.abc import Callable

from fickian.compounds.acidity import acid_sites, base_sites, with_protons
from fickian.compounds.compound import Compound
from fickian.compounds.names import by_name, by_smiles, long_tail, salts
from fickian.compounds.names.catalogue import STEREO_PREFIX
from fickian.compounds.names.drawings import without_water
from fickian.compounds.names.formulas import charge_readings
from fickian.compounds.names.molecules import pattern, without_atom
from fickian.errors import CompoundError

ReadParent = Callable[[str], Compound | None]

_MULTIPLES = {
    "hemi": 0.5, "mono": 1, "sesqui": 1.5, "di": 2, "bis": 2, "tri": 3, "tetra": 4, "penta": 5,
    "hexa": 6, "hepta": 7, "octa": 8, "nona": 9, "deca": 10, "dodeca": 12, "octadeca": 18,
}  # fmt: skip
_HYDRATE = re.compile(
    rf"(.+?)(?:,? \(?({'|'.join(_MULTIPLES)}|\d\d?-)hydrate\)?"
    r"|(?: ?[·•⋅∙*.] ?| [x×] ?)(\d{0,2}(?:\.\d)?) ?H2O)",
    re.IGNORECASE,
)
_ACIDS = {
    "hydrochloride|hcl|chloride": "Cl", "hydrobromide|hbr|bromide": "Br",
    "hydroiodide|hydriodide|iodide": "I", "nitrate": "O=[N+]([O-])O",
    "perchlorate": "OCl(=O)(=O)=O",
    "sul(?:f|ph)ate": "OS(=O)(=O)O", "bisul(?:f|ph)ate|hydrogen sul(?:f|ph)ate": "OS(=O)(=O)O",
    "mes[yi]late|methanesul(?:f|ph)onate": "CS(=O)(=O)O",
    "bes[yi]late|benzenesul(?:f|ph)onate": "OS(=O)(=O)c1ccccc1",
    "tos[yi]late": "Cc1ccc(S(=O)(=O)O)cc1", "trifluoroacetate|tfa": "OC(=O)C(F)(F)F",
    "maleate": "OC(=O)/C=C\\C(=O)O", "fumarate": "OC(=O)/C=C/C(=O)O", "oxalate": "OC(=O)C(=O)O",
    "(?:bi)?tartrate": "OC(=O)C(O)C(O)C(=O)O", "citrate": "OC(=O)CC(O)(CC(=O)O)C(=O)O",
    "malate": "OC(=O)CC(O)C(=O)O", "lactate": "CC(O)C(=O)O", "formate": "OC=O",
    "gluconate": "OCC(O)C(O)C(O)C(O)C(=O)O", "phosphate": "OP(=O)(O)O", "acetate": "CC(=O)O",
    "succinate": "OC(=O)CCC(=O)O", "benzoate": "OC(=O)c1ccccc1",
}  # fmt: skip
_ALSO_ESTERS = ("phosphate", "acetate", "succinate", "benzoate")
_COUNT = r"(?P<count>hemi|mono|di|bis|tri|tetra|[1-4] ?)??"
_METAL = r"(?P<metal>sodium|potassium|lithium|ammonium|calcium|magnesium|zinc|na|k)"
_SALT_OF_BASE = rf"(?P<parent>.+?)[ ,·•.*(-]+{_COUNT}(?P<acid>{'|'.join(_ACIDS)})(?: salt)?\)?"
_SALTS_OF_ACID = (
    rf"(?P<parent>.+?)[ ,(-]+{_COUNT}{_METAL}(?: salt)?\)?",
    rf"{_COUNT}{_METAL}[ -](?:salt of )?(?P<parent>.+)",
)
_IONISED = (
    (r"(.+?),? \(?anion\)?", True),
    (r"deprotonated (.+)", True),
    (r"(.+?),? \(?cation\)?", False),
    (r"protonated (.+)", False),
)
_QUALIFIER = re.compile(r",? \(?(?:free (?:base|acid)|base|(hydrate))\)?$", re.IGNORECASE)
_NEUTRAL_PH = 7.0


def read_hydrate(read_parent: ReadParent, text: str) -> Compound | None:
    match = _HYDRATE.fullmatch(text)
    if not (match and (parent := read_parent(match[1]))):
        return None
    count = (match[2] or match[3] or "mono").lower()
    return without_water(parent, _MULTIPLES.get(count) or float(count.rstrip("-")))


def read_salt(read_parent: ReadParent, text: str) -> Compound | None:
    """Propranolol hydrochloride, dopamine·HCl, ATP disodium salt or sodium pyruvate."""
    salt = None
    if match := re.fullmatch(_SALT_OF_BASE, text, re.IGNORECASE):
        base = _parent(read_parent, match["parent"])
        salt = base and _salt_of_base(base, match["acid"].lower(), _count(match))
    for form in _SALTS_OF_ACID:
        if not salt and (match := re.fullmatch(form, text, re.IGNORECASE)):
            acid = _parent(read_parent, match["parent"])
            salt = acid and _salt_of_acid(acid, match["metal"], _count(match))
    return salt.or_named(text) if salt else None


def read_anion(read_parent: ReadParent, text: str) -> Compound | None:
    """Pyruvate from pyruvic acid: as neutral water has it, like acetate and citrate."""
    # Before a space and a word, the word is an ester's.
    match = re.fullmatch(r"(\S+)ate(?: (?:an)?ion)?", text, re.IGNORECASE)
    acid = match and _parent(read_parent, f"{match[1]}ic acid")
    anion = acid and not acid.is_ionic and _anion(acid, None)
    # A record may be titled isocitrate and draw the acid, but clofibrate is truly an ester.
    is_meant = anion and _parent(long_tail.read_title, text) in (None, acid)
    return anion.or_named(text) if anion and is_meant else None


def read_cation(read_parent: ReadParent, text: str) -> Compound | None:
    """Pyridinium from pyridine, and dimethylammonium from dimethylamine."""
    match = re.fullmatch(r"(\S+?)(ammonium|ium)(?: (?:cat)?ion)?", text, re.IGNORECASE)
    base = match and _parent(read_parent, match[1] + ("e" if len(match[2]) == 3 else "amine"))
    cation = base and not base.is_ionic and _cation(base)
    return cation.or_named(text) if cation else None


def read_ionised(read_parent: ReadParent, text: str) -> Compound | None:
    """Ibuprofen anion or protonated lidocaine. A base takes one proton, on its strongest site."""
    for form, is_anion in _IONISED:
        match = re.fullmatch(form, text, re.IGNORECASE)
        parent = match and _parent(read_parent, match[1])
        if not parent or parent.is_ionic:
            continue
        ion = _anion(parent, None) if is_anion else _cation(parent)
        return ion.or_named(text) if ion else None
    return None


def read_charged(read_parent: ReadParent, text: str) -> Compound | None:
    """A name with a charge, as speciation programs write it: Citrate-3, ATP4- or MEAH+."""
    for body, charge in charge_readings(text)[::-1]:
        name = re.sub(r"-?H\d?$", "", body) if charge > 0 else body
        parent = _parent(read_parent, name) if charge and len(name) > 2 else None
        if not parent or "." in parent.smiles:
            continue
        if parent.charge == charge and name == body:
            return parent
        protons = charge - parent.charge
        sites = base_sites(parent.mol) if protons > 0 else acid_sites(parent.mol)
        # Without its H, a cation is more likely a radical.
        if not parent.charge and abs(protons) <= len(sites) and (charge < 0 or name != body):
            ion = Compound.from_mol(with_protons(parent.mol, protons))
            return ion.or_named(text).warned(*parent.warnings)
    return None


def read_radical(read_parent: ReadParent, text: str) -> Compound | None:
    """The butyl radical and its peroxyl, from butyl chloride or bromide."""
    match = re.fullmatch(r"(.+?yl)[ -]?(peroxyl?)? radical", text, re.IGNORECASE)
    for halide, symbol in (("chloride", "Cl"), ("bromide", "Br")) if match else ():
        parent = match and _parent(read_parent, f"{match[1]} {halide}")
        if match and parent and not parent.is_ionic and parent.smiles.count(symbol) == 1:
            radical = without_atom(parent.mol, symbol, "O[O]" if match[2] else "")
            return Compound.from_mol(radical).or_named(text)
    return None


def read_qualified(read_parent: ReadParent, text: str) -> Compound | None:
    """A name that is on record only without its "free base", its "hydrate" or its D- or (S)-."""
    if match := _QUALIFIER.search(text):
        parent = _parent(read_parent, text[: match.start()])
        return without_water(parent, 0) if parent and match[1] else parent
    prefix = STEREO_PREFIX.match(text)
    parent = prefix and _parent(read_parent, text[prefix.end() :])
    return parent and parent.warned(f"{text!r} is taken as {parent}: stereoisomers diffuse alike")


def _parent(read_parent: ReadParent, name: str) -> Compound | None:
    """Declines where the parent is refused, since a later reader may know the whole name."""
    try:
        return read_parent(name) if name.strip() else None
    except CompoundError:
        return None


def _count(match: re.Match[str]) -> float | None:
    count = match["count"]
    return (_MULTIPLES.get(count.lower()) or int(count)) if count else None


def _salt_of_base(base: Compound, word: str, count: float | None) -> Compound | None:
    acid = next(smiles for words, smiles in _ACIDS.items() if re.fullmatch(words, word))
    if base.charge > 0:
        return _salt_of_cation(base, word, acid)
    # "Ethyl acetate" and "benzyl chloride" have no base in them, whatever a database has for ethyl.
    sites = [] if base.is_ionic else base_sites(base.mol)
    if not sites or sites[0].pKa < (0 if word.startswith("h") else 5):
        return None
    if count is None:
        is_half = word.startswith("sul") and sum(site.pKa > _NEUTRAL_PH for site in sites) < 2
        count = 0.5 if is_half else 1
    pieces = [base.smiles] * (2 if count < 1 else 1) + [acid] * max(int(count), 1)
    salt = by_smiles.strictly(".".join(pieces)).warned(*base.warnings)
    if word in _ALSO_ESTERS and base.mol.HasSubstructMatch(pattern("[OH][#6;!$(C=O)]")):
        return salt.warned(f"this is read as the {word} salt of {base}: for an ester give a SMILES")
    return salt


def _salt_of_cation(cation: Compound, word: str, acid: str) -> Compound | None:
    """Thiamine chloride, or its hydrochloride with a second chloride."""
    if word.startswith("h") and acid in ("Cl", "Br", "I"):
        halide = salts.balanced(cation, by_smiles.strictly(f"[{acid}-]"))
        return by_smiles.strictly(f"{halide.smiles}.{acid}") if base_sites(cation.mol) else halide
    anion = by_name.read(word)
    return salts.balanced(cation, anion) if anion and anion.charge < 0 else None


def _salt_of_acid(acid: Compound, metal: str, count: float | None) -> Compound | None:
    cation = by_name.read(f"{metal} ion")
    if cation is None or "." in acid.smiles or acid.charge > 0:
        return None
    charge = round(count * cation.charge) if count else None
    anion = acid if acid.charge and charge in (None, -acid.charge) else _anion(acid, charge)
    return anion and salts.balanced(cation, anion).warned(*acid.warnings)


def _cation(base: Compound) -> Compound | None:
    if not base_sites(base.mol):
        return None
    return Compound.from_mol(with_protons(base.mol, 1)).warned(*base.warnings)


def _anion(acid: Compound, charge: int | None) -> Compound | None:
    """The anion with this many charges, or by default with those that it has in neutral water."""
    sites = acid_sites(acid.mol)
    if charge is None:
        amines = sum(site.pKa > _NEUTRAL_PH for site in base_sites(acid.mol))
        charge = max(sum(site.pKa < _NEUTRAL_PH for site in sites) - amines, 1)
    protons = charge + acid.charge
    if not 0 < protons <= len(sites):
        return None
    return Compound.from_mol(with_protons(acid.mol, -protons)).warned(*acid.warnings)
