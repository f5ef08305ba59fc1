"""One unit's description, as templates see it."""
