"""The parts of a Liquid: its curves and their sources, pressure, and where it is liquid."""
