"""Scans: whose they are, what is made of them, and their place in the views."""
