"""Tells from the names of files which unit and which page they are."""
