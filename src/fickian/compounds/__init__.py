"""What a solute or a component is: its names, structure, size and constants."""
