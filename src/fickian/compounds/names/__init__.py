"""The parts of identify: our table of names, the long tail, formulas, salts and SMILES."""
