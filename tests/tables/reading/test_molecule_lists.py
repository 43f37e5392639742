"""However a list of molecules was saved, it gives the rows of the clean one."""

import gzip

import pytest
from numpy.testing import assert_allclose
from rdkit import Chem

import fickian

IN_WATER = ("--solvent", "water", "-T", "25C")
MOLECULES = {"ethyl alcohol": "CCO", "": "c1ccccc1", "acétone": "CC(C)=O"}


def record(name, smiles, /, v3000=False, **fields):
    mol = Chem.MolFromSmiles(smiles)
    mol.SetProp("_Name", name)
    data = "".join(f">  <{key}>  (1)\n{value}\n\n" for key, value in fields.items())
    return f"{Chem.MolToMolBlock(mol, forceV3000=v3000)}{data}$$$$\n"


SDF = "".join(record(*pair, id="1.10", remark="> 95 %\npure") for pair in MOLECULES.items())
SMI = "".join(f"{smiles} {name}\n" for name, smiles in MOLECULES.items())
SAVED = {
    "Windows": lambda text: text.replace("\n", "\r\n").encode("cp1252"),
    "old Mac": lambda text: text.replace("\n", "\r").encode(),
    "doubled returns": lambda text: text.replace("\n", "\r\r\n").encode(),
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "gzipped": lambda text: gzip.compress(text.encode()),
    "double-spaced": lambda text: text.replace("\n", "\n\n").encode(),
    "empty lines around": lambda text: ("\n\n" + text.replace("$\n", "$\n\n") + " \n\n").encode(),
    "no last line end": lambda text: text.rstrip("$\n").encode(),
}


@pytest.mark.parametrize("form", SAVED)
@pytest.mark.parametrize(("name", "text"), [("in.sdf", SDF), ("in.smi", SMI)], ids=["sdf", "smi"])
def test_saved_forms(batch, name, text, form):
    status, rows, _ = batch(SAVED[form](text), *IN_WATER, name=name)
    assert status == 0
    assert {row["name"]: row["solute_smiles"] for row in rows} == MOLECULES
    expected = [fickian.dilute(name, "water").value for name in ("ethanol", "benzene", "acetone")]
    assert_allclose([float(row["D_pred_m2_s"]) for row in rows], expected, rtol=1e-9)
    if name == "in.sdf":
        assert {(row["id"], row["remark"]) for row in rows} == {("1.10", "> 95 %\npure")}


def test_a_bad_record_fails_its_own_row(batch):
    good = record("ethanol", "CCO", v3000=True)
    records = [
        good,
        record("benzene", "c1ccccc1", id="B").replace(" C   0", " Xx  ?", 1)[:200] + "\n$$$$\n",
        record("nothing", ""),
        good.replace("$$$$\n", "") + good,
        record("PEG", "OCCO").replace("M  END", "M  STY  1   1 SRU\nM  SAL   1  2   2   3\nM  END"),
        record("urea", "NC(N)=O", late="field"),
    ]
    status, rows, _ = batch("".join(records), *IN_WATER)
    assert status == 1
    assert [bool(row["D_pred_m2_s"]) for row in rows] == [True, False, False, False, False, True]
    reasons = ("record 2: its structure", "no atoms", "several structures", "repeat unit")
    assert all(reason in row["error"] for reason, row in zip(reasons, rows[1:5], strict=True))
    assert (rows[1]["name"], rows[5]["late"]) == ("benzene", "field")


def test_a_vendors_fields_are_kept_and_not_misread(batch):
    fields = {"SMILES": "C", "name": "spirit", "mu": "1.7", "X": "0.5", "Solvent": "DMSO"}
    status, (row,), err = batch(record("E1", "CCO", T_K="310", **fields), "--solvent", "water")
    assert (status, row["title"], row["name"], row["Solvent"]) == (0, "E1", "spirit", "DMSO")
    assert_allclose(float(row["D_pred_m2_s"]), fickian.dilute("ethanol", "water", 310).value)
    assert "not the field 'Solvent'" in err


@pytest.mark.parametrize(
    ("text", "fields"),
    [
        ("SMILES Name\nCO wood spirit\n", {"Name": "wood spirit"}),
        ("#smiles name\nCO wood spirit\n", {"name": "wood spirit"}),
        ("# SMILES from my notes\nCO wood spirit\n", {"name": "wood spirit"}),
        ("smiles name logP\nCO wood spirit -0.7\n", {"name": "wood spirit", "logP": "-0.7"}),
        ("canonical_smiles\tmy name\tid\nCO\t\t7\n", {"my name": "", "id": "7"}),
        ("CO\twood spirit\t7\n", {"name": "wood spirit", "field_3": "7"}),
        ("CO |$;$| wood spirit\n", {"name": "wood spirit"}),
        ("CO,wood spirit\n", {"name": "wood spirit"}),
        ("smiles,name\nCO,wood spirit\n", {"name": "wood spirit"}),
        ("id smiles\n7 CO\n", {"id": "7"}),
        ("CO\n", {}),
    ],
)
def test_smiles_files(batch, text, fields):
    status, (row,), _ = batch(text, *IN_WATER, name="in.smi")
    assert (status, row["species"].split()[0]) == (0, "methanol")
    assert {name: row[name] for name in fields} == fields


def test_a_bad_smiles_is_not_answered_by_its_name(batch):
    _, rows, _ = batch("C1CC benzene\nCCO ethanol\n", *IN_WATER, name="in.smi")
    assert ["SMILES" in row["error"] for row in rows] == [True, False]


@pytest.mark.parametrize(
    "text",
    [
        "urea\n1,2-dichloroethane\n",
        "Compound\nurea\n1,2-dichloroethane\n",
        'name\nurea\n"1,2-dichloroethane"\n',
        "NC(N)=O carbamide\nClCCCl EDC\n",
        "CAS\n57136\n107062.0\n",
        "id,CanonicalSMILES,IsomericSMILES\n1,NC(N)=O,NC(N)=O\n2,ClCCCl,\n",
    ],
)
def test_one_column_of_molecules(batch, text):
    _, rows, _ = batch(text, *IN_WATER)
    assert [row["species"].split()[0] for row in rows] == ["urea", "1,2-dichloroethane"]


def test_a_gzipped_file_that_is_cut_short(batch):
    status, _, err = batch(gzip.compress(SDF.encode())[:-30], *IN_WATER)
    assert (status, "cut short" in err) == (2, True)


def test_a_vendors_list_can_be_run_again(batch, tmp_path):
    fields = {"SMILES": "OCC", "Name": "ethanol", "CAS": "64-17-5", "Formula": "C2H6O"}
    batch(record("V1", "CCO", **fields), *IN_WATER, "-o", tmp_path / "out.csv", name="in.sdf")
    status, (row,), _ = batch((tmp_path / "out.csv").read_bytes(), *IN_WATER)
    assert (status, row["SMILES"], row["D_pred_m2_s"]) == (0, "OCC", row["input_D_pred_m2_s"])
