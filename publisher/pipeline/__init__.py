"""The build: which files are read, what they are called, what must be written, and the switch to it."""
