"""Prepares a unit's description for the templates."""
