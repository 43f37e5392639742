"""The readers of identify, and the tables and rules that they share."""
