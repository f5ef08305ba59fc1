"""Converts EAD's mixed content to rich text."""
