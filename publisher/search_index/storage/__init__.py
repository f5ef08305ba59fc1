"""Writes and reads the files in `output/search/`: Whoosh's segments, and what is kept beside each."""
