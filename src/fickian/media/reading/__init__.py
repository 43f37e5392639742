"""The grammar of a medium's text, and the recipes that its names stand for."""
