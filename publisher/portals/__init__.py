"""Writes the deliveries to archive portals, each from the public view."""
