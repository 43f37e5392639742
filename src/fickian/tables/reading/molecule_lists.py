"""Lists of molecules: SD files, SMILES files, and a bare column of names."""

import re
from collections.abc import Iterator
from itertools import islice

from rdkit import Chem, rdBase

from fickian.compounds.names.molecules import parse_smiles
from fickian.errors import FickianError, FileError
from fickian.tables.reading import columns, limits, named
from fickian.tables.reading.cells import Dialect, Row
from fickian.tables.reading.chunks import BadRow, Grid
from fickian.tables.reading.text_files import TextFile

SMILES_FILES = (".smi", ".smiles", ".ism", ".cxsmiles")
_SD_FILES = (".sdf", ".sd", ".mol")
_LIST = Dialect(is_list=True)

# The line of a molfile that counts its atoms and bonds, and the one that names its program.
_COUNTS = re.compile(r"[ \d]{2}\d[ \d]{2}\d[ \d]{9,33}([vV][23]000)?\s*")
_PROGRAM = re.compile(r".{10}(?:[\d ]{10}[23]D|\d{10})|\s{2,}\S")
_FIELD = re.compile(r">[^<]*<(.*)>|>\s+(DT\d+)")
_REPEAT_UNITS = frozenset({"SRU", "MON", "COP", "MER"})
_POLYMER = "the record is a polymer's repeat unit; name it with its molar mass, as in PEG 4 kDa"

# A SMILES, ChemAxon's extension between bars, and the rest of the line.
_SMILES_LINE = re.compile(r"([^\s,;]*)(?: +(\|[^|]*\|))?[ ,;]*\t?(.*)")
_SMILES_HEADING = re.compile(r"smiles|^(?:smi|structure|mol|molecule|compound)$", re.I)


def is_sdf(opening: str, extension: str) -> bool:
    return extension in _SD_FILES or bool(re.search(r"[ \d]{12}V[23]000 *[\r\n]", opening[:2000]))


def of_sdf(text: TextFile) -> Grid:
    """A row for each record: its title, its structure as SMILES, and its data fields."""
    names: dict[str, str] = {}
    count = 0
    for count, record in enumerate(_records(text), 1):  # noqa: B007
        names |= _fields(record)
        if len(names) > limits.COLUMNS:
            break

    def rows() -> Iterator[Row]:
        for number, record in enumerate(_records(text), 1):
            fields, (smiles, fault) = _fields(record), _structure(record)
            row = [_title(record), smiles, *(fields.get(name, "") for name in names)]
            yield BadRow(row, f"record {number}: {fault}") if fault else row

    title = "title" if "name" in names else "name"
    kept = [f"input_{name}" if name in (title, columns.STRUCTURE) else name for name in names]
    return Grid(
        [title, columns.STRUCTURE, *kept], rows, _LIST, count, 1 + text.size // (count or 1)
    )


def _records(text: TextFile) -> Iterator[list[str]]:
    record: list[str] = []
    for line in text.lines():
        if not line.startswith("$$$$"):
            record.append(line.rstrip())
            if len(record) > limits.RECORD_LINES:
                raise FileError(f"a record has over {limits.RECORD_LINES:,} lines; $$$$ ends each")
            continue
        if any(record):
            yield record
        record = []
    if any(record):
        yield record


def _counts_lines(record: list[str]) -> list[int]:
    """Old files leave the version off the line, and then an atom's line looks much the same."""
    matches = [(place, _COUNTS.fullmatch(line)) for place, line in enumerate(record) if line]
    versioned = [place for place, match in matches if match and match[1]]
    return versioned or [place for place, match in matches if match][:1]


def _title(record: list[str]) -> str:
    """The first of three lines, any of which may be blank. Stray blank lines shift them."""
    above = record[: next((n for n, line in enumerate(record) if _COUNTS.fullmatch(line)), 3)]
    if len(above) == 3:
        return above[0].strip()
    filled = [line for line in above if line]
    is_program = [bool(_PROGRAM.match(line)) for line in filled]
    return "" if is_program in ([], [True], [True, False]) else filled[0].strip()


def _structure(record: list[str]) -> tuple[str, str]:
    """The SMILES, or else why there is none."""
    counts = _counts_lines(record)
    if len(counts) > 1:
        return "", "it holds several structures; a line $$$$ must end each"
    lines = [line for line in record[counts[0] :] if line] if counts else []
    with rdBase.BlockLogs():
        mol = Chem.MolFromMolBlock("\n".join(["", "", "", *lines, ""]))
    if mol is None:
        return "", "its structure cannot be read; check its counts, atoms, bonds and valences"
    if not mol.GetNumAtoms():
        return "", "it has no atoms"
    if any(group.GetProp("TYPE") in _REPEAT_UNITS for group in Chem.GetMolSubstanceGroups(mol)):
        return "", _POLYMER
    return Chem.MolToSmiles(mol), ""


def _fields(record: list[str]) -> dict[str, str]:
    fields: dict[str, list[str]] = {}
    lines: list[str] = []
    for line in record:
        if line[:1] == ">" and (match := _FIELD.match(line)):
            lines = fields.setdefault(match[1] or match[2] or "", [])
        elif fields and line:
            lines.append(line)
    return {name: "\n".join(lines) for name, lines in fields.items()}


def of_smi(text: TextFile) -> Grid | None:
    """A SMILES on each line, then its name and other fields; None for an ordinary table."""
    first = next(filter(None, map(str.strip, text.lines())), "")
    heading, *names = re.split(r"\s*\t\s*" if "\t" in first else r"\s+", first.lstrip("# "))
    is_headed = bool(_SMILES_HEADING.search(heading)) and (first[0] != "#" or len(names) < 2)
    is_table = is_headed and re.search("[,;]", heading)
    if is_table or (not (is_headed or first[:1] == "#") and _heads_smiles(heading, names)):
        return None
    if not is_headed:
        names = []
    spaced = 0 if "\t" in first else max(len(names) - 1, 0)

    def rows() -> Iterator[Row]:
        lines = islice(_filled_lines(text), is_headed and first[0] != "#", None)
        return (_smiles_row(line, spaced) for line in lines)

    width = max(map(len, rows()), default=0)
    names += [
        f"field_{place}" if place > 2 else "name" for place in range(len(names) + 2, width + 1)
    ]
    return Grid([columns.STRUCTURE, *names], rows, _LIST)


def _heads_smiles(first: str, rest: list[str]) -> bool:
    return "smiles" in " ".join(rest).lower() and parse_smiles(first) is None


def _filled_lines(text: TextFile) -> Iterator[str]:
    return (line for line in map(str.strip, text.lines()) if line and line[0] != "#")


def _smiles_row(line: str, spaced: int) -> Row:
    """Without tabs, the last ``spaced`` words are fields and those before them are the name."""
    smiles, extension, rest = _SMILES_LINE.match(line).groups("")  # type: ignore[union-attr]
    fields = rest.split("\t") if "\t" in rest else rest.rsplit(None, spaced)
    row = [smiles, *map(str.strip, fields or [""])]
    return BadRow(row, _POLYMER) if "Sg:" in extension else row


def without_header(text: TextFile) -> Grid | None:
    """A list that opens with a compound, or with a SMILES and its name; else None."""

    def rows() -> Iterator[Row]:
        return ([line.strip('"')] for line in _filled_lines(text))

    first = next(rows(), [""])[0]
    try:
        named.solute(first)
    except FickianError:
        smiles = _smiles_row(first, 0)[0]
        return of_smi(text) if len(smiles) > 1 and parse_smiles(smiles) else None
    return Grid([columns.SOLUTE.name], rows)
