"""Turns the rows of a table into a tree of units."""
