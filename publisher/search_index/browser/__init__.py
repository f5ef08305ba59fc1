"""Writes the index files that the search page loads on a static host."""
