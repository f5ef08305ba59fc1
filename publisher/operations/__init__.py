"""Carries out what the command line, the workbench and the Python API ask for."""
