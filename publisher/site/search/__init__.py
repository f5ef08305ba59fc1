"""The search page, and the files that it needs on a static host."""
