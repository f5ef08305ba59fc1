"""Matches scans to units, makes their derivatives, and puts them into the views."""
