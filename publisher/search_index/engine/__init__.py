"""Searches the Whoosh index, for the server and the command line."""
