"""Loads XML safely, whatever its format."""
