"""Decides what is published, and gives the writers a view of only that. docs/access.md has the rules."""
