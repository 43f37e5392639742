"""What dissolved salts, sugars and other solids do to a liquid."""
