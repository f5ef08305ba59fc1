"""Reads and writes the ledger, which keeps addresses, closures, answers and uploads between builds."""
