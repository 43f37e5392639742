"""One species gets one answer, however it is written."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from rdkit import Chem

import fickian
from fickian import CompoundError
from fickian.compounds.conductances import conductance
from fickian.compounds.identify import from_smiles, identify
from fickian.compounds.ionisation import mostly_ionised, strong_acid_ions
from fickian.compounds.names import table
from fickian.compounds.names.molecules import inchi_of

PROPRANOLOL = "CC(C)NCC(O)COc1cccc2ccccc12"
PROPRANOLOLIUM = "CC(C)[NH2+]CC(O)COc1cccc2ccccc12"
SIX_CYANIDES = ".[C-]#N" * 6

SPELLINGS = {
    "O=C(O)O": ["carbonic acid", "H2CO3", "463-79-6", "[H+].[H+].[O-]C([O-])=O"],
    "OCl": ["hypochlorous acid", "HOCl", "HClO"],
    "O[Se](=O)O": ["H2SeO3", "7783-00-8"],
    "[2H]OP(=O)(O[2H])O[2H]": ["D3PO4"],
    "N": ["ammonium hydroxide", "NH4OH", "1336-21-6", "[NH4+].[OH-]", "NH3(aq)"],
    "[Fe+3].[Cl-].[Cl-].[Cl-]": [
        "ferric chloride", "iron trichloride", "FeCl3", "7705-08-0", "Cl[Fe](Cl)Cl", "FeCl3·6H2O",
    ],
    "[Zn+2].[Cl-].[Cl-]": ["zinc chloride", "ZnCl2", "7646-85-7", "Cl[Zn]Cl"],
    "[Cu+2].CC(=O)[O-].CC(=O)[O-]": ["Cu(OAc)2", "142-71-2", "CC(=O)O[Cu]OC(C)=O"],
    "Cl[Hg]Cl": ["HgCl2", "mercuric chloride", "7487-94-7", "[Hg+2].[Cl-].[Cl-]"],
    f"[K+].[K+].[K+].[Fe+3]{SIX_CYANIDES}": ["K3[Fe(CN)6]", "potassium ferricyanide", "13746-66-2"],
    "[Fe+2].c1cc[cH-]c1.c1cc[cH-]c1": ["ferrocene", "102-54-5"],
    "N.N.Cl[Pt]Cl": ["cisplatin", "[NH3][Pt]([NH3])(Cl)Cl"],
    f"{PROPRANOLOLIUM}.[Cl-]": [
        "propranolol hydrochloride", "Propranolol HCl", "propranolol·HCl", "318-98-9",
        f"{PROPRANOLOL}.Cl", f"Cl.{PROPRANOLOL}.O", f"{PROPRANOLOL}.[H+].[Cl-]",
    ],
    f"{PROPRANOLOLIUM}.{PROPRANOLOLIUM}.[O-]S([O-])(=O)=O": [
        "propranolol sulphate", f"{PROPRANOLOL}.{PROPRANOLOL}.OS(O)(=O)=O",
    ],
    "[NH3+]CC[NH3+].[Cl-].[Cl-]": ["ethylenediamine dihydrochloride", "NCCN.Cl.Cl"],
    "CC(=O)C(=O)[O-].[Na+]": ["sodium pyruvate", "pyruvic acid sodium salt", "CC(=O)C(=O)O[Na]"],
    "O=c1cc[nH]c(=O)[nH]1": ["uracil", "66-22-8", "Oc1ccnc(O)n1"],
    "[Na+]": ["Na+", "Na[+1]", "Na_+", "Na1+", "Na+(aq)", "sodium ion"],
    "[Ca+2]": ["Ca_2+", "Ca[+2]", "Ca^{2+}", "Ca<sup>2+</sup>", "Ca(II)", "Ca(+2)", "Ca++"],
    "[O-]S([O-])(=O)=O": ["SO4[-2]", "SO_4^{2-}", "SO4_2-", "SO4--(aq)"],
    "[C-]#[O+]": ["CO(aq)"],
    "[Na]OS([O-])(=O)=O": ["NaSO4-", "NaSO4[-1]"],
    "O[Fe+2]": ["FeOH+2", "FeOH2+", "Fe(OH)^2+"],
    "O[B-](O)(O)O": ["B(OH)4-"],
    "[OH]": ["hydroxyl radical", "OH•", "•OH", "OH*", "OH radical"],
    "[O]C([O-])=O": ["carbonate radical", "CO3•−"],
    "[Hf]": ["Hf", "hafnium"],
    "CCC(=O)O": ["propionic acid", "C2H5COOH", "CH3CH2CO2H", "HOOCCH2CH3", "HC3H5O2"],
    "CN(C)C": ["trimethylamine", "(CH3)3N", "N(CH3)3"],
    "NCC(=O)O": ["glycine", "NH2CH2COOH", "CH2(NH2)COOH"],
    "OC(=O)CCC(=O)O": ["succinic acid", "HOOC(CH2)2COOH"],
    "N#CCC(=O)O": ["NCCH2COOH"],
    "C[N+]#[C-]": ["CH3NC"],
    "CCC(=O)[O-]": ["propionate", "C2H5COO-", "Propionate-"],
    "[NH3+]CCO": ["MEAH+", "HOCH2CH2NH3+"],
    "[Fe-3]" + "(C#N)" * 6: [
        "ferricyanide", "Fe(CN)6^3-", "Fe(CN)63-", "Fe(CN)6[-3]",
    ],
    "[Th+4].[Cl-].[Cl-].[Cl-].[Cl-]": ["ThCl4", "10026-08-1", "Cl[Th](Cl)(Cl)Cl"],
    "[Na+].[O-]C(=O)c1ccccc1": ["OC(=O)c1ccccc1.[Na]", "OC(=O)c1ccccc1.[Na+]"],
    "[Nd+3]" + ".[O-][N+](=O)[O-]" * 3: ["neodymium nitrate", "10045-95-1"],
    "NN": ["hydrazine hydrate", "7803-57-8"],
    "O=C[C@H](O)[C@@H](O)[C@H](O)[C@H](O)CO": [
        "glucose", "OC[C@H]1O[C@@H](O)[C@H](O)[C@@H](O)[C@@H]1O",
    ],
    "[CH2]CCC": ["butyl radical", "CH3(CH2)2CH2•"],
    "OC(=O)c1ccccc1-c1c2ccc(=O)cc2oc2cc(O)ccc12": [
        "fluorescein", "2321-07-5", "O=C1OC2(c3ccc(O)cc3Oc3cc(O)ccc23)c2ccccc12",
    ],
    "CCO[O]": ["ethylperoxy radical"],
}  # fmt: skip


@pytest.mark.parametrize("smiles", SPELLINGS, ids=lambda smiles: SPELLINGS[smiles][0])
def test_spellings_of_one_species(smiles):
    species = from_smiles(smiles)
    spellings = [*SPELLINGS[smiles], inchi_of(species.mol)]
    assert {text: identify(text).smiles for text in spellings} == dict.fromkeys(
        spellings, species.smiles
    )


@given(
    st.sampled_from(table.entries()[:700]) | st.sampled_from(table.entries(table.FURTHER)),
    st.integers(1, 1000),
)
def test_name_smiles_inchi_cas_and_formula_agree(entry, seed):
    named = identify(entry.name)
    (shuffled,) = Chem.MolToRandomSmilesVect(named.mol, 1, randomSeed=seed)
    spellings = [f"smiles:{shuffled}", inchi_of(named.mol), named.cas]
    if table.by_formula().get(named.formula) == [entry] and "C" not in named.formula:
        spellings.append(f"formula:{named.formula}")
    for text in filter(None, spellings):
        assert _without_stereo(identify(text)) == _without_stereo(named), text


def _without_stereo(compound):
    return Chem.MolToSmiles(compound.mol, isomericSmiles=False)


@pytest.mark.parametrize(
    ("text", "formula"),
    [
        ("rhodamine B", "C28H30N2O3"),
        ("81-88-9", "C28H30N2O3"),
        ("methylene blue", "C16H18N3S+"),
        ("methylene blue chloride", "C16H18ClN3S"),
        ("amaranth", "C20H11N2O10S3-3"),
        ("sodium fluorescein", "C20H10Na2O5"),
        ("ATP disodium salt", "C10H14N5Na2O13P3"),
        ("succinate", "C4H4O4-2"),
        ("glutamate", "C5H8NO4-"),
        ("pyridinium chloride", "C5H6ClN"),
        ("isoamyl acetate", "C7H14O2"),
        ("COCl2", "CCl2O"),
        ("isocitrate", "C6H5O7-3"),
        ("clofibrate", "C12H15ClO3"),
        ("ATP4-", "C10H12N5O13P3-4"),
        ("ibuprofen anion", "C13H17O2-"),
        ("deprotonated phenol", "C6H5O-"),
        ("protonated lidocaine", "C14H23N2O+"),
        ("dopamine (cation)", "C8H12NO2+"),
        ("HCrO4-", "HCrO4-"),
        ("thiamine HBr", "C12H18Br2N4OS"),
        ("Cl2•-", "Cl2-"),
        ("CuCl42-", "Cl4Cu-2"),
        ("Ag(NH3)2+", "H6AgN2+"),
    ],
)
def test_what_diffuses(text, formula):
    assert identify(text).formula == formula


@pytest.mark.parametrize("smiles", ["Cl[Ti](Cl)(Cl)Cl", "C[Sn](C)(C)Cl", "Cl[Sb](Cl)Cl", "C[Zn]C"])
def test_covalent_metal_compounds_stay_molecules(smiles):
    assert not from_smiles(smiles).is_ionic


@pytest.mark.parametrize(
    ("text", "hydration"),
    [
        ("CuSO4·5H2O", 5),
        ("CaSO4·0.5H2O", 0.5),
        ("sodium phosphate dibasic heptahydrate", 7),
        ("[Mg+2].[Cl-].[Cl-].O.O.O.O.O.O", 6),
        ("NaCl", 0),
    ],
)
def test_a_hydrate_keeps_its_count_of_waters(text, hydration):
    assert identify(text).hydration == hydration


@pytest.mark.parametrize("smiles", ["CCO.O", "CCO.CC(C)=O", "[Ca+2].[Cl-]", "c1ccccc1.Cl"])
def test_mixtures_and_half_salts_are_refused(smiles):
    with pytest.raises(CompoundError, match=r"mixture|do not cancel"):
        identify(smiles)


@pytest.mark.parametrize("text", ["hexane anion", "protonated hexane", "NaCl anion"])
def test_an_ion_needs_a_site_for_its_proton(text):
    with pytest.raises(CompoundError, match="unknown compound"):
        identify(text)


@pytest.mark.parametrize("text", ["As(III)", "Cr(VI)", "VO2+", "C2H5NO2", "C3H7OH"])
def test_text_that_fits_several_species_is_refused(text):
    with pytest.raises(CompoundError, match=r"not one species|fits several"):
        identify(text)


def test_an_isomer_does_not_get_a_tabulated_conductance():
    assert [conductance(identify(ion)) is None for ion in ("NO3-", "peroxynitrite")] == [
        False,
        True,
    ]


def test_a_radical_by_smiles_is_pointed_out():
    assert "unpaired electron on C" in identify("C[CH]O").warnings[0]


def test_a_deuterated_strong_acid_dissociates():
    assert [ion.formula for ion in strong_acid_ions(identify("D2SO4"))] == ["D+", "D+", "O4S-2"]
    # As a molecule it would be about half as fast as the pair of ions.
    DCl, HCl = (fickian.dilute(acid, "D2O").value for acid in ("DCl", "HCl"))
    assert DCl == pytest.approx(HCl, rel=0.2, abs=0)


@pytest.mark.parametrize(
    ("name", "pH", "group"),
    [
        ("ibuprofen", 7.4, "carboxylic acid"),  # pKa 4.4
        ("ibuprofen", 2.0, None),
        ("propranolol", 7.4, "amine"),  # 9.5
        ("metformin", 7.4, "amidine or guanidine"),  # 12.4
        ("lysine", 7.4, "amine"),
        ("warfarin", 7.4, "enol"),  # 5.0
        ("phenol", 11.5, "phenol"),  # 10.0
        ("imidazole", 5.0, "imidazole"),  # 7.0
        *((name, 7.4, None) for name in ("glycine", "caffeine", "urea", "aniline", "acetate")),
        *((name, 7.4, None) for name in ("paracetamol", "ciprofloxacin", "glucose", "adenosine")),
    ],
)
def test_mostly_ionised(name, pH, group):
    assert mostly_ionised(identify(name), pH) == group
