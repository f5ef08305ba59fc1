"""Reads access notes to find whether one closes its unit, and until when."""
