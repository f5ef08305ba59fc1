"""Writes the search indexes, for the server and for the browser."""

SEARCH_JOBS = "search"  # how their names begin
