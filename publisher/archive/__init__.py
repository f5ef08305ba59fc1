"""All finding aids together: reading them, their names and ids, the holdings overview, text pages."""
