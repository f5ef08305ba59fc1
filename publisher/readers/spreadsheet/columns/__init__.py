"""Finds the table in a sheet, and what each of its columns holds."""
