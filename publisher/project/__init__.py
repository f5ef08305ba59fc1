"""A project's folder: where its files are, and what its content holds."""
