"""From users' files to columns."""
