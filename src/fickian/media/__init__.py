"""What a solute moves through: a Medium, its viscosity, density and phase state."""
