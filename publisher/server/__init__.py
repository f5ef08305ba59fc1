"""Serves the site with its search page, OAI-PMH, the reading room and the live preview."""
