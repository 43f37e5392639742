"""Types, checks, units, provenance and safe file writing, for every layer."""
