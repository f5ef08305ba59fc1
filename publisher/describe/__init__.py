"""Derives what a description does not state: identifiers, inherited and aggregated values."""
