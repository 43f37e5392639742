"""The page that ``fickian serve`` opens, and its JSON routes."""
