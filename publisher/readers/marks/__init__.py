"""Finds marks: near misses of a format's own flags, and the flags of other systems."""
