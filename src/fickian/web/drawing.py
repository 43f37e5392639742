"""A structure as SVG."""

from rdkit import Chem, rdBase

from fickian.errors import CompoundError, FileError

_WIDTH, _HEIGHT = 240, 170
_MOST_ATOMS = 300


def structure(smiles: str) -> str:
    """Letters are drawn as outlines, so nothing that the caller wrote is in the picture."""
    try:
        from rdkit.Chem.Draw import rdMolDraw2D
    except ImportError as error:  # Some builds need libXrender, which a server may lack.
        raise FileError(f"RDKit cannot draw on this machine: {error}") from None
    plain = Chem.SmilesParserParams()
    plain.allowCXSMILES = plain.parseName = False
    with rdBase.BlockLogs():
        mol = Chem.MolFromSmiles(smiles, plain)
    if mol is None or not 0 < mol.GetNumAtoms() <= _MOST_ATOMS:
        raise CompoundError(f"only a SMILES of up to {_MOST_ATOMS} atoms is drawn", field="smiles")
    drawer = rdMolDraw2D.MolDraw2DSVG(_WIDTH, _HEIGHT)
    options = drawer.drawOptions()
    options.clearBackground, options.bondLineWidth, options.fixedBondLength = False, 1.5, 30
    options.updateAtomPalette({7: (0.13, 0.33, 0.72), 8: (0.78, 0.2, 0.16), 16: (0.65, 0.5, 0)})
    options.updateAtomPalette({9: (0.05, 0.5, 0.5), 17: (0.1, 0.52, 0.2)})
    rdMolDraw2D.PrepareAndDrawMolecule(drawer, mol)
    drawer.FinishDrawing()
    return str(drawer.GetDrawingText())
