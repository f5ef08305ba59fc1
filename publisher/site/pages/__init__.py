"""Renders each kind of page."""
