"""Reads the rows of a table as they are seen, and tells units from what stands among them."""
