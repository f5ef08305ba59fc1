"""Parses the command line and prints the results, and does nothing else."""
