"""Finds a theme, and renders its templates."""
